//! What a shortest recurrence costs, and where single steps take over from halves.

use gf::{Cost, Prices};

use crate::univariate::product::ProductShape;

/// The scalar steps for each term: two calls of a slice operation, and half an inversion.
const STEPS_PER_TERM: f64 = 40.0;
/// The scalar steps that a split takes beside its products.
const STEPS_PER_SPLIT: f64 = 2500.0;
/// Up to this many terms, halves gain too little to be worth pricing.
const SHORTEST_RUN: usize = 128;

/// The cost of [`Ring::shortest_recurrence`](crate::Ring::shortest_recurrence) on so many terms.
pub fn recurrence_cost(prices: Prices, terms: usize) -> Cost {
    let run = longest_run(prices, terms);
    if terms <= run {
        return single_steps(prices, terms).repeated(1.25);
    }
    let pieces = |size: usize| terms as f64 / size as f64;
    let mut cost = single_steps(prices, run).repeated(pieces(run));
    let mut half = run;
    while half < terms {
        cost = cost + joining(prices, half).repeated(pieces(half) / 2.0);
        half = half.saturating_mul(2);
    }
    cost + prices.cost(0.0, 0.0, 16.0 * terms as f64)
}

/// The most steps that are taken one by one, in a sequence of so many `terms`: a power of two.
pub(super) fn longest_run(prices: Prices, terms: usize) -> usize {
    let mut run = SHORTEST_RUN;
    while run < terms {
        let halves = single_steps(prices, run).repeated(2.0) + joining(prices, run);
        if halves.work() < single_steps(prices, 2 * run).work() {
            break;
        }
        run *= 2;
    }
    run
}

/// The product that updates a block of a residual, with a transition of this length.
pub(super) fn update_shape(transition: usize, block: usize) -> ProductShape {
    let reach = transition - 1;
    ProductShape::new(transition, reach + block).with_terms(2).with_wanted(reach..reach + block)
}

/// The size of the blocks in which so many terms of the residuals are updated. Two blocks may fit
/// transforms of half the size.
pub(super) fn update_block(prices: Prices, transition: usize, terms: usize) -> usize {
    let work = |blocks| updating(prices, transition, terms, blocks).work();
    if work(2) < work(1) { terms.div_ceil(2) } else { terms }
}

fn updating(prices: Prices, transition: usize, terms: usize, blocks: usize) -> Cost {
    let shape = update_shape(transition, terms.div_ceil(blocks));
    let blocks = blocks as f64;
    shape.cost(prices, 4.0 + 2.0 * blocks, 4.0 * blocks, 2.0 * blocks)
}

/// On average a step works on half of the residual, and on two entries of a quarter of its length.
fn single_steps(prices: Prices, terms: usize) -> Cost {
    let terms = terms as f64;
    prices.cost(terms * terms, terms * STEPS_PER_TERM, 10.0 * terms)
}

/// The work between and after two halves of this many terms each.
fn joining(prices: Prices, half: usize) -> Cost {
    let transition = half / 2 + 2;
    let [whole, halved] = [1, 2].map(|blocks| updating(prices, transition, half, blocks));
    let update = if halved.work() < whole.work() { halved } else { whole };
    let product = ProductShape::new(transition, transition).with_terms(2);
    update
        + product.cost(prices, 4.0, 8.0, 4.0)
        + Cost::new(STEPS_PER_SPLIT * Cost::SCALAR_STEP, 0.0)
}
