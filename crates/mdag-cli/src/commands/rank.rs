use std::io::Write;

use serde_json::json;

use super::{Run, check::why_not};
use crate::{
    failure::{Failure, Outcome},
    inputs::{Inputs, QueryOptions},
    output::{Output, json_line},
};

#[derive(clap::Args)]
pub struct Rank {
    #[command(flatten)]
    queries: QueryOptions,

    /// Print JSON Lines
    #[arg(long)]
    json: bool,
}

impl Run for Rank {
    fn run(self, inputs: &Inputs, out: &mut Output) -> Outcome {
        let queries = self.queries.all(inputs)?;
        if queries.is_empty() {
            return Err(QueryOptions::missing());
        }
        let mut ranks = Vec::new();
        for (query, rank) in queries.iter().zip(inputs.index()?.rank_many(&queries)?) {
            let Some(rank) = rank else {
                let reason = why_not(&inputs.sequences, query, &inputs.sequences.check(query)?);
                let which = (queries.len() > 1).then(|| format!("query {}: ", ranks.len() + 1));
                return Err(Failure::No(which.unwrap_or_default() + &reason));
            };
            ranks.push(rank + 1_u8);
        }
        for rank in ranks {
            match self.json {
                true => json_line(out, &json!({"rank": rank.to_string()}))?,
                false => writeln!(out, "{rank}")?,
            }
        }
        Ok(())
    }
}
