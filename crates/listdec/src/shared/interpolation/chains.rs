//! Constraints, laid out so that multiplying a polynomial by X is vector work.
//!
//! A constraint is a Hasse derivative at a point, and a polynomial's *residuals* are its values under
//! all constraints. Those that differ only in the order of the X derivative form a *chain*. By
//! Leibniz's rule, multiplying by X multiplies each residual by the point's x and adds the residual
//! before it in its chain.
//!
//! Block a holds the constraints of order a. The chains are sorted by descending length, so each
//! block lines up with the start of the block before it.

use std::cmp::Reverse;
use std::ops::Range;

use gf::{Field, Matrix};
use itertools::Itertools;

/// The orders 0 to `length` − 1 of the X derivative at `x`.
#[derive(Clone, Copy)]
pub(super) struct Chain<T> {
    pub(super) x: T,
    pub(super) length: usize,
}

pub(super) struct Chains<'a, F: Field> {
    field: &'a F,
    blocks: Vec<Range<usize>>,
    /// The x of each constraint, padded to whole vectors.
    abscissas: Vec<F::Elem>,
}

impl<'a, F: Field> Chains<'a, F> {
    /// The chains at the `abscissas`, of which the first `counts[a]` are longer than a.
    pub(super) fn new(field: &'a F, mut abscissas: Vec<F::Elem>, counts: &[usize]) -> Self {
        let mut blocks = Vec::with_capacity(counts.len());
        let mut start = 0;
        for &count in counts {
            if start > 0 {
                abscissas.extend_from_within(..count);
            }
            blocks.push(start..start + count);
            start += count;
        }
        abscissas.resize(abscissas.len().next_multiple_of(field.lanes()), field.zero());
        Self { field, blocks, abscissas }
    }

    /// Lays out chains that are not empty, and returns the number that each of them gets.
    pub(super) fn sorted(field: &'a F, chains: &[Chain<F::Elem>]) -> (Self, Vec<usize>) {
        let longest = chains.iter().map(|chain| chain.length).max().unwrap_or(0);
        let mut counts = vec![0; longest];
        let mut abscissas = Vec::new();
        let mut numbers = vec![0; chains.len()];
        for i in (0..chains.len()).sorted_by_key(|&i| Reverse(chains[i].length)) {
            numbers[i] = abscissas.len();
            abscissas.push(chains[i].x);
            counts[..chains[i].length].fill(abscissas.len());
        }
        (Self::new(field, abscissas, &counts), numbers)
    }

    pub(super) fn field(&self) -> &'a F {
        self.field
    }

    /// The number of chains.
    pub(super) fn count(&self) -> usize {
        self.blocks.first().map_or(0, Range::len)
    }

    pub(super) fn chain(&self, number: usize) -> Chain<F::Elem> {
        let length = self.blocks.partition_point(|block| block.len() > number);
        Chain { x: self.abscissas[number], length }
    }

    /// The places of the constraints of each order.
    pub(super) fn blocks(&self) -> &[Range<usize>] {
        &self.blocks
    }

    /// The number of constraints.
    pub(super) fn constraints(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.end)
    }

    /// The length of a vector of residuals, with its padding.
    pub(super) fn width(&self) -> usize {
        self.abscissas.len()
    }

    /// Where a chain has its constraint of this order.
    pub(super) fn place(&self, number: usize, order: usize) -> usize {
        self.blocks[order].start + number
    }

    /// The x of the constraint at this place.
    pub(super) fn abscissa(&self, place: usize) -> F::Elem {
        self.abscissas[place]
    }

    /// Row e holds the residuals of X^e, for each e below `count`.
    pub(super) fn residuals_of_powers(&self, count: usize) -> Matrix<F::Elem> {
        let f = self.field;
        let mut powers = Matrix::filled(count.max(1), self.width(), f.zero());
        powers.row_mut(0)[..self.count()].fill(f.one());
        for e in 1..count {
            let [power, previous] = powers.row_pair_mut(e, e - 1);
            self.times_x(power, previous, f.zero(), 0);
        }
        powers
    }

    /// Multiplies each of the first rows by its own factor, a polynomial in X. The rows hold the
    /// residuals of monomials without X.
    pub(super) fn multiply(&self, residuals: &mut Matrix<F::Elem>, factors: &[Vec<F::Elem>]) {
        let f = self.field;
        // The residuals of a factor alone are its Hasse derivatives.
        let mut derivatives = Matrix::filled(factors.len(), self.width(), f.zero());
        let mut power = vec![f.zero(); self.width()];
        let mut next = power.clone();
        power[..self.count()].fill(f.one());
        for e in 0..factors.iter().map(Vec::len).max().unwrap_or(0) {
            for (row, factor) in factors.iter().enumerate() {
                if let Some(&coefficient) = factor.get(e) {
                    f.mul_add(derivatives.row_mut(row), coefficient, &power);
                }
            }
            self.times_x(&mut next, &power, f.zero(), 0);
            std::mem::swap(&mut power, &mut next);
        }

        // A monomial has a residual only at the head of a chain, which scales all of the chain.
        for row in 0..factors.len() {
            let target = residuals.row_mut(row);
            let heads = target[..self.count()].to_vec();
            for block in &self.blocks {
                let of_factor = &derivatives.row(row)[block.clone()];
                f.mul_pointwise(
                    &mut target[block.clone()],
                    &heads[..block.len()],
                    f.zero(),
                    of_factor,
                );
            }
        }
    }

    /// Writes the residuals of (X − `root`)·P from those of P, which are zero before `first`.
    /// Entries before `first` are left with no meaning.
    pub(super) fn times_x(
        &self,
        target: &mut [F::Elem],
        source: &[F::Elem],
        root: F::Elem,
        first: usize,
    ) {
        let f = self.field;
        let start = first - first % f.lanes();
        f.mul_pointwise(
            &mut target[start..],
            &self.abscissas[start..],
            f.neg(root),
            &source[start..],
        );
        for (lower, upper) in self.blocks.iter().tuple_windows() {
            let skipped = first.saturating_sub(lower.start);
            if skipped < upper.len() {
                let carried = &source[lower.start..][skipped..upper.len()];
                f.mul_add(&mut target[upper.start + skipped..upper.end], f.one(), carried);
            }
        }
    }
}
