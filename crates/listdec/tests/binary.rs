//! Successive cancellation, with hard and with soft input, against a search of all codewords.

use avcodes::{Channel, Code, GaussianChannel, Gf, Grid, Message, Monomial, MonomialSet, Word};
use itertools::Itertools;
use listdec::{
    Decoder, Error, LikelihoodDecoder, Limits, Method, Options, Outcome, Watch, guarantee,
};
use num_bigint::BigInt;
use num_traits::float::FloatCore;
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

type Binary = Code<Gf<u8>>;

fn reed_muller(order: u64, variables: usize) -> Binary {
    let sizes = vec![2; variables];
    let grid = Grid::first(Gf::new(2).unwrap(), &sizes).unwrap();
    Code::new(grid, MonomialSet::total_degree(&sizes, order).unwrap()).unwrap()
}

/// A code of dimension at most 10, on axes of every kind. Its set is divisor-closed now and then, and
/// half of the codes are duals.
fn small_code(rng: &mut StdRng) -> Binary {
    let axes: [&[u8]; 8] = [&[0, 1], &[0, 1], &[0, 1], &[1, 0], &[1, 0], &[1, 0], &[0], &[1]];
    let sets = (0..rng.random_range(1..=8)).map(|_| axes.choose(rng).unwrap().to_vec()).collect();
    let grid = Grid::new(Gf::new(2).unwrap(), sets).unwrap();

    let exponents = grid.sizes().iter().map(|&size| 0..size as u32).multi_cartesian_product();
    let mut monomials = exponents.collect_vec();
    monomials.shuffle(rng);
    let is_dual = rng.random_bool(0.5);
    if rng.random_bool(0.6) {
        let weights = grid.sizes().iter().map(|_| rng.random_range(2..5)).collect_vec();
        monomials.sort_by_key(|i| i.iter().zip(&weights).map(|(i, w)| i * w).sum::<u32>());
    }
    let dimension = rng.random_range(0..=grid.len().min(10));
    monomials.truncate(if is_dual { grid.len() - dimension } else { dimension });

    let set =
        MonomialSet::listed(grid.sizes(), monomials.into_iter().map(Monomial::from_iter)).unwrap();
    let code = Code::new(grid, set).unwrap();
    if is_dual { code.dual().unwrap() } else { code }
}

/// Random small codes, and Reed-Muller codes with every kind of leaf.
fn small_codes(count: usize, rng: &mut StdRng) -> Vec<Binary> {
    let named = [(0, 6), (1, 3), (1, 7), (2, 3), (2, 4), (3, 3)];
    let named = named.into_iter().map(|(order, variables)| reed_muller(order, variables));
    named.chain((0..count).map(|_| small_code(rng))).collect()
}

fn codewords(code: &Binary) -> Vec<Word<u8>> {
    let k = code.dimension();
    let message = |number: usize| Message::new((0..k).map(|i| (number >> i) as u8 & 1).collect());
    (0..1 << k).map(|number| code.encode(&message(number)).unwrap()).collect()
}

fn random_codeword(code: &Binary, rng: &mut StdRng) -> Word<u8> {
    code.encode(&code.random_message(rng)).unwrap()
}

/// The zero word, noise, a burst, a word between two codewords, and the majority of three.
fn hard_words(code: &Binary, rng: &mut StdRng) -> Vec<Word<u8>> {
    let n = code.length();
    let [a, b, c] = [(); 3].map(|()| random_codeword(code, rng).into_symbols());
    let words: [Vec<u8>; 5] = [
        vec![0; n],
        (0..n).map(|_| rng.random_range(0..2)).collect(),
        (0..n).map(|i| a[i] ^ u8::from(i < n / 4)).collect(),
        (0..n).map(|i| if rng.random_bool(0.5) { a[i] } else { b[i] }).collect(),
        (0..n).map(|i| (a[i] + b[i] + c[i]) / 2).collect(),
    ];
    let erase = |symbols| {
        let share = *[0.0, 0.0, 0.1, 0.6].choose(rng).unwrap();
        Word::new(symbols).with_erasures((0..n).filter(|_| rng.random_bool(share))).unwrap()
    };
    words.into_iter().map(erase).collect()
}

fn sorted<'a>(words: impl Iterator<Item = &'a Word<u8>>) -> Vec<&'a [u8]> {
    words.map(Word::symbols).sorted().collect()
}

fn with_work(work: f64) -> Options {
    Options::new(Method::Successive).with_limits(Limits::default().with_work(work))
}

/// The soft decoder with the least work that it accepts.
fn thriftiest(code: &Binary) -> LikelihoodDecoder<Gf<u8>> {
    let Err(Error::Limit(refusal)) = LikelihoodDecoder::new(code, with_work(0.0)) else {
        panic!("no work is free");
    };
    LikelihoodDecoder::new(code, with_work(refusal.cost().work())).unwrap()
}

#[test]
fn lists_and_nearest_codewords_equal_a_search() {
    let rng = &mut StdRng::seed_from_u64(1);
    for code in small_codes(250, rng) {
        let all = codewords(&code);
        let decoder = Decoder::new(&code, Method::Successive).unwrap();
        for word in hard_words(&code, rng) {
            let least = all.iter().map(|c| word.distance(c)).min().unwrap();
            let any = rng.random_range(0..=code.length());
            for radius in [least.saturating_sub(1), least, least + 2, any] {
                let list = decoder.decode(&word, radius).unwrap();
                let expected = sorted(all.iter().filter(|c| word.distance(c) <= radius));
                assert_eq!(sorted(list.iter().map(|c| c.codeword())), expected, "{code} {word:?}");
            }
            let nearest = decoder.nearest(&word).unwrap();
            let expected = sorted(all.iter().filter(|c| word.distance(c) == least));
            assert_eq!(sorted(nearest.iter().map(|c| c.codeword())), expected, "{code} {word:?}");
        }
    }
}

#[test]
fn the_guarantee_is_the_binary_johnson_radius() {
    for (order, variables, radius) in [(0, 4, 15), (1, 8, 127), (2, 8, 37), (3, 10, 68), (4, 4, 0)]
    {
        let promise = guarantee(&reed_muller(order, variables), Method::Successive).unwrap();
        assert_eq!(promise.radius(), Some(radius), "RM({order},{variables})");
    }
    // Fewer prefixes are affordable than the 92 that radius 37 may keep alive.
    let code = reed_muller(2, 8);
    let full = guarantee(&code, Method::Successive).unwrap().cost().work();
    let reduced = guarantee(&code, with_work(full / 2.0)).unwrap();
    assert_eq!(reduced.radius(), Some(36));
    assert!(matches!(Decoder::new(&code, with_work(10.0)), Err(Error::Limit(_))));
}

#[test]
fn the_price_of_one_pass_buys_a_codeword() {
    let rng = &mut StdRng::seed_from_u64(2);
    for code in small_codes(200, rng).into_iter().chain([reed_muller(5, 10)]) {
        let decoder = thriftiest(&code);
        let ratios = (0..code.length()).map(|_| rng.random_range(-1.0..1.0)).collect_vec();
        assert!(code.contains(decoder.decode(&ratios).unwrap().codeword()), "{code}");
    }
}

#[test]
fn long_codes_find_what_was_sent() {
    let rng = &mut StdRng::seed_from_u64(3);
    for (order, variables, errors) in [(2, 8, 60), (3, 10, 68), (5, 10, 16), (2, 17, 19_000)] {
        let code = reed_muller(order, variables);
        let decoder = Decoder::new(&code, Method::Successive).unwrap();
        let sent = random_codeword(&code, rng);
        for channel in [Channel::errors(errors), Channel::burst(errors.min(code.length() / 16))] {
            let word = channel.transmit(code.field(), &sent, rng).unwrap();
            let list = decoder.decode(&word, word.distance(&sent)).unwrap();
            assert!(list.iter().any(|candidate| candidate.codeword() == &sent), "{code}");
        }
    }
}

/// On a clean word every step to u doubles the ratios, past what 8 and 16 bits hold.
#[test]
fn ratios_do_not_overflow() {
    let rng = &mut StdRng::seed_from_u64(9);
    let code = reed_muller(2, 18);
    let decoder = Decoder::new(&code, Method::Successive).unwrap();
    for codeword in
        [Word::new(vec![0; 1 << 18]), Word::new(vec![1; 1 << 18]), random_codeword(&code, rng)]
    {
        let list = decoder.decode(&codeword, 0).unwrap();
        assert!(list.len() == 1 && list[0].codeword() == &codeword);
    }
}

#[test]
fn hopeless_searches_end() {
    let rng = &mut StdRng::seed_from_u64(4);
    let code = reed_muller(4, 9);
    let word = Word::new((0..512).map(|_| rng.random_range(0..2)).collect());
    let limited = Decoder::new(&code, with_work(1e9)).unwrap();
    assert!(matches!(limited.decode(&word, 70), Err(Error::OutOfReach { .. })));

    let small = Limits::default().with_memory(2e6);
    let cramped = Decoder::new(&code, Options::new(Method::Successive).with_limits(small)).unwrap();
    assert!(matches!(cramped.decode(&word, 512), Err(Error::OutOfReach { .. })));

    let watch = Watch::new();
    let endless = with_work(f64::INFINITY).with_watch(watch.clone());
    let hard = Decoder::new(&code, &endless).unwrap();
    let soft = LikelihoodDecoder::new(&code, &endless).unwrap();
    let ratios = (0..512).map(|_| rng.random_range(-1.0..1.0)).collect_vec();
    std::thread::scope(|scope| {
        scope.spawn(|| assert_eq!(hard.decode(&word, 70), Err(Error::Cancelled)));
        scope.spawn(|| assert_eq!(soft.decode(&ratios), Err(Error::Cancelled)));
        std::thread::sleep(std::time::Duration::from_millis(20));
        watch.cancel();
    });
}

/// The magnitudes of the ratios in units of the least positive float.
fn exact_magnitudes(ratios: &[f64]) -> Vec<BigInt> {
    let exact = |ratio: &f64| {
        let (mantissa, exponent, _) = ratio.abs().min(f64::MAX).integer_decode();
        BigInt::from(mantissa) << (exponent + 1075)
    };
    ratios.iter().map(exact).collect()
}

/// Ratios that strain the rounding: ties, near ties, erasures, certainties and extreme scales.
fn soft_words(length: usize, rng: &mut StdRng) -> Vec<Vec<f64>> {
    let magnitudes: [fn(&mut StdRng) -> f64; 8] = [
        |rng| rng.random_range(0.0..4.0),
        |rng| *[0.0, 0.1, 0.2, 0.3].choose(rng).unwrap(),
        |rng| 1.0 + f64::from(rng.random_range(0..4)) * f64::EPSILON,
        |rng| if rng.random_bool(0.1) { f64::INFINITY } else { rng.random() },
        |rng| *[1e-200, 1.0, 1e30].choose(rng).unwrap() * rng.random::<f64>(),
        |rng| 2f64.powi(rng.random_range(-1000..1000)),
        |rng| f64::from_bits(rng.random_range(0..50)),
        |rng| f64::MAX * rng.random::<f64>(),
    ];
    let mut word = |magnitude: fn(&mut StdRng) -> f64| {
        (0..length).map(|_| magnitude(rng) * [1.0, -1.0].choose(rng).unwrap()).collect()
    };
    magnitudes.into_iter().map(&mut word).chain([vec![0.0; length]]).collect()
}

#[test]
fn the_likeliest_codeword_equals_an_exact_search() {
    let rng = &mut StdRng::seed_from_u64(5);
    for code in small_codes(120, rng) {
        let all = codewords(&code);
        let decoder = LikelihoodDecoder::new(&code, Options::default()).unwrap();
        for ratios in soft_words(code.length(), rng) {
            let magnitudes = exact_magnitudes(&ratios);
            let penalty = |codeword: &Word<u8>| -> BigInt {
                let is_wrong = |&i: &usize| (codeword.symbols()[i] == 1) != (ratios[i] < 0.0);
                (0..ratios.len()).filter(is_wrong).map(|i| &magnitudes[i]).sum()
            };
            let best = decoder.decode(&ratios).unwrap();
            assert!(best.is_proved());
            assert_eq!(&code.encode(best.message()).unwrap(), best.codeword());
            let least = all.iter().map(penalty).min().unwrap();
            assert!(penalty(best.codeword()) == least, "{code} {ratios:?}");
        }
    }
}

/// Past the reach of a search, two things must still hold: nothing beats a proved answer, the sent
/// codeword included, and reversing the variables, which gives other prefixes, changes nothing.
#[test]
fn proofs_on_larger_codes_are_consistent() {
    let rng = &mut StdRng::seed_from_u64(8);
    for code in [reed_muller(2, 7), reed_muller(3, 7), reed_muller(4, 7)] {
        let channel = GaussianChannel::new(1.0, code.parameters().rate()).unwrap();
        let decoder = LikelihoodDecoder::new(&code, Options::default()).unwrap();
        for _ in 0..40 {
            let sent = random_codeword(&code, rng);
            let ratios = channel.transmit(code.field(), &sent, rng).unwrap();
            let best = decoder.decode(&ratios).unwrap();
            let against = |(&bit, &ratio): (&u8, &f64)| if bit == 1 { ratio } else { -ratio };
            let of_sent: f64 =
                sent.symbols().iter().zip(&ratios).map(|p| against(p).max(0.0)).sum();
            assert!(best.is_proved() && best.penalty() <= of_sent);

            let mirror = |position: u8| usize::from(position.reverse_bits() >> 1);
            let reversed = (0..128).map(|position| ratios[mirror(position)]).collect_vec();
            assert!((decoder.decode(&reversed).unwrap().penalty() - best.penalty()).abs() < 1e-9);
        }
    }
}

#[test]
fn known_bits_do_not_blind_the_search() {
    let rng = &mut StdRng::seed_from_u64(6);
    let code = reed_muller(3, 7);
    let channel = GaussianChannel::new(2.0, 0.5).unwrap();
    let decoder = LikelihoodDecoder::new(&code, with_work(1e10)).unwrap();
    for (certainty, count) in [(f64::INFINITY, 80), (f64::INFINITY, 40), (1e30, 40), (1e300, 1)] {
        let sent = random_codeword(&code, rng);
        let mut ratios = channel.transmit(code.field(), &sent, rng).unwrap();
        for position in rand::seq::index::sample(rng, 128, count) {
            ratios[position] = if sent.symbols()[position] == 0 { certainty } else { -certainty };
        }
        let best = decoder.decode(&ratios).unwrap();
        assert!(best.is_proved() && best.codeword() == &sent, "{count} of {certainty}");
    }
}

#[test]
fn an_unproved_answer_is_marked_and_good() {
    let code = reed_muller(3, 9);
    let channel = GaussianChannel::new(2.0, code.parameters().rate()).unwrap();
    let outcomes = |decoder: &LikelihoodDecoder<Gf<u8>>| {
        let rng = &mut StdRng::seed_from_u64(7);
        (0..20).map(|_| decoder.trial(&channel, rng).unwrap()).counts()
    };
    let scouting = LikelihoodDecoder::new(&code, with_work(2e8)).unwrap();
    assert!(outcomes(&scouting)[&Outcome::Success] >= 18);
    assert!(outcomes(&thriftiest(&code))[&Outcome::OutOfReach] >= 5);

    let rng = &mut StdRng::seed_from_u64(8);
    let noise = (0..code.length()).map(|_| rng.random_range(-1.0..1.0)).collect_vec();
    assert!(!scouting.decode(&noise).unwrap().is_proved());
}

#[test]
fn bad_input_is_refused() {
    let decoder = LikelihoodDecoder::new(&reed_muller(1, 2), Options::default()).unwrap();
    assert_eq!(decoder.decode(&[1.0; 3]), Err(Error::RatioCount { expected: 4, found: 3 }));
    assert_eq!(decoder.decode(&[1.0, f64::NAN, 0.0, 1.0]), Err(Error::NotANumber { position: 1 }));

    let quaternary = Code::reed_solomon(Gf::<u8>::new(4).unwrap(), vec![0, 1], 1).unwrap();
    let hard = Decoder::new(&quaternary, Method::Successive);
    assert!(matches!(hard, Err(Error::NotBinary { .. })));
    let soft = LikelihoodDecoder::new(&quaternary, Options::default());
    assert!(matches!(soft, Err(Error::NotBinary { .. })));
}
