//! Weight distributions.
//!
//! Up to a scalar, a non-zero codeword is one row minus a combination of the rows before it, so its
//! weight is the distance of that row from that combination. If the dual is smaller, its distribution
//! is found instead and carried over by the MacWilliams identities.

use avcodes::Code;
use gf::{Cancelled, Cost, Field, Prices, Watch};
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use crate::error::Error;
use crate::options::Options;
use crate::shared::enumeration::{Generator, walk_cost};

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

/// Counts the codewords of each weight, on all cores. Of the options it uses the limits and the watch.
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
    let (options, n, q) = (options.into(), code.length(), code.field().order());
    let through_dual = 2 * code.dimension() > n;
    let smaller = if through_dual { code.dual()? } else { code.clone() };
    let k = smaller.dimension();

    // Counting takes longer than listing, and the shorter walks add up to at most the longest.
    let walk = walk_cost(&smaller, k.saturating_sub(1));
    let mut cost = Cost::new(4.0 * walk.work(), walk.memory() + 64.0 * n as f64);
    if through_dual {
        let (n, weights) =
            (n as f64, Prices::of(code.field()).order().powi(k as i32).min(n as f64));
        let bytes = n * (32.0 + n * Prices::of(code.field()).order().log2() / 8.0);
        cost = cost + Cost::new(weights * bytes * Cost::SCALAR_STEP, 4.0 * bytes);
    }
    options.limits.check(format_args!("counting the weights of {q}^{k} codewords"), cost)?;

    let counts = count(&smaller, &options.watch)?;
    Ok(WeightDistribution(if through_dual { macwilliams(&counts, &q.into()) } else { counts }))
}

fn count<F: Field>(code: &Code<F>, watch: &Watch) -> Result<Vec<BigUint>, Cancelled> {
    let (f, n, k) = (code.field(), code.length(), code.dimension());
    let (generator, scalars) = (Generator::new(code), f.order() - 1u8);
    let mut counts = vec![BigUint::ZERO; n + 1];
    counts[0] += 1u8;
    for row in 0..k {
        // The last walk is the longest by a factor of q.
        let watch = if row + 1 == k { watch } else { &watch.silent() };
        for (agreement, count) in generator.agreements(row, watch)?.into_iter().enumerate() {
            counts[n - agreement] += count * &scalars;
        }
    }
    Ok(counts)
}

/// B_j = Σ A_i·K_j(i)/Σ A_i, with the Krawtchouk polynomials K_j from their recurrence in j.
fn macwilliams(counts: &[BigUint], q: &BigInt) -> Vec<BigUint> {
    let (n, others) = (counts.len() - 1, q - 1u8);
    let mut sums = vec![BigInt::ZERO; n + 1];
    for (i, count) in counts.iter().enumerate().filter(|(_, count)| !count.is_zero()) {
        let (mut before, mut term) = (BigInt::ZERO, BigInt::from(count.clone()));
        for (j, sum) in sums.iter_mut().enumerate() {
            *sum += &term;
            let next = (&others * (n - j) + j - q * i) * &term - &others * (n - j + 1) * before;
            (before, term) = (term, next / (j + 1));
        }
    }
    let size: BigUint = counts.iter().sum();
    sums.into_iter().map(|sum| sum.into_parts().1 / &size).collect()
}
