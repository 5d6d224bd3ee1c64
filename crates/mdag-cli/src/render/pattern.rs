//! An MCS as a pattern that all the inputs fit.

use mdag::{Token, Unit};

use super::{Embedding, line};

const GAP: &str = "<*>";

pub fn template(embedding: &Embedding<'_>) -> String {
    let notation = embedding.sequences.notation();
    let mut parts = Vec::new();
    for (index, run) in embedding.runs().into_iter().enumerate() {
        parts.extend((index > 0).then(|| GAP.to_owned()));
        parts.extend((!run.is_empty()).then(|| line(notation, run).replace(GAP, "\\x3c*>")));
    }
    parts.join(&super::escaped(notation.unit.separator()))
}

/// In the syntax that Perl, Python, Java and Rust share.
pub fn regex(embedding: &Embedding<'_>) -> String {
    let (sequences, runs) = (embedding.sequences, embedding.runs());
    let notation = sequences.notation();
    // What may stand between two symbols, at either end, and in an open gap: inner, first, last.
    let (between, margin, [inner, first, last]) = match notation.unit {
        Unit::Word => (r"\s+", r"\s*", [r"\s(?:.*\s)?", r"(?:.*\s)?", r"(?:\s.*)?"]),
        Unit::Line => (r"\n", "", [r"\n(?:.*\n)?", r"(?:.*\n)?", r"(?:\n.*)?"]),
        _ => ("", "", [".*"; 3]),
    };
    let spelt = |run: &[Token]| {
        let mut pattern = literal(&run[0], notation.unit);
        pattern.extend(
            run[1..].iter().map(|token| between.to_owned() + &literal(token, notation.unit)),
        );
        pattern
    };
    let filled: Vec<String> =
        runs.iter().filter(|run| !run.is_empty()).map(|run| spelt(run)).collect();
    let end = |gap: usize, open| if embedding.is_open(gap) { open } else { margin };
    let body = match embedding.mcs.len() {
        0 => end(0, ".*").to_owned(),
        len => [end(0, first), &filled.join(inner), end(len, last)].concat(),
    };
    let is_line_end = |token: &Token| matches!(token.as_bytes(), b"\n" | b"\r");
    let spans_lines = !between.is_empty()
        || (0..sequences.len()).any(|at| sequences.symbols(at).any(is_line_end));
    let flags =
        [if spans_lines { "s" } else { "" }, if notation.ignore_case { "i" } else { "" }].concat();
    format!("{}^{body}$", if flags.is_empty() { flags } else { format!("(?{flags})") })
}

fn literal(token: &Token, unit: Unit) -> String {
    let text = str::from_utf8(token.as_bytes()).ok().filter(|_| unit != Unit::Byte);
    let mut pattern = String::new();
    let characters: Vec<char> = text.map_or_else(
        || token.as_bytes().iter().copied().map(char::from).collect(),
        |text| text.chars().collect(),
    );
    for character in characters {
        if character.is_control() || text.is_none() && !character.is_ascii() {
            pattern += &format!("\\x{:02x}", u32::from(character));
        } else {
            pattern.extend(r"\.^$*+?()[]{}|".contains(character).then_some('\\'));
            pattern.push(character);
        }
    }
    pattern
}
