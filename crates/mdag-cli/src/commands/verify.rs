use std::{io::Write, path::PathBuf};

use mdag::Token;
use serde_json::json;

use crate::{
    failure::Outcome,
    inputs::{ResourceOptions, in_file},
    output::{Output, json_line},
    render::scientific,
};

#[derive(clap::Args)]
pub struct Verify {
    /// The index file
    file: PathBuf,

    /// Print JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    resources: ResourceOptions,
}

impl Verify {
    pub fn run(self, out: &mut Output) -> Outcome {
        let opened = self.resources.builder().open::<Token>(&self.file);
        let verified = opened.and_then(|index| index.verify().map(|()| index));
        let index = verified.map_err(|error| in_file(&self.file.to_string_lossy(), error))?;
        match self.json {
            true => json_line(out, &json!({"ok": true, "count": index.count().to_string()}))?,
            false => writeln!(
                out,
                "ok: {} MCSs of {} sequences",
                scientific(index.count()),
                index.sequences().len()
            )?,
        }
        Ok(())
    }
}
