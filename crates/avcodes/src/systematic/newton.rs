//! Newton's basis on the points x_0, x_1, … of an axis: N_e = Π_{j<e} (X − x_j).
//!
//! A polynomial's coefficient of N_e is a divided difference of its values at x_0, …, x_e alone.

use gf::{Field, Matrix, View, ViewMut};

use crate::scaling::inverses;

/// The rows of a triangular map that go into one product: whole vectors of every kernel.
const BAND_ROWS: usize = 64;

/// The maps between values and the first few Newton coefficients. Both are lower triangular.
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

/// Applies a lower triangular `map` to one index of an `array`, whose later indices span `stride` places.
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
    // The bands of the map's rows, each with the number of columns that are not all zero in it.
    let bands = (0..outputs).step_by(BAND_ROWS).map(|first| {
        let end = outputs.min(first + BAND_ROWS);
        (first..end, inputs.min(end))
    });
    if stride == 1 {
        // The blocks are the rows of a single product.
        let transposed = map.transposed();
        for (rows, depth) in bands {
            field.mul_add_matrix(
                ViewMut::new(&mut image, blocks, outputs).block(0..blocks, rows.clone()),
                View::new(array, blocks, inputs).block(0..blocks, 0..depth),
                transposed.view().block(0..depth, rows),
            );
        }
        return image;
    }
    let targets = image.chunks_exact_mut(outputs * stride);
    for (target, source) in targets.zip(array.chunks_exact(inputs * stride)) {
        for (rows, depth) in bands.clone() {
            field.mul_add_matrix(
                ViewMut::new(target, outputs, stride).block(rows.clone(), 0..stride),
                map.view().block(rows, 0..depth),
                View::new(&source[..depth * stride], depth, stride),
            );
        }
    }
    image
}
