//! What a level costs by each method, and so which one is used.

use gf::{Cost, Prices};

use super::counter::{GROUP, LANES, Mask};
use super::subsets::approximate_count;

/// The largest field whose labels are bytes.
pub(in crate::distance) const LARGEST_SLICED_ORDER: u64 = 256;

/// The most memory for the tails. It is fixed, so that all shards cut a level in the same way.
const MOST_MASK_BYTES: f64 = (64 << 20) as f64;

/// A level with more words or units than this cannot be numbered, nor ever be finished.
const MOST_NUMBERED: f64 = 4e18;

const NANOSECOND: f64 = Cost::SCALAR_STEP;

/// All that a price depends on.
#[derive(Clone, Copy, Debug)]
pub(in crate::distance) struct Shape {
    pub(in crate::distance) length: usize,
    pub(in crate::distance) dimension: usize,
    pub(in crate::distance) prices: Prices,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::distance) enum Method {
    Sliced { tail_size: usize },
    Elimination(Branching),
}

/// How the elimination takes one dimension off a span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::distance) enum Branching {
    /// By the column of the next zero.
    Zero,
    /// By the ratio of the factors of two rows.
    Factor,
}

/// How a level is searched.
#[derive(Clone, Copy, Debug)]
pub(in crate::distance) struct Plan {
    pub(in crate::distance) weight: usize,
    /// No word this heavy will be asked for.
    pub(in crate::distance) below: usize,
    pub(in crate::distance) method: Method,
    pub(in crate::distance) cost: Cost,
}

impl Shape {
    fn redundancy(self) -> usize {
        self.length - self.dimension
    }

    /// The cost of a systematic form, from the smaller of the generator and the parity checks.
    pub(in crate::distance) fn reduction_cost(self) -> Cost {
        let rows = self.dimension.min(self.redundancy()) as f64;
        let entries = (rows + 1.0) * self.length as f64;
        let arithmetic = self.prices.cost(rows * entries, 0.0, 4.0 * entries);
        let moves = 2000.0 + 6.0 * entries;
        let positions = 4 * self.length * size_of::<usize>();
        Cost::new(arithmetic.work() + moves * NANOSECOND, arithmetic.memory() + positions as f64)
    }

    /// The cheapest way to search the level of this `weight` for words lighter than `below`.
    pub(in crate::distance) fn plan(self, weight: usize, below: usize) -> Plan {
        let pencils = |branching: Branching| branching.pencils(self, weight, below);
        let branching = if pencils(Branching::Factor) < pencils(Branching::Zero) {
            Branching::Factor
        } else {
            Branching::Zero
        };
        let cost = self.elimination_cost(branching, weight, below);
        let mut best = Plan { weight, below, method: Method::Elimination(branching), cost };
        if self.prices.order() > LARGEST_SLICED_ORDER as f64 || self.redundancy() == 0 {
            return best;
        }
        for tail_size in 1..weight {
            let cost = self.sliced_cost(weight, tail_size);
            if cost.memory() > MOST_MASK_BYTES {
                break;
            }
            if cost.work() < best.cost.work() {
                best = Plan { method: Method::Sliced { tail_size }, cost, ..best };
            }
        }
        best
    }

    fn elimination_cost(self, branching: Branching, weight: usize, below: usize) -> Cost {
        let supports = approximate_count(self.dimension, weight);
        let memory = (weight * weight * (self.redundancy() + weight)) as f64 * self.prices.bytes();
        if supports * branching.branches(self, weight, below) as f64 > MOST_NUMBERED {
            return Cost::new(f64::INFINITY, memory);
        }
        Cost::new(supports * branching.support_work(self, weight, below), memory)
    }

    fn sliced_cost(self, weight: usize, tail_size: usize) -> Cost {
        let order = self.prices.order();
        let columns = self.redundancy();
        let head_size = weight - tail_size;
        let combinations = |rows: usize, size: usize| {
            approximate_count(rows, size) * (order - 1.0).powi(size as i32)
        };
        let words = combinations(self.dimension, weight) / (order - 1.0);
        let heads = combinations(self.dimension - tail_size, head_size) / (order - 1.0);
        let tails = combinations(self.dimension - head_size, tail_size);
        let memory = (tails / LANES as f64).ceil() * tile_bytes(order, columns);
        if words > MOST_NUMBERED {
            return Cost::new(f64::INFINITY, memory);
        }
        // The last tile of a head is half empty on average.
        let tiles_per_head = (words / heads / LANES as f64 + 0.5).max(1.0);
        let row_operation = columns as f64 * self.prices.product();
        let families = (self.dimension + 1 - weight) as f64;
        let storing =
            (300.0 * families + tails * (2.0 * columns as f64 + 20.0) + 0.1 * memory) * NANOSECOND;
        let comparing = heads * head_work(order, columns, tiles_per_head);
        Cost::new(storing + comparing + (heads + tails) * row_operation, memory)
    }
}

fn tile_bytes(order: f64, columns: usize) -> f64 {
    order * (columns.next_multiple_of(GROUP) * size_of::<Mask>()) as f64
}

/// The work of writing out one head and comparing it with so many tiles.
pub(super) fn head_work(order: f64, columns: usize, tiles: f64) -> f64 {
    // A group's time depends on the cache that its masks come from, if any.
    let group = match tile_bytes(order, columns) as u64 {
        ..=0x8000 => 12.0,
        0x8001..=0x8_0000 => 22.0,
        0x8_0001..=0x10_0000 => 35.0,
        0x10_0001..=0x20_0000 => 60.0,
        _ => 120.0,
    };
    let tile = 4.0 + group * columns.div_ceil(GROUP) as f64;
    (15.0 + tiles * tile) * NANOSECOND
}

impl Branching {
    /// The number of branches from the span of a subset of the rows. A pencil is not split.
    pub(super) fn branches(self, shape: Shape, weight: usize, below: usize) -> usize {
        match self {
            _ if weight <= 2 => 1,
            Self::Zero => below.saturating_sub(weight).max(1),
            Self::Factor => shape.prices.order() as usize - 1,
        }
    }

    /// The pencils that all those branches lead to.
    fn pencils(self, shape: Shape, weight: usize, below: usize) -> f64 {
        let depth = weight.saturating_sub(2);
        match self {
            Self::Zero => approximate_count(self.branches(shape, weight, below) + depth - 1, depth),
            Self::Factor => libm::pow(shape.prices.order() - 1.0, depth as f64),
        }
    }

    /// The work of the elimination in the span of one subset of the rows.
    pub(super) fn support_work(self, shape: Shape, weight: usize, below: usize) -> f64 {
        let columns = (shape.redundancy() + weight) as f64;
        if weight == 1 {
            return (50.0 + columns) * NANOSECOND;
        }
        // Shards cut a level by this price, so its logarithms must be the same on every platform.
        let sorting = 150.0 + 2.0 * columns * libm::log2(columns);
        let inversion = 2.0 * libm::log2(shape.prices.order());
        let arithmetic = shape.prices.cost(8.0 * columns, 8.0 * columns + inversion, 0.0);
        self.pencils(shape, weight, below) * (sorting * NANOSECOND + arithmetic.work())
    }
}
