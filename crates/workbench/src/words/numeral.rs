//! Whole numbers, as spreadsheets and NumPy write them too.

/// A floating-point number holds every whole number up to here.
const EXACT: u64 = 1 << 53;

/// Why a token is no whole number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    NoNumber,
    Fraction,
    /// It has fewer digits than its size needs, or more than floating point keeps.
    Rounded,
    TooLarge,
}

/// The value of `12`, `0x0c`, `12.0` or `1.2e+01`; with `hex`, of `0c` or `0x0c`.
pub(super) fn whole_number(text: &str, hex: bool) -> Result<u64, Flaw> {
    let text = text.strip_prefix('+').unwrap_or(text);
    if let Some(digits) = text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        return in_radix(digits, 16);
    }
    if hex {
        return in_radix(text, 16);
    }
    match in_radix(text, 10) {
        Err(Flaw::NoNumber) => floating(text),
        integer => integer,
    }
}

fn in_radix(digits: &str, radix: u32) -> Result<u64, Flaw> {
    if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
        return Err(Flaw::NoNumber);
    }
    u64::from_str_radix(digits, radix).map_err(|_| Flaw::TooLarge)
}

fn floating(text: &str) -> Result<u64, Flaw> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let mut value = in_radix(whole, 10)?;
    let shift: usize = exponent.parse().map_err(|_| Flaw::NoNumber)?;
    if !places.bytes().all(|digit| digit.is_ascii_digit()) {
        return Err(Flaw::NoNumber);
    }

    // The exponent moves digits before the point. It must not make up any.
    let (moved, rest) = places.split_at_checked(shift).ok_or(Flaw::Rounded)?;
    if rest.bytes().any(|digit| digit != b'0') {
        return Err(Flaw::Fraction);
    }
    for digit in moved.bytes() {
        value = value.saturating_mul(10).saturating_add(u64::from(digit - b'0'));
    }
    if value > EXACT { Err(Flaw::Rounded) } else { Ok(value) }
}
