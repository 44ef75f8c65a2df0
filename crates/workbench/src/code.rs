//! A code that is built, on plain labels.

use std::fmt;

use avcodes::{Channel, Gf, Limits, Parameters};
use gf::Watch;

use crate::batch::map_rows;
use crate::error::Result;
use crate::field::Field;
use crate::naming::{Keys, Spec};
use crate::random::generator;
use crate::symbols::Symbols;
use crate::width::{by_width, dispatch, map_width};

/// The library's code with elements of the width `W`.
pub(crate) type TypedCode<W> = avcodes::Code<Gf<W>>;

/// A code whose field is chosen at run time, on the fastest arithmetic for that field. Clones share
/// their data.
#[derive(Clone)]
pub struct Code {
    spec: Spec,
    limits: Limits,
    typed: by_width!(TypedCode),
}

impl Spec {
    /// The code. The limits hold for encoding one word, and for the code's matrices and dual.
    pub fn build(&self, limits: Limits) -> Result<Code> {
        let typed = map_width!(self.field().typed(), |field| self.typed(field, limits)?);
        Ok(Code { spec: self.clone(), limits, typed })
    }
}

impl Code {
    /// The code that these keys name, under the default limits; see [`Spec::build`] for others.
    pub fn new(keys: &Keys) -> Result<Self> {
        Spec::new(keys)?.build(Limits::default())
    }

    pub(crate) fn typed(&self) -> &by_width!(TypedCode) {
        &self.typed
    }

    /// The description, which has the keys, the monomials and the text of the code file.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// The limits that the code was built under.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// The field of the symbols.
    pub fn field(&self) -> &Field {
        self.spec.field()
    }

    /// Length, dimension and designed distance, and the radii that follow from them.
    pub fn parameters(&self) -> &Parameters {
        dispatch!(&self.typed, |code| code.parameters())
    }

    /// The length, n.
    pub fn length(&self) -> usize {
        dispatch!(&self.typed, |code| code.length())
    }

    /// The dimension, k.
    pub fn dimension(&self) -> usize {
        dispatch!(&self.typed, |code| code.dimension())
    }

    /// A lower bound on the minimum distance.
    pub fn designed_distance(&self) -> usize {
        dispatch!(&self.typed, |code| code.designed_distance())
    }

    /// For a systematic code, the ascending positions at which a codeword holds its message.
    pub fn information_set(&self) -> Option<&[usize]> {
        dispatch!(&self.typed, |code| code.information_set())
    }

    /// The labels of the points on each axis.
    pub fn axes(&self) -> Vec<Symbols> {
        dispatch!(&self.typed, |code| {
            let points = |axis| Symbols::from(code.grid().axis(axis).points().to_vec());
            (0..code.grid().variables()).map(points).collect()
        })
    }

    /// The dual code.
    pub fn dual(&self) -> Result<Self> {
        self.spec.dual()?.build(self.limits)
    }

    /// The codeword of a message.
    pub fn encode(&self, message: &Symbols) -> Result<Symbols> {
        let message = self.spec.basis().read(message)?;
        let codeword = dispatch!(&self.typed, |code| {
            Symbols::of(code.encode(&message.typed_message(code.field())?)?)
        });
        Ok(self.spec.basis().write(codeword))
    }

    /// The codeword of each message, on all cores. The `watch` counts messages.
    pub fn encode_many(&self, messages: &[Symbols], watch: &Watch) -> Result<Vec<Symbols>> {
        map_rows(messages.len(), watch, |index| self.encode(&messages[index]))
    }

    /// The message of a codeword, or an error if the word is none.
    pub fn message(&self, codeword: &Symbols) -> Result<Symbols> {
        let codeword = self.spec.basis().read(codeword)?;
        let message = dispatch!(&self.typed, |code| {
            code.message(&*codeword.typed(code.field())?)?.into_symbols().into()
        });
        Ok(self.spec.basis().write(message))
    }

    /// Whether `word` is a codeword. A word of another length or field is not.
    pub fn contains(&self, word: &Symbols) -> bool {
        self.message(word).is_ok()
    }

    /// The n − k checks of the parity-check matrix on `word`.
    pub fn syndrome(&self, word: &Symbols) -> Result<Symbols> {
        let word = self.spec.basis().read(word)?;
        dispatch!(&self.typed, |code| Ok(code.syndrome(&*word.typed(code.field())?)?.into()))
    }

    /// A uniformly random message, the one with this `index` under this `seed`.
    pub fn random_message(&self, seed: u64, index: u64) -> Symbols {
        // The last number keeps this stream apart from the channel's under the same seed.
        let rng = &mut generator([seed, index, 0, u64::MAX]);
        dispatch!(&self.typed, |code| code.random_message(rng).into_symbols().into())
    }

    /// What arrives when `word` is sent through the channel. The damage depends only on the `seed`
    /// and on the word's `index` in its batch.
    pub fn transmit(
        &self,
        channel: &Channel,
        word: &Symbols,
        seed: u64,
        index: u64,
    ) -> Result<Symbols> {
        let rng = &mut generator([seed, index, 0, 0]);
        dispatch!(&self.typed, |code| {
            let word = word.typed(code.field())?;
            code.check_word(&word)?;
            Ok(Symbols::of(channel.transmit(code.field(), &word, rng)?))
        })
    }

    /// What arrives of each word, on all cores. The `watch` counts words.
    pub fn transmit_many(
        &self,
        channel: &Channel,
        words: &[Symbols],
        seed: u64,
        watch: &Watch,
    ) -> Result<Vec<Symbols>> {
        map_rows(words.len(), watch, |index| {
            self.transmit(channel, &words[index], seed, index as u64)
        })
    }
}

/// Writes `[512, 24, 392] code on 64×8 over GF(64)`.
impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        dispatch!(&self.typed, |code| fmt::Display::fmt(code, f))
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
