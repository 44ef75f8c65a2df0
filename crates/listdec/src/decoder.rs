//! The prepared decoder. Whatever an algorithm proposes is checked here: a word is listed only once
//! its message is recovered and its distance measured.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use avcodes::{Code, Message, Word};
use gf::{Field, Limits, Watch};

use crate::choice::engine;
use crate::error::Error;
use crate::method::Method;
use crate::options::{Options, Products};
use crate::shared::engine::{Engine, Purpose};
use crate::shared::guarantee::Guarantee;
use crate::shared::meter::{Budget, Stop};
use crate::shared::search::least;
use crate::shared::words::{compare, known};

/// A listed codeword.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate<T: Copy + Eq> {
    message: Message<T>,
    codeword: Word<T>,
    distance: usize,
}

impl<T: Copy + Eq> Candidate<T> {
    /// The message; [`Code::polynomial`] turns it into a polynomial.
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
}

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
        let by_distance = self.code.designed_distance().checked_sub(erasures.saturating_add(1));
        let unique = !matches!(self.method, Method::Subfield | Method::Multivariate);
        let as_errors = self.guaranteed_radius().and_then(|radius| radius.checked_sub(erasures));
        as_errors.max(by_distance.filter(|_| unique).map(|spare| spare / 2))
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
        let proposed = self.engine.list(&clean, radius.min(known(word)), self.budget());
        let proposed = proposed.map_err(|stop| self.refusal(stop, radius))?;
        let candidate = |symbols| {
            let codeword = Word::new(symbols);
            let distance = Some(word.distance(&codeword)).filter(|&distance| distance <= radius)?;
            Some(Candidate { message: self.code.message(&codeword).ok()?, codeword, distance })
        };
        let mut list: Vec<_> = proposed.into_iter().filter_map(candidate).collect();
        list.sort_unstable_by(|a, b| {
            let by_message = || compare(self.code.field(), &a.message, &b.message);
            a.distance.cmp(&b.distance).then_with(by_message)
        });
        list.dedup_by(|a, b| a.message == b.message);
        Ok(list)
    }

    /// A radius of at most `radius` at which the list of this word is complete; `None` if there is
    /// none. It is the largest that a bisection finds with a thousandth of the work limit a step.
    pub fn reach(&self, word: &Word<F::Elem>, radius: usize) -> Result<Option<usize>, Error> {
        let (clean, guarantee) = (self.cleaned(word)?, self.engine.guarantee());
        let budget = self.budget().at_most(self.limits.work() / 1000.0);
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

    fn refusal(&self, stop: Stop, radius: usize) -> Error {
        let limit = match stop {
            Stop::Cancelled => return Error::Cancelled,
            Stop::Unproved => None,
            Stop::Limit(limit) => Some(limit),
        };
        Error::OutOfReach { method: self.method, radius, limit }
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
