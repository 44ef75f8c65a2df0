//! Soft input for binary codes: the likeliest codeword from log-likelihood ratios.

use std::fmt;

use avcodes::{GaussianChannel, Gf};
use gf::Watch;
use listdec::{Method, Options};

use crate::batch::map_rows;
use crate::code::Code;
use crate::error::{Error, Result};
use crate::random::generator;
use crate::settings::Settings;
use crate::symbols::Symbols;
use crate::width::ByWidth;

/// Finds the likeliest codeword of a binary code, and proves it so within the work limit.
///
/// A word is a log-likelihood ratio for each position: positive for 0, negative for 1, and zero for
/// an erasure. An infinite ratio counts as the largest finite one, and NaN is refused.
///
/// ```
/// use workbench::{Code, Keys, LikelihoodDecoder, Settings};
///
/// let keys = Keys::new().with("field", 2)?.with("sizes", [2; 7])?.with("degree", 2)?;
/// let code = Code::new(&keys)?;
/// let message = code.random_message(1, 0);
/// let ratios = code.transmit_soft(&code.gaussian_channel(3.0)?, &code.encode(&message)?, 1, 0)?;
///
/// let best = LikelihoodDecoder::new(&code, &Settings::default())?.decode(&ratios)?;
/// assert!(best.is_proved() && best.message() == &message);
/// # Ok::<(), workbench::Error>(())
/// ```
pub struct LikelihoodDecoder {
    code: Code,
    typed: listdec::LikelihoodDecoder<Gf<u8>>,
}

impl LikelihoodDecoder {
    /// Prepares a decoder, with the limits and the watch of the settings.
    pub fn new(code: &Code, settings: &Settings) -> Result<Self> {
        let options = Options::default().with_limits(settings.limits());
        let options = options.with_watch(settings.watch.clone());
        let typed = listdec::LikelihoodDecoder::new(code.binary()?, options)?;
        Ok(Self { code: code.clone(), typed })
    }

    /// Like [`new`](Self::new), for a method that was named: `successive`, or `auto`, which stands for
    /// it. The others take no soft input, and are refused.
    pub fn with_method(code: &Code, method: Method, settings: &Settings) -> Result<Self> {
        if !matches!(method, Method::Auto | Method::Successive) {
            return Err(Error::request(format!(
                "the {method} decoder takes no soft input; use --decoder successive"
            )));
        }
        Self::new(code, settings)
    }

    /// This decoder under another watch. The two share all that is prepared.
    #[must_use]
    pub fn with_watch(&self, watch: Watch) -> Self {
        Self { code: self.code.clone(), typed: self.typed.with_watch(watch) }
    }

    /// The code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    pub(crate) fn typed(&self) -> &listdec::LikelihoodDecoder<Gf<u8>> {
        &self.typed
    }

    /// The likeliest codeword, or one of them if several tie. If the work limit ends the search, it
    /// is the best one found, and is marked as unproved.
    pub fn decode(&self, ratios: &[f64]) -> Result<Likeliest> {
        let best = self.typed.decode(ratios)?;
        Ok(Likeliest {
            message: best.message().symbols().to_vec().into(),
            codeword: Symbols::of(best.codeword().clone()),
            error_positions: best.error_positions().to_vec(),
            penalty: best.penalty(),
            is_proved: best.is_proved(),
        })
    }

    /// The answer for each word, on all cores. The `watch` counts words, and takes the place of the
    /// decoder's own.
    pub fn decode_many(&self, words: &[Vec<f64>], watch: &Watch) -> Result<Vec<Likeliest>> {
        let decoder = self.with_watch(watch.silent());
        map_rows(words.len(), watch, |index| decoder.decode(&words[index]))
    }
}

impl fmt::Debug for LikelihoodDecoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "likelihood decoder for the {}", self.code)
    }
}

/// The answer of a [`LikelihoodDecoder`].
#[derive(Clone, Debug, PartialEq)]
pub struct Likeliest {
    message: Symbols,
    codeword: Symbols,
    error_positions: Vec<usize>,
    penalty: f64,
    is_proved: bool,
}

impl Likeliest {
    /// Whether no codeword is likelier. If not, this is only the best found within the work limit.
    pub fn is_proved(&self) -> bool {
        self.is_proved
    }

    /// The message.
    pub fn message(&self) -> &Symbols {
        &self.message
    }

    /// The codeword.
    pub fn codeword(&self) -> &Symbols {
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

impl Code {
    /// The Gaussian channel with Eb/N0 at `decibels` for the rate of this code, which must be binary.
    pub fn gaussian_channel(&self, decibels: f64) -> Result<GaussianChannel> {
        Ok(GaussianChannel::new(decibels, self.binary()?.parameters().rate())?)
    }

    /// The log-likelihood ratios that arrive when `word` is sent through the channel. The noise
    /// depends only on the `seed` and the word's `index`, on every machine.
    pub fn transmit_soft(
        &self,
        channel: &GaussianChannel,
        word: &Symbols,
        seed: u64,
        index: u64,
    ) -> Result<Vec<f64>> {
        let code = self.binary()?;
        let word = word.typed(code.field())?;
        code.check_word(&word)?;
        Ok(channel.transmit(code.field(), &word, &mut generator([seed, index, 0, 0]))?)
    }

    fn binary(&self) -> Result<&avcodes::Code<Gf<u8>>> {
        match self.typed() {
            ByWidth::U8(code) if self.field().order() == 2 => Ok(code),
            _ => Err(Error::request(format!(
                "soft input and Eb/N0 are for binary codes; this one is over {}",
                self.field()
            ))),
        }
    }
}
