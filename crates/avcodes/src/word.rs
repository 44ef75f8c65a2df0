//! Messages and words. Both are field elements in a row, and the types keep them apart.

use gf::Field;
use itertools::Itertools;

use crate::error::Error;

/// The k symbols that name a codeword: its polynomial's coefficients, by ascending exponent tuple.
/// For a dual code they are the sums Σ_P c_P·P^i for the exponents i outside M, in the same order.
/// For a [systematic](crate::Code::systematic) code they are a part of the codeword itself.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Message<T>(Vec<T>);

impl<T> Message<T> {
    /// The message with these symbols. A code checks them when it gets them.
    pub fn new(symbols: Vec<T>) -> Self {
        Self(symbols)
    }

    /// The symbols.
    pub fn symbols(&self) -> &[T] {
        &self.0
    }

    /// The symbols, without a copy.
    pub fn into_symbols(self) -> Vec<T> {
        self.0
    }
}

/// A symbol for each point of a grid, with the last coordinate fastest. Some may be erased.
#[derive(Clone, Debug)]
pub struct Word<T> {
    symbols: Vec<T>,
    erasures: Vec<usize>,
}

impl<T: Copy + Eq> Word<T> {
    /// The word with these symbols. A code checks them when it gets them.
    pub fn new(symbols: Vec<T>) -> Self {
        Self { symbols, erasures: Vec::new() }
    }

    /// This word with these positions erased as well.
    pub fn with_erasures(self, positions: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let erasures = self.erasures.into_iter().chain(positions).sorted().dedup().collect_vec();
        let length = self.symbols.len();
        match erasures.last() {
            Some(&position) if position >= length => Err(Error::Position { position, length }),
            _ => Ok(Self { symbols: self.symbols, erasures }),
        }
    }

    /// A word with the same erasures and as many other symbols.
    pub(crate) fn with_symbols(&self, symbols: Vec<T>) -> Self {
        Self { symbols, erasures: self.erasures.clone() }
    }

    /// The symbols. What stands at an erased position has no effect.
    pub fn symbols(&self) -> &[T] {
        &self.symbols
    }

    /// The symbols, to change them.
    pub fn symbols_mut(&mut self) -> &mut [T] {
        &mut self.symbols
    }

    /// The symbols, without a copy.
    pub fn into_symbols(self) -> Vec<T> {
        self.symbols
    }

    /// The erased positions, ascending.
    pub fn erasures(&self) -> &[usize] {
        &self.erasures
    }

    /// The symbols, with `None` for each erasure.
    pub fn iter(&self) -> impl Iterator<Item = Option<T>> {
        let mut erasures = self.erasures.iter().peekable();
        let symbols = self.symbols.iter().enumerate();
        symbols.map(move |(i, &symbol)| erasures.next_if_eq(&&i).is_none().then_some(symbol))
    }

    /// The number of positions where both words have a symbol, and these differ.
    pub fn distance(&self, other: &Self) -> usize {
        let ours = &self.symbols;
        let theirs = &other.symbols;
        let mut differences = 0;
        // A block is short enough for a one-byte counter, which lets it run in wide vectors.
        for (our_block, their_block) in ours.chunks(128).zip(theirs.chunks(128)) {
            let count: u8 = our_block.iter().zip(their_block).map(|(a, b)| u8::from(a != b)).sum();
            differences += usize::from(count);
        }
        // What stands at an erased position was counted too.
        let common = ours.len().min(theirs.len());
        let erased = self.erasures.iter().merge(&other.erasures).dedup();
        differences - erased.filter(|&&i| i < common && ours[i] != theirs[i]).count()
    }
}

impl<T> From<Vec<T>> for Message<T> {
    fn from(symbols: Vec<T>) -> Self {
        Self::new(symbols)
    }
}

impl<T: Copy + Eq> From<Vec<T>> for Word<T> {
    fn from(symbols: Vec<T>) -> Self {
        Self::new(symbols)
    }
}

/// The inverse of [`Word::iter`]: `None` is an erasure.
impl<T: Default> FromIterator<Option<T>> for Word<T> {
    fn from_iter<I: IntoIterator<Item = Option<T>>>(symbols: I) -> Self {
        let symbols = symbols.into_iter().collect_vec();
        let erasures = symbols.iter().positions(Option::is_none).collect();
        Self { symbols: symbols.into_iter().map(Option::unwrap_or_default).collect(), erasures }
    }
}

impl<T: Copy + Eq> PartialEq for Word<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl<T: Copy + Eq> Eq for Word<T> {}

/// Refuses the first symbol that is no element of `field`, except at the `ignored` positions.
pub(crate) fn check_symbols<F: Field>(
    field: &F,
    symbols: &[F::Elem],
    ignored: &[usize],
) -> Result<(), Error> {
    // The first pass has no branch, so it runs in vectors.
    if symbols.iter().fold(true, |all, &symbol| all & field.contains(symbol)) {
        return Ok(());
    }
    let mut foreign = symbols.iter().positions(|&symbol| !field.contains(symbol));
    let Some(index) = foreign.find(|i| ignored.binary_search(i).is_err()) else { return Ok(()) };
    Err(Error::Symbol { value: format!("{:?}", symbols[index]), index, field: field.to_string() })
}
