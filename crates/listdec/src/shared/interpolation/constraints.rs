//! The constraints of points with multiplicities, and the residuals of monomials in the Y's.
//!
//! A point of multiplicity r has a chain for each derivative in the Y's of a total order t below r,
//! and that chain has the length r − t. By Leibniz's rule, multiplying by a Y multiplies each
//! residual by the point's coordinate and adds the residual of the next lower derivative in that Y.

use std::cmp::Reverse;
use std::ops::Range;

use gf::{Field, Matrix};
use itertools::Itertools;
use poly::Monomial;

use super::chains::Chains;
use super::problem::{Points, Row};

/// The chains of one derivative in the Y's, at adjacent points of one multiplicity.
struct Segment {
    points: Range<usize>,
    derivative: Monomial,
    length: usize,
    /// The number of the first of these chains.
    start: usize,
}

impl Segment {
    fn chains(&self) -> Range<usize> {
        self.start..self.start + self.points.len()
    }
}

pub(super) struct Constraints<'a, F: Field> {
    points: &'a Points<F::Elem>,
    /// By points, then by derivative.
    segments: Vec<Segment>,
    chains: Chains<'a, F>,
}

impl<'a, F: Field> Constraints<'a, F> {
    pub(super) fn new(field: &'a F, points: &'a Points<F::Elem>) -> Self {
        let mut segments = segments(points);
        let longest = segments.iter().map(|segment| segment.length).max().unwrap_or(0);
        let mut counts = vec![0; longest];
        let mut abscissas = Vec::new();
        for segment in segments.iter_mut().sorted_by_key(|segment| Reverse(segment.length)) {
            segment.start = abscissas.len();
            abscissas.extend_from_slice(&points.coordinates[0][segment.points.clone()]);
            counts[..segment.length].fill(abscissas.len());
        }
        Self { points, segments, chains: Chains::new(field, abscissas, &counts) }
    }

    pub(super) fn chains(&self) -> &Chains<'a, F> {
        &self.chains
    }

    /// The first `width` residuals of each row's monomial. It has no X, so only the first constraint
    /// of each chain can have one, and the width must hold those. The rows ascend by monomial.
    pub(super) fn residuals(&self, rows: &[Row], width: usize) -> Matrix<F::Elem> {
        let f = self.chains.field();
        let count = self.chains.count();
        let ys = self.points.coordinates.len() - 1;
        let times_y = (0..ys).map(|v| self.times_y(v)).collect_vec();

        let mut one = vec![f.zero(); count];
        for segment in self.segments.iter().filter(|segment| segment.derivative.degree() == 0) {
            one[segment.chains()].fill(f.one());
        }
        // The monomial with the exponents `reached` is built up variable by variable: entry v holds
        // the residuals of its factors up to Y_v.
        let mut reached = vec![0; ys];
        let mut partial = vec![one; ys];
        let mut product = vec![f.zero(); count];
        let mut residuals = Matrix::filled(rows.len(), width, f.zero());
        for (i, row) in rows.iter().enumerate() {
            for (v, &exponent) in row.monomial.exponents().iter().enumerate() {
                while reached[v] < exponent {
                    times_y[v].apply(f, &mut product, &partial[v]);
                    reached[v] += 1;
                    reached[v + 1..].fill(0);
                    for later in &mut partial[v..] {
                        later.copy_from_slice(&product);
                    }
                }
            }
            residuals.row_mut(i)[..count].copy_from_slice(&partial[ys - 1]);
        }
        residuals
    }

    /// Multiplication by the Y of index `v`.
    fn times_y(&self, v: usize) -> TimesY<F::Elem> {
        let ys = self.points.coordinates.len() - 1;
        let y: Monomial = (0..ys).map(|other| u32::from(other == v)).collect();
        let mut coordinates = vec![self.chains.field().zero(); self.chains.count()];
        let mut links = Vec::new();
        for class in self.segments.chunk_by(|a, b| a.points == b.points) {
            let of_class = &self.points.coordinates[v + 1][class[0].points.clone()];
            for segment in class {
                coordinates[segment.chains()].copy_from_slice(of_class);
                if let Some(lower) = segment.derivative.checked_div(&y) {
                    let place = class.partition_point(|other| other.derivative < lower);
                    links.push((segment.chains(), class[place].chains()));
                }
            }
        }
        TimesY { coordinates, links }
    }
}

/// Multiplication by one of the Y's, on the first constraint of each chain.
struct TimesY<T> {
    coordinates: Vec<T>,
    /// Some chains, and those of the next lower derivative at the same points.
    links: Vec<(Range<usize>, Range<usize>)>,
}

impl<T: Copy> TimesY<T> {
    fn apply<F: Field<Elem = T>>(&self, f: &F, target: &mut [T], source: &[T]) {
        f.mul_pointwise(target, &self.coordinates, f.zero(), source);
        for (chains, lower) in &self.links {
            f.mul_add(&mut target[chains.clone()], f.one(), &source[lower.clone()]);
        }
    }
}

fn segments<T>(points: &Points<T>) -> Vec<Segment> {
    let mut segments = Vec::new();
    let mut first = 0;
    for class in points.multiplicities.chunk_by(|a, b| a == b) {
        let multiplicity = class[0];
        let range = first..first + class.len();
        first = range.end;
        let mut orders = vec![0; points.coordinates.len() - 1];
        while total(&orders) < multiplicity {
            segments.push(Segment {
                points: range.clone(),
                derivative: Monomial::new(&orders),
                length: (multiplicity - total(&orders)) as usize,
                start: 0,
            });
            next_orders(&mut orders, multiplicity);
        }
    }
    segments
}

/// Counts up like an odometer that carries when the total reaches the `bound`. After the last
/// orders below the bound, it leaves some that are not.
fn next_orders(orders: &mut [u32], bound: u32) {
    let mut v = orders.len() - 1;
    orders[v] += 1;
    while v > 0 && total(orders) >= bound {
        orders[v] = 0;
        v -= 1;
        orders[v] += 1;
    }
}

fn total(orders: &[u32]) -> u32 {
    orders.iter().sum()
}
