//! Damaging a stream of bytes.

use std::io::{Read, Write};

use avcodes::{Channel, Word};
use gf::Watch;

use super::blocks::ByteCode;
use super::stream::{Lengths, Piece, Stop, whole_blocks};
use crate::code::Code;
use crate::error::{Error, Result};
use crate::random::generator;

/// Sends every n bytes of `input` through the channel, and returns the number of blocks. A block is
/// damaged as [`Code::transmit`] damages the word with its index. Bytes cannot show an erasure, so
/// the channel must have none.
pub fn corrupt(
    code: &Code,
    channel: &Channel,
    seed: u64,
    input: &mut dyn Read,
    output: &mut dyn Write,
    watch: &Watch,
) -> Result<u64> {
    let code = ByteCode::new(code)?;
    if *channel != channel.with_erasures(0) {
        return Err(Error::request(
            "raw bytes cannot show an erasure, so --bytes takes no --erasures",
        ));
    }
    let length = code.typed.length();
    let damaged = |index: u64, block: &[u8]| -> Result<Vec<u8>> {
        code.check_symbols(index, block)?;
        let rng = &mut generator([seed, index, 0, 0]);
        match channel.transmit(code.typed.field(), &Word::new(block.to_vec()), rng) {
            Ok(received) => Ok(received.into_symbols()),
            Err(error) => Err(Error::input(format!("block {}: {error}", index + 1))),
        }
    };
    let damage_piece = |piece: Piece<'_>, (): &mut ()| {
        let pairs = piece.input.chunks_exact(length).zip(piece.output.chunks_exact_mut(length));
        for (block, (sent, received)) in (piece.first..).zip(pairs) {
            received.copy_from_slice(&damaged(block, sent).map_err(|error| Stop { block, error })?);
        }
        Ok(())
    };

    let lengths = Lengths { input: length, output: length };
    let rest = whole_blocks(input, output, lengths, watch, damage_piece, drop)?;
    if rest.bytes.is_empty() {
        return Ok(rest.whole_blocks);
    }
    code.check_short_block(rest.whole_blocks, rest.bytes.len(), length)?;
    output.write_all(&damaged(rest.whole_blocks, &rest.bytes)?)?;
    output.flush()?;
    Ok(rest.whole_blocks + 1)
}
