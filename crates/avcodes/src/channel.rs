//! Channels: the ways in which a word is damaged on its way.

use gf::Field;
use rand::seq::index::sample;
use rand::{Rng, RngExt};

use crate::error::Error;
use crate::word::{Word, check_symbols};

/// A source of errors and erasures. An error replaces a symbol by any other with equal chance.
///
/// ```
/// use avcodes::{Channel, Gf, Word};
/// use rand::SeedableRng;
///
/// let (field, sent) = (Gf::<u8>::new(7)?, Word::new(vec![0; 20]));
/// let mut rng = rand::rngs::StdRng::seed_from_u64(1);
/// let received = Channel::errors(5).with_erasures(2).transmit(&field, &sent, &mut rng)?;
/// assert_eq!((received.distance(&sent), received.erasures().len()), (5, 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Channel {
    noise: Noise,
    erasures: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Noise {
    Scattered(usize),
    Burst(usize),
    Symmetric(f64),
}

impl Channel {
    /// Exactly `count` errors, at random positions.
    pub fn errors(count: usize) -> Self {
        Self { noise: Noise::Scattered(count), erasures: 0 }
    }

    /// Errors at `length` consecutive positions, from a random start.
    pub fn burst(length: usize) -> Self {
        Self { noise: Noise::Burst(length), erasures: 0 }
    }

    /// The q-ary symmetric channel: each symbol is wrong with this probability.
    pub fn symmetric(probability: f64) -> Result<Self, Error> {
        if !(0.0..=1.0).contains(&probability) {
            return Err(Error::Probability { probability });
        }
        Ok(Self { noise: Noise::Symmetric(probability), erasures: 0 })
    }

    /// This channel with `count` erasures as well. They never hide one of a fixed number of errors.
    #[must_use]
    pub fn with_erasures(self, count: usize) -> Self {
        Self { erasures: count, ..self }
    }

    /// What arrives when `word` is sent. Positions that it erases already stay so, and are skipped.
    pub fn transmit<F: Field, R: Rng + ?Sized>(
        &self,
        field: &F,
        word: &Word<F::Elem>,
        rng: &mut R,
    ) -> Result<Word<F::Elem>, Error> {
        check_symbols(field, word.symbols(), word.erasures())?;
        // The damage is placed among the open positions, those that are not erased. Before the
        // erasure j there are `open_before[j]` of them.
        let open_before: Vec<usize> =
            word.erasures().iter().zip(0..).map(|(at, j)| at - j).collect();
        let position = |place: usize| place + open_before.partition_point(|&open| open <= place);
        let open = word.symbols().len() - word.erasures().len();
        let (errors, erased) = self.positions(open, rng)?;

        let mut received = word.clone();
        for place in errors {
            let symbol = &mut received.symbols_mut()[position(place)];
            let sent = *symbol;
            while *symbol == sent {
                *symbol = field.random(rng);
            }
        }
        received.with_erasures(erased.into_iter().map(position))
    }

    /// The positions of the errors, and those of the erasures.
    fn positions<R: Rng + ?Sized>(
        &self,
        length: usize,
        rng: &mut R,
    ) -> Result<(Vec<usize>, Vec<usize>), Error> {
        let erasures = self.erasures;
        let errors = match self.noise {
            Noise::Scattered(count) | Noise::Burst(count) => count,
            Noise::Symmetric(_) => 0,
        };
        if errors.saturating_add(erasures) > length {
            return Err(Error::ChannelPastWord { errors, erasures, length });
        }
        Ok(match self.noise {
            Noise::Scattered(_) => {
                let mut hit = sample(rng, length, errors + erasures).into_vec();
                let erased = hit.split_off(errors);
                (hit, erased)
            }
            Noise::Burst(_) => {
                let start = rng.random_range(0..=length - errors);
                let around = |place| if place < start { place } else { place + errors };
                let erased = sample(rng, length - errors, erasures).into_iter().map(around);
                ((start..start + errors).collect(), erased.collect())
            }
            Noise::Symmetric(probability) => {
                let hit = (0..length).filter(|_| rng.random_bool(probability)).collect();
                (hit, sample(rng, length, erasures).into_vec())
            }
        })
    }
}
