//! The prepared decoder. Whatever an algorithm proposes is checked here: a word is listed only once
//! its message is recovered and its distance measured.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use avcodes::{Code, Word};
use gf::{Field, Limits, Watch};

use crate::candidate::Candidate;
use crate::choice::engine;
use crate::error::Error;
use crate::method::Method;
use crate::options::{Options, Products};
use crate::shared::engine::{Engine, Purpose};
use crate::shared::guarantee::Guarantee;
use crate::shared::meter::Budget;
use crate::shared::search::least;
use crate::shared::widening::{self, Shortfall};
use crate::shared::words::{closest, compare, known};

/// The share of the work limit that [`Decoder::reach`] gives each radius that it tries.
const REACH_SHARE: f64 = 1e-3;

/// A decoder that is prepared once and then decodes any number of words, from any thread.
pub struct Decoder<F: Field> {
    code: Code<F>,
    method: Method,
    limits: Limits,
    watch: Watch,
    engine: Arc<dyn Engine<F>>,
}

impl<F: Field> Decoder<F> {
    /// Prepares a decoder from a [`Method`] or [`Options`]. It refuses at once if keeping the
    /// guarantee would pass the limits.
    pub fn new(code: &Code<F>, options: impl Into<Options>) -> Result<Self, Error> {
        let options = options.into();
        if options.products != Products::All {
            return Err(Error::PurePowers);
        }
        let engine = engine(code, &options, Purpose::Decoding)?;
        engine.check(options.limits)?;
        let Options { method, limits, watch, .. } = options;
        Ok(Self { code: code.clone(), method, limits, watch, engine: engine.into() })
    }

    /// This decoder under another watch. The two share all that has been prepared, so a call that may
    /// be cancelled can have a watch of its own.
    #[must_use]
    pub fn with_watch(&self, watch: Watch) -> Self {
        Self { code: self.code.clone(), watch, engine: Arc::clone(&self.engine), ..*self }
    }

    /// The code.
    pub fn code(&self) -> &Code<F> {
        &self.code
    }

    /// The method.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The radius at which no word is out of reach; see [`Guarantee::radius`].
    pub fn guaranteed_radius(&self) -> Option<usize> {
        self.engine.guarantee().radius
    }

    /// The radius at which no word with this many erasures is out of reach.
    pub fn guaranteed_radius_with_erasures(&self, erasures: usize) -> Option<usize> {
        let as_errors = self.guaranteed_radius().and_then(|radius| radius.checked_sub(erasures));
        if !self.method.reaches_the_distance() {
            return as_errors;
        }
        let spare = self.code.designed_distance().checked_sub(erasures.saturating_add(1));
        as_errors.max(spare.map(|spare| spare / 2))
    }

    /// Every codeword within `radius` of `word`, nearest first and then by message. Erased positions
    /// do not count. Beyond the guaranteed radius the answer may be [`Error::OutOfReach`].
    pub fn decode(
        &self,
        word: &Word<F::Elem>,
        radius: usize,
    ) -> Result<Vec<Candidate<F::Elem>>, Error> {
        let clean = self.cleaned(word)?;
        self.watch.check()?;
        match self.engine.list(&clean, radius.min(known(word)), self.budget()) {
            Ok(proposed) => Ok(self.checked(word, radius, proposed)),
            Err(stop) => {
                Err(Error::OutOfReach { method: self.method, radius, limit: stop.into_limit()? })
            }
        }
    }

    /// The codewords that are nearest to `word`, by message. There is at least one, and it is proved
    /// that none is nearer and that no other is as near. If they lie beyond the guaranteed radius, the
    /// answer may be [`Error::NearestOutOfReach`], with the radius that is known to be empty.
    ///
    /// ```
    /// use avcodes::{Code, Gf, Word};
    /// use listdec::{Decoder, Method};
    ///
    /// let lines = Code::reed_solomon(Gf::<u8>::new(7)?, vec![0, 1, 2, 3, 4, 5], 2)?;
    /// let nearest = Decoder::new(&lines, Method::Auto)?.nearest(&Word::new(vec![0, 1, 2, 6, 6, 6]))?;
    /// assert_eq!((nearest.len(), nearest[0].distance()), (2, 3));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn nearest(&self, word: &Word<F::Elem>) -> Result<Vec<Candidate<F::Elem>>, Error> {
        let clean = self.cleaned(word)?;
        self.watch.check()?;
        let distance = self.code.designed_distance();
        let sure = self.guaranteed_radius_with_erasures(word.erasures().len());
        match widening::nearest(&*self.engine, &clean, distance, sure, self.budget()) {
            Ok(proposed) => Ok(self.checked(word, known(word), closest(word, proposed))),
            Err(Shortfall { empty_radius, stop }) => Err(Error::NearestOutOfReach {
                method: self.method,
                empty_radius,
                limit: stop.into_limit()?,
            }),
        }
    }

    /// A radius of at most `radius` at which the list of this word is complete; `None` if there is
    /// none. It is the largest that a bisection finds with a thousandth of the work limit a step.
    pub fn reach(&self, word: &Word<F::Elem>, radius: usize) -> Result<Option<usize>, Error> {
        let clean = self.cleaned(word)?;
        let guarantee = self.engine.guarantee();
        let budget = self.budget().at_most(self.limits.work() * REACH_SHARE);
        let fails = |radius: u64| {
            let radius = radius as usize;
            !guarantee.covers(word, radius) && self.engine.list(&clean, radius, budget).is_err()
        };
        let first_failure = least(0..radius.min(known(word)) as u64 + 1, fails) as usize;
        self.watch.check()?;
        Ok(first_failure.checked_sub(1))
    }

    fn budget(&self) -> Budget<'_> {
        Budget::new(self.limits, &self.watch)
    }

    /// The `proposed` codewords that lie within the radius, each once, in the order of a list.
    fn checked(
        &self,
        word: &Word<F::Elem>,
        radius: usize,
        proposed: Vec<Vec<F::Elem>>,
    ) -> Vec<Candidate<F::Elem>> {
        let mut list = Vec::with_capacity(proposed.len());
        for codeword in proposed.into_iter().map(Word::new) {
            let distance = word.distance(&codeword);
            if distance > radius {
                continue;
            }
            let message = self.code.message(&codeword);
            debug_assert!(message.is_ok(), "the {self:?} proposed a word that is no codeword");
            if let Ok(message) = message {
                list.push(Candidate::new(message, codeword, distance));
            }
        }
        list.sort_unstable_by(|a, b| {
            let by_message = || compare(self.code.field(), a.message(), b.message());
            a.distance().cmp(&b.distance()).then_with(by_message)
        });
        list.dedup_by(|a, b| a.message() == b.message());
        list
    }

    /// The word, once it is checked, with zeros where it is erased.
    fn cleaned<'a>(&self, word: &'a Word<F::Elem>) -> Result<Cow<'a, Word<F::Elem>>, Error> {
        self.code.check_word(word)?;
        let mut clean = Cow::Borrowed(word);
        for &position in word.erasures() {
            clean.to_mut().symbols_mut()[position] = self.code.field().zero();
        }
        Ok(clean)
    }
}

impl<F: Field> fmt::Debug for Decoder<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} decoder for the {}", self.method, self.code)
    }
}

/// Decodes one word with [`Method::Auto`].
///
/// ```
/// use avcodes::{Code, Gf, Word};
///
/// let lines = Code::reed_solomon(Gf::<u8>::new(7)?, vec![0, 1, 2, 3, 4, 5], 2)?;
/// let list = listdec::decode(&lines, &Word::new(vec![0, 1, 2, 6, 6, 6]), 3)?;
/// assert_eq!(list.len(), 2);
/// assert_eq!(lines.polynomial(list[0].message())?.to_string(), "X");
/// assert_eq!(lines.polynomial(list[1].message())?.to_string(), "6");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn decode<F: Field>(
    code: &Code<F>,
    word: &Word<F::Elem>,
    radius: usize,
) -> Result<Vec<Candidate<F::Elem>>, Error> {
    Decoder::new(code, Method::Auto)?.decode(word, radius)
}

/// What a decoder would guarantee, even one whose multiplicity is too costly to prepare.
pub fn guarantee<F: Field>(
    code: &Code<F>,
    options: impl Into<Options>,
) -> Result<Guarantee, Error> {
    Ok(engine(code, &options.into(), Purpose::Calculating)?.guarantee())
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::*;
    use crate::algorithms::gmd::Gmd;
    use crate::shared::staircase::Staircase;

    #[test]
    #[should_panic = "proposed a word that is no codeword"]
    fn a_debug_build_names_a_proposal_that_is_no_codeword() {
        let code = Code::joyner();
        let mut word = Word::new(vec![0; code.length()]);
        word.symbols_mut()[0] = 1;
        // Put together by hand, since `new` would have every algorithm compiled for this one test.
        let engine = Arc::new(Gmd::new(code.grid(), Staircase::of(code.monomials())));
        let Options { method, limits, watch, .. } = Method::Gmd.into();
        let decoder = Decoder { code, method, limits, watch, engine };
        decoder.checked(&word, 0, vec![word.symbols().to_vec()]);
    }
}
