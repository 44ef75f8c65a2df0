//! Products and transforms against their definitions, at the lengths round every change of method.

use std::panic::{RefUnwindSafe, UnwindSafe};

use gf::{Ff, Field, Gf, Kernel, Limits, named_prime};
use itertools::Itertools;
use poly::{AdditiveTransform, Axis, Error, Grid, Ntt, ProductShape, Ring, Transform};
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

const BABY_BEAR: u64 = 2013265921;
const MAPS: [Transform; 4] =
    [Transform::Evaluate, Transform::Interpolate, Transform::PowerSums, Transform::FromPowerSums];

fn goldilocks() -> Gf<u64> {
    Gf::new(named_prime("goldilocks").unwrap()).unwrap()
}

fn seeded() -> StdRng {
    StdRng::seed_from_u64(1)
}

/// Random elements, or now and then only the largest label, at which sums of products overflow.
fn elements<F: Field>(f: &F, count: usize, rng: &mut StdRng) -> Vec<F::Elem> {
    if rng.random_bool(0.15) {
        return vec![f.big_element(&(f.order() - 1u8)).unwrap(); count];
    }
    (0..count).map(|_| f.random(rng)).collect()
}

fn horner<F: Field>(f: &F, coefficients: &[F::Elem], x: F::Elem) -> F::Elem {
    coefficients.iter().rfold(f.zero(), |value, &c| f.add(f.mul(value, x), c))
}

/// All indices below a small `count`; else those near its ends, and some between.
fn indices(count: usize, rng: &mut StdRng) -> Vec<usize> {
    if count <= 70 {
        return (0..count).collect();
    }
    let between = (0..20).map(|_| rng.random_range(0..count));
    (0..18).chain(between).chain(count - 18..count).collect()
}

/// The coefficient of X^k in a·b.
fn coefficient<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem], k: usize) -> F::Elem {
    let exponents = (k + 1).saturating_sub(b.len())..a.len().min(k + 1);
    exponents.fold(f.zero(), |sum, i| f.add(sum, f.mul(a[i], b[k - i])))
}

fn check_product<F: Field>(ring: &Ring<F>, left: usize, right: usize, rng: &mut StdRng) {
    let f = ring.field();
    let a = elements(f, left, rng);
    let b = elements(f, right, rng);
    let product = ring.product(&a, &b);
    assert_eq!(product.len(), if left.min(right) == 0 { 0 } else { left + right - 1 });
    let x = f.random(rng);
    assert_eq!(horner(f, &product, x), f.mul(horner(f, &a, x), horner(f, &b, x)), "{f} {left}");
    for k in indices(product.len(), rng) {
        assert_eq!(product[k], coefficient(f, &a, &b, k), "{f}: {left} by {right}, X^{k}");
    }

    let total = left + right + 2;
    let start = rng.random_range(0..total);
    let middle = left.min(right).saturating_sub(1)..left.max(right);
    for wanted in [middle, 0..left, start..rng.random_range(start..=total)] {
        let expected = wanted.clone().map(|k| product.get(k).copied().unwrap_or(f.zero()));
        let part = ring.product_part(&a, &b, wanted.clone());
        assert!(part.into_iter().eq(expected), "{f}: {left} by {right}, {wanted:?}");
    }
}

/// A 2×3 times a 3×2 matrix whose entries have any length up to the bounds, zero too.
fn check_matrix_product<F: Field>(ring: &Ring<F>, left: usize, right: usize, rng: &mut StdRng) {
    let f = ring.field();
    let mut matrix = |bound: usize| {
        let lengths = [bound, 0, bound, rng.random_range(0..=bound), bound, 1];
        lengths.map(|length| elements(f, length, rng))
    };
    let (a, b) = (matrix(left), matrix(right));
    let wanted = [0, left - 1, rng.random_range(0..left + right)][rng.random_range(0..3)];
    let wanted = wanted..[right.max(wanted), left + right][rng.random_range(0..2)];
    let shape = ProductShape::new(left, right).with_terms(3).with_wanted(wanted.clone());
    let convolution = ring.convolution(shape);
    let larger = ring.convolution(ProductShape::new(left, right + rng.random_range(0..3) * left));
    let lefts = a.each_ref().map(|entry| convolution.left_reusing(entry, &larger.left(entry)));
    let rights = convolution.rights(&b.each_ref().map(Vec::as_slice));
    for (entry, sum) in convolution.matrix_product(&lefts, &rights).iter().enumerate() {
        assert_eq!(sum.len(), wanted.len());
        for i in indices(sum.len(), rng) {
            let term = |t: usize| {
                coefficient(f, &a[entry / 2 * 3 + t], &b[2 * t + entry % 2], wanted.start + i)
            };
            let expected = (0..3).map(term).fold(f.zero(), |sum, c| f.add(sum, c));
            assert_eq!(sum[i], expected, "{f}: {shape:?}, entry {entry}");
        }
    }
}

/// Sizes change at powers of two, and a product up to 16 longer than one is repaired.
fn check_products<F: Field>(f: &F, most_levels: u32) {
    let ring = Ring::new(f);
    let rng = &mut seeded();
    for (left, right) in (0..11).cartesian_product([0, 1, 5, 9, 70]) {
        check_product(&ring, left, right, rng);
    }
    for half in (4..=most_levels).map(|level| 1 << level) {
        for (left, right) in [(0, 0), (1, 0), (1, 1), (9, 8), (9, 9), (1, half), (0, half / 2)] {
            check_product(&ring, half + left, half + right, rng);
        }
        check_product(&ring, half - 1, 5 * half + 3, rng);
        for (left, right) in [(1, 1), (4, half), (0, 7)] {
            check_matrix_product(&ring, half + left, half + right, rng);
        }
    }
}

#[test]
fn products_by_number_theoretic_transforms() {
    for kernel in Kernel::available() {
        check_products(&Gf::<u32>::new(BABY_BEAR).unwrap().with_kernel(kernel), 8);
    }
    check_products(&Gf::<u32>::new(BABY_BEAR).unwrap(), 13);
    check_products(&Gf::<u32>::new(3 << 30 | 1).unwrap(), 8);
    check_products(&Gf::<u16>::new(257).unwrap(), 12);
    check_products(&goldilocks(), 11);
    check_products(&Ff::<bls12_381::Scalar>::new(), 7);
}

#[test]
fn products_through_other_primes() {
    for order in [3, 127, 81, 3u64.pow(11), (1 << 31) - 1] {
        check_products(&Gf::<u32>::new(order).unwrap(), 9);
    }
    for order in [(1 << 61) - 1, u64::MAX - 58] {
        check_products(&Gf::<u64>::new(order).unwrap(), 11);
    }
}

#[test]
fn products_in_characteristic_two() {
    for order in [2, 256, 4096, 65536] {
        check_products(&Gf::<u16>::new(order).unwrap(), 12);
    }
    for order in [2, 16, 1 << 17, 1 << 31, 1 << 32] {
        check_products(&Gf::<u32>::new(order).unwrap(), 11);
    }
}

#[test]
fn products_long_enough_for_all_cores_and_longer_than_their_field() {
    let rng = &mut seeded();
    check_product(&Ring::new(&Gf::<u32>::new(BABY_BEAR).unwrap()), (1 << 18) + 1, 1 << 18, rng);
    check_product(&Ring::new(&Gf::<u32>::new(65537).unwrap()), 50_000, 40_000, rng);
    check_product(&Ring::new(&Gf::<u16>::new(65536).unwrap()), 50_000, 70_000, rng);
}

fn check_ntt<F: Field>(f: &F, order: usize, rng: &mut StdRng) {
    let ntt = Ntt::new(f, order).unwrap();
    let root = f.root_of_unity(order as u64).unwrap();
    for length in [0, order / 4 + 1, order, 2 * order + 1] {
        let mut coefficients = elements(f, length, rng);
        let values = ntt.evaluate(&coefficients);
        for i in indices(order, rng).into_iter().step_by(1 + order / 20_000) {
            assert_eq!(values[i], horner(f, &coefficients, f.pow(root, i as u64)), "{ntt:?}");
        }
        if length <= order {
            coefficients.resize(order, f.zero());
            assert!(ntt.interpolate(&values) == coefficients, "{ntt:?}");
        }
    }
}

#[test]
fn number_theoretic_transforms_of_smooth_orders() {
    let rng = &mut seeded();
    let baby_bear = Gf::<u32>::new(BABY_BEAR).unwrap();
    for order in (0..=14).chain([19]).map(|level| 1 << level).chain([3, 15, 96, 15 << 7]) {
        check_ntt(&baby_bear, order, rng);
    }
    for order in [16, 32, 255, 4096, 17 << 6] {
        check_ntt(&goldilocks(), order, rng);
    }
    check_ntt(&Gf::<u16>::new(256).unwrap(), 85, rng);
    check_ntt(&Gf::<u16>::new(2401).unwrap(), 2400, rng);
    check_ntt(&Ff::<bls12_381::Scalar>::new(), 192, rng);
}

#[test]
fn additive_transforms_on_any_coset() {
    let rng = &mut seeded();
    let f = Gf::<u16>::new(65536).unwrap();
    for dimension in 0..=15 {
        // Distinct leading bits make the elements independent.
        let mut basis = (0..dimension).map(|i| rng.random_range(1 << i..2 << i)).collect_vec();
        f.scale(&mut basis, rng.random_range(1..=u16::MAX));
        let offset = f.random(rng);
        let transform = AdditiveTransform::new(&f, &basis, offset).unwrap();
        let size = transform.size();
        for length in [0, size / 4 + 1, size, size + 40] {
            let mut coefficients = elements(&f, length, rng);
            let values = transform.evaluate(&coefficients);
            for i in indices(size, rng) {
                let chosen = basis.iter().enumerate().filter(|(bit, _)| i >> bit & 1 == 1);
                let point = chosen.fold(offset, |point, (_, element)| point ^ element);
                assert_eq!(values[i], horner(&f, &coefficients, point), "{transform:?}");
            }
            if length <= size {
                coefficients.resize(size, 0);
                assert!(transform.interpolate(&values) == coefficients, "{transform:?}");
            }
        }
    }
}

/// Evaluation and power sums by their definitions, the other two maps as their inverses, and any
/// corner of a map as a part of the whole.
fn check_axis<F: Field>(axis: &Axis<F>, rng: &mut StdRng) {
    let f = axis.field();
    let points = axis.points();
    let n = points.len();
    let input = (0..n).map(|_| f.random(rng)).collect_vec();
    let values = axis.transform(Transform::Evaluate, &input, n);
    let vanishing = axis.vanishing_polynomial();
    assert_eq!((vanishing.degree(), vanishing.coefficients()[n]), (Some(n), f.one()));
    for i in indices(n, rng) {
        assert_eq!(values[i], horner(f, &input, points[i]), "{n} points of {f}");
        assert_eq!(vanishing.evaluate(points[i]), f.zero());
        let others = points.iter().filter(|&&b| b != points[i]);
        let slope = others.fold(f.one(), |product, &b| f.mul(product, f.sub(points[i], b)));
        assert_eq!(f.mul(slope, axis.barycentric_weights()[i]), f.one());
    }
    let dual = elements(f, n, rng);
    let sums = axis.transform(Transform::PowerSums, &dual, n);
    assert_eq!(f.dot(&sums, &input), f.dot(&dual, &values), "{n} points of {f}");
    assert!(axis.transform(Transform::Interpolate, &values, n) == input, "{n} points of {f}");
    assert!(axis.transform(Transform::FromPowerSums, &sums, n) == dual, "{n} points of {f}");

    for map in MAPS {
        for inputs in [0, 1, rng.random_range(0..=n)] {
            let outputs = rng.random_range(0..=n);
            let mut padded = input[..inputs].to_vec();
            padded.resize(n, f.zero());
            let corner = axis.transform(map, &input[..inputs], outputs);
            assert!(corner == axis.transform(map, &padded, n)[..outputs], "{map:?}, {n} of {f}");
        }
    }
}

/// The points in the order given, shuffled, and a third of them.
fn check_points<F: Field>(f: &F, mut points: Vec<F::Elem>) {
    let rng = &mut seeded();
    for _ in 0..2 {
        let grid = Grid::new(f.clone(), vec![points.clone()]).unwrap();
        check_axis(grid.axis(0), rng);
        let mut chosen = (0..points.len()).collect_vec();
        chosen.shuffle(rng);
        check_axis(&grid.axis(0).subset(&chosen[..points.len().div_ceil(3)]), rng);
        points.shuffle(rng);
    }
}

fn progression<F: Field>(f: &F, first: u64, ratio: F::Elem, length: usize) -> Vec<F::Elem> {
    let first = f.element(first).unwrap();
    std::iter::successors(Some(first), |&a| Some(f.mul(a, ratio))).take(length).collect()
}

#[test]
fn axes_on_cosets_and_progressions() {
    let f = Gf::<u32>::new(BABY_BEAR).unwrap();
    for (order, length) in
        [(1, 1), (32, 32), (64, 33), (96, 96), (1024, 1024), (3072, 3072), (4096, 1025)]
    {
        let root = f.root_of_unity(order).unwrap();
        check_points(&f, progression(&f, 1, root, length));
        check_points(&f, progression(&f, 77, root, length));
    }
    check_points(&f, progression(&f, 5, 31, 1500));
    let f = goldilocks();
    check_points(&f, progression(&f, 7, f.root_of_unity(257 * 5).unwrap(), 257 * 5));
    let f = Ff::<bls12_381::Scalar>::new();
    check_points(&f, progression(&f, 3, f.root_of_unity(128).unwrap(), 128));
}

#[test]
fn axes_on_most_of_a_field() {
    for order in [257, 2039, 2048, 2187, 12289] {
        let f = Gf::<u16>::new(order).unwrap();
        let order = order as u16;
        for labels in [0..order, 1..order, 0..order / 2 + 3, order / 4..order / 2] {
            check_points(&f, labels.collect());
        }
    }
    let f = Gf::<u16>::new(65536).unwrap();
    check_points(&f, (0..=u16::MAX).collect());
    check_points(&f, (0..3000).collect());
    check_points(&Gf::<u32>::new(1 << 20).unwrap(), (512..1024).collect());
}

#[test]
fn short_subgroups_whose_order_has_coprime_factors() {
    for (order, size) in [(256, 255), (256, 85), (64, 63), (1024, 1023), (729, 728), (1021, 510)] {
        for kernel in [Kernel::PLAIN, Kernel::best()] {
            let f = Gf::<u16>::new(order).unwrap().with_kernel(kernel);
            check_points(&f, progression(&f, 1, f.root_of_unity(size).unwrap(), size as usize));
        }
    }
}

#[test]
fn axes_without_structure() {
    for length in [1024, 1025, 6000] {
        check_points(&Gf::<u32>::new(BABY_BEAR).unwrap(), (0..length).collect());
    }
    check_points(&Gf::<u64>::new(u64::MAX - 58).unwrap(), (0..3000).collect());
}

#[test]
fn a_long_axis_may_stand_anywhere_in_a_grid() {
    let rng = &mut seeded();
    let f = Gf::<u32>::new(BABY_BEAR).unwrap();
    for sizes in [[2048, 3, 2], [3, 2048, 2], [2, 3, 2048], [256, 1, 128]] {
        let grid = Grid::cosets(f.clone(), &sizes, &[1, 5, 9], None).unwrap();
        let shape = sizes.map(|size| size / 2 + 1);
        let coefficients = elements(&f, shape.iter().product(), rng);
        let values = grid.transform(Transform::Evaluate, &coefficients, &shape, &sizes);
        let points = grid.points().collect_vec();
        for i in indices(grid.len(), rng) {
            let mut partial = coefficients.clone();
            for (&extent, &x) in shape.iter().zip(&points[i]).rev() {
                partial = partial.chunks(extent).map(|line| horner(&f, line, x)).collect();
            }
            assert_eq!(partial, [values[i]], "{grid}");
        }
        assert!(grid.transform(Transform::Interpolate, &values, &sizes, &shape) == coefficients);
        let corner = grid.corner(&shape);
        let sample = grid.transform(Transform::Evaluate, &coefficients, &shape, &shape);
        assert!(corner.transform(Transform::Interpolate, &sample, &shape, &shape) == coefficients);
        let sums = grid.transform(Transform::PowerSums, &values, &sizes, &sizes);
        assert!(grid.transform(Transform::FromPowerSums, &sums, &sizes, &sizes) == values);
    }
}

#[test]
fn packed_bits_agree_with_the_matrices_of_the_axes() {
    let f = Gf::<u16>::new(2).unwrap();
    let sets: [&[u16]; 8] = [&[0, 1], &[1, 0], &[0, 1], &[1, 0], &[0, 1], &[1, 0], &[0], &[1]];
    let rng = &mut seeded();
    for case in 0..400 {
        let axes = (0..1 + case % 11).map(|_| sets[rng.random_range(0..8)].to_vec()).collect();
        let grid = Grid::new(f.clone(), axes).unwrap();
        let mut extent = |&size: &usize| if rng.random_bool(0.15) { 1 } else { size };
        let from = grid.sizes().iter().map(&mut extent).collect_vec();
        let to = grid.sizes().iter().map(&mut extent).collect_vec();
        let data = elements(&f, from.iter().product(), rng);
        let map = MAPS[case % 4];

        // Transform the last index and make it the first, once for each axis.
        let mut expected = data.clone();
        for v in (0..grid.variables()).rev() {
            let image = |line| grid.axis(v).transform(map, line, to[v]);
            let lines = expected.chunks(from[v]).map(image).collect_vec();
            expected = (0..to[v]).flat_map(|i| lines.iter().map(move |line| line[i])).collect();
        }
        assert_eq!(grid.transform(map, &data, &from, &to), expected, "{map:?} on {grid:?}");
    }
}

#[test]
fn structure_is_found_however_the_points_come() {
    let n = 1 << 16;
    let work = |grid: Grid<Gf<u32>>| {
        let sizes = grid.sizes();
        MAPS.map(|map| grid.transform_cost(map, sizes, sizes).work()).iter().sum::<f64>()
    };
    let f = Gf::<u32>::new(BABY_BEAR).unwrap();
    let subgroup = Grid::subgroup(f.clone(), &[n]).unwrap();
    let mut shuffled = subgroup.axis(0).points().to_vec();
    shuffled.shuffle(&mut seeded());
    let fastest = work(subgroup);
    assert_eq!(work(Grid::new(f.clone(), vec![shuffled]).unwrap()), fastest);
    assert_eq!(work(Grid::torus(Gf::new(65537).unwrap(), 1).unwrap()), fastest);
    let unstructured = work(Grid::first(f, &[n]).unwrap());
    assert!(5.0 * fastest < unstructured && unstructured < Limits::default().work() / 100.0);
}

#[test]
fn cosets_have_the_documented_order_and_name_bad_input() {
    let f = Gf::<u16>::new(13).unwrap();
    let points = |grid: Result<Grid<Gf<u16>>, Error>| grid.unwrap().axis(0).points().to_vec();
    assert_eq!(points(Grid::subgroup(f.clone(), &[4])), [1, 8, 12, 5]);
    assert_eq!(points(Grid::cosets(f.clone(), &[4], &[2], Some(7))), [2, 10, 11, 3]);

    let large = Gf::<u32>::new(BABY_BEAR).unwrap();
    let twice_round = progression(&large, 3, large.root_of_unity(32).unwrap(), 40);
    let ending_in_zeros = progression(&large, 3, 0, 40);
    let bytes = Gf::<u16>::new(256).unwrap();
    for (error, named) in [
        (Grid::subgroup(f.clone(), &[5]).unwrap_err(), "no subgroup of 5"),
        (Grid::subgroup(large.clone(), &[1 << 27]).unwrap_err(), "limit"),
        (Grid::cosets(f.clone(), &[4], &[0], None).unwrap_err(), "non-zero"),
        (Grid::cosets(f.clone(), &[4], &[13], None).unwrap_err(), "13 at index 0"),
        (Grid::cosets(f.clone(), &[4, 2], &[1], None).unwrap_err(), "expected 2"),
        (Grid::cosets(f.clone(), &[4], &[1], Some(3)).unwrap_err(), "3 is not a primitive"),
        (Grid::new(large.clone(), vec![twice_round]).unwrap_err(), "twice"),
        (Grid::new(large, vec![ending_in_zeros]).unwrap_err(), "point 0 occurs twice"),
        (Ntt::new(&f, 0).unwrap_err(), "no subgroup of 0"),
        (Ntt::new(&goldilocks(), 257).unwrap_err(), "length 257"),
        (AdditiveTransform::new(&f, &[1], 0).unwrap_err(), "characteristic 2"),
        (AdditiveTransform::new(&bytes, &[1, 2, 3], 0).unwrap_err(), "independent"),
    ] {
        assert!(error.to_string().contains(named), "{error}");
    }
}

/// The tables cost a grid none of its auto traits.
const _: () = {
    const fn shareable<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    shareable::<Grid<Ff<bls12_381::Scalar>>>();
};
