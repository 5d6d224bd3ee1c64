//! GFA keeps sequence on segments, so each edge becomes a segment, linked to those that can
//! follow it. The paths from a segment with no way in to one with no way out spell the MCSs.

use std::io::Write;

use mdag::{Mdag, Stage, Token, Unit};

use super::line;
use crate::failure::Outcome;

pub fn write(out: &mut impl Write, index: &Mdag<Token>, stage: Stage) -> Outcome {
    let notation = index.sequences().notation();
    // Segments are numbered from 1; this is the first that leaves each node.
    let mut firsts = vec![1_u64];
    index.visit(stage, |vertex| -> Outcome {
        firsts.push(firsts[vertex.id] + vertex.edges.len() as u64);
        Ok(())
    })?;
    writeln!(out, "H\tVN:Z:1.0")?;
    index.visit(stage, |vertex| -> Outcome {
        for (segment, (symbols, _)) in (firsts[vertex.id]..).zip(&vertex.edges) {
            let text = line(notation, symbols);
            if matches!(notation.unit, Unit::Char | Unit::Byte)
                && text.bytes().all(|byte| byte.is_ascii_alphabetic())
            {
                writeln!(out, "S\t{segment}\t{text}")?;
            } else {
                writeln!(out, "S\t{segment}\t*\tLN:i:{}\ttx:Z:{}", symbols.len(), tag_text(&text))?;
            }
        }
        Ok(())
    })?;
    index.visit(stage, |vertex| {
        for (segment, (_, to)) in (firsts[vertex.id]..).zip(&vertex.edges) {
            for next in firsts[*to]..firsts[to + 1] {
                writeln!(out, "L\t{segment}\t+\t{next}\t+\t0M")?;
            }
        }
        Ok(())
    })
}

/// A tag holds printable ASCII, is never empty, and loses a final space to many readers.
fn tag_text(line: &str) -> String {
    let escape =
        |(at, byte): (usize, u8)| match byte.is_ascii() && (byte != b' ' || at + 1 < line.len()) {
            true => char::from(byte).to_string(),
            false => format!("\\x{byte:02x}"),
        };
    if line.is_empty() { "\\e".into() } else { line.bytes().enumerate().map(escape).collect() }
}
