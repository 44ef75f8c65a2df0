//! Cartesian grids S1 × ⋯ × Sm. Evaluation on a grid is a tensor product of one map for each axis,
//! so it takes n·Σ s_j steps where a single matrix would take n².

use std::fmt;
use std::sync::Arc;

use gf::Field;
use itertools::Itertools;

use crate::axis::Slab;
use crate::moebius;
use crate::{Axis, Error, Monomial, Polynomial, Transform};

const MOST_POINTS: usize = 1 << 30;
const LONGEST_AXIS: usize = 1 << 24;
const MOST_AXES: usize = 1024;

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
        let axes =
            sets.into_iter().map(|set| Axis::new(&field, set).map(Arc::new)).try_collect()?;
        Ok(Self { axes, sizes })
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
        let m = self.variables();
        assert!(from.len() == m && to.len() == m, "a shape in other variables");
        assert_eq!(data.len(), from.iter().product(), "data of another shape");
        if self.field().small_order() == Some(2) && !from.contains(&0) && !to.contains(&0) {
            let axes = self.axes.iter().map(|axis| axis.points());
            return moebius::transform(self.field(), axes, map, data, (from, to));
        }
        // The products are widest if the last axis is long while the others are transformed.
        let growing = data.len() <= to.iter().product();
        let (before, after) = if growing { (from, to) } else { (to, from) };
        let mut result = None;
        for v in (0..m).map(|step| if growing { m - 1 - step } else { step }) {
            let (before, after) = (before[..v].iter().product(), after[v + 1..].iter().product());
            let slab = Slab { before, inputs: from[v], outputs: to[v], after };
            result = Some(self.axes[v].along(map, result.as_deref().unwrap_or(data), slab));
        }
        result.expect("at least one axis")
    }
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
