//! Where a set of monomials lies in a dense array.

use std::ops::Range;

use poly::Monomial;

use crate::monomials::MonomialSet;

/// Some places of an array, as ascending ranges that do not touch.
#[derive(Debug)]
pub(crate) struct Runs {
    ranges: Vec<Range<usize>>,
    array_length: usize,
}

impl Runs {
    /// The places of the exponents in an array of this `shape`, which holds them all.
    pub(crate) fn of(monomials: &MonomialSet, shape: &[usize]) -> Self {
        Self::of_rows(monomials.rows(), shape)
    }

    /// The places of the corner with these `extents` in an array of this `shape`.
    pub(crate) fn corner(extents: &[usize], shape: &[usize]) -> Self {
        let width = *extents.last().expect("an axis");
        let starts = (0..extents.iter().product()).step_by(width);
        Self::of_rows(starts.map(|start| (Monomial::at_index(start, extents), width)), shape)
    }

    /// Each row is given by its first index and its length.
    fn of_rows(rows: impl Iterator<Item = (Monomial, usize)>, shape: &[usize]) -> Self {
        let mut ranges: Vec<Range<usize>> = Vec::new();
        for (first, length) in rows {
            let start = first.index_in(shape).expect("a shape that holds the rows");
            match ranges.last_mut() {
                Some(last) if last.end == start => last.end += length,
                _ => ranges.push(start..start + length),
            }
        }
        Self { ranges, array_length: shape.iter().product() }
    }

    /// The other places of the array.
    pub(crate) fn complement(&self) -> Self {
        let starts = [0].into_iter().chain(self.ranges.iter().map(|range| range.end));
        let ends = self.ranges.iter().map(|range| range.start).chain([self.array_length]);
        let gaps = starts.zip(ends).map(|(start, end)| start..end);
        Self { ranges: gaps.filter(|gap| !gap.is_empty()).collect(), ..*self }
    }

    /// The places, ascending.
    pub(crate) fn places(&self) -> impl Iterator<Item = usize> {
        self.ranges.iter().cloned().flatten()
    }

    /// The entries of `array` at these places.
    pub(crate) fn gather<T: Copy>(&self, array: &[T]) -> Vec<T> {
        let mut entries = Vec::with_capacity(self.ranges.iter().map(Range::len).sum());
        for range in &self.ranges {
            entries.extend_from_slice(&array[range.clone()]);
        }
        entries
    }

    /// The array with the `entries` at these places, and `zero` elsewhere.
    pub(crate) fn scatter<T: Copy>(&self, mut entries: &[T], zero: T) -> Vec<T> {
        let mut array = Vec::with_capacity(self.array_length);
        for range in &self.ranges {
            array.resize(range.start, zero);
            array.extend_from_slice(entries.split_off(..range.len()).expect("an entry a place"));
        }
        array.resize(self.array_length, zero);
        array
    }

    /// Whether `array` holds `value` at all these places.
    pub(crate) fn all_equal<T: Copy + Eq>(&self, array: &[T], value: T) -> bool {
        // Without a branch, the comparison of a range runs in vectors.
        let is_constant = |part: &[T]| part.iter().fold(true, |all, &entry| all & (entry == value));
        self.ranges.iter().all(|range| is_constant(&array[range.clone()]))
    }
}
