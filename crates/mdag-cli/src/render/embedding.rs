use std::{
    io::{self, Write},
    ops::Range,
};

use mdag::{Sequences, Token};

use super::{cell, escaped, line};

/// An MCS and where it lies in each input. Gap `g` is what comes just before its symbol `g`.
pub struct Embedding<'a> {
    pub sequences: &'a Sequences<Token>,
    pub mcs: &'a [Token],
    pub positions: Vec<Vec<usize>>,
}

impl<'a> Embedding<'a> {
    pub fn new(sequences: &'a Sequences<Token>, mcs: &'a [Token]) -> Option<Self> {
        Some(Self { sequences, mcs, positions: sequences.embed(mcs)? })
    }

    /// The position of a symbol in the input as it was before `--range`, from 1.
    pub fn original(&self, sequence: usize, symbol: usize) -> usize {
        self.sequences.offset(sequence) + self.positions[sequence][symbol] + 1
    }

    /// The symbols that a sequence has in a gap.
    pub fn skipped(&self, sequence: usize, gap: usize) -> Range<usize> {
        let positions = &self.positions[sequence];
        let start = gap.checked_sub(1).map_or(0, |before| positions[before] + 1);
        start..positions.get(gap).copied().unwrap_or(self.sequences.symbols(sequence).len())
    }

    pub fn is_open(&self, gap: usize) -> bool {
        (0..self.sequences.len()).any(|sequence| !self.skipped(sequence, gap).is_empty())
    }

    /// The MCS cut at its open gaps. The first or last run is empty if that end is open.
    pub fn runs(&self) -> Vec<&'a [Token]> {
        let cuts: Vec<usize> = (0..=self.mcs.len()).filter(|&gap| self.is_open(gap)).collect();
        let (starts, ends) =
            ([0].into_iter().chain(cuts.clone()), cuts.into_iter().chain([self.mcs.len()]));
        starts.zip(ends).map(|(start, end)| &self.mcs[start..end]).collect()
    }

    /// With the first of two sequences as the reference.
    pub fn cigar(&self) -> String {
        let mut operations: Vec<(usize, char)> = Vec::new();
        for gap in 0..=self.mcs.len() {
            let skipped = |sequence| self.skipped(sequence, gap).len();
            for (len, kind) in
                [(skipped(0), 'D'), (skipped(1), 'I'), (usize::from(gap < self.mcs.len()), '=')]
            {
                match operations.last_mut() {
                    _ if len == 0 => {}
                    Some((total, last)) if *last == kind => *total += len,
                    _ => operations.push((len, kind)),
                }
            }
        }
        let cigar: String = operations.iter().map(|(len, kind)| format!("{len}{kind}")).collect();
        if cigar.is_empty() { "*".into() } else { cigar }
    }

    pub fn write_table(&self, out: &mut impl Write) -> io::Result<()> {
        let sequences = 0..self.sequences.len();
        write!(out, "symbol")?;
        sequences
            .clone()
            .try_for_each(|at| write!(out, "\t{}", cell(&escaped(self.sequences.name(at)))))?;
        for symbol in 0..self.mcs.len() {
            write!(
                out,
                "\n{}",
                cell(&line(self.sequences.notation(), &self.mcs[symbol..=symbol]))
            )?;
            sequences.clone().try_for_each(|at| write!(out, "\t{}", self.original(at, symbol)))?;
        }
        writeln!(out)
    }
}
