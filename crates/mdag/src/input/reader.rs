use std::{ops::RangeInclusive, sync::Arc};

use super::{Format, Input, Source, parser::Parser, record::Record, selection, tokens, warnings};
use crate::{
    Error, Notation, Result, Unit,
    job::{Budget, default_budget},
    sequence::canonical,
};

/// The options for reading sequences.
#[derive(Clone, Debug)]
#[must_use]
pub struct Reader {
    format: Format,
    unit: Unit,
    encoding: Option<String>,
    ignore_case: Option<bool>,
    picks: Option<Vec<String>>,
    range: Option<RangeInclusive<usize>>,
    max_memory: Option<u64>,
}

impl Default for Reader {
    fn default() -> Self {
        Self::new()
    }
}

impl Reader {
    /// Reads every sequence whole, as characters, recognising the format.
    pub fn new() -> Self {
        let (encoding, ignore_case, picks, range, max_memory) = Default::default();
        Self {
            format: Format::Auto,
            unit: Unit::Char,
            encoding,
            ignore_case,
            picks,
            range,
            max_memory,
        }
    }

    /// How files are divided into sequences.
    pub fn format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// What one symbol is.
    pub fn unit(self, unit: Unit) -> Self {
        Self { unit, ..self }
    }

    /// The encoding of files with no byte-order mark, by its name on the web, such as `latin1`.
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }

    /// Upper-cases every sequence, or none. Otherwise FASTA and FASTQ are, and text is not.
    pub fn ignore_case(self, ignore_case: bool) -> Self {
        Self { ignore_case: Some(ignore_case), ..self }
    }

    /// Takes these sequences in this order, each by its name or its number from 1 over all sources.
    pub fn pick(self, choices: impl IntoIterator<Item: ToString>) -> Self {
        Self { picks: Some(choices.into_iter().map(|choice| choice.to_string()).collect()), ..self }
    }

    /// Takes these positions of each sequence, counted from 1 and cut to its length.
    pub fn range(self, range: RangeInclusive<usize>) -> Self {
        Self { range: Some(range), ..self }
    }

    /// The memory budget in bytes, as for [`crate::Builder::max_memory`].
    pub fn max_memory(self, bytes: u64) -> Self {
        Self { max_memory: Some(bytes), ..self }
    }

    /// Reads the sources in order.
    pub fn read<'a>(&self, sources: impl IntoIterator<Item = Source<'a>>) -> Result<Input> {
        self.check_range()?;
        let budget = Budget::new(self.max_memory.unwrap_or_else(default_budget));
        let parser = Parser::new(self.format, self.unit, self.encoding.as_deref(), &budget)?;
        let (mut records, mut notes, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
        for source in sources {
            records.extend(parser.records(source, records.len() + 1, &mut notes)?);
        }
        let pick =
            |choice: &String| Ok(&records[selection::pick(&records, choice, &mut warnings)?]);
        let chosen: Vec<&Record> = match &self.picks {
            Some(choices) => choices.iter().map(pick).collect::<Result<_>>()?,
            None => records.iter().collect(),
        };
        notes.extend(warnings::notes(&chosen));
        warnings.extend(warnings::warnings(&chosen, self.ignore_case.is_none()));

        let is_folded = |record: &&Record| self.ignore_case.unwrap_or(record.is_residues);
        budget.charge(chosen.iter().map(|record| record.text.len()).sum())?;
        let texts: Vec<_> =
            chosen.iter().map(|one| canonical(&one.text, self.unit, is_folded(one))).collect();
        let named = chosen.iter().zip(&texts).map(|(record, text)| (record.name.as_str(), &**text));
        let mut sequences = tokens::code(named, self.unit, self.range.as_ref(), &budget)?;
        let ignore_case = chosen.iter().all(is_folded);
        Arc::make_mut(&mut sequences.set).notation = Notation { unit: self.unit, ignore_case };
        Ok(Input { sequences, notes, warnings })
    }

    fn check_range(&self) -> Result<()> {
        match self.range.clone().map(RangeInclusive::into_inner) {
            Some((0, _)) => Err(Error::Invalid("--range counts positions from 1, not 0".into())),
            Some((start, end)) if start > end => {
                Err(Error::Invalid(format!("--range {start}-{end} is backwards")))
            }
            _ => Ok(()),
        }
    }
}
