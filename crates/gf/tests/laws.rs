//! One suite of laws, run on every kind of field and every kernel that this CPU has.

use gf::{Ff, Field, FixedField, Gf, Kernel, Matrix, SHORTEST_BLOCK, Width, named_prime};
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

/// Random elements, with many of the extreme ones at which lanes overflow.
fn elements<F: Field>(f: &F, count: usize, rng: &mut StdRng) -> Vec<F::Elem> {
    let extreme = [0.0, 0.1, 1.0][rng.random_range(0..3)];
    let draw = |_| match rng.random_range(0..16) {
        _ if rng.random_bool(extreme) => f.neg(f.one()),
        0 => f.zero(),
        _ => f.random(rng),
    };
    (0..count).map(draw).collect()
}

fn matrix<F: Field>(f: &F, rows: usize, cols: usize, rng: &mut StdRng) -> Matrix<F::Elem> {
    let entries = elements(f, rows * cols, rng);
    Matrix::from_fn(rows, cols, |i, j| entries[i * cols + j])
}

fn scalar_dot<F: Field>(f: &F, pairs: impl Iterator<Item = (F::Elem, F::Elem)>) -> F::Elem {
    pairs.fold(f.zero(), |sum, (a, b)| f.add(sum, f.mul(a, b)))
}

fn axioms<F: Field>(f: &F, rng: &mut StdRng) {
    let [a, b, c] = [f.random(rng), f.random(rng), elements(f, 1, rng)[0]];
    assert_eq!((f.add(a, b), f.mul(a, b)), (f.add(b, a), f.mul(b, a)));
    assert_eq!(f.add(f.add(a, b), c), f.add(a, f.add(b, c)));
    assert_eq!(f.mul(f.mul(a, b), c), f.mul(a, f.mul(b, c)));
    assert_eq!(f.mul(a, f.add(b, c)), f.add(f.mul(a, b), f.mul(a, c)));
    assert_eq!((f.add(a, f.zero()), f.mul(a, f.one())), (a, a));
    assert_eq!((f.add(c, f.neg(c)), f.add(f.sub(a, b), b)), (f.zero(), a));
    assert_eq!(f.inv(a).map(|inverse| f.mul(a, inverse)), (a != f.zero()).then(|| f.one()));
    assert_eq!((f.inv(f.zero()), f.neg(f.zero())), (None, f.zero()));
    assert_eq!(f.add(f.integer(1000), f.integer(234)), f.integer(1234));
    assert_eq!(f.compare(a, b), f.label(a).cmp(&f.label(b)));
    assert_eq!(f.label(f.neg(f.one())) + 1u8, f.characteristic());
    assert!(f.contains(f.mul(a, b)) && f.label(a) < f.order());
    if let Some(q) = f.small_order() {
        assert_eq!(f.pow(a, q), a);
        assert_eq!(f.element(f.label(a).try_into().unwrap()), Ok(a));
        assert!(f.element(q).is_err());
    }
    assert_eq!(f.div(f.mul(a, c), c), (c != f.zero()).then_some(a));
    assert_eq!(f.big_pow(a, &f.order()), a);
    assert_eq!(f.big_element(&f.label(a)), Ok(a));
    assert!(f.big_element(&f.order()).is_err() && f.big_element(&(f.order() << 64)).is_err());
    assert_eq!(f.big_integer(&((f.characteristic() << 70) + 5u8)), f.integer(5));
}

fn roots_of_unity_have_their_order<F: Field>(f: &F) {
    assert_eq!(f.root_of_unity(0), None);
    for order in 1..=64u64 {
        let divides = (f.order() - 1u8) % order == 0u8.into();
        let found =
            f.root_of_unity(order).map(|root| (1..=order).find(|&i| f.pow(root, i) == f.one()));
        assert_eq!(found, divides.then_some(Some(order)), "{f:?}");
    }
}

fn slices_follow_the_scalars<F: Field>(f: &F, length: usize, rng: &mut StdRng) {
    let [a, b] = [elements(f, length, rng), elements(f, length, rng)];
    let c = elements(f, 1, rng)[0];
    let pairs = || a.iter().copied().zip(b.iter().copied());
    let mut target = a.clone();
    f.mul_add(&mut target, c, &b);
    assert!(target.iter().copied().eq(pairs().map(|(a, b)| f.add(a, f.mul(c, b)))));
    f.mul_pointwise(&mut target, &a, c, &b);
    assert!(target.iter().copied().eq(pairs().map(|(a, b)| f.mul(f.add(a, c), b))));
    target.clone_from(&a);
    f.scale(&mut target, c);
    assert!(target.iter().copied().eq(a.iter().map(|&a| f.mul(a, c))));
    assert_eq!(f.dot(&a, &b), scalar_dot(f, pairs()));
    target.clone_from(&a);
    f.add_slice(&mut target, &b);
    assert!(target.iter().copied().eq(pairs().map(|(a, b)| f.add(a, b))));

    let units: Vec<_> = a.iter().copied().filter(|&a| a != f.zero()).collect();
    assert_eq!(f.inverses(&units), units.iter().map(|&a| f.inv(a)).collect());
    assert_eq!(f.inverses(&a).is_some(), units.len() == a.len());

    let factors = matrix(f, 2 * rng.random_range(0..9), length, rng);
    let rows = (0..factors.rows()).step_by(2);
    let terms: Vec<_> = rows.map(|i| [factors.row(i), factors.row(i + 1)]).collect();
    target.clone_from(&a);
    f.mul_add_pointwise(&mut target, &terms);
    for (i, &sum) in target.iter().enumerate() {
        let products = scalar_dot(f, terms.iter().map(|[left, right]| (left[i], right[i])));
        assert_eq!(sum, f.add(a[i], products));
    }
}

/// The tree of butterflies below `node`, as its documentation defines it.
fn scalar_butterflies<F: Field>(f: &F, twiddles: &[F::Elem], block: &mut [F::Elem], node: usize) {
    if block.len() == 1 {
        return;
    }
    let (low, high) = block.split_at_mut(block.len() / 2);
    for (a, b) in low.iter_mut().zip(high.iter_mut()) {
        let product = f.mul(twiddles[node], *b);
        (*a, *b) = (f.add(*a, product), f.sub(*a, product));
    }
    scalar_butterflies(f, twiddles, low, 2 * node);
    scalar_butterflies(f, twiddles, high, 2 * node + 1);
}

fn butterflies_follow_the_scalars<F: Field>(f: &F, length: usize, rng: &mut StdRng) {
    let mut twiddles = elements(f, 2 * length, rng);
    // A first twiddle of 1, as transforms have it, takes a path of its own.
    if rng.random_bool(0.5) {
        twiddles[0] = f.one();
    }
    let Some(butterflies) = f.butterflies(&twiddles) else { return };
    let node = [0, 0, 1, 2, 3][rng.random_range(0..5)];
    let input = elements(f, length, rng);
    let mut expected = input.clone();
    scalar_butterflies(f, &twiddles, &mut expected, node);
    let mut image = input.clone();
    butterflies.descend(&mut image, node);
    assert_eq!(image, expected, "{f:?}");

    // A map and its transpose give the same bilinear form.
    let dual = elements(f, length, rng);
    let mut pulled_back = dual.clone();
    butterflies.ascend(&mut pulled_back, node);
    assert_eq!(f.dot(&pulled_back, &input), f.dot(&dual, &image), "{f:?}");
}

/// The product goes into a window, and what lies around the window must stay.
fn products_follow_the_scalars<F: Field>(f: &F, [m, k, n]: [usize; 3], rng: &mut StdRng) {
    let (a, b, before) = (matrix(f, m, k, rng), matrix(f, k, n, rng), matrix(f, m + 1, n + 2, rng));
    let mut after = before.clone();
    f.mul_add_matrix(after.view_mut().block(0..m, 1..n + 1), a.view(), b.view());
    let expected = Matrix::from_fn(m + 1, n + 2, |i, j| {
        let terms = if i < m && (1..=n).contains(&j) { k } else { 0 };
        f.add(before[(i, j)], scalar_dot(f, (0..terms).map(|t| (a[(i, t)], b[(t, j - 1)]))))
    });
    assert_eq!(after, expected);
}

fn laws<F: Field>(f: &F) {
    let config = ProptestConfig {
        cases: if f.lanes() > 1 { 24 } else { 8 },
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let depth = prop_oneof![0..3usize, 0..140usize];
    let cases = (any::<u64>(), 0..10usize, depth, 0..8 * f.lanes() + 9);
    let outcome = TestRunner::new(config).run(&cases, |(seed, rows, depth, length)| {
        let rng = &mut StdRng::seed_from_u64(seed);
        (0..10).for_each(|_| axioms(f, rng));
        slices_follow_the_scalars(f, length, rng);
        products_follow_the_scalars(f, [rows, depth, length], rng);
        Ok(())
    });
    assert_eq!(outcome, Ok(()), "{f:?}");
    roots_of_unity_have_their_order(f);
    let rng = &mut StdRng::seed_from_u64(3);
    for doublings in [0, 0, 0, 1, 2, 3, 8, 9] {
        butterflies_follow_the_scalars(f, SHORTEST_BLOCK << doublings, rng);
    }
}

fn on_every_kernel<W: Width>(field: Gf<W>) {
    for kernel in Kernel::available() {
        laws(&field.clone().with_kernel(kernel));
    }
}

fn orders<W: Width>(orders: &[u64]) {
    orders.iter().for_each(|&order| on_every_kernel(Gf::<W>::new(order).unwrap()));
}

#[test]
fn fields_in_one_byte() {
    orders::<u8>(&[2, 4, 8, 16, 32, 64, 128, 256, 3, 251, 9, 243]);
}

#[test]
fn fields_in_two_bytes() {
    orders::<u16>(&[2, 64, 256, 512, 4096, 8192, 65536, 257, 16381, 32749, 32771, 65521, 625]);
    // The sums of these have the least room, and their halves the most digits or the largest ones.
    orders::<u16>(&[3u64.pow(9), 3u64.pow(10), 37u64.pow(3), 251 * 251]);
}

#[test]
fn fields_in_four_bytes() {
    orders::<u32>(&[
        2,
        27,
        65537,
        (1 << 31) - 1,
        4294967291,
        1 << 17,
        1 << 32,
        177147,
        65521 * 65521,
    ]);
}

#[test]
fn fields_in_eight_bytes() {
    orders::<u64>(&[2, 7, 25, 256, (1 << 61) - 1, (1 << 63) - 25, 1 << 19]);
    orders::<u64>(&[(1 << 63) + 29, u64::MAX - 58, named_prime("goldilocks").unwrap()]);
}

#[test]
fn moduli_that_are_not_primitive() {
    on_every_kernel(Gf::<u8>::with_modulus(256, &[1, 1, 0, 1, 1, 0, 0, 0, 1]).unwrap());
    on_every_kernel(Gf::<u8>::with_modulus(16, &[1, 1, 1, 1, 1]).unwrap());
    on_every_kernel(Gf::<u8>::with_modulus(2, &[1, 1]).unwrap());
    on_every_kernel(Gf::<u8>::with_modulus(9, &[1, 0, 1]).unwrap());
    on_every_kernel(Gf::<u16>::with_modulus(1024, &[1; 11]).unwrap());
}

#[test]
fn fields_of_ff_types() {
    laws(&Ff::<bls12_381::Scalar>::new());
    laws(&FixedField::<64>);
    laws(&FixedField::<27>);
}

#[test]
fn products_of_more_than_one_band() {
    let rng = &mut StdRng::seed_from_u64(2);
    products_follow_the_scalars(&Gf::<u8>::new(256).unwrap(), [263, 70, 70], rng);
    products_follow_the_scalars(&Gf::<u16>::new(257).unwrap(), [3, 300, 70], rng);
}

#[test]
fn the_primitive_element_has_the_least_label() {
    let aes = Gf::<u8>::with_modulus(256, &[1, 1, 0, 1, 1, 0, 0, 0, 1]).unwrap();
    assert_eq!(aes.primitive_element(), Some(3));
    assert!(!aes.same_as(&Gf::new(256).unwrap()) && aes.same_as(&aes.clone()));
    for (order, least) in [(2, 1), (256, 2), (27, 3), (929, 3), (2013265921, 31)] {
        assert_eq!(Gf::<u32>::new(order).unwrap().primitive_element(), Some(least));
    }
    assert_eq!(FixedField::<27>.primitive_element().map(|a| a.label()), Some(3));
}

#[test]
fn a_field_without_a_vector_kernel_is_not_priced_as_one() {
    fn is_consistent<W: Width>(order: u64) -> bool {
        let Ok(field) = Gf::<W>::new(order) else { return true };
        let cheap = field.work_factor() < gf::Cost::SCALAR_STEP;
        !cheap || field.lanes() > 1 || Kernel::available().len() == 1
    }
    for order in [2, 7, 9, 256, 257, 65521, 65536, 65537, 1 << 20, (1 << 31) - 1, 4294967291] {
        let checks =
            [is_consistent::<u8>, is_consistent::<u16>, is_consistent::<u32>, is_consistent::<u64>];
        assert!(checks.iter().all(|check| check(order)), "GF({order})");
    }
}
