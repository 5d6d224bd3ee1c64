use std::{
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

use super::{Run, stats};
use crate::{
    failure::{Failure, Outcome},
    inputs::Inputs,
    output::{Output, json_line},
    progress,
    render::counted,
};

#[derive(clap::Args)]
pub struct Build {
    /// The file to write; one that exists is replaced only once the new one is whole
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// Also print what `stats --json` would
    #[arg(long)]
    json: bool,
}

impl Run for Build {
    fn run(self, inputs: &Inputs, out: &mut Output) -> Outcome {
        if self.output.as_os_str() == "-" {
            return Err(Failure::usage("an index is written to a file, not to standard output"));
        }
        inputs.check_output(&self.output, &[])?;
        // As when the name is forgotten in `-o *.fa`.
        if holds_sequences(&self.output) {
            let name = self.output.display();
            return Err(Failure::usage(format!("{name} holds sequences; -o will not replace it")));
        }
        let index = inputs.index()?;
        progress::cancel_on_signals()?;
        index.save(&self.output)?;
        inputs.note(&format!(
            "saved {} in {}",
            counted(index.count().clone(), "MCS"),
            self.output.display()
        ));
        if self.json {
            json_line(out, &stats::to_json(&index))?;
        }
        Ok(())
    }
}

fn holds_sequences(path: &Path) -> bool {
    let mut first = [0];
    let is_read =
        path.is_file() && File::open(path).and_then(|mut file| file.read_exact(&mut first)).is_ok();
    is_read && matches!(first, [b'>' | b'@'])
}
