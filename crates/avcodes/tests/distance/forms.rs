use avcodes::distance::ClosedForm;
use avcodes::{BigUint, Code, Grid};

use crate::{Wide, all_words, dimension_within, field, random_code, random_grid, rng, weight};

fn counts_by_walk(code: &Code<Wide>) -> Vec<BigUint> {
    let mut counts = vec![BigUint::ZERO; code.length() + 1];
    for word in all_words(&code.generator().unwrap()) {
        counts[weight(&word)] += 1u8;
    }
    counts
}

#[test]
fn reed_muller_and_reed_solomon_codes_have_their_forms() {
    let reed_muller = |(order, variables, degree)| {
        Code::reed_muller(
            Grid::first(field(order), &vec![order as usize; variables]).unwrap(),
            degree,
        )
    };
    let cases = [(2, 3, 2), (2, 4, 2), (2, 5, 2), (2, 6, 1), (3, 3, 1), (4, 2, 1), (9, 2, 1)];
    let mut codes: Vec<_> = cases.into_iter().map(reed_muller).collect();
    codes.push(reed_muller((2, 5, 3)).unwrap().dual());
    codes.extend((0..=5).map(|k| Code::reed_solomon(field(7), vec![0, 1, 3, 4, 6], k)));
    for code in codes.into_iter().map(Result::unwrap) {
        assert_eq!(
            ClosedForm::of(&code).unwrap().unwrap().counts(),
            counts_by_walk(&code),
            "{code}"
        );
    }
}

#[test]
fn no_code_gets_a_form_that_is_not_its_own() {
    let mut rng = rng(1);
    let mut with_form = 0;
    for order in [2, 3, 4, 5].repeat(100) {
        let code =
            random_code(random_grid(order, 32, &mut rng), dimension_within(order, 2048), &mut rng);
        if let Some(form) = ClosedForm::of(&code).unwrap() {
            assert_eq!(form.counts(), counts_by_walk(&code), "{code:?}");
            with_form += 1;
        }
    }
    assert!((20..380).contains(&with_form), "{with_form}");
}
