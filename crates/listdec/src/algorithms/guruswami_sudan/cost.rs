//! What Guruswami-Sudan decoding costs, and so which radius it guarantees by default.

use gf::{Cost, Prices};

use super::calculator::RadiusCalculator;
use crate::options::{DEFAULT_MULTIPLICITY, Options};
use crate::shared::guarantee::Guarantee;

/// Unique decoding is tried first if an interpolation costs this many times as much.
const TRIALS_PER_INTERPOLATION: f64 = 16.0;

/// The guarantee for the polynomials of at most this `degree` on `length` points, in a field with
/// these prices, which need not be built, if each word takes this many `decodings`. By default it is
/// that of the best multiplicity of moderate cost.
pub(crate) fn guarantee(
    prices: Prices,
    length: usize,
    degree: usize,
    decodings: f64,
    options: &Options,
) -> Guarantee {
    let Ok(calculator) = RadiusCalculator::new(length, degree.saturating_add(1)) else {
        return Guarantee::default();
    };
    let at = |multiplicity: u32| {
        let radius = calculator.radius(multiplicity);
        // A word gets the least multiplicity that proves its radius.
        let needed = calculator.multiplicity_for(radius).unwrap_or(multiplicity).min(multiplicity);
        Guarantee {
            radius: Some(radius),
            limit: Some(calculator.limiting_radius()),
            multiplicity: Some(multiplicity),
            cost: calculator.interpolation(needed).cost(prices, length, length).repeated(decodings),
        }
    };
    if let Some(multiplicity) = options.multiplicity {
        return at(multiplicity);
    }
    let mut best = at(1);
    for multiplicity in 2..=DEFAULT_MULTIPLICITY {
        let higher = at(multiplicity);
        if options.moderate().allows(higher.cost) {
            best = best.or_better(higher);
        }
    }
    best
}

/// Whether to try unique decoding first. A word with few errors then needs no interpolation.
pub(super) fn is_worth_a_trial(unique: Cost, interpolation: Cost) -> bool {
    interpolation.work() > TRIALS_PER_INTERPOLATION * unique.work()
}
