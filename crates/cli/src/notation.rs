//! How numbers, lists and polynomials are written in flags and code files.

use std::str::FromStr;

use anyhow::{Context, Result, anyhow, bail, ensure};
use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Zero;

/// No parameter needs more bits; the limit keeps `2^999999999` from filling the memory.
const MOST_BITS: u64 = 1 << 16;
/// No field here has a modulus of higher degree.
const MOST_DEGREE: usize = 64;

/// A natural number: `64`, `2^6`, `2^61-1`, `2^16+1` or `1e6`.
pub(crate) fn natural(text: &str) -> Result<BigUint> {
    let invalid = || anyhow!("`{text}` is not a whole number from 0 up");
    let digits = |part: &str| part.trim().parse::<BigUint>().map_err(|_| invalid());
    if let Some((factor, power)) = text.split_once('e').filter(|(_, power)| digits(power).is_ok()) {
        return Ok(digits(factor)? * natural(&format!("10^{power}"))?);
    }
    let Some((base, rest)) = text.split_once('^') else { return digits(text) };
    let (exponent, offset) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
    let (base, exponent) = (digits(base)?, digits(exponent)?);
    ensure!(
        &exponent * base.bits().max(1) <= MOST_BITS.into(),
        "`{text}` is past the limit of {MOST_BITS} bits"
    );
    let power = BigInt::from(base.pow(exponent.try_into()?));
    let offset = if offset.is_empty() {
        BigInt::ZERO
    } else {
        offset.replace(' ', "").parse().map_err(|_| invalid())?
    };
    (power + offset).try_into().map_err(|_| invalid())
}

/// A natural number that fits the type.
pub(crate) fn small<T: TryFrom<BigUint>>(text: &str) -> Result<T> {
    let bits = 8 * size_of::<T>();
    T::try_from(natural(text)?).map_err(|_| anyhow!("`{text}` is past the limit of 2^{bits} − 1"))
}

/// A whole number of either sign.
pub(crate) fn integer(text: &str) -> Result<i64> {
    text.trim().parse().map_err(|_| anyhow!("`{text}` is not a whole number of at most 63 bits"))
}

/// `3`, `5/2` or `2.5`, exactly.
pub(crate) fn rational(text: &str) -> Result<BigRational> {
    let whole = |part: &str| BigInt::from_str(part.trim()).ok();
    let parts = match (text.split_once('/'), text.split_once('.')) {
        (Some((numerator, denominator)), _) => whole(numerator).zip(whole(denominator)),
        (None, Some((before, after))) if after.bytes().all(|digit| digit.is_ascii_digit()) => {
            whole(&format!("{before}{after}")).zip(Some(BigInt::from(10).pow(after.len() as u32)))
        }
        _ => natural(text).ok().map(BigInt::from).or_else(|| whole(text)).zip(Some(1.into())),
    };
    let parts = parts.filter(|(_, denominator)| !denominator.is_zero());
    parts
        .map(BigRational::from)
        .with_context(|| format!("`{text}` is not a number like 3, 5/2 or 2.5"))
}

/// Items between commas.
pub(crate) fn list<T>(text: &str, item: impl Fn(&str) -> Result<T>) -> Result<Vec<T>> {
    text.split(',').map(|part| item(part.trim())).collect()
}

/// Lists between semicolons; none if there is no text.
pub(crate) fn lists<T>(text: &str, item: impl Fn(&str) -> Result<T>) -> Result<Vec<Vec<T>>> {
    text.trim().split_terminator(';').map(|part| list(part, &item)).collect()
}

/// The coefficients over GF(`prime`), from the constant up, of `x^2 + 2*x - 1`, of `2,2,1`, or of a
/// number whose digits in that base they are, such as `0x11B`.
pub(crate) fn polynomial(text: &str, prime: u64) -> Result<Vec<u64>> {
    if text.contains(',') {
        return list(text, small);
    }
    let hexadecimal = text.trim().strip_prefix("0x").map(|digits| u128::from_str_radix(digits, 16));
    if let Ok(number) = hexadecimal.unwrap_or_else(|| text.trim().parse()) {
        let rests = std::iter::successors(Some(number), |rest| Some(rest / u128::from(prime)));
        return Ok(rests
            .take_while(|&rest| rest > 0)
            .map(|rest| (rest % u128::from(prime)) as u64)
            .collect());
    }
    ensure!(
        text.chars().filter(|c| c.is_alphabetic()).all_equal(),
        "`{text}` has more than one variable"
    );
    let compact: String = text.split_whitespace().collect();
    let signed = compact.replace("**", "^").replace('-', "+-");
    let mut coefficients = Vec::new();
    for term in signed.strip_prefix('+').unwrap_or(&signed).split('+') {
        let (exponent, value) = polynomial_term(term, prime)
            .with_context(|| format!("`{text}` is not a polynomial like x^6+x+1"))?;
        ensure!(
            exponent <= MOST_DEGREE,
            "the degree {exponent} is past the limit of {MOST_DEGREE}"
        );
        coefficients.resize(coefficients.len().max(exponent + 1), 0);
        coefficients[exponent] = (coefficients[exponent] + value) % prime;
    }
    Ok(coefficients)
}

fn polynomial_term(term: &str, prime: u64) -> Option<(usize, u64)> {
    let unsigned = term.strip_prefix('-').unwrap_or(term);
    let (factor, exponent) = match unsigned.split_once(char::is_alphabetic) {
        None => (unsigned, 0),
        Some((factor, power)) => {
            let factor =
                if factor.is_empty() { "1" } else { factor.strip_suffix('*').unwrap_or(factor) };
            (factor, if power.is_empty() { 1 } else { power.strip_prefix('^')?.parse().ok()? })
        }
    };
    let value = factor.parse::<u64>().ok()? % prime;
    Some((exponent, if term.starts_with('-') { (prime - value) % prime } else { value }))
}

/// The inverse of [`polynomial`].
pub(crate) fn show_polynomial(coefficients: &[u64]) -> String {
    let term = |(exponent, &value): (usize, &u64)| {
        let factor = if value == 1 { String::new() } else { format!("{value}*") };
        match exponent {
            0 => value.to_string(),
            1 => format!("{factor}x"),
            _ => format!("{factor}x^{exponent}"),
        }
    };
    coefficients.iter().enumerate().rev().filter(|(_, value)| **value != 0).map(term).join("+")
}

/// A positive amount, such as `1e15` or `inf`.
pub(crate) fn amount(text: &str) -> Result<f64> {
    let amount = text.trim().parse().ok().filter(|&amount| amount > 0.0);
    amount.with_context(|| format!("`{text}` is not a positive number"))
}

/// An amount of memory, such as `500M` or `8GiB`. The prefixes are powers of 1024.
pub(crate) fn bytes(text: &str) -> Result<f64> {
    let lower = text.trim().to_lowercase();
    let bare = lower.strip_suffix("ib").or_else(|| lower.strip_suffix('b')).unwrap_or(&lower);
    let mut prefixes = ['k', 'm', 'g', 't'].into_iter().zip(1..);
    let (digits, power) =
        prefixes.find_map(|(p, power)| Some((bare.strip_suffix(p)?, power))).unwrap_or((bare, 0));
    match amount(digits) {
        Ok(amount) => Ok(amount * 1024f64.powi(power)),
        Err(_) => bail!("`{text}` is not an amount of memory like 500MiB or 8GiB"),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn numbers_are_read_exactly() -> Result<()> {
        assert_eq!(small::<u64>("2^61 - 1")?, (1 << 61) - 1);
        assert_eq!(rational("2.50")?, rational("5/2")?);
        assert_eq!(rational("-0.5")?, rational("-1/2")?);
        assert_eq!(bytes("1.5 GiB")?, f64::from(3 << 29));
        assert_eq!(polynomial("x**2 + 2x - 1", 3)?, [2, 2, 1]);
        assert_eq!(show_polynomial(&polynomial("0x11B", 2)?), "x^8+x^4+x^3+x+1");
        assert_eq!(small::<u64>("2e3")?, 2000);
        assert_eq!(lists("1,2; 3,4;", integer)?, [[1, 2], [3, 4]]);
        for bad in ["", "-1", "2^", "2^99999999999", "1^99999999999", "2^3-9", "1.5"] {
            assert!(natural(bad).is_err(), "{bad}");
        }
        assert!(rational("1/0").is_err() && polynomial("x^99999999999", 2).is_err());
        Ok(())
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn what_is_read_can_be_written_and_read_again(text in "[0-9x^*+/., é-]{0,12}") {
            if let Ok(value) = rational(&text) {
                prop_assert_eq!(rational(&value.to_string()).unwrap(), value);
            }
            if let Some(read) = polynomial(&text, 7).ok().filter(|c| c.last() > Some(&0) && !text.contains(',')) {
                prop_assert_eq!(polynomial(&show_polynomial(&read), 7).unwrap(), read);
            }
            prop_assert!(bytes(&text).map_or(true, |amount| amount > 0.0));
        }
    }
}
