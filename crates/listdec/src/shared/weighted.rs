//! The polynomials of degree at most k that pass through many weighted points.
//!
//! The *score* of f is the sum of the multiplicities of the points (x, f(x)). If Q has those
//! multiplicities and a (1, k)-degree below the score, then Q(X, f(X)) has more zeros than its degree,
//! so f is a root of Q. Such a Q exists if more monomials have a degree below the score than there
//! are constraints. That count is what proves a list complete.

use std::cmp::Reverse;

use gf::{Cancelled, Cost, Field, Prices, Watch};
use poly::{Axis, Transform, Univariate};

use crate::shared::interpolation::{Points, Row, Solver};
use crate::shared::search::least;

/// A value at a place of the axis, with a weight: a multiplicity, or an agreement.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Entry<T> {
    pub(crate) place: u32,
    pub(crate) weight: u32,
    pub(crate) value: T,
}

/// The constraints of one point of this multiplicity.
pub(crate) fn constraints(multiplicity: u64) -> u128 {
    u128::from(multiplicity) * (u128::from(multiplicity) + 1) / 2
}

/// The monomials X^i·Z^j with j < `rows` and i + j·`degree` < `score`, where each row has some.
fn monomials(score: u64, degree: u64, rows: u64) -> u128 {
    let last = score - degree * rows.saturating_sub(1);
    u128::from(rows).saturating_mul(u128::from(score) + u128::from(last)) / 2
}

/// The least score for which an interpolation exists.
pub(crate) fn least_score(constraints: u128, degree: usize) -> u64 {
    let degree = degree as u64;
    if degree == 0 {
        return 1;
    }
    let estimate = (2.0 * constraints as f64 * degree as f64).sqrt() * 1.001 + 2.0;
    least(1..estimate as u64, |score| {
        monomials(score, degree, score.div_ceil(degree)) > constraints
    })
}

/// An interpolation that is known to exist, with as few rows as possible.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Interpolation {
    constraints: u128,
    degree: usize,
    score: u64,
    rows: u64,
}

impl Interpolation {
    /// The one that finds every polynomial of this positive score, if there is one.
    pub(crate) fn new(constraints: u128, degree: usize, score: u64) -> Option<Self> {
        let k = degree as u64;
        // Constants are counted, not interpolated.
        let rows = if k == 0 {
            0
        } else {
            let enough = |rows| monomials(score, k, rows) > constraints;
            least(1..Some(score.div_ceil(k)).filter(|&most| enough(most))?, enough)
        };
        Some(Self { constraints, degree, score, rows })
    }

    pub(crate) fn rows(&self) -> u64 {
        self.rows
    }

    /// The cost on an axis of this many `points`, if each root then becomes a word of this `length`.
    pub(crate) fn cost(&self, prices: Prices, points: usize, length: usize) -> Cost {
        let [n, rows, score] = [self.constraints as f64, self.rows as f64, self.score as f64];
        if self.degree == 0 {
            let constants = (n / score).min(prices.order());
            return prices.cost(0.0, 20.0 * n + 200.0, 4.0 * n + 3.0 * constants * length as f64);
        }
        let shifts = (self.degree + 1) as f64 * rows * rows / 2.0;
        let evaluation = ((self.degree + 1) * points) as f64;
        let roots = prices.cost(shifts * score + evaluation, 15.0 * shifts, 2.0 * rows * score);
        Solver::Koetter.cost(prices, n, rows, score) + roots
    }

    /// The values on the axis of some polynomials, among them all that reach the score.
    pub(crate) fn run<F: Field>(
        &self,
        axis: &Axis<F>,
        mut entries: Vec<Entry<F::Elem>>,
        watch: &Watch,
    ) -> Result<Vec<Vec<F::Elem>>, Cancelled> {
        watch.check()?;
        let (f, xs) = (axis.field(), axis.points());
        if self.degree == 0 {
            entries.sort_unstable_by(|a, b| f.compare(a.value, b.value));
            let score = |equal: &[Entry<_>]| equal.iter().map(|e| u64::from(e.weight)).sum::<u64>();
            let constants = entries.chunk_by(|a, b| a.value == b.value);
            let reaching = constants.filter(|equal| score(equal) >= self.score);
            return Ok(reaching.map(|equal| vec![equal[0].value; xs.len()]).collect());
        }
        entries.sort_unstable_by_key(|entry| Reverse(entry.weight));
        let points = Points {
            coordinates: vec![
                entries.iter().map(|entry| xs[entry.place as usize]).collect(),
                entries.iter().map(|entry| entry.value).collect(),
            ],
            multiplicities: entries.iter().map(|entry| entry.weight).collect(),
        };
        // One coefficient more than the constraints is enough, and keeps a huge score harmless.
        let length = |j: u32| u128::from(self.score - u64::from(j) * self.degree as u64);
        let row =
            |j| Row { monomial: [j].into(), length: length(j).min(self.constraints + 1) as usize };
        let rows: Vec<_> = (0..self.rows as u32).map(row).collect();
        let parts = Solver::Koetter.solve(f, &points, &rows).into_iter();
        let q: Vec<_> = parts.map(|part| Univariate::new(f, part).expect("elements")).collect();
        let roots = Univariate::roots_of(&q, self.degree).expect("Q is not zero");
        let values = |root: &Univariate<F>| {
            axis.transform(Transform::Evaluate, root.coefficients(), xs.len())
        };
        Ok(roots.iter().map(values).collect())
    }
}
