//! Searching the integers.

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
