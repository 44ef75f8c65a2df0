//! Whole numbers and fractions.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use crate::error::{Error, Result};

/// No parameter needs more bits; the limit keeps `2^999999999` from filling the memory.
const MOST_BITS: u64 = 1 << 16;
/// The decimal digits of a number of that many bits.
const MOST_DIGITS: usize = 20_000;
/// The limit for a number that has to fit a machine word. A list may hold millions of those.
const MOST_SMALL_BITS: u64 = 256;
/// A number is written with no more powers than this, since each may be costly.
const MOST_POWERS: usize = 64;

/// Why a text has no value. The caller knows the whole text, and words the error.
enum Fault {
    Malformed,
    TooLarge,
}

impl Fault {
    fn explain(self, text: &str, expected: &str) -> Error {
        match self {
            Self::Malformed => Error::notation(text, format!("is not {expected}")),
            Self::TooLarge => {
                Error::notation(text, format!("is past the limit of {MOST_BITS} bits"))
            }
        }
    }
}

/// A natural number: `64`, `0x40`, `1e6`, `2^6`, `2**6`, or a sum like `15*2^27+1`.
pub fn natural(text: &str) -> Result<BigUint> {
    unsigned(text, MOST_BITS).map_err(|fault| fault.explain(text, NATURAL))
}

const NATURAL: &str = "a whole number from 0 up";

fn unsigned(text: &str, most_bits: u64) -> Result<BigUint, Fault> {
    sum(text, most_bits)?.try_into().map_err(|_| Fault::Malformed)
}

/// A [`natural`] number that fits the type.
pub fn small<T: TryFrom<u64>>(text: &str) -> Result<T> {
    let value = match text.parse::<u64>() {
        Ok(value) => Some(value),
        Err(_) => match unsigned(text, MOST_SMALL_BITS) {
            Ok(value) => value.to_u64(),
            Err(Fault::TooLarge) => None,
            Err(fault) => return Err(fault.explain(text, NATURAL)),
        },
    };
    value.and_then(|value| T::try_from(value).ok()).ok_or_else(|| {
        Error::notation(text, format!("is past the limit of 2^{} − 1", 8 * size_of::<T>()))
    })
}

/// A whole number of either sign.
pub(super) fn integer(text: &str) -> Result<i64> {
    text.trim()
        .parse()
        .map_err(|_| Error::notation(text, "is not a whole number of at most 63 bits"))
}

/// `3`, `2^6`, `5/2`, `2.5` or `1e-3`, exactly.
pub fn rational(text: &str) -> Result<BigRational> {
    fraction(text.trim()).map_err(|fault| fault.explain(text, "a number like 3, 5/2 or 2.5"))
}

fn fraction(text: &str) -> Result<BigRational, Fault> {
    if let Some((numerator, denominator)) = text.split_once('/') {
        let denominator = sum(denominator, MOST_BITS)?;
        if denominator.is_zero() {
            return Err(Fault::Malformed);
        }
        return Ok(BigRational::new(sum(numerator, MOST_BITS)?, denominator));
    }
    if let Ok(whole) = sum(text, MOST_BITS) {
        return Ok(whole.into());
    }
    let decimal = plain_decimal(text).ok_or(Fault::Malformed)?;
    let (whole, places) = decimal.split_once('.').unwrap_or((&decimal, ""));
    let numerator = sum(&format!("{whole}{places}"), MOST_BITS)?;
    Ok(BigRational::new(numerator, BigInt::from(10).pow(places.len() as u32)))
}

/// A decimal number without an exponent or needless zeros, and with every digit kept: `2.50e1`
/// is `25`, and `1e-2` is `0.01`.
pub(crate) fn plain_decimal(text: &str) -> Option<String> {
    let (sign, unsigned) = match text.strip_prefix('-') {
        Some(rest) => ("-", rest),
        None => ("", text.strip_prefix('+').unwrap_or(text)),
    };
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent = isize::from(exponent.parse::<i16>().ok()?);
    let mut digits = format!("{whole}{places}");
    let well_formed = !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit());
    if !well_formed || digits.len() + exponent.unsigned_abs() > MOST_DIGITS {
        return None;
    }

    // Pad with zeros until the point lies among the digits, with one at least before it.
    let point = whole.len() as isize + exponent;
    digits.insert_str(0, &"0".repeat((1 - point).max(0) as usize));
    let point = point.max(1) as usize;
    digits.push_str(&"0".repeat(point.saturating_sub(digits.len())));

    let (whole, places) = digits.split_at(point);
    let whole = Some(whole.trim_start_matches('0')).filter(|rest| !rest.is_empty()).unwrap_or("0");
    Some(match places.trim_end_matches('0') {
        "" => format!("{sign}{whole}"),
        places => format!("{sign}{whole}.{places}"),
    })
}

/// Terms between plus and minus signs. Without a power there is only one, since `5-1` is more
/// likely a range or a slip than 4.
fn sum(text: &str, most_bits: u64) -> Result<BigInt, Fault> {
    if text.len() > MOST_DIGITS {
        return Err(Fault::TooLarge);
    }
    let text = text.trim().replace("**", "^");
    if text.matches(['^', 'e', 'E']).count() > MOST_POWERS {
        return Err(Fault::TooLarge);
    }
    let mut total = BigInt::ZERO;
    let mut rest = text.as_str();
    loop {
        let negative = rest.starts_with('-');
        let unsigned = rest.strip_prefix(['+', '-']).unwrap_or(rest);
        let (term, after) = unsigned.split_at(unsigned.find(['+', '-']).unwrap_or(unsigned.len()));
        let value = BigInt::from(product(term, most_bits)?);
        total += if negative { -value } else { value };
        if after.is_empty() {
            return Ok(total);
        }
        if !text.contains('^') {
            return Err(Fault::Malformed);
        }
        rest = after;
    }
}

/// Powers between stars.
fn product(text: &str, most_bits: u64) -> Result<BigUint, Fault> {
    let mut product = BigUint::one();
    for factor in text.split('*') {
        product *= match factor.split_once('^') {
            Some((base, exponent)) => {
                power(literal(base, most_bits)?, literal(exponent, most_bits)?, most_bits)?
            }
            None => literal(factor, most_bits)?,
        };
        if product.bits() > 2 * most_bits {
            return Err(Fault::TooLarge);
        }
    }
    Ok(product)
}

fn power(base: BigUint, exponent: BigUint, most_bits: u64) -> Result<BigUint, Fault> {
    match exponent.to_u32() {
        Some(exponent) if u64::from(exponent) * base.bits().max(1) <= most_bits => {
            Ok(base.pow(exponent))
        }
        _ => Err(Fault::TooLarge),
    }
}

/// `64`, `0x40`, `0b1000000` or `1e6`.
fn literal(text: &str, most_bits: u64) -> Result<BigUint, Fault> {
    let digits = |text: &str, radix| {
        BigUint::parse_bytes(text.trim().as_bytes(), radix).ok_or(Fault::Malformed)
    };
    let text = text.trim();
    match text.split_at_checked(2) {
        Some(("0x" | "0X", rest)) => digits(rest, 16),
        Some(("0b" | "0B", rest)) => digits(rest, 2),
        _ => match text.split_once(['e', 'E']) {
            Some((factor, zeros)) => {
                Ok(digits(factor, 10)? * power(10u8.into(), digits(zeros, 10)?, most_bits)?)
            }
            None => digits(text, 10),
        },
    }
}

/// Whether a valid number is written as version 1 of the code file allows: digits, `1e6`, `5/2`,
/// `2.5`, or one power with at most one number added or taken away.
pub(crate) fn is_first_notation(text: &str) -> bool {
    let text = text.trim();
    let marks: String = text
        .strip_prefix(['+', '-'])
        .unwrap_or(text)
        .chars()
        .filter(|&mark| !mark.is_ascii_digit() && mark != '_' && mark != ' ')
        .collect();
    matches!(marks.as_str(), "" | "e" | "/" | "." | "^" | "^+" | "^-")
}
