use std::io::Write;

use mdag::{BigUint, Mdag, Token};
use serde_json::{Value, json};

use super::Run;
use crate::{
    failure::Outcome,
    inputs::Inputs,
    output::{Output, json_line},
    render::{counted, escaped, line, scientific},
};

#[derive(clap::Args)]
pub struct Stats {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Run for Stats {
    fn run(self, inputs: &Inputs, out: &mut Output) -> Outcome {
        let index = inputs.index()?;
        if self.json {
            return Ok(json_line(out, &to_json(&index))?);
        }
        for (label, value) in rows(&index) {
            writeln!(out, "{label:<13}{value}")?;
        }
        Ok(())
    }
}

pub fn to_json(index: &Mdag<Token>) -> Value {
    let (stats, sequences) = (index.stats(), index.sequences());
    let describe = |at| json!({"name": sequences.name(at), "length": sequences.symbols(at).len()});
    json!({
        "count": stats.count.to_string(),
        "shortest": stats.shortest,
        "longest": stats.longest,
        "longest_count": stats.longest_count.to_string(),
        "one_shorter_count": stats.one_shorter_count.to_string(),
        "states": stats.states,
        "transitions": stats.transitions,
        "nodes": stats.nodes,
        "edges": stats.edges,
        "unit": sequences.notation().unit.to_string(),
        "slack": index.slack(),
        "containing": index.required().first().map(|part| line(sequences.notation(), part)),
        "sequences": (0..sequences.len()).map(describe).collect::<Value>(),
    })
}

fn rows(index: &Mdag<Token>) -> Vec<(&'static str, String)> {
    let (stats, sequences) = (index.stats(), index.sequences());
    let notation = sequences.notation();
    let describe = |at| {
        let (name, len) = (escaped(sequences.name(at)), sequences.symbols(at).len());
        (
            if at == 0 { "sequences" } else { "" },
            format!("{name} ({})", counted(len, notation.unit)),
        )
    };
    let mut rows: Vec<_> = (0..sequences.len()).map(describe).collect();
    rows.extend(index.slack().map(|slack| ("slack", slack.to_string())));
    rows.extend(index.required().iter().map(|part| ("containing", line(notation, part))));
    rows.push(("MCSs", scientific(&stats.count)));
    if let (Some(shortest), Some(longest)) = (stats.shortest, stats.longest) {
        let of_length =
            |count: &BigUint, length| format!("{} of length {length}", scientific(count));
        rows.push(("lengths", format!("{shortest} to {longest}")));
        rows.push(("longest", of_length(&stats.longest_count, longest)));
        if longest > 0 && index.slack() != Some(0) {
            rows.push(("one shorter", of_length(&stats.one_shorter_count, longest - 1)));
        }
    }
    rows.push(("automaton", format!("{} states, {} transitions", stats.states, stats.transitions)));
    rows.push(("compact DAG", format!("{} nodes, {} edges", stats.nodes, stats.edges)));
    let exact = stats.count.to_string();
    rows.extend((exact != scientific(&stats.count)).then_some(("exact count", exact)));
    rows
}
