//! Unique decoding of a Reed-Solomon code from symbols of varying trust.
//!
//! Each symbol has a trust w between 0, an erasure, and a full trust W. A codeword's *penalty* is the
//! sum of W − w where it agrees and of W + w where it does not. Two codewords at distance d have
//! penalties that add up to at least 2·W·d, so at most one stays below W·d. Forney showed that
//! errors-and-erasures decoding finds it once the least trusted symbols are erased, for some cut.
//!
//! Only a cut between two different trusts needs a trial, so there are at most W of them, and a word
//! with plain erasures takes one. A trial is quasi-linear. It solves the [key equation](key_equation),
//! after taking out the erasures [by values](by_values) if they are many. Many short words without
//! erasures can be decoded in a [batch].

mod batch;
mod by_values;
mod cost;
mod key_equation;

use gf::{Cancelled, Field, Watch};
use itertools::Itertools;
use poly::Axis;

pub use batch::BatchCorrector;
pub(crate) use cost::cost;
use key_equation::KeyEquation;

/// Symbols with the trust in each.
#[derive(Clone, Copy)]
pub(crate) struct Trusted<'a, T> {
    pub(crate) symbols: &'a [T],
    pub(crate) trust: &'a [u32],
    pub(crate) full: u32,
}

/// A codeword and its penalty.
pub(crate) type Corrected<T> = (Vec<T>, u64);

/// The codeword whose penalty is below W·d, with that penalty. The dimension is not 0.
pub(crate) fn correct<F: Field>(
    axis: &Axis<F>,
    dimension: usize,
    word: Trusted<F::Elem>,
    watch: &Watch,
) -> Result<Option<Corrected<F::Elem>>, Cancelled> {
    let f = axis.field();
    let Trusted { symbols, trust, full } = word;
    let checks = symbols.len() - dimension;
    let bound = u64::from(full) * (checks as u64 + 1);
    // The penalty of a codeword that agrees everywhere. Each disagreement adds twice its trust.
    let doubt: u64 = trust.iter().map(|&w| u64::from(full - w)).sum();
    if doubt >= bound {
        return Ok(None);
    }

    let mut doubtful = Vec::new();
    if doubt > 0 {
        doubtful.extend(trust.iter().positions(|&w| w < full));
        doubtful.sort_unstable_by_key(|&place| trust[place]);
    }
    // The first trial erases the symbols without any trust, and each later one the next least trusted.
    let (untrusted, others) =
        doubtful.split_at(doubtful.partition_point(|&place| trust[place] == 0));
    let cuts = std::iter::once(untrusted).chain(others.chunk_by(|&a, &b| trust[a] == trust[b]));
    let mut equation = None;
    let mut erasures = 0;
    for added in cuts {
        watch.check()?;
        erasures += added.len();
        if erasures > checks {
            break;
        }
        let erased = &doubtful[..erasures];
        let errors = if cost::prefers_values(axis, checks, erasures) {
            by_values::solve(axis, symbols, checks, erased, watch)?
        } else {
            equation
                .get_or_insert_with(|| KeyEquation::new(axis, symbols, checks))
                .solve(erased, watch)?
        };
        let Some(errors) = errors else { continue };
        let wrong = errors.iter().filter(|error| error.value != f.zero());
        let penalty = doubt + wrong.map(|error| 2 * u64::from(trust[error.place])).sum::<u64>();
        if penalty < bound {
            let mut codeword = symbols.to_vec();
            for error in errors {
                codeword[error.place] = f.sub(codeword[error.place], error.value);
            }
            return Ok(Some((codeword, penalty)));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use gf::Gf;
    use poly::{Grid, Transform};
    use rand::rngs::StdRng;
    use rand::seq::SliceRandom;
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// The words lie on both sides of the radius, where a small field has many other codewords.
    #[test]
    fn erasures_by_values_and_by_coefficients_give_the_same_codeword() {
        let rng = &mut StdRng::seed_from_u64(1);
        let mut refused = 0;
        for q in [5, 8, 9, 64, 101].repeat(100) {
            let f = Gf::<u16>::new(q).unwrap();
            let length = rng.random_range(2..=q as usize);
            let grid = Grid::first(f.clone(), &[length]).unwrap();
            let axis = grid.axis(0);
            let checks = rng.random_range(1..length);
            let message = (checks..length).map(|_| f.random(rng)).collect_vec();
            let sent = axis.transform(Transform::Evaluate, &message, length);

            let erasures = rng.random_range(0..=checks);
            let errors = (checks - erasures) / 2 + rng.random_range(0..2);
            let mut places = (0..length).collect_vec();
            places.shuffle(rng);
            let mut word = sent.clone();
            for &place in &places[..erasures + errors] {
                word[place] = f.add(word[place], rng.random_range(1..q as u16));
            }
            let erased = &places[..erasures];
            let corrected = |errors: Vec<key_equation::SymbolError<u16>>| {
                let mut codeword = word.clone();
                for error in errors {
                    codeword[error.place] = f.sub(codeword[error.place], error.value);
                }
                codeword
            };
            let watch = &Watch::new();
            let expected = KeyEquation::new(axis, &word, checks).solve(erased, watch).unwrap();
            let expected = expected.map(corrected);
            let found = by_values::solve(axis, &word, checks, erased, watch).unwrap();
            assert_eq!(found.map(corrected), expected);
            assert_eq!(expected.as_ref() == Some(&sent), 2 * errors + erasures <= checks);
            refused += usize::from(expected.is_none());
        }
        assert!(refused > 100, "only {refused} words were refused");
    }
}
