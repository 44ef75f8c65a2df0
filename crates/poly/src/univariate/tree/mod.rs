//! Evaluation and interpolation at any points, by a subproduct tree.
//!
//! A leaf holds M = Π (X − a) over a few points, and a node the product of its two children.
//!
//! Going up, fractions are added: Σ v_a/(X − a) = N/M. With v_a = y_a/M′(a), N interpolates the y's;
//! and the expansion of N/M in 1/X lists the power sums Σ v_a·a^t.
//!
//! Going down, each node gets the first terms of the fractional part of f/M as a series in 1/X. For a
//! child that is the parent's series times the sibling, so nothing is divided below the root. These
//! are Bernstein's scaled remainders.

mod cost;
mod plain;

use std::fmt;
use std::sync::OnceLock;

use gf::Field;

use super::coefficients::{derivative, reversed};
use super::product::{ProductShape, Ring};
use crate::error::Error;
use crate::parallel;
use cost::{LEAF_POINTS, descent_shape, level_work};
pub use cost::{multipoint_cost, tree_cost};

/// One polynomial or series for each node of a level.
type Level<T> = Vec<Vec<T>>;

/// Points that are prepared for evaluation and interpolation in quasi-linear time.
///
/// ```
/// use poly::{ProductTree, Ring};
///
/// let ring = Ring::new(&gf::Gf::<u8>::new(101)?);
/// let tree = ProductTree::new(&ring, &[2, 3, 10]);
/// assert_eq!(tree.evaluate(&[1, 0, 1]), [5, 10, 0]); // 1 + X²
/// assert_eq!(tree.interpolate(&[5, 10, 0])?, [1, 0, 1]);
/// assert_eq!(tree.power_sums(&[1, 1, 0], 3), [2, 5, 13]);
/// assert_eq!(tree.from_power_sums(&[2, 5, 13])?, [1, 1, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Panics
///
/// A method that takes a value for each point panics on another number of them.
pub struct ProductTree<F: Field> {
    ring: Ring<F>,
    points: Vec<F::Elem>,
    /// From the leaves to the root. Neighbours are paired, and an odd one out moves up as it is.
    levels: Vec<Level<F::Elem>>,
    /// The quotient of X^(2n − 1) by the root's polynomial.
    reciprocal: OnceLock<Vec<F::Elem>>,
    /// 1/M′(a) for each point a, or why there is none.
    weights: OnceLock<Result<Vec<F::Elem>, Error>>,
}

impl<F: Field> Ring<F> {
    /// The coefficients of Π (X − a) over the `roots`, which may repeat.
    pub fn with_roots(&self, roots: &[F::Elem]) -> Vec<F::Elem> {
        if roots.len() <= LEAF_POINTS {
            return plain::with_roots(self.field(), roots);
        }
        let mut level = leaves(self, roots);
        while level.len() > 1 {
            level = parents(self, &level, roots.len());
        }
        level.swap_remove(0)
    }
}

impl<F: Field> ProductTree<F> {
    /// The tree of these elements of the ring's field. Only interpolation needs them distinct.
    pub fn new(ring: &Ring<F>, points: &[F::Elem]) -> Self {
        let mut levels = vec![leaves(ring, points)];
        while let Some(top) = levels.last().filter(|top| top.len() > 1) {
            levels.push(parents(ring, top, points.len()));
        }
        Self {
            ring: ring.clone(),
            points: points.to_vec(),
            levels,
            reciprocal: OnceLock::new(),
            weights: OnceLock::new(),
        }
    }

    /// The coefficients of M = Π (X − a) over all points.
    pub fn vanishing(&self) -> &[F::Elem] {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The values at the points of a polynomial of any degree.
    pub fn evaluate(&self, coefficients: &[F::Elem]) -> Vec<F::Elem> {
        let ring = &self.ring;
        let n = self.points.len();
        if n.min(coefficients.len()) <= LEAF_POINTS {
            return plain::evaluate(ring.field(), coefficients, &self.points);
        }
        if coefficients.len() > n {
            let (_, remainder) = ring.div_rem(coefficients, self.vanishing()).expect("M is monic");
            return self.evaluate(&remainder);
        }

        // A node of degree d holds the quotient of (f mod M)·X^d by M.
        let mut series = vec![ring.product_part(coefficients, self.reciprocal(), n - 1..2 * n - 1)];
        for children in self.levels.iter().rev().skip(1) {
            let split = |i: usize| descend(ring, &series[i], pair(children, i));
            series = on_each(ring, series.len(), n, split).into_iter().flatten().collect();
        }
        let at_leaf = |i: usize| {
            let points = self.at_leaf(&self.points, i);
            let degree = points.len();
            let remainder = ring.product_part(&series[i], &self.levels[0][i], degree..2 * degree);
            plain::evaluate(ring.field(), &remainder, points)
        };
        on_each(ring, series.len(), n, at_leaf).concat()
    }

    /// The n coefficients of the polynomial with these values, if the points are distinct.
    pub fn interpolate(&self, values: &[F::Elem]) -> Result<Vec<F::Elem>, Error> {
        Ok(self.numerator(&self.weighted(values)?))
    }

    /// Σ v_a·a^t for each t below `count`: the transpose of [`evaluate`](Self::evaluate).
    pub fn power_sums(&self, values: &[F::Elem], count: usize) -> Vec<F::Elem> {
        let numerator = reversed(&self.numerator(values));
        let denominator = reversed(self.vanishing());
        self.ring.series_quotient(&numerator, &denominator, count).expect("M is monic")
    }

    /// The values whose first n power sums are these, if the points are distinct: the transpose of
    /// [`interpolate`](Self::interpolate).
    #[allow(clippy::wrong_self_convention, reason = "it is named after the transform")]
    pub fn from_power_sums(&self, sums: &[F::Elem]) -> Result<Vec<F::Elem>, Error> {
        let n = self.points.len();
        assert_eq!(sums.len(), n, "not one sum for each point");
        let numerator = self.ring.product_part(&reversed(sums), self.vanishing(), n..2 * n);
        self.weighted(&self.evaluate(&numerator))
    }

    /// N = Σ v_a·M/(X − a).
    fn numerator(&self, values: &[F::Elem]) -> Vec<F::Elem> {
        let n = self.points.len();
        assert_eq!(values.len(), n, "not one value for each point");
        let at_leaf = |i: usize| {
            let points = self.at_leaf(&self.points, i);
            plain::numerator(self.ring.field(), &self.levels[0][i], points, self.at_leaf(values, i))
        };
        let mut numerators = on_each(&self.ring, self.levels[0].len(), n, at_leaf);
        for level in &self.levels[..self.levels.len() - 1] {
            let add = |i: usize| add_fractions(&self.ring, pair(&numerators, i), pair(level, i));
            numerators = on_each(&self.ring, level.len().div_ceil(2), n, add);
        }
        numerators.swap_remove(0)
    }

    /// Each value divided by M′ at its point.
    fn weighted(&self, values: &[F::Elem]) -> Result<Vec<F::Elem>, Error> {
        let f = self.ring.field();
        let weights = self.weights.get_or_init(|| {
            let slopes = self.evaluate(&derivative(f, self.vanishing()));
            f.inverses(&slopes).ok_or_else(|| {
                let place = slopes.iter().position(|&slope| slope == f.zero()).expect("a zero");
                Error::RepeatedPoint { label: f.label(self.points[place]) }
            })
        });
        let weights = weights.as_ref().map_err(Error::clone)?;
        let mut weighted = values.to_vec();
        f.mul_pointwise(&mut weighted, values, f.zero(), weights);
        Ok(weighted)
    }

    fn reciprocal(&self) -> &[F::Elem] {
        self.reciprocal.get_or_init(|| {
            let one = [self.ring.field().one()];
            let denominator = reversed(self.vanishing());
            let inverse = self.ring.series_quotient(&one, &denominator, self.points.len());
            reversed(&inverse.expect("M is monic"))
        })
    }

    /// The part of a list with an item for each point that belongs to a leaf.
    fn at_leaf<'a>(&self, items: &'a [F::Elem], leaf: usize) -> &'a [F::Elem] {
        items.chunks(LEAF_POINTS).nth(leaf).unwrap_or_default()
    }
}

impl<F: Field> fmt::Debug for ProductTree<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a product tree of {} points of {}", self.points.len(), self.ring.field())
    }
}

/// The lowest level. Without points it holds the polynomial 1.
fn leaves<F: Field>(ring: &Ring<F>, points: &[F::Elem]) -> Level<F::Elem> {
    let leaf =
        |i| plain::with_roots(ring.field(), points.chunks(LEAF_POINTS).nth(i).unwrap_or_default());
    on_each(ring, points.len().div_ceil(LEAF_POINTS).max(1), points.len(), leaf)
}

fn parents<F: Field>(ring: &Ring<F>, level: &Level<F::Elem>, points: usize) -> Level<F::Elem> {
    on_each(ring, level.len().div_ceil(2), points, |i| match pair(level, i) {
        [left, right] => ring.product(left, right),
        alone => alone[0].clone(),
    })
}

/// The one or two children of a parent.
fn pair<T>(level: &[T], parent: usize) -> &[T] {
    &level[2 * parent..level.len().min(2 * parent + 2)]
}

/// The series of the `children` from that of their parent.
fn descend<F: Field>(
    ring: &Ring<F>,
    series: &[F::Elem],
    children: &[Vec<F::Elem>],
) -> Level<F::Elem> {
    let [left, right] = children else { return vec![series.to_vec()] };
    let convolution = ring.convolution(descent_shape(left.len() - 1, right.len() - 1));
    let spectrum = convolution.left(series);
    // A child of degree d takes the last d terms of the product with its sibling.
    let child = |own: &[F::Elem], sibling: &[F::Elem]| {
        let mut product = convolution.sum(&[(&spectrum, &convolution.right(sibling))]);
        product.drain(..product.len() - (own.len() - 1));
        product
    };
    vec![child(left, right), child(right, left)]
}

/// The numerator of the sum of one or two fractions.
fn add_fractions<F: Field>(
    ring: &Ring<F>,
    numerators: &[Vec<F::Elem>],
    denominators: &[Vec<F::Elem>],
) -> Vec<F::Elem> {
    let ([a, c], [b, d]) = (numerators, denominators) else { return numerators[0].clone() };
    // The left child is never the smaller one.
    let shape = ProductShape::new(a.len(), b.len()).with_terms(2).with_wanted(0..a.len() + c.len());
    let convolution = ring.convolution(shape);
    let lefts = convolution.lefts(&[a, c]);
    let rights = convolution.rights(&[d, b]);
    convolution.sum(&[(&lefts[0], &rights[0]), (&lefts[1], &rights[1])])
}

/// The results of a task for each of the `nodes` of a level, in a tree of so many `points`.
fn on_each<F: Field, T: Send>(
    ring: &Ring<F>,
    nodes: usize,
    points: usize,
    task: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    parallel::map(nodes, level_work(ring.prices(), points), task)
}
