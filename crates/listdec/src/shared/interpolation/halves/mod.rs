//! Kötter's iteration by divide and conquer.
//!
//! The steps for some of the constraints multiply the list of polynomials by a matrix P of
//! polynomials in X. So the first half of the fibres gives P1; the residuals on the second half,
//! times P1, give P2; and P = P1·P2. For that the residuals have one of two [forms](Form).

mod fibres;
mod iteration;
mod jets;
mod leaf;
mod remainders;

use std::cmp::Reverse;

use gf::{Cancelled, Field, Matrix, Watch};
use itertools::Itertools;
use poly::Ring;

use super::constraints::Constraints;
use super::problem::{Form, Row};
use fibres::Fibres;
use iteration::Iteration;

/// The polynomial in X of each row, without its factor. Kötter's own iteration gets at most `run`
/// constraints at a time, or one fibre.
pub(super) fn solve<F: Field>(
    ring: &Ring<F>,
    constraints: &Constraints<F>,
    rows: &[Row],
    factors: &[Vec<F::Elem>],
    form: Form,
    run: usize,
    watch: &Watch,
) -> Result<Vec<Vec<F::Elem>>, Cancelled> {
    let f = ring.field();
    let chains = constraints.chains();
    // The polynomials go by descending room. Then the pivots come first, and each basis has its long
    // rows at the top and ends like the identity, which spares much of a product.
    let order = (0..rows.len()).sorted_by_key(|&i| Reverse(rows[i].length)).collect_vec();
    let mut rooms = order.iter().map(|&i| rows[i].length).collect_vec();
    // Many polynomials are filled up to whole vectors, with some that are zero and have no room.
    if rooms.len() > 2 * f.lanes() {
        rooms.resize(rooms.len().next_multiple_of(f.lanes()), 0);
    }
    let count = rooms.len();

    // A row for each chain, with each monomial's residual at its first constraint.
    let of_monomials = constraints.residuals(rows, chains.count());
    let head = |chain, j: usize| order.get(j).map_or(f.zero(), |&i| of_monomials[(i, chain)]);
    let heads = Matrix::from_fn(chains.count(), count, head);
    drop(of_monomials);

    let fibres = Fibres::new(chains);
    let iteration = &mut Iteration::new(ring, &fibres, rooms, run, watch);
    let best = if form == Form::Jets && factors.is_empty() {
        jets::solve(iteration, heads)?
    } else {
        let mut factors = order.iter().filter_map(|&i| factors.get(i).cloned()).collect_vec();
        if !factors.is_empty() {
            factors.resize(count, Vec::new());
        }
        remainders::solve(iteration, heads, &factors)?
    };

    let mut solution = vec![Vec::new(); rows.len()];
    for (i, polynomial) in order.into_iter().zip(best.into_rows()) {
        solution[i] = polynomial;
    }
    Ok(solution)
}
