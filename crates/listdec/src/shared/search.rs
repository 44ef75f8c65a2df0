//! Searching ranges and slices.

use std::ops::Range;

/// The least number in `range` that has a monotone property, or the end of the range.
pub(crate) fn least(range: Range<u64>, mut holds: impl FnMut(u64) -> bool) -> u64 {
    let Range { mut start, mut end } = range;
    while start < end {
        let middle = start + (end - start) / 2;
        if holds(middle) { end = middle } else { start = middle + 1 }
    }
    start
}

/// 0, 1, …, `dense`, and from there on in steps of a third, without end.
pub(crate) fn ladder(dense: usize) -> impl Iterator<Item = usize> + Clone {
    let step = move |&rung: &usize| if rung < dense { 1 } else { rung.div_ceil(3).max(1) };
    std::iter::successors(Some(0usize), move |rung| rung.checked_add(step(rung)))
}

/// Visits the places of the items that match, ascending. It tests them in pieces, without a branch
/// for each, and so suits slices with few matches.
#[inline]
pub(crate) fn for_each_match<T: Copy>(
    items: &[T],
    matches: impl Fn(T) -> bool,
    mut visit: impl FnMut(usize),
) {
    let flags_of = |piece: &[T]| {
        let mut flags = [0; 64];
        for (flag, &item) in flags.iter_mut().zip(piece) {
            *flag = matches(item).into();
        }
        flags
    };
    let mut report = |start: usize, flags: [u8; 64]| {
        let mut hits = packed(&flags);
        while hits != 0 {
            visit(start + hits.trailing_zeros() as usize);
            hits &= hits - 1;
        }
    };
    let (pieces, rest) = items.as_chunks::<64>();
    for (i, piece) in pieces.iter().enumerate() {
        report(64 * i, flags_of(piece));
    }
    report(64 * pieces.len(), flags_of(rest));
}

/// The number whose bit i is the i-th of the `flags`, each of which is 0 or 1.
#[inline]
fn packed(flags: &[u8; 64]) -> u64 {
    let mut bits = 0;
    for (i, &eight) in flags.as_chunks().0.iter().enumerate() {
        // The product gathers the low bits of eight bytes in its top byte.
        let byte = u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        bits |= byte << (8 * i);
    }
    bits
}
