//! The figures that the paper prints, read from `printed.txt`.

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use super::sheet::Cell;

/// One printed figure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Printed {
    Exact(&'static str),
    /// Rounded to the decimals that it has.
    About(&'static str),
    /// Known to be wrong. The correction is kept so that any third value still counts as a failure.
    Erratum {
        text: &'static str,
        correction: &'static str,
    },
}

/// How a computed value stands to the printed one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Verdict {
    Same,
    Erratum,
    Unexpected,
}

impl Printed {
    fn parse(entry: &'static str) -> Option<Self> {
        if let Some((text, correction)) = entry.split_once('>') {
            return Some(Self::Erratum { text, correction });
        }
        (entry != "-").then(|| entry.strip_prefix('~').map_or(Self::Exact(entry), Self::About))
    }

    pub(super) fn text(self) -> &'static str {
        let (Self::Exact(text) | Self::About(text) | Self::Erratum { text, .. }) = self;
        text
    }

    pub(super) fn judge(self, computed: &str) -> Verdict {
        match self {
            Self::Exact(text) if text == computed => Verdict::Same,
            Self::About(text) if rounds_to(computed, text) => Verdict::Same,
            Self::Erratum { correction, .. } if correction == computed => Verdict::Erratum,
            _ => Verdict::Unexpected,
        }
    }
}

fn rounds_to(computed: &str, text: &str) -> bool {
    let decimals = text.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    computed.parse::<f64>().is_ok_and(|value| format!("{value:.decimals$}") == text)
}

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
    fn only_the_known_correction_excuses_a_difference() {
        let judge = |entry, computed| Printed::parse(entry).map(|entry| entry.judge(computed));
        assert_eq!(judge("12", "12"), Some(Verdict::Same));
        assert_eq!(judge("12", "13"), Some(Verdict::Unexpected));
        assert_eq!(judge("20>12", "12"), Some(Verdict::Erratum));
        assert_eq!(judge("20>12", "13"), Some(Verdict::Unexpected));
        assert_eq!(judge("20>12", "20"), Some(Verdict::Unexpected));
        assert_eq!(judge("~0.5", "0.484"), Some(Verdict::Same));
        assert_eq!(judge("~0.97", "0.984"), Some(Verdict::Unexpected));
        assert_eq!(judge("-", "14"), None);
    }

    #[test]
    fn a_missing_line_or_entry_is_an_error() {
        assert!(beside("joyner code", [49, 11, 28]).is_ok());
        assert!(beside("joyner code", [49, 11]).is_err());
        assert!(beside("joyner", [49, 11, 28]).is_err());
    }
}
