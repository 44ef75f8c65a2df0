//! What a weighted interpolation costs with its roots, and so which solver it gets.

use gf::{Cost, Prices};
use poly::{lifting_cost, multipoint_cost, product_cost, tree_cost};

use crate::shared::interpolation::{Form, Size, Solver};

/// The numbers that the cost depends on.
#[derive(Clone, Copy)]
pub(super) struct Task {
    pub(super) constraints: f64,
    pub(super) rows: f64,
    pub(super) score: f64,
    pub(super) degree: usize,
    /// The points of the axis.
    pub(super) points: usize,
}

impl Task {
    /// Counting the constants that reach the score, if each becomes a word of this `length`.
    pub(super) fn counting(self, prices: Prices, length: usize) -> Cost {
        let constants = (self.constraints / self.score).min(prices.order());
        let elements = 4.0 * self.constraints + 3.0 * constants * length as f64;
        let sorting = (40.0 * self.constraints + 200.0) * Cost::SCALAR_STEP;
        Cost::new(sorting, elements * prices.bytes())
    }

    /// The cheapest solver, and its cost. `Halves` comes with re-encoding.
    pub(super) fn interpolating(self, prices: Prices) -> (Solver, Cost) {
        let size = self.size();
        size.cheaper_of(prices, || {
            // The heaviest entries are at least as heavy as the mean, but there may be several in a
            // fibre. Taking that as unknown, the price counts on the same share of each.
            let chosen = self.degree + 1;
            let share = 1.0 - chosen as f64 / self.points as f64;
            let rest =
                Size { constraints: share * size.constraints, fibres: share * size.fibres, ..size };
            let (solver, cost) = rest.halves(prices, Form::Remainders)?;
            let factor = (size.layers * chosen as f64) as usize;
            let factors = product_cost(prices, factor, (size.constraints / size.layers) as usize);
            let reencoding = tree_cost(prices, chosen)
                + multipoint_cost(prices, chosen).repeated(2.0)
                + self.evaluating(prices)
                + factors.repeated(size.layers * (size.layers + 1.0));
            Some((solver, cost + reencoding))
        })
    }

    /// Whether to re-encode first. The price of Kötter's iteration does not count on the gain.
    pub(super) fn reencodes(self, solver: Solver) -> bool {
        let chosen = (self.degree + 1) as f64;
        let share = chosen / self.points as f64;
        // With simple zeros, finding φ costs about as much as the constraints that it removes.
        let pays = self.size().layers > 1.0
            && share >= LEAST_REENCODED_SHARE
            && share * self.constraints >= FEWEST_REMOVED_CONSTRAINTS;
        solver != Solver::Koetter || pays
    }

    /// Finding the roots of Q, and their values on the axis.
    pub(super) fn solving(self, prices: Prices) -> Cost {
        lifting_cost(prices, self.rows as usize, self.score as usize, self.degree)
            + self.evaluating(prices)
    }

    /// The sizes if every place had one entry, all of one multiplicity.
    fn size(self) -> Size {
        let fibres = self.constraints.min(self.points as f64).max(1.0);
        let multiplicity = ((2.0 * self.constraints / fibres + 0.25).sqrt() - 0.5).round().max(1.0);
        let Self { constraints, rows, score, .. } = self;
        Size { constraints, rows, length: score, fibres, layers: multiplicity, bands: multiplicity }
    }

    /// One evaluation, whatever the points are.
    fn evaluating(self, prices: Prices) -> Cost {
        let plain = prices.cost((self.degree + 1) as f64 * self.points as f64, 0.0, 0.0);
        if self.degree < FEWEST_TERMS_FOR_A_TREE {
            return plain;
        }
        let by_tree = multipoint_cost(prices, self.points);
        if by_tree.work() < plain.work() { by_tree } else { plain }
    }
}

/// Re-encoding repays its preparation if it removes such a share of the constraints, and so many.
const LEAST_REENCODED_SHARE: f64 = 0.125;
const FEWEST_REMOVED_CONSTRAINTS: f64 = 90.0;
/// A shorter polynomial is cheapest to evaluate term by term.
const FEWEST_TERMS_FOR_A_TREE: usize = 512;
