//! How a polynomial is written.

use std::fmt;

use gf::Field;

/// Writes `X^2 + 5*X + 3`, with labels for coefficients. The constant term has no monomial.
pub(crate) fn write_sum<F: Field>(
    f: &mut fmt::Formatter<'_>,
    field: &F,
    terms: impl Iterator<Item = (Option<impl fmt::Display>, F::Elem)>,
) -> fmt::Result {
    let mut is_first = true;
    for (monomial, value) in terms {
        if !is_first {
            f.write_str(" + ")?;
        }
        is_first = false;
        match monomial {
            None => write!(f, "{}", field.label(value))?,
            Some(monomial) if value == field.one() => write!(f, "{monomial}")?,
            Some(monomial) => write!(f, "{}*{monomial}", field.label(value))?,
        }
    }
    if is_first { f.write_str("0") } else { Ok(()) }
}
