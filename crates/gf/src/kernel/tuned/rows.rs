//! Rows of a matrix whose bounds are checked once. A check on each row of a narrow product would
//! cost more than the arithmetic.
#![allow(unsafe_code, reason = "indexing within bounds that the constructor has checked")]

use std::ops::{Deref, Range};

use crate::matrix::{View, ViewMut};

/// `count` rows of `width` entries, which all lie within `data`.
pub(super) struct Rows<D> {
    data: D,
    start: usize,
    stride: usize,
    count: usize,
    width: usize,
}

impl<W, D: Deref<Target = [W]>> Rows<D> {
    /// The entries of `rows` from `column` on, in row-major `data`. `D` is a reference to a slice.
    #[inline(always)]
    fn checked(data: D, stride: usize, rows: &Range<usize>, column: usize, width: usize) -> Self {
        let count = rows.end.checked_sub(rows.start).expect("a range of rows");
        let last = rows.end.saturating_sub(1).max(rows.start);
        let end = last as u128 * stride as u128 + column as u128 + width as u128;
        assert!(end <= data.len() as u128, "block outside the matrix");
        Self { data, start: rows.start * stride + column, stride, count, width }
    }

    #[inline(always)]
    pub(super) fn count(&self) -> usize {
        self.count
    }

    /// Where row `i` begins, or would begin.
    #[inline(always)]
    pub(super) fn address(&self, i: usize) -> *const W {
        self.data.as_ptr().wrapping_add(self.start + i * self.stride)
    }

    #[inline(always)]
    pub(super) fn row(&self, i: usize) -> &[W] {
        assert!(i < self.count);
        // SAFETY: the constructor has checked that the last row ends within the data.
        unsafe { std::slice::from_raw_parts(self.address(i), self.width) }
    }
}

impl<'a, W> Rows<&'a [W]> {
    #[inline(always)]
    pub(super) fn new(
        view: &View<'a, W>,
        rows: &Range<usize>,
        column: usize,
        width: usize,
    ) -> Self {
        Self::checked(view.data, view.stride, rows, column, width)
    }
}

impl<'a, W> Rows<&'a mut [W]> {
    #[inline(always)]
    pub(super) fn new_mut(
        view: &'a mut ViewMut<'_, W>,
        rows: &Range<usize>,
        column: usize,
        width: usize,
    ) -> Self {
        Self::checked(view.data, view.stride, rows, column, width)
    }

    #[inline(always)]
    pub(super) fn row_mut(&mut self, i: usize) -> &mut [W] {
        assert!(i < self.count);
        let row = self.data.as_mut_ptr().wrapping_add(self.start + i * self.stride);
        // SAFETY: as for `row`.
        unsafe { std::slice::from_raw_parts_mut(row, self.width) }
    }
}
