//! Each method on each level, against a walk through all messages. The public tests would see only
//! the method that is cheapest for a small code.

use gf::{Field, Gf, Matrix, Prices, Watch};
use itertools::Itertools;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::cost::{Branching, Shape};
use super::elimination::Elimination;
use super::form::Form;
use super::sliced::Sliced;
use super::stage::{Stage, Support};

/// Some of the entries are zero beyond chance, which gives light words and zero columns.
fn random_form(order: u64, dimension: usize, redundancy: usize, rng: &mut StdRng) -> Form<Gf<u8>> {
    let field = Gf::new(order).unwrap();
    let zeros = rng.random_range(0.0..0.4);
    let entry = |_, _| if rng.random_bool(zeros) { 0 } else { field.random(rng) };
    let rows = Matrix::from_fn(dimension, redundancy, entry);
    let information = (0..dimension).collect();
    Form { field, information, redundancy: (dimension..dimension + redundancy).collect(), rows }
}

/// The supports of all codewords, by their weight on the information set.
fn supports_by_level(form: &Form<Gf<u8>>) -> Vec<Vec<Support>> {
    let dimension = form.information.len();
    let labels = 0..form.field.small_order().unwrap();
    let mut levels = vec![Vec::new(); dimension + 1];
    for message in std::iter::repeat_n(labels, dimension).multi_cartesian_product() {
        let mut word = vec![0; dimension + form.redundancy.len()];
        for (row, &factor) in message.iter().enumerate() {
            form.field.mul_add(&mut word, factor as u8, &form.codeword(row));
        }
        let level = message.iter().filter(|&&factor| factor != 0).count();
        levels[level].push(word.iter().positions(|&symbol| symbol != 0).collect());
    }
    levels
}

fn lightest(stage: &dyn Stage, below: usize) -> Option<Support> {
    let found = (0..stage.tasks()).filter_map(|task| stage.lightest(task, below, &Watch::new()));
    found.min_by_key(Vec::len).map(|support| support.into_iter().sorted().collect())
}

#[test]
fn each_method_finds_the_lightest_word_of_a_level() {
    let mut rng = StdRng::seed_from_u64(1);
    for (order, dimension) in [(2, 13), (3, 8), (4, 7), (8, 4), (9, 4), (23, 3)] {
        for redundancy in [1, 7, 8, 19, 70] {
            let form = random_form(order, dimension, redundancy, &mut rng);
            let prices = Prices::of(&form.field);
            let shape = Shape { length: dimension + redundancy, dimension, prices };
            let levels = supports_by_level(&form);
            for weight in 2..=dimension {
                let least = levels[weight].iter().map(Vec::len).min().unwrap();
                let is_reachable = least <= redundancy;
                for tail_size in 1..weight {
                    let sliced = Sliced::new(&form, weight, tail_size);
                    assert_eq!(lightest(&sliced, least.min(redundancy + 1)), None);
                    for below in [least + 1, redundancy + 1].into_iter().filter(|_| is_reachable) {
                        let found = lightest(&sliced, below).unwrap();
                        assert!(found.len() == least && levels[weight].contains(&found));
                    }
                }
                let is_quick = weight <= 4 && (redundancy < 70 || order > 2);
                for branching in
                    [Branching::Zero, Branching::Factor].into_iter().filter(|_| is_quick)
                {
                    // The elimination may come upon a lighter word of a lower level.
                    let elimination = Elimination::new(&form, shape, branching, weight, least + 1);
                    let found = lightest(&elimination, least + 1).unwrap();
                    assert!(
                        found.len() <= least && levels[1..].iter().any(|all| all.contains(&found))
                    );
                }
            }
        }
    }
}

/// A level of many tasks, in which one planted word is the only light one.
#[test]
fn no_word_falls_between_two_tasks() {
    let mut rng = StdRng::seed_from_u64(2);
    let (dimension, redundancy, weight) = (12, 40, 5);
    for _ in 0..8 {
        let mut form = random_form(8, dimension, redundancy, &mut rng);
        form.rows = Matrix::from_fn(dimension, redundancy, |_, _| form.field.random(&mut rng));
        let mut planted = rand::seq::index::sample(&mut rng, dimension, weight).into_vec();
        let mut sum = vec![0; redundancy];
        for &row in &planted[1..] {
            form.field.mul_add(&mut sum, rng.random_range(1..8), form.rows.row(row));
        }
        for column in rand::seq::index::sample(&mut rng, 6, 3) {
            sum[column] ^= 1;
            planted.push(dimension + column);
        }
        form.rows.row_mut(planted[0]).copy_from_slice(&sum);
        planted.sort_unstable();

        let shape =
            Shape { length: dimension + redundancy, dimension, prices: Prices::of(&form.field) };
        let below = planted.len() + 1;
        let by_zeros = Elimination::new(&form, shape, Branching::Zero, weight, below);
        let by_factors = Elimination::new(&form, shape, Branching::Factor, weight, below);
        let sliced = Sliced::new(&form, weight, rng.random_range(1..3));
        for stage in [&by_zeros as &dyn Stage, &by_factors, &sliced] {
            assert!(stage.tasks() > 5);
            assert_eq!(lightest(stage, below).as_ref(), Some(&planted));
        }
    }
}
