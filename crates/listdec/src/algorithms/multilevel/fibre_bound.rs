//! The most constraints that one fibre can cause.
//!
//! Two entries of a fibre of s points belong to different inner codewords, which agree in at most z
//! places, the *overlap*. So the entries' sets of agreement, of sizes A, meet in at most z points
//! each. That limits them in two ways, and each makes the worst case a knapsack:
//!
//! - No z + 1 points lie in two sets: Σ C(A, z + 1) ≤ C(s, z + 1).
//! - For g ≥ √(s·z), Johnson's count of incidences gives Σ (A − g) ≤ s − g over any of the sets.

use num_integer::binomial;

use super::scale::Scale;
use crate::shared::weighted::constraints;

/// Up to this capacity a knapsack is solved. Above it the items are small beside it, and the
/// fractional bound loses little.
const SOLVED_CAPACITY: u64 = 2048;
/// Up to this length the binomial coefficients fit 64 bits.
const COUNTED_LENGTH: u64 = 62;
/// g is rounded up to a multiple of one over this.
const GRAIN: u64 = 16;

/// An upper bound on the constraints of the entries above the `threshold`, which is at least the
/// `overlap` and below the `length`.
pub(super) fn most_constraints(
    length: usize,
    overlap: usize,
    threshold: usize,
    scale: Scale,
) -> u128 {
    let [s, z, threshold] = [length, overlap, threshold].map(|x| x as u64);
    // Of the agreements with one multiplicity, only the least matters.
    let step = if let Scale::Over(divisor) = scale { divisor as usize } else { 1 };
    let agreements = (threshold + 1..=s).step_by(step);
    let items = |size: &dyn Fn(u64) -> u64| -> Vec<_> {
        agreements
            .clone()
            .map(|a| (size(a), constraints(scale.multiplicity(a - threshold))))
            .collect()
    };
    let g = ceil_sqrt(u128::from(GRAIN * GRAIN) * u128::from(s * z));
    let mut most = u128::MAX;
    if GRAIN * (threshold + 1) > g {
        most = fractional(&items(&|a| GRAIN * a - g), GRAIN * s - g);
    }
    if s <= COUNTED_LENGTH && z > 0 {
        most = best_packing(&items(&|a| binomial(a, z + 1)), binomial(s, z + 1), most);
    }
    most
}

fn ceil_sqrt(square: u128) -> u64 {
    square.checked_sub(1).map_or(0, |below| below.isqrt() as u64 + 1)
}

/// The most value of items, each a size and a value, that fit the capacity if they can be cut.
fn fractional(items: &[(u64, u128)], capacity: u64) -> u128 {
    let filled =
        |&(size, value): &(u64, u128)| value.saturating_mul(capacity.into()) / u128::from(size);
    items.iter().map(filled).max().unwrap_or(0)
}

/// A bound on the value of whole items that fit the capacity, or the `known` one if that is lower.
fn best_packing(items: &[(u64, u128)], capacity: u64, known: u128) -> u128 {
    let bound = fractional(items, capacity).min(known);
    let copies = |&(size, value): &(u64, u128)| value.saturating_mul((capacity / size).into());
    if capacity > SOLVED_CAPACITY || items.iter().any(|item| copies(item) >= bound) {
        return bound;
    }
    let mut best = vec![0; capacity as usize + 1];
    for &(size, value) in items {
        for room in size as usize..best.len() {
            best[room] = value.saturating_add(best[room - size as usize]).max(best[room]);
        }
    }
    best[capacity as usize].min(bound)
}

#[cfg(test)]
mod tests {
    use gf::{Field, Gf};
    use itertools::{Itertools, iproduct};
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// The constraints of a fibre, by trying every polynomial.
    fn actual(fibre: &[u8], codewords: &[(u8, Vec<u8>)], threshold: usize, scale: Scale) -> u128 {
        let agreement = |word: &[u8]| word.iter().zip(fibre).filter(|(a, b)| a == b).count();
        let best = codewords.iter().map(|(a, word)| (a, agreement(word))).into_grouping_map().max();
        let excesses = best.into_values().map(|a| a.saturating_sub(threshold) as u64);
        excesses.map(|excess| constraints(scale.multiplicity(excess))).sum()
    }

    #[test]
    fn no_searched_fibre_passes_the_bound_and_many_meet_it() {
        let (f, mut rng) = (Gf::<u8>::new(8).unwrap(), StdRng::seed_from_u64(1));
        let scales = [Scale::Over(2), Scale::Times(1), Scale::Times(3)];
        let (mut cases, mut tight) = (0, 0);
        for (s, z, scale) in iproduct!([5, 8], 0..=2, scales) {
            let values = |p: &[u8]| {
                (0..s as u8).map(|y| p.iter().fold(0, |v, &c| f.mul(v, y) ^ c)).collect()
            };
            let polynomials = (0..=z).map(|_| 0..8).multi_cartesian_product();
            let codewords = polynomials.map(|p| (p[0], values(&p))).collect_vec();
            for threshold in z..s {
                // Hill climbing, from a codeword and from noise.
                let climb = |start: u8| {
                    let mut fibre = (0..s).map(|_| rng.random_range(0..start)).collect_vec();
                    let mut best = actual(&fibre, &codewords, threshold, scale);
                    for _ in 0..40 {
                        let mut next = fibre.clone();
                        next[rng.random_range(0..s)] = rng.random_range(0..8);
                        let count = actual(&next, &codewords, threshold, scale);
                        if count >= best {
                            (fibre, best) = (next, count);
                        }
                    }
                    best
                };
                let worst = [1, 8].map(climb).into_iter().max().unwrap();
                let bound = most_constraints(s, z, threshold, scale);
                assert!(worst <= bound, "s = {s}, z = {z}, θ = {threshold}, {scale:?}");
                (cases, tight) = (cases + 1, tight + usize::from(worst == bound));
            }
        }
        assert!(2 * tight > cases, "only {tight} of {cases} bounds are met");
    }
}
