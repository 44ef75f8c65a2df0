//! The orbits on a code's positions of a group of its symmetries. A symmetry may also scale the
//! positions, so a code shares these orbits with its dual and with any choice of multipliers.

use gf::Field;
use num_integer::Integer;
use poly::{Axis, Monomial};

use super::footprint::variables;
use super::span::Systematic;
use crate::Code;

/// A partition of the positions.
#[derive(Clone, Debug)]
pub(super) struct Orbits {
    /// The orbit of each position.
    of_position: Vec<usize>,
    /// The size of each orbit.
    sizes: Vec<usize>,
}

impl Orbits {
    /// From the orbit of each position. No number below the largest is left out.
    pub(super) fn new(of_position: Vec<usize>) -> Self {
        let mut sizes = vec![0; of_position.iter().max().map_or(0, |last| last + 1)];
        for &orbit in &of_position {
            sizes[orbit] += 1;
        }
        Self { of_position, sizes }
    }

    /// One orbit of all positions.
    pub(super) fn transitive(length: usize) -> Self {
        Self::new(vec![0; length])
    }

    /// The orbits of the maps X_j ↦ g·X_j and X_j ↦ X_j + t that keep the grid and the code.
    pub(super) fn of_code<F: Field>(code: &Code<F>) -> Self {
        let mut orbits = Self::transitive(1);
        for (j, variable) in variables(code.grid().variables()).iter().enumerate() {
            let axis = code.grid().axis(j);
            let size = axis.points().len();
            let is_whole_field = code.field().small_order() == Some(size as u64);
            if is_whole_field && is_closed_in(code, variable) {
                orbits = orbits.times(&Self::transitive(size));
            } else {
                orbits = orbits.times(&Self::of_scalings(axis));
            }
        }
        orbits
    }

    /// A scaling takes each monomial to a multiple of itself, so it only has to keep the points.
    /// The h-th roots of unity do that exactly if the non-zero points are the roots of a
    /// polynomial in X^h, and then the points with one h-th power form an orbit.
    fn of_scalings<F: Field>(axis: &Axis<F>) -> Self {
        let field = axis.field();
        let coefficients = axis.vanishing_polynomial().coefficients();
        let degree = axis.points().len();
        let exponents = (0..degree).filter(|&i| coefficients[i] != field.zero());
        let period = exponents.fold(0, |period, i| period.gcd(&(degree - i))).max(1);
        let powers: Vec<F::Elem> =
            axis.points().iter().map(|&a| field.pow(a, period as u64)).collect();
        let mut distinct = powers.clone();
        distinct.sort_unstable_by(|&a, &b| field.compare(a, b));
        distinct.dedup();
        let orbit = |&power| distinct.partition_point(|&other| field.compare(other, power).is_lt());
        Self::new(powers.iter().map(orbit).collect())
    }

    /// The orbits of the rotations that keep a code. They find the symmetry of cyclic, extended
    /// cyclic and quasi-cyclic codes, and of their products, in the usual orders of the columns.
    pub(super) fn of_rotations(form: &dyn Systematic, length: usize) -> Self {
        let mut symmetries: Vec<Rotation> = Vec::new();
        let mut orbits = Self::new((0..length).collect());
        for rotation in Rotation::all(length) {
            let leaves_orbit = |i| orbits.of_position[rotation.image(i)] != orbits.of_position[i];
            if (0..length).any(leaves_orbit) && form.has_symmetry(&|i| rotation.image(i)) {
                symmetries.push(rotation);
                orbits = Self::generated(length, symmetries.len(), &|j, i| symmetries[j].image(i));
            }
        }
        orbits
    }

    /// The orbits of the group of so many `generators`, of which the j-th takes i to `image(j, i)`.
    pub(super) fn generated(
        length: usize,
        generators: usize,
        image: &dyn Fn(usize, usize) -> usize,
    ) -> Self {
        let mut of_position = vec![None; length];
        let mut count = 0;
        let mut pending = Vec::new();
        for start in 0..length {
            if of_position[start].is_some() {
                continue;
            }
            pending.push(start);
            while let Some(position) = pending.pop() {
                if of_position[position].replace(count).is_none() {
                    pending.extend((0..generators).map(|j| image(j, position)));
                }
            }
            count += 1;
        }
        Self::new(of_position.into_iter().flatten().collect())
    }

    /// The orbits on pairs of positions, with the second running fastest.
    fn times(&self, inner: &Self) -> Self {
        let pairs =
            |outer: usize| inner.of_position.iter().map(move |i| outer * inner.sizes.len() + i);
        Self::new(self.of_position.iter().copied().flat_map(pairs).collect())
    }

    pub(super) fn of_position(&self) -> &[usize] {
        &self.of_position
    }

    pub(super) fn sizes(&self) -> &[usize] {
        &self.sizes
    }
}

/// Whether the monomials may lose a factor of this variable, so that its translations keep them.
fn is_closed_in<F: Field>(code: &Code<F>, variable: &Monomial) -> bool {
    let monomials = code.monomials();
    monomials.iter().filter_map(|i| i.checked_div(variable)).all(|i| monomials.contains(&i))
}

/// Of the `span` positions from `start` on, each moves `stride` places on, in cycles of `period`.
struct Rotation {
    start: usize,
    span: usize,
    period: usize,
    stride: usize,
}

impl Rotation {
    /// Those of all positions, or of all but the first or the last, with the longest cycles first.
    fn all(length: usize) -> Vec<Self> {
        let divisors = |n: usize| (1..=n).rev().filter(move |&divisor| n.is_multiple_of(divisor));
        let mut rotations = Vec::new();
        for (start, span) in [(0, length), (0, length - 1), (1, length - 1)] {
            for period in divisors(span).filter(|&period| period > 1) {
                let with_stride = |stride| Self { start, span, period, stride };
                rotations.extend(divisors(span / period).map(with_stride));
            }
        }
        rotations
    }

    fn image(&self, position: usize) -> usize {
        if !(self.start..self.start + self.span).contains(&position) {
            return position;
        }
        let block = self.period * self.stride;
        let within = (position - self.start) % block;
        position - within + (within + self.stride) % block
    }
}
