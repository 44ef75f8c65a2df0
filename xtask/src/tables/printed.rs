//! The figures that the paper prints, read from `printed.txt`.

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use super::cell::{Cell, Printed};

/// The entries of the line with this key.
pub(super) fn row(key: &str) -> Result<Vec<Option<Printed>>> {
    let mut lines = include_str!("printed.txt").lines();
    let entries = lines.find_map(|line| line.strip_prefix(key)?.strip_prefix(':'));
    let entries = entries.with_context(|| format!("printed.txt has no line \"{key}\""))?;
    Ok(entries.split_whitespace().map(Printed::parse).collect())
}

/// The `computed` values, each beside its entry in the line with this key.
pub(super) fn beside<T: ToString>(
    key: &str,
    computed: impl IntoIterator<Item = T>,
) -> Result<Vec<Cell>> {
    let (printed, computed) = (row(key)?, computed.into_iter().collect_vec());
    let (entries, values) = (printed.len(), computed.len());
    ensure!(entries == values, "the line \"{key}\" has {entries} entries for {values} values");
    Ok(computed.into_iter().zip(printed).map(|(value, entry)| Cell::beside(value, entry)).collect())
}

/// Like [`beside`], for values that repeat a mistake and so must equal the errata as printed.
pub(super) fn repeated<T: ToString>(
    key: &str,
    computed: impl IntoIterator<Item = T>,
) -> Result<Vec<Cell>> {
    let mut cells = beside(key, computed)?;
    for cell in &mut cells {
        cell.printed = cell.printed.map(|printed| Printed::Exact(printed.text()));
    }
    Ok(cells)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_line_or_entry_is_an_error() {
        assert!(beside("joyner code", [49, 11, 28]).is_ok());
        assert!(beside("joyner code", [49, 11]).is_err());
        assert!(beside("joyner", [49, 11, 28]).is_err());
    }
}
