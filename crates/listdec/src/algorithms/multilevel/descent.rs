//! Decoding one word: a depth-first search through the levels.

use avcodes::Word;
use gf::{Field, Matrix, Prices, View};

use super::cost;
use super::fibres::Fibres;
use super::plan::Plan;
use super::step::Step;
use crate::shared::engine::Listing;
use crate::shared::meter::Meter;
use crate::shared::words::{difference, known};

/// A guess at the first `depth` levels of a codeword, and what they leave of the word.
struct Branch<T> {
    depth: usize,
    residual: Matrix<T>,
}

/// Codewords, among them all within the radius.
pub(super) fn descend<F: Field>(
    plan: &Plan<F>,
    word: &Word<F::Elem>,
    radius: usize,
    meter: &mut Meter,
) -> Listing<F> {
    let f = plan.grid.field();
    let prices = Prices::of(f);
    let layout = plan.layout;
    let agreement = known(word) - radius;

    meter.spend(cost::arranging(plan.grid.len()).repeated(2.0))?;
    let mut is_known = vec![1; plan.grid.len()];
    let mut lengths = vec![layout.length; layout.fibres];
    for &position in word.erasures() {
        is_known[position] = 0;
        lengths[layout.fibre_of(position)] -= 1;
    }
    let is_known = layout.arranged(&is_known);

    // Invariant: each codeword within the radius is in `codewords`, or continues a pending branch.
    let mut pending = vec![Branch { depth: 0, residual: layout.arranged(word.symbols()) }];
    let mut codewords = Vec::new();
    while let Some(Branch { depth, residual }) = pending.pop() {
        let Some(level) = plan.levels.get(depth) else {
            meter.spend(cost::arranging(plan.grid.len()))?;
            codewords.push(difference(f, word.symbols(), &layout.flattened(&residual)));
            continue;
        };
        let step = Step {
            level,
            axis: plan.grid.axis(plan.outer),
            prices,
            largest_scale: plan.largest_scale,
            word: Fibres { symbols: &residual, known: &is_known, lengths: &lengths },
            agreement,
        };
        let coefficients = step.coefficients(meter)?;

        let held = pending.len() + codewords.len() + coefficients.len();
        meter.spend(cost::branching(prices, level.shape, coefficients.len(), held))?;
        let negated = View::new(level.negated_values(f, plan.fibre.as_ref()), layout.length, 1);
        let copies = std::iter::repeat_n(residual, coefficients.len());
        for (coefficient, mut residual) in coefficients.iter().zip(copies) {
            f.mul_add_matrix(residual.view_mut(), negated, View::from_row(coefficient));
            pending.push(Branch { depth: depth + 1, residual });
        }
    }
    Ok(codewords)
}
