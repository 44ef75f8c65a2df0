//! The keys that rest on a primitive element α: subgroups and their cosets, and cyclic codes.

use avcodes::{CyclicReedSolomon, Field as _};
use num_traits::ToPrimitive;

use super::keys::Keys;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::notation::{list, rational, small};
use crate::width::dispatch;

/// Each key that refines others, and the keys of which it needs one.
const REFINEMENTS: [(&str, &[&str]); 4] = [
    ("coset", &["subgroup"]),
    ("first-root", &["reed-solomon"]),
    ("root-step", &["reed-solomon"]),
    ("primitive", &["subgroup", "reed-solomon"]),
];

/// Refuses a key that would have no effect.
pub(super) fn check_refinements(keys: &Keys) -> Result<()> {
    for (key, needed) in REFINEMENTS {
        if keys.has(key) && !needed.iter().any(|other| keys.has(other)) {
            return Err(Error::request(format!("--{key} needs --{}", needed.join(" or --"))));
        }
    }
    Ok(())
}

/// The sizes and the shifts of the axes, from the keys `subgroup` and `coset`.
pub(super) fn cosets(
    keys: &Keys,
    field: &Field,
    most_axes: usize,
) -> Result<(Vec<usize>, Vec<u64>)> {
    let units = field.order() - 1;
    let size = |text: &str| {
        let size: u32 = small(text)?;
        if size == 0 || !units.is_multiple_of(size.into()) {
            let problem =
                format!("{field} has no subgroup of order {size}, which must divide {units}");
            return Err(Error::request(problem));
        }
        Ok(size as usize)
    };
    let shift = |text: &str| match field.check(small(text)?)? {
        0 => Err(Error::request("a coset is named by a non-zero element, not by 0")),
        label => Ok(label),
    };
    let sizes = keys.read("subgroup", |text| list(text, most_axes, size))?.unwrap_or_default();
    let shifts = keys.read("coset", |text| list(text, most_axes, shift))?;
    let shifts = shifts.unwrap_or_else(|| vec![1; sizes.len()]);
    if shifts.len() != sizes.len() {
        return Err(Error::request(format!(
            "--coset needs an element for each of the {} axes of --subgroup, not {}",
            sizes.len(),
            shifts.len()
        )));
    }
    Ok((sizes, shifts))
}

/// The code of the keys `reed-solomon`, `first-root` and `root-step`.
pub(super) fn reed_solomon(keys: &Keys, field: &Field) -> Result<CyclicReedSolomon> {
    let numbers =
        keys.read("reed-solomon", |text| match list(text, usize::MAX, small::<u32>)?[..] {
            [length, dimension] => Ok(CyclicReedSolomon::new(length as usize, dimension as usize)),
            _ => Err(Error::notation(text, "is not a length and a dimension, like 255,223")),
        })?;
    let shape = numbers
        .expect("the key is set")
        .with_first_root(keys.read("first-root", exponent)?.unwrap_or(1))
        .with_root_step(keys.read("root-step", exponent)?.unwrap_or(1))
        .with_primitive(alpha(keys, field)?);
    dispatch!(field.typed(), |field| shape.check(field))
        .map_err(|error| Error::from(error).in_key("reed-solomon"))?;
    Ok(shape)
}

fn exponent(text: &str) -> Result<i64> {
    let number = rational(text)?;
    let whole = number.is_integer().then(|| number.numer().to_i64()).flatten();
    whole.ok_or_else(|| Error::notation(text, "is not a whole number of at most 63 bits"))
}

/// The label of α: that of the key `primitive`, or else x, or the least primitive root of a prime.
pub(super) fn alpha(keys: &Keys, field: &Field) -> Result<u64> {
    let least = dispatch!(field.typed(), |field| {
        field.primitive_element().and_then(|least| field.small_label(least))
    });
    let least = least.expect("a field below 2^64");
    let given = keys.read("primitive", |text| field.check(small(text)?))?;
    let x = field.modulus().map(|_| field.characteristic());
    let alpha = given.or(x).unwrap_or(least);
    if dispatch!(field.typed(), |field| field.is_primitive(field.element(alpha)?)) == Some(true) {
        return Ok(alpha);
    }
    let name = given.map_or("x".to_owned(), |label| format!("the element {label}"));
    Err(Error::request(format!(
        "{name} is not primitive in {field:#}; name one that is, such as --primitive {least}"
    )))
}
