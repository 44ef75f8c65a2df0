//! Every decoder against the list that trying each codeword gives, on words built to be hard.

use avcodes::{Code, Field, Gf, Grid, Limits, Message, Monomial, MonomialSet, Word};
use itertools::Itertools;
use listdec::{Bound, Decoder, Error, Method, Options, SoftDecoder, weight_distribution};
use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, index::sample};
use rand::{RngExt, SeedableRng};

type Small = Code<Gf<u16>>;

/// The most codewords of a code under test.
const MOST: u64 = 5000;

/// A code with few codewords on a random grid: mostly of low degree, often not divisor-closed, and
/// sometimes given as a dual.
fn random_code(variables: usize, rng: &mut StdRng) -> Small {
    let q: usize = *[2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 32, 67, 257].choose(rng).unwrap();
    let longest = [40, 24, 5, 3][variables - 1];
    let set = |_| {
        let skipped = usize::from(q > 2 && rng.random_bool(0.3));
        let size = rng.random_range(1..=longest * 3 / 2).min(longest).min(q - skipped);
        sample(rng, q - skipped, size).into_iter().map(|a| (a + skipped) as u16).collect()
    };
    let grid = Grid::new(Gf::new(q as u64).unwrap(), (0..variables).map(set).collect()).unwrap();
    let sizes = grid.sizes().to_vec();
    let all = (0..grid.len()).map(|index| Monomial::at_index(index, &sizes));
    let (k, noise) =
        (rng.random_range(1..=MOST.ilog(q as u64) as usize), *[1, 1, 4].choose(rng).unwrap());
    let ranked = all.map(|i| (i.degree() + rng.random_range(0..noise), rng.random::<u8>(), i));
    let mut monomials = ranked.sorted().map(|(_, _, i)| i).collect_vec();
    let others = monomials.split_off(k.min(monomials.len()));
    if rng.random_bool(0.8) {
        return Code::new(grid, MonomialSet::listed(&sizes, monomials).unwrap()).unwrap();
    }
    let mirror = |i: &Monomial| {
        sizes.iter().zip(i.exponents()).map(|(&s, i)| s as u32 - 1 - i).collect::<Monomial>()
    };
    let checks = MonomialSet::listed(&sizes, others.iter().map(mirror)).unwrap();
    Code::new(grid, checks).unwrap().dual().unwrap()
}

fn codewords(code: &Small) -> Vec<(Message<u16>, Word<u16>)> {
    let q = code.field().small_order().unwrap() as u16;
    let messages = (0..code.dimension()).map(|_| 0..q).multi_cartesian_product().map(Message::new);
    messages.map(|message| (message.clone(), code.encode(&message).unwrap())).collect()
}

/// The zero word, noise, a mixture of codewords, or a codeword with about `errors` symbols changed:
/// scattered, in a burst or in whole fibres, at random or towards its nearest neighbour.
fn hard_word(
    code: &Small,
    all: &[(Message<u16>, Word<u16>)],
    errors: usize,
    rng: &mut StdRng,
) -> Word<u16> {
    let (n, f, last) = (code.length(), code.field(), *code.grid().sizes().last().unwrap());
    let sent = &all.choose(rng).unwrap().1;
    let others = all.iter().map(|(_, word)| word).filter(|&word| word != sent);
    let near = others.min_by_key(|word| word.distance(sent)).unwrap();
    let order = match rng.random_range(0..4) {
        0 => (0..n).collect(),
        1 => (0..n).sorted_by_key(|i| i % last).collect(),
        _ => sample(rng, n, n).into_vec(),
    };
    let mut symbols = sent.symbols().to_vec();
    match rng.random_range(0..12) {
        0 => symbols.fill(0),
        1 => symbols.fill_with(|| f.random(rng)),
        2..5 => {
            let sources = [sent, near, &all.choose(rng).unwrap().1, &all.choose(rng).unwrap().1];
            let parts = rng.random_range(2..=4);
            order
                .iter()
                .enumerate()
                .for_each(|(j, &i)| symbols[i] = sources[j * parts / n].symbols()[i]);
        }
        5..8 => {
            let differing = order.into_iter().filter(|&i| near.symbols()[i] != sent.symbols()[i]);
            differing.take(errors).for_each(|i| symbols[i] = near.symbols()[i]);
        }
        _ => order
            .into_iter()
            .take(errors)
            .for_each(|i| symbols[i] = f.add(symbols[i], f.random(rng).max(1))),
    }
    Word::new(symbols)
}

/// The decoder agrees with the search, and refuses only past its guarantee.
fn check(code: &Small, options: Options, rng: &mut StdRng) -> Result<(), TestCaseError> {
    let options = options.with_limits(Limits::default().with_work(2e9));
    let decoder = match Decoder::new(code, &options) {
        Err(Error::Limit(_) | Error::ExtensionTooLarge { .. }) => return Ok(()),
        other => other?,
    };
    let (all, n, sure) = (codewords(code), code.length(), decoder.guaranteed_radius());
    if !matches!(options.method(), Method::Subfield | Method::Multivariate) {
        prop_assert!(sure >= Some((code.designed_distance() - 1) / 2));
    }
    for round in 0..12 {
        let erasures =
            if round % 3 == 2 { rng.random_range(0..=n.min(code.designed_distance())) } else { 0 };
        let radius = match round {
            0..6 => sure.unwrap_or(0).saturating_sub(erasures),
            6..9 => sure.unwrap_or(0).saturating_sub(erasures / 2) + rng.random_range(0..3),
            _ => rng.random_range(0..=n + 1),
        };
        let word = hard_word(code, &all, radius + rng.random_range(0..2), rng);
        let word = word.with_erasures(sample(rng, n, erasures))?;
        let expected = |radius: usize| {
            let near =
                all.iter().map(|(message, codeword)| (word.distance(codeword), message, codeword));
            near.filter(|near| near.0 <= radius).sorted_by_key(|near| near.0).collect_vec()
        };
        let radius = match decoder.decode(&word, radius) {
            Err(Error::OutOfReach { .. }) => {
                let promised = decoder.guaranteed_radius_with_erasures(erasures);
                prop_assert!(promised < Some(radius), "{:?} refused {:?}", decoder, word);
                let Some(reach) = decoder.reach(&word, radius)? else { continue };
                reach
            }
            _ => radius,
        };
        let list = decoder.decode(&word, radius)?;
        let list = list.iter().map(|c| (c.distance(), c.message(), c.codeword())).collect_vec();
        prop_assert_eq!(list, expected(radius), "{:?} at radius {} on {:?}", decoder, radius, word);
    }
    Ok(())
}

fn check_random(
    variables: usize,
    seed: u64,
    options: impl Into<Options>,
) -> Result<(), TestCaseError> {
    let rng = &mut StdRng::seed_from_u64(seed);
    check(&random_code(variables, rng), options.into(), rng)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(cases()) })]

    #[test]
    fn auto(variables in 1..=4usize, seed: u64) {
        check_random(variables, seed, Method::Auto)?;
    }

    #[test]
    fn multilevel(variables in prop::sample::select(vec![1, 2, 2, 2, 3, 3, 4]), scale in 0..=3u32, seed: u64) {
        let options = Options::new(Method::Multilevel);
        check_random(variables, seed, if scale == 0 { options } else { options.with_multiplicity(scale) })?;
    }

    #[test]
    fn gmd(variables in 1..=4usize, seed: u64) {
        check_random(variables, seed, Method::Gmd)?;
    }

    #[test]
    fn feng_rao(variables in 1..=4usize, seed: u64) {
        check_random(variables, seed, Method::FengRao)?;
    }

    #[test]
    fn subfield(variables in 1..=4usize, multiplicity in 1..=3u32, seed: u64) {
        check_random(variables, seed, Options::new(Method::Subfield).with_multiplicity(multiplicity))?;
    }

    #[test]
    fn multivariate(variables in 1..=3usize, r in 1..=3u32, bound in 0..3usize, dense: bool, seed: u64) {
        let bounds = [Bound::Recursive, Bound::SchwartzZippel, Bound::Closed];
        let bound = bounds[if variables == 2 { bound } else { bound % 2 }];
        let options = Options::new(Method::Multivariate).with_multiplicity(r).with_bound(bound);
        check_random(variables, seed, if dense { options.with_dense_elimination() } else { options })?;
    }

    #[test]
    fn exhaustive(variables in 1..=4usize, seed: u64) {
        check_random(variables, seed, Method::Exhaustive)?;
    }

    #[test]
    fn reed_solomon(list: bool, seed: u64) {
        check_random(1, seed, if list { Method::GuruswamiSudan } else { Method::BerlekampMassey })?;
    }

    #[test]
    fn soft_input(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let code = random_code(1, rng);
        let all = codewords(&code);
        let sources = [(); 3].map(|()| all.choose(rng).unwrap().1.symbols());
        let position = |i: usize| {
            let symbols = sources.iter().map(|source| source[i]).unique();
            symbols.map(|symbol| (symbol, rng.random_range(0..4))).collect_vec()
        };
        let candidates = (0..code.length()).map(position).collect_vec();
        let decoder = SoftDecoder::new(&code)?;
        let least = decoder.least_score(&candidates);
        let score = |word: &Word<u16>| {
            let pairs = word.symbols().iter().zip(&candidates);
            pairs.flat_map(|(a, list)| list.iter().filter(move |c| c.0 == *a)).map(|c| u64::from(c.1)).sum::<u64>()
        };
        let scored = all.iter().map(|(message, word)| (message.clone(), score(word)));
        let expected = scored.filter(|c| c.1 >= least).sorted_by_key(|c| std::cmp::Reverse(c.1));
        prop_assert_eq!(decoder.decode(&candidates, least)?, expected.collect_vec());
        prop_assert_eq!(decoder.decode(&candidates, least - 1), Err(Error::ScoreTooLow { score: least - 1, least }));
    }

    #[test]
    fn weights(variables in 1..=4usize, seed: u64) {
        let code = random_code(variables, &mut StdRng::seed_from_u64(seed));
        let (zero, mut expected) = (Word::new(vec![0; code.length()]), vec![BigUint::ZERO; code.length() + 1]);
        codewords(&code).iter().for_each(|(_, word)| expected[word.distance(&zero)] += 1u8);
        let weights = weight_distribution(&code, Options::default())?;
        prop_assert_eq!(weights.counts(), expected);
    }
}

/// Set `PROPTEST_CASES` for a longer run.
fn cases() -> u32 {
    std::env::var("PROPTEST_CASES").ok().and_then(|cases| cases.parse().ok()).unwrap_or(150)
}
