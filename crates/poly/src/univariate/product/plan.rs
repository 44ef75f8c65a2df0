//! What each method of multiplying costs, and which is the cheapest for a shape.

use gf::{Cost, Prices};

use super::shape::{Fit, Kind, ProductShape};
use super::tables::MOST_LEVELS;
use super::{carryless, karatsuba, primes, schoolbook};
use crate::transform::cost;

/// The work of the calls and the allocations round a short product.
const CALL: f64 = 60.0 * Cost::SCALAR_STEP;
/// No method beats long multiplication by a factor of this many coefficients.
const ALWAYS_SCHOOLBOOK: usize = 8;
/// How many times its price one row times a Hankel matrix takes by byte shuffles. They must cut each
/// entry into halves, which only several rows can share, and the entries are not aligned.
const SHUFFLED_HANKEL: f64 = 1.8;

/// The cost of [`Ring::product`](crate::Ring::product) on factors of this many coefficients.
pub fn product_cost(prices: Prices, left: usize, right: usize) -> Cost {
    ProductShape::new(left, right).cost(prices, 2.0, 1.0, 1.0)
}

impl ProductShape {
    /// The cost of a [`Convolution`](crate::Convolution) of this shape that transforms `operands`
    /// factors, and forms `sums` sums with `products` products in all. It keeps all of them.
    pub fn cost(&self, prices: Prices, operands: f64, products: f64, sums: f64) -> Cost {
        let (method, _) = cheapest(prices, self);
        method.cost(prices, self, Usage { operands, products, sums })
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Method {
    Schoolbook,
    Karatsuba,
    Transform(Route, Fit),
}

/// The fields in which the transforms are taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Route {
    Own,
    /// This many of the [`primes`].
    Primes(usize),
    Carryless,
}

#[derive(Clone, Copy)]
struct Usage {
    operands: f64,
    products: f64,
    sums: f64,
}

/// The method for a shape, with its work for one sum. A sum of t products is taken to be an entry
/// of a product of t×t matrices, whose share of the factors is two.
pub(super) fn cheapest(prices: Prices, shape: &ProductShape) -> (Method, f64) {
    let usage = Usage { operands: 2.0, products: shape.terms as f64, sums: 1.0 };
    let priced = |method: Method| (method, method.cost(prices, shape, usage).work());
    let mut best = priced(Method::Schoolbook);
    // Every other method makes at least three calls, and pricing them takes longer than a short product.
    let is_short = shape.shorter() <= ALWAYS_SCHOOLBOOK || best.1 <= 3.0 * CALL;
    if is_short || shape.present().is_empty() {
        return best;
    }
    let mut consider = |method: Option<Method>| {
        if let Some(candidate) = method.map(priced)
            && candidate.1 < best.1
        {
            best = candidate;
        }
    };

    if let Some(fit) = shape.fit(Kind::Cyclic, prices.two_adicity().min(MOST_LEVELS)) {
        consider(Some(Method::Transform(Route::Own, fit)));
        return best;
    }
    consider(Some(Method::Karatsuba));
    if prices.characteristic() == Some(2) {
        let fit = shape.fit(Kind::Additive, prices.degree().min(MOST_LEVELS));
        consider(fit.map(|fit| Method::Transform(Route::Own, fit)));
        consider(through_carryless(prices, shape));
    } else {
        consider(through_primes(prices, shape));
    }
    best
}

fn through_carryless(prices: Prices, shape: &ProductShape) -> Option<Method> {
    if prices.degree() > carryless::LARGEST_DEGREE {
        return None;
    }
    let fit = shape.spread(carryless::limbs(prices.degree())).fit(Kind::Additive, MOST_LEVELS)?;
    Some(Method::Transform(Route::Carryless, fit))
}

fn through_primes(prices: Prices, shape: &ProductShape) -> Option<Method> {
    let p = prices.characteristic()?;
    // The labels must fit a word.
    p.checked_pow(prices.degree())?;
    let count = primes::needed(p, prices.degree(), shape)?;
    let fit = shape.spread(prices.degree() as usize).fit(Kind::Cyclic, primes::LEVELS)?;
    Some(Method::Transform(Route::Primes(count), fit))
}

impl Method {
    fn cost(self, prices: Prices, shape: &ProductShape, usage: Usage) -> Cost {
        let operands = usage.operands * (shape.left as f64 + shape.right as f64) / 2.0;
        let results = usage.sums * shape.wanted().len() as f64;
        let one_by_one = |one: Cost| {
            let kept = (operands + results) * prices.bytes();
            Cost::new(usage.products * one.work(), kept + one.memory())
        };
        let (route, fit) = match self {
            Self::Schoolbook => return one_by_one(schoolbook_cost(prices, shape)),
            Self::Karatsuba => return one_by_one(karatsuba_cost(prices, shape)),
            Self::Transform(route, fit) => (route, fit),
        };

        let degree = f64::from(prices.degree());
        let (transforms, conversion) = match route {
            Route::Own => return pointwise_cost(prices, fit, usage),
            Route::Primes(count) => {
                let one = pointwise_cost(primes::prices(), fit, usage);
                let count = count as f64;
                let reducing = degree * (2.0 * Cost::SCALAR_STEP + 30.0 * count);
                let mut combining =
                    count * (2.0 * Cost::SCALAR_STEP + prices.product() + 10.0 * count);
                if degree > 1.0 {
                    combining += Cost::SCALAR_STEP + prices.product();
                }
                let conversion = operands * reducing + results * (2.0 * degree - 1.0) * combining;
                (Cost::new(count * one.work(), count * one.memory()), conversion)
            }
            Route::Carryless => {
                let conversion = (operands + 3.0 * results) * Cost::SCALAR_STEP;
                (pointwise_cost(carryless::prices(), fit, usage), conversion)
            }
        };
        let work = transforms.work() + conversion + (usage.operands + usage.sums) * 3.0 * CALL;
        Cost::new(work, transforms.memory() + results * prices.bytes())
    }
}

fn schoolbook_cost(prices: Prices, shape: &ProductShape) -> Cost {
    let zeros = shape.shorter().min(schoolbook::BAND);
    let columns = shape.present().len().min(shape.longer().saturating_add(zeros));
    let mut products = shape.shorter() as f64 * columns as f64;
    if prices.characteristic() == Some(2) && prices.lanes() > 1.0 {
        products *= SHUFFLED_HANKEL;
    }
    let copies = shape.length() as f64;
    Cost::new(CALL + (products + copies) * prices.product(), 2.0 * copies * prices.bytes())
}

fn karatsuba_cost(prices: Prices, shape: &ProductShape) -> Cost {
    let short = shape.shorter();
    let long = shape.longer();
    let (count, length) = if karatsuba::is_lopsided(short, long) {
        (long.div_ceil(short), short)
    } else {
        (3, long.div_ceil(2))
    };
    let part = ProductShape::new(length, length);
    let (method, work) = cheapest(prices, &part);
    // Parts that are split again add up to as much memory as this step has.
    let inner = match method {
        Method::Karatsuba => 0.0,
        _ => method.cost(prices, &part, Usage { operands: 2.0, products: 1.0, sums: 1.0 }).memory(),
    };
    let sums = 3.0 * shape.length() as f64;
    let work = count as f64 * work + 2.0 * CALL + sums * prices.product();
    Cost::new(work, 2.0 * sums * prices.bytes() + inner)
}

fn pointwise_cost(prices: Prices, fit: Fit, usage: Usage) -> Cost {
    let transform = match fit.kind {
        Kind::Cyclic => cost::radix2(prices, fit.size),
        Kind::Additive => cost::additive(prices, fit.size, cost::has_cantor_basis(prices)),
    };
    let size = fit.size as f64;
    let product = size * prices.pointwise() + (fit.excess * fit.excess) as f64 * prices.step();
    let transforms = usage.operands + usage.sums;
    // The tables of this size and of the smaller ones hold as much as two transforms.
    let elements = (transforms + 2.0) * size;
    Cost::new(transforms * transform + usage.products * product, elements * prices.bytes())
}
