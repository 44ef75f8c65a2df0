//! Codes that are too large to search: planted codewords, and decoders against each other.

mod gmd;
mod multilevel;

use avcodes::gf::Kernel;
use avcodes::poly::Polynomial;
use avcodes::{Channel, Code, Field, Gf, Grid, Limits, Monomial, MonomialSet, Word};
use itertools::Itertools;
use listdec::{Bound, Decoder, Error, Method, Options, Products, guarantee, weight_distribution};
use rand::SeedableRng;
use rand::rngs::StdRng;
use rand::seq::SliceRandom;

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn grid(q: u64, sizes: &[usize]) -> Grid<Gf<u16>> {
    Grid::first(Gf::new(q).unwrap(), sizes).unwrap()
}

/// A codeword whose weight is the designed distance, for a divisor-closed primary code.
fn lightest<F: Field>(code: &Code<F>) -> Vec<F::Elem> {
    let (f, grid, m) = (code.field(), code.grid(), code.grid().variables());
    let footprint = |i: &Monomial| {
        grid.sizes().iter().zip(i.exponents()).map(|(&s, &i)| s - i as usize).product::<usize>()
    };
    let leading = code.monomials().iter().min_by_key(footprint).unwrap();
    let mut product = Polynomial::new(f, m, [(Monomial::one(m), f.one())]).unwrap();
    for (v, &i) in leading.exponents().iter().enumerate() {
        let variable: Monomial = (0..m).map(|j| u32::from(j == v)).collect();
        for &root in &grid.axis(v).points()[..i as usize] {
            let terms = [(variable.clone(), f.one()), (Monomial::one(m), f.neg(root))];
            product = &product * &Polynomial::new(f, m, terms).unwrap();
        }
    }
    grid.evaluate(&product).unwrap()
}

/// A codeword, and words at `radius` from it: by scattered errors, a burst, whole fibres, and two
/// walks towards a nearest codeword.
fn hard_words<F: Field>(code: &Code<F>, radius: usize) -> (Word<F::Elem>, Vec<Word<F::Elem>>) {
    let (f, n, rng) = (code.field(), code.length(), &mut StdRng::seed_from_u64(1));
    let sent = code.encode(&code.random_message(rng)).unwrap();
    let damaged = |places: &[usize], error: &dyn Fn(usize) -> F::Elem| {
        let mut word = sent.clone();
        let hit = places.iter().filter(|&&i| error(i) != f.zero()).take(radius);
        hit.for_each(|&i| word.symbols_mut()[i] = f.add(sent.symbols()[i], error(i)));
        word
    };
    let (last, light) = (*code.grid().sizes().last().unwrap(), lightest(code));
    let (by_fibre, mut shuffled) =
        ((0..n).sorted_by_key(|i| i % last).collect_vec(), (0..n).collect_vec());
    shuffled.shuffle(rng);
    let words = vec![
        Channel::errors(radius).transmit(f, &sent, rng).unwrap(),
        Channel::burst(radius).transmit(f, &sent, rng).unwrap(),
        damaged(&by_fibre, &|_| f.one()),
        damaged(&by_fibre, &|i| light[i]),
        damaged(&shuffled, &|i| light[i]),
    ];
    (sent, words)
}

/// Each decoder lists what was sent, and all give the same lists.
fn agree<F: Field>(code: &Code<F>, decoders: &[Options], radius: usize) -> Outcome {
    let decoders: Vec<_> =
        decoders.iter().map(|options| Decoder::new(code, options)).try_collect()?;
    let (sent, words) = hard_words(code, radius);
    for word in words {
        let lists: Vec<_> = decoders.iter().map(|d| d.decode(&word, radius)).try_collect()?;
        assert!(lists[0].iter().any(|candidate| candidate.codeword() == &sent), "{code}");
        assert!(lists.iter().all_equal(), "{code}");
    }
    Ok(())
}

#[test]
fn the_papers_code_is_decoded_by_every_method_and_kernel() -> Outcome {
    let algorithm = |r| Options::new(Method::Multivariate).with_multiplicity(r);
    for kernel in Kernel::available() {
        let field = Gf::<u8>::new(64)?.with_kernel(kernel);
        let code = Code::optimal_weighted(Grid::first(field, &[64, 8])?, 15)?;
        agree(&code, &[algorithm(2), Method::Gmd.into()], 122)?;
        agree(&code, &[Method::Multilevel.into()], 250)?;
    }
    let code = Code::optimal_weighted(Grid::first(Gf::<u8>::new(64)?, &[64, 8])?, 15)?;
    agree(&code, &[algorithm(2), algorithm(2).with_dense_elimination()], 122)?;
    agree(&code, &[algorithm(4), Method::Gmd.into()], 161)?;
    agree(&code, &[Method::Gmd.into(), Method::FengRao.into()], 195)?;
    agree(&code, &[Method::Multilevel.into(), Method::Auto.into()], 256)
}

#[test]
fn auto_reaches_the_johnson_radius_of_the_true_distance() -> Outcome {
    let rng = &mut StdRng::seed_from_u64(1);
    // The Joyner code has the distance 28. The other has the designed distance 6, and a walk
    // through all its 8^13 codewords would take a minute.
    let joyner = Code::joyner();
    let rows: [&[i64]; 7] = [&[1, 6], &[4], &[0, 4], &[1, 5], &[1], &[0], &[1, 3, 5, 6]];
    let exponents = (0..).zip(rows).flat_map(|(i, row)| row.iter().map(move |&j| [i, j]));
    let larger = Code::toric(Gf::<u8>::new(8)?, 2, exponents)?;
    assert_eq!(guarantee(&larger, Method::Multilevel)?.radius(), Some(2));
    for (code, radius) in [(joyner, 16), (larger, 11)] {
        let decoder = Decoder::new(&code, Method::Auto)?;
        assert_eq!(decoder.guaranteed_radius(), Some(radius));
        for erasures in [0, 3] {
            let channel = Channel::errors(radius - erasures).with_erasures(erasures);
            assert_eq!(decoder.trial(&channel, None, rng)?, listdec::Outcome::Success);
        }
    }
    Ok(())
}

#[test]
fn large_fields_are_never_scanned() -> Outcome {
    let methods = [Method::Multilevel.into(), Method::Auto.into()];
    let mersenne = Grid::first(Gf::<u64>::new((1 << 61) - 1)?, &[4, 24])?;
    let code = Code::optimal_weighted(mersenne, 7)?;
    agree(&code, &methods, 38)?;
    agree(&code, &[Method::Gmd, Method::FengRao, Method::Multivariate].map(Options::new), 12)
}

#[test]
fn reed_solomon_reaches_the_johnson_radius() -> Outcome {
    // 67 − √(67·11) is 39.85.
    let code = Code::reed_muller(grid(67, &[67]), 11)?;
    assert_eq!(guarantee(&code, Method::GuruswamiSudan)?.limiting_radius(), Some(39));
    agree(&code, &[Method::GuruswamiSudan.into(), Method::Auto.into()], 39)
}

#[test]
fn reed_solomon_reaches_half_the_distance_at_a_high_rate() -> Outcome {
    agree(&Code::reed_muller(grid(2048, &[2048]), 1900)?, &[Method::BerlekampMassey.into()], 73)
}

#[test]
fn the_joyner_code_has_distance_28_and_is_decoded_to_14() -> Outcome {
    let (code, rng) = (Code::joyner(), &mut StdRng::seed_from_u64(1));
    let weights = weight_distribution(&code, Options::default())?;
    assert_eq!((weights.distance(), &weights.counts()[28]), (28, &833u16.into()));
    let decoder = Decoder::new(&code, Options::new(Method::Subfield).with_multiplicity(7))?;
    assert_eq!(decoder.guaranteed_radius(), Some(14));
    for _ in 0..5 {
        assert_eq!(decoder.trial(&Channel::errors(14), None, rng)?, listdec::Outcome::Success);
    }
    Ok(())
}

#[test]
fn the_trick_wraps_exponents_on_a_torus() -> Outcome {
    let code = Code::toric(Gf::<u8>::new(8)?, 2, [[-1, -1], [0, -1], [-1, 0], [0, 0], [1, -1]])?;
    let decoder = Decoder::new(&code, Method::Subfield)?;
    let (radius, rng) =
        (decoder.guaranteed_radius().ok_or("no radius")?, &mut StdRng::seed_from_u64(1));
    assert!(radius >= 19, "the quotient has degree 2");
    let word = Channel::errors(radius).transmit(
        code.field(),
        &code.encode(&code.random_message(rng))?,
        rng,
    )?;
    let search = Decoder::new(&code, Method::Exhaustive)?;
    assert_eq!(decoder.decode(&word, radius)?, search.decode(&word, radius)?);
    Ok(())
}

#[test]
fn a_word_past_the_limit_is_out_of_reach_with_its_own_radius() -> Outcome {
    let code = Code::optimal_weighted(grid(64, &[64, 8]), 15)?;
    let options = Options::new(Method::Multilevel).with_limits(Limits::default().with_work(1e10));
    let decoder = Decoder::new(&code, options)?;
    let burst = &hard_words(&code, 265).1[1];
    assert!(matches!(decoder.decode(burst, 400), Err(Error::OutOfReach { radius: 400, .. })));
    let reach = decoder.reach(burst, 400)?;
    assert!(reach >= decoder.guaranteed_radius() && reach < Some(400));
    assert!(decoder.decode(burst, reach.ok_or("no radius")?).is_ok());
    Ok(())
}

#[test]
fn algorithm_1_takes_the_multiplicity_that_erasures_need() -> Outcome {
    let code = Code::optimal_weighted(grid(64, &[64, 8]), 15)?;
    let (decoder, rng) =
        (Decoder::new(&code, Method::Multivariate)?, &mut StdRng::seed_from_u64(1));
    for erasures in [0, 45, 0] {
        let channel = Channel::errors(100).with_erasures(erasures);
        assert_eq!(decoder.trial(&channel, None, rng)?, listdec::Outcome::Success);
    }
    Ok(())
}

#[test]
fn lists_of_constants_stay_within_the_memory() -> Outcome {
    let (n, limits) = (2000, Limits::default().with_memory(1e6));
    let distinct = Word::new((0..n as u16).collect());
    for sizes in [&[n][..], &[2, n / 2]] {
        let code = Code::reed_muller(grid(2003, sizes), 0)?;
        let decoder = Decoder::new(&code, Options::default().with_limits(limits))?;
        let sure = decoder.guaranteed_radius().ok_or("no radius")?;
        assert!(sure > n * 9 / 10 && decoder.decode(&distinct, sure)?.is_empty());
        let crowded = Word::new((0..n).map(|i| (i / (n - sure)) as u16).collect());
        assert_eq!(decoder.decode(&crowded, sure)?.len(), n / (n - sure));
        let refused = decoder.decode(&distinct, n - 1);
        assert!(matches!(refused, Err(Error::OutOfReach { limit: Some(_), .. })));
    }
    Ok(())
}

#[test]
fn the_zero_code_and_the_full_space_are_ordinary() -> Outcome {
    let zero = Code::new(grid(5, &[3, 2]), MonomialSet::listed::<Monomial>(&[3, 2], [])?)?;
    let word = Word::new(vec![1, 0, 0, 2, 0, 0]);
    for &method in Method::ALL.iter().take_while(|&&method| method != Method::GuruswamiSudan) {
        let decoder = Decoder::new(&zero, method)?;
        assert_eq!([1, 2].map(|radius| decoder.decode(&word, radius).unwrap().len()), [0, 1]);
    }
    for method in [Method::Auto, Method::Gmd, Method::FengRao, Method::Exhaustive] {
        assert_eq!(Decoder::new(&zero.dual()?, method)?.decode(&word, 0)?[0].codeword(), &word);
    }
    Ok(())
}

#[test]
fn unusable_options_are_named() -> Outcome {
    let code = Code::reed_muller(grid(256, &[256, 16, 2]), 5)?;
    let refusal = |options: Options| Decoder::new(&code, options).unwrap_err();
    let paper = || Options::new(Method::Multivariate);
    assert_eq!(refusal(paper().with_multiplicity(0)), Error::ZeroMultiplicity);
    assert_eq!(refusal(paper().with_products(Products::PurePowers)), Error::PurePowers);
    assert_eq!(refusal(Method::GuruswamiSudan.into()), Error::NotReedSolomon { variables: 3 });
    assert!(matches!(refusal(paper().with_order(&[0, 0, 1])), Error::Order { .. }));
    assert!(matches!(refusal(paper().with_bound(Bound::Closed)), Error::Zeros(_)));
    assert!(matches!(refusal(paper().with_multiplicity(u32::MAX)), Error::Limit(_)));
    assert!(matches!(guarantee(&code, paper().with_multiplicity(200)), Err(Error::Limit(_))));
    assert!(matches!(refusal(Method::Exhaustive.into()), Error::Limit(_)));
    Ok(())
}
