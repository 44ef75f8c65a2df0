use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Result;
use clap::Args;
use workbench::bytes::Repairer;
use workbench::words::Reader;
use workbench::{Decoder, LikelihoodDecoder, Radius};

use super::bytes::{self, BytesArgs};
use super::soft;
use crate::flags::{CodeArgs, DecoderArgs, InputArgs, Shared, answer_each};
use crate::listing::Listing;
use crate::output::Output;
use crate::progress::Progress;
use crate::status::Status;

/// List every codeword within a radius of each word, or say that this is out of reach
#[derive(Args)]
#[command(after_help = "Words stand one a line, with ? for an erasure.

Examples:
  echo 0 1 2 6 6 6 | avc decode --field 7 --sizes 6 --degree 1 --radius 3
  echo 2.1 -0.3 1.4 0.8 | avc decode --field 2 --reed-muller 1,2 --soft
  avc decode --code dvb --bytes photo.bin --output photo.jpg")]
pub(crate) struct Decode {
    /// The most errors, on the positions that are not erased; or `nearest`, for the nearest
    /// codewords however far they are [default: the guaranteed radius]
    #[arg(long, value_name = "E|nearest")]
    radius: Option<Radius>,
    /// Show this many of the nearest codewords; JSON always has all
    #[arg(long, value_name = "N", default_value_t = 5)]
    show: usize,
    /// Show codewords as well as messages
    #[arg(long, conflicts_with = "bytes")]
    codewords: bool,
    /// For a binary code: read log-likelihood ratios, positive for 0, and find the likeliest codeword
    #[arg(long, conflicts_with_all = ["radius", "bytes", "hex", "residues"])]
    soft: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    raw: BytesArgs,
    #[command(flatten)]
    code: CodeArgs,
    #[command(flatten)]
    decoder: DecoderArgs,
}

impl Decode {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let code = self.code.build(shared.limits())?;
        let radius = self.radius.unwrap_or_default();
        let mut settings = self.decoder.settings(shared);
        if self.raw.bytes {
            let repairer = Repairer::new(&code, self.decoder.method, &settings, radius)?;
            return bytes::decode(&repairer, &mut self.input.open()?, out);
        }
        settings.watch = Progress::new().attach(settings.watch);
        if self.soft {
            let decoder = LikelihoodDecoder::with_method(&code, self.decoder.method, &settings)?;
            let reader = Reader::ratios(&code, self.input.open()?, &self.input.options())?;
            let reader = reader.with_watch(settings.watch);
            return soft::decode(&decoder, reader, self.codewords, shared, out);
        }
        let decoder = Decoder::new(&code, self.decoder.method, &settings)?;
        if radius == Radius::Guaranteed {
            decoder.default_radius(0)?;
        }

        let listing = Listing {
            decoder: &decoder,
            radius,
            printer: shared.printer(),
            shown: self.show,
            with_codewords: self.codewords,
        };
        let fell_short = AtomicBool::new(false);
        let reader = Reader::words(&code, self.input.open()?, &self.input.options())?;
        answer_each(reader.with_watch(settings.watch), out, &|record, text| {
            let word = record.symbols()?;
            let answer = decoder.decode(&word, radius)?;
            if answer.list().is_none() {
                fell_short.store(true, Ordering::Relaxed);
            }
            if shared.json {
                listing.json(&word, &answer, text)
            } else {
                listing.describe(record.index(), &word, &answer, text)
            }
        })?;
        Ok(if fell_short.into_inner() { Status::OutOfReach } else { Status::Done })
    }
}
