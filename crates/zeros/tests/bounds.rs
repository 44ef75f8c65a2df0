//! The bounds against their definitions, against each other and against real polynomials.

use gf::{Field, Gf, Limits};
use itertools::{Itertools, iproduct};
use num_bigint::{BigInt, BigUint};
use poly::{Grid, Monomial, Order, Polynomial};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use zeros::{Bound, Error, Zeros};

const BOUNDS: [Bound; 3] = [Bound::Recursive, Bound::Closed, Bound::SchwartzZippel];

/// D as defined, by trying every way to give the layers multiplicities.
fn literal(i: &[u32], r: usize, sizes: &[usize]) -> usize {
    let m = sizes.len() - 1;
    if r == 0 {
        return sizes.iter().product();
    }
    if m == 0 {
        return sizes[0].min(i[0] as usize / r);
    }
    let below = (0..=r).map(|d| literal(&i[..m], r - d, &sizes[..m])).collect_vec();
    let choices = (0..=r).combinations_with_replacement(sizes[m]);
    let allowed = choices.filter(|layers| layers.iter().sum::<usize>() <= i[m] as usize);
    allowed.map(|layers| layers.iter().map(|&d| below[d]).sum()).max().unwrap()
}

/// A product of lines, mostly parallel to the axes and through the grid, so that zeros are many.
fn many_zeros(field: &Gf<u8>, sizes: &[usize], rng: &mut StdRng) -> Polynomial<Gf<u8>> {
    let m = sizes.len();
    let variable = |v: usize| (0..m).map(|j| u32::from(j == v)).collect::<Monomial>();
    let one = Polynomial::new(field, m, [(Monomial::one(m), 1)]).unwrap();
    (0..rng.random_range(0..12)).fold(one, |product, _| {
        let (v, other) = (rng.random_range(0..m), rng.random_range(0..m));
        let root = rng.random_range(0..sizes[v]) as u8;
        let slope = if other != v && rng.random_bool(0.4) { field.neg(1) } else { 0 };
        let terms =
            [(variable(v), 1), (variable(other), slope), (Monomial::one(m), field.neg(root))];
        &product * &Polynomial::new(field, m, terms).unwrap()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn recursive_bound_follows_its_definition(
        axes in prop::collection::vec((1..=7usize, 0..16u32), 1..=3),
        r in 1..=5u32,
    ) {
        let (sizes, exponents): (Vec<_>, Vec<_>) = axes.into_iter().unzip();
        let (zeros, leading) = (Zeros::new(&sizes, r)?, Monomial::new(&exponents));
        let expected = literal(&exponents, r as usize, &sizes);
        prop_assert_eq!(zeros.at_most(Bound::Recursive, &leading)?, expected.into());
        prop_assert_eq!(zeros.table(Bound::Recursive)?.get(&leading), expected);
        prop_assert_eq!(zeros.in_delta(&leading), expected < sizes.iter().product());
    }

    #[test]
    fn real_polynomials_obey_every_bound(
        q in prop::sample::select(vec![4, 5, 7]),
        sizes in prop::collection::vec(1..=4usize, 1..=3),
        r in 1..=3u32,
        seed: u64,
    ) {
        let field = Gf::<u8>::new(q)?;
        let polynomial = many_zeros(&field, &sizes, &mut StdRng::seed_from_u64(seed));
        let count = |sizes: &[usize], r: u32| {
            let grid = Grid::first(field.clone(), sizes).unwrap();
            grid.points().filter(|p| polynomial.multiplicity(p).unwrap() >= r.into()).count()
        };
        let leading = polynomial.leading_monomial(&Order::lex()).unwrap();
        for bound in BOUNDS.into_iter().filter(|&b| b != Bound::Closed || sizes.len() == 2) {
            prop_assert!(Zeros::new(&sizes, r)?.at_most(bound, leading)? >= count(&sizes, r).into());
        }
        let graded = polynomial.leading_monomial(&Order::graded()).unwrap();
        prop_assert!(zeros::footprint(graded, &sizes)? >= count(&sizes, 1).into());

        let (u, q, m) = (graded.degree(), q as usize, sizes.len());
        let found = BigInt::from(count(&vec![q; m], r)).into();
        prop_assert!(zeros::schwartz_zippel(u, r, q, m as u8)? >= found);
        prop_assert!(zeros::pellikaan_wu(u, r, q, m as u8)? >= found);
    }
}

#[test]
fn closed_formulas_lie_between_the_other_bounds() -> Result<(), Error> {
    for (s1, s2, r) in iproduct!(1..=7, 1..=7, 1..=5) {
        let zeros = Zeros::new(&[s1, s2], r)?;
        let tables: Vec<_> = BOUNDS.iter().map(|&bound| zeros.table(bound)).try_collect()?;
        for leading in zeros.delta() {
            let values = tables.iter().map(|table| table.get(&leading)).collect_vec();
            assert!(values.is_sorted(), "{leading} on {s1}×{s2} with r = {r}: {values:?}");
            if leading.exponents()[0] as usize >= s1 * (r as usize - 1) {
                assert_eq!(values[0], values[1], "C.4 is exact");
            }
            for (&bound, value) in BOUNDS.iter().zip(values) {
                assert_eq!(zeros.at_most(bound, &leading)?, value.into());
            }
        }
        assert_eq!(zeros.delta().count(), s1 * s2 * (r * (r + 1) / 2) as usize);
    }
    Ok(())
}

#[test]
fn simple_zeros_have_the_footprint_bound() -> Result<(), Error> {
    let zeros = Zeros::new(&[4, 3, 5], 1)?;
    for leading in zeros.delta() {
        let expected = zeros::footprint(&leading, zeros.sizes())?;
        assert_eq!(zeros.at_most(Bound::Recursive, &leading)?, expected);
    }
    Ok(())
}

#[test]
fn schwartz_zippel_is_at_most_pellikaan_wu() -> Result<(), Error> {
    for (q, m, r) in iproduct!([2, 3, 8], 1..=4, 1..=5) {
        for u in 0..=u64::from(r) * q as u64 {
            assert!(zeros::schwartz_zippel(u, r, q, m)? <= zeros::pellikaan_wu(u, r, q, m)?);
        }
    }
    Ok(())
}

#[test]
fn large_questions_have_exact_answers() -> Result<(), Error> {
    let zeros = Zeros::new(&[16, 256], 20)?;
    let leading = [100, 2000].into();
    let entry = zeros.table(Bound::Recursive)?.get(&leading);
    assert_eq!(zeros.at_most(Bound::Recursive, &leading)?, entry.into());

    // X4^(3·2^20) leads a cube that vanishes on 2^20 layers.
    let zeros = Zeros::new(&[1 << 30; 4], 3)?;
    let bound = zeros.at_most(Bound::Recursive, &[0, 0, 0, 3 << 20].into())?;
    assert_eq!(bound, BigUint::from(1u8) << 110);
    Ok(())
}

#[test]
fn bad_questions_are_named() -> Result<(), Error> {
    assert!(matches!(Zeros::new(&[3, 0], 1), Err(Error::Sizes { .. })));
    assert_eq!(Zeros::new(&[3], 0), Err(Error::ZeroMultiplicity));
    let cube = Zeros::new(&[3, 3, 3], 2)?;
    assert_eq!(cube.table(Bound::Closed), Err(Error::NoClosedFormula { variables: 3 }));
    let short = cube.at_most(Bound::Recursive, &[1].into());
    assert_eq!(short, Err(Error::Variables { expected: 3, found: 1 }));
    let tight = cube.with_limits(Limits::default().with_memory(100.0));
    assert!(matches!(tight.table(Bound::SchwartzZippel), Err(Error::Limit(_))));
    let deep = Zeros::new(&[9, 9], u32::MAX)?.at_most(Bound::Recursive, &[1, 1].into());
    assert!(matches!(deep, Err(Error::Limit(_))));
    Ok(())
}
