//! What the steps of the multilevel decoder cost, apart from its interpolations. The fixed parts
//! matter where fibres are decoded within fibres, as on a binary grid: there a word takes millions of
//! steps on a few symbols each.

use gf::{Cost, Prices};

use super::shape::Shape;

/// The fibres that a search takes together. Their tables stay in the first cache.
pub(super) const BATCH: usize = 256;

/// The scalar steps of sorting one entry among the others.
const SORTING: f64 = 55.0;
/// The scalar steps of trying one number of rows on one fibre.
const BALANCING: f64 = 30.0;
/// The scalar steps of a sweep over too few fibres to fill a vector.
const SHORTEST_SWEEP: f64 = 10.0;
/// About this many numbers of rows are tried at a scale.
const ROW_COUNTS: f64 = 20.0;

/// The binomial coefficient, which may be far too large for an integer.
pub(super) fn choose(n: usize, k: usize) -> f64 {
    (0..k).map(|i| (n as f64 - i as f64).max(0.0) / (i + 1) as f64).product()
}

/// Work that multiplies nothing, so that it takes the same time in every field.
fn bookkeeping(steps: f64) -> Cost {
    Cost::new(steps * Cost::SCALAR_STEP, 0.0)
}

/// Cutting a word of this length into fibres, or putting one together again.
pub(super) fn arranging(length: usize) -> Cost {
    bookkeeping(150.0 + 2.0 * length as f64)
}

/// Counting the entries above one threshold and looking for a common proof among them.
pub(super) fn weighing(shape: Shape) -> Cost {
    bookkeeping(300.0 + 4.0 * shape.fibres as f64)
}

/// Looking for a threshold for each fibre, at one scale.
pub(super) fn balancing(shape: Shape) -> Cost {
    bookkeeping(ROW_COUNTS * BALANCING * shape.fibres as f64)
}

/// Adding up the agreements of some `roots` over all `entries`.
pub(super) fn sifting(roots: usize, entries: usize) -> Cost {
    bookkeeping(100.0 + 2.0 * (roots + 1) as f64 * entries as f64)
}

/// Subtracting a level from `new` copies of a word, while `held` copies are kept in all.
pub(super) fn branching(prices: Prices, shape: Shape, new: usize, held: usize) -> Cost {
    let n = shape.points() as f64;
    prices.cost(new as f64 * n, 0.0, held as f64 * n) + bookkeeping(100.0 * new as f64)
}

pub(super) fn sorting(entries: f64) -> Cost {
    bookkeeping(SORTING * entries)
}

/// Handing one fibre to its decoder, and reading the entries off the codewords that it `found`.
pub(super) fn handing_over(prices: Prices, shape: Shape, found: usize) -> Cost {
    let length = shape.length as f64;
    let found = found as f64;
    prices.cost(found * length, 0.0, 0.0) + bookkeeping(100.0 + (2.0 + found) * length)
}

/// The most polynomials that can pass the threshold in all fibres: no z + 1 points lie on two.
pub(super) fn most_found(shape: Shape, threshold: usize) -> f64 {
    let subset = shape.overlap + 1;
    shape.fibres as f64 * choose(shape.length, subset) / choose(threshold + 1, subset)
}

/// The memory of a search's entries, in elements. Those of one batch are held before they are merged.
fn entry_elements(prices: Prices, shape: Shape, threshold: usize) -> f64 {
    let each = most_found(shape, threshold) / shape.fibres as f64;
    let merged = shape.fibres as f64 * each.min(prices.order());
    let unmerged = shape.fibres.min(BATCH) as f64 * each;
    merged.max(unmerged) * (1.0 + 8.0 / prices.bytes())
}

/// The search over subsets, without sorting what it finds.
pub(super) fn subsets(prices: Prices, shape: Shape, threshold: usize) -> Cost {
    let Shape { length: s, overlap: z, .. } = shape;
    let fibres = shape.fibres as f64;
    // Each choice of z + 1 points sweeps over the points behind its last.
    let choices = choose(s - threshold + z, z + 1);
    let sweeps = choices * (s + threshold - 2 * z) as f64 / 2.0;
    let steps = sweeps * SHORTEST_SWEEP.max(4.0 + fibres / 8.0) + 20.0 * fibres;
    prices.cost(sweeps * fibres, steps, entry_elements(prices, shape, threshold))
}

/// The eliminations in a search over the information sets of a code of this `dimension`: one for each
/// way to take up to that many anchors while skipping no more points than may be wrong.
pub(super) fn eliminations(shape: Shape, dimension: usize, threshold: usize) -> f64 {
    let errors = shape.length - 1 - threshold;
    choose(errors + 1 + dimension, dimension)
}

/// The search over information sets, without sorting what it finds.
pub(super) fn information_sets(
    prices: Prices,
    shape: Shape,
    dimension: usize,
    threshold: usize,
) -> Cost {
    let count = eliminations(shape, dimension, threshold);
    let length = shape.length as f64;
    let fibres = shape.fibres as f64;
    let batches = shape.fibres.div_ceil(BATCH) as f64;
    let products = count * length * (fibres + batches * dimension as f64);
    let arithmetic =
        prices.cost(products, count * batches, entry_elements(prices, shape, threshold));
    arithmetic + bookkeeping(count * (batches * (60.0 + 8.0 * length) + length * fibres / 8.0))
}
