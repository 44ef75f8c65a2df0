//! An entry of a list.

use avcodes::{Message, Word};
use itertools::Itertools;

/// A listed codeword.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate<T: Copy + Eq> {
    message: Message<T>,
    codeword: Word<T>,
    distance: usize,
}

impl<T: Copy + Eq> Candidate<T> {
    pub(crate) fn new(message: Message<T>, codeword: Word<T>, distance: usize) -> Self {
        Self { message, codeword, distance }
    }

    /// The message; [`Code::polynomial`](avcodes::Code::polynomial) turns it into a polynomial.
    pub fn message(&self) -> &Message<T> {
        &self.message
    }

    /// The codeword.
    pub fn codeword(&self) -> &Word<T> {
        &self.codeword
    }

    /// The distance from the received word, on the positions that are not erased.
    pub fn distance(&self) -> usize {
        self.distance
    }

    /// The message, the codeword and the distance, without a copy.
    pub fn into_parts(self) -> (Message<T>, Word<T>, usize) {
        (self.message, self.codeword, self.distance)
    }

    /// The positions at which the `received` word differs from the codeword, ascending and counted
    /// from 0. Erased positions are not among them, so there are [`distance`](Self::distance) many.
    ///
    /// ```
    /// use avcodes::{Code, Gf, Word};
    ///
    /// let lines = Code::reed_solomon(Gf::<u8>::new(7)?, vec![0, 1, 2, 3, 4, 5], 2)?;
    /// let received = Word::new(vec![0, 1, 6, 3, 0, 5]).with_erasures([4])?;
    /// let list = listdec::decode(&lines, &received, 1)?;
    /// assert_eq!(list[0].error_positions(&received), [2]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn error_positions(&self, received: &Word<T>) -> Vec<usize> {
        let pairs = received.iter().zip(self.codeword.symbols());
        pairs.positions(|(symbol, &sent)| symbol.is_some_and(|symbol| symbol != sent)).collect()
    }
}
