//! What the operations on matrices of polynomials cost, and so which way each takes.

use gf::{Cost, Prices};

use crate::univariate::division::divisions_cost;
use crate::univariate::product::ProductShape;

/// The most points that a product is evaluated at. Evaluating is quadratic in their number.
const MOST_POINTS: usize = 64;
/// Loading and storing its target makes a product of constant matrices as slow as so much more depth.
const SHALLOWEST: f64 = 8.0;
/// The scalar steps around one product of constant matrices, and around one call on a slice.
const STEPS_PER_PRODUCT: f64 = 60.0;
const STEPS_PER_CALL: f64 = 12.0;
/// The scalar steps to take an entry out of its row and to put one back, beside one for each term.
const STEPS_PER_ENTRY: f64 = 150.0;

/// The sizes of a [`PolynomialMatrix`](crate::PolynomialMatrix), which say what its operations cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MatrixShape {
    rows: usize,
    cols: usize,
    length: usize,
}

impl MatrixShape {
    /// A matrix whose entries have at most `length` coefficients.
    pub fn new(rows: usize, cols: usize, length: usize) -> Self {
        Self { rows, cols, length }
    }

    /// The cost of [`product`](crate::PolynomialMatrix::product) with a `right` factor.
    pub fn product_cost(self, prices: Prices, right: Self) -> Cost {
        let left = [(self.rows, self.length)];
        let tiled = best_tiling(prices, &left, &[(right.rows, right.length)], right).1;
        cheaper(tiled, by_transforms(prices, &left, right))
    }

    /// The cost of [`multiple`](crate::PolynomialMatrix::multiple) with a factor of this length.
    pub fn multiple_cost(self, prices: Prices, factor: usize) -> Cost {
        cheaper(self.row_multiples(prices, factor), self.entry_multiples(prices, factor))
    }

    /// The cost of [`remainder`](crate::PolynomialMatrix::remainder) with a modulus of this length.
    pub fn remainder_cost(self, prices: Prices, modulus: usize) -> Cost {
        cheaper(self.row_remainders(prices, modulus), self.entry_remainders(prices, modulus))
    }

    pub(super) fn prefers_row_multiples(self, prices: Prices, factor: usize) -> bool {
        self.row_multiples(prices, factor).work() <= self.entry_multiples(prices, factor).work()
    }

    pub(super) fn prefers_row_remainders(self, prices: Prices, modulus: usize) -> bool {
        self.row_remainders(prices, modulus).work() <= self.entry_remainders(prices, modulus).work()
    }

    fn row_multiples(self, prices: Prices, factor: usize) -> Cost {
        let calls = self.rows as f64 * factor as f64;
        let products = 2.0 * self.elements() * factor as f64;
        prices.cost(
            products,
            calls * STEPS_PER_CALL,
            self.elements() + self.entries() * factor as f64,
        )
    }

    fn entry_multiples(self, prices: Prices, factor: usize) -> Cost {
        let entries = self.entries();
        let products =
            ProductShape::new(factor, self.length).cost(prices, entries + 1.0, entries, entries);
        products + self.unpacking(prices)
    }

    fn row_remainders(self, prices: Prices, modulus: usize) -> Cost {
        let powers = modulus as f64 * (self.length + 1).saturating_sub(modulus) as f64;
        let products = powers * self.rows as f64 * self.padded_cols(prices);
        let steps = powers + self.rows as f64 * STEPS_PER_PRODUCT;
        prices.cost(products, steps, 2.0 * powers + self.elements())
    }

    fn entry_remainders(self, prices: Prices, modulus: usize) -> Cost {
        let count = self.rows.saturating_mul(self.cols);
        divisions_cost(prices, self.length, modulus, count) + self.unpacking(prices)
    }

    /// Taking the entries out of the rows, and putting as many back. No element is multiplied.
    fn unpacking(self, prices: Prices) -> Cost {
        let steps = self.entries() * STEPS_PER_ENTRY + self.elements();
        Cost::new(steps * Cost::SCALAR_STEP, 3.0 * self.elements() * prices.bytes())
    }

    fn entries(self) -> f64 {
        self.rows as f64 * self.cols as f64
    }

    fn elements(self) -> f64 {
        self.entries() * self.length as f64
    }

    fn padded_cols(self, prices: Prices) -> f64 {
        padded(prices, self.cols)
    }
}

/// How the factors of a product at points are cut.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tiling {
    /// The coefficients in a part of the left factor.
    pub(super) chunk: usize,
    /// The coefficients in a part of the right factor.
    pub(super) piece: usize,
}

impl Tiling {
    pub(super) fn points(self) -> usize {
        self.chunk + self.piece - 1
    }

    fn cost(self, prices: Prices, left: &[Rows], stairs: &[Rows], right: MatrixShape) -> Cost {
        let chunks_of = |&(count, length): &Rows| count as f64 * length.div_ceil(self.chunk) as f64;
        let chunks: f64 = left.iter().map(chunks_of).sum();
        let pieces = right.length.div_ceil(self.piece) as f64;
        let points = self.points() as f64;
        let inner = right.rows as f64;
        let cols = right.padded_cols(prices);

        let left_values = chunks * padded(prices, right.rows) * points;
        let right_values = inner * cols * points;
        let product_values = chunks * cols * points;
        // The depths of all pieces together.
        let pieces_of = |&(count, length): &Rows| count as f64 * length.div_ceil(self.piece) as f64;
        let depths: f64 = stairs.iter().map(pieces_of).sum();
        let evaluating =
            left_values * self.chunk as f64 + depths * cols * points * self.piece as f64;
        let products = evaluating + product_values * (depths + pieces * (points + SHALLOWEST));
        let calls = chunks + depths + pieces * (points + chunks);
        let steps = calls * STEPS_PER_PRODUCT + 8.0 * points * points;
        let result = chunks * cols * (self.chunk + right.length) as f64;
        prices.cost(products, steps, left_values + right_values + 2.0 * product_values + result)
    }
}

/// A number of rows, and the length that they share.
type Rows = (usize, usize);

/// The tiling for factors with rows of these lengths, unless transforms are cheaper.
pub(super) fn choose_tiling(
    prices: Prices,
    left: &[usize],
    right: &[usize],
    cols: usize,
) -> Option<Tiling> {
    let grouped = |lengths: &[usize]| -> Vec<Rows> {
        lengths.chunk_by(usize::eq).map(|same| (same.len(), same[0])).collect()
    };
    let mut left = left.to_vec();
    left.sort_unstable();
    let left = grouped(&left);
    // A row of the right factor takes part in every piece that a later one reaches.
    let mut stairs = right.to_vec();
    for i in (1..stairs.len()).rev() {
        stairs[i - 1] = stairs[i - 1].max(stairs[i]);
    }
    let right = MatrixShape::new(right.len(), cols, stairs[0]);
    let (tiling, cost) = best_tiling(prices, &left, &grouped(&stairs), right);
    (cost.work() <= by_transforms(prices, &left, right).work()).then_some(tiling)
}

/// The cheapest among a few even cuts of the right factor, and of the longest row of the left one.
fn best_tiling(
    prices: Prices,
    left: &[Rows],
    stairs: &[Rows],
    right: MatrixShape,
) -> (Tiling, Cost) {
    let most_points = (prices.order() as usize).min(MOST_POINTS);
    let longest = left.iter().map(|&(_, length)| length).max().unwrap_or(0);
    let schoolbook = Tiling { chunk: 1, piece: 1 };
    let mut best = (schoolbook, schoolbook.cost(prices, left, stairs, right));
    // Rows of many lengths call for finer cuts.
    let cuts = |rows: &[Rows]| if rows.len() > 3 { 5 } else { 2 };
    for piece in even_cuts(right.length, most_points.div_ceil(2)).take(cuts(stairs)) {
        for chunk in even_cuts(longest, most_points + 1 - piece).take(cuts(left)) {
            let tiling = Tiling { chunk, piece };
            let cost = tiling.cost(prices, left, stairs, right);
            if cost.work() < best.1.work() {
                best = (tiling, cost);
            }
        }
    }
    best
}

/// The sizes, at most `most` and descending, of ever more equal parts of a `length`.
fn even_cuts(length: usize, most: usize) -> impl Iterator<Item = usize> {
    let length = length.max(1);
    (length.div_ceil(most)..).map(move |parts| length.div_ceil(parts))
}

fn by_transforms(prices: Prices, left: &[Rows], right: MatrixShape) -> Cost {
    let inner = right.rows as f64;
    let cols = right.cols as f64;
    let mut cost = right.unpacking(prices);
    // The right factor is transformed once, at the size of the longest rows.
    let mut operands = right.entries();
    for &(count, length) in left.iter().rev().filter(|&&(_, length)| length > 0) {
        let rows = count as f64;
        let shape = ProductShape::new(length, right.length).with_terms(right.rows);
        operands += rows * inner;
        cost = cost + shape.cost(prices, operands, rows * inner * cols, rows * cols);
        cost = cost + MatrixShape::new(count, right.rows, length + right.length).unpacking(prices);
        operands = 0.0;
    }
    cost
}

/// Roughly the work of one product for each of so many `entries`, which decides whether threads share it.
pub(super) fn matrix_work(prices: Prices, entries: usize, length: usize) -> f64 {
    entries as f64 * length as f64 * length.min(64) as f64 * prices.product()
}

/// The elements of the whole vectors that hold a row.
fn padded(prices: Prices, cols: usize) -> f64 {
    (cols as f64 / prices.lanes()).ceil() * prices.lanes()
}

fn cheaper(a: Cost, b: Cost) -> Cost {
    if a.work() <= b.work() { a } else { b }
}
