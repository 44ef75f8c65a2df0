//! The `avc` command. It has the arguments and the printing; `workbench` does the rest.

#![forbid(unsafe_code)]

mod bulletin;
mod cli;
mod commands;
mod flags;
mod interrupt;
mod listing;
mod output;
mod progress;
mod report;
mod status;

use std::process::ExitCode;

use clap::Parser;

use crate::cli::Cli;
use crate::flags::way_past;
use crate::output::tell;
use crate::status::Status;

fn main() -> ExitCode {
    match Cli::parse().run() {
        Ok(Status::Done) => ExitCode::SUCCESS,
        Ok(Status::OutOfReach) => ExitCode::from(1),
        Err(error) => {
            tell(format_args!("error: {error:#}"));
            if let Some(limit) = error.downcast_ref().and_then(workbench::Error::limit) {
                tell(format_args!("Ask for less, or {}.", way_past(limit)));
            }
            ExitCode::from(2)
        }
    }
}
