use std::{io::Write, path::PathBuf};

use serde_json::json;

use crate::{
    failure::Outcome,
    inputs::{ResourceOptions, in_file, open_index},
    output::{Output, json_line},
    render::counted,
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
        let index = open_index(&self.file, &self.resources.builder())?;
        index.verify().map_err(|error| in_file(&self.file.to_string_lossy(), error))?;
        let (count, sequences) = (index.count().clone(), index.sequences().len());
        match self.json {
            true => json_line(out, &json!({"ok": true, "count": count.to_string()}))?,
            false => writeln!(out, "ok: {} of {sequences} sequences", counted(count, "MCS"))?,
        }
        Ok(())
    }
}
