//! Codes against their definitions, on random small grids and monomial sets.

use avcodes::distance::{Options, minimum_distance};
use avcodes::{Channel, Code, Error, Field, Gf, Grid, Limits, Message, MonomialSet, Weights, Word};
use gf::{Ff, FixedField};
use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use proptest::prelude::*;
use rand::SeedableRng;
use rand::rngs::StdRng;

use crate::support::{
    all_monomials, config, divisors, footprint, product, random_code, random_set, random_units,
    true_distance,
};

proptest! {
    #![proptest_config(config())]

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
            prop_assert_eq!(word.symbols(), product(f, &values.collect_vec(), &code.column_multipliers()));
            prop_assert_eq!(code.message_of_polynomial(&polynomial)?, message);
        }
        let noisy = Channel::errors(1).transmit(f, &word, rng)?;
        let (checks, syndrome) = (code.parity_checks()?, code.syndrome(&noisy)?);
        let expected = (0..checks.rows()).map(|i| f.dot(checks.row(i), noisy.symbols()));
        prop_assert_eq!(&syndrome, &expected.collect_vec());
        prop_assert_eq!(code.contains(&noisy), syndrome.iter().all(|&check| check == 0));
    }

    #[test]
    fn duals_are_orthogonal(seed: u64) {
        let code = random_code(5, &mut StdRng::seed_from_u64(seed));
        let (generator, checks) = (code.generator()?, code.parity_checks()?);
        prop_assert!((&generator * &checks.transposed()).is_zero());
        prop_assert_eq!(generator.rank(), code.dimension());
        prop_assert_eq!(checks.rank(), code.length() - code.dimension());
        prop_assert_eq!(code.dual()?.dual()?.generator()?, generator);
    }

    #[test]
    fn nalgebra_gets_the_same_entries(seed: u64) {
        let code = random_code(4, &mut StdRng::seed_from_u64(seed));
        for (ours, theirs) in [
            (code.generator()?, code.generator_matrix()?),
            (code.parity_checks()?, code.parity_check_matrix()?),
            (code.systematic_generator()?, code.systematic_matrix()?),
        ] {
            prop_assert_eq!(nalgebra::DMatrix::from_fn(ours.rows(), ours.cols(), |i, j| ours[(i, j)]), theirs);
        }
    }

    #[test]
    fn multipliers_scale_each_position(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let code = random_code(5, rng);
        let multipliers = random_units(&code, rng);
        let scaled = code.with_multipliers(multipliers.clone())?;
        let message = code.random_message(rng);
        let expected = product(code.field(), code.encode(&message)?.symbols(), &multipliers);
        prop_assert_eq!(scaled.encode_many(&[message])?, [Word::new(expected)]);
        prop_assert_eq!(scaled.parameters(), code.parameters());
    }

    #[test]
    fn closures_contain_the_code(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let code = random_code(5, rng);
        let (f, closure) = (code.field(), code.closure()?);
        let word = code.encode(&code.random_message(rng))?;
        let inverses = code.column_multipliers().iter().map(|&v| f.inv(v).unwrap()).collect_vec();
        prop_assert!(closure.contains(&Word::new(product(f, word.symbols(), &inverses))));
        prop_assert!(closure.monomials().is_divisor_closed() && !closure.is_dual());

        let (set, limits) = (code.monomials(), Limits::default());
        let unshifted = if code.is_dual() { set.dual_parameters(limits)? } else { set.parameters(limits)? };
        prop_assert_eq!(closure.parameters().designed_distance(), unshifted.designed_distance());
    }

    #[test]
    fn designed_distances_hold(seed: u64) {
        let code = random_code(4, &mut StdRng::seed_from_u64(seed));
        if let Some(distance) = true_distance(&code) {
            prop_assert!(distance >= code.designed_distance());
            prop_assert!(distance == code.designed_distance() || !code.parameters().is_exact());
        }
    }

    /// Johnson's bound holds at the radius E if d > 2E − E²/θn, where θ = 1 − 1/q.
    #[test]
    fn the_johnson_radius_of_an_alphabet_is_the_last_that_meets_the_bound(seed: u64) {
        let code = random_code(5, &mut StdRng::seed_from_u64(seed));
        let q = code.field().small_order().unwrap() as usize;
        let (room, d) = ((q - 1) * code.length(), code.designed_distance());
        let holds = |&e: &usize| q * e < room && d * room + q * e * e > 2 * e * room;
        let last = BigUint::from((0..).take_while(holds).last().unwrap());
        let parameters = code.parameters();
        prop_assert!(last >= parameters.johnson_radius() || q * d > room);
        prop_assert_eq!(parameters.q_ary_johnson_radius(&q.into()), last.max(parameters.johnson_radius()));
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
         [512, 41, 352] [16, 2, 12] [49, 11, ≥18]"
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
fn distances_are_found_over_ff_fields() {
    let field = Ff::<bls12_381::Scalar>::new();
    let points = [1, 2, 3, 4, 5, 6].map(|a| field.integer(a));
    let signed = points.iter().flat_map(|&a| [a, field.neg(a)]).collect();
    let grid = Grid::new(field, vec![signed]).unwrap();
    // An odd polynomial has its zeros in pairs ±a, and the dual has a word on each such pair.
    let code = Code::new(grid, MonomialSet::listed(&[12], [[1], [3], [5]]).unwrap()).unwrap();
    assert_eq!(minimum_distance(&code, &Options::default()).unwrap().value(), Some(8));
    assert_eq!(
        minimum_distance(&code.dual().unwrap(), &Options::default()).unwrap().value(),
        Some(2)
    );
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
    let gappy = Word::new(vec![0; 6]).with_erasures([0, 2, 3])?;
    let all_hit = Word::from_iter([None, Some(1), None, None, Some(1), Some(1)]);
    assert_eq!(Channel::errors(3).transmit(&f, &gappy, rng)?, all_hit);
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
    let scaled = |multipliers| code.with_multipliers(multipliers).unwrap_err();
    assert_eq!(scaled(vec![1, 2]), Error::MultiplierCount { expected: 3, found: 2 });
    assert_eq!(scaled(vec![1, 0, 2]), Error::ZeroMultiplier { position: 1 });
    assert!(matches!(scaled(vec![1, 2, 7]), Error::Symbol { index: 2, .. }));
    Ok(())
}
