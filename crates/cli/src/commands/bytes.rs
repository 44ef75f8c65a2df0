//! `--bytes`, for `encode`, `corrupt` and `decode`.

use std::io::Read;

use anyhow::Result;
use clap::Args;
use workbench::bytes::{self, Failure, Protector, Repairer};
use workbench::{Channel, Code, Watch};

use crate::output::{Output, tell};
use crate::status::{Status, until_pipe_closes};

#[derive(Args)]
pub(super) struct BytesArgs {
    /// Raw blocks in and out, one symbol a byte; with --reed-solomon the last may be shorter
    #[arg(
        long,
        help_heading = "Input",
        conflicts_with_all = ["json", "hex", "header", "index", "residues", "erasure_marks"]
    )]
    pub(super) bytes: bool,
}

pub(super) fn encode(code: &Code, input: &mut dyn Read, out: &mut Output) -> Result<Status> {
    until_pipe_closes(Protector::new(code)?.run(input, out, &Watch::new()).map(drop))?;
    Ok(Status::Done)
}

pub(super) fn corrupt(
    code: &Code,
    channel: &Channel,
    seed: u64,
    input: &mut dyn Read,
    out: &mut Output,
) -> Result<Status> {
    until_pipe_closes(bytes::corrupt(code, channel, seed, input, out, &Watch::new()).map(drop))?;
    Ok(Status::Done)
}

pub(super) fn decode(
    repairer: &Repairer,
    input: &mut dyn Read,
    out: &mut Output,
) -> Result<Status> {
    let mut status = Status::Done;
    let outcome = repairer.run(input, out, &Watch::new(), &mut |failure: &Failure| {
        status = Status::OutOfReach;
        tell(format_args!("{failure}"));
    });
    until_pipe_closes(outcome.map(|summary| tell(format_args!("{summary}"))))?;
    Ok(status)
}
