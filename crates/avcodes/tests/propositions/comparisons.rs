//! The comparisons with Reed-Muller codes and between aspect ratios.

use avcodes::Error;
use itertools::Itertools;
use num_rational::BigRational;

use crate::{Counted, grids, rational};

/// An optimal code on an oblong grid of square length, beside the Reed-Muller codes.
struct Rivals {
    code: Counted,
    side: usize,
    /// The largest Reed-Muller code whose distance is no smaller.
    rival: Counted,
    /// The formula's bound on its dimension.
    bound: BigRational,
}

fn rivals() -> Vec<Rivals> {
    let mut all = Vec::new();
    for side in 2..=30 {
        let square = Counted::family([side, side]);
        for code in grids(side * side).skip(1).flat_map(Counted::family) {
            let rival = *square.iter().rfind(|rival| rival.d >= code.d).expect("the constants");
            let bound = code.formulas().reed_muller_dimension().expect("a square length");
            all.push(Rivals { code, side, rival, bound });
        }
    }
    all
}

/// Region II with both its ends.
fn in_second_region(&Counted { s1, s2, u, .. }: &Counted) -> bool {
    u < s1 && (s1 - u) * s2 <= s1
}

#[test]
fn reed_muller_codes_obey_their_bound() {
    for Rivals { code, side, rival, bound } in rivals() {
        assert!(rational(rival.k) <= bound, "{code:?}");
        assert_eq!(rational(rival.k) == bound, rival.d == code.d, "{code:?}");
        if code.formulas().parameters().is_ok() && (code.s1 >= 4 * code.s2 || code.d <= side) {
            assert!(rational(code.k) >= bound, "{code:?}");
        }
    }
}

#[test]
fn region_one_wins_from_a_ratio_above_four_and_ties_at_four() {
    let mut ties = Vec::new();
    for Rivals { code: code @ Counted { s1, s2, u, k, .. }, bound, .. } in rivals() {
        if u > 0 && u * s2 + s1 <= s1 * s2 && s1 % s2 == 0 && u * s2 % s1 == 0 {
            assert_eq!(rational(k).cmp(&bound), s1.cmp(&(4 * s2)), "{code:?}");
            ties.extend((s1 == 4 * s2).then_some((code.name(), k, code.d)));
        }
    }
    assert_eq!(ties[0], ([8, 2, 4], 6, 8));
}

#[test]
fn region_two_has_three_exceptions() {
    let second = rivals().into_iter().filter(|x| in_second_region(&x.code));
    let (high, low): (Vec<_>, Vec<_>) = second.partition(|x| x.code.d <= x.side);
    let wins = |x: &Rivals| rational(x.code.k) > x.bound;

    // "Less than" is a tie at u = s1 − 1, and at distance 2 on a line.
    assert!(high.iter().all(|x| wins(x) == (x.code.u < x.code.s1 - 1 && x.code.d > 2)));
    let tie = high.iter().find(|x| !wins(x) && x.code.s2 > 1);
    assert_eq!(tie.map(|x| (x.code.name(), x.code.k, x.rival.k)), Some(([8, 2, 7], 15, 15)));

    // "Smaller for s1 > 4·s2" is a tie for the constants on a line.
    let mut narrow = low.iter().filter(|x| x.code.s1 > 4 * x.code.s2);
    assert!(narrow.clone().all(|x| wins(x) == (x.code.u > 0)));
    assert_eq!(narrow.find(|x| !wins(x)).map(|x| x.code.name()), Some([9, 1, 0]));

    // "Equal if s1 = 4·s2" holds at u = s1 − 4 alone; at s1 − 3 the weighted code wins.
    let mut four = low.iter().filter(|x| x.code.s1 == 4 * x.code.s2);
    assert!(four.clone().all(|x| wins(x) == (x.code.u == x.code.s1 - 3)));
    let win = four.find(|x| wins(x) && x.code.s2 > 1).expect("an exception");
    assert_eq!((win.code.name(), win.code.k), ([8, 2, 5], 9));
    assert_eq!(win.bound, rational(63) / rational(8));
}

#[test]
fn region_three_equals_a_reed_muller_code() {
    for Rivals { code, rival, .. } in rivals().into_iter().filter(|x| x.code.u + 1 >= x.code.s1) {
        assert_eq!((code.k, code.d), (rival.k, rival.d), "{code:?}");
    }
}

/// The summary "always outperform provided s1 ≥ 4·s2" leaves out that s2 must divide s1.
#[test]
fn a_ratio_of_four_is_not_enough_without_divisibility() {
    let losses =
        rivals().into_iter().filter(|x| x.code.s1 >= 4 * x.code.s2 && x.code.k < x.rival.k);
    let losses = losses.collect_vec();
    assert!(losses.iter().all(|x| x.code.s1 % x.code.s2 != 0));
    let Rivals { code, rival, .. } = losses[0];
    assert_eq!((code.name(), code.k, code.d), ([49, 9, 21], 54, 252));
    assert_eq!((rival.name(), rival.k, rival.d), ([21, 21, 9], 55, 252));
}

/// Each optimal code on an oblong grid that is `wanted`, with the codes of no larger distance on
/// each narrower grid, by ascending degree.
fn with_narrower(
    longest: usize,
    wanted: impl Fn(&Counted) -> bool,
    mut visit: impl FnMut(&Counted, &[Counted]),
) {
    for length in 1..=longest {
        let oblong = grids(length).filter(|[s1, s2]| s1 > s2);
        for [wide, narrow] in oblong.map(Counted::family).collect_vec().iter().array_combinations()
        {
            for code in wide.iter().filter(|code| wanted(code)) {
                visit(code, &narrow[narrow.partition_point(|other| other.d > code.d)..]);
            }
        }
    }
}

#[test]
fn narrower_grids_are_no_worse_in_regions_two_and_three() {
    let wanted = |c: &Counted| (in_second_region(c) && c.s1 >= 2 * c.s2) || c.u + 1 >= c.s1;
    with_narrower(400, wanted, |code, others| {
        assert!(others.iter().all(|other| other.k >= code.k), "{code:?}");
    });
}

/// The proof takes the dimension formula of region I for the narrower grid, which needs s2′ | s1′.
#[test]
fn narrower_grids_can_be_worse_in_region_one() {
    let whole = |c: &Counted| (c.u * c.s2).is_multiple_of(c.s1);
    let wanted = |c: &Counted| c.s1 >= 2 * c.s2 && (c.u * c.s2 + c.s1 <= c.s1 * c.s2) && whole(c);
    let mut losses = Vec::new();
    with_narrower(1000, wanted, |code, others| {
        let worse = others.iter().filter(|other| other.k < code.k && whole(other));
        losses.extend(worse.map(|other| (*code, *other)));
    });
    assert!(losses.iter().all(|(_, other)| other.s1 % other.s2 != 0));
    let (code, other) = losses[0];
    assert_eq!((code.name(), code.k, code.d), ([40, 20, 20], 121, 400));
    assert_eq!((other.name(), other.k, other.d), ([50, 16, 25], 118, 400));
}

#[test]
fn the_gain_is_counted_and_never_negative() {
    let mut accepted = 0;
    with_narrower(
        400,
        |_| true,
        |code, others| {
            let formulas = code.formulas();
            let gain = |other: &Counted| formulas.gain(&other.formulas());
            for other in others.iter().take(2) {
                match gain(other) {
                    Ok(gain) => {
                        assert_eq!(Some(gain), other.k.checked_sub(code.k).map(Into::into));
                        accepted += 1;
                    }
                    Err(refusal) => assert!(matches!(refusal, Error::Hypothesis(_))),
                }
            }
        },
    );
    assert!(accepted > 10_000);
}
