//! A prepared decoder, on plain labels.

use std::fmt;

use avcodes::{Gf, Word, ball_volume};
use gf::Watch;
use listdec::{Method, Options};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::answer::{Answer, Candidate, Radius, Shortfall};
use crate::batch::map_rows;
use crate::code::Code;
use crate::error::{Error, Result};
use crate::settings::Settings;
use crate::symbols::Symbols;
use crate::width::{Label, by_width, dispatch, map_width};

/// The mean size of a list is worked out up to this length; it takes quadratic time.
const LONGEST_BALL: usize = 1 << 14;

/// The library's decoder with elements of the width `W`.
pub(crate) type TypedDecoder<W> = listdec::Decoder<Gf<W>>;

/// A decoder that is prepared once and then decodes any number of words, from any thread.
pub struct Decoder {
    code: Code,
    typed: by_width!(TypedDecoder),
}

impl Decoder {
    /// Prepares a decoder. It refuses at once if keeping the guarantee would pass the limits.
    pub fn new(code: &Code, method: Method, settings: &Settings) -> Result<Self> {
        Self::with_options(code, settings.options(method, code.spec().sizes().len())?)
    }

    /// Like [`new`](Self::new), from the library's own options.
    pub fn with_options(code: &Code, options: Options) -> Result<Self> {
        let typed = map_width!(code.typed(), |code| listdec::Decoder::new(code, options)?);
        Ok(Self { code: code.clone(), typed })
    }

    /// This decoder under another watch. The two share all that is prepared.
    #[must_use]
    pub fn with_watch(&self, watch: Watch) -> Self {
        let typed = map_width!(&self.typed, |decoder| decoder.with_watch(watch));
        Self { code: self.code.clone(), typed }
    }

    pub(crate) fn typed(&self) -> &by_width!(TypedDecoder) {
        &self.typed
    }

    /// The code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The method.
    pub fn method(&self) -> Method {
        dispatch!(&self.typed, |decoder| decoder.method())
    }

    /// The radius at which no word is out of reach, if there is one.
    pub fn guaranteed_radius(&self) -> Option<usize> {
        dispatch!(&self.typed, |decoder| decoder.guaranteed_radius())
    }

    /// The radius at which no word with this many erasures is out of reach.
    pub fn guaranteed_radius_with_erasures(&self, erasures: usize) -> Option<usize> {
        dispatch!(&self.typed, |decoder| decoder.guaranteed_radius_with_erasures(erasures))
    }

    /// What [`Radius::Guaranteed`] stands for on a word with this many erasures. Where they leave
    /// no guarantee it is 0.
    pub fn default_radius(&self, erasures: usize) -> Result<usize> {
        let Some(without_erasures) = self.guaranteed_radius() else {
            return Err(Error::request(format!(
                "the {} decoder guarantees no radius on this code; try --decoder auto",
                self.method()
            )));
        };
        if erasures == 0 {
            return Ok(without_erasures);
        }
        Ok(self.guaranteed_radius_with_erasures(erasures).unwrap_or(0))
    }

    /// Every codeword within the radius of `word`, or that this is out of reach.
    pub fn decode(&self, word: &Symbols, radius: Radius) -> Result<Answer> {
        let radius = match radius {
            Radius::Guaranteed => Some(self.default_radius(word.erasures().len())?),
            Radius::Within(radius) => Some(radius),
            Radius::Nearest => None,
        };
        let basis = self.code.spec().basis();
        let word = basis.read(word)?;
        let answer = dispatch!(&self.typed, |decoder| {
            let word = word.typed(decoder.code().field())?;
            match radius {
                Some(radius) => within(decoder, &word, radius),
                None => nearest(decoder, &word),
            }
        });
        Ok(answer?.written_in(basis))
    }

    /// The answer for each word, on all cores. The `watch` counts words, and takes the place of the
    /// decoder's own.
    pub fn decode_many(
        &self,
        words: &[Symbols],
        radius: Radius,
        watch: &Watch,
    ) -> Result<Vec<Answer>> {
        let decoder = self.with_watch(watch.silent());
        map_rows(words.len(), watch, |index| decoder.decode(&words[index], radius))
    }

    /// A radius of at most `radius` at which the list of this word is complete; `None` if there is
    /// none. It is the largest that a bisection finds with a thousandth of the work limit a step.
    pub fn reach(&self, word: &Symbols, radius: usize) -> Result<Option<usize>> {
        let word = self.code.spec().basis().read(word)?;
        dispatch!(&self.typed, |decoder| {
            Ok(decoder.reach(&*word.typed(decoder.code().field())?, radius)?)
        })
    }
}

fn within<W: Label>(decoder: &TypedDecoder<W>, word: &Word<W>, radius: usize) -> Result<Answer> {
    match decoder.decode(word, radius) {
        Ok(list) => Ok(complete(radius, list)),
        Err(error) => out_of_reach(error),
    }
}

fn nearest<W: Label>(decoder: &TypedDecoder<W>, word: &Word<W>) -> Result<Answer> {
    match decoder.nearest(word) {
        Ok(list) => Ok(complete(list.first().map_or(0, listdec::Candidate::distance), list)),
        Err(error) => out_of_reach(error),
    }
}

fn complete<W: Label>(radius: usize, list: Vec<listdec::Candidate<W>>) -> Answer {
    Answer::Complete { radius, list: list.into_iter().map(Candidate::of).collect() }
}

/// A valid word that cannot be listed has an answer. Any other error stays one.
fn out_of_reach(error: listdec::Error) -> Result<Answer> {
    let cause = error.to_string();
    let (radius, empty_radius, limit) = match error {
        listdec::Error::OutOfReach { radius, limit, .. } => (radius, None, limit),
        listdec::Error::NearestOutOfReach { empty_radius, limit, .. } => {
            (empty_radius.map_or(0, |empty| empty + 1), empty_radius, limit)
        }
        other => return Err(other.into()),
    };
    Ok(Answer::OutOfReach(Shortfall { radius, empty_radius, limit, cause }))
}

impl Code {
    /// The mean number of codewords within `radius` of a word of pure noise with this many
    /// erasures; `None` for a code too long to work that out.
    pub fn mean_list_size(&self, radius: usize, erasures: usize) -> Option<f64> {
        if self.length() > LONGEST_BALL {
            return None;
        }
        let known = self.length().checked_sub(erasures)?;
        let order = BigUint::from(self.field().order());
        let near_pairs = ball_volume(&order, known, radius) * order.pow(self.dimension() as u32);
        let words = BigInt::from(order.pow(known as u32));
        BigRational::new_raw(near_pairs.into(), words).to_f64()
    }
}

impl fmt::Debug for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} decoder for the {}", self.method(), self.code)
    }
}
