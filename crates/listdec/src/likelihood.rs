//! Maximum-likelihood decoding of binary codes from soft input.

use std::fmt;
use std::sync::Arc;

use avcodes::{Code, GaussianChannel, Message, Word};
use gf::{Field, Limits, Watch};
use rand::Rng;

use crate::algorithms::successive::{SoftSuccessive, is_binary};
use crate::error::Error;
use crate::options::Options;
use crate::shared::meter::{Budget, Stop};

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

    /// This decoder with another limit on the work for one word, though never less than it takes to
    /// find a first codeword.
    #[must_use]
    pub fn with_work(&self, work: f64) -> Self {
        let limits = self.limits.with_work(work.max(self.search.least_cost().work()));
        Self { limits, ..self.with_watch(self.watch.clone()) }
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

        let mut distance = 0;
        let mut penalty = 0.0;
        for (&symbol, &ratio) in found.symbols.iter().zip(ratios) {
            let against = if symbol == code.field().one() { ratio } else { -ratio };
            distance += usize::from(against > 0.0);
            penalty += if against > 0.0 { against } else { 0.0 };
        }
        let codeword = Word::new(found.symbols);
        let message = code.message(&codeword)?;
        Ok(Likeliest { message, codeword, distance, penalty, is_proved: found.is_proved })
    }

    /// Sends a random codeword through the channel and decodes it.
    pub fn trial<R: Rng + ?Sized>(
        &self,
        channel: &GaussianChannel,
        rng: &mut R,
    ) -> Result<SoftOutcome, Error> {
        let code = self.code();
        let sent = code.encode(&code.random_message(rng))?;
        let best = self.decode(&channel.transmit(code.field(), &sent, rng)?)?;
        let is_right = best.codeword.symbols() == sent.symbols();
        Ok(SoftOutcome { is_right, is_proved: best.is_proved })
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
    distance: usize,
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

    /// The number of positions where the codeword contradicts the sign of the ratio.
    pub fn distance(&self) -> usize {
        self.distance
    }

    /// The sum of the magnitudes of the ratios at those positions, rounded. The likelihood of a
    /// codeword is proportional to e^−penalty.
    pub fn penalty(&self) -> f64 {
        self.penalty
    }
}

/// How the answer of a [trial](LikelihoodDecoder::trial) compares with what was sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SoftOutcome {
    is_right: bool,
    is_proved: bool,
}

impl SoftOutcome {
    /// Whether the answer is the sent codeword.
    pub fn is_right(self) -> bool {
        self.is_right
    }

    /// Whether the answer is proved the likeliest. If such a one is wrong, the channel is to blame.
    pub fn is_proved(self) -> bool {
        self.is_proved
    }
}
