use std::sync::{Arc, Mutex};

use avcodes::distance::{
    Options, Stop, cheap_distance, minimum_distance, minimum_distance_of_matrix,
};
use avcodes::gf::{Matrix, Watch};
use avcodes::{Code, Field, FieldMatrix, Grid, Limits, MonomialSet};
use itertools::Itertools;
use rand::RngExt;
use rand::rngs::StdRng;
use rand::seq::SliceRandom;

use crate::{
    RECORD, Wide, assert_witness, dimension_within, distance_by_walk, field, random_code,
    random_grid, rng, weight,
};

const ORDERS: [u64; 10] = [2, 3, 4, 5, 7, 8, 9, 13, 16, 17];

fn distance_of_matrix(matrix: &FieldMatrix<Wide>) -> usize {
    let distance = minimum_distance_of_matrix(matrix, &Options::default()).unwrap();
    if let Some(witness) = distance.witness() {
        let message =
            FieldMatrix::from_rows(matrix.field(), &[witness.message().symbols()]).unwrap();
        assert_eq!((&message * matrix).row(0), witness.codeword().symbols());
        assert_eq!(weight(witness.codeword().symbols()), distance.upper());
    }
    distance.value().unwrap()
}

/// The same code with its columns in random order, which hides every symmetry.
fn shuffled(matrix: &FieldMatrix<Wide>, rng: &mut StdRng) -> FieldMatrix<Wide> {
    let mut columns = (0..matrix.cols()).collect_vec();
    columns.shuffle(rng);
    let entries = Matrix::from_fn(matrix.rows(), matrix.cols(), |i, j| matrix[(i, columns[j])]);
    FieldMatrix::new(matrix.field(), entries).unwrap()
}

#[test]
fn codes_with_and_without_their_symmetry_agree_with_a_walk() {
    let mut rng = rng(1);
    for order in ORDERS.repeat(40) {
        let grid = random_grid(order, rng.random_range(8..=80), &mut rng);
        let code = random_code(grid, dimension_within(order, 7000), &mut rng);
        let generator = code.generator().unwrap();
        let expected = distance_by_walk(&generator);

        let distance = minimum_distance(&code, &Options::default()).unwrap();
        assert_eq!(distance.value(), Some(expected), "{code:?}");
        assert_witness(&code, &distance);
        assert_eq!(cheap_distance(&code), Some(expected));
        assert_eq!(distance_of_matrix(&shuffled(&generator, &mut rng)), expected);
    }
}

/// Too large for a walk. With and without the symmetry the proofs take different steps.
#[test]
fn larger_codes_have_one_distance_with_and_without_their_symmetry() {
    let mut rng = rng(6);
    for order in ORDERS.repeat(6) {
        let grid = random_grid(order, 64, &mut rng);
        let code = random_code(grid, dimension_within(order, 1 << 30), &mut rng);
        let expected = distance_of_matrix(&shuffled(&code.generator().unwrap(), &mut rng));
        for work in [1e6, 1e7, 1e13] {
            let options = Options::default().with_limits(Limits::default().with_work(work));
            let distance = minimum_distance(&code, &options).unwrap();
            assert!((distance.lower()..=distance.upper()).contains(&expected), "{code:?}");
            assert_eq!(distance.stop().is_none(), distance.value().is_some());
            assert!(work < 1e13 || distance.value().is_some());
            assert_witness(&code, &distance);
        }
    }
}

#[test]
fn matrices_agree_with_a_walk() {
    let mut rng = rng(2);
    for order in ORDERS.repeat(40) {
        let field = field(order);
        let rows = rng.random_range(1..=dimension_within(order, 7000));
        let period = rng.random_range(1..=9);
        let length = period * rng.random_range(1..=4) + rng.random_range(0..2);
        let zeros = rng.random_range(0.0..0.8);
        let entry = |_, _| if rng.random_bool(zeros) { 0 } else { field.random(&mut rng) };
        let mut entries = Matrix::from_fn(rows, length, entry);
        if rng.random() {
            // Circulant blocks: the code is quasi-cyclic if there are enough rows, and else nearly.
            for (i, j) in (1..rows).cartesian_product(0..length / period * period) {
                entries[(i, j)] = entries[(i - 1, j - j % period + (j + 1) % period)];
            }
        }
        let matrix = FieldMatrix::new(&field, entries).unwrap();
        assert_eq!(distance_of_matrix(&matrix), distance_by_walk(&matrix), "{matrix:?}");
    }
}

/// The distance is the least number of dependent columns in the parity checks.
#[test]
fn large_fields_agree_with_the_ranks_of_the_parity_checks() {
    let mut rng = rng(3);
    for order in [257, 1024, 65521].repeat(15) {
        let field = field(order);
        let length = rng.random_range(6..=11);
        let entry = |_, _| rng.random_range(0..3) * rng.random_range(0..3);
        let matrix = FieldMatrix::new(&field, Matrix::from_fn(length / 2, length, entry)).unwrap();
        let checks = matrix.kernel();
        let is_dependent = |columns: &Vec<usize>| {
            let part =
                Matrix::from_fn(checks.rows(), columns.len(), |i, j| checks[(i, columns[j])]);
            part.rank(&field) < columns.len()
        };
        let expected = (0..length).powerset().find(is_dependent).unwrap().len();
        assert_eq!(distance_of_matrix(&matrix), expected, "{matrix:?}");
    }
    let points = (1..=14).collect();
    let generator = Code::reed_solomon(field(65521), points, 6).unwrap().generator().unwrap();
    assert_eq!(distance_of_matrix(&generator), 9);
}

/// Too long to try each place of a zero. Repeating the columns multiplies the distance.
#[test]
fn a_long_code_of_small_dimension_is_within_reach() {
    let cyclic = Code::toric(field(257), 1, [[0], [1], [2], [3]]).unwrap().generator().unwrap();
    let column = |j: usize| usize::from(cyclic.field().pow(3, j as u64)) - 1;
    let repeated = Matrix::from_fn(4, 8 * 256, |i, j| cyclic[(i, column(j))]);
    let matrix = FieldMatrix::new(cyclic.field(), repeated).unwrap();
    let options = Options::default().with_limits(Limits::default().with_work(2e10));
    assert_eq!(minimum_distance_of_matrix(&matrix, &options).unwrap().value(), Some(8 * 253));
}

/// These are too large for a walk, and large enough for the divisibility of their weights to be
/// used. With one column less it no longer holds.
#[test]
fn reed_muller_matrices_have_the_footprint_as_their_distance() {
    let mut rng = rng(4);
    for (order, variables, degree) in
        [(2, 7, 2), (2, 7, 3), (3, 4, 2), (3, 4, 3), (4, 3, 3), (5, 3, 2)]
    {
        let grid = Grid::first(field(order), &vec![order as usize; variables]).unwrap();
        let code = Code::reed_muller(grid, degree).unwrap();
        let generator = shuffled(&code.generator().unwrap(), &mut rng);
        assert_eq!(distance_of_matrix(&generator), code.designed_distance(), "{code}");
        if code.dimension() < 30 {
            let entries =
                Matrix::from_fn(generator.rows(), generator.cols() - 1, |i, j| generator[(i, j)]);
            let punctured = FieldMatrix::new(code.field(), entries).unwrap();
            assert_eq!(distance_of_matrix(&punctured), code.designed_distance() - 1, "{code}");
        }
    }
}

#[test]
fn the_bounds_close_in_alike_on_any_number_of_threads() {
    let code = Code::toric(field(8), 2, RECORD).unwrap();
    let run = |threads| {
        let seen = Arc::new(Mutex::new(Vec::new()));
        let log = seen.clone();
        let options = Options::default()
            .with_observer(move |lower, upper| log.lock().unwrap().push((lower, upper)));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let distance = pool.install(|| minimum_distance(&code, &options)).unwrap();
        (distance, seen.lock().unwrap().clone())
    };
    let (distance, bounds) = run(1);
    assert_witness(&code, &distance);
    assert_eq!(bounds.last(), Some(&(27, 27)));
    assert!(
        bounds.len() > 3
            && bounds.windows(2).all(|two| two[0].0 <= two[1].0 && two[0].1 >= two[1].1)
    );
    assert_eq!(run(5), (distance, bounds));
}

#[test]
fn a_limit_or_a_cancelled_watch_leaves_bounds_and_a_witness() {
    let code = Code::toric(field(8), 2, RECORD).unwrap();
    let watch = Watch::new();
    let handle = watch.clone();
    let cancel_midway = move |lower, _| {
        if lower >= 15 {
            handle.cancel();
        }
    };
    let cancelled = Options::default().with_watch(watch).with_observer(cancel_midway);
    let limited = |limits| Options::default().with_limits(limits);
    let cases = [
        cancelled,
        limited(Limits::default().with_work(0.0)),
        limited(Limits::default().with_work(1e8)),
        limited(Limits::default().with_memory(2e4)),
    ];
    for (index, options) in cases.iter().enumerate() {
        let distance = minimum_distance(&code, options).unwrap();
        assert_witness(&code, &distance);
        assert!(code.designed_distance() <= distance.lower() && distance.lower() < 27);
        assert!(distance.upper() >= 27 && distance.value().is_none());
        assert_eq!(matches!(distance.stop().unwrap(), Stop::Cancelled(_)), index == 0);
    }
}

#[test]
fn only_a_cheap_distance_is_given_as_such() {
    assert_eq!(
        cheap_distance(
            &Code::toric(field(8), 2, Code::joyner().monomials().iter().map(exponents)).unwrap()
        ),
        Some(28)
    );
    let mut rng = rng(5);
    let random = (0..60).map(|_| [rng.random_range(0..15), rng.random_range(0..15)]).collect_vec();
    assert_eq!(cheap_distance(&Code::toric(field(16), 2, random).unwrap()), None);
}

fn exponents(monomial: avcodes::Monomial) -> Vec<i64> {
    monomial.exponents().iter().map(|&i| i64::from(i)).collect()
}

#[test]
fn the_zero_code_has_no_witness() {
    let grid = Grid::first(field(5), &[4]).unwrap();
    let code = Code::new(grid, MonomialSet::footprint(&[4], 5u8).unwrap()).unwrap();
    let distance = minimum_distance(&code, &Options::default()).unwrap();
    assert_eq!((distance.value(), distance.witness()), (Some(5), None));
    assert_eq!(distance_of_matrix(&FieldMatrix::from_rows(&field(5), &[[0; 3]; 2]).unwrap()), 4);
}
