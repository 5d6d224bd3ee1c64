//! Standard output and standard error.

use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use serde_json::Value;

use crate::progress;

pub type Output = BufWriter<Stdout>;

/// Makes way for itself on a terminal that shows the progress bar.
pub struct Stdout {
    lock: StdoutLock<'static>,
    is_terminal: bool,
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_terminal {
            progress::clear();
        }
        self.lock.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.lock.flush()
    }
}

pub fn stdout() -> Output {
    let lock = io::stdout().lock();
    BufWriter::with_capacity(1 << 16, Stdout { is_terminal: lock.is_terminal(), lock })
}

pub fn json_line(out: &mut Output, value: &Value) -> io::Result<()> {
    writeln!(out, "{value}")
}

pub fn wants_colour() -> bool {
    let choice = anstream::AutoStream::choice(&io::stdout());
    choice != anstream::ColorChoice::Never && io::stdout().is_terminal()
}

/// Prints to standard error. Names come from files, so their control characters are escaped.
pub fn tell(kind: &str, message: &str) {
    progress::clear();
    let printable = |character: char| match character.is_control() {
        true => character.escape_default().to_string(),
        false => character.to_string(),
    };
    let message: String = message.chars().map(printable).collect();
    // With standard error closed there is nowhere left to complain.
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}
