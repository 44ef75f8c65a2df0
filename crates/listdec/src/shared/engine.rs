//! What every algorithm offers to the decoder.

use avcodes::Word;
use gf::{Field, LimitError, Limits};

use super::guarantee::Guarantee;
use super::meter::{Budget, Stop};
use super::words::within;

/// Codewords, among which are all codewords within the radius.
pub(crate) type Listing<F> = Result<Vec<Vec<<F as Field>::Elem>>, Stop>;

/// Whether an engine will decode, or only say what it would guarantee.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Decoding,
    Calculating,
}

/// An algorithm for one code. Making it is cheap: what is heavy is built on first use.
pub(crate) trait Engine<F: Field>: Send + Sync {
    fn guarantee(&self) -> Guarantee;

    /// Refuses if the guarantee cannot be kept within the limits.
    fn check(&self, limits: Limits) -> Result<(), LimitError> {
        limits.check("decoding a word", self.guarantee().cost)
    }

    /// `word` holds elements even where it is erased, and `radius` is at most its other positions.
    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F>;

    /// Codewords among which are all the nearest ones, or none if there is none within the radius. A
    /// search overrides this to shrink its radius as it goes, and may also look beyond the radius.
    fn nearest(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        Ok(within(word, radius, self.list(word, radius, budget)?))
    }
}
