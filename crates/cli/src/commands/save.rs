use std::io::Write;

use anyhow::Result;
use clap::Args;

use crate::flags::CodeArgs;
use crate::output::Output;
use crate::status::Status;

/// Write a code file, for use with --code
#[derive(Args)]
#[command(
    after_help = "Example:\n  avc save --field 64 --sizes 64,8 --degree 15 --weights optimal --output code.toml"
)]
pub(crate) struct Save {
    #[command(flatten)]
    code: CodeArgs,
}

impl Save {
    pub(crate) fn run(&self, out: &mut Output) -> Result<Status> {
        out.write_all(self.code.spec()?.to_toml().as_bytes())?;
        Ok(Status::Done)
    }
}
