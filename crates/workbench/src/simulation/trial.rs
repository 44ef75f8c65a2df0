//! A decoder together with the kind of channel that it is tried on.

use avcodes::Channel;
use itertools::Itertools;
use listdec::{Method, Outcome};

use super::noise::{Noise, count};
use super::point::Experiment;
use crate::code::Code;
use crate::decoder::Decoder;
use crate::error::{Error, Result};
use crate::likelihood::LikelihoodDecoder;
use crate::random::generator;
use crate::settings::Settings;
use crate::symbols::Symbols;
use crate::width::dispatch;

/// Gives the outcome of the trial with a number.
pub(super) type Trials<'a> = Box<dyn Fn(u64) -> Result<Outcome> + Sync + 'a>;

/// A decoder for what a kind of channel delivers.
#[derive(Debug)]
pub(super) enum Receiver {
    Hard(Decoder),
    Soft(LikelihoodDecoder),
}

impl Receiver {
    /// One for each distinct decoder among the `methods`.
    pub(super) fn all(
        code: &Code,
        noise: Noise,
        methods: &[Method],
        settings: &Settings,
    ) -> Result<Vec<Self>> {
        let prepare = |&method: &Method| match noise {
            Noise::Gaussian => {
                LikelihoodDecoder::with_method(code, method, settings).map(Self::Soft)
            }
            _ => Decoder::new(code, method, settings).map(Self::Hard),
        };
        let receivers: Vec<Self> = methods.iter().unique().map(prepare).try_collect()?;
        // For soft input two names stand for one decoder.
        Ok(receivers.into_iter().unique_by(Self::method).collect())
    }

    pub(super) fn method(&self) -> Method {
        match self {
            Self::Hard(decoder) => decoder.method(),
            Self::Soft(_) => Method::Successive,
        }
    }

    /// The errors that no word with these erasures is out of reach at.
    pub(super) fn guaranteed_radius(&self, erasures: usize) -> Option<usize> {
        match self {
            Self::Hard(decoder) => decoder.guaranteed_radius_with_erasures(erasures),
            Self::Soft(_) => None,
        }
    }

    /// The trials of an experiment. Each has a generator of its own.
    pub(super) fn trials(&self, experiment: &Experiment) -> Result<Trials<'_>> {
        let Experiment { noise, level, erasures, radius, seed, .. } = *experiment;
        let rng = move |number| generator([seed, number, level.to_bits(), erasures as u64]);
        match self {
            Self::Hard(decoder) => {
                let channel = hard_channel(noise, level)?.with_erasures(erasures);
                Ok(Box::new(move |number| {
                    let rng = &mut rng(number);
                    Ok(dispatch!(decoder.typed(), |decoder| decoder.trial(&channel, radius, rng))?)
                }))
            }
            Self::Soft(decoder) => {
                let channel = decoder.code().gaussian_channel(level)?.with_erasures(erasures);
                Ok(Box::new(move |number| Ok(decoder.typed().trial(&channel, &mut rng(number))?)))
            }
        }
    }
}

/// Refuses a channel that does not fit the words of the code.
pub(super) fn check_channel(code: &Code, noise: Noise, level: f64, erasures: usize) -> Result<()> {
    let word = Symbols::from(vec![0u8; code.length()]);
    if noise == Noise::Gaussian {
        let channel = code.gaussian_channel(level)?.with_erasures(erasures);
        code.transmit_soft(&channel, &word, 0, 0).map(drop)
    } else {
        code.transmit(&hard_channel(noise, level)?.with_erasures(erasures), &word, 0, 0).map(drop)
    }
}

fn hard_channel(noise: Noise, level: f64) -> Result<Channel> {
    match noise {
        Noise::Errors => Ok(Channel::errors(count(level)?)),
        Noise::Burst => Ok(Channel::burst(count(level)?)),
        Noise::Probability => Ok(Channel::symmetric(level)?),
        Noise::Gaussian => Err(Error::request("the Gaussian channel delivers no symbols")),
    }
}
