//! What one token stands for.

use super::element::{Expression, call};
use super::numeral::{Flaw, whole_number};
use super::real::real;
use super::shape::Shape;
use super::tidy::{OPEN, is_number_type};
use crate::notation::plain_decimal;

/// How programs write a value that is missing.
const MISSING: [&str; 10] =
    ["nan", "np.nan", "null", "none", "na", "<na>", "n/a", "#n/a", "nothing", "missing"];

pub(super) enum Symbol<'a> {
    /// A label, written as a number.
    Number(u64),
    /// A label, written as an element, with the name that this has for x if it has one.
    Element(u64, Option<&'a str>),
    Erasure,
}

/// The symbol in a token, or the rest of a sentence that says what is wrong with it.
pub(super) fn symbol<'a>(token: &'a [u8], shape: &Shape) -> Result<Symbol<'a>, String> {
    let text = unwrapped(str::from_utf8(token).unwrap_or("\u{fffd}"));
    if is_erasure(text, shape) {
        return Ok(Symbol::Erasure);
    }
    if let Some(bit) = truth_value(text) {
        return Ok(Symbol::Number(bit));
    }
    let (negative, unsigned) = match text.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, text),
    };
    match whole_number(unsigned, shape.options.hex) {
        Ok(value) => number(value, negative, text, shape).map(Symbol::Number),
        Err(Flaw::NoNumber) => element(text, shape),
        Err(_) if is_bare_hexadecimal(text, shape) && text.contains(['e', 'E']) => {
            Err(no_symbol(text, shape))
        }
        Err(Flaw::Fraction) if shape.order == 2 => {
            Err("is not a whole number; `decode` reads log-likelihood ratios with --soft"
                .to_owned())
        }
        Err(Flaw::Fraction) => Err("is not a whole number".to_owned()),
        Err(Flaw::Rounded) => Err("may have been rounded; save it with all its digits".to_owned()),
        Err(Flaw::TooLarge) => Err("is too large".to_owned()),
    }
}

/// The log-likelihood ratio in a token, or what is wrong with it. An erasure is 0.
pub(super) fn ratio(token: &[u8], shape: &Shape) -> Result<f64, String> {
    let text = unwrapped(str::from_utf8(token).unwrap_or("\u{fffd}"));
    match real(text) {
        _ if is_erasure(text, shape) => Ok(0.0),
        Some(ratio) => Ok(ratio),
        None if is_missing(text) || matches!(text, "..." | "…") => Err(no_symbol(text, shape)),
        None => Err("is not a real number like -1.5, 2e-3 or inf; ? is an erasure".to_owned()),
    }
}

/// The `5` in `np.int64(5)`, and any other token itself.
fn unwrapped(text: &str) -> &str {
    let bare = text.strip_prefix("np.").or(text.strip_prefix("numpy.")).unwrap_or(text);
    match bare.split_once(OPEN) {
        Some((name, _)) if is_number_type(name) => call(bare, name).unwrap_or(text),
        _ => text,
    }
}

pub(super) fn is_erasure(text: &str, shape: &Shape) -> bool {
    // A spreadsheet may have turned the mark -1 into -1.0.
    let is_same_number =
        |mark: &str| text.contains('.') && plain_decimal(text).is_some_and(|number| number == mark);
    let is_mark = |mark: &String| text.eq_ignore_ascii_case(mark) || is_same_number(mark);
    text == "?" || shape.options.erasures.iter().any(is_mark)
}

/// The bit that NumPy, pandas, R or JSON write as a truth value.
fn truth_value(text: &str) -> Option<u64> {
    match text {
        "False" | "FALSE" | "false" | "np.False_" => Some(0),
        "True" | "TRUE" | "true" | "np.True_" => Some(1),
        _ => None,
    }
}

fn number(value: u64, negative: bool, text: &str, shape: &Shape) -> Result<u64, String> {
    let order = shape.order;
    let may_be_thousands = (1..1000).contains(&value) && text.ends_with(".000");
    if may_be_thousands && (value * 1000 < order || shape.options.residues) {
        return Err(format!("may be {value} or {value}000; save it without a separator"));
    }
    if shape.options.residues {
        let residue = value % order;
        return Ok(if negative && residue > 0 { order - residue } else { residue });
    }
    let is_prime = shape.field.degree() == 1;
    match value {
        1.. if negative && is_prime => Err(format!(
            "may be a residue or an erasure; say which with --residues or --erasure-mark=-{value}"
        )),
        1.. if negative => {
            Err(format!("is no label; if it is an erasure, give --erasure-mark=-{value}"))
        }
        _ => Ok(value),
    }
}

fn element<'a>(text: &'a str, shape: &Shape) -> Result<Symbol<'a>, String> {
    let Some(expression) = Expression::parse(text) else { return Err(no_symbol(text, shape)) };
    let name = expression.names().next();
    if name.is_some() && shape.field.degree() == 1 {
        return Err(no_symbol(text, shape));
    }
    if expression.names().any(|other| Some(other) != name) {
        return Err("has more than one variable".to_owned());
    }
    Ok(Symbol::Element(expression.label(shape)?, name))
}

/// What to say of a token in no known notation.
fn no_symbol(text: &str, shape: &Shape) -> String {
    if matches!(text, "..." | "…") {
        return "stands for symbols that were left out when this was printed".to_owned();
    }
    if text == "." {
        return "may be an erasure, or 0 as GAP's Display shows it; give --erasure-mark=. or use \
                GAP's Print"
            .to_owned();
    }
    if is_missing(text) {
        return format!("is a missing value; if it is an erasure, give --erasure-mark={text}");
    }
    if is_bare_hexadecimal(text, shape) {
        return "is not a number; if the symbols are hexadecimal, give --hex".to_owned();
    }
    "is not a number; symbols are labels from 0 up, and ? is an erasure".to_owned()
}

fn is_missing(text: &str) -> bool {
    MISSING.iter().any(|name| text.eq_ignore_ascii_case(name))
}

fn is_bare_hexadecimal(text: &str, shape: &Shape) -> bool {
    !shape.options.hex && text.bytes().all(|digit| digit.is_ascii_hexdigit())
}

/// Whether a token may have been meant as a symbol, valid or not.
pub(super) fn resembles_symbol(token: &[u8], shape: &Shape) -> bool {
    let Ok(text) = str::from_utf8(token).map(unwrapped) else { return false };
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let is_byte = text.len() == 2 && text.bytes().all(|digit| digit.is_ascii_hexdigit());
    whole_number(unsigned, shape.options.hex) != Err(Flaw::NoNumber)
        || unsigned.parse::<f64>().is_ok()
        || real(text).is_some()
        || is_byte
        || (!unsigned.is_empty() && unsigned.chars().all(char::is_numeric))
        || text == "."
        || truth_value(text).is_some()
        || is_missing(text)
        || is_erasure(text, shape)
        || text.starts_with('#')
        || Expression::parse(text).is_some()
}
