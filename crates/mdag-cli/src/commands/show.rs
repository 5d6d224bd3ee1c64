use std::{io::Write, path::PathBuf};

use mdag::{BigUint, Token};
use serde_json::Value;

use super::{Run, check::why_not, from_zero, nothing_left};
use crate::{
    failure::{Failure, Outcome},
    inputs::{Inputs, QueryOptions, parse_rank},
    output::{Output, wants_colour},
    render::{Embedding, alignment, mcs_json, pattern, plot},
};

const EMBEDDING: &str = "fewest breaks between runs, leftmost on ties";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Form {
    /// The inputs one above another, wrapped, with positions
    Alignment,
    /// TSV: each symbol and its position in each input, from 1
    Positions,
    /// For a pair: `=` common, `D` only in the first, `I` only in the second
    Cigar,
    /// The MCS with `<*>` wherever some input has more
    Template,
    /// A regular expression that matches each input whole
    Regex,
}

#[derive(clap::Args)]
pub struct Show {
    /// Show the MCS of this rank, from 1
    #[arg(long, value_name = "R", value_parser = parse_rank)]
    #[arg(conflicts_with_all = ["query", "query_file"])]
    rank: Option<BigUint>,

    #[command(flatten)]
    query: QueryOptions,

    /// How to show it
    #[arg(long = "as", value_name = "FORM", default_value = "alignment")]
    form: Form,

    /// Also draw a pair's dot plot: this MCS over a cloud of random ones
    #[arg(long, value_name = "FILE.svg", value_parser = plot::parse_path)]
    plot: Option<PathBuf>,

    /// Print JSON, with every form but the alignment
    #[arg(long)]
    json: bool,
}

impl Run for Show {
    fn run(self, inputs: &Inputs, out: &mut Output) -> Outcome {
        let sequences = &inputs.sequences;
        if sequences.len() != 2 && (self.form == Form::Cigar || self.plot.is_some()) {
            return Err(Failure::usage(
                "a CIGAR or a dot plot is of two sequences; choose them with --pick",
            ));
        }
        self.plot.iter().try_for_each(|path| inputs.check_output(path, &self.query.query_file))?;
        let query = self.query.optional(inputs)?;
        let is_indexed = inputs.is_narrowed() || !inputs.can_skip_index();
        let index = (self.rank.is_some() || self.plot.is_some() || query.is_none() && is_indexed)
            .then(|| inputs.index())
            .transpose()?;
        let mcs = match (query, &index, &self.rank) {
            (Some(query), ..) => Some(require_mcs(inputs, query)?),
            (None, Some(index), Some(rank)) => index.select(from_zero(rank, index)?)?,
            (None, Some(index), None) => index.longest()?,
            // The longest are all in the far smaller index of slack 0.
            (None, None, _) => inputs.longest_only()?.longest()?,
        };
        let mcs = mcs.ok_or_else(nothing_left)?;
        let embedding = Embedding::new(sequences, &mcs)
            .ok_or(mdag::Error::Damaged("it holds a string that is not common"))?;
        if let (Some(path), Some(index)) = (&self.plot, &index) {
            plot::dots(path, index, &embedding)?;
        }
        if self.json {
            return Ok(write_json(out, &embedding)?);
        }
        if self.form != Form::Alignment {
            inputs.note(&format!("embedding: {EMBEDDING}"));
        }
        match self.form {
            Form::Alignment => {
                writeln!(out, "An MCS of length {}. Embedding: {EMBEDDING}.", mcs.len())?;
                alignment::write(out, &embedding, wants_colour())?;
            }
            Form::Positions => embedding.write_table(out)?,
            Form::Cigar => writeln!(out, "{}", embedding.cigar())?,
            Form::Template => writeln!(out, "{}", pattern::template(&embedding))?,
            Form::Regex => writeln!(out, "{}", pattern::regex(&embedding))?,
        }
        Ok(())
    }
}

fn require_mcs(inputs: &Inputs, query: Vec<Token>) -> Outcome<Vec<Token>> {
    let verdict = inputs.sequences.check(&query)?;
    if verdict != mdag::Verdict::Maximal || !inputs.admits(&query)? {
        return Err(Failure::No(why_not(&inputs.sequences, &query, &verdict)));
    }
    Ok(query)
}

/// The positions are streamed, since a tree of millions of them would not fit.
fn write_json(out: &mut Output, embedding: &Embedding<'_>) -> std::io::Result<()> {
    let sequences = embedding.sequences;
    let mut object = mcs_json(sequences.notation(), embedding.mcs);
    object["embedding"] = EMBEDDING.into();
    object["cigar"] = (sequences.len() == 2).then(|| embedding.cigar()).into();
    object["template"] = pattern::template(embedding).into();
    object["regex"] = pattern::regex(embedding).into();
    write!(out, "{},\"sequences\":[", object.to_string().trim_end_matches('}'))?;
    let comma = |at: usize| if at > 0 { "," } else { "" };
    for at in 0..sequences.len() {
        write!(out, "{}{{\"name\":{},\"positions\":[", comma(at), Value::from(sequences.name(at)))?;
        for symbol in 0..embedding.mcs.len() {
            write!(out, "{}{}", comma(symbol), embedding.original(at, symbol))?;
        }
        write!(out, "]}}")?;
    }
    writeln!(out, "]}}")
}
