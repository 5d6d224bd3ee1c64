//! Opens the files and literals of the command line, in the order they were typed.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use clap::ArgMatches;
use mdag::{Builder, Error, Mdag, Token, input::Source};
use same_file::Handle;

use super::InputOptions;
use crate::failure::{Failure, Outcome};

pub enum Opened {
    Index(Mdag<Token>),
    Sources(Vec<Source<'static>>),
}

pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn source(path: &Path) -> Source<'static> {
    match is_stdin(path) {
        true => Source::Stream("stdin".into(), Box::new(io::stdin())),
        false => Source::File(path.into()),
    }
}

pub fn open(options: &InputOptions, matches: &ArgMatches, builder: &Builder) -> Outcome<Opened> {
    if options.inputs.iter().filter(|path| is_stdin(path)).count() > 1 {
        return Err(Failure::usage("standard input can be read only once, but `-` is given twice"));
    }
    if let ([path], []) = (options.inputs.as_slice(), options.literals.as_slice()) {
        return open_alone(path, builder);
    }
    let places = |id| matches.indices_of(id).into_iter().flatten();
    let files = options.inputs.iter().map(|path| source(path));
    let literals =
        options.literals.iter().map(|text| Source::Literal(text.as_encoded_bytes().into()));
    let mut sources: Vec<_> =
        places("inputs").zip(files).chain(places("literals").zip(literals)).collect();
    sources.sort_by_key(|(place, _)| *place);
    Ok(Opened::Sources(sources.into_iter().map(|(_, source)| source).collect()))
}

pub fn open_index(path: &Path, builder: &Builder) -> Outcome<Mdag<Token>> {
    match open_alone(path, builder)? {
        Opened::Index(index) => Ok(index),
        Opened::Sources(_) => {
            let cause = path.metadata().err().filter(|_| !is_stdin(path));
            let cause =
                cause.map_or("this is not an mdag index file".into(), |error| error.to_string());
            Err(Failure::usage(format!("{}: {cause}", path.display())))
        }
    }
}

/// A lone input may be an index. It is opened only once, since it may be a pipe.
fn open_alone(path: &Path, builder: &Builder) -> Outcome<Opened> {
    let (name, mut stream): (_, Box<dyn Read>) = match source(path) {
        Source::Stream(name, stream) => (name, stream),
        source => match File::open(path) {
            Ok(file) if !path.is_dir() => (path.display().to_string(), Box::new(file)),
            // The reader says what is wrong.
            _ => return Ok(Opened::Sources(vec![source])),
        },
    };
    let failed = |error: io::Error| Failure::usage(format!("{name}: {error}"));
    let mut bytes = Vec::new();
    stream.by_ref().take(8).read_to_end(&mut bytes).map_err(failed)?;
    if !mdag::is_index(&bytes) {
        let whole = Box::new(io::Cursor::new(bytes).chain(stream));
        return Ok(Opened::Sources(vec![Source::Stream(name, whole)]));
    }
    let index = if !is_stdin(path) && path.is_file() {
        builder.open(path)
    } else {
        stream.read_to_end(&mut bytes).map_err(failed)?;
        builder.open_bytes(bytes)
    };
    index.map(Opened::Index).map_err(|error| in_file(&name, error))
}

/// Names the file in an error about an index.
pub fn in_file(name: &str, error: Error) -> Failure {
    match error {
        Error::Damaged(_) | Error::NewerFormat(_) | Error::Invalid(_) => {
            Failure::usage(format!("{name}: {error}"))
        }
        _ => error.into(),
    }
}

/// Adds what only the command line can suggest to an error of reading.
pub fn explain(error: Error) -> Failure {
    use io::ErrorKind::{InvalidFilename, NotFound};
    match &error {
        Error::Io { path, cause, .. } if matches!(cause.kind(), NotFound | InvalidFilename) => {
            let name = path.to_string_lossy();
            if name.contains(['.', '/', '\\']) {
                return error.into();
            }
            let shown: String = name.chars().take(40).collect();
            let more = if shown.len() < name.len() { "..." } else { "" };
            Failure::usage(format!(
                "{shown}{more}: no such file; if this is a sequence, put -s before it"
            ))
        }
        Error::Memory { .. } => Failure::Limit(format!(
            "reading the inputs: {error}. Split the files, or raise --max-memory"
        )),
        Error::TooLarge(_) => {
            Failure::Limit(format!("{error}. Split the files, or use --pick or --range"))
        }
        _ => error.into(),
    }
}

/// Only ordinary files are compared, since opening a pipe could block.
pub fn is_same_file(input: &Path, output: &Path) -> bool {
    let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let input = if is_stdin(input) { Handle::stdin().ok() } else { handle(input) };
    input.is_some() && input == handle(output)
}
