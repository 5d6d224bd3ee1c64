use std::io::Write;

use mdag::{Sequences, Token, Verdict};
use serde_json::json;

use super::Run;
use crate::{
    failure::{Failure, Outcome},
    inputs::{Inputs, QueryOptions},
    output::{Output, json_line},
    render::{escaped, line, text},
};

#[derive(clap::Args)]
pub struct Check {
    #[command(flatten)]
    query: QueryOptions,

    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Run for Check {
    fn run(self, inputs: &Inputs, out: &mut Output) -> Outcome {
        let sequences = &inputs.sequences;
        let query = self.query.optional(inputs)?.ok_or_else(QueryOptions::missing)?;
        let verdict = sequences.check(&query)?;
        let is_mcs = verdict == Verdict::Maximal && inputs.admits(&query)?;
        if self.json {
            let answer = match &verdict {
                _ if is_mcs => json!({"is_mcs": true}),
                Verdict::NotCommon { sequence, matched, .. } => json!({
                    "is_mcs": false, "reason": "not_common",
                    "sequence": sequence + 1, "name": sequences.name(*sequence), "matched": matched,
                }),
                Verdict::Extendable { position, symbol, .. } => json!({
                    "is_mcs": false, "reason": "not_maximal",
                    "after": position,
                    "insert": text(sequences.notation(), std::slice::from_ref(symbol)),
                }),
                _ => json!({"is_mcs": false, "reason": "excluded"}),
            };
            json_line(out, &answer)?;
        } else if is_mcs {
            writeln!(out, "yes: the query is an MCS")?;
        } else {
            writeln!(out, "no: {}", why_not(sequences, &query, &verdict))?;
        }
        if is_mcs { Ok(()) } else { Err(Failure::No(String::new())) }
    }
}

/// Why `query` is not among the MCSs that were asked for.
pub fn why_not(sequences: &Sequences<Token>, query: &[Token], verdict: &Verdict<Token>) -> String {
    let written = |symbol: &Token| line(sequences.notation(), std::slice::from_ref(symbol));
    match verdict {
        Verdict::NotCommon { sequence, matched, .. } => format!(
            "the query is not a subsequence of input {} ({}), which lacks its symbol {}, `{}`",
            sequence + 1,
            escaped(sequences.name(*sequence)),
            matched + 1,
            written(&query[*matched]),
        ),
        Verdict::Extendable { position, symbol, .. } => {
            let place = if *position == 0 {
                "at the start".into()
            } else {
                format!("after symbol {position}")
            };
            format!(
                "the query is common but not maximal: `{}` can be inserted {place}",
                written(symbol)
            )
        }
        _ => "the query is an MCS, but --slack or --containing leaves it out".into(),
    }
}
