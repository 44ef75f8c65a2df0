//! The loop that reads blocks, answers them on all cores, and writes the answers in order.

use std::io::{ErrorKind, Read, Write};

use gf::Watch;
use rayon::prelude::*;

use crate::error::{Error, Result};

/// The bytes of a piece, which one thread answers in one go: enough short blocks for the matrix
/// product to run at full speed, and few enough that one read from a pipe keeps many cores busy.
const PIECE_BYTES: usize = 4096;
/// The most pieces for each thread between two reads, so that input and output stay in its cache.
const PIECES_PER_THREAD: usize = 32;
/// The most bytes between two reads, unless one block for each thread is more.
const MOST_BYTES: usize = 16 << 20;

/// The lengths of a whole block and of its answer.
#[derive(Clone, Copy)]
pub(super) struct Lengths {
    pub(super) input: usize,
    pub(super) output: usize,
}

/// Some whole blocks in a row, and the room for their answers.
pub(super) struct Piece<'a> {
    /// The index of the first block in the stream, from 0.
    pub(super) first: u64,
    pub(super) input: &'a mut [u8],
    pub(super) output: &'a mut [u8],
}

/// An error at a block. The answers to the blocks of its piece before it are good.
pub(super) struct Stop {
    pub(super) block: u64,
    pub(super) error: Error,
}

/// What follows the last whole block.
pub(super) struct Rest {
    pub(super) whole_blocks: u64,
    pub(super) bytes: Vec<u8>,
}

/// Writes the `answer` to each whole block, and hands each piece's notes to `note`, both in order.
/// The notes of a piece that stops are those of its blocks before the error.
pub(super) fn whole_blocks<N: Default + Send>(
    input: &mut dyn Read,
    output: &mut dyn Write,
    lengths: Lengths,
    watch: &Watch,
    answer: impl Fn(Piece<'_>, &mut N) -> Result<(), Stop> + Sync,
    mut note: impl FnMut(N),
) -> Result<Rest> {
    let threads = rayon::current_num_threads();
    let longer = lengths.input.max(lengths.output);
    let piece_blocks = (PIECE_BYTES / longer).max(1);
    let most_blocks =
        (threads * PIECES_PER_THREAD * piece_blocks).min(MOST_BYTES / longer).max(threads);
    // A pipe holds too few long blocks for all cores, so those are awaited.
    let least_blocks = if piece_blocks > 1 { 1 } else { threads };

    let mut received = vec![0; most_blocks * lengths.input];
    let mut answers = vec![0; most_blocks * lengths.output];
    // The first `filled` bytes of `received` start with the block `done`.
    let mut filled = 0;
    let mut done = 0;
    loop {
        let outcome = fill(input, &mut received, &mut filled, least_blocks * lengths.input);
        watch.check()?;
        let blocks = filled / lengths.input;
        let inputs =
            received[..blocks * lengths.input].par_chunks_mut(piece_blocks * lengths.input);
        let outputs =
            answers[..blocks * lengths.output].par_chunks_mut(piece_blocks * lengths.output);
        let run = |(index, (input, output)): (usize, _)| {
            let piece = Piece { first: done + (index * piece_blocks) as u64, input, output };
            let mut notes = N::default();
            let outcome = answer(piece, &mut notes);
            (notes, outcome)
        };
        let pieces: Vec<_> = inputs.zip(outputs).enumerate().map(run).collect();

        let mut stop = None;
        for (notes, outcome) in pieces {
            note(notes);
            stop = outcome.err();
            if stop.is_some() {
                break;
            }
        }
        let good = stop.as_ref().map_or(blocks, |stop| (stop.block - done) as usize);
        output.write_all(&answers[..good * lengths.output])?;
        output.flush()?;
        if let Some(stop) = stop {
            return Err(stop.error);
        }

        done += blocks as u64;
        received.copy_within(blocks * lengths.input..filled, 0);
        filled -= blocks * lengths.input;
        if outcome? == Input::Ended {
            return Ok(Rest { whole_blocks: done, bytes: received[..filled].to_vec() });
        }
    }
}

#[derive(PartialEq)]
enum Input {
    Open,
    Ended,
}

/// Reads until `filled` is at least `least`, or the input ends.
fn fill(
    input: &mut dyn Read,
    buffer: &mut [u8],
    filled: &mut usize,
    least: usize,
) -> Result<Input> {
    while *filled < least {
        match input.read(&mut buffer[*filled..]) {
            Ok(0) => return Ok(Input::Ended),
            Ok(count) => *filled += count,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error.into()),
        }
    }
    Ok(Input::Open)
}
