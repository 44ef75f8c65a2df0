//! The knapsack behind the recursive bound: choose exactly s items, with repetition, from items of
//! weights 0, …, r, so that the weights add up to w and the values to as much as possible.
//!
//! Sort a best choice of 2h items and deal it out alternately: the two hands have h items each, and
//! weights that differ by at most r. So the answer for 2h items needs the answers for h items only
//! near w/2. One weight takes r²·log s steps, and all weights together r²·s.

use std::ops::{Add, RangeInclusive};

/// The best total of `count` items for each of the `weights`, which must be at most `count`·r.
pub(crate) fn best_totals<T>(values: &[T], count: usize, weights: RangeInclusive<usize>) -> Vec<T>
where
    T: Clone + Ord,
    for<'a> &'a T: Add<Output = T>,
{
    let r = values.len() - 1;
    let first = *weights.start();
    let last = *weights.end();
    if count == 1 {
        return values[weights].to_vec();
    }
    if count % 2 == 1 {
        // One item is set aside, and the others have a weight from `low` to `high`.
        let low = first.saturating_sub(r);
        let high = last.min((count - 1) * r);
        let rest = best_totals(values, count - 1, low..=high);
        let total = |w: usize| {
            let others = w.saturating_sub(r)..=w.min(high);
            others.map(|a| &rest[a - low] + &values[w - a]).max()
        };
        return weights.filter_map(total).collect();
    }
    // Each hand has a weight from `low` to `high`.
    let low = first.saturating_sub(r) / 2;
    let high = ((last + r) / 2).min(count / 2 * r);
    let half = best_totals(values, count / 2, low..=high);
    let total = |w: usize| {
        let heavier = w.div_ceil(2)..=((w + r) / 2).min(high).min(w);
        heavier.map(|a| &half[a - low] + &half[w - a - low]).max()
    };
    weights.filter_map(total).collect()
}
