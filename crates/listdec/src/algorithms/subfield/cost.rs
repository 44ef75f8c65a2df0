//! What the subfield decoder costs, and the radius that it guarantees for that.

use gf::{Cost, Prices};

use crate::algorithms::guruswami_sudan::RadiusCalculator;
use crate::options::{DEFAULT_MULTIPLICITY, Options};
use crate::shared::guarantee::Guarantee;

/// The guarantee of decoding a Reed-Solomon code at these `prices`, once for each of some `guesses`.
pub(super) fn guarantee(
    prices: Prices,
    length: usize,
    degree: usize,
    guesses: f64,
    options: &Options,
) -> Guarantee {
    let Ok(calculator) = RadiusCalculator::new(length, degree.saturating_add(1)) else {
        return Guarantee::default();
    };
    let at = |multiplicity: u32| {
        let each: Cost = calculator.interpolation(multiplicity).cost(prices, length, length);
        Guarantee {
            radius: Some(calculator.radius(multiplicity)),
            limit: Some(calculator.limiting_radius()),
            multiplicity: Some(multiplicity),
            cost: each.repeated(guesses),
        }
    };
    if let Some(multiplicity) = options.multiplicity {
        return at(multiplicity);
    }
    let higher = (2..=DEFAULT_MULTIPLICITY).map(at);
    higher.filter(|higher| options.moderate().allows(higher.cost)).fold(at(1), Guarantee::or_better)
}
