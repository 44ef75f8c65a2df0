//! Blocked elimination against the schoolbook one.

use gf::{Error, Field, FieldMatrix, Gf, Matrix};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

fn schoolbook(f: &Gf<u8>, a: &Matrix<u8>) -> Matrix<u8> {
    let mut rows: Vec<Vec<u8>> = (0..a.rows()).map(|i| a.row(i).to_vec()).collect();
    let mut rank = 0;
    for column in 0..a.cols() {
        let Some(found) = (rank..a.rows()).find(|&i| rows[i][column] != 0) else { continue };
        rows.swap(rank, found);
        let mut pivot = rows[rank].clone();
        f.scale(&mut pivot, f.inv(rows[rank][column]).unwrap());
        for row in &mut rows {
            let factor = f.neg(row[column]);
            f.mul_add(row, factor, &pivot);
        }
        rows[rank] = pivot;
        rank += 1;
    }
    Matrix::from_fn(a.rows(), a.cols(), |i, j| rows[i][j])
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn elimination_solves_systems_of_any_rank(
        q in prop::sample::select(vec![2, 7, 64]),
        rows in prop_oneof![0..4usize, 0..300usize],
        cols in prop_oneof![0..4usize, 0..300usize],
        inner in 0..300usize,
        density in 0.01..1.0,
        seed: u64,
    ) {
        let (f, rng) = (Gf::<u8>::new(q).unwrap(), &mut StdRng::seed_from_u64(seed));
        let mut sparse = |_, _| if rng.random_bool(density) { f.random(rng) } else { 0 };
        let left = Matrix::from_fn(rows, inner, &mut sparse);
        let right = Matrix::from_fn(inner, cols, &mut sparse);
        let mut a = Matrix::filled(rows, cols, 0);
        f.mul_add_matrix(a.view_mut(), left.view(), right.view());

        let mut reduced = a.clone();
        let rank = reduced.row_reduce(&f).len();
        prop_assert_eq!(reduced, schoolbook(&f, &a));

        let times = |x: &[u8]| (0..rows).map(|i| f.dot(a.row(i), x)).collect::<Vec<_>>();
        let kernel = a.kernel(&f);
        prop_assert_eq!(kernel.rank(&f), cols - rank);
        prop_assert!((0..kernel.rows()).all(|i| times(kernel.row(i)) == vec![0; rows]));

        let values = times(&(0..cols).map(|_| f.random(rng)).collect::<Vec<_>>());
        prop_assert_eq!(times(&a.solve(&f, &values).unwrap().unwrap()), values);
    }
}

#[test]
fn inconsistent_and_misshapen_systems() {
    let (f, a) = (Gf::<u8>::new(5).unwrap(), Matrix::filled(2, 2, 1));
    assert_eq!(a.solve(&f, &[1, 2]), Ok(None));
    assert!(a.solve(&f, &[1]).is_err());
}

#[test]
fn matrices_over_a_field_compute_in_it() {
    let f = Gf::<u8>::new(256).unwrap();
    let a = FieldMatrix::from_rows(&f, &[[2, 128], [1, 64]]).unwrap();
    assert_eq!(
        &a * &a,
        FieldMatrix::from_rows(&f, &[[4 ^ 128, 29 ^ 135], [2 ^ 64, 128 ^ 205]]).unwrap()
    );
    assert_eq!((a.rank(), &a * &FieldMatrix::identity(&f, 2)), (1, a.clone()));
    assert!((&a + &-&a).is_zero() && !a.is_zero());
    assert_eq!(a.to_string(), "2 128\n1 64\n");

    let small = Gf::<u8>::new(131).unwrap();
    assert_ne!(a, FieldMatrix::new(&small, a.entries().clone()).unwrap());
    assert!(matches!(FieldMatrix::from_rows(&small, &[[200]]), Err(Error::NotAnElement { .. })));
    let ragged = FieldMatrix::from_rows(&f, &[vec![1, 2], vec![3]]);
    assert_eq!(ragged, Err(Error::RowLength { row: 1, expected: 2, found: 1 }));
}
