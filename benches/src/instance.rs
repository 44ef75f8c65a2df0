//! The inputs of a task, and the test that an answer must pass.

use std::fmt;

use anyhow::{Result, ensure};
use workbench::Symbols;

/// The seed of all inputs.
pub(crate) const SEED: u64 = 1;

/// Whether an answer to the input with some index is right.
type Test = Box<dyn Fn(usize, &[u64]) -> bool>;

/// The inputs of a task, which are the same on every run. Timings are means over all of them.
pub struct Instance {
    order: u64,
    inputs: Vec<Symbols>,
    test: Test,
}

impl Instance {
    pub(crate) fn new(
        order: u64,
        inputs: Vec<Symbols>,
        test: impl Fn(usize, &[u64]) -> bool + 'static,
    ) -> Self {
        Self { order, inputs, test: Box::new(test) }
    }

    /// One input, to which only one answer is right.
    pub(crate) fn single(order: u64, input: Symbols, expected: Vec<u64>) -> Self {
        Self::new(order, vec![input], move |_, answer| answer == expected)
    }

    /// The order of the field that the labels belong to.
    pub fn order(&self) -> u64 {
        self.order
    }

    /// The inputs.
    pub fn inputs(&self) -> &[Symbols] {
        &self.inputs
    }

    /// Checks the answers to the first inputs, of which there must be at least one.
    pub fn check(&self, answers: &[Vec<u64>]) -> Result<()> {
        let count = answers.len();
        ensure!((1..=self.inputs.len()).contains(&count), "{count} answers to {self:?}");
        for (index, answer) in answers.iter().enumerate() {
            ensure!((self.test)(index, answer), "the answer to input {index} is wrong");
        }
        Ok(())
    }
}

impl fmt::Debug for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} inputs", self.inputs.len())
    }
}

/// The labels of all these words, one after the other.
pub(crate) fn joined<'a>(words: impl IntoIterator<Item = &'a Symbols>) -> Vec<u64> {
    words.into_iter().flat_map(Symbols::to_vec).collect()
}

/// The labels of a field of at most 256 elements.
pub(crate) fn bytes(symbols: &Symbols) -> Vec<u8> {
    symbols.iter().flatten().map(|label| label as u8).collect()
}

/// The inverse of [`bytes`].
pub(crate) fn widened(bytes: impl IntoIterator<Item = u8>) -> Vec<u64> {
    bytes.into_iter().map(u64::from).collect()
}
