use std::io::Write;

use mdag::{Mdag, Stage, Token};

use super::{line, shortened};
use crate::failure::{Failure, Outcome};

/// Graphviz takes minutes beyond this, and nobody could read the result.
const MOST_EDGES: usize = 2000;
const LONGEST_LABEL: usize = 80;

pub fn write(out: &mut impl Write, index: &Mdag<Token>, stage: Stage) -> Outcome {
    let sequences = index.sequences();
    let (mut lines, mut edges) = (Vec::new(), 0);
    index.visit(stage, |vertex| {
        edges += vertex.edges.len();
        if edges > MOST_EDGES {
            return Err(Failure::Limit(format!(
                "the graph has over {MOST_EDGES} edges, too many to draw. \
                 Shrink it with --range or --slack, or export it --to gfa or --to json"
            )));
        }
        let shown =
            |(at, position): (usize, usize)| match position > sequences.symbols(at % 2).len() {
                true => "∞".into(),
                false => position.to_string(),
            };
        let swing = vertex
            .swing
            .map(|swing| swing.into_iter().enumerate().map(shown).collect::<Vec<String>>());
        let label = swing.map_or(vertex.id.to_string(), |parts| format!("({})", parts.join(", ")));
        let accepts = if vertex.edges.is_empty() { ", peripheries=2" } else { "" };
        lines.push(format!("{} [label=\"{label}\"{accepts}];", vertex.id));
        for (symbols, to) in &vertex.edges {
            let label = shortened(&line(sequences.notation(), symbols), LONGEST_LABEL);
            // Graphviz reads backslashes and character entities even in a quoted label.
            let label = label.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
            lines.push(format!("{} -> {to} [label=\"{label}\"];", vertex.id));
        }
        Ok(())
    })?;
    writeln!(out, "digraph mdag {{\n  rankdir=LR;\n  node [shape=box, style=rounded];")?;
    lines.iter().try_for_each(|line| writeln!(out, "  {line}"))?;
    Ok(writeln!(out, "}}")?)
}
