//! Tells FASTA and FASTQ from prose, which can start lines with `>` and `@` too.

use super::{
    Fault, Format, foreign,
    record::{Line, filled_lines, is_residue},
};

/// A header must come within this many lines, comments aside.
const MOST_TITLE_LINES: usize = 10;
/// How many lines after it are looked at.
const SAMPLE_LINES: usize = 20;

const FASTA_ENDINGS: [&str; 6] = ["fa", "fasta", "fna", "faa", "ffn", "fas"];
const FASTQ_ENDINGS: [&str; 2] = ["fq", "fastq"];

pub(super) fn detect(file: &str, text: &[u8]) -> Result<Format, Fault> {
    if let Some(kind) = foreign::kind(text) {
        return Err(Fault::at(
            1,
            format!(
                "this is {kind}, which mdag does not read; convert it to FASTA or plain text, \
             or compare it as it is with --format text"
            ),
        ));
    }
    let lines = filled_lines(text).filter(|line| !line.is_comment());
    let head: Vec<Line<'_>> = lines.take(MOST_TITLE_LINES + SAMPLE_LINES).collect();
    let is_header = |line: &Line<'_>| matches!(line.text[0], b'>' | b'@');
    let named = format_by_name(file).filter(|_| !head.is_empty());
    let Some(at) = head.iter().take(MOST_TITLE_LINES).position(is_header) else {
        return Ok(named.unwrap_or(Format::Text));
    };
    let (header, rest) = (head[at], &head[at + 1..]);
    let is_fastq = header.text[0] == b'@';
    let (format, name) = if is_fastq { (Format::Fastq, "fastq") } else { (Format::Fasta, "fasta") };
    let before_qualities = rest.iter().take_while(|line| !is_fastq || line.after(b'+').is_none());
    let has_qualities = before_qualities.clone().count() < rest.len();
    let body: Vec<&[u8]> =
        before_qualities.filter(|line| !is_header(line)).map(|line| line.text).collect();
    let is_plausible = body.iter().all(|line| reads_as_residues(line));
    let is_evident = body.first().is_some_and(|line| is_bare_sequence(line));
    let is_first = filled_lines(text).next().is_some_and(|line| line.number == header.number);
    // With nothing but comments before it, the marker itself is evidence.
    let is_marked = at == 0
        && if is_fastq {
            has_qualities
        } else {
            !body.is_empty() || is_first && head.len() < SAMPLE_LINES
        };
    if named.is_some() || is_evident || is_plausible && is_marked {
        return Ok(format);
    }
    if is_first && !is_fastq || is_plausible && !body.is_empty() && (has_qualities || !is_fastq) {
        let odd = rest.iter().find(|line| !is_header(line) && !reads_as_residues(line.text));
        return Err(Fault::at(
            odd.unwrap_or(&header).number,
            format!(
                "this could be {} or plain text; say which with --format {name} or --format text",
                name.to_uppercase()
            ),
        ));
    }
    Ok(Format::Text)
}

fn format_by_name(file: &str) -> Option<Format> {
    let file = file.to_ascii_lowercase();
    let is_compression = |ending: &&str| ["gz", "bgz", "bz2", "xz", "zst"].contains(ending);
    let ending = file.split_once('.')?.1.rsplit('.').find(|ending| !is_compression(ending))?;
    let fasta = FASTA_ENDINGS.contains(&ending).then_some(Format::Fasta);
    fasta.or(FASTQ_ENDINGS.contains(&ending).then_some(Format::Fastq))
}

fn blocks(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(u8::is_ascii_whitespace).filter(|block| !block.iter().all(u8::is_ascii_digit))
}

pub(super) fn is_nucleotide(byte: u8) -> bool {
    b"ACGTUN".contains(&byte.to_ascii_uppercase())
}

/// Whether a line could be residues. Unlike words, their blocks are even or in upper case.
fn reads_as_residues(line: &[u8]) -> bool {
    let allowed = |&byte: &u8| is_residue(byte) || b"-.".contains(&byte) || byte.is_ascii_digit();
    let lengths: Vec<usize> = blocks(line).map(<[u8]>::len).collect();
    let is_even = lengths.split_last().is_none_or(|(last, rest)| {
        rest.iter().all(|&len| len == lengths[0] && len >= *last && matches!(len, 1 | 3 | 5 | 10..))
    });
    let is_unlike_words =
        line.iter().all(|&byte| !byte.is_ascii_lowercase() || is_nucleotide(byte));
    blocks(line).flatten().all(allowed) && (is_even || is_unlike_words)
}

/// Whether a line can only be residues: nucleotides, or a block longer than words are.
pub(super) fn is_bare_sequence(line: &[u8]) -> bool {
    let letters = || line.iter().copied().filter(u8::is_ascii_alphabetic);
    let is_nucleic = letters().count() >= 4 && letters().all(is_nucleotide);
    let is_long =
        letters().count() >= 20 && blocks(line).next().is_some_and(|first| first.len() >= 10);
    let is_protein = is_long && (blocks(line).count() == 1 || letters().count().is_multiple_of(10));
    reads_as_residues(line) && (is_nucleic || is_protein)
}
