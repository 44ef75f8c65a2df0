//! The preparation of Algorithm 1: which monomials the interpolation polynomial may use.
//!
//! For Q = Σ Q_i·Z^i, the leading monomial of Q(X, F(X)) divides some K·M_1⋯M_i, where K is a monomial
//! of Q_i and the M's are on the border of the code's monomials. B(i) holds the K for which every such
//! product allows fewer than n − E zeros of multiplicity r. So B(i + 1) = {K : K·M ∈ B(i) for each M}.

use std::cmp::Reverse;

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use poly::Monomial;
use zeros::Table;

use super::bit_rows::BitRows;
use crate::options::Products;
use crate::shared::interpolation::Row;
use crate::shared::search::least;

/// The sets B(0, E, r), …, B(t, E, r) of Algorithm 1, up to the first t at which they hold more
/// monomials than there are constraints.
///
/// ```
/// use listdec::{Bound, Products, Supports};
/// use zeros::Zeros;
///
/// // The [512, 24, 392] code with X2 as the largest variable, so X2 comes first.
/// let table = Zeros::new(&[8, 64], 4)?.table(Bound::Recursive)?;
/// let border = [[0, 15].into(), [1, 7].into()];
/// let supports = Supports::largest(&table, &border, Products::All).unwrap();
/// assert_eq!((supports.radius(), supports.constraints()), (161, 10240));
/// assert!(supports.contains(1, &[0, 0].into()));
/// # Ok::<(), zeros::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Supports {
    radius: usize,
    constraints: u64,
    axis: usize,
    sets: Vec<BitRows>,
}

impl Supports {
    /// The sets for the largest radius that has any; `None` if not even 0 has. The table and the
    /// code's `border` must have their variables in the same order.
    ///
    /// # Panics
    ///
    /// If the border is empty, or in another number of variables.
    pub fn largest(table: &Table, border: &[Monomial], products: Products) -> Option<Self> {
        let points = table.zeros().sizes().iter().product::<usize>();
        let attempt = |radius| Self::new(table, border, products, points, radius);
        let beyond = least(0..points as u64, |radius| attempt(radius as usize).is_none());
        attempt((beyond as usize).checked_sub(1)?)
    }

    /// The sets for `radius` errors among `points` that are not erased.
    pub(crate) fn new(
        table: &Table,
        border: &[Monomial],
        products: Products,
        points: usize,
        radius: usize,
    ) -> Option<Self> {
        let sizes = table.zeros().sizes();
        assert!(border.iter().map(Monomial::variables).dedup().eq([sizes.len()]), "not a border");
        let axis = sizes.iter().position_max().expect("an axis");
        let multiplicity = table.zeros().multiplicity();
        let constraints = constraints(points, sizes.len(), multiplicity).to_u64()?;

        let mut sets = vec![BitRows::below(table, axis, points - radius)];
        let mut unknowns = 0;
        loop {
            let last = &sets[sets.len() - 1];
            let count = last.count();
            if count == 0 {
                return None;
            }
            unknowns += count;
            if unknowns > constraints {
                return Some(Self { radius, constraints, axis, sets });
            }
            sets.push(match products {
                Products::All => last.quotient(border, 1),
                Products::PurePowers => sets[0].quotient(border, sets.len() as u32),
            });
        }
    }

    /// The number of errors, E.
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// The degree t of the interpolation polynomial in Z, which bounds the length of a list.
    pub fn list_size(&self) -> usize {
        self.sets.len() - 1
    }

    /// The number of linear equations, n·C(m + r, m + 1).
    pub fn constraints(&self) -> u64 {
        self.constraints
    }

    /// Whether B(`power`, E, r) holds the monomial, for a power up to t.
    pub fn contains(&self, power: usize, monomial: &Monomial) -> bool {
        self.sets.get(power).is_some_and(|set| set.contains(monomial))
    }

    /// The variable that the rows run along.
    pub(crate) fn axis(&self) -> usize {
        self.axis
    }

    /// Enough rows, in the other variables and Z. Filling a row's gaps is safe: the closed formulas
    /// are not quite monotone, but they bound the recursive bound, which is.
    pub(crate) fn rows(&self) -> Vec<Row> {
        let mut rows = Vec::new();
        for (power, set) in (0..).zip(&self.sets) {
            for (others, length) in set.rows() {
                let monomial = others.exponents().iter().copied().chain([power]).collect();
                rows.push(Row { monomial, length });
            }
        }
        // The work grows with the number of rows, so the longest are kept.
        rows.sort_by_key(|row| Reverse(row.length));
        let mut unknowns = 0;
        rows.retain(|row| {
            let is_needed = unknowns <= self.constraints;
            unknowns += row.length as u64;
            is_needed
        });
        rows.sort_by(|a, b| a.monomial.cmp(&b.monomial));
        rows
    }
}

/// The constraints of `points` zeros of multiplicity r in m + 1 variables.
pub(crate) fn constraints(points: usize, variables: usize, multiplicity: u32) -> BigUint {
    let m = BigUint::from(variables);
    num_integer::binomial(&m + multiplicity, m + 1u8) * points
}
