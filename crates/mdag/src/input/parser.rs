//! From one source to its records.

use std::{borrow::Cow, fs::File, io::Read};

use encoding_rs::{Encoding, UTF_8};

use super::{
    Fault, Format, Source, compression, detect::detect, encoding, fasta, fastq, record::Record,
};
use crate::{Error, Result, Unit, is_index, job::Budget};

/// What a record takes beside its text, here and once it is coded.
const BYTES_PER_RECORD: usize = 320;

pub(super) struct Parser<'a> {
    format: Format,
    unit: Unit,
    encoding: Option<&'static Encoding>,
    budget: &'a Budget,
}

impl<'a> Parser<'a> {
    pub fn new(
        format: Format,
        unit: Unit,
        label: Option<&str>,
        budget: &'a Budget,
    ) -> Result<Self> {
        Ok(Self { format, unit, encoding: label.map(encoding::named).transpose()?, budget })
    }

    /// `number` is that of the source's first sequence, which names a literal.
    pub fn records(
        &self,
        source: Source<'_>,
        number: usize,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Record>> {
        let records = match source {
            Source::File(path) if path.is_dir() => {
                let fault = Fault::new("this is a directory; name the files in it");
                return Err(fault.in_file(&path.to_string_lossy()));
            }
            Source::File(path) => {
                let file = File::open(&path).map_err(Error::io(&path))?;
                self.read(&path.to_string_lossy(), Box::new(file), notes)?
            }
            Source::Stream(name, stream) => self.read(&name, stream, notes)?,
            Source::Literal(text) => {
                let name = format!("seq{number}");
                self.require_text(&text).map_err(|fault| fault.in_file(&name))?;
                vec![Record::of_text(name, &text)]
            }
        };
        self.budget.charge(records.iter().map(|one| one.text.len() + BYTES_PER_RECORD).sum())?;
        Ok(records)
    }

    fn require_text(&self, text: &[u8]) -> Result<(), Fault> {
        if self.unit == Unit::Byte { Ok(()) } else { encoding::require_utf8(text) }
    }

    fn read(
        &self,
        name: &str,
        stream: Box<dyn Read + '_>,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Record>> {
        let mut lease = self.budget.lease(0)?;
        let bytes = compression::read_all(name, stream, &mut lease)?;
        // One option serves all the files, and legacy text is almost never valid UTF-8 by chance.
        let is_legacy = self.encoding.is_some_and(|one| one.is_ascii_compatible() && one != UTF_8);
        let is_utf8 = is_legacy && !bytes.is_ascii() && str::from_utf8(&bytes).is_ok();
        notes.extend(is_utf8.then(|| format!("{name} is valid UTF-8, and is read as that")));
        let given = if is_utf8 { Some(UTF_8) } else { self.encoding };
        let (format, text) =
            self.interpret(name, &bytes, given).map_err(|fault| fault.in_file(name))?;
        lease.grow(most_records(format, &text) * BYTES_PER_RECORD)?;
        let parsed = match format {
            Format::Fasta => fasta::parse(name, &text).map_err(|fault| fault.read_as("FASTA")),
            Format::Fastq => fastq::parse(name, &text).map_err(|fault| fault.read_as("FASTQ")),
            _ => self.require_text(&text).map(|()| (text_records(name, &text, format), None)),
        };
        let (records, title) = parsed.map_err(|fault| fault.in_file(name))?;
        if let Some(line) = title {
            notes.push(format!("{name}, line {line}: skipped the text before the first header"));
        }
        Ok(records)
    }

    /// The format of a file, and its contents as that format reads them.
    fn interpret<'b>(
        &self,
        name: &str,
        bytes: &'b [u8],
        given: Option<&'static Encoding>,
    ) -> Result<(Format, Cow<'b, [u8]>), Fault> {
        if is_index(bytes) {
            let cause = "this is an index file, which must be the only input and not compressed";
            return Err(Fault::new(cause));
        }
        let decoded = encoding::decode(bytes, given).and_then(|text| match self.format {
            Format::Auto => Ok((detect(name, &text)?, text)),
            format => Ok((format, text)),
        });
        let may_be_raw = given.is_none() && matches!(self.format, Format::Auto | Format::Text);
        match (decoded, self.unit) {
            (Ok((Format::Fasta | Format::Fastq, _)), unit @ (Unit::Word | Unit::Line)) => {
                Err(Fault::new(format!(
                    "FASTA and FASTQ sequences have no {unit}s; drop --unit, or add --format text"
                )))
            }
            // Bytes are taken as they are, even those that look like some other format.
            (Ok((Format::Text, _)) | Err(_), Unit::Byte) if may_be_raw => {
                Ok((Format::Text, bytes.into()))
            }
            (decoded, _) => decoded,
        }
    }
}

fn most_records(format: Format, text: &[u8]) -> usize {
    let count = |wanted: u8| text.iter().filter(|&&byte| byte == wanted).count();
    match format {
        Format::Fasta => count(b'>'),
        Format::Fastq => count(b'\n') / 2,
        Format::Lines => count(b'\n'),
        Format::Auto | Format::Text => 1,
    }
}

fn text_records(file: &str, text: &[u8], format: Format) -> Vec<Record> {
    if format == Format::Text {
        let body = text.strip_suffix(b"\n").unwrap_or(text);
        return vec![Record::of_text(file.into(), body.strip_suffix(b"\r").unwrap_or(body))];
    }
    let lines = (1..).zip(text.split(|&byte| byte == b'\n'));
    let filled = lines.filter(|(_, line)| Unit::Word.split(line).next().is_some());
    filled.map(|(number, line)| Record::of_text(format!("{file}:{number}"), line)).collect()
}
