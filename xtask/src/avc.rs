//! Running the `avc` command as a user does.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};
use serde_json::Value;

use crate::programs::{cargo, output};

pub(crate) struct Avc(pub(crate) PathBuf);

impl Avc {
    /// Builds the command in release mode, which puts it beside this program.
    pub(crate) fn build() -> Result<Self> {
        let build = ["build", "--quiet", "--release", "--bin", "avc"];
        ensure!(cargo().args(build).status()?.success(), "avc does not build");
        let name = format!("avc{}", std::env::consts::EXE_SUFFIX);
        Ok(Self(std::env::current_exe()?.with_file_name(name)))
    }

    /// The output of a command line.
    pub(crate) fn text(&self, line: &str, input: &str) -> Result<String> {
        output(Command::new(&self.0).args(line.split_whitespace()), input)
    }

    /// The lines of output of a command line with `--json`.
    pub(crate) fn json(&self, line: &str, input: &str) -> Result<Vec<Value>> {
        self.text(&format!("{line} --json"), input)?.lines().map(|line| Ok(line.parse()?)).collect()
    }
}
