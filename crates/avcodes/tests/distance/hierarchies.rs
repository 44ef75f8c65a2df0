use avcodes::distance::{Options, hierarchy, minimum_distance};
use avcodes::gf::Matrix;
use avcodes::poly::Weights;
use avcodes::{Code, Grid, Limits, Monomial, MonomialSet};
use itertools::Itertools;
use rand::RngExt;

use crate::{Wide, field, random_code, random_grid, rng};

/// From the definition: the subcode within some positions has the dimension k − rank(the others).
fn hierarchy_by_ranks(code: &Code<Wide>) -> Vec<usize> {
    let generator = code.generator().unwrap();
    let mut weights = vec![code.length(); code.dimension()];
    for others in (0..code.length()).powerset() {
        let part =
            Matrix::from_fn(code.dimension(), others.len(), |i, j| generator[(i, others[j])]);
        for weight in &mut weights[..code.dimension() - part.rank(code.field())] {
            *weight = (code.length() - others.len()).min(*weight);
        }
    }
    weights
}

/// The least number of multiples of r members, for each r.
fn hierarchy_by_multiples(code: &Code<Wide>) -> Vec<usize> {
    let grid = (0..code.length()).map(|i| Monomial::at_index(i, code.grid().sizes())).collect_vec();
    let multiples = |member: Monomial| {
        grid.iter().fold(0u128, |bits, other| bits << 1 | u128::from(member.divides(other)))
    };
    let cones = code.monomials().iter().map(multiples).collect_vec();
    let union =
        |chosen: Vec<&u128>| chosen.into_iter().fold(0, |all, cone| all | cone).count_ones();
    (1..=cones.len())
        .map(|r| cones.iter().combinations(r).map(union).min().unwrap() as usize)
        .collect()
}

#[test]
fn the_bounds_hold_the_true_weights_and_meet_for_closed_sets() {
    let mut rng = rng(1);
    for order in [2, 3, 4, 5, 7].repeat(30) {
        let grid = random_grid(order, 10, &mut rng);
        let code = random_code(grid, rng.random_range(1..10), &mut rng);
        let expected = hierarchy_by_ranks(&code);
        let bounds = hierarchy(&code, &Options::default()).unwrap();
        if code.parameters().is_exact() {
            assert_eq!(bounds.weights(), Some(&expected[..]), "{code:?}");
        }
        assert_eq!([bounds.lower().len(), bounds.upper().len()], [code.dimension(); 2]);
        let bounds = bounds.with_distance(&minimum_distance(&code, &Options::default()).unwrap());
        assert_eq!(
            (bounds.lower().first(), bounds.upper().first()),
            (expected.first(), expected.first())
        );
        for (r, weight) in expected.iter().enumerate() {
            assert!((bounds.lower()[r]..=bounds.upper()[r]).contains(weight), "{code:?}");
        }
    }
}

#[test]
fn a_dual_that_loses_checks_in_its_shift_has_its_own_bounds() {
    let grid = Grid::new(field(13), vec![(1..=8).collect()]).unwrap();
    let checks = MonomialSet::listed(&[8], [0, 1, 4, 5, 6, 7].map(|i| [i])).unwrap();
    let code = Code::new(grid, checks).unwrap().dual().unwrap();
    let bounds = hierarchy(&code, &Options::default()).unwrap();
    assert_eq!((bounds.lower(), bounds.upper()), (&[5, 6][..], &[7, 8][..]));
    assert!(
        itertools::izip!(bounds.lower(), hierarchy_by_ranks(&code), bounds.upper())
            .all(|(&lower, weight, &upper)| (lower..=upper).contains(&weight))
    );
}

#[test]
fn the_staircases_agree_with_all_choices_of_members() {
    let mut rng = rng(2);
    for _ in 0..150 {
        let variables = rng.random_range(2..=4);
        let sizes =
            (0..variables).map(|_| rng.random_range(1..=[11, 5, 3][variables - 2])).collect_vec();
        let most = rng.random_range(1..4u32);
        let weights = Weights::new(
            sizes
                .iter()
                .map(|_| avcodes::BigRational::from_integer(rng.random_range(1..=most).into())),
        )
        .unwrap();
        let grid = Grid::first(field(11), &sizes).unwrap();
        let codes = (0..12).map(|degree| Code::weighted(grid.clone(), &weights, degree).unwrap());
        let code = codes.take_while(|code| code.dimension() <= 13).last().unwrap();
        let found = hierarchy(&code, &Options::default()).unwrap();
        assert_eq!(found.weights(), Some(&hierarchy_by_multiples(&code)[..]), "{code:?}");
    }
}

#[test]
fn a_limit_leaves_bounds() {
    let code =
        Code::massey_costello_justesen(Grid::first(field(8), &[8, 7, 6]).unwrap(), 100).unwrap();
    let exact = hierarchy(&code, &Options::default()).unwrap();
    let limited = Options::default().with_limits(Limits::default().with_work(1e7));
    let bounds = hierarchy(&code, &limited).unwrap();
    assert!(bounds.stop().is_some() && bounds.weights().is_none());
    for (r, weight) in exact.weights().unwrap().iter().enumerate() {
        assert!((bounds.lower()[r]..=bounds.upper()[r]).contains(weight));
    }
}
