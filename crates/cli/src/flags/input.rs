//! The flags that say where words are, and what their text leaves in doubt.

use std::io::Read;
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use workbench::words::{ReadOptions, Reader, Record};

use crate::output::{Output, note};
use crate::status::until_pipe_closes;

#[derive(Args)]
pub(crate) struct InputArgs {
    /// The input [default: standard input]
    file: Option<PathBuf>,
    #[command(flatten)]
    notation: NotationArgs,
    /// Read this as an erasure, like ?: -1, nan, null, or '' for an empty cell
    #[arg(
        long = "erasure-mark",
        value_name = "MARK",
        allow_negative_numbers = true,
        help_heading = "Input"
    )]
    erasure_marks: Vec<String>,
}

// The rows of a matrix have these flags too.
#[derive(Args)]
pub(crate) struct NotationArgs {
    /// Symbols are hexadecimal, as in `0a ff` or `0aff`
    #[arg(long, help_heading = "Input")]
    hex: bool,
    /// Skip the first row
    #[arg(long, help_heading = "Input")]
    header: bool,
    /// Skip the first column
    #[arg(long, help_heading = "Input")]
    index: bool,
    /// Take whole numbers of either sign modulo the field's prime
    #[arg(long, help_heading = "Input")]
    residues: bool,
}

impl InputArgs {
    pub(crate) fn open(&self) -> Result<Box<dyn Read + Send>> {
        Ok(workbench::open_input(self.file.as_deref())?)
    }

    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = self.notation.options();
        options.erasures.clone_from(&self.erasure_marks);
        options
    }
}

impl NotationArgs {
    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.hex = self.hex;
        options.header = self.header;
        options.index = self.index;
        options.residues = self.residues;
        options
    }
}

/// Writes the answer to each record, until the input ends or the output is closed.
pub(crate) fn answer_each(
    reader: Reader,
    out: &mut Output,
    answer: &(dyn Fn(Record, &mut Vec<u8>) -> workbench::Result<()> + Sync),
) -> Result<()> {
    until_pipe_closes(reader.answer(out, &mut note, answer))
}
