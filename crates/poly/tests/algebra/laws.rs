//! Each operation against its definition, over small, large and foreign fields.

use std::panic::{AssertUnwindSafe, catch_unwind};

use gf::{Ff, Field, Gf, Limits};
use itertools::Itertools;
use poly::{Error, Grid, Monomial, Order, Polynomial, Transform, Univariate, Weights};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

fn monomial(m: usize, below: u32, rng: &mut StdRng) -> Monomial {
    (0..m).map(|_| rng.random_range(0..below)).collect()
}

fn on_support<F: Field>(f: &F, support: &[Monomial], rng: &mut StdRng) -> Polynomial<F> {
    let terms = support.iter().map(|monomial| (monomial.clone(), f.random(rng)));
    Polynomial::new(f, support[0].variables(), terms).unwrap()
}

fn sparse<F: Field>(f: &F, m: usize, rng: &mut StdRng) -> Polynomial<F> {
    let support = (0..rng.random_range(1..7)).map(|_| monomial(m, 5, rng)).collect_vec();
    on_support(f, &support, rng)
}

fn elements<F: Field>(f: &F, count: usize, rng: &mut StdRng) -> Vec<F::Elem> {
    (0..count).map(|_| f.random(rng)).collect()
}

fn distinct<F: Field>(f: &F, most: usize, rng: &mut StdRng) -> Vec<F::Elem> {
    let drawn = elements(f, rng.random_range(1..=most), rng);
    drawn.into_iter().unique_by(|&a| f.label(a)).collect()
}

fn orders() -> [Order; 5] {
    let weights = ["1", "5/2", "2/3"].map(|weight| weight.parse().unwrap());
    let weighted = Order::weighted(Weights::new(weights).unwrap());
    let permuted = Order::lex_by(&[2, 0, 1]).unwrap();
    [Order::lex(), permuted, Order::graded(), Order::graded_reverse(), weighted]
}

fn ring_and_division<F: Field>(f: &F, rng: &mut StdRng) {
    let [a, b, c] = [(); 3].map(|()| sparse(f, 3, rng));
    let point = elements(f, 3, rng);
    let [x, y] = [&a, &b].map(|p| p.evaluate(&point));
    assert_eq!((&a * &b).evaluate(&point), f.mul(x, y));
    assert_eq!((&a - &b).evaluate(&point), f.sub(x, y));
    assert_eq!(a.pow(5).unwrap().evaluate(&point), f.pow(x, 5));
    assert_eq!(Polynomial::parse(f, 3, &format!("-({a})^2 + ({b})")).unwrap(), &b - &(&a * &a));
    let (dividend, divisors) = (&(&a * &b) + &a, [b, c]);
    for order in orders() {
        let Ok((quotients, remainder)) = dividend.div_rem(&divisors, &order) else {
            assert!(divisors.iter().any(Polynomial::is_zero));
            continue;
        };
        let multiples = quotients.iter().zip(&divisors).map(|(q, d)| q * d);
        assert_eq!(multiples.fold(remainder.clone(), |sum, p| &sum + &p), dividend);
        let [b, c] = divisors.each_ref().map(|d| d.leading_monomial(&order).unwrap());
        assert!(remainder.terms().all(|(m, _)| !b.divides(m) && !c.divides(m)));
        let product = &divisors[0] * &divisors[1];
        assert_eq!(product.leading_monomial(&order), b.checked_mul(c).as_ref());
    }
}

fn taylor_expansion<F: Field>(f: &F, rng: &mut StdRng) {
    let (a, [x, z]) = (sparse(f, 2, rng), [(); 2].map(|()| elements(f, 2, rng)));
    let derivatives = (0..5).cartesian_product(0..5).map(|(i, j)| Monomial::from([i, j]));
    let terms = derivatives.map(|k| (k.clone(), a.hasse_derivative(&k).evaluate(&x)));
    let shifted = Polynomial::new(f, 2, terms).unwrap();
    assert_eq!(shifted.evaluate(&z), a.evaluate(&[f.add(x[0], z[0]), f.add(x[1], z[1])]));
    let line = Polynomial::new(f, 2, [([1, 0], f.one()), ([0, 0], f.neg(x[0]))]).unwrap();
    let lowest = shifted.terms().map(|(m, _)| m.degree()).min();
    assert_eq!((&(&a * &line) * &line).multiplicity(&x), lowest.map(|order| order + 2));
}

fn univariate_roots<F: Field>(f: &F, rng: &mut StdRng) {
    let roots = distinct(f, 6, rng).into_iter().sorted_by_key(|&a| f.label(a)).collect_vec();
    let split = Univariate::with_roots(f, &roots).unwrap();
    assert_eq!((&split * &split).roots().unwrap(), roots);
    let other = Univariate::new(f, [elements(f, 4, rng), vec![f.one()]].concat()).unwrap();
    let product = &split * &other;
    let found = product.roots().unwrap();
    assert!(roots.iter().all(|root| found.contains(root)));
    assert!(found.iter().all(|&root| product.evaluate(root) == f.zero()));
    assert_eq!(product.gcd(&-&split), split);
    let (quotient, remainder) = other.div_rem(&split).unwrap();
    assert!(remainder.degree() < split.degree());
    assert_eq!(&(&quotient * &split) + &remainder, other);
}

fn grid_transforms<F: Field>(f: &F, rng: &mut StdRng) {
    let m = rng.random_range(1..4);
    let grid = Grid::new(f.clone(), (0..m).map(|_| distinct(f, 7, rng)).collect()).unwrap();
    let (a, sizes) = (sparse(f, m, rng), grid.sizes());
    let values = grid.evaluate(&a).unwrap();
    assert_eq!(values, grid.points().map(|point| a.evaluate(&point)).collect_vec());
    assert_eq!(grid.evaluate(&grid.interpolate(&values).unwrap()).unwrap(), values);
    let weight = values.iter().filter(|&&value| value != f.zero()).count();
    assert!(a.footprint(sizes, &Order::graded_reverse()) <= weight.into());
    let sums = grid.transform(Transform::PowerSums, &values, sizes, sizes);
    let index = rng.random_range(0..grid.len());
    let power = Polynomial::new(f, m, [(Monomial::at_index(index, sizes), f.one())]).unwrap();
    assert_eq!(sums[index], f.dot(&values, &grid.evaluate(&power).unwrap()));
    assert_eq!(grid.transform(Transform::FromPowerSums, &sums, sizes, sizes), values);
}

/// Q is a product of factors Z − F, some repeated or off the support, times a factor without Z.
fn linear_factors<F: Field>(f: &F, rng: &mut StdRng) {
    let m = rng.random_range(1..4);
    let support = (0..rng.random_range(1..5)).map(|_| monomial(m, 3, rng)).collect_vec();
    let mut roots = (0..rng.random_range(0..3)).map(|_| on_support(f, &support, rng)).collect_vec();
    roots.extend(roots.first().cloned());
    roots.extend(roots.first().map(|root| root + &on_support(f, &support[..1], rng)));
    roots.push(sparse(f, m, rng));
    let mut q = vec![sparse(f, m, rng)];
    for root in &roots {
        q.insert(0, Polynomial::zero(f, m));
        (0..q.len() - 1).for_each(|j| q[j] = &q[j] - &(&q[j + 1] * root));
    }
    let found = Polynomial::roots_of(&q, &support, Limits::default());
    if q.iter().all(Polynomial::is_zero) {
        return assert_eq!(found, Err(Error::ZeroPolynomial));
    }
    roots.retain(|root| root.terms().all(|(monomial, _)| support.contains(monomial)));
    let names = |list: &[Polynomial<F>]| list.iter().map(|p| p.to_string()).sorted().collect_vec();
    assert_eq!(names(&found.unwrap()), names(&roots).into_iter().dedup().collect_vec());
}

fn all_laws<F: Field>(f: &F, seed: u64) {
    let rng = &mut StdRng::seed_from_u64(seed);
    ring_and_division(f, rng);
    taylor_expansion(f, rng);
    univariate_roots(f, rng);
    grid_transforms(f, rng);
    linear_factors(f, rng);
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn laws_over_small_fields(q in prop::sample::select(vec![2, 3, 4, 9, 13, 64]), seed: u64) {
        all_laws(&Gf::<u16>::new(q).unwrap(), seed);
    }

    #[test]
    fn orders_respect_multiplication(a: [u8; 3], b: [u8; 3], c: [u8; 3]) {
        let [a, b, c] = [a, b, c].map(|exponents| Monomial::from(exponents.map(u32::from)));
        let [ac, bc] = [&a, &b].map(|m| m.checked_mul(&c).unwrap());
        for order in orders() {
            prop_assert_eq!(order.compare(&a, &b), order.compare(&ac, &bc));
            prop_assert!(order.compare(&a, &ac).is_le());
        }
    }
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn laws_over_fields_too_large_to_search(seed: u64) {
        for q in [1 << 16, 3u64.pow(9), 1 << 32, (1 << 61) - 1] {
            all_laws(&Gf::<u64>::new(q).unwrap(), seed);
        }
        all_laws(&Ff::<bls12_381::Scalar>::new(), seed);
    }
}

#[test]
fn long_axes_transform_without_stored_matrices() {
    let (f, rng) = (Gf::<u16>::new(2048).unwrap(), &mut StdRng::seed_from_u64(2));
    for sizes in [[1100, 3], [2, 1100]] {
        let grid = Grid::first(f.clone(), &sizes).unwrap();
        let a = on_support(&f, &[[0, 0].into(), [1, 2].into(), [1, 1].into()], rng);
        let values = grid.evaluate(&a).unwrap();
        assert_eq!(values, grid.points().map(|point| a.evaluate(&point)).collect_vec());
        assert_eq!(grid.interpolate(&values).unwrap(), a);
        let sums = grid.transform(Transform::PowerSums, &values, &sizes, &sizes);
        assert_eq!(grid.transform(Transform::FromPowerSums, &sums, &sizes, &sizes), values);
    }
}

#[test]
fn bad_input_is_named() {
    let f = Gf::<u8>::new(7).unwrap();
    for (error, named) in [
        (Grid::new(f.clone(), vec![vec![1, 5, 5]]).unwrap_err(), "point 5 occurs twice"),
        (Grid::new(f.clone(), vec![vec![1, 9]]).unwrap_err(), "9 at index 1"),
        (Grid::first(f.clone(), &[8]).unwrap_err(), "8 points"),
        (Grid::first(f.clone(), &[3, 0]).unwrap_err(), "at least one point"),
        (Grid::first(f.clone(), &[7; 40]).unwrap_err(), "limit"),
        (Grid::torus(f.clone(), usize::MAX).unwrap_err(), "limit"),
        (Weights::integers(&[1, 0]).unwrap_err(), "weight 0"),
        (Order::lex_by(&[0, 0]).unwrap_err(), "[0, 0]"),
        (Polynomial::new(&f, 2, [([1], 1)]).unwrap_err(), "expected 2 variables"),
    ] {
        assert!(error.to_string().contains(named), "{error}");
    }
    let huge = Polynomial::new(&f, 2, [([u32::MAX, u32::MAX], 1)]).unwrap();
    let refused = Polynomial::roots_of(&[huge.clone(), huge], &[], Limits::default());
    assert!(matches!(refused, Err(Error::Limit(_))));
}

#[test]
fn texts_are_read_or_refused_with_a_cause() {
    let f = Gf::<u8>::new(7).unwrap();
    let read = |text: &str| Polynomial::parse(&f, 2, text);
    for text in ["2xy^2 - 1", "2*X1*X2**2 + 6", "−8 + 9 x_1 (y)(x2)", "2·x·y·y + (x + y)^0 - 2"]
    {
        assert_eq!(read(text).unwrap().to_string(), "2*X1*X2^2 + 6");
    }
    for (text, named) in [
        ("", "the text ends"),
        ("x + + y", "character 5"),
        ("x 2", "found `2`"),
        ("x3", "they are x and y"),
        ("x0", "no variable"),
        ("(x", "expected )"),
        ("x^-1", "an exponent"),
        ("x^4294967296", "2^32"),
        ("x^4294967295 * x", "2^32"),
        ("1.5", "'.' is no part"),
        ("0x1", "decimal"),
        (&"(".repeat(100_000), "brackets"),
        (&"9".repeat(100_000), "digits"),
        ("(1 + x + y)^99999", "limit"),
    ] {
        let error = read(text).unwrap_err().to_string();
        assert!(error.contains(named), "{error}");
    }
    assert!(Polynomial::parse(&f, usize::MAX, "1").is_err());
    assert!(Polynomial::parse(&Gf::<u8>::new(4).unwrap(), 1, "4x").is_err());
    assert_eq!(Monomial::parse(4, "y x4^3 * y"), Ok([0, 2, 0, 3].into()));
    assert_eq!(Monomial::parse(2, " 1 "), Ok([0, 0].into()));
    assert!(["", "x+y", "x*", "2"].iter().all(|text| Monomial::parse(2, text).is_err()));
}

#[test]
fn polynomials_over_different_fields_do_not_mix() {
    let fields = [7, 11].map(|q| Gf::<u8>::new(q).unwrap());
    let [a, b] = fields.each_ref().map(|f| Univariate::new(f, vec![1, 1]).unwrap());
    let [c, d] = [&a, &b].map(Polynomial::from);
    assert!(a != b && c != d);
    assert!(matches!(a.div_rem(&b), Err(Error::Fields { .. })));
    assert!(matches!(c.checked_mul(&d, Limits::default()), Err(Error::Fields { .. })));
    assert!(matches!(
        c.div_rem(std::slice::from_ref(&d), &Order::lex()),
        Err(Error::Fields { .. })
    ));
    let panics = |operation: &dyn Fn()| catch_unwind(AssertUnwindSafe(operation)).is_err();
    assert!(panics(&|| drop(&a + &b)) && panics(&|| drop(&a * &b)) && panics(&|| drop(&c - &d)));
}

#[test]
fn footprints_serve_huge_sizes() {
    let monomial = Monomial::from([1, 1, 1]);
    assert_eq!(monomial.footprint(&[(1 << 30) + 1; 3]).bits(), 91);
    assert_eq!(monomial.small_footprint(&[(1 << 30) + 1; 3]), None);
    assert_eq!(monomial.small_footprint(&[usize::MAX, usize::MAX, 1]), Some(0));
}
