//! Cartesian grids S1 × ⋯ × Sm. Evaluation on a grid is a tensor product of one map for each axis,
//! so it takes at most n·Σ s_j steps where a single matrix would take n².

use std::fmt;
use std::sync::Arc;

use gf::{Cost, Field};
use itertools::Itertools;
use num_traits::Zero;

use crate::axis::{Axis, Slab};
use crate::error::Error;
use crate::multivariate::{Monomial, Polynomial};
use crate::transform::{self, Transform, moebius, powers};
use crate::univariate::product::Ring;

const MOST_POINTS: usize = 1 << 30;
const LONGEST_AXIS: usize = 1 << 24;
const MOST_AXES: usize = 1024;
/// With an axis of more points, the order of the axes in a transform is worth pricing.
const LONG_AXIS: usize = 1024;

/// A product of sets of field elements. Its points run with the last coordinate fastest.
///
/// A grid has at most 2^30 points, 2^24 on an axis, and 1024 axes. Clones share their data.
#[derive(Clone, Debug)]
pub struct Grid<F: Field> {
    axes: Vec<Arc<Axis<F>>>,
    sizes: Vec<usize>,
}

#[allow(clippy::len_without_is_empty, reason = "a grid is never empty")]
impl<F: Field> Grid<F> {
    /// The product of these sets, each in the given order.
    pub fn new(field: F, sets: Vec<Vec<F::Elem>>) -> Result<Self, Error> {
        let sizes = sets.iter().map(Vec::len).collect_vec();
        check_sizes(&sizes)?;
        let ring = Ring::new(&field);
        let axes = sets.into_iter().map(|set| Axis::new(&ring, set).map(Arc::new)).try_collect()?;
        Ok(Self { axes, sizes })
    }

    /// The grid whose axes are subgroups: for each size s, which divides q − 1, the points ω^i for
    /// i = 0, …, s − 1, where ω is the field's [root of unity](Field::root_of_unity) of order s.
    pub fn subgroup(field: F, sizes: &[usize]) -> Result<Self, Error> {
        let shifts = vec![field.one(); sizes.len()];
        Self::cosets(field, sizes, &shifts, None)
    }

    /// The grid whose axes are cosets: for each size s and shift g, the points g·ω^i for
    /// i = 0, …, s − 1, where ω = α^((q − 1)/s). α is `primitive`, or else
    /// [the field's own](Field::primitive_element).
    ///
    /// ```
    /// let grid = poly::Grid::cosets(gf::Gf::<u8>::new(17)?, &[4], &[2], None)?;
    /// assert_eq!(grid.axis(0).points(), [2, 9, 15, 8]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cosets(
        field: F,
        sizes: &[usize],
        shifts: &[F::Elem],
        primitive: Option<F::Elem>,
    ) -> Result<Self, Error> {
        check_sizes(sizes)?;
        Error::check_variables(sizes.len(), shifts.len())?;
        Error::check_elements(&field, shifts)?;
        if shifts.contains(&field.zero()) {
            return Err(Error::ZeroCoset);
        }
        let alpha = generator(&field, primitive)?;
        let units = field.order() - 1u8;
        let mut sets = Vec::with_capacity(sizes.len());
        for (&size, &shift) in sizes.iter().zip(shifts) {
            if !(&units % size).is_zero() {
                return Err(Error::NoSubgroup { size, field: field.to_string() });
            }
            sets.push(powers(&field, shift, field.big_pow(alpha, &(&units / size)), size));
        }
        Self::new(field, sets)
    }

    /// The grid whose axes hold the labels 0, …, s − 1 for each size s.
    pub fn first(field: F, sizes: &[usize]) -> Result<Self, Error> {
        Self::consecutive(field, 0, sizes)
    }

    /// The points without a zero coordinate: each axis holds the labels 1, …, q − 1.
    pub fn torus(field: F, variables: usize) -> Result<Self, Error> {
        let size = field.small_order().and_then(|q| usize::try_from(q - 1).ok());
        check_axes(variables)?;
        Self::consecutive(field, 1, &vec![size.unwrap_or(usize::MAX); variables])
    }

    fn consecutive(field: F, start: u64, sizes: &[usize]) -> Result<Self, Error> {
        let room = field.small_order().map_or(u64::MAX, |q| q - start);
        if let Some(&size) = sizes.iter().find(|&&size| size as u64 > room) {
            return Err(Error::AxisPastField { size, field: field.to_string() });
        }
        check_sizes(sizes)?;
        let set = |&size| (start..).take(size).filter_map(|i| field.element(i).ok()).collect();
        let sets = sizes.iter().map(set).collect();
        Self::new(field, sets)
    }

    /// The grid of the chosen axes, in the order given. It shares what they have prepared.
    ///
    /// # Panics
    ///
    /// If no axis is chosen, one is chosen twice, or one does not exist.
    #[must_use]
    pub fn select(&self, axes: &[usize]) -> Self {
        assert!(!axes.is_empty() && axes.iter().all_unique(), "not a choice of axes");
        let (axes, sizes) = axes.iter().map(|&v| (self.axes[v].clone(), self.sizes[v])).unzip();
        Self { axes, sizes }
    }

    /// The grid of the first `shape[v]` points of each axis v. It shares this one's tables.
    ///
    /// # Panics
    ///
    /// If the shape does not fit the grid, or has an extent of 0.
    #[must_use]
    pub fn corner(&self, shape: &[usize]) -> Self {
        self.check_shapes(shape, shape);
        let part = |(axis, &extent): (&Arc<Axis<F>>, &usize)| {
            if extent == axis.points().len() {
                axis.clone()
            } else {
                Arc::new(axis.subset(&(0..extent).collect_vec()))
            }
        };
        Self { axes: self.axes.iter().zip(shape).map(part).collect(), sizes: shape.to_vec() }
    }

    /// The field of the coordinates.
    pub fn field(&self) -> &F {
        self.axes[0].field()
    }

    /// The number of axes, m.
    pub fn variables(&self) -> usize {
        self.sizes.len()
    }

    /// The number of points on each axis.
    pub fn sizes(&self) -> &[usize] {
        &self.sizes
    }

    /// The number of points, n.
    pub fn len(&self) -> usize {
        self.sizes.iter().product()
    }

    /// The axis of a variable; X1 has index 0.
    ///
    /// # Panics
    ///
    /// If there is no such variable.
    pub fn axis(&self, variable: usize) -> &Axis<F> {
        &self.axes[variable]
    }

    /// The points in order.
    pub fn points(&self) -> impl Iterator<Item = Vec<F::Elem>> {
        self.axes.iter().map(|axis| axis.points().iter().copied()).multi_cartesian_product()
    }

    /// The values of a polynomial at the points.
    pub fn evaluate(&self, polynomial: &Polynomial<F>) -> Result<Vec<F::Elem>, Error> {
        Error::check_variables(self.variables(), polynomial.variables())?;
        Error::check_fields(self.field(), polynomial.field())?;
        let mut shape = vec![1; self.variables()];
        for (monomial, _) in polynomial.terms() {
            for (extent, &i) in shape.iter_mut().zip(monomial.exponents()) {
                *extent = (i as usize + 1).max(*extent);
            }
        }
        if shape.iter().zip(&self.sizes).any(|(extent, size)| extent > size) {
            return Ok(self.points().map(|point| polynomial.evaluate(&point)).collect());
        }
        let mut coefficients = vec![self.field().zero(); shape.iter().product()];
        for (monomial, value) in polynomial.terms() {
            coefficients[monomial.index_in(&shape).expect("within the shape")] = value;
        }
        Ok(self.transform(Transform::Evaluate, &coefficients, &shape, &self.sizes))
    }

    /// The polynomial with these values whose degree in each variable is below the axis's size.
    pub fn interpolate(&self, values: &[F::Elem]) -> Result<Polynomial<F>, Error> {
        if values.len() != self.len() {
            return Err(Error::Length { expected: self.len(), found: values.len() });
        }
        Error::check_elements(self.field(), values)?;
        let coefficients = self.transform(Transform::Interpolate, values, &self.sizes, &self.sizes);
        let monomials = (0..self.len()).map(|index| Monomial::at_index(index, &self.sizes));
        Ok(Polynomial::zero(self.field(), self.variables()).plus(monomials.zip(coefficients)))
    }

    /// Applies `map` along every axis, on dense arrays whose last index runs fastest.
    ///
    /// `data` has the shape `from` and is taken as padded with zeros to the grid's sizes. The result
    /// is the corner of the image with the shape `to`. Small shapes save work.
    ///
    /// # Panics
    ///
    /// If a shape does not fit the grid, or `data` does not have the shape `from`.
    pub fn transform(
        &self,
        map: Transform,
        data: &[F::Elem],
        from: &[usize],
        to: &[usize],
    ) -> Vec<F::Elem> {
        self.check_shapes(from, to);
        assert_eq!(data.len(), from.iter().product(), "data of another shape");
        if self.is_binary(from, to) {
            let axes = self.axes.iter().map(|axis| axis.points());
            return moebius::transform(self.field(), axes, map, data, (from, to));
        }
        let mut result = None;
        for (v, slab) in passes(from, to, self.direction(map, from, to)) {
            result = Some(self.axes[v].along(map, result.as_deref().unwrap_or(data), slab));
        }
        result.expect("at least one axis")
    }

    /// The cost of one [`transform`](Self::transform), in the sense of [`Axis::transform_cost`].
    ///
    /// # Panics
    ///
    /// If a shape does not fit the grid.
    pub fn transform_cost(&self, map: Transform, from: &[usize], to: &[usize]) -> Cost {
        self.check_shapes(from, to);
        if self.is_binary(from, to) {
            let memory = self.len() as f64 * (size_of::<F::Elem>() as f64 + 0.125);
            return Cost::new(transform::cost::moebius(self.len()), memory);
        }
        self.cost_in(self.direction(map, from, to), map, from, to)
    }

    fn check_shapes(&self, from: &[usize], to: &[usize]) {
        let m = self.variables();
        assert!(from.len() == m && to.len() == m, "a shape in other variables");
        let fits =
            |shape: &[usize]| shape.iter().zip(&self.sizes).all(|(extent, size)| extent <= size);
        assert!(fits(from) && fits(to), "a transform longer than its axis");
    }

    /// Whether the transform on packed bits applies.
    fn is_binary(&self, from: &[usize], to: &[usize]) -> bool {
        self.field().small_order() == Some(2) && !from.contains(&0) && !to.contains(&0)
    }

    fn direction(&self, map: Transform, from: &[usize], to: &[usize]) -> Direction {
        // Matrix products are widest if the last axis is long while the others are transformed.
        let growing = from.iter().product::<usize>() <= to.iter().product();
        let (usual, other) = if growing {
            (Direction::LastAxisFirst, Direction::FirstAxisFirst)
        } else {
            (Direction::FirstAxisFirst, Direction::LastAxisFirst)
        };
        if self.variables() == 1 || self.sizes.iter().all(|&size| size <= LONG_AXIS) {
            return usual;
        }
        // A long axis is best transformed while it has few lines.
        let work = |direction| self.cost_in(direction, map, from, to).work();
        if work(other) < work(usual) { other } else { usual }
    }

    fn cost_in(&self, direction: Direction, map: Transform, from: &[usize], to: &[usize]) -> Cost {
        let mut cost = Cost::default();
        for (step, (v, slab)) in passes(from, to, direction).enumerate() {
            let pass = self.axes[v].cost_along(map, slab);
            // The result of one pass is held during the next.
            let held = if step == 0 { 0 } else { slab.before * slab.inputs * slab.after };
            let held_bytes = held as f64 * size_of::<F::Elem>() as f64;
            cost = cost + Cost::new(pass.work(), pass.memory() + held_bytes);
        }
        cost
    }
}

/// The order in which the axes are transformed.
#[derive(Clone, Copy)]
enum Direction {
    FirstAxisFirst,
    LastAxisFirst,
}

/// Each axis in its turn, with the array as it then is: the axes that are done have their extents
/// in `to`, and the others those in `from`.
fn passes(
    from: &[usize],
    to: &[usize],
    direction: Direction,
) -> impl Iterator<Item = (usize, Slab)> {
    (0..from.len()).map(move |step| {
        let (v, earlier, later) = match direction {
            Direction::FirstAxisFirst => (step, to, from),
            Direction::LastAxisFirst => (from.len() - 1 - step, from, to),
        };
        let before = earlier[..v].iter().product();
        let after = later[v + 1..].iter().product();
        (v, Slab { before, inputs: from[v], outputs: to[v], after })
    })
}

/// The `given` primitive element once it is checked, or the field's own.
fn generator<F: Field>(field: &F, given: Option<F::Elem>) -> Result<F::Elem, Error> {
    let Some(alpha) = given else {
        let unknown = || Error::UnknownPrimitive { field: field.to_string() };
        return field.primitive_element().ok_or_else(unknown);
    };
    Error::check_elements(field, &[alpha])?;
    // Where the field cannot tell, an element whose order is too small gives repeated points.
    if alpha == field.zero() || field.is_primitive(alpha) == Some(false) {
        return Err(Error::NotPrimitive { label: field.label(alpha), field: field.to_string() });
    }
    Ok(alpha)
}

fn check_axes(axes: usize) -> Result<(), Error> {
    if axes > MOST_AXES { Err(Error::TooManyAxes { axes }) } else { Ok(()) }
}

fn check_sizes(sizes: &[usize]) -> Result<(), Error> {
    check_axes(sizes.len())?;
    if sizes.is_empty() || sizes.contains(&0) {
        return Err(Error::EmptyGrid);
    }
    let points = sizes.iter().fold(1usize, |product, &size| product.saturating_mul(size));
    if points > MOST_POINTS || sizes.iter().any(|&size| size > LONGEST_AXIS) {
        return Err(Error::GridTooLarge { sizes: sizes.to_vec() });
    }
    Ok(())
}

/// Writes `64×8 over GF(64)`.
impl<F: Field> fmt::Display for Grid<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} over {}", self.sizes.iter().format("×"), self.field())
    }
}
