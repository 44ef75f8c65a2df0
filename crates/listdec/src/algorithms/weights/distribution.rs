//! The distribution of a code, by the cheapest way there is.

use avcodes::Code;
use avcodes::distance::ClosedForm;
use gf::{Cost, Field, Prices};
use num_bigint::BigUint;
use num_traits::Zero;

use super::{cost, macwilliams, walk};
use crate::error::Error;
use crate::options::Options;

/// The number of codewords of each weight.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WeightDistribution(Vec<BigUint>);

impl WeightDistribution {
    /// A_0, …, A_n.
    pub fn counts(&self) -> &[BigUint] {
        &self.0
    }

    /// The minimum distance; n + 1 for the zero code.
    pub fn distance(&self) -> usize {
        1 + self.0[1..].iter().take_while(|count| count.is_zero()).count()
    }
}

/// Counts the codewords of each weight: by a formula for MDS codes, Reed-Muller codes of the first
/// order, binary ones of the second and their duals, and otherwise one by one on all cores. Of the
/// options it uses the limits and the watch.
///
/// For the distance alone, [`avcodes::distance::minimum_distance`] reaches much larger codes.
///
/// ```
/// use avcodes::{Code, Gf};
/// use listdec::{Options, weight_distribution};
///
/// let code = Code::toric(Gf::<u8>::new(7)?, 2, [[0, 0], [1, 0], [2, 0], [0, 1], [1, 1]])?;
/// assert_eq!(weight_distribution(&code, Options::default())?.distance(), 24);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn weight_distribution<F: Field>(
    code: &Code<F>,
    options: impl Into<Options>,
) -> Result<WeightDistribution, Error> {
    let options = options.into();
    let length = code.length();
    let order = code.field().order();
    let own_form = ClosedForm::of(code)?;
    let through_dual = own_form.is_none() && 2 * code.dimension() > length;
    let counted = if through_dual { code.dual()? } else { code.clone() };
    let form = if through_dual { ClosedForm::of(&counted)? } else { own_form };

    let counting = form.as_ref().map_or_else(|| cost::walk(&counted), ClosedForm::cost);
    let mut carrying = Cost::default();
    if through_dual {
        let prices = Prices::of(code.field());
        let codewords = prices.order().powf(counted.dimension() as f64);
        let weights = form.as_ref().map_or(codewords, |form| form.weights() as f64);
        carrying = cost::macwilliams(prices, length, weights);
    }
    let task = format!("counting the weights of {order}^{} codewords", counted.dimension());
    options.limits.check(task, counting + carrying)?;

    let mut counts = match form {
        Some(form) => form.counts(),
        None => walk::counts(&counted, &options.watch)?,
    };
    if through_dual {
        counts = macwilliams::dual_counts(&counts, &order, &options.watch)?;
    }
    Ok(WeightDistribution(counts))
}
