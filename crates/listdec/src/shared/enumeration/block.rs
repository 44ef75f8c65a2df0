//! A subcode whose codewords are compared with a word at once.

/// The factors of a block's rows in one of its codewords, or of all rows in a codeword of the code.
pub(super) type Factors<T> = Vec<T>;

pub(super) trait Block<T>: Sync {
    /// The number of rows that span it.
    fn dimension(&self) -> usize;

    /// Adds to `found` each codeword that agrees with `word` in at least so many places. It may refuse
    /// if there are more than `most`.
    fn near(
        &self,
        word: &[T],
        agreement: usize,
        most: usize,
        found: &mut Vec<Factors<T>>,
    ) -> Result<(), Crowded>;

    /// Counts the codewords by their agreement with `word`.
    fn count(&self, word: &[T], census: &mut [Count]);
}

/// There are more codewords than a list may hold.
pub(super) struct Crowded;

/// A number `units` + q·`fields`. That way a large q needs no large integers in the loop.
#[derive(Clone, Copy, Default)]
pub(super) struct Count {
    pub(super) units: i64,
    pub(super) fields: i64,
}
