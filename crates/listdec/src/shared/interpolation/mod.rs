//! The interpolation that every list decoder here rests on: a non-zero Q(X, Y1, …, Yv) with
//! prescribed multiplicities at given points.
//!
//! Q is a sum of *rows*: each is a monomial in the Y's times an unknown polynomial in X with a given
//! number of coefficients. If the rows have more coefficients than there are constraints, Q exists.
//! For a Reed-Solomon code the one Y is Z, and for Algorithm 1 the Y's are the other axes and Z.

mod chains;
mod constraints;
mod cost;
mod dense;
mod halves;
mod koetter;
mod problem;

use gf::{Cancelled, Field, Watch};
use poly::Ring;

use constraints::Constraints;
pub(crate) use cost::{Size, Solver};
use koetter::Wanted;
use problem::Progress;
pub(crate) use problem::{Form, Points, Row};

impl Solver {
    /// The polynomial in X of each row. The rows must ascend by monomial, and have more coefficients
    /// than the points have constraints.
    ///
    /// If there are `factors`, one for each row, they are fixed polynomials in X that the unknown ones
    /// are multiplied by. The result is without them. `Dense` takes none, and `Halves` then holds its
    /// residuals as remainders.
    pub(crate) fn solve<F: Field>(
        self,
        ring: &Ring<F>,
        points: &Points<F::Elem>,
        rows: &[Row],
        factors: &[Vec<F::Elem>],
        watch: &Watch,
    ) -> Result<Vec<Vec<F::Elem>>, Cancelled> {
        let constraints = Constraints::new(ring.field(), points);
        let chains = constraints.chains();
        match self {
            Self::Halves { form, run } if chains.count() > 0 => {
                halves::solve(ring, &constraints, rows, factors, form, run, watch)
            }
            Self::Dense => Ok(dense::solve(&constraints, rows)),
            Self::Koetter | Self::Halves { .. } => {
                let mut residuals = constraints.residuals(rows, chains.width());
                if !factors.is_empty() {
                    chains.multiply(&mut residuals, factors);
                }
                let mut rooms: Vec<_> = rows.iter().map(|row| row.length).collect();
                let mut progress = Progress::new(watch, chains.constraints());
                koetter::iterate(chains, residuals, &mut rooms, Wanted::Best, &mut progress)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use gf::Gf;
    use itertools::Itertools;
    use poly::{Monomial, Polynomial};
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn every_solver_meets_every_multiplicity(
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

            let needed = Constraints::new(&field, &points).chains().constraints() + 1;
            let monomial = |_| (0..others).map(|_| rng.random_range(0..30 / others as u32)).collect();
            let monomials: Vec<Monomial> = (0..1 + seed % 50).map(monomial).sorted().dedup().collect();
            let mut rows = monomials.into_iter().map(|monomial| Row { monomial, length: 1 }).collect_vec();
            for _ in rows.len()..needed {
                let lucky = rng.random_range(0..rows.len());
                rows[lucky].length += 1;
            }

            let halves = [Form::Jets, Form::Remainders].map(|form| Solver::Halves { form, run: rng.random_range(1..20) });
            for solver in [Solver::Koetter, Solver::Dense].into_iter().chain(halves) {
                let solution = solver.solve(&Ring::new(&field), &points, &rows, &[], &Watch::new())?;
                prop_assert!(rows.iter().zip(&solution).all(|(row, part)| part.iter().skip(row.length).all(|&c| c == 0)));
                prop_assert!(solution.iter().flatten().any(|&coefficient| coefficient != 0));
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
