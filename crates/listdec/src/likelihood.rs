//! Maximum-likelihood decoding of binary codes from soft input.

use std::fmt;
use std::sync::Arc;

use avcodes::{Code, GaussianChannel, Message, Word};
use gf::{Field, Limits, Watch};
use itertools::Itertools;
use rand::Rng;

use crate::algorithms::successive::{SoftSuccessive, is_binary};
use crate::error::Error;
use crate::options::Options;
use crate::shared::meter::{Budget, Stop};
use crate::trial::Outcome;

/// Finds the likeliest codeword of a binary code from log-likelihood ratios, and proves it so.
///
/// The ratio of a position is ln(P(received | 0) / P(received | 1)): positive for 0, negative for 1,
/// and zero for an erasure. A common positive factor makes no difference.
///
/// ```
/// use avcodes::{Code, Gf, Grid, MonomialSet};
/// use listdec::{LikelihoodDecoder, Options};
///
/// let grid = Grid::first(Gf::<u8>::new(2)?, &[2, 2, 2])?;
/// let hamming = Code::new(grid, MonomialSet::total_degree(&[2, 2, 2], 1)?)?;
/// let decoder = LikelihoodDecoder::new(&hamming, Options::default())?;
///
/// // The signs are one error from 11110000, but three weak errors are likelier than a strong one.
/// let best = decoder.decode(&[-0.5, -0.25, -0.25, 3.0, 2.0, 1.5, 2.5, 1.0])?;
/// assert_eq!(best.codeword().symbols(), [0; 8]);
/// assert_eq!((best.distance(), best.penalty(), best.is_proved()), (3, 1.0, true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct LikelihoodDecoder<F: Field> {
    search: Arc<SoftSuccessive<F>>,
    limits: Limits,
    watch: Watch,
}

impl<F: Field> LikelihoodDecoder<F> {
    /// Prepares a decoder, with the limits and the watch of the options. It refuses a code that is
    /// not binary, or so long that finding any codeword would pass the limits.
    pub fn new(code: &Code<F>, options: impl Into<Options>) -> Result<Self, Error> {
        if !is_binary(code) {
            return Err(Error::NotBinary { field: code.field().to_string() });
        }
        let Options { limits, watch, .. } = options.into();
        let search = SoftSuccessive::new(code);
        limits.check("decoding a word", search.least_cost())?;
        Ok(Self { search: Arc::new(search), limits, watch })
    }

    /// This decoder under another watch. The two share all that has been prepared.
    #[must_use]
    pub fn with_watch(&self, watch: Watch) -> Self {
        Self { search: Arc::clone(&self.search), limits: self.limits, watch }
    }

    /// The code.
    pub fn code(&self) -> &Code<F> {
        self.search.code()
    }

    /// The likeliest codeword, or one of them if several tie. If the work limit ends the search, it
    /// is the best one found, and [`is_proved`](Likeliest::is_proved) says so.
    ///
    /// The proof is exact for the numbers as given, whatever their range. An infinite ratio counts
    /// as the largest finite one, and NaN is refused.
    pub fn decode(&self, ratios: &[f64]) -> Result<Likeliest<F::Elem>, Error> {
        let code = self.code();
        if ratios.len() != code.length() {
            return Err(Error::RatioCount { expected: code.length(), found: ratios.len() });
        }
        if let Some(position) = ratios.iter().position(|ratio| ratio.is_nan()) {
            return Err(Error::NotANumber { position });
        }

        let mut meter = Budget::new(self.limits, &self.watch).meter(false);
        let found = match self.search.likeliest(ratios, &mut meter) {
            Ok(found) => found,
            Err(Stop::Limit(limit)) => return Err(Error::Limit(*limit)),
            Err(_) => return Err(Error::Cancelled),
        };

        let codeword = Word::new(found.symbols);
        let error_positions =
            self.contradicted(&codeword, ratios).positions(|size| size > 0.0).collect();
        let penalty = self.contradicted(&codeword, ratios).sum();
        let message = code.message(&codeword)?;
        Ok(Likeliest { message, codeword, error_positions, penalty, is_proved: found.is_proved })
    }

    /// Sends a random codeword through the channel and decodes it. The outcome is one of three:
    ///
    /// - [`Outcome::Success`] if the answer is the sent codeword, proved or not;
    /// - [`Outcome::Wrong`] if it is another that is at least as likely. No decoder does better on
    ///   average than to fail on these words, so they bound the best word-error rate from below;
    /// - [`Outcome::OutOfReach`] if the work limit ended the search at a less likely one.
    pub fn trial<R: Rng + ?Sized>(
        &self,
        channel: &GaussianChannel,
        rng: &mut R,
    ) -> Result<Outcome, Error> {
        let code = self.code();
        let sent = code.encode(&code.random_message(rng))?;
        let ratios = channel.transmit(code.field(), &sent, rng)?;
        let best = self.decode(&ratios)?;
        if best.codeword == sent {
            Ok(Outcome::Success)
        } else if best.is_proved || best.penalty <= self.contradicted(&sent, &ratios).sum() {
            Ok(Outcome::Wrong)
        } else {
            Ok(Outcome::OutOfReach)
        }
    }

    /// For each position, the magnitude of the ratio if the codeword contradicts its sign, or else 0.
    fn contradicted(&self, codeword: &Word<F::Elem>, ratios: &[f64]) -> impl Iterator<Item = f64> {
        let one = self.code().field().one();
        codeword.symbols().iter().zip(ratios).map(move |(&symbol, &ratio)| {
            let against = if symbol == one { ratio } else { -ratio };
            if against > 0.0 { against } else { 0.0 }
        })
    }
}

impl<F: Field> fmt::Debug for LikelihoodDecoder<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "likelihood decoder for the {}", self.code())
    }
}

/// The answer of a [`LikelihoodDecoder`].
#[derive(Clone, Debug, PartialEq)]
pub struct Likeliest<T: Copy + Eq> {
    message: Message<T>,
    codeword: Word<T>,
    error_positions: Vec<usize>,
    penalty: f64,
    is_proved: bool,
}

impl<T: Copy + Eq> Likeliest<T> {
    /// Whether no codeword is likelier. If not, this is only the best found within the work limit.
    pub fn is_proved(&self) -> bool {
        self.is_proved
    }

    /// The message.
    pub fn message(&self) -> &Message<T> {
        &self.message
    }

    /// The codeword.
    pub fn codeword(&self) -> &Word<T> {
        &self.codeword
    }

    /// The positions where the codeword contradicts the sign of the ratio, ascending.
    pub fn error_positions(&self) -> &[usize] {
        &self.error_positions
    }

    /// The number of those positions.
    pub fn distance(&self) -> usize {
        self.error_positions.len()
    }

    /// The sum of the magnitudes of the ratios at those positions, rounded. The likelihood of a
    /// codeword is proportional to e^−penalty.
    pub fn penalty(&self) -> f64 {
        self.penalty
    }
}
