//! Running the `avc` command as a user does.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

pub(crate) struct Avc(pub(crate) PathBuf);

impl Avc {
    /// Builds the command in release mode, which puts it beside this program.
    pub(crate) fn build() -> Result<Self> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(crate::root()).args(["build", "--quiet", "--release", "--bin", "avc"]);
        ensure!(cargo.status()?.success(), "avc does not build");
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

/// What a program prints for this input, if it succeeds.
pub(crate) fn output(command: &mut Command, input: &str) -> Result<String> {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let mut stdin = child.stdin.take().context("no standard input")?;
    let done = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()));
        child.wait_with_output()
    })?;
    ensure!(done.status.success(), "{command:?} failed");
    Ok(String::from_utf8(done.stdout)?)
}
