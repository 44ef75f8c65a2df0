//! The interpolation that every list decoder here rests on: a non-zero Q(X, Y1, …, Yv) with
//! prescribed multiplicities at given points.
//!
//! Q is a sum of *rows*: each is a monomial in the Y's times an unknown polynomial in X with a given
//! number of coefficients. If the rows have more coefficients than there are constraints, Q exists.
//! For a Reed-Solomon code the one Y is Z, and for Algorithm 1 the Y's are the other axes and Z.

mod constraints;
mod dense;
mod koetter;

use gf::{Cost, Field, Prices};
use poly::Monomial;

use constraints::Constraints;
pub(crate) use constraints::Points;

/// A monomial in the Y's, and the number of coefficients of the polynomial in X that it carries.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Row {
    pub(crate) monomial: Monomial,
    pub(crate) length: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Solver {
    Koetter,
    Dense,
}

impl Solver {
    /// The polynomial in X of each row. The rows must ascend by monomial, and have more coefficients
    /// than the points have constraints.
    pub(crate) fn solve<F: Field>(
        self,
        field: &F,
        points: &Points<F::Elem>,
        rows: &[Row],
    ) -> Vec<Vec<F::Elem>> {
        let constraints = Constraints::new(field, points);
        match self {
            Self::Koetter => koetter::solve(&constraints, rows),
            Self::Dense => dense::solve(&constraints, rows),
        }
    }

    /// The cost with this many constraints and rows, of which the longest has `length` coefficients.
    pub(crate) fn cost(self, prices: Prices, constraints: f64, rows: f64, length: f64) -> Cost {
        let n = constraints;
        match self {
            Self::Koetter => {
                let products = (rows + 3.0) * n * n / 2.0 + n * rows * length / 2.0;
                let elements = (2.2 * rows + 8.0 + 32.0 / prices.bytes()) * n + 2.0 * rows * length;
                prices.cost(products, n * (80.0 + 3.0 * rows) + 1000.0, elements)
            }
            Self::Dense => prices.cost(n * n * n / 2.0, 2.0 * n * n, 3.0 * n * n),
        }
    }
}

#[cfg(test)]
mod tests {
    use gf::Gf;
    use itertools::Itertools;
    use poly::Polynomial;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn both_solvers_meet_every_multiplicity(
            q in prop::sample::select(vec![2, 3, 9, 64, 257]),
            others in 1..=3usize,
            seed: u64,
        ) {
            let (field, rng) = (Gf::<u16>::new(q)?, &mut StdRng::seed_from_u64(seed));
            let draw = |_| (0..=others).map(|_| field.random(rng)).collect_vec();
            let places = (0..8).map(draw).unique().collect_vec();
            let multiplicities = places.iter().map(|_| rng.random_range(1..=3)).collect_vec();
            let coordinates = (0..=others).map(|v| places.iter().map(|p| p[v]).collect()).collect();
            let points = Points { coordinates, multiplicities };

            let needed = Constraints::new(&field, &points).len() + 1;
            let monomial = |_| (0..others).map(|_| rng.random_range(0..30 / others as u32)).collect();
            let monomials: Vec<Monomial> = (0..1 + seed % 50).map(monomial).sorted().dedup().collect();
            let mut rows = monomials.into_iter().map(|monomial| Row { monomial, length: 1 }).collect_vec();
            for _ in rows.len()..needed {
                let lucky = rng.random_range(0..rows.len());
                rows[lucky].length += 1;
            }

            for solver in [Solver::Koetter, Solver::Dense] {
                let solution = solver.solve(&field, &points, &rows);
                prop_assert!(rows.iter().zip(&solution).all(|(row, part)| part.len() <= row.length));
                let terms = rows.iter().zip(solution).flat_map(|(row, part)| {
                    let monomial = |i| [&[i], row.monomial.exponents()].concat();
                    (0..).map(move |i| Monomial::new(&monomial(i))).zip(part)
                });
                let q = Polynomial::new(&field, others + 1, terms)?;
                for (place, &multiplicity) in places.iter().zip(&points.multiplicities) {
                    prop_assert!(q.multiplicity(place) >= Some(multiplicity.into()));
                }
            }
        }
    }
}
