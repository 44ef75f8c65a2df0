//! The `avc` command. It parses and prints; the libraries do the rest.

#![forbid(unsafe_code)]

mod cli;
mod code;
mod commands;
mod decoder;
mod notation;
mod output;
mod progress;
mod words;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::Parser;
use gf::LimitError;

use crate::cli::{Cli, Status};
use crate::output::note;

fn main() -> ExitCode {
    match Cli::parse().run() {
        Ok(Status::Done) => ExitCode::SUCCESS,
        Ok(Status::OutOfReach) => ExitCode::from(1),
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            note(format_args!("error: {error:#}"));
            if let Some(limit) = error.chain().find_map(limit_error) {
                note(format_args!("Ask for less, or {}.", cli::way_past(limit)));
            }
            ExitCode::from(2)
        }
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let kind = error.downcast_ref::<std::io::Error>().map(std::io::Error::kind);
    kind == Some(ErrorKind::BrokenPipe)
}

fn limit_error<'a>(error: &'a (dyn std::error::Error + 'static)) -> Option<&'a LimitError> {
    match (error.downcast_ref(), error.downcast_ref(), error.downcast_ref()) {
        (Some(listdec::Error::Limit(limit)), ..) | (_, Some(avcodes::Error::Limit(limit)), _) => {
            Some(limit)
        }
        (.., Some(zeros::Error::Limit(limit))) => Some(limit),
        (Some(listdec::Error::Code(inner)), ..) => limit_error(inner),
        (Some(listdec::Error::Zeros(inner)), ..) => limit_error(inner),
        _ => error.downcast_ref(),
    }
}
