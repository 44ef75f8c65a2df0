//! The most constraints that one fibre can cause above a threshold.
//!
//! The entries' sets of agreement, of sizes A, meet in at most z of the s points each. That limits
//! them in two ways, and each makes the worst case a knapsack:
//!
//! - No z + 1 points lie in two sets: Σ C(A, z + 1) ≤ C(s, z + 1).
//! - For g ≥ √(s·z), Johnson's count of incidences gives Σ (A − g) ≤ s − g over any of the sets.

use num_integer::binomial;

use crate::algorithms::multilevel::scale::Scale;
use crate::shared::weighted::constraints;

/// Up to this capacity a knapsack is solved. Above it the items are small beside it, and the
/// fractional bound loses little.
const SOLVED_CAPACITY: u64 = 2048;
/// Up to this length the binomial coefficients fit 64 bits.
const COUNTED_LENGTH: u64 = 62;
/// g is rounded up to a multiple of one over this, and Johnson's sizes are counted in such parts.
const GRAIN: u64 = 16;

/// A set of agreement in a knapsack: the room that it takes, and the constraints that it causes.
#[derive(Clone, Copy)]
struct Item {
    size: u64,
    value: u128,
}

impl Item {
    /// The value of as many copies as fill the capacity, if the last may be cut.
    fn filling(self, capacity: u64) -> u128 {
        self.value.saturating_mul(capacity.into()) / u128::from(self.size)
    }
}

/// An upper bound on the constraints of the entries above the `threshold`, which is at least the
/// `overlap` and below the `length`.
pub(super) fn most_constraints(
    length: usize,
    overlap: usize,
    threshold: usize,
    scale: Scale,
) -> u128 {
    let [s, z, threshold] = [length, overlap, threshold].map(|x| x as u64);
    let mut most = u128::MAX;
    if let Some(g) = johnson_size(s, z, threshold) {
        let items =
            classes(threshold, s, scale).map(|(a, value)| Item { size: GRAIN * a - g, value });
        most = items.map(|item| item.filling(GRAIN * s - g)).max().unwrap_or(0);
    }
    if s <= COUNTED_LENGTH && z > 0 {
        let item = |(a, value)| Item { size: binomial(a, z + 1), value };
        let items: Vec<_> = classes(threshold, s, scale).map(item).collect();
        most = best_packing(&items, binomial(s, z + 1), most);
    }
    most
}

/// The same bound for a fibre whose floor is the `threshold`, so that no set is larger than s + z − θ.
///
/// Beside a largest set of size A, the others have the room s − A in Johnson's knapsack. They are no
/// larger than A, and no larger than s + z − A.
pub(super) fn most_constraints_at_floor(
    length: usize,
    overlap: usize,
    threshold: usize,
    scale: Scale,
) -> u128 {
    let unrestricted = most_constraints(length, overlap, threshold, scale);
    let [s, z, threshold] = [length, overlap, threshold].map(|x| x as u64);
    let Some(g) = johnson_size(s, z, threshold) else { return unrestricted };

    // For each class so far, its least agreement and the densest item up to it.
    let mut densest: Vec<(u64, Item)> = Vec::new();
    let mut most = 0;
    for (largest, value) in classes(threshold, s + z - threshold, scale) {
        let item = Item { size: GRAIN * largest - g, value };
        // Its value is whole, so rounding down cannot hide that the earlier item is denser.
        let earlier = densest.last().map(|&(_, earlier)| earlier);
        let denser = earlier.filter(|earlier| earlier.filling(item.size) >= item.value);
        densest.push((largest, denser.unwrap_or(item)));

        let fitting = densest.partition_point(|&(agreement, _)| agreement + largest <= s + z);
        let others =
            densest[..fitting].last().map_or(0, |(_, item)| item.filling(GRAIN * (s - largest)));
        most = most.max(value.saturating_add(others));
    }
    most.min(unrestricted)
}

/// For each multiplicity, the least agreement up to `largest` that has it, and its constraints. A
/// larger agreement of the same multiplicity would only take more room.
fn classes(threshold: u64, largest: u64, scale: Scale) -> impl Iterator<Item = (u64, u128)> {
    let (_, step) = scale.fraction();
    let agreements = (threshold + 1..=largest).step_by(step as usize);
    agreements
        .map(move |agreement| (agreement, constraints(scale.multiplicity(agreement - threshold))))
}

/// g, in parts of the grain, if every agreement above the threshold is larger.
fn johnson_size(s: u64, z: u64, threshold: u64) -> Option<u64> {
    let square = u128::from(GRAIN * GRAIN) * u128::from(s * z);
    let g = square.checked_sub(1).map_or(0, |below| below.isqrt() as u64 + 1);
    (GRAIN * (threshold + 1) > g).then_some(g)
}

/// A bound on the value of whole items that fit the capacity, or the `known` one if that is lower.
fn best_packing(items: &[Item], capacity: u64, known: u128) -> u128 {
    let fractional = items.iter().map(|item| item.filling(capacity)).max().unwrap_or(0);
    let bound = fractional.min(known);
    let meets_bound =
        |item: &Item| item.value.saturating_mul((capacity / item.size).into()) >= bound;
    if capacity > SOLVED_CAPACITY || items.iter().any(meets_bound) {
        return bound;
    }
    // The best value for each room, with the items so far.
    let mut best = vec![0; capacity as usize + 1];
    for item in items {
        let size = item.size as usize;
        for room in size..best.len() {
            best[room] = best[room].max(item.value.saturating_add(best[room - size]));
        }
    }
    best[capacity as usize].min(bound)
}
