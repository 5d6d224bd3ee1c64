use std::{borrow::Cow, fs::File, io::Read, ops::RangeInclusive, path::Path, sync::Arc};

use encoding_rs::Encoding;

use super::{
    Fault, Format, Input, Source, compression, detect::detect, encoding, fasta, fastq,
    record::Record, selection, tokens, warnings,
};
use crate::{
    Error, Notation, Result, Unit, is_index,
    job::{Budget, default_budget},
    sequence::canonical,
};

/// What a record takes beside its text, here and once it is coded.
const BYTES_PER_RECORD: usize = 320;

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

    /// The encoding of files with no byte-order mark, by its name on the web: `latin1`, `shift_jis`.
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
        let (mut records, mut notes, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
        for source in sources {
            let found = match source {
                Source::File(path) => {
                    self.read_file(&path.to_string_lossy(), open(&path)?, &budget, &mut notes)?
                }
                Source::Stream(name, stream) => {
                    self.read_file(&name, stream, &budget, &mut notes)?
                }
                Source::Literal(text) => {
                    let name = format!("seq{}", records.len() + 1);
                    self.require_text(&text).map_err(|fault| fault.in_file(&name))?;
                    vec![Record::of_text(name, &text)]
                }
            };
            budget.charge(found.iter().map(|record| record.text.len() + BYTES_PER_RECORD).sum())?;
            records.extend(found);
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

    fn require_text(&self, text: &[u8]) -> Result<(), Fault> {
        if self.unit == Unit::Byte { Ok(()) } else { encoding::require_utf8(text) }
    }

    fn read_file(
        &self,
        name: &str,
        stream: Box<dyn Read + '_>,
        budget: &Budget,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Record>> {
        let known = |label: &String| {
            let unknown = || {
                Error::Invalid(format!(
                    "--encoding {label} is unknown; try windows-1252 or utf-16le"
                ))
            };
            Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(unknown)
        };
        let given = self.encoding.as_ref().map(known).transpose()?;
        let mut lease = budget.lease(0)?;
        let bytes = compression::read_all(name, stream, &mut lease)?;
        let (format, text) =
            self.interpret(name, &bytes, given).map_err(|fault| fault.in_file(name))?;
        let most_records = match format {
            Format::Text => 1,
            Format::Fasta => text.iter().filter(|&&byte| byte == b'>').count(),
            _ => {
                text.iter().filter(|&&byte| byte == b'\n').count()
                    / if format == Format::Fastq { 2 } else { 1 }
            }
        };
        lease.grow(most_records * BYTES_PER_RECORD)?;
        let (records, title) = match format {
            Format::Fasta => fasta::parse(name, &text),
            Format::Fastq => fastq::parse(name, &text),
            _ => self.require_text(&text).map(|()| (text_records(name, &text, format), None)),
        }
        .map_err(|fault| fault.in_file(name))?;
        notes.extend(
            title.map(|line| {
                format!("{name}, line {line}: skipped the text before the first header")
            }),
        );
        Ok(records)
    }

    /// The format of a file, and its contents as that format reads them.
    fn interpret<'a>(
        &self,
        name: &str,
        bytes: &'a [u8],
        given: Option<&'static Encoding>,
    ) -> Result<(Format, Cow<'a, [u8]>), Fault> {
        if is_index(bytes) {
            return Err(Fault::new(
                "this is an index file, which must be the only input and not compressed",
            ));
        }
        let decoded = encoding::decode(bytes, given).and_then(|text| match self.format {
            Format::Auto => Ok((detect(name, &text)?, text)),
            format => Ok((format, text)),
        });
        match (decoded, self.unit) {
            (Ok((Format::Fasta | Format::Fastq, _)), unit @ (Unit::Word | Unit::Line)) => {
                Err(Fault::new(format!(
                    "FASTA and FASTQ sequences have no {unit}s; drop --unit, or add --format text"
                )))
            }
            // Bytes are taken as they are, even those that look like some other format.
            (Ok((Format::Text, _)) | Err(_), Unit::Byte)
                if given.is_none() && matches!(self.format, Format::Auto | Format::Text) =>
            {
                let body = bytes
                    .strip_suffix(b"\r\n")
                    .or(bytes.strip_suffix(b"\n"))
                    .or(bytes.strip_suffix(b"\r"));
                Ok((Format::Text, body.unwrap_or(bytes).into()))
            }
            (Ok((Format::Text, Cow::Borrowed(text))), _) => {
                Ok((Format::Text, text.strip_suffix(b"\n").unwrap_or(text).into()))
            }
            (Ok((Format::Text, Cow::Owned(mut text))), _) => {
                text.pop_if(|last| *last == b'\n');
                Ok((Format::Text, text.into()))
            }
            (decoded, _) => decoded,
        }
    }
}

fn text_records(file: &str, text: &[u8], format: Format) -> Vec<Record> {
    if format == Format::Text {
        return vec![Record::of_text(file.into(), text)];
    }
    let lines = (1..).zip(text.split(|&byte| byte == b'\n'));
    let filled = lines.filter(|(_, line)| Unit::Word.split(line).next().is_some());
    filled.map(|(number, line)| Record::of_text(format!("{file}:{number}"), line)).collect()
}

fn open(path: &Path) -> Result<Box<dyn Read>> {
    if path.is_dir() {
        return Err(Fault::new("this is a directory; name the files in it")
            .in_file(&path.to_string_lossy()));
    }
    Ok(Box::new(File::open(path).map_err(Error::io(path))?))
}
