//! Every decoder against the list that trying each codeword gives, on words built to be hard.

use std::cell::RefCell;

use avcodes::{Code, Field, Gf, Grid, Limits, Message, Monomial, MonomialSet, Word};
use itertools::Itertools;
use listdec::{
    Bound, Candidate, Decoder, Error, Method, Options, SoftDecoder, weight_distribution,
};
use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, index::sample};
use rand::{RngExt, SeedableRng};

type Small = Code<Gf<u16>>;
type Codewords = [(Message<u16>, Word<u16>)];

/// The most codewords of a code under test.
const MOST: u64 = 5000;

/// Up to `longest` points: any, or any but 0, or all but 0, on which exponents wrap around.
fn random_axis(q: usize, longest: usize, rng: &mut StdRng) -> Vec<u16> {
    let skipped = usize::from(q > 2 && rng.random_bool(0.4));
    let available = q - skipped;
    let is_whole = available <= longest && rng.random_bool(0.3);
    let size = if is_whole { available } else { rng.random_range(1..=longest * 3 / 2) };
    let points = sample(rng, available, size.min(longest).min(available));
    points.into_iter().map(|point| (point + skipped) as u16).collect()
}

/// A code with few codewords on a random grid: mostly of low degree, often not divisor-closed or with
/// shifted exponents, and sometimes a dual, with multipliers, or systematic.
fn random_code(variables: usize, rng: &mut StdRng) -> Small {
    let q: usize = *[2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 32, 67, 257].choose(rng).unwrap();
    let longest = [40, 24, 6, 3][variables - 1];
    let axes = (0..variables).map(|_| random_axis(q, longest, rng)).collect();
    let grid = Grid::new(Gf::new(q as u64).unwrap(), axes).unwrap();
    let sizes = grid.sizes().to_vec();

    let dimension = rng.random_range(1..=MOST.ilog(q as u64) as usize).min(grid.len());
    let noise = *[1, 1, 4].choose(rng).unwrap();
    let all = (0..grid.len()).map(|index| Monomial::at_index(index, &sizes));
    let ranked = all.map(|i| (i.degree() + rng.random_range(0..noise), rng.random::<u8>(), i));
    let mut monomials = ranked.sorted().map(|(_, _, monomial)| monomial).collect_vec();
    for (variable, &size) in sizes.iter().enumerate() {
        if !grid.axis(variable).points().contains(&0) && rng.random_bool(0.5) {
            let shift = rng.random_range(0..size as u32);
            for monomial in &mut monomials {
                let mut exponents = monomial.exponents().to_vec();
                exponents[variable] = (exponents[variable] + shift) % size as u32;
                *monomial = Monomial::new(&exponents);
            }
        }
    }
    let others = monomials.split_off(dimension);

    let mut code = if rng.random_bool(0.8) {
        Code::new(grid, MonomialSet::listed(&sizes, monomials).unwrap()).unwrap()
    } else {
        let mirror = |monomial: &Monomial| -> Monomial {
            sizes.iter().zip(monomial.exponents()).map(|(&s, i)| s as u32 - 1 - i).collect()
        };
        let checks = MonomialSet::listed(&sizes, others.iter().map(mirror)).unwrap();
        Code::new(grid, checks).unwrap().dual().unwrap()
    };
    if rng.random_bool(0.25) {
        let multipliers = (0..code.length()).map(|_| rng.random_range(1..q as u16)).collect();
        code = code.with_multipliers(multipliers).unwrap();
    }
    if rng.random_bool(0.25) {
        code = code.systematic().unwrap();
    }
    code
}

/// By ascending message.
fn codewords(code: &Small) -> Vec<(Message<u16>, Word<u16>)> {
    let q = code.field().small_order().unwrap() as u16;
    let messages = (0..code.dimension()).map(|_| 0..q).multi_cartesian_product().map(Message::new);
    messages.map(|message| (message.clone(), code.encode(&message).unwrap())).collect()
}

/// The zero word, noise, a mixture of codewords, or a codeword with about `errors` symbols changed:
/// scattered, in a burst or in whole fibres, at random or towards its nearest neighbour.
fn hard_word(code: &Small, all: &Codewords, errors: usize, rng: &mut StdRng) -> Word<u16> {
    let f = code.field();
    let n = code.length();
    let last = *code.grid().sizes().last().unwrap();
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
            for (j, &i) in order.iter().enumerate() {
                symbols[i] = sources[j * parts / n].symbols()[i];
            }
        }
        5..8 => {
            let differing = order.into_iter().filter(|&i| near.symbols()[i] != sent.symbols()[i]);
            for i in differing.take(errors) {
                symbols[i] = near.symbols()[i];
            }
        }
        _ => {
            for i in order.into_iter().take(errors) {
                symbols[i] = f.add(symbols[i], f.random(rng).max(1));
            }
        }
    }
    Word::new(symbols)
}

/// How often some question was asked, and how often it was refused.
#[derive(Clone, Copy, Debug, Default)]
struct Refusals {
    asked: usize,
    refused: usize,
}

impl Refusals {
    fn count(&mut self, is_refused: bool) {
        self.asked += 1;
        self.refused += usize::from(is_refused);
    }

    fn percent(self) -> usize {
        (100 * self.refused).div_ceil(self.asked.max(1))
    }
}

#[derive(Debug, Default)]
struct Tally {
    decoders: Refusals,
    /// Past the guarantee. A refusal within it fails the test at once.
    lists: Refusals,
    nearest: Refusals,
    /// The lists that were given and not empty, so that comparing them tested something.
    filled_lists: usize,
}

/// The list is that of the search, and its entries name their errors.
fn compare(
    list: &[Candidate<u16>],
    all: &Codewords,
    word: &Word<u16>,
    radius: usize,
) -> Result<(), TestCaseError> {
    let measured =
        all.iter().map(|(message, codeword)| (word.distance(codeword), message, codeword));
    let expected = measured.filter(|entry| entry.0 <= radius).sorted_by_key(|entry| entry.0);
    let listed = list.iter().map(|entry| (entry.distance(), entry.message(), entry.codeword()));
    prop_assert_eq!(
        listed.collect_vec(),
        expected.collect_vec(),
        "radius {} of {:?}",
        radius,
        word
    );
    if let Some(first) = list.first() {
        prop_assert_eq!(first.error_positions(word).len(), first.distance());
    }
    Ok(())
}

fn check_list(
    decoder: &Decoder<Gf<u16>>,
    all: &Codewords,
    word: &Word<u16>,
    radius: usize,
    tally: &mut Tally,
) -> Result<(), TestCaseError> {
    let is_promised =
        decoder.guaranteed_radius_with_erasures(word.erasures().len()) >= Some(radius);
    let answer = decoder.decode(word, radius);
    if !is_promised {
        tally.lists.count(answer.is_err());
    }
    if let Err(Error::OutOfReach { .. }) = answer {
        prop_assert!(!is_promised, "{:?} refused {:?}", decoder, word);
        let Some(reach) = decoder.reach(word, radius)? else { return Ok(()) };
        return compare(&decoder.decode(word, reach)?, all, word, reach);
    }
    let list = answer?;
    tally.filled_lists += usize::from(!list.is_empty());
    compare(&list, all, word, radius)
}

fn check_nearest(
    decoder: &Decoder<Gf<u16>>,
    all: &Codewords,
    word: &Word<u16>,
    tally: &mut Tally,
) -> Result<(), TestCaseError> {
    let least = all.iter().map(|(_, codeword)| word.distance(codeword)).min().unwrap();
    let answer = decoder.nearest(word);
    tally.nearest.count(answer.is_err());
    if let Err(Error::NearestOutOfReach { empty_radius, .. }) = answer {
        let promised = decoder.guaranteed_radius_with_erasures(word.erasures().len());
        prop_assert!(promised <= empty_radius && empty_radius < Some(least));
        return Ok(());
    }
    compare(&answer?, all, word, least)
}

/// The decoder agrees with the search, and refuses only past its guarantee.
fn check(
    code: &Small,
    options: Options,
    tally: &mut Tally,
    rng: &mut StdRng,
) -> Result<(), TestCaseError> {
    let options = options.with_limits(Limits::default().with_work(2e9));
    let decoder = Decoder::new(code, &options);
    tally.decoders.count(decoder.is_err());
    if let Err(Error::Limit(_) | Error::ExtensionTooLarge { .. }) = decoder {
        return Ok(());
    }
    let decoder = decoder?;
    let all = codewords(code);
    let n = code.length();
    if !matches!(options.method(), Method::Subfield | Method::Multivariate) {
        prop_assert!(decoder.guaranteed_radius() >= Some((code.designed_distance() - 1) / 2));
    }
    let sure = decoder.guaranteed_radius().unwrap_or(0);
    for round in 0..12 {
        let most_erasures = if round % 3 == 2 { n.min(code.designed_distance()) } else { 0 };
        let erasures = rng.random_range(0..=most_erasures);
        let radius = match round {
            0..6 => sure.saturating_sub(erasures),
            6..9 => sure.saturating_sub(erasures / 2) + rng.random_range(0..3),
            _ => rng.random_range(0..=n + 1),
        };
        let word = hard_word(code, &all, radius + rng.random_range(0..2), rng);
        let word = word.with_erasures(sample(rng, n, erasures))?;
        check_list(&decoder, &all, &word, radius, tally)?;
        if round % 4 == 1 {
            check_nearest(&decoder, &all, &word, tally)?;
        }
    }
    Ok(())
}

/// Checks random codes in any of these numbers of variables. Of the decoders, of the lists past the
/// guarantee and of the nearest codewords, at most these `percentages` may be refused, and a quarter
/// of all lists must hold a codeword.
fn check_random(
    variables: &[usize],
    percentages: [usize; 3],
    options: fn(usize, &mut StdRng) -> Options,
) {
    let tally = RefCell::new(Tally::default());
    let case = |seed| {
        let rng = &mut StdRng::seed_from_u64(seed);
        let variables = *variables.choose(rng).unwrap();
        let code = random_code(variables, rng);
        check(&code, options(variables, rng), &mut tally.borrow_mut(), rng)
    };
    TestRunner::new(config()).run(&any::<u64>().no_shrink(), case).unwrap();

    let tally = tally.into_inner();
    let refused = [tally.decoders, tally.lists, tally.nearest].map(Refusals::percent);
    assert!(tally.filled_lists >= 3 * tally.decoders.asked, "{tally:?}");
    assert!(
        refused.iter().zip(percentages).all(|(&share, most)| share <= most),
        "{refused:?} % of {tally:?}"
    );
}

#[test]
fn auto() {
    check_random(&[1, 2, 3, 4], [0, 0, 0], |_, _| Method::Auto.into());
}

#[test]
fn multilevel() {
    check_random(&[1, 2, 2, 2, 3, 3, 4], [0, 77, 15], |_, rng| match rng.random_range(0..=3) {
        0 => Method::Multilevel.into(),
        scale => Options::new(Method::Multilevel).with_multiplicity(scale),
    });
}

#[test]
fn gmd() {
    check_random(&[1, 2, 3, 4], [0, 91, 46], |_, _| Method::Gmd.into());
}

#[test]
fn feng_rao() {
    check_random(&[1, 2, 3, 4], [2, 91, 46], |_, _| Method::FengRao.into());
}

#[test]
fn subfield() {
    check_random(&[1, 2, 3, 4], [2, 98, 24], |_, rng| {
        Options::new(Method::Subfield).with_multiplicity(rng.random_range(1..=3))
    });
}

#[test]
fn multivariate() {
    check_random(&[1, 2, 3], [17, 98, 42], |variables, rng| {
        let bounds = [Bound::Recursive, Bound::SchwartzZippel, Bound::Closed];
        let bound = bounds[rng.random_range(0..if variables == 2 { 3 } else { 2 })];
        let options = Options::new(Method::Multivariate).with_bound(bound);
        let options = options.with_multiplicity(rng.random_range(1..=3));
        if rng.random() { options.with_dense_elimination() } else { options }
    });
}

#[test]
fn exhaustive() {
    check_random(&[1, 2, 3, 4], [0, 0, 0], |_, _| Method::Exhaustive.into());
}

#[test]
fn guruswami_sudan() {
    check_random(&[1], [0, 97, 16], |_, _| Method::GuruswamiSudan.into());
}

#[test]
fn berlekamp_massey() {
    check_random(&[1], [0, 93, 41], |_, _| Method::BerlekampMassey.into());
}

proptest! {
    #![proptest_config(config())]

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
fn config() -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").ok().and_then(|cases| cases.parse().ok());
    let config = ProptestConfig::with_cases(cases.unwrap_or(150));
    ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..config }
}
