//! The Gaussian channel for binary codes. A bit c is sent as (−1)^c, and arrives as y with normal
//! noise of variance σ² added. Its log-likelihood ratio is 2y/σ². A code of rate R spends the energy
//! Eb = 1/R on a bit of the message, and N0 = 2σ².

use gf::Field;
use rand::Rng;
use rand::seq::index::sample;

use crate::error::Error;
use crate::word::{Word, check_symbols};

/// The largest magnitude of Eb/N0 in decibels. Past it there is only noise, or none.
const MOST_DECIBELS: f64 = 100.0;

/// Antipodal signals with additive white Gaussian noise, received as log-likelihood ratios.
///
/// Equal generators give equal ratios on every machine, to the last bit: the noise uses only
/// operations that IEEE 754 defines exactly, and none of the system's mathematical library.
///
/// ```
/// use avcodes::{GaussianChannel, Gf, Word};
/// use rand::SeedableRng;
///
/// let channel = GaussianChannel::new(20.0, 0.5)?;
/// assert!((channel.deviation() - 0.1).abs() < 1e-12);
///
/// let mut rng = rand::rngs::StdRng::seed_from_u64(1);
/// let ratios = channel.transmit(&Gf::<u8>::new(2)?, &Word::new(vec![0, 1]), &mut rng)?;
/// assert!(ratios[0] > 0.0 && ratios[1] < 0.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GaussianChannel {
    deviation: f64,
    erasures: usize,
}

impl GaussianChannel {
    /// The channel with Eb/N0 at `decibels`, for a code of this [rate](crate::Parameters::rate).
    pub fn new(decibels: f64, rate: f64) -> Result<Self, Error> {
        if !(-MOST_DECIBELS..=MOST_DECIBELS).contains(&decibels) {
            return Err(Error::Decibels { decibels, most: MOST_DECIBELS });
        }
        let variance = 1.0 / (2.0 * rate * libm::exp10(decibels / 10.0));
        if !(0.0..=1.0).contains(&rate) || !variance.is_finite() {
            return Err(Error::Rate { rate });
        }
        Ok(Self { deviation: variance.sqrt(), erasures: 0 })
    }

    /// This channel with `count` erasures at random positions, where the ratio is zero.
    #[must_use]
    pub fn with_erasures(self, count: usize) -> Self {
        Self { erasures: count, ..self }
    }

    /// The standard deviation of the noise, σ.
    pub fn deviation(&self) -> f64 {
        self.deviation
    }

    /// The ratios that arrive when a binary `word` is sent: positive for 0, negative for 1. Positions
    /// that it erases already stay so, and are skipped.
    pub fn transmit<F: Field, R: Rng + ?Sized>(
        &self,
        field: &F,
        word: &Word<F::Elem>,
        rng: &mut R,
    ) -> Result<Vec<f64>, Error> {
        if field.small_order() != Some(2) {
            return Err(Error::GaussianField { field: field.to_string() });
        }
        check_symbols(field, word.symbols(), word.erasures())?;
        let open: Vec<usize> = word.iter().zip(0..).filter_map(|(s, i)| s.and(Some(i))).collect();
        if self.erasures > open.len() {
            let erasures = self.erasures;
            return Err(Error::ChannelPastWord { errors: 0, erasures, length: open.len() });
        }

        let reliability = 2.0 / (self.deviation * self.deviation);
        let mut ratios = vec![0.0; word.symbols().len()];
        for pair in open.chunks(2) {
            for (&position, noise) in pair.iter().zip(normal_pair(rng)) {
                let signal = if word.symbols()[position] == field.zero() { 1.0 } else { -1.0 };
                ratios[position] = reliability * (signal + self.deviation * noise);
            }
        }
        for place in sample(rng, open.len(), self.erasures) {
            ratios[open[place]] = 0.0;
        }
        Ok(ratios)
    }
}

/// Two independent standard normal numbers, by Marsaglia's polar method.
fn normal_pair<R: Rng + ?Sized>(rng: &mut R) -> [f64; 2] {
    loop {
        let x = signed_unit(rng);
        let y = signed_unit(rng);
        let square = x * x + y * y;
        if 0.0 < square && square < 1.0 {
            let stretch = (-2.0 * libm::log(square) / square).sqrt();
            return [x * stretch, y * stretch];
        }
    }
}

/// A uniform multiple of 2^−52 in [−1, 1).
fn signed_unit<R: Rng + ?Sized>(rng: &mut R) -> f64 {
    (rng.next_u64() >> 11) as f64 * f64::EPSILON - 1.0
}

#[cfg(test)]
mod tests {
    use gf::Gf;
    use rand::SeedableRng;
    use rand::rngs::StdRng;

    use super::*;

    fn receive(channel: GaussianChannel, word: &Word<u8>) -> Result<Vec<f64>, Error> {
        channel.transmit(&Gf::<u8>::new(2).unwrap(), word, &mut StdRng::seed_from_u64(1))
    }

    /// At 0 dB and rate 1 a ratio has the mean 4 and the variance 8, and the wrong sign with the
    /// probability Q(√2) = 0.0786. Each tolerance is four standard errors.
    #[test]
    fn ratios_have_the_textbook_distribution() {
        let count = 100_001;
        let channel = GaussianChannel::new(0.0, 1.0).unwrap();
        let ratios = receive(channel, &Word::new(vec![0; count])).unwrap();
        let mean = |of: fn(f64) -> f64| ratios.iter().map(|&x| of(x)).sum::<f64>() / count as f64;
        assert!((mean(|ratio| ratio) - 4.0).abs() < 0.036);
        assert!((mean(|ratio| (ratio - 4.0).powi(2)) - 8.0).abs() < 0.143);
        assert!((mean(|ratio| f64::from(ratio < 0.0)) - 0.0786).abs() < 0.0034);
    }

    #[test]
    fn a_seed_keeps_its_noise() {
        let channel = GaussianChannel::new(2.0, 0.25).unwrap();
        let pinned = [1.0916124554042455, -3.806714322305277, -3.0370839721619274];
        assert_eq!(receive(channel, &Word::new(vec![0, 1, 1])).unwrap(), pinned);
    }

    #[test]
    fn erasures_are_zeros() {
        let channel = GaussianChannel::new(2.0, 0.5).unwrap();
        let word = Word::new(vec![1; 9]).with_erasures([4]).unwrap();
        let ratios = receive(channel.with_erasures(3), &word).unwrap();
        assert_eq!((ratios[4], ratios.iter().filter(|&&ratio| ratio == 0.0).count()), (0.0, 4));
        let too_many = receive(channel.with_erasures(9), &word);
        assert!(matches!(too_many, Err(Error::ChannelPastWord { .. })));
    }

    #[test]
    fn bad_settings_are_refused() {
        for decibels in [f64::NAN, f64::INFINITY, -101.0] {
            assert!(matches!(GaussianChannel::new(decibels, 0.5), Err(Error::Decibels { .. })));
        }
        for rate in [f64::NAN, 0.0, -0.5, 1.5] {
            assert!(matches!(GaussianChannel::new(2.0, rate), Err(Error::Rate { .. })));
        }
        let channel = GaussianChannel::new(2.0, 0.5).unwrap();
        let mut rng = StdRng::seed_from_u64(1);
        let ternary = channel.transmit(&Gf::<u8>::new(3).unwrap(), &Word::new(vec![2]), &mut rng);
        assert!(matches!(ternary, Err(Error::GaussianField { .. })));
    }
}
