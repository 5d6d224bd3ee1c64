use mdag::BigUint;

use super::{Run, from_zero};
use crate::{
    failure::Outcome,
    inputs::{Inputs, parse_rank},
    output::Output,
    render::print_mcs,
};

#[derive(clap::Args)]
pub struct Select {
    /// A rank, from 1; repeatable
    #[arg(long, value_name = "R", required = true, value_parser = parse_rank)]
    rank: Vec<BigUint>,

    /// Print JSON Lines
    #[arg(long)]
    json: bool,
}

impl Run for Select {
    fn run(self, inputs: &Inputs, out: &mut Output) -> Outcome {
        let index = inputs.index()?;
        let ranks = self.rank.iter().map(|rank| from_zero(rank, &index));
        for mcs in index.select_many(ranks.collect::<Outcome<Vec<_>>>()?)?.into_iter().flatten() {
            print_mcs(out, inputs.sequences.notation(), &mcs, self.json)?;
        }
        Ok(())
    }
}
