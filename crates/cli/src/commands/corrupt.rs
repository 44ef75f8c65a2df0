use std::path::PathBuf;

use anyhow::Result;
use avcodes::{Channel, Code, Gf};
use clap::{ArgGroup, Args};
use gf::Width;

use super::simulate::generator;
use crate::cli::{Shared, Status};
use crate::code::{CodeArgs, with_width};
use crate::output::Output;
use crate::words::{Printer, Shape, map_words};

/// Add errors and erasures to words
#[derive(Args)]
#[command(
    after_help = "Example:\n  avc corrupt --code code.toml --errors 161 --seed 7 codewords.txt"
)]
#[command(group = ArgGroup::new("noise").args(["errors", "burst", "probability"]))]
#[command(group = ArgGroup::new("damage").args(["errors", "burst", "probability", "erasures"]).required(true).multiple(true))]
pub(crate) struct Corrupt {
    /// The words [default: standard input]
    file: Option<PathBuf>,
    /// Exactly this many errors, scattered
    #[arg(long, value_name = "E")]
    errors: Option<usize>,
    /// This many errors in a row
    #[arg(long, value_name = "E")]
    burst: Option<usize>,
    /// The chance of an error at each position
    #[arg(long, value_name = "P")]
    probability: Option<f64>,
    /// This many erasures as well
    #[arg(long, value_name = "N")]
    erasures: Option<usize>,
    /// The same seed gives the same damage
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    code: CodeArgs,
}

impl Corrupt {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<()> {
        let spec = self.code.spec()?;
        let channel = match (self.burst, self.probability) {
            (Some(length), _) => Channel::burst(length),
            (_, Some(probability)) => Channel::symmetric(probability)?,
            _ => Channel::errors(self.errors.unwrap_or(0)),
        };
        let channel = channel.with_erasures(self.erasures.unwrap_or(0));
        with_width!(&spec.field, |W| self.corrupt(
            &spec.build::<W>(shared.limits())?,
            channel,
            shared.json,
            out
        ))
    }

    fn corrupt<W: Width>(
        &self,
        code: &Code<Gf<W>>,
        channel: Channel,
        json: bool,
        out: &mut Output,
    ) -> Result<()> {
        let (field, printer) = (code.field(), Printer::new(code.field(), json));
        let shape = Shape::word(field, code.length());
        map_words(self.file.as_deref(), field, shape, out, |word, index, text| {
            let rng = &mut generator([self.seed, index as u64, 0, 0]);
            printer.line(&channel.transmit(field, &word, rng)?, text);
            Ok(Status::Done)
        })?;
        Ok(())
    }
}
