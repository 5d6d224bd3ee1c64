//! From the options that every command shares to sequences and an index.

mod options;
mod query;
mod saved;
mod sources;

use std::{
    ffi::OsString,
    path::{Path, PathBuf},
};

use clap::ArgMatches;
use mdag::{Builder, Mdag, Sequences, Token};
pub use options::{InputOptions, ResourceOptions};
pub use query::{QueryOptions, parse_rank};
pub use sources::{in_file, open_index};

use crate::{
    failure::{Failure, Outcome},
    output::tell,
};
use sources::Opened;

/// The inputs of a command, read but not yet indexed.
pub struct Inputs {
    pub sequences: Sequences<Token>,
    pub builder: Builder,
    /// What every MCS must contain: the saved index's own, or `--containing`.
    pub required: Option<Vec<Token>>,
    saved: Option<Mdag<Token>>,
    options: InputOptions,
}

impl Inputs {
    pub fn load(options: InputOptions, matches: &ArgMatches) -> Outcome<Self> {
        let builder = options.resources.builder();
        let (sequences, saved) = match sources::open(&options, matches, &builder)? {
            Opened::Index(index) => {
                if saved::has_ranked_tokens(&index) && !options.resources.quiet {
                    tell("warning", "this index is of Python objects; each appears as its rank");
                }
                (index.sequences().clone(), Some(index))
            }
            Opened::Sources(sources) => {
                let input = options.reader().read(sources).map_err(sources::explain)?;
                for (kind, messages) in [("note", &input.notes), ("warning", &input.warnings)] {
                    messages
                        .iter()
                        .filter(|_| !options.resources.quiet)
                        .for_each(|message| tell(kind, message));
                }
                (input.sequences.with_comment(saved::describe(&options).to_string()), None)
            }
        };
        if sequences.len() < 2 {
            let found = match sequences.is_empty() {
                true => "0".into(),
                false => {
                    format!("1, {}, of length {}", sequences.name(0), sequences.symbols(0).len())
                }
            };
            return Err(Failure::usage(format!(
                "at least two sequences are needed; found {found}. Add a file or -s TEXT, \
                 --pick more, or make each line a sequence with --format lines"
            )));
        }
        let mut inputs = Self { sequences, builder, required: None, saved, options };
        inputs.required = inputs.parse(inputs.options.containing.as_ref())?;
        if let Some(index) = &inputs.saved {
            saved::check_options(index, &inputs.options, inputs.required.as_deref())?;
            inputs.required = inputs.required.take().or(index.required().first().cloned());
        }
        inputs.builder = inputs.slack().into_iter().fold(inputs.builder.clone(), Builder::slack);
        Ok(inputs)
    }

    pub fn slack(&self) -> Option<usize> {
        self.saved.as_ref().map_or(self.options.slack, Mdag::slack)
    }

    /// Whether the [`builder`](Self::builder) alone gives what [`index`](Self::index) would,
    /// and nothing quicker is at hand.
    pub fn can_skip_index(&self) -> bool {
        self.saved.is_none() && self.required.is_none()
    }

    /// Whether only some of the MCSs are wanted.
    pub fn is_narrowed(&self) -> bool {
        self.slack().is_some() || self.required.is_some()
    }

    /// A program can narrow an index again and again; [`Self::required`] is only the first time.
    pub fn is_narrowed_twice(&self) -> bool {
        self.saved.as_ref().is_some_and(|index| index.required().len() > 1)
    }

    /// The index of just the longest of all the MCSs.
    pub fn longest_only(&self) -> Outcome<Mdag<Token>> {
        Ok(self.builder.clone().slack(0).build(&self.sequences)?)
    }

    /// Whether an MCS is among those wanted. This needs at most the length of the longest.
    pub fn admits(&self, mcs: &[Token]) -> Outcome<bool> {
        let mut rest = mcs.iter();
        if !self.required.iter().flatten().all(|symbol| rest.any(|other| other == symbol)) {
            return Ok(false);
        }
        Ok(match (&self.saved, self.slack()) {
            (Some(index), _) => index.contains(mcs)?,
            (None, Some(slack)) => {
                self.longest_only()?.stats().longest <= Some(mcs.len().saturating_add(slack))
            }
            (None, None) => true,
        })
    }

    pub fn index(&self) -> Outcome<Mdag<Token>> {
        let index = match &self.saved {
            Some(index) => index.clone(),
            None => self.builder.build(&self.sequences)?,
        };
        Ok(match &self.required {
            Some(part) if index.required().is_empty() => index.containing(part)?,
            _ => index,
        })
    }

    pub fn parse(&self, text: Option<&OsString>) -> Outcome<Option<Vec<Token>>> {
        Ok(text.map(|text| self.sequences.parse(text.as_encoded_bytes())).transpose()?)
    }

    pub fn note(&self, message: &str) {
        if !self.options.resources.quiet {
            tell("note", message);
        }
    }

    /// Fails, before any long work, if `path` is an input or cannot be made.
    pub fn check_output(&self, path: &Path, also_read: &[PathBuf]) -> Outcome {
        let shown = path.display();
        let directory = path.parent().filter(|parent| !parent.as_os_str().is_empty());
        if path.is_dir() {
            return Err(Failure::usage(format!("cannot write {shown}: it is a directory")));
        }
        if directory.is_some_and(|directory| !directory.is_dir()) {
            return Err(Failure::usage(format!(
                "cannot write {shown}: its directory does not exist"
            )));
        }
        if self
            .options
            .inputs
            .iter()
            .chain(also_read)
            .any(|input| sources::is_same_file(input, path))
        {
            return Err(Failure::usage(format!(
                "{shown} is one of the inputs; choose another name"
            )));
        }
        Ok(())
    }
}
