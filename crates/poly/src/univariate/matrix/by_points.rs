//! Wide matrices of short polynomials, by products of constant matrices.
//!
//! A product is evaluated at a few points, multiplied there, and interpolated. A small field has few
//! points, so the left factor is cut into *chunks* of a coefficients and the right one into *pieces*
//! of b, which needs a + b − 1 points. With a = b = 1 this is the schoolbook product.

use gf::{Field, Matrix, View, ViewMut};

use super::cost::Tiling;
use super::stored::PolynomialMatrix;
use crate::parallel;
use crate::univariate::coefficients::{add_shifted, high, horner, low, make_monic};
use crate::univariate::product::Ring;

pub(super) fn product<F: Field>(
    left: &PolynomialMatrix<F>,
    right: &PolynomialMatrix<F>,
    tiling: Tiling,
) -> PolynomialMatrix<F> {
    let ring = left.ring();
    let f = ring.field();
    let inner = left.cols();
    let cols = right.cols();
    let points = Points::new(ring, tiling.points());

    // Each chunk is a row of the constant matrices. It is known by its own row and its first exponent.
    let mut origins = Vec::new();
    let mut chunks = Vec::new();
    for (i, row) in left.rows().iter().enumerate() {
        for (place, chunk) in row.chunks(tiling.chunk * inner).enumerate() {
            origins.push((i, place * tiling.chunk));
            chunks.push(chunk);
        }
    }
    let left_values = points.evaluate(&chunks, inner);

    let room =
        |i| left.row_length(i).next_multiple_of(tiling.chunk) + right.length() + tiling.piece;
    let mut rows: Vec<_> = (0..left.rows().len()).map(|i| vec![f.zero(); room(i) * cols]).collect();
    let width = chunks.len() * cols;
    let mut values = vec![f.zero(); tiling.points() * width];
    let length = if chunks.is_empty() { 0 } else { right.length() };
    for first in (0..length).step_by(tiling.piece) {
        let piece = |row| low(high(row, first * cols), tiling.piece * cols);
        // The rows after the last one that reaches this piece add nothing.
        let depth =
            right.rows().iter().rposition(|row| row.len() > first * cols).expect("a row") + 1;
        let pieces: Vec<_> = right.rows()[..depth].iter().map(|row| piece(row)).collect();
        let right_values = points.evaluate(&pieces, cols);

        let at_point = |(point, values): (usize, &mut [F::Elem])| {
            values.fill(f.zero());
            f.mul_add_matrix(
                ViewMut::new(values, chunks.len(), cols),
                View::new(left_values.row(point), chunks.len(), inner)
                    .block(0..chunks.len(), 0..depth),
                View::new(right_values.row(point), depth, cols),
            );
        };
        let work = tiling.points() as f64 * width as f64 * depth as f64 * ring.prices().product();
        parallel::for_each(values.chunks_exact_mut(width).enumerate(), work, at_point);
        let values = View::new(&values, tiling.points(), width);
        for (place, &(i, exponent)) in origins.iter().enumerate() {
            let target = &mut rows[i][(exponent + first) * cols..][..tiling.points() * cols];
            f.mul_add_matrix(
                ViewMut::new(target, tiling.points(), cols),
                points.lagrange.view(),
                values.block(0..tiling.points(), place * cols..(place + 1) * cols),
            );
        }
    }
    PolynomialMatrix::new(ring, cols, rows)
}

/// The first elements of the field, with their Vandermonde matrix and its inverse.
struct Points<'a, F: Field> {
    field: &'a F,
    /// A row of powers for each point.
    powers: Matrix<F::Elem>,
    /// A column of coefficients for each point.
    lagrange: Matrix<F::Elem>,
}

impl<'a, F: Field> Points<'a, F> {
    fn new(ring: &'a Ring<F>, count: usize) -> Self {
        let f = ring.field();
        let element = |label| f.element(label as u64).expect("the field has so many elements");
        let points: Vec<_> = (0..count).map(element).collect();
        let vanishing = ring.with_roots(&points);
        let mut powers = Matrix::filled(count, count, f.one());
        let mut lagrange = Matrix::filled(count, count, f.one());
        for (i, &point) in points.iter().enumerate() {
            // Row i becomes the vanishing polynomial divided by X − a, and then by its value at a.
            for e in 1..count {
                powers[(i, e)] = f.mul(powers[(i, e - 1)], point);
                let carry = f.mul(lagrange[(i, count - e)], point);
                lagrange[(i, count - e - 1)] = f.add(vanishing[count - e], carry);
            }
            let weight = f.inv(horner(f, lagrange.row(i), point)).expect("distinct points");
            f.scale(lagrange.row_mut(i), weight);
        }
        Self { field: f, powers, lagrange: lagrange.transposed() }
    }

    /// For each point, the values of all the `rows` one after the other.
    fn evaluate(&self, rows: &[&[F::Elem]], cols: usize) -> Matrix<F::Elem> {
        let count = self.powers.rows();
        let mut values = Matrix::filled(count, rows.len() * cols, self.field.zero());
        for (i, row) in rows.iter().enumerate() {
            let length = row.len() / cols;
            self.field.mul_add_matrix(
                values.view_mut().block(0..count, i * cols..(i + 1) * cols),
                self.powers.view().block(0..count, 0..length),
                View::new(row, length, cols),
            );
        }
        values
    }
}

/// Each term of the factor adds a multiple of a whole row.
pub(super) fn multiple<F: Field>(
    matrix: &PolynomialMatrix<F>,
    factor: &[F::Elem],
) -> PolynomialMatrix<F> {
    let f = matrix.ring().field();
    let cols = matrix.cols();
    let times_factor = |row: &Vec<F::Elem>| {
        let mut product = vec![f.zero(); row.len() + factor.len() * cols];
        for (exponent, &coefficient) in factor.iter().enumerate() {
            if coefficient != f.zero() {
                add_shifted(f, &mut product, coefficient, exponent * cols, row);
            }
        }
        product
    };
    PolynomialMatrix::new(matrix.ring(), cols, matrix.rows().iter().map(times_factor).collect())
}

/// The high powers of X are replaced by their remainders. The modulus ends in its leading term.
pub(super) fn remainder<F: Field>(
    matrix: &PolynomialMatrix<F>,
    modulus: &[F::Elem],
) -> PolynomialMatrix<F> {
    let f = matrix.ring().field();
    let cols = matrix.cols();
    let degree = modulus.len() - 1;
    let powers = reduced_powers(f, modulus, matrix.length().saturating_sub(degree));
    let reduce = |row: &Vec<F::Elem>| {
        let mut lower = low(row, degree * cols).to_vec();
        let upper = high(row, degree * cols);
        let excess = upper.len() / cols;
        if excess > 0 && degree > 0 {
            f.mul_add_matrix(
                ViewMut::new(&mut lower, degree, cols),
                powers.view().block(0..degree, 0..excess),
                View::new(upper, excess, cols),
            );
        }
        lower
    };
    PolynomialMatrix::new(matrix.ring(), cols, matrix.rows().iter().map(reduce).collect())
}

/// Column i holds X^(d + i) modulo the `modulus` of degree d.
fn reduced_powers<F: Field>(f: &F, modulus: &[F::Elem], count: usize) -> Matrix<F::Elem> {
    let degree = modulus.len() - 1;
    let mut monic = modulus.to_vec();
    make_monic(f, &mut monic);
    let mut powers = Matrix::filled(count, degree, f.zero());
    // The power sits in a window that moves down by one place for each factor X.
    let mut window = vec![f.zero(); count + degree];
    if let Some(top) = window.last_mut() {
        *top = f.one();
    }
    for (i, start) in (0..count).rev().enumerate() {
        let overflow = window[start + degree];
        f.mul_add(&mut window[start..start + degree], f.neg(overflow), &monic[..degree]);
        powers.row_mut(i).copy_from_slice(&window[start..start + degree]);
    }
    powers.transposed()
}
