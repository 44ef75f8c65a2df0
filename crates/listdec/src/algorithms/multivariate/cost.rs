//! What Algorithm 1 costs: its preparation, and the interpolation and the roots for a word.

use avcodes::Code;
use gf::{Cost, Field, Prices};
use num_traits::ToPrimitive;
use poly::{Monomial, sparse_lifting_cost};
use zeros::Table;

use super::supports::{Supports, constraints};
use crate::shared::interpolation::{Row, Size, Solver};

/// The scalar steps for each coefficient of Q, which becomes a term of a sparse polynomial.
const STEPS_PER_TERM: f64 = 200.0;
/// The scalar steps for looking up one row of a set.
const STEPS_PER_ROW: f64 = 200.0;
/// Most rows fail at one of so many first monomials of the border.
const PROBES: usize = 8;

/// What the cost of decoding depends on, beside the unknowns.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    pub(super) prices: Prices,
    pub(super) dimension: usize,
    /// Whether the options ask for dense elimination.
    pub(super) is_dense: bool,
}

impl Setting {
    /// The solver for these `rows` of the `supports`, and the cost of a word with it.
    pub(super) fn decoding(
        self,
        table: &Table,
        supports: &Supports,
        rows: &[Row],
    ) -> (Solver, Cost) {
        let zeros = table.zeros();
        let count = supports.constraints() as f64;
        let longest = rows.iter().map(|row| row.length).max().unwrap_or(0);
        let size =
            size(zeros.sizes(), zeros.multiplicity(), count, rows.len() as f64, longest as f64);
        let (solver, interpolation) = if self.is_dense {
            (Solver::Dense, size.dense_cost(self.prices))
        } else {
            size.cheapest(self.prices)
        };
        let powers = supports.list_size() + 1;
        let roots =
            sparse_lifting_cost(self.prices, powers, table.values().len() as f64, self.dimension);
        (solver, interpolation + roots + self.prices.cost(0.0, STEPS_PER_TERM * count, 0.0))
    }
}

/// The cost of a word with the fewest rows that any preparation can give: a row has at most r·s
/// coefficients.
pub(super) fn least<F: Field>(code: &Code<F>, multiplicity: u32) -> Cost {
    let sizes = code.grid().sizes();
    let count = constraints(code.length(), sizes.len(), multiplicity);
    let count = count.to_f64().unwrap_or(f64::INFINITY);
    let longest = f64::from(multiplicity) * longest_axis(sizes);
    let size = size(sizes, multiplicity, count, (count / longest).max(1.0), longest);
    size.cheapest(Prices::of(code.field())).1
}

/// The cost of [`Supports::largest`], with a table for these sizes and this multiplicity.
pub(super) fn preparation(sizes: &[usize], multiplicity: u32, border: &[Monomial]) -> Cost {
    let r = f64::from(multiplicity);
    let n = sizes.iter().product::<usize>() as f64;
    let monomials = n * r.powi(sizes.len() as i32);
    let row_length = r * longest_axis(sizes);

    // The sets end once a power of some border monomial leaves the table.
    let mut sets = f64::INFINITY;
    for monomial in border {
        for (&exponent, &size) in monomial.exponents().iter().zip(sizes) {
            sets = sets.min(r * size as f64 / f64::from(exponent));
        }
    }
    let (visits, each) = if sets.is_finite() {
        (sets * (monomials / row_length) / 4.0, STEPS_PER_ROW + row_length / 16.0)
    } else {
        // The sets of the constants never shrink, and end when they have enough monomials.
        (monomials, STEPS_PER_ROW)
    };
    let bisection = n.log2();
    let probes = border.len().min(PROBES) as f64;
    Cost::new(bisection * visits * probes * each * Cost::SCALAR_STEP, visits * 2.0 * each)
}

fn size(sizes: &[usize], multiplicity: u32, constraints: f64, rows: f64, length: f64) -> Size {
    let m = sizes.len() as f64;
    let r = f64::from(multiplicity);
    let fibres = longest_axis(sizes);
    // A point has C(m + r, m + 1) constraints in C(m + r − 1, m) chains, of the lengths 1 to r.
    let chains = constraints * (m + 1.0) / (m + r);
    Size { constraints, rows, length, fibres, layers: (chains / fibres).max(r), bands: r }
}

fn longest_axis(sizes: &[usize]) -> f64 {
    sizes.iter().copied().max().unwrap_or(1) as f64
}
