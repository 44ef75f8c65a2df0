//! The walk through the combinations of a fixed number of rows, with no factor zero.

use std::ops::Range;

use gf::{Field, Gf, Matrix};

use super::subsets;

/// The words Σ factor·row over all subsets of `size` of some rows. They are numbered by the rank of
/// the subset first and by the factors second.
#[derive(Clone)]
pub(super) struct Combinations<'a> {
    pub(super) field: &'a Gf<u8>,
    pub(super) matrix: &'a Matrix<u8>,
    pub(super) rows: Range<usize>,
    pub(super) size: usize,
}

/// A place in the walk. Most steps change one factor, and then cost one row operation.
pub(super) struct Walk<'a> {
    of: Combinations<'a>,
    last_label: u8,
    /// The chosen rows, counted from the first that may be chosen.
    subset: Vec<usize>,
    factors: Vec<u8>,
    /// Row i is the start plus the terms from slot i on. Row 0 is the word.
    sums: Matrix<u8>,
    /// So many of the first sums have not yet followed their terms.
    stale: usize,
}

impl<'a> Combinations<'a> {
    /// The number of combinations.
    pub(super) fn count(&self) -> u64 {
        subsets::count(self.rows.len(), self.size) * self.per_subset()
    }

    /// The rows in the combination with this number.
    pub(super) fn rows_of(&self, number: u64) -> impl Iterator<Item = usize> {
        self.subset_of(number).into_iter().map(|member| self.rows.start + member)
    }

    /// The walk from the combination with this number on, with `start` added to each word.
    pub(super) fn walk(&self, start: &[u8], number: u64) -> Walk<'a> {
        let scalars = self.scalars();
        let digit = |slot: u32| number / scalars.pow(slot) % scalars;
        let mut sums = Matrix::filled(self.size + 1, start.len(), 0);
        sums.row_mut(self.size).copy_from_slice(start);
        Walk {
            of: self.clone(),
            last_label: scalars as u8,
            subset: self.subset_of(number),
            factors: (0..self.size as u32).map(|slot| 1 + digit(slot) as u8).collect(),
            sums,
            stale: self.size,
        }
    }

    fn subset_of(&self, number: u64) -> Vec<usize> {
        subsets::at_rank(self.rows.len(), self.size, number / self.per_subset())
    }

    fn per_subset(&self) -> u64 {
        self.scalars().pow(self.size as u32)
    }

    fn scalars(&self) -> u64 {
        self.field.small_order().expect("at most 256") - 1
    }
}

impl Walk<'_> {
    /// The word at this place; the walk then moves on. The caller knows where it ends.
    pub(super) fn next_word(&mut self) -> &[u8] {
        for slot in (0..self.stale).rev() {
            let row = self.of.matrix.row(self.of.rows.start + self.subset[slot]);
            let [sum, later] = self.sums.row_pair_mut(slot, slot + 1);
            sum.copy_from_slice(later);
            self.of.field.mul_add(sum, self.factors[slot], row);
        }
        self.stale = self.advance();
        self.sums.row(0)
    }

    /// Counts up like an odometer, and returns how many of the first terms changed.
    fn advance(&mut self) -> usize {
        for (slot, factor) in self.factors.iter_mut().enumerate() {
            if *factor < self.last_label {
                *factor += 1;
                return slot + 1;
            }
            *factor = 1;
        }
        let moved = subsets::advance(&mut self.subset);
        let is_binary = self.last_label == 1;
        if is_binary { moved } else { self.factors.len() }
    }
}
