//! The key that gives column multipliers.

use super::keys::Keys;
use super::points::{MOST_LABELS, written_sets};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::notation;

/// Reads the multipliers of a grid of these sizes, and leaves their key in the form that a code file
/// has. They may come in rows, as a grid of two axes suggests.
pub(super) fn read(keys: &mut Keys, field: &Field, sizes: &[usize]) -> Result<Option<Vec<u64>>> {
    let parse = |text: &str| {
        let flat = notation::rows(text)?.trim_end_matches(';').replace(';', ",");
        let labels = notation::labels(&flat, MOST_LABELS)?;
        check(&labels, field, sizes)?;
        Ok((written_sets(&flat, std::slice::from_ref(&labels))?, labels))
    };
    let Some((written, labels)) = keys.read("multipliers", parse)? else { return Ok(None) };
    keys.put("multipliers", written);
    Ok(Some(labels))
}

fn check(labels: &[u64], field: &Field, sizes: &[usize]) -> Result<()> {
    let found = labels.len();
    let Some(expected) = sizes.iter().try_fold(1usize, |length, &size| length.checked_mul(size))
    else {
        return Err(Error::request("the code is too long to have a multiplier for each position"));
    };
    if found != expected {
        return Err(avcodes::Error::MultiplierCount { expected, found }.into());
    }
    for (position, &label) in labels.iter().enumerate() {
        if field.check(label)? == 0 {
            return Err(avcodes::Error::ZeroMultiplier { position }.into());
        }
    }
    Ok(())
}
