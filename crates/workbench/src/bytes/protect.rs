//! Encoding a stream of bytes.

use std::io::{Read, Write};

use avcodes::Message;
use gf::Watch;

use super::blocks::ByteCode;
use super::parity::Parity;
use super::stream::{Lengths, Piece, Stop, whole_blocks};
use crate::code::Code;
use crate::error::Result;

/// Turns every k bytes into their codeword of n bytes. It is prepared once for any number of streams.
#[derive(Debug)]
pub struct Protector {
    code: ByteCode,
    parity: Option<Parity>,
}

impl Protector {
    /// Refuses a code whose symbols do not fit a byte.
    pub fn new(code: &Code) -> Result<Self> {
        let code = ByteCode::new(code)?;
        Ok(Self { parity: Parity::of(&code.typed), code })
    }

    /// Encodes all of `input`, and returns the number of blocks. After an error, the blocks before it
    /// have been written.
    pub fn run(&self, input: &mut dyn Read, output: &mut dyn Write, watch: &Watch) -> Result<u64> {
        let lengths = self.lengths();
        let rest =
            whole_blocks(input, output, lengths, watch, |piece, ()| self.encode(piece), drop)?;
        if rest.bytes.is_empty() {
            return Ok(rest.whole_blocks);
        }

        // A word of the shortened code is a codeword that starts with zeros, without them.
        let first = rest.whole_blocks;
        self.code.check_short_block(first, rest.bytes.len(), lengths.input)?;
        self.code.check_symbols(first, &rest.bytes)?;
        let dropped = lengths.input - rest.bytes.len();
        let mut message = [vec![0; dropped], rest.bytes].concat();
        let mut codeword = vec![0; lengths.output];
        self.encode(Piece { first, input: &mut message, output: &mut codeword })
            .map_err(|stop| stop.error)?;
        output.write_all(&codeword[dropped..])?;
        output.flush()?;
        Ok(first + 1)
    }

    fn lengths(&self) -> Lengths {
        Lengths { input: self.code.typed.dimension(), output: self.code.typed.length() }
    }

    fn encode(&self, piece: Piece<'_>) -> Result<(), Stop> {
        let Piece { first, input, output } = piece;
        self.code.basis.read_bytes(input);
        if let Some(parity) = self.parity.as_ref().filter(|_| self.code.holds(input)) {
            parity.encode(input, output);
            self.code.basis.write_bytes(output);
            return Ok(());
        }
        let lengths = self.lengths();
        let pairs = input.chunks_exact(lengths.input).zip(output.chunks_exact_mut(lengths.output));
        for (block, (message, codeword)) in (first..).zip(pairs) {
            self.encode_block(block, message, codeword).map_err(|error| Stop { block, error })?;
        }
        Ok(())
    }

    fn encode_block(&self, block: u64, message: &[u8], codeword: &mut [u8]) -> Result<()> {
        self.code.check_symbols(block, message)?;
        codeword
            .copy_from_slice(self.code.typed.encode(&Message::new(message.to_vec()))?.symbols());
        self.code.basis.write_bytes(codeword);
        Ok(())
    }
}
