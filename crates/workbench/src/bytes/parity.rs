//! The check symbols of many short blocks in one matrix product.

use avcodes::{Field as _, Gf};
use gf::{Matrix, View};

use crate::code::TypedCode;

/// Up to this length, which covers every Reed-Solomon code on bytes, the matrix stays in the first
/// cache.
const LONGEST: usize = 256;

/// For a short systematic code whose message comes first.
#[derive(Debug)]
pub(super) struct Parity {
    field: Gf<u8>,
    length: usize,
    /// Row i holds the check symbols of the unit message i, padded with zeros to whole vectors.
    matrix: Matrix<u8>,
}

impl Parity {
    /// `None` for any other code.
    pub(super) fn of(code: &TypedCode<u8>) -> Option<Self> {
        let k = code.dimension();
        let n = code.length();
        if n > LONGEST || !code.information_set()?.iter().copied().eq(0..k) {
            return None;
        }
        let generator = code.generator().ok()?;
        let field = code.field().clone();
        let mut matrix = Matrix::filled(k, (n - k).next_multiple_of(field.lanes()), 0);
        for i in 0..k {
            matrix.row_mut(i)[..n - k].copy_from_slice(&generator.row(i)[k..]);
        }
        Some(Self { field, length: n, matrix })
    }

    /// Writes the codewords of the `messages`, one after the other.
    pub(super) fn encode(&self, messages: &[u8], codewords: &mut [u8]) {
        let k = self.matrix.rows();
        let n = self.length;
        let messages = View::new(messages, messages.len() / k, k);
        let mut checks = Matrix::filled(messages.rows(), self.matrix.cols(), 0);
        self.field.mul_add_matrix(checks.view_mut(), messages, self.matrix.view());
        for (i, codeword) in codewords.chunks_exact_mut(n).enumerate() {
            codeword[..k].copy_from_slice(messages.row(i));
            codeword[k..].copy_from_slice(&checks.row(i)[..n - k]);
        }
    }
}
