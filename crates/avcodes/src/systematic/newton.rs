//! Newton's basis on the points x_0, x_1, … of an axis: N_e = Π_{j<e} (X − x_j).
//!
//! A polynomial's coefficient of N_e is a divided difference of its values at x_0, …, x_e alone.

use gf::{Field, Matrix, View, ViewMut};

use crate::scaling::inverses;

/// The maps between values and the first few Newton coefficients.
#[derive(Debug)]
pub(super) struct Newton<T: Copy> {
    /// From the values at the first points to as many coefficients.
    pub(super) differences: Matrix<T>,
    /// From those coefficients to the values at all points.
    pub(super) values: Matrix<T>,
}

impl<T: Copy> Newton<T> {
    /// The maps for the first `extent` coefficients.
    pub(super) fn new(field: &impl Field<Elem = T>, points: &[T], extent: usize) -> Self {
        let mut values = Matrix::filled(points.len(), extent, field.zero());
        for (a, &point) in points.iter().enumerate() {
            let mut value = field.one();
            for (e, &root) in points[..extent].iter().enumerate() {
                values[(a, e)] = value;
                value = field.mul(value, field.sub(point, root));
            }
        }

        // In difference e, the value at x_a is divided by Π (x_a − x_j) over the other j ≤ e.
        let mut differences = Matrix::filled(extent, extent, field.zero());
        let mut denominators = Vec::with_capacity(extent);
        for e in 0..extent {
            for (denominator, &point) in denominators.iter_mut().zip(points) {
                *denominator = field.mul(*denominator, field.sub(point, points[e]));
            }
            denominators.push(values[(e, e)]);
            differences.row_mut(e)[..=e].copy_from_slice(&inverses(field, &denominators));
        }
        Self { differences, values }
    }
}

/// Applies `map` to one index of an `array`, whose later indices span `stride` places.
pub(super) fn apply<F: Field>(
    field: &F,
    map: &Matrix<F::Elem>,
    array: &[F::Elem],
    stride: usize,
) -> Vec<F::Elem> {
    let inputs = map.cols();
    let outputs = map.rows();
    let blocks = array.len() / (inputs * stride);
    let mut image = vec![field.zero(); blocks * outputs * stride];
    if stride == 1 {
        // The blocks are the rows of a single product.
        let target = ViewMut::new(&mut image, blocks, outputs);
        field.mul_add_matrix(target, View::new(array, blocks, inputs), map.transposed().view());
        return image;
    }
    let targets = image.chunks_exact_mut(outputs * stride);
    for (target, source) in targets.zip(array.chunks_exact(inputs * stride)) {
        let target = ViewMut::new(target, outputs, stride);
        field.mul_add_matrix(target, map.view(), View::new(source, inputs, stride));
    }
    image
}
