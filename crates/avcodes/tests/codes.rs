//! Codes against their definitions, on random small grids and monomial sets.

use avcodes::{Channel, Code, Error, Field, Gf, Grid, Limits, Message, Monomial, MonomialSet};
use avcodes::{Weights, Word};
use gf::{Ff, FixedField, Matrix};
use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, index::sample};
use rand::{RngExt, SeedableRng};

fn all_monomials(sizes: &[usize]) -> impl Iterator<Item = Monomial> + Clone {
    (0..sizes.iter().product()).map(|index| Monomial::at_index(index, sizes))
}

fn footprint(sizes: &[usize], monomial: &Monomial) -> usize {
    sizes.iter().zip(monomial.exponents()).map(|(&s, &i)| s - i as usize).product()
}

fn divisors(monomial: &Monomial) -> usize {
    monomial.exponents().iter().map(|&i| i as usize + 1).product()
}

/// A set of any kind, with its members by definition.
fn random_set(sizes: &[usize], rng: &mut StdRng) -> (MonomialSet, Vec<Monomial>) {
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

fn random_code(most: usize, rng: &mut StdRng) -> Code<Gf<u8>> {
    let q = *[2, 3, 4, 5, 8, 9, 64].choose(rng).unwrap();
    let set = |_| {
        let size = rng.random_range(1..=most.min(q));
        sample(rng, q, size).into_iter().map(|label| label as u8).collect()
    };
    let mut sets = (0..3).map(set).collect_vec();
    sets.truncate(rng.random_range(1..=3));
    let grid = Grid::new(Gf::new(q as u64).unwrap(), sets).unwrap();
    let monomials = random_set(grid.sizes(), rng).0;
    let code = Code::new(grid, monomials).unwrap();
    if rng.random() { code.dual().unwrap() } else { code }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn sets_are_counted_as_defined(sizes in prop::collection::vec(1..=6usize, 1..=4), seed: u64) {
        let (set, members) = random_set(&sizes, &mut StdRng::seed_from_u64(seed));
        let (n, all) = (sizes.iter().product::<usize>(), all_monomials(&sizes));
        prop_assert_eq!(&set.iter().collect_vec(), &members);
        prop_assert_eq!(&all.clone().filter(|i| set.contains(i)).collect_vec(), &members);
        let maximal = members.iter().filter(|a| members.iter().filter(|b| a.divides(b)).count() == 1);
        prop_assert_eq!(set.border(), maximal.cloned().collect_vec());

        let primary = set.parameters(Limits::default())?;
        let distance = members.iter().map(|i| footprint(&sizes, i)).min().unwrap_or(n + 1);
        prop_assert_eq!(primary.dimension(), &members.len().into());
        prop_assert_eq!(primary.designed_distance(), &distance.into());

        let dual = set.dual_parameters(Limits::default())?;
        let distance = all.filter(|i| !set.contains(i)).map(|i| divisors(&i)).min().unwrap_or(n + 1);
        prop_assert_eq!(dual.dimension(), &(n - members.len()).into());
        prop_assert_eq!(dual.designed_distance(), &distance.into());
    }

    #[test]
    fn encoding_evaluates_and_can_be_undone(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let code = random_code(5, rng);
        let (f, message) = (code.field(), code.random_message(rng));
        let word = code.encode(&message)?;
        prop_assert_eq!(&code.message(&word)?, &message);
        if !code.is_dual() {
            let polynomial = code.polynomial(&message)?;
            let values = code.grid().points().map(|point| polynomial.evaluate(&point));
            prop_assert_eq!(word.symbols(), values.collect_vec());
            prop_assert_eq!(code.message_of_polynomial(&polynomial)?, message);
        }
        let noisy = Channel::errors(1).transmit(f, &word, rng)?;
        let (checks, syndrome) = (code.parity_check_matrix()?, code.syndrome(&noisy)?);
        let dot = |row: Vec<u8>| f.dot(&row, noisy.symbols());
        let expected = checks.row_iter().map(|row| dot(row.iter().copied().collect()));
        prop_assert_eq!(&syndrome, &expected.collect_vec());
        prop_assert_eq!(code.contains(&noisy), syndrome.iter().all(|&check| check == 0));
    }

    #[test]
    fn duals_are_orthogonal_and_closures_contain_the_code(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let code = random_code(5, rng);
        let (f, dual, closure) = (code.field(), code.dual()?, code.closure()?);
        let word = code.encode(&code.random_message(rng))?;
        prop_assert_eq!(f.dot(word.symbols(), dual.encode(&dual.random_message(rng))?.symbols()), 0);
        prop_assert_eq!(code.dimension() + dual.dimension(), code.length());

        let g = code.systematic_matrix()?;
        prop_assert_eq!(Matrix::from_fn(g.nrows(), g.ncols(), |i, j| g[(i, j)]).rank(f), g.nrows());
        prop_assert!(g.row_iter().all(|row| code.contains(&Word::new(row.iter().copied().collect()))));

        let pairs = word.symbols().iter().zip(code.column_multipliers());
        let unscaled = pairs.map(|(&symbol, factor)| f.mul(symbol, f.inv(factor).unwrap()));
        prop_assert!(closure.contains(&Word::new(unscaled.collect())));
        prop_assert!(closure.monomials().is_divisor_closed() && !closure.is_dual());
        prop_assert_eq!(closure.designed_distance(), code.designed_distance());
    }

    #[test]
    fn designed_distances_hold(seed: u64) {
        let code = random_code(3, &mut StdRng::seed_from_u64(seed));
        let q = code.field().small_order().unwrap() as u8;
        if f64::from(q).powi(code.dimension() as i32) <= 5000.0 {
            let messages = (0..code.dimension()).map(|_| 0..q).multi_cartesian_product().skip(1);
            let words = messages.map(|message| code.encode(&Message::new(message)).unwrap());
            let weights = words.map(|word| word.symbols().iter().filter(|&&s| s != 0).count());
            let distance = weights.min().unwrap_or(code.length() + 1);
            prop_assert!(distance >= code.designed_distance());
            prop_assert!(distance == code.designed_distance() || !code.parameters().is_exact());
        }
    }
}

#[test]
fn families_have_their_known_parameters() -> Result<(), Error> {
    let grid = |q, sizes: &[usize]| Grid::first(Gf::<u8>::new(q).unwrap(), sizes);
    let codes = [
        Code::weighted(grid(16, &[16, 4])?, &Weights::integers(&[1, 2])?, 14)?,
        Code::optimal_weighted(grid(64, &[8, 64])?, 15)?,
        Code::reed_muller(grid(2, &[2; 5])?, 1)?,
        Code::reed_solomon(Gf::new(7)?, vec![3, 1, 0, 6, 5], 2)?,
        Code::reed_solomon(Gf::new(7)?, vec![3, 1], 0)?,
        Code::massey_costello_justesen(grid(64, &[64, 8])?, 352)?,
        Code::hyperbolic(grid(64, &[64, 8])?, 352)?,
        Code::toric(Gf::new(5)?, 2, [[-1, 0], [3, 4], [0, 0]])?,
        Code::joyner(),
    ];
    assert_eq!(
        codes.iter().map(Code::parameters).join(" "),
        "[64, 48, 8] [512, 24, 392] [32, 6, 16] [5, 2, 4] [2, 0, 3] [512, 41, 352] \
         [512, 41, 352] [16, 2, ≥4] [49, 11, ≥18]"
    );
    assert_eq!(codes[1].parameters().johnson_radius(), 264u16.into());
    Ok(())
}

#[test]
fn optimal_weights_follow_the_three_regions() -> Result<(), Error> {
    for (degree, expected) in [(0, "1,5/2"), (7, "1,5/2"), (8, "1,2"), (9, "1,1"), (12, "1,1")] {
        let weights = MonomialSet::optimal_weights(&[10, 4], &BigInt::from(degree).into())?;
        assert_eq!(weights.to_string(), expected);
    }
    Ok(())
}

#[test]
fn huge_sets_are_counted_or_refused() -> Result<(), Error> {
    let limits = Limits::default();
    let binary = MonomialSet::footprint(&[2; 200], BigUint::from(1u8) << 199)?;
    assert_eq!(binary.parameters(limits)?.dimension(), &201u8.into());
    let long = MonomialSet::total_degree(&[1 << 31], 1 << 30)?.dual_parameters(limits)?;
    assert_eq!(long.designed_distance(), &((1u32 << 30) + 2).into());
    let wide = MonomialSet::total_degree(&[1 << 31; 3], 1 << 30)?;
    assert!(matches!(wide.parameters(limits), Err(Error::Limit(_))));
    Ok(())
}

#[test]
fn codes_work_over_ff_fields() -> Result<(), Error> {
    let code = Code::reed_muller(Grid::first(Ff::<bls12_381::Scalar>::new(), &[5, 3])?, 2)?;
    let message = code.random_message(&mut StdRng::seed_from_u64(1));
    assert_eq!(code.message(&code.encode(&message)?)?, message);

    let code = Code::reed_muller(Grid::first(FixedField::<9>, &[5, 3])?, 2)?;
    let product = code.generator_matrix()? * code.parity_check_matrix()?.transpose();
    assert_eq!(product, nalgebra::DMatrix::zeros(6, 9));
    Ok(())
}

#[test]
fn channels_do_the_damage_that_they_state() -> Result<(), Error> {
    let (f, sent) = (Gf::<u8>::new(2)?, Word::new(vec![0; 1000]).with_erasures([999])?);
    let rng = &mut StdRng::seed_from_u64(1);
    let burst = Channel::burst(600).with_erasures(399).transmit(&f, &sent, rng)?;
    let hit = burst.iter().positions(|symbol| symbol == Some(1)).collect_vec();
    assert_eq!((hit.len(), hit[599] - hit[0], burst.erasures().len()), (600, 599, 400));
    let noisy = Channel::symmetric(0.25)?.transmit(&f, &sent, rng)?;
    assert!((200..300).contains(&noisy.distance(&sent)));
    let refused = Channel::errors(1000).transmit(&f, &sent, rng);
    assert_eq!(refused, Err(Error::ChannelPastWord { errors: 1000, erasures: 0, length: 999 }));
    assert!(Channel::symmetric(f64::NAN).is_err());
    Ok(())
}

#[test]
fn bad_input_is_named() -> Result<(), Error> {
    let code = Code::reed_solomon(Gf::<u8>::new(7)?, vec![0, 1, 2], 1)?;
    let outside = MonomialSet::listed(&[3, 2], [[1, 2]]).unwrap_err();
    assert_eq!(outside, Error::ExponentOutside { exponent: 2, variable: 1, size: 2 });
    let empty = code.encode(&Message::new(vec![]));
    assert_eq!(empty, Err(Error::MessageLength { expected: 1, found: 0 }));
    assert_eq!(code.message(&Word::new(vec![1])), Err(Error::WordLength { expected: 3, found: 1 }));
    let foreign = code.message(&Word::new(vec![1, 9, 1])).unwrap_err();
    assert_eq!(foreign.to_string(), "the symbol 9 at index 1 is not an element of GF(7)");
    let erased = Word::new(vec![1, 9, 1]).with_erasures([1])?;
    assert_eq!(erased, Word::from_iter([Some(1), None, Some(1)]));
    assert_eq!(code.message(&erased), Err(Error::Erased { position: 1 }));
    assert_eq!(code.message(&Word::new(vec![1, 2, 1])), Err(Error::NotACodeword));
    Ok(())
}
