//! Messages and words. Both are field elements in a row, and the types keep them apart.

use gf::Field;
use itertools::Itertools;

use crate::Error;

/// The k symbols that name a codeword: its polynomial's coefficients, by ascending exponent tuple.
/// For a dual code they are the sums Σ_P c_P·P^i for the exponents i outside M, in the same order.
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
        let (a, b) = (&self.symbols, &other.symbols);
        let erased = self.erasures.iter().merge(&other.erasures).dedup();
        let hidden = erased.filter(|&&i| i < a.len().min(b.len()) && a[i] != b[i]).count();
        // Narrow counters let the comparison run in wide vectors.
        let block = |(a, b): (&[T], &[T])| a.iter().zip(b).map(|(x, y)| u8::from(x != y)).sum();
        a.chunks(128).zip(b.chunks(128)).map(block).map(|n: u8| usize::from(n)).sum::<usize>()
            - hidden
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
