//! The polynomials of degree at most k that pass through many weighted points.
//!
//! The *score* of f is the sum of the multiplicities of the points (x, f(x)). If Q has those
//! multiplicities and a (1, k)-degree below the score, then Q(X, f(X)) has more zeros than its degree,
//! so f is a root of Q. Such a Q exists if more monomials have a degree below the score than there
//! are constraints. That count is what proves a list complete.

mod cost;
mod count;
mod entry;
mod reencoding;

use std::cmp::Reverse;

use gf::{Cancelled, Cost, Field, Prices, Watch};
use poly::{Axis, Transform};

use crate::shared::interpolation::{Row, Solver};
use cost::Task;
pub(crate) use count::{constraints, least_score};
pub(crate) use entry::Entry;
use reencoding::Reencoding;

/// An interpolation that is known to exist, with as few rows as possible.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Interpolation {
    constraints: u128,
    degree: usize,
    score: u64,
    /// The powers of Z in Q. There are none for constants, which are counted and not interpolated.
    rows: u64,
}

impl Interpolation {
    /// The one that finds every polynomial of this positive score, if there is one.
    pub(crate) fn new(constraints: u128, degree: usize, score: u64) -> Option<Self> {
        let rows =
            if degree == 0 { 0 } else { count::least_rows(constraints, degree as u64, score)? };
        Some(Self { constraints, degree, score, rows })
    }

    pub(crate) fn rows(&self) -> u64 {
        self.rows
    }

    /// The cost on an axis of this many `points`, if each root then becomes a word of this `length`.
    pub(crate) fn cost(&self, prices: Prices, points: usize, length: usize) -> Cost {
        let task = self.task(points);
        if self.degree == 0 {
            return task.counting(prices, length);
        }
        let (_, interpolating) = task.interpolating(prices);
        interpolating + task.solving(prices)
    }

    /// The values on the axis of some polynomials, among them all that reach the score.
    pub(crate) fn run<F: Field>(
        &self,
        axis: &Axis<F>,
        entries: Vec<Entry<F::Elem>>,
        watch: &Watch,
    ) -> Result<Vec<Vec<F::Elem>>, Cancelled> {
        if self.degree == 0 {
            return Ok(self.constants(axis.field(), entries, axis.points().len()));
        }
        let task = self.task(axis.points().len());
        let (solver, _) = task.interpolating(Prices::of(axis.field()));
        self.run_with(solver, task.reencodes(solver), axis, entries, watch)
    }

    /// The constants that reach the score, as words of this `length`.
    pub(crate) fn constants<F: Field>(
        &self,
        f: &F,
        mut entries: Vec<Entry<F::Elem>>,
        length: usize,
    ) -> Vec<Vec<F::Elem>> {
        entries.sort_unstable_by(|a, b| f.compare(a.value, b.value));
        let mut constants = Vec::new();
        for equal in entries.chunk_by(|a, b| a.value == b.value) {
            let score: u64 = equal.iter().map(|entry| u64::from(entry.weight)).sum();
            if score >= self.score {
                constants.push(vec![equal[0].value; length]);
            }
        }
        constants
    }

    fn run_with<F: Field>(
        &self,
        solver: Solver,
        reencodes: bool,
        axis: &Axis<F>,
        mut entries: Vec<Entry<F::Elem>>,
        watch: &Watch,
    ) -> Result<Vec<Vec<F::Elem>>, Cancelled> {
        let ring = axis.ring();
        let rows = self.unknowns();
        entries.sort_unstable_by_key(|entry| Reverse(entry.weight));
        if !reencodes {
            let q = solver.solve(ring, &entry::points(axis, &entries), &rows, &[], watch)?;
            return Ok(self.roots(axis, &q));
        }

        let mut q = vec![Vec::new(); rows.len()];
        let Reencoding { offset, entries, rows, factors } =
            Reencoding::new(axis, entries, &rows, self.degree);
        let parts = solver.solve(ring, &entry::points(axis, &entries), &rows, &factors, watch)?;
        for ((row, part), factor) in rows.iter().zip(&parts).zip(&factors) {
            q[row.monomial.degree() as usize] = ring.product(part, factor);
        }
        watch.check()?;
        let mut roots = self.roots(axis, &q);
        for values in &mut roots {
            ring.field().mul_add(values, ring.field().one(), &offset);
        }
        Ok(roots)
    }

    /// Row j holds the X^i·Z^j with i + j·k below the score.
    fn unknowns(&self) -> Vec<Row> {
        let row = |j: u32| {
            let length = u128::from(self.score - u64::from(j) * self.degree as u64);
            // One coefficient more than the constraints is enough, and keeps a huge score harmless.
            Row { monomial: [j].into(), length: length.min(self.constraints + 1) as usize }
        };
        (0..self.rows as u32).map(row).collect()
    }

    /// The values on the axis of the roots of Q.
    fn roots<F: Field>(&self, axis: &Axis<F>, q: &[Vec<F::Elem>]) -> Vec<Vec<F::Elem>> {
        let roots = axis.ring().roots_of(q, self.degree).expect("Q is not zero");
        let values = |root: &Vec<_>| axis.transform(Transform::Evaluate, root, axis.points().len());
        roots.iter().map(values).collect()
    }

    fn task(&self, points: usize) -> Task {
        Task {
            constraints: self.constraints as f64,
            rows: self.rows as f64,
            score: self.score as f64,
            degree: self.degree,
            points,
        }
    }
}

#[cfg(test)]
mod tests {
    use gf::Gf;
    use itertools::Itertools;
    use poly::Grid;
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::shared::interpolation::Form;

    /// The entries come from two codewords and from noise, with any weights, and some places have none.
    #[test]
    fn reencoding_and_halves_list_what_a_search_lists() {
        let rng = &mut StdRng::seed_from_u64(1);
        let mut listed = 0;
        for case in 0..200 {
            let q = [7, 8][case % 2];
            let grid = Grid::first(Gf::<u16>::new(q).unwrap(), &[q as usize]).unwrap();
            let axis = grid.axis(0);
            let degree = rng.random_range(1..4);
            let messages = (0..=degree).map(|_| 0..q as u16).multi_cartesian_product();
            let codewords =
                messages.map(|m| axis.transform(Transform::Evaluate, &m, q as usize)).collect_vec();
            let sources = [(); 2].map(|()| &codewords[rng.random_range(0..codewords.len())]);

            let mut entries = Vec::new();
            for (place, (&first, &second)) in sources[0].iter().zip(sources[1]).enumerate() {
                let values = [first, second, rng.random_range(0..q as u16)];
                for value in values.into_iter().take(rng.random_range(0..4)).unique() {
                    entries.push(Entry {
                        place: place as u32,
                        weight: rng.random_range(1..5),
                        value,
                    });
                }
            }
            let count = entries.iter().map(|entry| constraints(entry.weight.into())).sum();
            let score = least_score(count, degree);
            let reaching = |words: Vec<Vec<u16>>| {
                let reaches = |word: &Vec<u16>| {
                    let met =
                        entries.iter().filter(|entry| word[entry.place as usize] == entry.value);
                    met.map(|entry| u64::from(entry.weight)).sum::<u64>() >= score
                };
                words.into_iter().filter(reaches).sorted().collect_vec()
            };
            let expected = reaching(codewords.clone());
            listed += expected.len();
            let interpolation = Interpolation::new(count, degree, score).unwrap();
            let halves = Solver::Halves { form: Form::Remainders, run: rng.random_range(1..30) };
            for (solver, reencodes) in
                [(Solver::Koetter, false), (Solver::Koetter, true), (halves, true)]
            {
                let found =
                    interpolation.run_with(solver, reencodes, axis, entries.clone(), &Watch::new());
                assert_eq!(reaching(found.unwrap()), expected, "{solver:?}");
            }
        }
        assert!(listed > 30, "only {listed} codewords were listed");
    }
}
