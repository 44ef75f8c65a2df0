//! Polynomials in one variable over a prime field, as a field's modulus is written.

use itertools::Itertools;
use num_traits::ToPrimitive;

use super::lists::list;
use super::numbers::{natural, small};
use crate::error::{Error, Result};

/// No field here has a modulus of higher degree.
const MOST_DEGREE: usize = 64;
/// No modulus of that degree takes more text.
const MOST_BYTES: usize = 1 << 16;

/// The coefficients over GF(`prime`), from the constant up, of `x^2 + 2*x - 1`, of `2,2,1`, or of a
/// number whose digits in that base they are, such as `0x11B`.
pub(crate) fn polynomial(text: &str, prime: u64) -> Result<Vec<u64>> {
    let malformed = || Error::notation(text, "is not a polynomial like x^6+x+1");
    if text.len() > MOST_BYTES {
        return Err(malformed());
    }
    if text.contains(',') {
        return list(text, MOST_DEGREE + 1, small);
    }
    if let Some(number) = natural(text).ok().and_then(|number| number.to_u128()) {
        return Ok(digits(number, prime));
    }
    if !text.chars().filter(|c| c.is_alphabetic()).all_equal() {
        return Err(Error::notation(text, "has more than one variable"));
    }

    let compact: String = text.split_whitespace().collect();
    let signed = compact.replace("**", "^").replace('-', "+-");
    let mut coefficients = Vec::new();
    for written in signed.strip_prefix('+').unwrap_or(&signed).split('+') {
        let (exponent, value) = term(written, prime).ok_or_else(malformed)?;
        if exponent > MOST_DEGREE {
            return Err(Error::notation(
                text,
                format!("is past the limit of degree {MOST_DEGREE}"),
            ));
        }
        coefficients.resize(coefficients.len().max(exponent + 1), 0);
        let sum = u128::from(coefficients[exponent]) + u128::from(value);
        coefficients[exponent] = (sum % u128::from(prime)) as u64;
    }
    Ok(coefficients)
}

/// The digits of `number`, from the lowest up.
fn digits(mut number: u128, base: u64) -> Vec<u64> {
    let mut digits = Vec::new();
    while number > 0 {
        digits.push((number % u128::from(base)) as u64);
        number /= u128::from(base);
    }
    digits
}

/// The exponent and the coefficient of `-2*x^3`, `2x` or `1`.
fn term(text: &str, prime: u64) -> Option<(usize, u64)> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (factor, exponent) = match unsigned.split_once(char::is_alphabetic) {
        None => (unsigned, 0),
        Some((factor, "")) => (factor, 1),
        Some((factor, power)) => (factor, power.strip_prefix('^')?.parse().ok()?),
    };
    let has_variable = factor.len() < unsigned.len();
    let value = match factor {
        "" if has_variable => 1,
        _ if has_variable => {
            factor.strip_suffix('*').unwrap_or(factor).parse::<u64>().ok()? % prime
        }
        _ => factor.parse::<u64>().ok()? % prime,
    };
    Some((exponent, if text.starts_with('-') { (prime - value) % prime } else { value }))
}

/// The inverse of [`polynomial`].
pub(crate) fn show_polynomial(coefficients: &[u64]) -> String {
    let mut terms = Vec::new();
    for (exponent, &value) in coefficients.iter().enumerate().rev() {
        let factor = if value == 1 { String::new() } else { format!("{value}*") };
        match exponent {
            _ if value == 0 => {}
            0 => terms.push(value.to_string()),
            1 => terms.push(format!("{factor}x")),
            _ => terms.push(format!("{factor}x^{exponent}")),
        }
    }
    terms.join("+")
}
