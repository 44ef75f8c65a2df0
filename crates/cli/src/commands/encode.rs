use std::path::PathBuf;

use anyhow::Result;
use avcodes::{Code, Gf, Message};
use clap::Args;
use gf::Width;

use crate::cli::{Shared, Status};
use crate::code::{CodeArgs, with_width};
use crate::output::Output;
use crate::words::{Printer, Shape, map_words};

/// Encode messages: one a line, as the coefficients by ascending exponent tuple
#[derive(Args)]
#[command(after_help = "Example:\n  echo 1 2 3 | avc encode --field 7 --sizes 3,2 --degree 1")]
pub(crate) struct Encode {
    /// The messages [default: standard input]
    file: Option<PathBuf>,
    #[command(flatten)]
    code: CodeArgs,
}

impl Encode {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<()> {
        let spec = self.code.spec()?;
        with_width!(&spec.field, |W| self.encode(
            &spec.build::<W>(shared.limits())?,
            shared.json,
            out
        ))
    }

    fn encode<W: Width>(&self, code: &Code<Gf<W>>, json: bool, out: &mut Output) -> Result<()> {
        let (field, printer) = (code.field(), Printer::new(code.field(), json));
        let shape = Shape::message(field, code.dimension());
        map_words(self.file.as_deref(), field, shape, out, |symbols, _, text| {
            printer.line(&code.encode(&Message::new(symbols.into_symbols()))?, text);
            Ok(Status::Done)
        })?;
        Ok(())
    }
}
