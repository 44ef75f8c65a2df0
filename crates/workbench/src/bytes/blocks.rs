//! What a code must be to work on bytes, and which blocks it takes.

use avcodes::Field as _;

use crate::basis::Basis;
use crate::code::{Code, TypedCode};
use crate::error::{Error, Result};
use crate::width::ByWidth;

/// A code whose symbols fit a byte.
#[derive(Clone, Debug)]
pub(super) struct ByteCode {
    pub(super) typed: TypedCode<u8>,
    pub(super) basis: Basis,
    /// Whether the last block may be shorter.
    shortens: bool,
}

impl ByteCode {
    pub(super) fn new(code: &Code) -> Result<Self> {
        let ByWidth::U8(typed) = code.typed() else {
            return Err(Error::request(format!(
                "--bytes takes each byte for a symbol, so it needs a field of at most 256 elements, \
                 not {}",
                code.field()
            )));
        };
        if code.dimension() == 0 {
            return Err(Error::request("--bytes needs a code that holds data, not the zero code"));
        }
        let spec = code.spec();
        let shortens = spec.keys().has("reed-solomon");
        Ok(Self { typed: typed.clone(), basis: spec.basis().clone(), shortens })
    }

    /// Refuses a last block of `found` bytes in place of `whole`, unless the code can be shortened.
    /// `index` counts from 0, as it does everywhere but in messages.
    pub(super) fn check_short_block(&self, index: u64, found: usize, whole: usize) -> Result<()> {
        if self.shortens {
            return Ok(());
        }
        Err(Error::input(format!(
            "block {} has only {found} of {whole} bytes; only with --reed-solomon may the last block \
             be shorter",
            index + 1
        )))
    }

    /// Whether every byte is an element of the field.
    pub(super) fn holds(&self, bytes: &[u8]) -> bool {
        let field = self.typed.field();
        field.contains(u8::MAX) || bytes.iter().all(|&byte| field.contains(byte))
    }

    /// Refuses the block with this `index` if one of its bytes is no element of the field.
    pub(super) fn check_symbols(&self, index: u64, block: &[u8]) -> Result<()> {
        if self.holds(block) {
            return Ok(());
        }
        let field = self.typed.field();
        let position = block.iter().position(|&byte| !field.contains(byte)).expect("such a byte");
        Err(Error::input(format!(
            "block {}: the byte {} at position {position} is not an element of {field}; data of any \
             kind needs --field 256",
            index + 1,
            block[position]
        )))
    }
}
