//! Codes that are too large to search: planted codewords, and decoders against each other.

use avcodes::gf::Kernel;
use avcodes::poly::Polynomial;
use avcodes::{Channel, Code, Field, Gf, Grid, Limits, Monomial, MonomialSet, Word};
use itertools::Itertools;
use listdec::{Bound, Decoder, Error, Method, Options, Products, guarantee, weight_distribution};
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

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
fn half_the_distance_at_length_65536() -> Outcome {
    let code = Code::reed_muller(Grid::first(Gf::<u8>::new(256)?, &[256, 256])?, 200)?;
    agree(&code, &[Method::Gmd.into()], (code.designed_distance() - 1) / 2)
}

/// Spoils the fibres along the last axis one by one, for as long as 2·errors + erasures is below the
/// distance. Each is drawn about halfway to a polynomial of some degree, or has that much noise, so
/// it is lost or misread at the levels around that degree.
fn with_spoilt_fibres(code: &Code<Gf<u16>>, sent: &Word<u16>, rng: &mut StdRng) -> Word<u16> {
    let f = code.field();
    let points = code.grid().axis(code.grid().variables() - 1).points();
    let size = points.len();
    let mut fibres = (0..code.length() / size).collect_vec();
    fibres.shuffle(rng);
    let least_degree = rng.random_range(0..size);
    let degrees = least_degree..=rng.random_range(least_degree..size);
    let [is_noise, erases] = [0.3, 0.3].map(|p| rng.random_bool(p));

    let mut symbols = sent.symbols().to_vec();
    let mut erasures = Vec::new();
    let mut left = code.designed_distance() - 1;
    for fibre in fibres {
        let mut places = (0..size).collect_vec();
        places.shuffle(rng);
        let (roots, support) = places.split_at(rng.random_range(degrees.clone()));
        let spoilt = support.len() / 2 + rng.random_range(0..3);
        for &y in support.iter().take(spoilt) {
            let position = fibre * size + y;
            if erases && left >= 1 && rng.random_bool(0.3) {
                erasures.push(position);
                left -= 1;
            } else if left >= 2 {
                let factors = roots.iter().map(|&root| f.sub(points[y], points[root]));
                let drawn = factors.fold(f.one(), |product, factor| f.mul(product, factor));
                let error = if is_noise { rng.random_range(1..size as u16) } else { drawn };
                symbols[position] = f.add(symbols[position], error);
                left -= 2;
            }
        }
    }
    Word::new(symbols).with_erasures(erasures).unwrap()
}

#[test]
fn gmd_decodes_fibres_that_are_lost_or_misread_at_any_level() -> Outcome {
    let rng = &mut StdRng::seed_from_u64(1);
    let codes = [
        Code::reed_muller(grid(32, &[32, 32]), 20)?,
        Code::reed_muller(grid(31, &[8, 31]), 6)?,
        Code::reed_muller(grid(27, &[27, 12]), 14)?,
        Code::optimal_weighted(grid(64, &[6, 64]), 30)?,
        Code::massey_costello_justesen(grid(32, &[24, 32]), 200)?,
        Code::massey_costello_justesen(grid(16, &[6, 5, 16]), 120)?,
        Code::reed_muller(grid(16, &[4, 12, 16]), 9)?,
    ];
    for code in codes {
        let decoder = Decoder::new(&code, Method::Gmd)?;
        for _ in 0..200 {
            let sent = code.encode(&code.random_message(rng))?;
            let word = with_spoilt_fibres(&code, &sent, rng);
            let radius = (code.designed_distance() - 1 - word.erasures().len()) / 2;
            let list = decoder.decode(&word, radius)?;
            assert_eq!(list.iter().map(|found| found.codeword()).collect_vec(), [&sent], "{code}");
        }
    }
    Ok(())
}

/// The lost fibres leave some level with no redundancy, where one that is misread gives a wrong codeword.
#[test]
fn gmd_is_not_misled_by_one_misread_fibre_among_lost_ones() -> Outcome {
    let rng = &mut StdRng::seed_from_u64(1);
    let code = Code::reed_muller(grid(32, &[32, 32]), 20)?;
    let (f, decoder) = (code.field(), Decoder::new(&code, Method::Gmd)?);
    for (lost, degree) in (12..=22).cartesian_product(0..=20) {
        let sent = code.encode(&code.random_message(rng))?;
        let mut word = sent.clone();
        let mut fibres = word.symbols_mut().chunks_mut(32);
        for (y, symbol) in (0..).zip(fibres.next().ok_or("no fibre")?) {
            *symbol = f.add(*symbol, f.pow(y, degree));
        }
        // The top level corrects 5 errors in a fibre.
        for symbol in fibres.take(lost).flat_map(|fibre| &mut fibre[..7]) {
            *symbol = f.add(*symbol, rng.random_range(1..32));
        }
        let list = decoder.decode(&word, 191)?;
        assert_eq!(list.iter().map(|found| found.codeword()).collect_vec(), [&sent]);
    }
    Ok(())
}

#[test]
fn thousands_of_levels_are_planned() -> Outcome {
    let code = Code::reed_muller(Grid::first(Gf::<u8>::new(2)?, &[2; 16])?, 5)?;
    let radius = guarantee(&code, Method::Multilevel)?.radius();
    assert!(radius >= Some(1023), "half the distance is 1023");
    Ok(())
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
