//! Lists between commas, and rows of such lists.

use std::borrow::Cow;

use super::numbers::small;
use crate::error::{Error, Result};

/// The most axes of a grid, and so the most items of a list with one for each.
pub const MOST_AXES: usize = 1024;

const OPENING: [char; 3] = ['[', '(', '{'];
const CLOSING: [char; 3] = [']', ')', '}'];

/// At most `most` items between commas, perhaps in brackets: `64,8` or `[64, 8]`.
pub fn list<T>(text: &str, most: usize, item: impl Fn(&str) -> Result<T>) -> Result<Vec<T>> {
    let items = unbracketed(text);
    let count = items.split(',').count();
    if count > most {
        return Err(Error::notation(text, format!("has {count} items, past the limit of {most}")));
    }
    items.split(',').map(|part| item(part.trim())).collect()
}

/// The text inside a pair of brackets that encloses all, without the last comma of Python's `(8,)`.
pub(super) fn unbracketed(text: &str) -> &str {
    let text = text.trim();
    match text.strip_prefix(OPENING).and_then(|rest| rest.strip_suffix(CLOSING)) {
        Some(inside) => inside.trim().strip_suffix(',').unwrap_or(inside),
        None => text,
    }
}

/// Rows in the plain form, `0,0;1,0`, from that or from `[[0,0],[1,0]]` or `(0,0),(1,0)`.
pub(crate) fn rows(text: &str) -> Result<Cow<'_, str>> {
    let text = text.trim();
    if !text.contains(OPENING) {
        return Ok(Cow::Borrowed(text));
    }
    let malformed =
        || Error::notation(text, "is not a list of lists like 0,0;1,0 or [[0,0],[1,0]]");
    if unbracketed(text).trim().is_empty() {
        return Ok(Cow::Borrowed(""));
    }

    // A row is what an innermost pair of brackets holds. Only separators may stand elsewhere.
    let mut plain = String::with_capacity(text.len());
    let mut depth = 0usize;
    let mut just_opened = false;
    for piece in text.split_inclusive(|c| OPENING.contains(&c) || CLOSING.contains(&c)) {
        let closes = piece.ends_with(CLOSING);
        let content = piece.trim_end_matches(OPENING).trim_end_matches(CLOSING).trim();
        if closes && just_opened {
            plain.push_str(content.strip_suffix(',').unwrap_or(content));
            plain.push(';');
        } else if !matches!(content, "" | "," | ";") {
            return Err(malformed());
        }
        just_opened = piece.ends_with(OPENING);
        depth += usize::from(just_opened);
        depth = depth.checked_sub(usize::from(closes)).ok_or_else(malformed)?;
        if depth > 2 {
            return Err(malformed());
        }
    }
    if depth != 0 {
        return Err(malformed());
    }
    Ok(Cow::Owned(plain))
}

/// At most `most` numbers between commas. A range `1..9`, `1..9:2` or `1-9` includes both ends.
pub(crate) fn labels(text: &str, most: usize) -> Result<Vec<u64>> {
    let mut labels = Vec::new();
    for item in text.split(',').map(str::trim) {
        let (first, last, step) = range(item)?;
        if (last - first) / step >= (most - labels.len()) as u64 {
            return Err(Error::notation(text, format!("is past the limit of {most} labels")));
        }
        labels.extend((0..=(last - first) / step).map(|i| first + i * step));
    }
    Ok(labels)
}

/// The first number, the last and the step. A single number is a range too.
fn range(text: &str) -> Result<(u64, u64, u64)> {
    if let Ok(single) = text.parse() {
        return Ok((single, single, 1));
    }
    let is_plain = |end: &str| end.trim().parse::<u64>().is_ok();
    let dashed = text.split_once('-').filter(|(first, last)| is_plain(first) && is_plain(last));
    let Some((first, rest)) = text.split_once("..").or(dashed) else {
        let single = small(text)?;
        return Ok((single, single, 1));
    };
    let (last, step) = rest.split_once(':').unwrap_or((rest, "1"));
    let first = small(first)?;
    let last = small(last.trim_start_matches('='))?;
    let step = small(step)?;
    if first > last || step == 0 {
        return Err(Error::notation(text, "must run upwards, in steps above 0"));
    }
    Ok((first, last, step))
}
