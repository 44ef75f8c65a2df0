//! The facts on which lower bounds rest, against walks through all codewords. A wrong one would
//! seldom show in a distance, since the lightest word is mostly found long before the proof ends.

use gf::{Field, Gf, Matrix};
use itertools::Itertools;
use num_integer::Integer;
use poly::{Grid, Monomial};
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{RngExt, SeedableRng};

use super::span::{Basis, Span, Systematic};
use super::symmetry::Orbits;
use crate::{Code, MonomialSet};

/// A few monomials, mostly of low degree, on these axes.
fn random_code(order: u64, sets: &[Vec<u8>], rng: &mut StdRng) -> Code<Gf<u8>> {
    let grid = Grid::new(Gf::new(order).unwrap(), sets.to_vec()).unwrap();
    let degree = rng.random_range(1..=2 * order);
    let all = (0..grid.len()).map(|i| Monomial::at_index(i, grid.sizes()));
    let count = rng.random_range(1..=1024u64.ilog(order)) as usize;
    let chosen = all.filter(|monomial| monomial.degree() <= degree).sample(rng, count);
    Code::new(grid.clone(), MonomialSet::listed(grid.sizes(), chosen).unwrap()).unwrap()
}

fn supports(field: &Gf<u8>, rows: &Matrix<u8>) -> Vec<Vec<usize>> {
    let labels = 0..field.small_order().unwrap();
    let support = |message: Vec<u64>| {
        let mut word = vec![0; rows.cols()];
        for (row, factor) in message.into_iter().enumerate() {
            field.mul_add(&mut word, factor as u8, rows.row(row));
        }
        word.into_iter().positions(|symbol| symbol != 0).collect()
    };
    std::iter::repeat_n(labels, rows.rows()).multi_cartesian_product().map(support).collect()
}

fn form(field: &Gf<u8>, rows: &Matrix<u8>) -> Box<dyn Systematic> {
    Basis::of_generator(field, rows.clone()).systematic(&(0..rows.cols()).collect_vec())
}

#[test]
fn the_divisor_is_all_that_the_characteristic_gives() {
    let mut rng = StdRng::seed_from_u64(1);
    let mut seen = Vec::new();
    for (order, prime, variables) in
        [(2, 2, 3), (2, 2, 6), (3, 3, 3), (4, 2, 2), (5, 5, 2), (8, 2, 2), (9, 3, 2)]
    {
        for _ in 0..40 {
            let axis = (rng.random_range(0..2).min(order - 2)..order).collect_vec();
            let code = random_code(order.into(), &vec![axis; variables], &mut rng);
            let rows = code.generator().unwrap().into_entries();
            let common =
                supports(code.field(), &rows).iter().fold(0, |gcd, word| gcd.gcd(&word.len()));
            let expected =
                if order == 2 { 1 << common.trailing_zeros() } else { common.gcd(&prime) };
            assert_eq!(form(code.field(), &rows).divisor(), expected, "{code:?}");
            seen.push((order, expected));
        }
    }
    let cases = [(2, 1), (2, 4), (2, 8), (3, 1), (3, 3), (4, 2), (5, 5), (8, 1), (8, 2), (9, 3)];
    let missing = cases.iter().filter(|case| !seen.contains(case)).collect_vec();
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn the_positions_of_an_orbit_lie_in_equally_many_words_of_each_weight() {
    let mut rng = StdRng::seed_from_u64(2);
    let axes: [(u64, &[&[u8]]); 3] = [
        (4, &[&[0, 1, 2, 3], &[1, 2, 3], &[0, 2], &[1, 3]]),
        (5, &[&[0, 1, 2, 3, 4], &[4, 1, 2, 3], &[2, 0, 3], &[1, 2, 4]]),
        (7, &[&[1, 2, 4], &[0, 3, 5, 6], &[1, 6, 2, 5], &[1, 2, 3], &[0]]),
    ];
    let mut merged = [0, 0];
    for (order, choices) in axes.repeat(40) {
        let sets = [0, 1].map(|_| choices.choose(&mut rng).unwrap().to_vec());
        let code = random_code(order, &sets, &mut rng);
        let length = code.length();
        let rows = code.generator().unwrap().into_entries();
        let mut profiles = vec![vec![0; length + 1]; length];
        for support in supports(code.field(), &rows) {
            support.iter().for_each(|&position| profiles[position][support.len()] += 1);
        }
        let rotations = Orbits::of_rotations(&*form(code.field(), &rows), length);
        for (orbits, merged) in [Orbits::of_code(&code), rotations].iter().zip(&mut merged) {
            for [i, j] in (0..length).array_combinations() {
                let is_one_orbit = orbits.of_position()[i] == orbits.of_position()[j];
                assert!(!is_one_orbit || profiles[i] == profiles[j], "{code:?}");
            }
            *merged += usize::from(orbits.sizes().len() < length);
        }
    }
    assert!(merged.iter().all(|&codes| codes > 20), "{merged:?}");
}

#[test]
fn a_torus_is_one_orbit() {
    assert_eq!(Orbits::of_code(&Code::joyner()).sizes(), [49]);
}
