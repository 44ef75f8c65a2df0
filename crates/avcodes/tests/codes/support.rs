//! Random small codes, and slow ways to measure them.

use avcodes::{Code, Field, Gf, Grid, Message, Monomial, MonomialSet, Weights};
use itertools::Itertools;
use num_rational::BigRational;
use proptest::test_runner::{Config, RngSeed};
use rand::RngExt;
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};

pub(crate) type ByteCode = Code<Gf<u8>>;

pub(crate) fn config() -> Config {
    Config { cases: 400, rng_seed: RngSeed::Fixed(1), ..Config::default() }
}

pub(crate) fn all_monomials(sizes: &[usize]) -> impl Iterator<Item = Monomial> + Clone {
    (0..sizes.iter().product()).map(|index| Monomial::at_index(index, sizes))
}

pub(crate) fn footprint(sizes: &[usize], monomial: &Monomial) -> usize {
    sizes.iter().zip(monomial.exponents()).map(|(&s, &i)| s - i as usize).product()
}

pub(crate) fn divisors(monomial: &Monomial) -> usize {
    monomial.exponents().iter().map(|&i| i as usize + 1).product()
}

/// A set of any kind, with its members by definition.
pub(crate) fn random_set(sizes: &[usize], rng: &mut StdRng) -> (MonomialSet, Vec<Monomial>) {
    let all = all_monomials(sizes);
    let distance = rng.random_range(0..sizes.iter().product::<usize>() + 3);
    let mut fraction = |most: u32| {
        BigRational::new(rng.random_range(1..most).into(), rng.random_range(1..4).into())
    };
    let weights = Weights::new(sizes.iter().map(|_| fraction(7))).unwrap();
    let degree = fraction(30);
    let (set, members) = match rng.random_range(0..4) {
        0 => (
            MonomialSet::weighted(sizes, &weights, &degree),
            all.filter(|i| weights.degree(i) <= degree).collect(),
        ),
        1 => (
            MonomialSet::footprint(sizes, distance),
            all.filter(|i| footprint(sizes, i) >= distance).collect(),
        ),
        2 => (
            MonomialSet::hyperbolic(sizes, distance),
            all.filter(|i| divisors(i) < distance).collect(),
        ),
        _ => {
            let share = rng.random();
            let members = all.filter(|_| rng.random_bool(share)).collect_vec();
            (MonomialSet::listed(sizes, members.iter().rev().cloned()), members)
        }
    };
    (set.unwrap(), members)
}

/// At most `most` points in a random order: any, non-zero ones, or a coset of a subgroup.
fn random_axis(field: &Gf<u8>, most: usize, rng: &mut StdRng) -> Vec<u8> {
    let q = field.small_order().unwrap() as u8;
    let kind = rng.random_range(0..3);
    let mut points = if kind < 2 {
        (kind..q).collect_vec()
    } else {
        let orders = (1..=most as u64).filter(|order| u64::from(q - 1) % order == 0).collect_vec();
        let order = *orders.choose(rng).unwrap();
        let constant = field.pow(rng.random_range(1..q), order);
        (1..q).filter(|&point| field.pow(point, order) == constant).collect()
    };
    points.shuffle(rng);
    if kind < 2 {
        points.truncate(rng.random_range(1..=most));
    }
    points
}

/// Up to three axes of at most `most` points.
pub(crate) fn random_grid(most: usize, rng: &mut StdRng) -> Grid<Gf<u8>> {
    let field = Gf::new(*[2, 3, 4, 5, 7, 8, 9, 13, 64].choose(rng).unwrap()).unwrap();
    let sets = (0..rng.random_range(1..=3)).map(|_| random_axis(&field, most, rng)).collect();
    Grid::new(field, sets).unwrap()
}

/// The set times a random monomial, with exponents modulo the sizes.
pub(crate) fn rotated(set: &MonomialSet, rng: &mut StdRng) -> MonomialSet {
    let sizes = set.sizes();
    let steps = sizes.iter().map(|&size| rng.random_range(0..size as u32)).collect_vec();
    let rotate = |i: Monomial| -> Monomial {
        (0..sizes.len()).map(|v| (i.exponents()[v] + steps[v]) % sizes[v] as u32).collect()
    };
    MonomialSet::listed(sizes, set.iter().map(rotate)).unwrap()
}

pub(crate) fn random_units(code: &ByteCode, rng: &mut StdRng) -> Vec<u8> {
    let q = code.field().small_order().unwrap();
    (0..code.length()).map(|_| rng.random_range(1..q) as u8).collect()
}

/// A code of any kind that is not systematic.
pub(crate) fn random_code(most: usize, rng: &mut StdRng) -> ByteCode {
    let grid = random_grid(most, rng);
    let mut monomials = random_set(grid.sizes(), rng).0;
    if rng.random_bool(0.4) {
        monomials = rotated(&monomials, rng);
    }
    let mut code = Code::new(grid, monomials).unwrap();
    if rng.random_bool(0.3) {
        code = code.with_multipliers(random_units(&code, rng)).unwrap();
    }
    if rng.random() { code.dual().unwrap() } else { code }
}

/// The least weight of a non-zero codeword, if the code is small enough to try them all.
pub(crate) fn true_distance(code: &ByteCode) -> Option<usize> {
    let q = code.field().small_order().unwrap() as u8;
    if f64::from(q).powi(code.dimension() as i32) > 5000.0 {
        return None;
    }
    let messages = (0..code.dimension()).map(|_| 0..q).multi_cartesian_product().skip(1);
    let words = messages.map(|message| code.encode(&Message::new(message)).unwrap());
    let weights = words.map(|word| word.symbols().iter().filter(|&&s| s != 0).count());
    Some(weights.min().unwrap_or(code.length() + 1))
}

/// The product of two words, position by position.
pub(crate) fn product(field: &Gf<u8>, left: &[u8], right: &[u8]) -> Vec<u8> {
    left.iter().zip_eq(right).map(|(&a, &b)| field.mul(a, b)).collect()
}
