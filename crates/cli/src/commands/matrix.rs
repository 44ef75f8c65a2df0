use anyhow::Result;
use clap::{Args, ValueEnum};
use workbench::{MatrixFormat, MatrixKind};

use crate::flags::{CodeArgs, Shared};
use crate::output::Output;
use crate::status::Status;

/// Write a generator or parity-check matrix, as CSV or as input for Sage, GAP or Magma
#[derive(Args)]
#[command(
    after_help = "Example:\n  avc matrix --code joyner --kind parity-check --format sage --output joyner.sage"
)]
pub(crate) struct Matrix {
    /// Which matrix
    #[arg(long, value_enum, default_value_t = Kind::Generator)]
    kind: Kind,
    /// A script defines the field F, and the matrix as G or, for parity checks, H
    /// [default: the extension of --output, or csv]
    #[arg(long, value_enum, conflicts_with = "json")]
    format: Option<Format>,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Kind {
    /// The codewords of the unit messages
    Generator,
    /// The generator in reduced row echelon form, with the columns in their own order
    Systematic,
    /// A generator of the dual
    ParityCheck,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Csv,
    Sage,
    Gap,
    Magma,
}

impl Matrix {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let kind = match self.kind {
            Kind::Generator => MatrixKind::Generator,
            Kind::Systematic => MatrixKind::Systematic,
            Kind::ParityCheck => MatrixKind::ParityCheck,
        };
        self.code.build(shared.limits())?.matrix(kind)?.write(self.format(shared), out)?;
        Ok(Status::Done)
    }

    fn format(&self, shared: &Shared) -> MatrixFormat {
        let extension = shared.output.as_ref().and_then(|path| path.extension()?.to_str());
        match self.format.or_else(|| Format::from_str(extension?, true).ok()) {
            _ if shared.json => MatrixFormat::Json,
            None | Some(Format::Csv) => MatrixFormat::Csv,
            Some(Format::Sage) => MatrixFormat::Sage,
            Some(Format::Gap) => MatrixFormat::Gap,
            Some(Format::Magma) => MatrixFormat::Magma,
        }
    }
}
