//! Field elements as algebra systems print them.
//!
//! | system | form | meaning |
//! |---|---|---|
//! | Magma, GUAVA | `w^3`, `a^3`, `$.1^3` | a power of x, the root of the modulus |
//! | SageMath, galois | `z4^3 + 2*z4 + 1`, `2α + 1` | a polynomial in x |
//! | GAP | `Z(2^4)^3`, `0*Z(2)` | a power of the root of a subfield's Conway polynomial |
//! | GAP | `ZmodpZObj(5, 65537)` | a residue |
//!
//! Conway polynomials agree with each other: Z(p^d) = x^((q − 1)/(p^d − 1)), and Z(p) is the least
//! primitive root.

use super::shape::Shape;
use super::tidy::{CLOSE, COMMA, OPEN};
use crate::notation::small;

/// No element of a supported field is written with more bytes.
pub(super) const LONGEST_ELEMENT: usize = 1 << 10;

/// `coefficient * base ^ exponent`, of which a constant has only the first.
struct Term<'a> {
    negative: bool,
    coefficient: u64,
    base: Option<Base<'a>>,
    exponent: u64,
}

#[derive(Clone, Copy)]
enum Base<'a> {
    /// A name for x.
    Name(&'a str),
    /// GAP's generator of the field of this order.
    Gap(u64),
    /// The one of the integers modulo this.
    Unit(u64),
}

/// A sum of terms, at least one of which is no constant.
pub(super) struct Expression<'a>(Vec<Term<'a>>);

impl<'a> Expression<'a> {
    /// The expression in a token, if it has that form over any field.
    pub(super) fn parse(text: &'a str) -> Option<Self> {
        if text.len() > LONGEST_ELEMENT {
            return None;
        }
        let mut terms = Vec::new();
        let mut rest = text;
        while !rest.is_empty() {
            let unsigned = rest.strip_prefix(['+', '-']).unwrap_or(rest);
            let end = unsigned.find(['+', '-']).unwrap_or(unsigned.len());
            terms.push(term(&unsigned[..end], rest.starts_with('-'))?);
            rest = &unsigned[end..];
        }
        terms.iter().any(|term| term.base.is_some()).then_some(Self(terms))
    }

    /// The names that it has for x.
    pub(super) fn names(&self) -> impl Iterator<Item = &'a str> {
        self.0.iter().filter_map(|term| match term.base {
            Some(Base::Name(name)) => Some(name),
            _ => None,
        })
    }

    /// The label of the element, or why the field has none such.
    pub(super) fn label(&self, shape: &Shape) -> Result<u64, String> {
        let field = &shape.field;
        let prime = field.characteristic();
        let mut sum = 0;
        for term in &self.0 {
            if term.coefficient >= prime {
                return Err(format!("has a coefficient that is not below {prime}"));
            }
            let base = term.base.map_or(Ok(1), |base| base_label(base, shape))?;
            let value = field.pow(base, term.exponent).and_then(|x| field.mul(term.coefficient, x));
            let next = value.and_then(|value| match term.negative {
                true => field.sub(sum, value),
                false => field.add(sum, value),
            });
            sum = next.map_err(|error| error.to_string())?;
        }
        Ok(sum)
    }
}

fn term(text: &str, negative: bool) -> Option<Term<'_>> {
    let (digits, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    if rest.is_empty() {
        return Some(Term { negative, coefficient: digits.parse().ok()?, base: None, exponent: 1 });
    }
    if let Some(arguments) = call(text, "ZmodpZObj").or(call(text, "ZmodnZObj")) {
        let (residue, modulus) = arguments.split_once(COMMA)?;
        let base = Some(Base::Unit(modulus.parse().ok()?));
        return Some(Term { negative, coefficient: residue.parse().ok()?, base, exponent: 1 });
    }
    let (coefficient, power) = match (digits, rest.strip_prefix('*')) {
        ("", _) => (1, rest),
        (_, Some(power)) => (digits.parse().ok()?, power),
        // Without a star, `1a` is more likely a hexadecimal byte than a product.
        (_, None) if rest.starts_with(|c: char| c.is_ascii_hexdigit()) => return None,
        (_, None) => (digits.parse().ok()?, rest),
    };
    let (written, exponent) = match power.rsplit_once('^').or(power.rsplit_once("**")) {
        Some((written, exponent)) if !exponent.ends_with(CLOSE) => {
            (written, exponent.parse().ok()?)
        }
        _ => (power, 1),
    };
    let base = match call(written, "Z") {
        Some(order) => Base::Gap(small(&order.replacen(COMMA, "^", 1)).ok()?),
        None if is_name(written) => Base::Name(written),
        None => return None,
    };
    Some(Term { negative, coefficient, base: Some(base), exponent })
}

/// The arguments of `function(…)`.
pub(super) fn call<'a>(text: &'a str, function: &str) -> Option<&'a str> {
    text.strip_prefix(function)?.strip_prefix(OPEN)?.strip_suffix(CLOSE)
}

/// The order of the field that a token like `GF(2^4)` or `order=16` names.
pub(super) fn stated_order(token: &[u8]) -> Option<u64> {
    let text = str::from_utf8(token).ok()?.trim_end_matches([':', '.']);
    let order = text.strip_prefix("order=").or(call(text, "GF"))?;
    small(&order.replacen(COMMA, "^", 1)).ok()
}

/// A letter, `alpha`, SageMath's `z4`, or Magma's `F.1` and `$.1`.
fn is_name(text: &str) -> bool {
    let is_letter = |text: &str| text.chars().count() == 1 && text.starts_with(char::is_alphabetic);
    is_letter(text)
        || matches!(text, "alpha" | "omega")
        || stated_degree(text).is_some()
        || text.strip_suffix(".1").is_some_and(|field| field == "$" || is_letter(field))
}

/// The 4 of `z4`, which is SageMath's generator of a field of degree 4.
fn stated_degree(name: &str) -> Option<usize> {
    name.strip_prefix('z')?.parse().ok()
}

fn base_label(base: Base, shape: &Shape) -> Result<u64, String> {
    let field = &shape.field;
    match base {
        Base::Unit(modulus) if modulus == field.characteristic() => Ok(1),
        Base::Unit(modulus) => Err(format!("is a residue modulo {modulus}, and not in {field}")),
        Base::Gap(order) => gap_generator(order, shape),
        Base::Name(name) if stated_degree(name).is_some_and(|e| e != field.degree()) => {
            Err(format!("is over a field of another degree than {field}"))
        }
        Base::Name(_) => Ok(field.characteristic()),
    }
}

/// The label of GAP's `Z(order)`.
fn gap_generator(order: u64, shape: &Shape) -> Result<u64, String> {
    let field = &shape.field;
    let prime = field.characteristic();
    if order == prime {
        // The Conway polynomial of a prime field is x − Z(p).
        let find = || gf::conway(prime).map_or(1, |conway| (prime - conway[0]) % prime);
        return Ok(*shape.generators.primitive_root.get_or_init(find));
    }
    let mut subfield_degrees = (2..=field.degree()).filter(|&d| field.degree().is_multiple_of(d));
    if !subfield_degrees.any(|degree| prime.pow(degree as u32) == order) {
        return Err(format!("lies in GF({order}), which is no subfield of {field}"));
    }
    if !shape.generators.is_conway.get_or_init(|| field.is_conway()) {
        return Err("is written for Conway's modulus, and this field has another".to_owned());
    }
    field.pow(prime, (shape.order - 1) / (order - 1)).map_err(|error| error.to_string())
}
