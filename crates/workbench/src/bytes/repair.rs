//! Decoding a stream of bytes.

use std::io::{Read, Write};

use avcodes::{Field as _, Gf, Word};
use gf::Watch;
use itertools::Itertools;
use listdec::{BatchCorrector, Method, Options};

use super::blocks::ByteCode;
use super::nearest::single_nearest;
use super::outcome::{Failure, Summary};
use super::stream::{Lengths, Piece, Rest, Stop, whole_blocks};
use crate::answer::Radius;
use crate::code::Code;
use crate::decoder::TypedDecoder;
use crate::error::{Error, Result};
use crate::settings::Settings;

/// Turns every n bytes into the k message bytes of their single nearest codeword. A block that has
/// none within the radius passes through: its own message bytes are written, and it is reported.
///
/// Over a field of fewer than 256 elements, a byte that is no element counts as an erasure.
#[derive(Debug)]
pub struct Repairer {
    code: ByteCode,
    /// For a Reed-Solomon code: it takes the blocks within half the distance, many at a time.
    corrector: Option<BatchCorrector<Gf<u8>>>,
    decoder: TypedDecoder<u8>,
    /// For the decoder of a shorter last block.
    options: Options,
    radius: Radius,
}

/// What became of some blocks.
#[derive(Default)]
struct Notes {
    summary: Summary,
    failures: Vec<Failure>,
}

impl Repairer {
    /// Prepares for any number of streams. The code must be systematic, and its symbols fit a byte.
    pub fn new(code: &Code, method: Method, settings: &Settings, radius: Radius) -> Result<Self> {
        let options = settings.options(method, code.spec().sizes().len())?;
        let code = ByteCode::new(code)?;
        if !code.typed.is_systematic() {
            return Err(Error::request(
                "decoding --bytes needs a code whose blocks hold their data, so that one past repair \
                 can pass through; encode and decode with --systematic or --reed-solomon",
            ));
        }
        let decoder = listdec::Decoder::new(&code.typed, options.clone())?;
        if radius == Radius::Guaranteed && decoder.guaranteed_radius().is_none() {
            return Err(Error::request(format!(
                "the {method} decoder guarantees no radius on this code; try --decoder auto"
            )));
        }
        let corrector = match method {
            Method::Auto | Method::BerlekampMassey => BatchCorrector::new(&code.typed),
            _ => None,
        };
        Ok(Self { code, corrector, decoder, options, radius })
    }

    /// Repairs all of `input`, and `report`s each block that is past repair, in order. After an
    /// error, the blocks before it have been written and reported.
    pub fn run(
        &self,
        input: &mut dyn Read,
        output: &mut dyn Write,
        watch: &Watch,
        report: &mut dyn FnMut(&Failure),
    ) -> Result<Summary> {
        let decoder = self.decoder.with_watch(watch.silent());
        let mut summary = Summary::default();
        let mut take = |notes: Notes| {
            summary.add(notes.summary);
            notes.failures.iter().for_each(&mut *report);
        };
        let repair = |piece: Piece<'_>, notes: &mut Notes| self.repair(&decoder, piece, notes);
        let rest = whole_blocks(input, output, self.lengths(), watch, repair, &mut take)?;
        if !rest.bytes.is_empty() {
            let mut notes = Notes::default();
            let message = self.repair_short(rest, watch, &mut notes)?;
            take(notes);
            output.write_all(&message)?;
            output.flush()?;
        }
        Ok(summary)
    }

    fn lengths(&self) -> Lengths {
        Lengths { input: self.code.typed.length(), output: self.code.typed.dimension() }
    }

    fn repair(
        &self,
        decoder: &TypedDecoder<u8>,
        piece: Piece<'_>,
        notes: &mut Notes,
    ) -> Result<(), Stop> {
        let Piece { first, input, output } = piece;
        let Lengths { input: n, output: k } = self.lengths();
        self.code.basis.read_bytes(input);
        let corrected = self.correct_batch(input).map_err(|error| Stop { block: first, error })?;
        let pairs = input.chunks_exact(n).zip(output.chunks_exact_mut(k));
        for ((block, errors), (received, message)) in (first..).zip(corrected).zip(pairs) {
            if let Some(errors) = errors {
                // The message of a systematic Reed-Solomon code comes first.
                message.copy_from_slice(&received[..k]);
                notes.summary.count_repair(errors, 0, self.code.typed.designed_distance());
            } else {
                self.repair_block(decoder, block, received, message, notes)
                    .map_err(|error| Stop { block, error })?;
            }
            self.code.basis.write_bytes(message);
        }
        Ok(())
    }

    /// Corrects in place the blocks that the corrector can, and returns the errors in each of those.
    fn correct_batch(&self, blocks: &mut [u8]) -> Result<Vec<Option<usize>>> {
        let radius = match self.radius {
            Radius::Within(radius) => radius,
            // Neither of these is below half the distance.
            Radius::Guaranteed | Radius::Nearest => usize::MAX,
        };
        match &self.corrector {
            Some(corrector) if self.code.holds(blocks) => Ok(corrector.correct(blocks, radius)?),
            _ => Ok(vec![None; blocks.len() / self.lengths().input]),
        }
    }

    /// The message of a shorter last block, by a decoder for the code that is shortened to it.
    fn repair_short(&self, rest: Rest, watch: &Watch, notes: &mut Notes) -> Result<Vec<u8>> {
        let Rest { whole_blocks: block, bytes: mut received } = rest;
        let Lengths { input: n, output: k } = self.lengths();
        self.code.check_short_block(block, received.len(), n)?;
        let dropped = n - received.len();
        if dropped >= k {
            return Err(Error::input(format!(
                "block {} has {} bytes, which leaves no data beside {} check bytes; the input is cut \
                 off, or is of another code",
                block + 1,
                received.len(),
                n - k
            )));
        }
        let options = self.options.clone().with_watch(watch.silent());
        let decoder = listdec::Decoder::new(&self.code.typed.shortened(dropped)?, options)?;
        let mut message = vec![0; k - dropped];
        self.code.basis.read_bytes(&mut received);
        self.repair_block(&decoder, block, &received, &mut message, notes)?;
        self.code.basis.write_bytes(&mut message);
        Ok(message)
    }

    /// Writes the `message` of one block of the decoder's code, and notes what became of it.
    fn repair_block(
        &self,
        decoder: &TypedDecoder<u8>,
        block: u64,
        received: &[u8],
        message: &mut [u8],
        notes: &mut Notes,
    ) -> Result<()> {
        let code = decoder.code();
        let mut word = Word::new(received.to_vec());
        if !self.code.holds(received) {
            word = word.with_erasures(received.iter().positions(|&b| !code.field().contains(b)))?;
        }
        let summary = &mut notes.summary;
        match single_nearest(decoder, &word, self.radius)? {
            Ok(nearest) => {
                message.copy_from_slice(nearest.message().symbols());
                let erasures = word.erasures().len();
                summary.count_repair(nearest.distance(), erasures, code.designed_distance());
            }
            Err(cause) => {
                let information_set = code.information_set().expect("a systematic code");
                for (byte, &position) in message.iter_mut().zip(information_set) {
                    *byte = received[position];
                }
                summary.failed += 1;
                notes.failures.push(Failure { block: block + 1, cause });
            }
        }
        Ok(())
    }
}
