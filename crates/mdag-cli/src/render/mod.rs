//! Results as text, tables, graphs and plots. Users' text stays text in all of them.

pub mod alignment;
pub mod dot;
mod embedding;
pub mod gfa;
pub mod graph_json;
mod numbers;
pub mod pattern;
pub mod plot;

use std::io::{self, Write};

pub use embedding::Embedding;
use mdag::{Notation, Token, Unit};
pub use numbers::{counted, log10, scientific};
use serde_json::{Value, json};

use crate::output::{Output, json_line};

/// Symbols on one line, as `--query` reads them.
pub fn line(notation: Notation, symbols: &[Token]) -> String {
    let mut line = String::with_capacity(symbols.len());
    notation.write(symbols, &mut line);
    line
}

/// A name with the escapes of [`line`].
pub fn escaped(name: &str) -> String {
    let mut notation = Notation::default();
    notation.unit = Unit::Line;
    line(notation, &[Token::new(name)])
}

/// An escaped text as a TSV cell that a spreadsheet takes neither for a formula nor for a quote.
pub fn cell(escaped: &str) -> String {
    let text = escaped.replace('"', "\\x22");
    match text.as_bytes().first() {
        Some(first @ (b'=' | b'+' | b'-' | b'@')) => format!("\\x{first:02x}{}", &text[1..]),
        _ => text,
    }
}

/// Symbols for JSON, which has escapes of its own for all but bytes.
pub fn text(notation: Notation, symbols: &[Token]) -> String {
    let plain = String::from_utf8(notation.join(symbols)).ok();
    plain.filter(|_| notation.unit != Unit::Byte).unwrap_or_else(|| line(notation, symbols))
}

pub fn mcs_json(notation: Notation, mcs: &[Token]) -> Value {
    json!({"mcs": text(notation, mcs), "length": mcs.len()})
}

pub fn print_mcs(
    out: &mut Output,
    notation: Notation,
    mcs: &[Token],
    json: bool,
) -> io::Result<()> {
    if json {
        json_line(out, &mcs_json(notation, mcs))
    } else {
        writeln!(out, "{}", line(notation, mcs))
    }
}

/// At most `most` characters of `text`. The middle goes, since paths differ at their ends.
fn shortened(text: &str, most: usize) -> String {
    let (len, head) = (text.chars().count(), most / 4);
    if len <= most {
        return text.into();
    }
    text.chars().take(head).chain(['…']).chain(text.chars().skip(len - (most - head - 1))).collect()
}
