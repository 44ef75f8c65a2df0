//! Narrow matrices of long polynomials, entry by entry. An operand is transformed once, however
//! many entries it meets.

use gf::Field;

use super::cost::matrix_work;
use super::stored::PolynomialMatrix;
use crate::parallel;
use crate::univariate::division::Divisor;
use crate::univariate::product::{ProductShape, Spectrum};

pub(super) fn product<F: Field>(
    left: &PolynomialMatrix<F>,
    right: &PolynomialMatrix<F>,
) -> PolynomialMatrix<F> {
    let ring = left.ring();
    let cols = right.cols();
    let right_length = right.length();
    let right_entries = entries(right, 0..right.rows().len());

    // Rows whose products need transforms of one size go together. The longest go first, so that
    // the others can take their transforms of `right` from those.
    let size = |&i: &usize| (left.row_length(i) + right_length).next_power_of_two();
    let mut order: Vec<_> = (0..left.rows().len()).filter(|&i| left.row_length(i) > 0).collect();
    order.sort_by_key(|i| std::cmp::Reverse(size(i)));
    let mut rights: Vec<Spectrum<F>> = Vec::new();
    let mut rows = vec![Vec::new(); left.rows().len()];
    for group in order.chunk_by(|a, b| size(a) == size(b)) {
        let length = group.iter().map(|&i| left.row_length(i)).max().expect("a row");
        let shape = ProductShape::new(length, right_length).with_terms(left.cols());
        let convolution = ring.convolution(shape);
        rights = if rights.is_empty() {
            convolution.rights(&slices(&right_entries))
        } else {
            let earlier = right_entries.iter().zip(&rights);
            earlier.map(|(entry, spectrum)| convolution.right_reusing(entry, spectrum)).collect()
        };
        let lefts = convolution.lefts(&slices(&entries(left, group.iter().copied())));
        let products = convolution.matrix_product(&lefts, &rights);
        let products = PolynomialMatrix::from_entries(ring, cols, &products).into_rows();
        for (&i, row) in group.iter().zip(products) {
            rows[i] = row;
        }
    }
    PolynomialMatrix::new(ring, cols, rows)
}

pub(super) fn multiple<F: Field>(
    matrix: &PolynomialMatrix<F>,
    factor: &[F::Elem],
) -> PolynomialMatrix<F> {
    let convolution = matrix.ring().convolution(ProductShape::new(factor.len(), matrix.length()));
    let factor = convolution.left(factor);
    map_entries(matrix, |_, entry| convolution.sum(&[(&factor, &convolution.right(entry))]))
}

/// The modulus is not zero.
pub(super) fn remainder<F: Field>(
    matrix: &PolynomialMatrix<F>,
    modulus: &[F::Elem],
) -> PolynomialMatrix<F> {
    let count = matrix.rows().len() * matrix.cols();
    let divisor = Divisor::new(matrix.ring(), modulus, matrix.length(), count).expect("not zero");
    map_entries(matrix, |_, entry| divisor.div_rem(entry).1)
}

/// Applies to each entry a linear map, which is told the column and costs about one product.
pub(super) fn map_entries<F: Field>(
    matrix: &PolynomialMatrix<F>,
    map: impl Fn(usize, &[F::Elem]) -> Vec<F::Elem> + Sync,
) -> PolynomialMatrix<F> {
    let cols = matrix.cols();
    let count = matrix.rows().len() * cols;
    let work = matrix_work(matrix.ring().prices(), count, matrix.length());
    let images = parallel::map(count, work, |place| {
        let entry = matrix.entry(place / cols, place % cols);
        if entry.is_empty() { entry } else { map(place % cols, &entry) }
    });
    PolynomialMatrix::from_entries(matrix.ring(), cols, &images)
}

fn entries<F: Field>(
    matrix: &PolynomialMatrix<F>,
    rows: impl Iterator<Item = usize>,
) -> Vec<Vec<F::Elem>> {
    rows.flat_map(|i| (0..matrix.cols()).map(move |j| matrix.entry(i, j))).collect()
}

fn slices<T>(entries: &[Vec<T>]) -> Vec<&[T]> {
    entries.iter().map(Vec::as_slice).collect()
}
