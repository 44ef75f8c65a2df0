//! `cargo xtask bench`: runs the criterion benchmarks.

use std::process::Command;

use anyhow::{Result, ensure};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Run only the benchmarks whose name contains this
    filter: Option<String>,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(crate::root()).args(["bench", "--package", "benches", "--"]);
    ensure!(cargo.args(&options.filter).status()?.success(), "the benchmarks failed");
    Ok(())
}
