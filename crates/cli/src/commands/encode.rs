use anyhow::Result;
use clap::Args;
use workbench::words::Reader;

use super::bytes::{self, BytesArgs};
use crate::flags::{CodeArgs, InputArgs, Shared, answer_each};
use crate::output::Output;
use crate::status::Status;

/// Encode messages: one a line, as the coefficients by ascending exponent tuple, or as the
/// data of a systematic code
#[derive(Args)]
#[command(after_help = "Examples:
  echo 1 2 3 | avc encode --field 7 --sizes 3,2 --degree 1
  avc encode --code dvb --bytes photo.jpg --output photo.bin")]
pub(crate) struct Encode {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    raw: BytesArgs,
    #[command(flatten)]
    code: CodeArgs,
}

impl Encode {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let code = self.code.build(shared.limits())?;
        if self.raw.bytes {
            return bytes::encode(&code, &mut self.input.open()?, out);
        }
        let printer = shared.printer();
        let reader = Reader::messages(&code, self.input.open()?, &self.input.options())?;
        answer_each(reader, out, &|record, text| {
            printer.line(&code.encode(&record.symbols()?)?, text);
            Ok(())
        })?;
        Ok(Status::Done)
    }
}
