//! Linear algebra over fields of at most 256 elements. Matrices go row by row.

use anyhow::Result;
use gf::{Field, Gf, Kernel, Matrix};
use rand::SeedableRng;
use rand::rngs::StdRng;

use crate::instance::{Instance, SEED, bytes, widened};
use crate::solver::Solver;

/// Random vectors in Freivalds' test, of which each lets a wrong product pass once in 256 times.
const PROBES: usize = 4;

fn field(order: u64, kernel: Kernel) -> Result<Gf<u8>> {
    Ok(Gf::new(order)?.with_kernel(kernel))
}

fn random(field: &Gf<u8>, count: usize, rng: &mut StdRng) -> Vec<u8> {
    (0..count).map(|_| field.random(rng)).collect()
}

fn times(field: &Gf<u8>, matrix: &[u8], vector: &[u8]) -> Vec<u8> {
    matrix.chunks(vector.len()).map(|row| field.dot(row, vector)).collect()
}

fn matrix(entries: &[u8], rows: usize, cols: usize) -> Matrix<u8> {
    Matrix::from_fn(rows, cols, |i, j| entries[i * cols + j])
}

/// The input is both factors, and the answer their product.
pub(super) fn product_instance(n: usize) -> Result<Instance> {
    let field = field(256, Kernel::PLAIN)?;
    let rng = &mut StdRng::seed_from_u64(SEED);
    let input = random(&field, 2 * n * n, rng);
    let (left, right) = input.split_at(n * n);
    let probes = [(); PROBES].map(|()| {
        let vector = random(&field, n, rng);
        let image = times(&field, left, &times(&field, right, &vector));
        (vector, image)
    });
    let test = move |_, answer: &[u64]| {
        let product: Vec<u8> = answer.iter().map_while(|&label| label.try_into().ok()).collect();
        product.len() == n * n
            && probes.iter().all(|(vector, image)| times(&field, &product, vector) == *image)
    };
    Ok(Instance::new(256, vec![input.into()], test))
}

pub(super) fn product_solver(n: usize, instance: &Instance, kernel: Kernel) -> Result<Solver> {
    let field = field(256, kernel)?;
    let input = bytes(&instance.inputs()[0]);
    let factors = [matrix(&input, n, n), matrix(&input[n * n..], n, n)];
    let multiply = move |[left, right]: &[Matrix<u8>; 2]| {
        let mut product = Matrix::filled(n, n, field.zero());
        field.mul_add_matrix(product.view_mut(), left.view(), right.view());
        Ok(product)
    };
    let entries = move |product: Matrix<u8>| widened((0..n).flat_map(|i| product.row(i)).copied());
    Ok(Solver::new(vec![factors], multiply, entries))
}

/// The input is a system with a planted solution, which is the only one for all but about one seed
/// in q. The answer is the last column of its reduced form.
pub(super) fn reduction_instance(q: u64, n: usize) -> Result<Instance> {
    let field = field(q, Kernel::PLAIN)?;
    let rng = &mut StdRng::seed_from_u64(SEED);
    let solution = random(&field, n, rng);
    let mut system = random(&field, n * (n + 1), rng);
    for row in system.chunks_mut(n + 1) {
        row[n] = field.dot(&row[..n], &solution);
    }
    Ok(Instance::single(q, system.into(), widened(solution)))
}

pub(super) fn reduction_solver(n: usize, instance: &Instance, kernel: Kernel) -> Result<Solver> {
    let field = field(instance.order(), kernel)?;
    let system = matrix(&bytes(&instance.inputs()[0]), n, n + 1);
    let reduce = move |system: &Matrix<u8>| {
        let mut reduced = system.clone();
        reduced.row_reduce(&field);
        Ok(reduced)
    };
    let last_column = move |reduced: Matrix<u8>| widened((0..n).map(|i| reduced[(i, n)]));
    Ok(Solver::new(vec![system], reduce, last_column))
}
