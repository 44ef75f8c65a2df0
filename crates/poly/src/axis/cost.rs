//! What each method of an axis costs once its tables are built. The memory includes the tables.

use gf::{Cost, Prices};

use super::quadratic::STORED_LENGTH;
use super::slab::Slab;
use super::structure::{Progression, Structure};
use crate::transform::{self, Transform};
use crate::univariate::product::ProductShape;
use crate::univariate::tree::{multipoint_cost, tree_cost};

/// How many times faster than its price a stored matrix takes several lines.
const SEVERAL_LINES_GAIN: f64 = 1.5;
/// The scalar steps around a product with a stored matrix.
const STEPS_PER_CALL: f64 = 50.0;

/// One call on an axis of this `length`.
#[derive(Clone, Copy)]
pub(super) struct Call {
    pub(super) prices: Prices,
    pub(super) length: usize,
    pub(super) map: Transform,
    pub(super) slab: Slab,
}

impl Call {
    pub(super) fn quadratic(self) -> Cost {
        let Self { prices, map, slab, .. } = self;
        let length = self.length as f64;
        let products = slab.lines() as f64 * slab.inputs as f64 * slab.outputs as f64;
        if self.length <= STORED_LENGTH {
            return prices.cost(products, STEPS_PER_CALL, 2.0 * length * length + self.results());
        }
        // Each block generates the rows anew. The Lagrange matrix begins with its last row.
        let rows = match map {
            Transform::Evaluate => slab.inputs,
            Transform::PowerSums => slab.outputs,
            Transform::Interpolate | Transform::FromPowerSums => self.length,
        };
        let generated = slab.before as f64 * rows as f64 * length;
        let cost = prices.cost(products, 0.0, 4.0 * length + 2.0 * self.results());
        Cost::new(cost.work() + generated * prices.pointwise(), cost.memory())
    }

    /// The work that a transform must undercut to be faster than the matrices. A stored one runs
    /// faster than its price on several lines.
    pub(super) fn quadratic_time(self) -> f64 {
        let work = self.quadratic().work();
        if self.length > STORED_LENGTH || self.slab.lines() == 1 {
            work
        } else {
            work / SEVERAL_LINES_GAIN
        }
    }

    /// No structure makes a call cheaper than this, so a short axis never looks for one.
    pub(super) fn least_with_structure(self) -> f64 {
        self.slab.lines() as f64 * (200.0 + 4.0 * self.length as f64) * Cost::SCALAR_STEP
    }

    pub(super) fn on_structure<E>(self, structure: &Structure<E>) -> Cost {
        let Self { prices, length, map, slab } = self;
        let mut line = transform_on(prices, structure);
        if map == Transform::Interpolate && structure.is_group_of(length) {
            line = together([line, prices.cost(2.0 * length as f64, 0.0, 0.0)]);
        } else if !map.uses_powers() {
            let is_open = matches!(structure, Structure::Progression(p) if !p.closed);
            let numerator = if structure.size() == length && !is_open {
                prices.cost(4.0 * length as f64, 0.0, length as f64)
            } else {
                let (sums, count) = match map {
                    Transform::Interpolate => (length, slab.outputs),
                    _ => (slab.inputs, length),
                };
                let shape = ProductShape::new(length, sums).with_wanted(sums - 1..sums - 1 + count);
                shape.cost(prices, 2.0, 1.0, 1.0)
            };
            let weights = prices.cost(2.0 * length as f64, 0.0, 3.0 * length as f64);
            line = together([line, numerator, weights]);
        }
        self.line_by_line(line)
    }

    pub(super) fn on_tree(self) -> Cost {
        let tree = Cost::new(0.0, tree_cost(self.prices, self.length).memory());
        self.line_by_line(multipoint_cost(self.prices, self.length) + tree)
    }

    fn line_by_line(self, line: Cost) -> Cost {
        let slab = self.slab;
        if slab.lines() == 1 {
            return line;
        }
        let copies = (slab.inputs + slab.outputs + 100) as f64 * Cost::SCALAR_STEP;
        let work = slab.lines() as f64 * (line.work() + copies);
        Cost::new(work, line.memory() + 2.0 * self.results() * self.prices.bytes())
    }

    fn results(self) -> f64 {
        self.slab.lines() as f64 * self.slab.outputs as f64
    }
}

/// An evaluation or the power sums on all points of a structure, with the picking of an axis's.
pub(super) fn transform_on<E>(prices: Prices, structure: &Structure<E>) -> Cost {
    let size = structure.size();
    let transform = match structure {
        Structure::Subspace { cantor, .. } => {
            tabled(prices, transform::cost::additive(prices, size, *cantor), size)
        }
        Structure::Progression(points) if prefers_ntt(prices, points) => {
            tabled(prices, transform::cost::ntt(prices, points.length), size)
        }
        Structure::Progression(_) => chirp(prices, size),
    };
    let size = size as f64;
    let picking = Cost::new(size * Cost::SCALAR_STEP, size * (4.0 + prices.bytes()));
    together([transform, picking])
}

pub(super) fn prefers_ntt<E>(prices: Prices, points: &Progression<E>) -> bool {
    points.closed
        && transform::is_smooth(points.length)
        && transform::cost::ntt(prices, points.length) <= chirp(prices, points.length).work()
}

fn chirp(prices: Prices, size: usize) -> Cost {
    let shape = ProductShape::new(size, 2 * size - 1).with_wanted(size - 1..2 * size - 1);
    let scaling = prices.cost(3.0 * size as f64, 0.0, 5.0 * size as f64);
    together([shape.cost(prices, 2.0, 1.0, 1.0), scaling])
}

/// A transform with its data, its twiddles and its twist.
fn tabled(prices: Prices, work: f64, size: usize) -> Cost {
    Cost::new(work, 3.0 * size as f64 * prices.bytes())
}

/// The cost of steps that hold their memory at the same time.
fn together<const N: usize>(steps: [Cost; N]) -> Cost {
    let work = steps.iter().map(|step| step.work()).sum();
    Cost::new(work, steps.iter().map(|step| step.memory()).sum())
}
