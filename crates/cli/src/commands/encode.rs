use anyhow::Result;
use clap::Args;
use workbench::words::Reader;

use crate::flags::{CodeArgs, InputArgs, Shared, answer_each};
use crate::output::Output;
use crate::status::Status;

/// Encode messages: one a line, as the coefficients by ascending exponent tuple
#[derive(Args)]
#[command(after_help = "Example:\n  echo 1 2 3 | avc encode --field 7 --sizes 3,2 --degree 1")]
pub(crate) struct Encode {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    code: CodeArgs,
}

impl Encode {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let code = self.code.build(shared.limits())?;
        let printer = shared.printer();
        let reader = Reader::messages(&code, self.input.open()?, &self.input.options())?;
        answer_each(reader, out, &|record, text| {
            printer.line(&code.encode(&record.symbols()?)?, text);
            Ok(())
        })?;
        Ok(Status::Done)
    }
}
