//! What an interpolation costs, and so which solver it gets.

use gf::{Cost, Limits, Prices};
use poly::{MatrixShape, product_cost};

use super::problem::Form;

/// Below this work, about a millisecond's, halves are not even priced.
const LEAST_HALVED_WORK: f64 = 1e8;
/// Halves need at least so many fibres, and so many constraints for each row.
const FEWEST_FIBRES: f64 = 4.0;
const FEWEST_PER_ROW: f64 = 8.0;
/// No limit allows so many constraints, and their lengths would not fit a `usize` everywhere.
const MOST_HALVED: f64 = 1e9;
/// A whole basis is replayed one row at a time, which is so much slower than a product of matrices.
const REPLAY: f64 = 3.0;
/// The scalar steps that a node of the tree takes for each band, beside the arithmetic.
const STEPS_PER_BAND: f64 = 4000.0;
/// The model of halves takes all entries of a basis to be equally long. Real ones take up to so much more.
const UNEVENNESS: f64 = 1.4;

/// The sizes of an interpolation. They are floating-point numbers, since absurd ones are priced too.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Size {
    pub(crate) constraints: f64,
    pub(crate) rows: f64,
    /// The coefficients of the longest row.
    pub(crate) length: f64,
    /// The distinct values of X among the points.
    pub(crate) fibres: f64,
    /// The chains at each of them, and how many lengths those have.
    pub(crate) layers: f64,
    pub(crate) bands: f64,
}

/// A way to interpolate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Solver {
    Dense,
    Koetter,
    /// Divide and conquer, down to `run` constraints.
    Halves {
        form: Form,
        run: usize,
    },
}

impl Size {
    pub(crate) fn dense_cost(self, prices: Prices) -> Cost {
        let n = self.constraints;
        prices.cost(n * n * n / 2.0, 2.0 * n * n, 3.0 * n * n)
    }

    pub(crate) fn koetter_cost(self, prices: Prices) -> Cost {
        iteration(prices, self.constraints, self.rows, self.length)
    }

    /// The cheaper of Kötter's iteration and halves, with its cost.
    pub(crate) fn cheapest(self, prices: Prices) -> (Solver, Cost) {
        self.cheaper_of(prices, || {
            let forms = [Form::Jets, Form::Remainders].map(|form| self.halves(prices, form));
            forms.into_iter().flatten().reduce(better)
        })
    }

    /// Kötter's iteration, unless that takes long and the `alternative` is better.
    pub(crate) fn cheaper_of(
        self,
        prices: Prices,
        alternative: impl FnOnce() -> Option<(Solver, Cost)>,
    ) -> (Solver, Cost) {
        let plain = self.koetter_cost(prices);
        if plain.work() < LEAST_HALVED_WORK {
            return (Solver::Koetter, plain);
        }
        alternative().into_iter().fold((Solver::Koetter, plain), better)
    }

    /// Divide and conquer with the best depth, if this size suits it at all.
    pub(crate) fn halves(self, prices: Prices, form: Form) -> Option<(Solver, Cost)> {
        if self.fibres < FEWEST_FIBRES
            || !(FEWEST_PER_ROW * self.rows..MOST_HALVED).contains(&self.constraints)
        {
            return None;
        }
        let leaf = |constraints| self.leaf(prices, form, constraints);
        let mut cost = Cost::default();
        let mut nodes = 1.0;
        let mut run = self.constraints;
        while 2.0 * nodes <= self.fibres {
            let basis = self.basis(run / 2.0);
            let joining = basis.product_cost(prices, basis);
            let residuals = match form {
                Form::Jets => self.jets(prices, run / 2.0),
                Form::Remainders => self.remainders(prices, run / 2.0),
            };
            if leaf(run).work() <= (leaf(run / 2.0).repeated(2.0) + residuals + joining).work() {
                break;
            }
            // The last node of a level needs only one column of its basis.
            let joins = nodes - 1.0 + 1.0 / self.rows.sqrt();
            cost = cost + residuals.repeated(nodes) + joining.repeated(joins);
            nodes *= 2.0;
            run /= 2.0;
        }
        cost = cost + leaf(run).repeated(nodes);
        // The residuals and bases along one path of the tree, the moduli, and the chains.
        let held = 4.0 * self.rows + nodes.log2() + 40.0 / prices.bytes();
        let memory = cost.memory() + held * self.constraints * prices.bytes();
        // The parts of a split are never quite equal.
        let solver = Solver::Halves { form, run: (1.4 * run) as usize };
        Some((solver, Cost::new(UNEVENNESS * cost.work(), memory)))
    }

    /// Kötter's iteration for a whole basis, and the way from and to the `form`.
    fn leaf(self, prices: Prices, form: Form, constraints: f64) -> Cost {
        let basis = REPLAY * constraints + 2.0 * self.rows;
        let steps = constraints * (60.0 + 4.0 * self.rows) + self.bands * STEPS_PER_BAND;
        let cost = iteration(prices, constraints, self.rows, basis) + prices.cost(0.0, steps, 0.0);
        if form == Form::Jets {
            return cost;
        }
        let modulus = constraints / self.layers;
        let products = constraints * modulus * (2.5 * self.rows + 4.0 * self.bands / self.layers);
        cost + prices.cost(products, 0.0, modulus * modulus)
    }

    /// The basis for so many constraints. Each raises the degree of one row.
    fn basis(self, constraints: f64) -> MatrixShape {
        MatrixShape::new(self.rows as usize, self.rows as usize, self.entry(constraints))
    }

    fn entry(self, constraints: f64) -> usize {
        (constraints / self.rows) as usize + 2
    }

    /// Taking the jets of one half's basis to the other half, where each has so many constraints.
    fn jets(self, prices: Prices, constraints: f64) -> Cost {
        let fibres = self.fibres * constraints / self.constraints;
        let mean_chain = self.constraints / self.fibres / self.layers;
        let entries = self.rows * self.rows;
        let evaluating = fibres * self.bands * entries * self.entry(constraints) as f64;
        let applying = constraints * (mean_chain + 1.0) / 2.0 * entries;
        let steps = fibres * (self.bands * STEPS_PER_BAND + 60.0 * self.rows);
        prices.cost(evaluating + applying, steps, self.bands * entries)
    }

    /// Building and reducing the remainders on two halves of so many constraints each.
    fn remainders(self, prices: Prices, constraints: f64) -> Cost {
        let rows = self.rows as usize;
        let half = (constraints / self.layers).ceil() as usize;
        let entry = self.entry(constraints);
        let basis = self.basis(constraints);
        let band =
            |length| MatrixShape::new((self.layers / self.bands).ceil() as usize, rows, length);

        let building = band(half).multiple_cost(prices, half + 1).repeated(2.0)
            + product_cost(prices, half + 1, half + 1);
        let reducing = band(2 * half).remainder_cost(prices, half + 1).repeated(2.0)
            + band(half + entry).remainder_cost(prices, half + 1);
        let overhead = Cost::new(STEPS_PER_BAND * Cost::SCALAR_STEP, 0.0);
        let updating =
            MatrixShape::new(self.layers as usize, rows, half).product_cost(prices, basis);
        (building + reducing + overhead).repeated(self.bands) + updating
    }
}

/// The cheaper of two solvers. Halves take more memory, which must not turn an answer into a refusal.
fn better(first: (Solver, Cost), second: (Solver, Cost)) -> (Solver, Cost) {
    let rank = |cost: Cost| (!Limits::default().allows(cost), cost.work());
    if rank(second.1) < rank(first.1) { second } else { first }
}

/// Kötter's iteration, where what is recovered has `length` coefficients in a row.
fn iteration(prices: Prices, constraints: f64, rows: f64, length: f64) -> Cost {
    let n = constraints;
    // A step works on the residuals that are left, in every row. Catching up on the delayed steps
    // adds a quarter to that.
    let residuals = n * n / 2.0;
    let cancelling = (1.25 * rows + 2.0) * residuals;
    let renewing_pivots = Cost::new(residuals * prices.pointwise(), 0.0);
    let replaying = n * rows * length / 2.0;
    let steps = n * (80.0 + 3.0 * rows) + 1000.0;
    let elements = (2.2 * rows + 8.0 + 32.0 / prices.bytes()) * n + 2.0 * rows * length;
    prices.cost(cancelling + replaying, steps, elements) + renewing_pivots
}
