//! The inputs against an MCS, for people.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use mdag::{Token, Unit};
use unicode_width::UnicodeWidthStr;

use super::{Embedding, escaped, line, shortened};

const WIDTH: usize = 60;
const NAME_WIDTH: usize = 20;
const COMMON: Style = AnsiColor::Green.on_default();
const OWN: Style = AnsiColor::Red.on_default();

/// One column: the position that each sequence has in it, if any.
struct Column {
    is_common: bool,
    positions: Vec<Option<usize>>,
}

struct Layout<'a> {
    embedding: &'a Embedding<'a>,
    symbols: Vec<Vec<&'a Token>>,
    gap: &'static str,
    colour: bool,
}

pub fn write(out: &mut impl Write, embedding: &Embedding<'_>, colour: bool) -> io::Result<()> {
    let sequences = embedding.sequences;
    let symbols: Vec<Vec<&Token>> =
        (0..sequences.len()).map(|at| sequences.symbols(at).collect()).collect();
    let has_hyphen = symbols.iter().flatten().any(|symbol| symbol.as_bytes() == b"-");
    let layout = Layout { embedding, symbols, gap: if has_hyphen { "·" } else { "-" }, colour };
    if sequences.notation().unit == Unit::Line {
        layout.write_down(out)
    } else {
        layout.write_across(out)
    }
}

impl Layout<'_> {
    fn written(&self, sequence: usize, position: usize) -> String {
        let symbol = std::slice::from_ref(self.symbols[sequence][position]);
        line(self.embedding.sequences.notation(), symbol)
    }

    fn paint(&self, text: &str, is_common: bool) -> String {
        let style = if is_common { COMMON } else { OWN };
        if self.colour { format!("{style}{text}{style:#}") } else { text.into() }
    }

    /// What the sequences have in a gap shares columns, as substitutions do.
    fn columns(&self) -> impl Iterator<Item = Column> {
        let (embedding, sequences) = (self.embedding, 0..self.symbols.len());
        (0..=embedding.mcs.len()).flat_map(move |gap| {
            let skipped: Vec<_> = sequences.clone().map(|at| embedding.skipped(at, gap)).collect();
            let common = (gap < embedding.mcs.len()).then(|| Column {
                is_common: true,
                positions: skipped.iter().map(|range| Some(range.end)).collect(),
            });
            let own = (0..skipped.iter().map(ExactSizeIterator::len).max().unwrap_or(0)).map(
                move |step| Column {
                    is_common: false,
                    positions: skipped.iter().map(|range| range.clone().nth(step)).collect(),
                },
            );
            own.chain(common)
        })
    }

    fn number_width(&self) -> usize {
        let ends = self
            .symbols
            .iter()
            .enumerate()
            .map(|(at, one)| self.embedding.sequences.offset(at) + one.len());
        ends.max().unwrap_or(0).to_string().len()
    }

    fn write_across(&self, out: &mut impl Write) -> io::Result<()> {
        let spacing = self.embedding.sequences.notation().unit.separator().len();
        let (mut block, mut used) = (Vec::new(), 0);
        for column in self.columns() {
            let widths = column
                .positions
                .iter()
                .enumerate()
                .filter_map(|(at, position)| Some(self.written(at, (*position)?).width()));
            let width = widths.max().unwrap_or(0).max(1) + spacing;
            if used + width > WIDTH && !block.is_empty() {
                self.write_block(out, &std::mem::take(&mut block))?;
                used = 0;
            }
            block.push((column, width));
            used += width;
        }
        if block.is_empty() { Ok(()) } else { self.write_block(out, &block) }
    }

    fn write_block(&self, out: &mut impl Write, block: &[(Column, usize)]) -> io::Result<()> {
        let (sequences, digits) = (self.embedding.sequences, self.number_width());
        let names: Vec<_> = (0..sequences.len())
            .map(|at| shortened(&escaped(sequences.name(at)), NAME_WIDTH))
            .collect();
        let name_width = names.iter().map(|name| name.width()).fold("MCS".len(), usize::max);
        let pad = |text: &str, width: usize| " ".repeat(width.saturating_sub(text.width()));
        let cells = |at: usize, common_only: bool| -> String {
            let cell = |(column, width): &(Column, usize)| match column.positions[at] {
                _ if common_only && !column.is_common => pad("", *width),
                Some(position) => {
                    let text = self.written(at, position);
                    self.paint(&text, column.is_common) + &pad(&text, *width)
                }
                None => format!("{}{}", self.gap, pad(self.gap, *width)),
            };
            block.iter().map(cell).collect()
        };
        writeln!(out)?;
        for (at, name) in names.iter().enumerate() {
            let positions = || block.iter().filter_map(|(column, _)| column.positions[at]);
            let shown = |position: Option<usize>| {
                position
                    .map(|at_zero| (sequences.offset(at) + at_zero + 1).to_string())
                    .unwrap_or_default()
            };
            let (first, last) = (shown(positions().next()), shown(positions().next_back()));
            let row = format!(
                "{name}{} {first:>digits$} {} {last}",
                pad(name, name_width),
                cells(at, false)
            );
            writeln!(out, "{}", row.trim_end())?;
        }
        writeln!(
            out,
            "{}",
            format!("{:name_width$} {:digits$} {}", "MCS", "", cells(0, true)).trim_end()
        )
    }

    /// Lines go one under another, each after its number in the inputs that have it there.
    fn write_down(&self, out: &mut impl Write) -> io::Result<()> {
        let (embedding, digits) = (self.embedding, self.number_width());
        let sequences = 0..self.symbols.len();
        let names: Vec<_> =
            sequences.clone().map(|at| escaped(embedding.sequences.name(at))).collect();
        writeln!(out, "Line numbers are of {}.\n", names.join(", "))?;
        let mut row = |owner: Option<usize>, position_in: &dyn Fn(usize) -> usize| {
            for at in sequences.clone() {
                match owner.is_none_or(|owner| owner == at) {
                    true => write!(
                        out,
                        "{:>digits$} ",
                        embedding.sequences.offset(at) + position_in(at) + 1
                    )?,
                    false => write!(out, "{:digits$} ", "")?,
                }
            }
            let (at, mark) = owner.map_or((0, '='), |owner| (owner, '|'));
            writeln!(
                out,
                "{mark} {}",
                self.paint(&self.written(at, position_in(at)), owner.is_none())
            )
        };
        for gap in 0..=embedding.mcs.len() {
            for at in sequences.clone() {
                embedding.skipped(at, gap).try_for_each(|position| row(Some(at), &|_| position))?;
            }
            if gap < embedding.mcs.len() {
                row(None, &|at| embedding.positions[at][gap])?;
            }
        }
        Ok(())
    }
}
