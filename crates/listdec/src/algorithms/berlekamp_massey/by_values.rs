//! Errors-and-erasures decoding for many erasures, on the values of their locator Γ.
//!
//! Times Γ, the codeword of f becomes that of f·Γ, which is zero at every erasure. So the word times
//! Γ has no erasures, the same errors, and one check fewer for each root of Γ. Once it is corrected,
//! interpolation gives N = f·Γ. At a root e of Γ the derivative N′ = f′·Γ + f·Γ′ has the value
//! f(e)·Γ′(e), which fills the erasure.

use gf::{Cancelled, Field, Watch};
use poly::{Axis, Transform};

use super::key_equation::{KeyEquation, SymbolError};
use crate::shared::words::pointwise;

/// The errors at the wrong and the `erased` places, if 2·errors + erasures is at most the `checks`.
pub(super) fn solve<F: Field>(
    axis: &Axis<F>,
    symbols: &[F::Elem],
    checks: usize,
    erased: &[usize],
    watch: &Watch,
) -> Result<Option<Vec<SymbolError<F::Elem>>>, Cancelled> {
    let f = axis.field();
    let length = symbols.len();
    let mut is_erased = vec![false; length];
    for &place in erased {
        is_erased[place] = true;
    }
    // Γ at the known places, and Γ′ at the erased ones.
    let gamma = axis.difference_products(&is_erased);
    let mut product = pointwise(f, symbols, &gamma);
    for &place in erased {
        product[place] = f.zero();
    }

    let remaining = checks - erased.len();
    let Some(wrong) = KeyEquation::new(axis, &product, remaining).solve(&[], watch)? else {
        return Ok(None);
    };
    for error in &wrong {
        // Past the radius the nearest codeword need not be a multiple of Γ.
        if is_erased[error.place] {
            return Ok(None);
        }
        product[error.place] = f.sub(product[error.place], error.value);
    }

    watch.check()?;
    let numerator = axis.transform(Transform::Interpolate, &product, length - remaining);
    let slopes = axis.transform(Transform::Evaluate, &axis.ring().derivative(&numerator), length);
    let inverses = f.inverses(&gamma).expect("distinct points");
    let filled = pointwise(f, &slopes, &inverses);

    let mut errors = Vec::with_capacity(wrong.len() + erased.len());
    errors.extend(wrong.into_iter().map(|SymbolError { place, value }| SymbolError {
        place,
        value: f.mul(value, inverses[place]),
    }));
    let at_erasure =
        |&place: &usize| SymbolError { place, value: f.sub(symbols[place], filled[place]) };
    errors.extend(erased.iter().map(at_erasure));
    Ok(Some(errors))
}
