//! The residuals of few fibres with many chains, as they are.
//!
//! The *jet* of P at x lists its Hasse derivatives P_0, P_1, … there. By Leibniz's rule, P takes the
//! residuals R_0, R_1, … of a chain at x to Σ R_(a−s)·P_s over s ≤ a. That is a few products of
//! constant matrices for each fibre, whatever the degree of P.

use std::ops::Range;

use gf::{Cancelled, Field, Matrix, View};
use itertools::Itertools;
use poly::PolynomialMatrix;
use rayon::prelude::*;

use super::fibres::Fibres;
use super::iteration::Iteration;
use crate::shared::interpolation::chains::{Chain, Chains};
use crate::shared::interpolation::koetter::Wanted;

/// Fibres whose update takes so many products each are shared among the cores.
const FEWEST_SHARED: usize = 1 << 22;

/// The chains of one fibre, and a row of residuals for each of their constraints.
struct Fibre<'a, F: Field> {
    chains: Chains<'a, F>,
    residuals: Matrix<F::Elem>,
}

/// The best polynomial, in terms of those whose residuals are the `heads`.
pub(super) fn solve<F: Field>(
    iteration: &mut Iteration<F>,
    heads: Matrix<F::Elem>,
) -> Result<PolynomialMatrix<F>, Cancelled> {
    let fibres = iteration.fibres;
    let mut all = (0..fibres.count()).map(|fibre| Fibre::new(fibres, fibre, &heads)).collect_vec();
    drop(heads);
    meet(iteration, 0..fibres.count(), &mut all, Wanted::Best)
}

/// Meets the constraints of the `part` that holds the fibres in this `range`.
fn meet<F: Field>(
    iteration: &mut Iteration<F>,
    range: Range<usize>,
    part: &mut [Fibre<F>],
    wanted: Wanted,
) -> Result<PolynomialMatrix<F>, Cancelled> {
    let Some([first, second]) = iteration.halves(&range) else {
        let (chains, numbers) = iteration.fibres.laid_out(&range);
        let residuals = gather(&chains, &numbers, part);
        return iteration.meet(&chains, residuals, wanted);
    };
    let (on_first, on_second) = part.split_at_mut(first.len());
    let rooms = iteration.rooms().to_vec();
    let p1 = meet(iteration, first, on_first, Wanted::All)?;

    // After the last polynomial that was a pivot, the rows of P1 are those of the identity.
    let last_pivot = rooms.iter().zip(iteration.rooms()).rposition(|(before, now)| before != now);
    let pivots = last_pivot.map_or(0, |last| last + 1);
    let watch = iteration.watch;
    let products = on_second[0].chains.constraints().saturating_mul(pivots * p1.cols());
    let update = |fibre: &mut Fibre<F>| watch.check().map(|()| fibre.multiply(&p1, pivots));
    if products >= FEWEST_SHARED {
        on_second.par_iter_mut().try_for_each(update)?;
    } else {
        on_second.iter_mut().try_for_each(update)?;
    }

    let p2 = meet(iteration, second, on_second, wanted)?;
    Ok(p1.product(&p2))
}

/// A row for each polynomial, with its residuals on the `chains` of a leaf.
fn gather<F: Field>(
    chains: &Chains<F>,
    numbers: &[Vec<usize>],
    leaf: &[Fibre<F>],
) -> Matrix<F::Elem> {
    let cols = leaf[0].residuals.cols();
    let mut gathered = Matrix::filled(chains.width(), cols, chains.field().zero());
    for (fibre, numbers) in leaf.iter().zip(numbers) {
        for (layer, &number) in numbers.iter().enumerate() {
            for order in 0..fibre.chains.chain(layer).length {
                let row = fibre.residuals.row(fibre.chains.place(layer, order));
                gathered.row_mut(chains.place(number, order)).copy_from_slice(row);
            }
        }
    }
    gathered.transposed()
}

impl<'a, F: Field> Fibre<'a, F> {
    fn new(fibres: &Fibres<'a, F>, fibre: usize, heads: &Matrix<F::Elem>) -> Self {
        // The layers descend by length, so each is the number of its own chain.
        let (chains, _) = fibres.laid_out(&(fibre..fibre + 1));
        let mut residuals =
            Matrix::filled(chains.constraints(), heads.cols(), chains.field().zero());
        for layer in 0..chains.count() {
            let number = fibres.number(fibre, layer).expect("a layer of the fibre");
            residuals.row_mut(layer).copy_from_slice(heads.row(number));
        }
        Self { chains, residuals }
    }

    /// Multiplies the polynomials by `p`, whose rows after the `pivots` are those of the identity.
    fn multiply(&mut self, p: &PolynomialMatrix<F>, pivots: usize) {
        let f = self.chains.field();
        let cols = p.cols();
        let rows = &p.rows()[..pivots];
        let jet = jet(f, self.chains.chain(0), rows, cols);
        let old = self.residuals.clone();
        for constraint in 0..old.rows() {
            self.residuals.row_mut(constraint)[..pivots].fill(f.zero());
        }
        let blocks = self.chains.blocks();
        for s in 0..blocks.len() {
            // The derivative of the order s vanishes on the rows of a lower degree.
            let Some(last) = rows.iter().rposition(|row| row.len() > s * cols) else { break };
            let depth = last + 1;
            let derivative = View::new(&jet.row(s)[..depth * cols], depth, cols);
            for (block, lower) in blocks[s..].iter().zip(blocks) {
                let target = self.residuals.view_mut().block(block.clone(), 0..cols);
                let source = old.view().block(lower.start..lower.start + block.len(), 0..depth);
                f.mul_add_matrix(target, source, derivative);
            }
        }
    }
}

/// For each order of the `chain`, that derivative of all the `rows`, one after the other.
fn jet<F: Field>(
    f: &F,
    chain: Chain<F::Elem>,
    rows: &[Vec<F::Elem>],
    cols: usize,
) -> Matrix<F::Elem> {
    let orders = chain.length;
    let longest = rows.iter().map(Vec::len).max().unwrap_or(0) / cols;
    let of_powers = Chains::sorted(f, &[chain]).0.residuals_of_powers(longest).transposed();
    let mut jet = Matrix::filled(orders, rows.len() * cols, f.zero());
    for (i, row) in rows.iter().enumerate().filter(|(_, row)| !row.is_empty()) {
        let length = row.len() / cols;
        let reached = 0..orders.min(length);
        f.mul_add_matrix(
            jet.view_mut().block(reached.clone(), i * cols..(i + 1) * cols),
            of_powers.view().block(reached, 0..length),
            View::new(row, length, cols),
        );
    }
    jet
}
