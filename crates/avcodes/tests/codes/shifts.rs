//! The division of the monomials against a trial of every divisor, and the reduction that follows.

use avcodes::{AxisKind, Code, Error, Field, Gf, Grid, Limits, Monomial, MonomialSet, Word};
use itertools::Itertools;
use proptest::prelude::*;
use rand::SeedableRng;
use rand::rngs::StdRng;

use crate::support::{ByteCode, all_monomials, config, random_code};

fn kinds(code: &ByteCode) -> Vec<AxisKind> {
    let kind = |variable| AxisKind::of(code.field(), code.grid().axis(variable).points());
    (0..code.grid().variables()).map(kind).collect()
}

/// The best distance over all divisors without zeros, and whether one leaves a closed set.
fn best_by_trial(code: &ByteCode) -> (usize, bool) {
    let (sizes, kinds) = (code.grid().sizes(), kinds(code));
    let quotient = |member: &Monomial, divisor: &Monomial| -> Option<Monomial> {
        let exponent = |v: usize| {
            let (i, t) = (member.exponents()[v], divisor.exponents()[v]);
            match kinds[v] {
                AxisKind::Coset => Some((i + sizes[v] as u32 - t) % sizes[v] as u32),
                _ => i.checked_sub(t),
            }
        };
        (0..sizes.len()).map(exponent).collect()
    };
    let has_no_zero = |divisor: &Monomial| {
        divisor
            .exponents()
            .iter()
            .zip(&kinds)
            .all(|(&t, &kind)| t == 0 || kind != AxisKind::WithZero)
    };
    let members = code.monomials().iter().collect_vec();
    let mut best = (0, false);
    for divisor in all_monomials(sizes).filter(has_no_zero) {
        let quotients =
            members.iter().filter_map(|member| quotient(member, &divisor)).collect_vec();
        let is_whole = quotients.len() == members.len();
        let set = MonomialSet::listed(sizes, quotients).unwrap();
        let parameters = match (code.is_dual(), is_whole) {
            (true, _) => set.dual_parameters(Limits::default()).unwrap(),
            (false, true) => set.parameters(Limits::default()).unwrap(),
            (false, false) => continue,
        };
        let distance = parameters.designed_distance().try_into().unwrap();
        best = best.max((distance, is_whole && set.is_divisor_closed()));
    }
    best
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, ..config() })]

    #[test]
    fn the_best_divisor_is_found(seed: u64) {
        let code = random_code(6, &mut StdRng::seed_from_u64(seed));
        prop_assert_eq!((code.designed_distance(), code.parameters().is_exact()), best_by_trial(&code));

        let (set, limits) = (code.monomials(), Limits::default());
        let described = if code.is_dual() {
            set.dual_parameters_on(&kinds(&code), limits)?
        } else {
            set.parameters_on(&kinds(&code), limits)?
        };
        prop_assert_eq!(&described, code.parameters());
    }

    #[test]
    fn reductions_hold_the_code_and_keep_its_distance(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let code = random_code(5, rng);
        let reduction = code.reduction()?;
        let reduced = reduction.code();
        prop_assert!(reduced.monomials().is_divisor_closed());
        prop_assert!(!reduced.is_dual() && !reduced.reduction()?.is_scaled());
        prop_assert_eq!(reduced.designed_distance(), code.designed_distance());
        prop_assert_eq!(reduction.is_exact(), code.parameters().is_exact());

        let word = code.encode(&code.random_message(rng))?;
        let mut image = reduction.reduce(&word).into_owned();
        let polynomial = reduced.polynomial(&reduced.message(&image)?)?;
        prop_assert!(polynomial.terms().all(|(monomial, _)| reduction.support().contains(monomial)));
        reduction.restore(image.symbols_mut());
        prop_assert_eq!(image, word);
    }
}

#[test]
fn shifted_reed_solomon_codes_keep_their_distance() -> Result<(), Error> {
    let around_zero = Code::toric(Gf::<u8>::new(256)?, 1, (-3..=3).map(|i| [i]))?;
    assert_eq!(around_zero.parameters().to_string(), "[255, 7, 249]");
    assert_eq!(around_zero.dual()?.parameters().to_string(), "[255, 248, 8]");
    assert_eq!(around_zero.closure()?.parameters().to_string(), "[255, 255, 1]");

    // These points are no coset, and the check 0 is of no use beside the six in a row.
    let grid = Grid::new(Gf::<u8>::new(32)?, vec![(1..=15).collect()])?;
    let checks = MonomialSet::listed(&[15], [0, 2, 3, 4, 5, 6, 7].map(|i| [i]))?;
    assert_eq!(Code::new(grid, checks)?.dual()?.parameters().to_string(), "[15, 8, ≥7]");
    Ok(())
}

#[test]
fn huge_grids_are_shifted_without_being_built() -> Result<(), Error> {
    let limits = Limits::default();
    let size = u32::MAX as usize;
    let run = (-20_000..20_000).filter(|&i| i != 10_000).map(|i| [i]);
    let set = MonomialSet::toric(size, 1, run)?;
    let primary = set.parameters_on(&[AxisKind::Coset], limits)?;
    assert_eq!(primary.designed_distance(), &(size - 39_999).into());
    let dual = set.dual_parameters_on(&[AxisKind::Coset], limits)?;
    assert_eq!(dual.designed_distance(), &30_001u32.into());

    let set = MonomialSet::toric(6, 300, [[-1; 300], [0; 300]])?;
    let wide = set.parameters_on(&[AxisKind::Coset; 300], limits)?;
    assert_eq!(wide.designed_distance(), &avcodes::BigUint::from(5u8).pow(300));
    let refused = set.parameters_on(&[AxisKind::Coset], limits);
    assert_eq!(refused, Err(Error::AxisCount { expected: 300, found: 1 }));
    Ok(())
}

#[test]
fn reducing_keeps_erasures_whatever_stands_there() -> Result<(), Error> {
    let code = Code::reed_solomon(Gf::<u8>::new(7)?, vec![0, 1, 2], 1)?;
    let reduction = code.with_multipliers(vec![2, 3, 4])?.reduction()?;
    let word = Word::new(vec![2, 200, 4]).with_erasures([1])?;
    assert_eq!(*reduction.reduce(&word), Word::from_iter([Some(1), None, Some(1)]));
    Ok(())
}

#[test]
fn a_coset_is_known_in_every_order_of_its_points() {
    let field = Gf::<u8>::new(7).unwrap();
    for points in (1..=6).flat_map(|size| (1..7).permutations(size)) {
        let is_coset = points.iter().map(|&x| field.pow(x, points.len() as u64)).all_equal();
        let expected = if is_coset { AxisKind::Coset } else { AxisKind::WithoutZero };
        assert_eq!(AxisKind::of(&field, &points), expected, "{points:?}");
    }
}
