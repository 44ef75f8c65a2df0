use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Result;
use clap::Args;
use serde_json::json;
use workbench::bytes::Repairer;
use workbench::words::{Printer, Reader};
use workbench::{
    Answer, Candidate, Decoder, LikelihoodDecoder, Method, Radius, Shortfall, Symbols,
};

use super::bytes::{self, BytesArgs};
use super::soft;
use crate::flags::{CodeArgs, DecoderArgs, InputArgs, Shared, answer_each, way_past};
use crate::output::{Output, counted, or_dash};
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
        if self.soft {
            let decoder = LikelihoodDecoder::with_method(&code, self.decoder.method, &settings)?;
            return soft::decode(&decoder, self.codewords, &self.input, shared, out);
        }
        let progress = Progress::new();
        settings.watch = progress.attach(settings.watch);
        let decoder = Decoder::new(&code, self.decoder.method, &settings)?;
        if radius == Radius::Guaranteed {
            decoder.default_radius(0)?;
        }

        let reporter = Reporter { flags: self, decoder: &decoder, printer: shared.printer() };
        let fell_short = AtomicBool::new(false);
        let reader = Reader::words(&code, self.input.open()?, &self.input.options())?;
        answer_each(reader, out, &|record, text| {
            let word = record.symbols()?;
            let answer = decoder.decode(&word, radius)?;
            progress.clear();
            if answer.list().is_none() {
                fell_short.store(true, Ordering::Relaxed);
            }
            if shared.json {
                return reporter.json(&word, &answer, text);
            }
            write!(text, "word {}: ", record.index() + 1)?;
            reporter.describe(&word, &answer, text)
        })?;
        Ok(if fell_short.into_inner() { Status::OutOfReach } else { Status::Done })
    }
}

/// Writes the answer for one word.
struct Reporter<'a> {
    flags: &'a Decode,
    decoder: &'a Decoder,
    printer: Printer,
}

impl Reporter<'_> {
    /// One line. A complete list is written piece by piece, since this is as hot as the decoder.
    fn json(&self, word: &Symbols, answer: &Answer, text: &mut Vec<u8>) -> workbench::Result<()> {
        let (radius, list) = match answer {
            Answer::Complete { radius, list, .. } => (*radius, list),
            Answer::OutOfReach(shortfall) => {
                let line = json!({
                    "status": "out-of-reach",
                    "radius": shortfall.radius(),
                    "list": [],
                    "reach": self.reach(word, shortfall)?,
                });
                return Ok(writeln!(text, "{line}")?);
            }
        };
        text.extend_from_slice(br#"{"status":"complete","radius":"#);
        self.printer.numbers(&[radius], text);
        text.extend_from_slice(br#","list":["#);
        for (place, candidate) in list.iter().enumerate() {
            text.extend((place > 0).then_some(b','));
            text.extend_from_slice(br#"{"distance":"#);
            self.printer.numbers(&[candidate.distance()], text);
            text.extend_from_slice(br#","message":"#);
            self.printer.word(candidate.message(), text);
            text.extend_from_slice(br#","codeword":"#);
            self.printer.word(candidate.codeword(), text);
            text.extend_from_slice(br#","error_positions":["#);
            self.printer.numbers(&word.differences(candidate.codeword()), text);
            text.extend_from_slice(b"]}");
        }
        text.extend_from_slice(b"]}\n");
        Ok(())
    }

    /// A radius at which the list of this word is complete.
    fn reach(&self, word: &Symbols, shortfall: &Shortfall) -> workbench::Result<Option<usize>> {
        match self.flags.radius {
            Some(Radius::Nearest) => Ok(shortfall.empty_radius()),
            _ => self.decoder.reach(word, shortfall.radius()),
        }
    }

    fn describe(
        &self,
        word: &Symbols,
        answer: &Answer,
        text: &mut Vec<u8>,
    ) -> workbench::Result<()> {
        let (radius, list) = match answer {
            Answer::Complete { radius, list, .. } => (*radius, list),
            Answer::OutOfReach(shortfall) => return self.describe_shortfall(word, shortfall, text),
        };
        let extent =
            format!("{} within {}", counted(list.len(), "codeword"), counted(radius, "error"));
        match answer.nearest() {
            [] => writeln!(text, "{extent}")?,
            [only] => writeln!(
                text,
                "the nearest codeword is at distance {}, and is the only one so near ({extent})",
                only.distance()
            )?,
            tied @ [first, ..] => writeln!(
                text,
                "{} codewords tie for nearest, at distance {} ({extent})",
                tied.len(),
                first.distance()
            )?,
        }
        for candidate in list.iter().take(self.flags.show) {
            self.describe_candidate(candidate, text);
        }
        if list.len() > self.flags.show.max(1) {
            writeln!(
                text,
                "  and {} more; --show or --json lists them.",
                list.len() - self.flags.show
            )?;
            let mean = self.decoder.code().mean_list_size(radius, word.erasures().len());
            if let Some(mean) = mean.filter(|&mean| mean >= 2.0) {
                writeln!(
                    text,
                    "  A word of pure noise has {mean:.0} codewords within {radius} on average, so being \
                     on this list\n  does not show that a codeword was sent."
                )?;
            }
        }
        Ok(())
    }

    fn describe_candidate(&self, candidate: &Candidate, text: &mut Vec<u8>) {
        text.extend_from_slice(b"  distance ");
        self.printer.numbers(&[candidate.distance()], text);
        text.extend_from_slice(b", message ");
        self.printer.line(candidate.message(), text);
        if self.flags.codewords {
            text.extend_from_slice(b"    codeword ");
            self.printer.line(candidate.codeword(), text);
        }
    }

    fn describe_shortfall(
        &self,
        word: &Symbols,
        shortfall: &Shortfall,
        text: &mut Vec<u8>,
    ) -> workbench::Result<()> {
        write!(text, "{shortfall}\n  ")?;
        match self.reach(word, shortfall)? {
            Some(reach) => {
                let sure =
                    or_dash(self.decoder.guaranteed_radius_with_erasures(word.erasures().len()));
                write!(text, "this word allows --radius {reach} at least (guaranteed: {sure})")?;
            }
            None => write!(text, "this word allows no radius")?,
        }
        match shortfall.limit() {
            Some(limit) => writeln!(text, "; or {}", way_past(limit))?,
            None if self.decoder.method() == Method::Auto => writeln!(text)?,
            None => writeln!(text, "; or try --decoder auto")?,
        }
        Ok(())
    }
}
