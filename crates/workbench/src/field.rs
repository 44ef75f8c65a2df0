//! A field that is named at run time.

use std::fmt;

use avcodes::{Field as _, Gf};
use gf::Kernel;
use itertools::Itertools;
use num_traits::ToPrimitive;

use crate::error::{Error, Result};
use crate::notation;
use crate::width::{ByWidth, Label, by_width, dispatch, map_width};

/// GF(q) on plain labels, held in the narrowest type that fits. Clones share their tables.
///
/// ```
/// let aes = workbench::Field::named("GF(2^8)", Some("0x11B"))?;
/// assert_eq!(aes.mul(0x53, 0xca)?, 1);
/// # Ok::<(), workbench::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Field(by_width!(Gf));

impl Field {
    /// The field of this order, with Conway's modulus.
    pub fn new(order: u64) -> Result<Self> {
        Self::build(order, None)
    }

    /// The field of this order with this modulus, given from the constant term up.
    pub fn with_modulus(order: u64, modulus: &[u64]) -> Result<Self> {
        Self::build(order, Some(modulus))
    }

    /// The field of an order like `64`, `2^61-1`, `GF(256)` or `babybear`, with a modulus like
    /// `x^6+x+1` or `0x43`, or else Conway's.
    pub fn named(order: &str, modulus: Option<&str>) -> Result<Self> {
        let order = named_order(order).map_err(|error| error.in_key("field"))?;
        let standard = Self::new(order)?;
        let Some(modulus) = modulus else { return Ok(standard) };
        notation::polynomial(modulus, standard.characteristic())
            .and_then(|coefficients| Self::with_modulus(order, &coefficients))
            .map_err(|error| error.in_key("modulus"))
    }

    fn build(order: u64, modulus: Option<&[u64]>) -> Result<Self> {
        fn typed<W: Label>(order: u64, modulus: Option<&[u64]>) -> Result<Gf<W>, gf::Error> {
            match modulus {
                Some(modulus) => Gf::with_modulus(order, modulus),
                None => Gf::new(order),
            }
        }
        Ok(Self(match order.saturating_sub(1) {
            ..=0xff => ByWidth::U8(typed(order, modulus)?),
            0x100..=0xffff => ByWidth::U16(typed(order, modulus)?),
            0x1_0000..=0xffff_ffff => ByWidth::U32(typed(order, modulus)?),
            _ => ByWidth::U64(typed(order, modulus)?),
        }))
    }

    /// The same field with its slice operations on `kernel` in place of the best one.
    #[must_use]
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        Self(map_width!(self.0, |field| field.with_kernel(kernel)))
    }

    pub(crate) fn typed(&self) -> &by_width!(Gf) {
        &self.0
    }

    /// The number of elements, q = p^e.
    pub fn order(&self) -> u64 {
        dispatch!(&self.0, |field| field.small_order()).expect("an order below 2^64")
    }

    /// The characteristic, p.
    pub fn characteristic(&self) -> u64 {
        dispatch!(&self.0, |field| field.characteristic()).to_u64().expect("at most the order")
    }

    /// The degree over the prime field, e.
    pub fn degree(&self) -> usize {
        self.modulus().map_or(1, |modulus| modulus.len() - 1)
    }

    /// The modulus, from the constant term up; `None` for a prime field.
    pub fn modulus(&self) -> Option<&[u64]> {
        dispatch!(&self.0, |field| field.modulus())
    }

    /// The modulus as in `x^6+x+1`; `None` for a prime field.
    pub fn modulus_text(&self) -> Option<String> {
        self.modulus().map(notation::show_polynomial)
    }

    /// The Conway polynomial of this order, which a prime field has too.
    pub fn conway_modulus(&self) -> Vec<u64> {
        gf::conway(self.order()).expect("the order of a field")
    }

    /// Whether the labels agree with those of SageMath, GAP and Magma.
    pub fn is_conway(&self) -> bool {
        self.modulus().is_none_or(|modulus| modulus == self.conway_modulus())
    }

    /// Refuses a label that is not one of the field's.
    pub fn check(&self, label: u64) -> Result<u64> {
        dispatch!(&self.0, |field| field.element(label).map(drop))?;
        Ok(label)
    }

    /// a + b.
    pub fn add(&self, a: u64, b: u64) -> Result<u64> {
        dispatch!(&self.0, |field| label(field.add(field.element(a)?, field.element(b)?)))
    }

    /// a − b.
    pub fn sub(&self, a: u64, b: u64) -> Result<u64> {
        dispatch!(&self.0, |field| label(field.sub(field.element(a)?, field.element(b)?)))
    }

    /// a·b.
    pub fn mul(&self, a: u64, b: u64) -> Result<u64> {
        dispatch!(&self.0, |field| label(field.mul(field.element(a)?, field.element(b)?)))
    }

    /// 1/a.
    pub fn inv(&self, a: u64) -> Result<u64> {
        dispatch!(&self.0, |field| match field.inv(field.element(a)?) {
            Some(inverse) => label(inverse),
            None => Err(Error::request("0 has no inverse")),
        })
    }

    /// a^n, where 0^0 = 1.
    pub fn pow(&self, a: u64, n: u64) -> Result<u64> {
        dispatch!(&self.0, |field| label(field.pow(field.element(a)?, n)))
    }
}

fn label<W: Label>(element: W) -> Result<u64> {
    Ok(element.into())
}

/// The order in `256`, `GF(256)`, `GF(2, 8)`, SageMath's `GF(256, "a")`, `F_256` or `babybear`.
fn named_order(text: &str) -> Result<u64> {
    let lower = text.trim().to_ascii_lowercase();
    if let Some(order) = gf::named_prime(&lower) {
        return Ok(order);
    }
    let Some(rest) = lower.strip_prefix("gf").or(lower.strip_prefix('f')) else {
        if lower.starts_with(char::is_alphabetic) {
            let names = gf::NAMED_PRIMES.iter().map(|(name, _)| name).format(", ");
            let problem = format!("is no order like 64 or 2^61-1, and none of the names {names}");
            return Err(Error::notation(text, problem));
        }
        return notation::small(text);
    };
    let arguments = rest.trim_start_matches(['_', '(', '{']).trim_end_matches([')', '}']);
    let order = match arguments.split_once(',') {
        Some((order, name)) if is_quoted_name(name) => notation::small(order),
        Some((prime, degree)) => notation::small(&format!("{prime}^{degree}")),
        None => notation::small(arguments),
    };
    order.map_err(|error| match error {
        Error::Notation { problem, .. } => {
            Error::notation(text, format!("has an order that {problem}"))
        }
        other => other,
    })
}

/// Whether an argument is `"a"` or `name='a'`, and so says nothing of the field's elements.
fn is_quoted_name(argument: &str) -> bool {
    let name = argument.trim().trim_start_matches("name=");
    name.starts_with(['"', '\''])
        && name.trim_matches(['"', '\'']).chars().all(char::is_alphanumeric)
}

/// Fields are equal if their labels mean the same.
impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.order() == other.order() && self.modulus() == other.modulus()
    }
}

impl Eq for Field {}

/// Writes `GF(64)`, and with `{:#}` the modulus too.
impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        dispatch!(&self.0, |field| fmt::Display::fmt(field, f))
    }
}
