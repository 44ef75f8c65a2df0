//! Subsets of one size in colexicographic order: the ascending list c_0 < c_1 < ⋯ has the rank
//! Σ C(c_i, i + 1). In that order the subsets of the first a numbers come first, for every a.

/// C(n, size), rounded; infinite if it is too large.
pub(in crate::distance) fn approximate_count(n: usize, size: usize) -> f64 {
    if size > n {
        return 0.0;
    }
    (0..size.min(n - size)).fold(1.0, |count, i| count * (n - i) as f64 / (i + 1) as f64)
}

/// C(n, size), or `u64::MAX` if it is larger.
pub(super) fn count(n: usize, size: usize) -> u64 {
    if size > n {
        return 0;
    }
    let mut count = 1u64;
    for i in 0..size.min(n - size) {
        let next = u128::from(count) * (n - i) as u128 / (i + 1) as u128;
        let Ok(next) = u64::try_from(next) else { return u64::MAX };
        count = next;
    }
    count
}

/// The subset of `size` of the numbers below `n` that has this rank.
pub(super) fn at_rank(n: usize, size: usize, mut rank: u64) -> Vec<usize> {
    let mut subset = vec![0; size];
    let mut end = n;
    for slot in (0..size).rev() {
        // The member is the largest c with C(c, slot + 1) ≤ rank. It lies in `member..end`.
        let mut member = slot;
        while end - member > 1 {
            let middle = member.midpoint(end);
            if count(middle, slot + 1) <= rank {
                member = middle;
            } else {
                end = middle;
            }
        }
        subset[slot] = member;
        rank -= count(member, slot + 1);
        end = member;
    }
    subset
}

/// Moves on to the subset of the next rank, and returns how many of the first members changed.
pub(super) fn advance(subset: &mut [usize]) -> usize {
    for slot in 0..subset.len() {
        let is_blocked = subset.get(slot + 1) == Some(&(subset[slot] + 1));
        if !is_blocked {
            subset[slot] += 1;
            return slot + 1;
        }
        subset[slot] = slot;
    }
    0
}
