//! The quasi-linear algorithms against their definitions, at lengths on both sides of each cutoff.
//!
//! A cutoff depends on the field's prices, but is always near a power of two.

use gf::{Cancelled, Field, Gf, Limits, Watch};
use itertools::Itertools;
use poly::{Error, Grid, Polynomial, ProductTree, Ring, Univariate};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

type F = Gf<u32>;

/// Fields with transforms of their own, with those of other primes, and of characteristic 2.
fn rings() -> [Ring<F>; 3] {
    [2_013_265_921, (1 << 31) - 1, 1 << 20].map(|q| Ring::new(&F::new(q).unwrap()))
}

fn lengths(most_bits: u32) -> impl Iterator<Item = usize> + Clone {
    (0..4).chain(
        (4..=most_bits)
            .flat_map(|bits| [(1 << bits) - 1, 1 << bits, (1 << bits) + 1, 3 << (bits - 2)]),
    )
}

fn random(f: &F, count: usize, rng: &mut StdRng) -> Vec<u32> {
    (0..count).map(|_| f.random(rng)).collect()
}

fn monic(f: &F, degree: usize, rng: &mut StdRng) -> Vec<u32> {
    [random(f, degree, rng), vec![1]].concat()
}

fn trimmed(mut polynomial: Vec<u32>) -> Vec<u32> {
    polynomial.truncate(polynomial.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    polynomial
}

fn sum(f: &F, mut a: Vec<u32>, b: &[u32]) -> Vec<u32> {
    a.resize(a.len().max(b.len()), 0);
    f.mul_add(&mut a[..b.len()], 1, b);
    trimmed(a)
}

#[test]
fn division_undoes_a_product() {
    let rng = &mut StdRng::seed_from_u64(1);
    for (ring, length) in rings().into_iter().cartesian_product(lengths(12)) {
        let f = ring.field();
        for (terms, degree) in [(length, length), (length, length / 3), (length / 5, length)] {
            let divisor = [random(f, degree, rng), vec![5]].concat();
            let quotient = trimmed(random(f, terms, rng));
            let remainder = trimmed(random(f, degree, rng));
            let dividend = sum(f, ring.product(&quotient, &divisor), &remainder);
            assert_eq!(ring.div_rem(&dividend, &divisor), Ok((quotient.clone(), remainder)));

            let denominator = [vec![5], divisor].concat();
            let numerator = ring.product(&quotient, &denominator);
            assert_eq!(
                ring.series_quotient(&numerator, &denominator, quotient.len()),
                Ok(quotient)
            );
        }
        assert_eq!(ring.div_rem(&[1], &[0, 0]), Err(Error::DivisionByZero));
        assert_eq!(ring.series_quotient(&[1], &[0, 1], 3), Err(Error::SeriesNotInvertible));
    }
}

/// The remainders are built from the last one up, with quotients of mixed degrees.
#[test]
fn the_half_gcd_stops_at_each_remainder_of_euclid() {
    let rng = &mut StdRng::seed_from_u64(2);
    for (ring, length) in rings().into_iter().cartesian_product(lengths(11).step_by(3)) {
        let f = ring.field();
        let gcd = monic(f, length / 7, rng);
        let mut remainders = vec![Vec::new(), gcd.clone()];
        while let [.., lower, upper] = &remainders[..]
            && upper.len() <= length
        {
            let degree = if remainders.len() % 50 == 0 {
                length / 9 + 1
            } else {
                1 + remainders.len() % 7 / 6
            };
            remainders.push(sum(f, ring.product(&monic(f, degree, rng), upper), lower));
        }
        let [.., b, a] = &remainders[..] else { unreachable!() };
        assert_eq!(ring.gcd(b, a), gcd);
        for degree in [0, length / 3, length / 2, length] {
            let combine = |[u, v]: [Vec<u32>; 2]| sum(f, ring.product(&u, a), &ring.product(&v, b));
            let second =
                remainders[..remainders.len() - 1].iter().rposition(|r| r.len() <= degree).unwrap();
            let [upper, lower] = ring.half_gcd(a, b, degree).map(combine);
            assert_eq!([&upper, &lower], [&remainders[second + 1], &remainders[second]]);
        }
    }
}

#[test]
fn power_sums_have_their_points_as_recurrence() {
    let rng = &mut StdRng::seed_from_u64(3);
    for (ring, terms) in rings().into_iter().cartesian_product(lengths(12)) {
        for count in [terms / 2, terms / 20] {
            let points = (0..count as u32).map(|i| 3 * i).collect_vec();
            let values = random(ring.field(), count, rng).iter().map(|&v| v.max(1)).collect_vec();
            let mut sums = ProductTree::new(&ring, &points).power_sums(&values, terms);
            let found = ring.shortest_recurrence(&sums, &Watch::new());
            assert_eq!(found, Ok(Some(ring.with_roots(&points))));

            // One wrong term at the end takes a recurrence of all the length that is left.
            if 2 * count < terms {
                sums[terms - 1] = ring.field().add(sums[terms - 1], 1);
                assert_eq!(ring.shortest_recurrence(&sums, &Watch::new()), Ok(None));
            }
        }
    }
}

#[test]
fn a_long_recurrence_reports_and_can_be_cancelled() {
    let [ring, ..] = rings();
    let sequence = random(ring.field(), 1 << 13, &mut StdRng::seed_from_u64(4));
    let stop = Watch::new();
    let watch = stop.clone().with_progress(move |done, total| {
        assert!(done <= total / 2 && total == 1 << 13);
        if done == total / 2 {
            stop.cancel();
        }
    });
    assert_eq!(ring.shortest_recurrence(&sequence, &watch), Err(Cancelled));
}

#[test]
fn trees_agree_with_horner_and_with_sums_of_powers() {
    let rng = &mut StdRng::seed_from_u64(5);
    for (ring, n) in rings().into_iter().cartesian_product(lengths(10)) {
        let f = ring.field();
        let points = (0..n as u32).map(|i| i * 1021 % (1 << 20)).collect_vec();
        let tree = ProductTree::new(&ring, &points);
        assert_eq!(tree.evaluate(tree.vanishing()), vec![0; n]);
        assert_eq!((tree.vanishing().len(), tree.vanishing()[n]), (n + 1, 1));
        for terms in [n / 2, n, 2 * n + 1] {
            let polynomial = random(f, terms, rng);
            let horner =
                |&x: &u32| polynomial.iter().rfold(0, |value, &c| f.add(f.mul(value, x), c));
            let values = points.iter().map(horner).collect_vec();
            assert_eq!(tree.evaluate(&polynomial), values);

            let mut powers = values.clone();
            let mut sums = Vec::new();
            for _ in 0..terms {
                sums.push(powers.iter().fold(0, |sum, &power| f.add(sum, power)));
                let before = powers.clone();
                f.mul_pointwise(&mut powers, &before, 0, &points);
            }
            assert_eq!(tree.power_sums(&values, terms), sums);
            if terms == n {
                assert_eq!(tree.interpolate(&values), Ok(polynomial));
                assert_eq!(tree.from_power_sums(&sums), Ok(values));
            }
        }
    }
    let repeated = ProductTree::new(&rings()[0], &[4, 7, 7]).interpolate(&[1, 2, 3]);
    assert_eq!(repeated, Err(Error::RepeatedPoint { label: 7u8.into() }));
}

/// Q has a double root, one that shares half of its terms, and one that is a term too long.
#[test]
fn long_roots_are_lifted() {
    let rng = &mut StdRng::seed_from_u64(6);
    for (ring, degree) in rings().into_iter().cartesian_product([15, 127, 128, 700, 2048]) {
        let f = ring.field();
        let double = monic(f, degree, rng);
        let near = [&double[..degree / 2], &monic(f, degree / 3, rng)].concat();
        let mut q = vec![vec![0, 0, 3, 1]];
        for root in [&double, &double, &near, &monic(f, degree + 1, rng)] {
            let negative = ring.product(root, &[f.neg(1)]);
            q.insert(0, Vec::new());
            for j in 0..q.len() - 1 {
                q[j] = sum(f, ring.product(&q[j + 1], &negative), &q[j]);
            }
        }
        let found = ring.roots_of(&q, degree).unwrap().into_iter().sorted();
        let sparse =
            |dense: &Vec<u32>| Polynomial::from(&Univariate::new(f, dense.clone()).unwrap());
        let support =
            (0..degree as u32 - 1).chain([degree as u32 + 2]).map(|i| [i].into()).collect_vec();
        let on_support =
            Polynomial::roots_of(&q.iter().map(sparse).collect_vec(), &support, Limits::default());
        assert_eq!(on_support, Ok(vec![sparse(&near)]));
        assert_eq!(found.collect_vec(), [double, near].into_iter().sorted().collect_vec());
    }
}

/// Few and many points are chosen, in fields with logarithms and without.
#[test]
fn difference_products_match_their_definition() {
    let rng = &mut StdRng::seed_from_u64(7);
    for (q, length) in [(2, 2), (4, 3), (256, 200), (1 << 16, 20_000), (65_537, 3000)] {
        let f = F::new(q).unwrap();
        let points = (q - length..q).map(|label| label as u32).collect_vec();
        let grid = Grid::new(f.clone(), vec![points.clone()]).unwrap();
        for share in [0.0, 0.01, 0.4, 0.9, 1.0] {
            let is_chosen = points.iter().map(|_| rng.random_bool(share)).collect_vec();
            let products = grid.axis(0).difference_products(&is_chosen);
            for (&a, product) in points.iter().zip(products).step_by(1 + points.len() / 40) {
                let others =
                    points.iter().zip(&is_chosen).filter(|&(&e, &chosen)| chosen && e != a);
                assert_eq!(product, others.fold(1, |product, (&e, _)| f.mul(product, f.sub(a, e))));
            }
        }
    }
}
