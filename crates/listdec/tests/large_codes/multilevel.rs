//! The guarantees of `multilevel`, on short fibres and long ones.

use avcodes::{Channel, Code, Field, Gf, Grid, Limits, Word};
use itertools::Itertools;
use listdec::{Decoder, Method, Options, guarantee};
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::{Outcome, agree, grid, lightest};

#[test]
fn the_word_with_the_most_constraints_is_within_the_guarantee() -> Outcome {
    let code = Code::optimal_weighted(Grid::first(Gf::<u8>::new(64)?, &[64, 8])?, 15)?;
    let (decoder, rng) = (Decoder::new(&code, Method::Multilevel)?, &mut StdRng::seed_from_u64(1));
    // Every fibre is right, but for a codeword of its own.
    let sources: Vec<_> = (0..64).map(|_| code.encode(&code.random_message(rng))).try_collect()?;
    let word = Word::new((0..512).map(|i| sources[i / 8].symbols()[i]).collect());
    assert_eq!(decoder.guaranteed_radius(), Some(262));
    assert_eq!(decoder.decode(&word, 262)?, []);
    Ok(())
}

#[test]
fn long_fibres_pass_half_the_distance() -> Outcome {
    for (q, sizes, degree) in [(32, &[32, 32][..], 10), (64, &[64, 64], 20), (16, &[16, 16, 16], 4)]
    {
        let code = Code::reed_muller(Grid::first(Gf::<u8>::new(q)?, sizes)?, degree)?;
        let past = code.designed_distance() / 2 + 4;
        assert!(guarantee(&code, Method::Multilevel)?.radius() >= Some(past));
        agree(&code, &[Method::Multilevel.into()], past)?;
    }
    Ok(())
}

#[test]
fn long_fibres_pass_half_the_distance_over_a_slow_field() -> Outcome {
    let code = Code::reed_muller(Grid::first(Gf::<u64>::new((1 << 61) - 1)?, &[32, 32])?, 10)?;
    let decoder = Decoder::new(&code, Method::Multilevel)?;
    assert!(decoder.guaranteed_radius() > Some(351));
    let outcome = decoder.trial(&Channel::errors(360), None, &mut StdRng::seed_from_u64(1))?;
    assert_eq!(outcome, listdec::Outcome::Success);
    Ok(())
}

#[test]
fn lists_of_several_levels_match_the_search() -> Outcome {
    let codes = [
        Code::reed_muller(grid(9, &[9, 8]), 2)?,
        Code::optimal_weighted(grid(13, &[4, 12]), 3)?,
        Code::massey_costello_justesen(grid(5, &[5, 5, 4]), 60)?,
        Code::reed_muller(grid(3, &[3, 3, 3, 3]), 1)?,
    ];
    for code in codes {
        let radius = guarantee(&code, Method::Multilevel)?.radius().ok_or("no radius")?;
        agree(&code, &[Method::Multilevel.into(), Method::Exhaustive.into()], radius)?;
    }
    Ok(())
}

/// A word in which each fibre along the first axis is dealt out among up to four of the `sources`.
fn split_fibres(sources: &[Word<u16>], fibres: usize, rng: &mut StdRng) -> Word<u16> {
    let length = sources[0].symbols().len() / fibres;
    let mut symbols = Vec::new();
    for _ in 0..fibres {
        let parts = rng.random_range(1..=4);
        let shares = sources.sample(rng, parts).collect_vec();
        for point in 0..length {
            symbols.push(shares[point % shares.len()].symbols()[symbols.len()]);
        }
    }
    Word::new(symbols)
}

#[test]
fn words_with_split_fibres_match_the_search() -> Outcome {
    let rng = &mut StdRng::seed_from_u64(1);
    let codes = [
        Code::reed_muller(grid(8, &[8, 8]), 2)?,
        Code::reed_muller(grid(13, &[13, 9]), 2)?,
        Code::reed_muller(grid(7, &[7, 4, 3]), 1)?,
        Code::reed_muller(grid(4, &[4, 4, 3]), 2)?,
        Code::reed_muller(grid(5, &[5, 5]), 3)?,
    ];
    let mut longer_lists = 0;
    for (code, multiplicity) in codes.iter().cartesian_product([1, 4]) {
        let options = Options::new(Method::Multilevel).with_multiplicity(multiplicity);
        let decoder = Decoder::new(code, options)?;
        let search = Decoder::new(code, Method::Exhaustive)?;
        let radius = decoder.guaranteed_radius().ok_or("no radius")?;
        let light = lightest(code);
        for round in 0..12 {
            // The first two are as near each other as codewords can be.
            let sent = code.encode(&code.random_message(rng))?;
            let mut neighbour = sent.clone();
            code.field().mul_add(neighbour.symbols_mut(), 1, &light);
            let mut sources = vec![sent, neighbour];
            for _ in 0..round % 3 {
                sources.push(code.encode(&code.random_message(rng))?);
            }
            let word = split_fibres(&sources, code.grid().sizes()[0], rng);
            let list = decoder.decode(&word, radius)?;
            assert_eq!(list, search.decode(&word, radius)?, "{code}");
            longer_lists += usize::from(list.len() > 1);
        }
    }
    assert!(longer_lists >= 10, "only {longer_lists} lists have several codewords");
    Ok(())
}

#[test]
fn middle_rates_come_near_the_johnson_radius() -> Outcome {
    let code = Code::reed_muller(grid(16, &[16, 16]), 8)?;
    let options = |multiplicity| Options::new(Method::Multilevel).with_multiplicity(multiplicity);
    // Half the distance is 63, and the Johnson radius is 74.
    assert_eq!(guarantee(&code, options(2))?.radius(), Some(74));
    assert_eq!(guarantee(&code, options(1))?.radius(), Some(73));
    agree(&code, &[options(1)], 73)
}

#[test]
fn thousands_of_levels_are_planned() -> Outcome {
    let code = Code::reed_muller(Grid::first(Gf::<u8>::new(2)?, &[2; 16])?, 5)?;
    let radius = guarantee(&code, Method::Multilevel)?.radius();
    assert!(radius >= Some(1023), "half the distance is 1023");
    Ok(())
}

#[test]
fn nothing_is_promised_past_the_johnson_radius() -> Outcome {
    // With the short axis outside, any four symbols of a fibre start a branch at radius 50.
    let code = Code::massey_costello_justesen(grid(65521, &[20, 3]), 51)?;
    let options = Options::new(Method::Multilevel).with_limits(Limits::default().with_work(1e9));
    let decoder = Decoder::new(&code, options)?;
    assert_eq!(decoder.guaranteed_radius(), Some(36));
    let outcome = decoder.trial(&Channel::errors(50), None, &mut StdRng::seed_from_u64(1))?;
    assert_eq!(outcome, listdec::Outcome::OutOfReach);
    Ok(())
}
