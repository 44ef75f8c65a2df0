//! How a command ends, if not with an error.

use std::io;

use anyhow::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Done,
    /// Some answer is not proved.
    OutOfReach,
}

/// Takes the end of the pipe that was written to for the end of the work. The status stays that of
/// the work so far.
pub(crate) fn until_pipe_closes(outcome: Result<(), impl Into<anyhow::Error>>) -> Result<()> {
    match outcome.map_err(Into::into) {
        Err(error) if is_closed_pipe(&error) => Ok(()),
        outcome => outcome,
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let cause = match error.downcast_ref().map(workbench::Error::root) {
        Some(workbench::Error::Io(cause)) => Some(cause),
        _ => error.downcast_ref::<io::Error>(),
    };
    cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}
