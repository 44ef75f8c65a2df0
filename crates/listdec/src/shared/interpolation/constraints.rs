//! The constraints, laid out so that multiplying a polynomial by a variable is vector work.
//!
//! A constraint is a Hasse derivative at a point, and a polynomial's *residuals* are its values under
//! all constraints. By Leibniz's rule, multiplying by a variable multiplies each residual by the
//! point's coordinate and adds the residual of the next lower derivative in that variable.
//!
//! The constraints that differ only in the order of the X derivative form a *chain*. Block a holds
//! the members of order a. With the chains sorted by descending length, each block lines up with the
//! start of the block before it.

use std::cmp::Reverse;
use std::ops::Range;

use gf::{Field, Matrix};
use itertools::Itertools;
use poly::Monomial;

use super::Row;

/// Distinct points with multiplicities. It saves work if equal multiplicities are adjacent.
#[derive(Debug)]
pub(crate) struct Points<T> {
    /// For X and then for each Y, the coordinate of every point.
    pub(crate) coordinates: Vec<Vec<T>>,
    pub(crate) multiplicities: Vec<u32>,
}

/// The chains of one derivative in the Y's, at adjacent points of one multiplicity.
struct Segment {
    points: Range<usize>,
    derivative: Monomial,
    length: usize,
    /// The first of these chains.
    start: usize,
}

pub(super) struct Constraints<'a, F: Field> {
    pub(super) field: &'a F,
    points: &'a Points<F::Elem>,
    /// By points, then by derivative.
    segments: Vec<Segment>,
    blocks: Vec<Range<usize>>,
    /// The X coordinate of each constraint, padded to whole vectors.
    pub(super) abscissas: Vec<F::Elem>,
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
        let mut blocks = Vec::with_capacity(longest);
        for count in counts {
            let start = blocks.last().map_or(0, |block: &Range<usize>| block.end);
            if start > 0 {
                abscissas.extend_from_within(..count);
            }
            blocks.push(start..start + count);
        }
        abscissas.resize(abscissas.len().next_multiple_of(field.lanes()), field.zero());
        Self { field, points, segments, blocks, abscissas }
    }

    /// The number of constraints.
    pub(super) fn len(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.end)
    }

    /// The residuals of each row's monomial. They have no X, so only block 0 is filled.
    pub(super) fn residuals(&self, rows: &[Row]) -> Matrix<F::Elem> {
        let (f, others) = (self.field, self.points.coordinates.len() - 1);
        let mut one = vec![f.zero(); self.blocks.first().map_or(0, Range::len)];
        for segment in self.segments.iter().filter(|segment| segment.derivative.degree() == 0) {
            one[segment.start..][..segment.points.len()].fill(f.one());
        }
        let steps = (0..others).map(|v| self.step(v, one.len())).collect_vec();
        // Entry v holds the residuals of the current monomial's factors up to Y_v.
        let (mut partial, mut scratch) = (vec![one.clone(); others], one);
        let mut reached = vec![0; others];
        let mut residuals = Matrix::filled(rows.len(), self.abscissas.len(), f.zero());
        for (i, row) in rows.iter().enumerate() {
            for (v, &exponent) in row.monomial.exponents().iter().enumerate() {
                while reached[v] < exponent {
                    steps[v].apply(f, &mut scratch, &partial[v]);
                    partial[v..].iter_mut().for_each(|later| later.copy_from_slice(&scratch));
                    reached[v] += 1;
                    reached[v + 1..].fill(0);
                }
            }
            residuals.row_mut(i)[..scratch.len()].copy_from_slice(&partial[others - 1]);
        }
        residuals
    }

    fn step(&self, v: usize, chains: usize) -> Step<F::Elem> {
        let mut step = Step { coordinates: vec![self.field.zero(); chains], links: Vec::new() };
        let unit = (1..self.points.coordinates.len()).map(|j| u32::from(j == v + 1)).collect();
        for class in self.segments.chunk_by(|a, b| a.points == b.points) {
            for Segment { points, derivative, start, .. } in class {
                let here = *start..start + points.len();
                let coordinates = &self.points.coordinates[v + 1][points.clone()];
                step.coordinates[here.clone()].copy_from_slice(coordinates);
                if let Some(lower) = derivative.checked_div(&unit) {
                    let place = class.partition_point(|segment| segment.derivative < lower);
                    step.links.push((here, class[place].start));
                }
            }
        }
        step
    }

    /// Writes the residuals of (X − `root`)·P from those of P, which are zero before `first`.
    /// Entries before `first` are left with no meaning.
    pub(super) fn times_x(
        &self,
        target: &mut [F::Elem],
        source: &[F::Elem],
        root: F::Elem,
        first: usize,
    ) {
        let (f, start) = (self.field, first - first % self.field.lanes());
        f.mul_pointwise(
            &mut target[start..],
            &self.abscissas[start..],
            f.neg(root),
            &source[start..],
        );
        for (lower, upper) in self.blocks.iter().tuple_windows() {
            let (skipped, count) = (first.saturating_sub(lower.start), upper.len());
            if skipped < count {
                let carried = &source[lower.start..][skipped..count];
                f.mul_add(&mut target[upper.start + skipped..upper.end], f.one(), carried);
            }
        }
    }
}

/// Multiplication by one of the Y's, on block 0.
struct Step<T> {
    coordinates: Vec<T>,
    /// A range of chains, and where the chains of the next lower derivative start.
    links: Vec<(Range<usize>, usize)>,
}

impl<T: Copy> Step<T> {
    fn apply<F: Field<Elem = T>>(&self, f: &F, target: &mut [T], source: &[T]) {
        f.mul_pointwise(target, &self.coordinates, f.zero(), source);
        for (chains, lower) in &self.links {
            f.mul_add(&mut target[chains.clone()], f.one(), &source[*lower..][..chains.len()]);
        }
    }
}

fn segments<T>(points: &Points<T>) -> Vec<Segment> {
    let (mut segments, mut first) = (Vec::new(), 0);
    for class in points.multiplicities.chunk_by(|a, b| a == b) {
        let (multiplicity, range) = (class[0], first..first + class.len());
        let mut orders = vec![0; points.coordinates.len() - 1];
        // An odometer over the orders whose sum is below the multiplicity.
        while orders.iter().sum::<u32>() < multiplicity {
            let length = (multiplicity - orders.iter().sum::<u32>()) as usize;
            let derivative = Monomial::new(&orders);
            segments.push(Segment { points: range.clone(), derivative, length, start: 0 });
            let mut v = orders.len() - 1;
            orders[v] += 1;
            while v > 0 && orders.iter().sum::<u32>() >= multiplicity {
                orders[v] = 0;
                v -= 1;
                orders[v] += 1;
            }
        }
        first = range.end;
    }
    segments
}
