use anyhow::Result;
use clap::{ArgGroup, Args};
use workbench::Channel;
use workbench::notation::small;
use workbench::words::Reader;

use super::bytes::{self, BytesArgs};
use super::soft;
use crate::flags::{CodeArgs, InputArgs, Shared, answer_each};
use crate::output::Output;
use crate::status::Status;

/// Add errors and erasures to words
#[derive(Args)]
#[command(
    after_help = "Example:\n  avc corrupt --code code.toml --errors 161 --seed 7 codewords.txt"
)]
#[command(group = ArgGroup::new("noise").args(["errors", "burst", "probability", "ebn0"]))]
#[command(group = ArgGroup::new("damage").args(["errors", "burst", "probability", "ebn0", "erasures"]).required(true).multiple(true))]
pub(crate) struct Corrupt {
    /// Exactly this many errors, scattered
    #[arg(long, value_name = "E", value_parser = small::<usize>)]
    errors: Option<usize>,
    /// This many errors in a row
    #[arg(long, value_name = "E", value_parser = small::<usize>)]
    burst: Option<usize>,
    /// The chance of an error at each position
    #[arg(long, value_name = "P")]
    probability: Option<f64>,
    /// For a binary code: Gaussian noise at this Eb/N0; writes ratios for `decode --soft`
    #[arg(long, value_name = "DB", allow_negative_numbers = true, conflicts_with = "bytes")]
    ebn0: Option<f64>,
    /// This many erasures as well
    #[arg(long, value_name = "N", value_parser = small::<usize>)]
    erasures: Option<usize>,
    /// The same seed gives the same damage
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    raw: BytesArgs,
    #[command(flatten)]
    code: CodeArgs,
}

impl Corrupt {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let code = self.code.build(shared.limits())?;
        if let Some(decibels) = self.ebn0 {
            let channel =
                code.gaussian_channel(decibels)?.with_erasures(self.erasures.unwrap_or(0));
            return soft::corrupt(&code, &channel, self.seed, &self.input, shared, out);
        }
        let channel = self.channel()?;
        if self.raw.bytes {
            return bytes::corrupt(&code, &channel, self.seed, &mut self.input.open()?, out);
        }
        let printer = shared.printer();
        let reader = Reader::words(&code, self.input.open()?, &self.input.options())?;
        answer_each(reader, out, &|record, text| {
            let index = record.index() as u64;
            printer.line(&code.transmit(&channel, &record.symbols()?, self.seed, index)?, text);
            Ok(())
        })?;
        Ok(Status::Done)
    }

    fn channel(&self) -> Result<Channel> {
        let channel = match (self.burst, self.probability) {
            (Some(length), _) => Channel::burst(length),
            (_, Some(probability)) => Channel::symmetric(probability)?,
            _ => Channel::errors(self.errors.unwrap_or(0)),
        };
        Ok(channel.with_erasures(self.erasures.unwrap_or(0)))
    }
}
