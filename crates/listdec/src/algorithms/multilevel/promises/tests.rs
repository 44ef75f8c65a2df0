//! The bounds on a fibre against the worst fibres that a search finds.

use gf::{Field, Gf};
use itertools::{Itertools, iproduct};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::constraints::most_constraints;
use super::terms::MostTerm;
use crate::algorithms::multilevel::proofs::own::Profile;
use crate::algorithms::multilevel::scale::Scale;
use crate::algorithms::multilevel::shape::Shape;
use crate::shared::weighted::constraints;

const SCALES: [Scale; 4] = [Scale::Over(3), Scale::Over(2), Scale::Times(1), Scale::Times(3)];

/// The best agreement of a fibre with a polynomial of degree at most z, for each Y^z coefficient.
fn agreements(fibre: &[u8], codewords: &[(u8, Vec<u8>)]) -> Vec<usize> {
    let mut best = vec![0; 8];
    for (leading, codeword) in codewords {
        let agreement = codeword.iter().zip(fibre).filter(|(a, b)| a == b).count();
        best[usize::from(*leading)] = agreement.max(best[usize::from(*leading)]);
    }
    best
}

/// The agreements of many fibres over GF(8): mixtures of up to four polynomials, and the fibres on
/// random walks from those.
fn searched_fibres(s: usize, z: usize) -> Vec<Vec<usize>> {
    let f = Gf::<u8>::new(8).unwrap();
    let rng = &mut StdRng::seed_from_u64(1);
    let value = |polynomial: &[u8], y| polynomial.iter().fold(0, |sum, &c| f.mul(sum, y) ^ c);
    let codeword = |p: Vec<u8>| (p[0], (0..s as u8).map(|y| value(&p, y)).collect_vec());
    let codewords = (0..=z).map(|_| 0..8).multi_cartesian_product().map(codeword).collect_vec();

    let mut found = Vec::new();
    for round in 0..60 {
        let sources = (0..=round % 4).map(|_| rng.random_range(0..codewords.len())).collect_vec();
        let mut fibre = (0..s).map(|y| codewords[sources[y % sources.len()]].1[y]).collect_vec();
        for _ in 0..8 {
            found.push(agreements(&fibre, &codewords));
            fibre[rng.random_range(0..s)] = rng.random_range(0..8);
        }
    }
    found
}

/// The largest sizes of sets of s points that meet in at most z each, found greedily at random. They
/// need not come from polynomials, so they stand for every field and for long fibres too.
fn searched_families(s: usize, z: usize) -> Vec<Vec<usize>> {
    let rng = &mut StdRng::seed_from_u64(2);
    let family = |_| {
        let mut sets: Vec<u64> = Vec::new();
        let largest = rng.random_range(z + 1..=s);
        for _ in 0..60 {
            let mut set = 0u64;
            for point in rand::seq::index::sample(rng, s, s) {
                let larger = set | 1 << point;
                let fits = sets.iter().all(|other| (other & larger).count_ones() as usize <= z);
                if fits && larger.count_ones() as usize <= largest {
                    set = larger;
                }
            }
            sets.push(set);
        }
        sets.iter().map(|set| set.count_ones() as usize).collect()
    };
    (0..150).map(family).collect()
}

fn cases() -> impl Iterator<Item = (usize, usize, Vec<Vec<usize>>)> {
    let lines = iproduct!([5, 8], 0..=2).map(|(s, z)| (s, z, searched_fibres(s, z)));
    let families = [(7, 1), (13, 1), (16, 2), (16, 5), (24, 4), (40, 3)];
    lines.chain(families.map(|(s, z)| (s, z, searched_families(s, z))))
}

#[test]
fn no_fibre_has_more_constraints_than_the_bound_and_many_have_as_many() {
    let mut outcomes = Vec::new();
    for (s, z, fibres) in cases() {
        for (threshold, scale) in iproduct!(z..s, SCALES) {
            let of_entry =
                |&a: &usize| constraints(scale.multiplicity(a.saturating_sub(threshold) as u64));
            let worst =
                fibres.iter().map(|fibre| fibre.iter().map(of_entry).sum::<u128>()).max().unwrap();
            let bound = most_constraints(s, z, threshold, scale);
            assert!(worst <= bound, "s = {s}, z = {z}, θ = {threshold}, {scale:?}");
            outcomes.push(worst == bound);
        }
    }
    let tight = outcomes.iter().filter(|&&is_tight| is_tight).count();
    assert!(3 * tight > outcomes.len(), "only {tight} of {} bounds are met", outcomes.len());
}

#[test]
fn no_fibre_has_a_larger_term_than_the_bound_and_a_clean_one_has_as_large() {
    for (s, z, fibres) in cases() {
        let shape = Shape { fibres: 1, length: s, overlap: z, degree: 1 };
        for (threshold, scale) in iproduct!(z..s, SCALES) {
            let profile = |fibre: &Vec<usize>| {
                let entries = fibre.iter().copied().filter(|&agreement| agreement > threshold);
                let floor =
                    entries.clone().map(|agreement| s + z - agreement).fold(threshold, usize::min);
                Profile::new(floor, entries.map(|agreement| agreement as u32))
            };
            let profiles = fibres.iter().map(profile).collect_vec();
            let bound = MostTerm::new(shape, threshold, scale);
            let clean_rows = scale.multiplicity((s - z) as u64) + 1;
            for rows in [2, 3, 5, 8, 13, 21, 34, 89, clean_rows] {
                let parts = scale.fraction().1;
                let term = |profile: &Profile| {
                    let (own, count) = profile.balance(scale, rows);
                    assert!(count <= bound.constraints(rows));
                    rows * own + parts * count as u64
                };
                let worst = profiles.iter().map(term).max().unwrap();
                let most = (bound.at(rows) * parts as f64).round() as u64;
                let case = format!("s = {s}, z = {z}, θ = {threshold}, {scale:?}, L = {rows}");
                assert!(worst <= most, "{case}");
                if rows == clean_rows && threshold == z && parts == 1 {
                    assert_eq!(worst, most, "{case}");
                }
            }
        }
    }
}
