//! The check symbols of many short blocks in one matrix product.

use avcodes::{Field as _, Gf};
use gf::{Matrix, View, ViewMut};

use crate::code::TypedCode;

/// Up to this length, which covers every Reed-Solomon code on bytes, the matrix stays in the first
/// cache.
const LONGEST: usize = 256;

/// For a short systematic code whose message comes first.
#[derive(Debug)]
pub(super) struct Parity {
    field: Gf<u8>,
    /// Row i holds the check symbols of the unit message i.
    matrix: Matrix<u8>,
}

impl Parity {
    /// `None` for any other code.
    pub(super) fn of(code: &TypedCode<u8>) -> Option<Self> {
        let (k, n) = (code.dimension(), code.length());
        if n > LONGEST || !code.information_set()?.iter().copied().eq(0..k) {
            return None;
        }
        let generator = code.generator().ok()?;
        let matrix = Matrix::from_fn(k, n - k, |i, j| generator[(i, k + j)]);
        Some(Self { field: code.field().clone(), matrix })
    }

    /// Writes the codewords of the `messages`, one after the other.
    pub(super) fn encode(&self, messages: &[u8], codewords: &mut [u8]) {
        let (k, n) = self.shape();
        for (message, codeword) in messages.chunks_exact(k).zip(codewords.chunks_exact_mut(n)) {
            codeword[..k].copy_from_slice(message);
            codeword[k..].fill(0);
        }
        let count = messages.len() / k;
        let checks = ViewMut::new(codewords, count, n).block(0..count, k..n);
        self.field.mul_add_matrix(checks, View::new(messages, count, k), self.matrix.view());
    }

    /// For each of the `words`, whether it is a codeword.
    pub(super) fn are_codewords(&self, words: &[u8]) -> Vec<bool> {
        let (k, n) = self.shape();
        let count = words.len() / n;
        let mut expected = vec![0; count * (n - k)];
        let messages = View::new(words, count, n).block(0..count, 0..k);
        let target = ViewMut::new(&mut expected, count, n - k);
        self.field.mul_add_matrix(target, messages, self.matrix.view());

        let expected = View::new(&expected, count, n - k);
        words.chunks_exact(n).enumerate().map(|(i, word)| word[k..] == *expected.row(i)).collect()
    }

    /// The dimension and the length.
    fn shape(&self) -> (usize, usize) {
        (self.matrix.rows(), self.matrix.rows() + self.matrix.cols())
    }
}
