use std::io::Write;

use mdag::{Mdag, Stage, Token};
use serde_json::{Value, json};

use super::text;
use crate::failure::Outcome;

/// Streams one object, with a node on each line.
pub fn write(out: &mut impl Write, index: &Mdag<Token>, stage: Stage) -> Outcome {
    let notation = index.sequences().notation();
    let opening = format!("{{\"unit\":\"{}\",\"nodes\":[", notation.unit);
    // Nothing is printed until the first node is sure to come.
    let mut before = opening.as_str();
    index.visit(stage, |vertex| -> Outcome {
        let edge = |(symbols, to): &(Vec<Token>, usize)| {
            let label = text(notation, symbols);
            json!({"label": label, "length": symbols.len(), "to": to})
        };
        let edges: Value = vertex.edges.iter().map(edge).collect();
        let mut node = json!({"id": vertex.id, "edges": edges});
        if let Some(swing) = vertex.swing {
            node["swing"] = json!(swing);
        }
        Ok(write!(out, "{}\n{node}", std::mem::replace(&mut before, ","))?)
    })?;
    Ok(writeln!(out, "{}\n]}}", before.trim_start_matches(','))?)
}
