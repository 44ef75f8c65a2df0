//! The distance formulas, and the parameters of the related families.

use avcodes::formulas::{self, Hypothesis};
use avcodes::{Error, Limits, MonomialSet, Weights};
use itertools::{Itertools, iproduct};
use num_rational::BigRational;

use crate::{count, rational};

fn weights_of(whole: &[usize]) -> Weights {
    Weights::new(whole.iter().map(|&weight| rational(weight))).expect("positive weights")
}

fn top_degree(sizes: &[usize], weights: &[usize]) -> usize {
    sizes.iter().zip(weights).map(|(s, w)| (s - 1) * w).sum()
}

fn tuples(length: usize, largest: usize) -> impl Iterator<Item = Vec<usize>> + Clone {
    (0..length).map(move |_| 1..=largest).multi_cartesian_product()
}

/// The paper's eight cases as it states them: the case, its bound, and whether it claims equality.
fn stated(s1: usize, s2: usize, w1: usize, w2: usize, u: usize) -> (usize, BigRational, bool) {
    let case = if w1 * s1 <= w2 * s2 {
        1 + usize::from(u > (s1 - 1) * w1)
    } else if w1 < w2 {
        3 + [(s2 - 1) * w2, s1 * w1 - w2, (s1 - 1) * w1].iter().filter(|&&end| u > end).count()
    } else {
        7 + usize::from(u > (s2 - 1) * w2)
    };
    let [s1, s2, w1, w2, u, one] = &[s1, s2, w1, w2, u, 1].map(rational);
    let (factor, rest) = match case {
        1 | 5 => (s2, s1 - u / w1),
        2 | 6 => (one, s2 - (u - (s1 - one) * w1) / w2),
        3 | 7 => (s1, s2 - u / w2),
        _ => (one, s1 - (u - (s2 - one) * w2) / w1),
    };
    (case, factor * &rest, rest.is_integer())
}

#[test]
fn two_variable_distances_hold_in_all_eight_cases() -> Result<(), Error> {
    let mut equalities = [0; 8];
    for (s1, s2, w1, w2) in iproduct!(1..=9, 1..=9, 1..=5, 1..=7).filter(|x| x.1 <= x.0) {
        for u in 0..=top_degree(&[s1, s2], &[w1, w2]) {
            let (case, bound, equal) = stated(s1, s2, w1, w2, u);
            let (_, d) = count(&[s1, s2], &[w1, w2], u);
            assert!(rational(d) >= bound && (!equal || rational(d) == bound));
            equalities[case - 1] += usize::from(equal);

            let distance = formulas::distance(&[s2, s1], &weights_of(&[w2, w1]), &rational(u))?;
            assert_eq!(distance.bound(), &bound, "{s1}×{s2}, weights {w1},{w2}, degree {u}");
            assert!(distance.exact().map_or(!equal, |exact| exact == d.into()));
        }
    }
    assert!(equalities.iter().all(|&cases| cases > 100), "{equalities:?}");
    Ok(())
}

#[test]
fn distances_in_more_variables_hold_for_ordered_weights() {
    let shapes = [(1, 5, 3), (3, 5, 4), (4, 3, 3)];
    let cases = shapes.into_iter().flat_map(|(m, s, w)| iproduct!(tuples(m, s), tuples(m, w)));
    for (sizes, weights) in cases.filter(|(sizes, _)| sizes.iter().rev().is_sorted()) {
        let long_first = sizes.iter().zip(&weights).map(|(s, w)| s * w).is_sorted();
        let covered = long_first || weights.iter().rev().is_sorted();
        for u in 0..=top_degree(&sizes, &weights) + 1 {
            let (_, d) = count(&sizes, &weights, u);
            let Ok(distance) = formulas::distance(&sizes, &weights_of(&weights), &rational(u))
            else {
                assert!(!covered, "{sizes:?}, weights {weights:?}");
                break;
            };
            assert!(*distance.bound() <= rational(d), "{sizes:?}, weights {weights:?}, {u}");
            assert!(distance.exact().is_none_or(|exact| exact == d.into()));
            assert!(distance.exact().is_some() || weights.iter().any(|&weight| weight > 1));
        }
    }
}

#[test]
fn distances_take_fractions_and_name_what_they_refuse() -> Result<(), Error> {
    let halves = Weights::new([2, 5].map(|weight| rational(weight) / rational(2)))?;
    let distance = formulas::distance(&[10, 4], &halves, &(rational(7) / rational(2)))?;
    assert_eq!((distance.bound(), distance.exact()), (&rational(26), None));

    let refusal = formulas::distance(&[9, 4, 2], &weights_of(&[1, 2, 1]), &rational(3));
    assert!(matches!(refusal, Err(Error::Hypothesis(Hypothesis::OrderedWeights { .. }))));
    let refusal = formulas::distance(&[9, 4, 2], &halves, &rational(3));
    assert_eq!(refusal, Err(Error::WeightCount { expected: 3, found: 2 }));
    assert!(matches!(formulas::distance(&[9, 0], &halves, &rational(3)), Err(Error::Sizes { .. })));
    let refusal = formulas::distance(&[9, 4], &halves, &rational(-1));
    assert!(matches!(refusal, Err(Error::NegativeDegree { .. })));
    Ok(())
}

#[test]
fn duals_and_footprint_codes_are_as_good_as_weighted_ones() -> Result<(), Error> {
    let limits = Limits::default();
    for (sizes, whole) in iproduct!(tuples(2, 5), tuples(2, 3)) {
        let (top, weights) = (top_degree(&sizes, &whole), weights_of(&whole));
        for u in 0..top {
            let (k, d) = count(&sizes, &whole, u);
            // With whole weights, ε = 1 is small enough.
            let checks = MonomialSet::weighted(&sizes, &weights, &rational(top - u - 1))?;
            let dual = checks.dual_parameters(limits)?;
            assert_eq!((dual.dimension(), dual.designed_distance()), (&k.into(), &d.into()));

            let largest = MonomialSet::footprint(&sizes, d)?.parameters(limits)?;
            assert!(*largest.dimension() >= k.into());
            assert_eq!(MonomialSet::hyperbolic(&sizes, d)?.dual_parameters(limits)?, largest);
        }
    }
    Ok(())
}

/// The text has the product of the s_j − 1 where their weighted sum belongs.
#[test]
fn the_printed_degree_of_the_dual_fails_on_the_smallest_grid() {
    let (sizes, weights) = ([2, 2], [1, 1]);
    let product: usize = sizes.iter().map(|size| size - 1).product();
    let (checks, _) = count(&sizes, &weights, product - 1);
    assert_eq!((4 - checks, count(&sizes, &weights, 0).0), (3, 1));
}
