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
    let (pieces, rest) = items.as_chunks::<64>();
    let mut report = |start: usize, flags: [u8; 64]| {
        // The product gathers the low bits of eight bytes in its top byte.
        let packed =
            |bytes: &[u8; 8]| u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        let mut hits =
            flags.as_chunks().0.iter().rev().fold(0, |hits, bytes| hits << 8 | packed(bytes));
        while hits != 0 {
            visit(start + hits.trailing_zeros() as usize);
            hits &= hits - 1;
        }
    };
    let flags = |piece: &[T]| {
        let mut flags = [0; 64];
        flags.iter_mut().zip(piece).for_each(|(flag, &item)| *flag = matches(item).into());
        flags
    };
    pieces.iter().enumerate().for_each(|(i, piece)| report(64 * i, flags(piece)));
    report(64 * pieces.len(), flags(rest));
}
