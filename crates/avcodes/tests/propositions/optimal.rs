//! The optimal weights, the parameters in the three regions, and the estimate of the radius.

use avcodes::formulas::{Hypothesis, Optimal, Region};
use avcodes::{Error, Limits, MonomialSet};
use itertools::{Itertools, iproduct};
use num_rational::BigRational;

use crate::{Counted, count, grids, rational};

fn codes(longest: usize) -> impl Iterator<Item = Counted> {
    (1..=longest).flat_map(grids).flat_map(Counted::family)
}

#[test]
fn optimal_weights_balance_the_ends_of_the_line() -> Result<(), Error> {
    for sizes in (1..=60).flat_map(grids) {
        let [s1, s2, one] = &[sizes[0], sizes[1], 1].map(rational);
        for u in (0..=3 * (sizes[0] + sizes[1] - 2)).map(|thirds| rational(thirds) / rational(3)) {
            let weights = MonomialSet::optimal_weights(&sizes, &u)?;
            let [w1, w2] = weights.as_slice() else { panic!("two weights") };
            let footprint = |i1: BigRational| (s2 - (&u - w1 * &i1) / w2) * (s1 - i1);
            let least = ((&u - w2 * (s2 - one)) / w1).max(rational(0));
            assert_eq!(footprint(least), footprint((&u / w1).min(s1 - one)), "{sizes:?}, {u}");
        }
    }
    Ok(())
}

/// The weights balance a line, and the lattice points under another line may be more.
#[test]
fn another_weight_can_do_better_only_where_no_dimension_formula_holds() {
    let better = iproduct!(codes(48), 1..=120).filter_map(|(code, twelfths)| {
        let (k, d) = count(&[code.s1, code.s2], &[12, twelfths], 12 * code.u);
        (k > code.k && d >= code.d).then_some((code, k))
    });
    let better = better.collect_vec();
    assert!(better.iter().all(|(code, _)| code.formulas().parameters().is_err()));
    let (code, k) = better[0];
    assert_eq!((code.name(), code.k, code.d, k), ([7, 3, 3], 5, 12, 6));
}

#[test]
fn parameters_follow_their_formulas_in_each_region() -> Result<(), Error> {
    for code @ Counted { s1, s2, u, k, d } in codes(120) {
        let optimal = Optimal::new([s2, s1], u as u64)?;
        let ends = [u * s2 > s1 * s2 - s1, u > s1 - 1].into_iter().filter(|&past| past).count();
        assert_eq!(optimal.region(), [Region::I, Region::II, Region::III][ends]);
        assert_eq!(optimal.distance(), d as u64);
        let counted = optimal.monomials().parameters(Limits::default())?;
        assert_eq!((counted.dimension(), counted.designed_distance()), (&k.into(), &d.into()));
        if ends > 0 || (s1 % s2 == 0 && u * s2 % s1 == 0) {
            assert_eq!(optimal.parameters()?, counted, "{code:?}");
        } else {
            let refusal = optimal.parameters();
            assert!(matches!(refusal, Err(Error::Hypothesis(Hypothesis::Divisible { .. }))));
        }
    }
    Ok(())
}

#[test]
fn the_largest_grids_do_not_overflow() -> Result<(), Error> {
    let s = u32::MAX as usize;
    for (s2, u) in iproduct!([s, s - 1, s / 3], [0, s - 3, s - 2, s - 1, s, s + s / 4]) {
        let code = Optimal::new([s, s2], u as u64)?;
        if let Ok(parameters) = code.parameters() {
            assert!(parameters.dimension() + code.distance() <= parameters.length() + 1u8);
        }
        assert_eq!(code.reed_muller_dimension().is_ok(), s2 == s);
    }
    let triangle = Optimal::new([s, s], s as u64 - 1)?;
    assert_eq!(triangle.parameters()?.dimension(), &(s as u128 * (s as u128 + 1) / 2).into());
    assert_eq!(triangle.radius_estimate(1)?, None);
    Ok(())
}

/// Whether Algorithm 1 with the Schwartz-Zippel bound has more unknowns than constraints.
fn reaches(Counted { s1, s2, u, .. }: Counted, r: usize, radius: usize) -> bool {
    let n = s1 * s2;
    let spare = (0..).map_while(|power| (r * (n - radius) - 1).checked_sub(power * u * s2));
    let unknowns: usize = spare.map(|spare| count(&[r * s1, r * s2], &[s2, s1], spare).0).sum();
    unknowns > n * r * (r + 1) * (r + 2) / 6
}

#[test]
fn the_radius_estimate_is_reached() -> Result<(), Error> {
    let covered =
        |c: &Counted| c.u > 0 && c.s1.is_multiple_of(c.s2) && c.formulas().region() == Region::I;
    for code in codes(128).filter(covered) {
        let optimal = code.formulas();
        for r in [1, 2, 3, 4, 9, 20] {
            let estimate = optimal.radius_estimate(r as u32)?;
            assert!(estimate.is_none_or(|radius| reaches(code, r, radius as usize)), "{code:?}");
            assert!(estimate <= optimal.radius_limit()?);
        }
        assert_eq!(optimal.radius_estimate(u32::MAX)?, optimal.radius_limit()?);
        assert_eq!(optimal.radius_estimate(0)?, None);
    }
    Ok(())
}

/// The proposition says "at least" n·(1 − ∛(u/s1)), but that is a limit which may be missed.
#[test]
fn the_radius_limit_itself_need_not_be_reached() -> Result<(), Error> {
    let code = Counted::family([8, 2])[1];
    assert_eq!(code.formulas().radius_limit()?, Some(7));
    assert_eq!((1..=100).filter(|&r| reaches(code, r, 8)).collect_vec(), [0; 0]);
    assert!(reaches(code, 20, 7));
    Ok(())
}

#[test]
fn unmet_hypotheses_are_named() -> Result<(), Error> {
    let code = Optimal::new;
    let refusals = [
        (code([8, 0], 1).err(), "are no grid"),
        (code([8, 4], 11).err(), "the degree 11 is past 10"),
        (code([8, 3], 2)?.parameters().err(), "needs 3 to divide 8"),
        (code([8, 4], 3)?.parameters().err(), "needs 2 to divide 3"),
        (code([8, 3], 2)?.radius_limit().err(), "needs 3 to divide 8"),
        (code([8, 4], 7)?.radius_estimate(2).err(), "7 is in region II"),
        (code([8, 4], 2)?.reed_muller_dimension().err(), "32 is no square"),
        (code([8, 4], 2)?.gain(&code([16, 3], 8)?).err(), "not a narrower one"),
        (code([16, 2], 8)?.gain(&code([8, 4], 6)?).err(), "not a narrower one"),
        (code([4, 4], 2)?.gain(&code([8, 2], 4)?).err(), "needs s1 ≥ 2·s2"),
        (code([8, 4], 6)?.gain(&code([16, 2], 8)?).err(), "16, which is more than 8"),
    ];
    for (refusal, cause) in refusals {
        let message = refusal.expect(cause).to_string();
        assert!(message.contains(cause), "{message}");
    }
    Ok(())
}
