//! The symbols of one record.

use anyhow::{Result, bail, ensure};
use avcodes::{Field, Gf, Word};
use gf::Width;

use crate::code::order;

/// A floating-point number holds every whole number up to here.
const EXACT: u64 = 1 << 53;
/// A longer token is cut short in messages.
const SHOWN_BYTES: usize = 40;

/// What each record must be.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(super) noun: &'static str,
    pub(super) length: usize,
    pub(super) order: u64,
    erasures: bool,
}

impl Shape {
    pub(crate) fn word<W: Width>(field: &Gf<W>, length: usize) -> Self {
        Self { noun: "word", length, order: order(field), erasures: true }
    }

    pub(crate) fn message<W: Width>(field: &Gf<W>, length: usize) -> Self {
        Self { noun: "message", erasures: false, ..Self::word(field, length) }
    }

    pub(super) fn parse<W: Width>(&self, field: &Gf<W>, text: &[u8]) -> Result<Word<W>> {
        match self.plain(field, text) {
            Some(symbols) => Ok(Word::new(symbols)),
            None => self.general(field, text),
        }
    }

    /// The common case in one pass: valid labels with a space, a comma or both between them.
    pub(super) fn plain<W: Width>(&self, field: &Gf<W>, text: &[u8]) -> Option<Vec<W>> {
        let (mut symbols, mut rest) = (Vec::with_capacity(self.length), text.trim_ascii());
        for _ in 0..self.length {
            let (label, digits) = leading_number(rest)?;
            symbols.push(field.element(label).ok()?);
            rest = match &rest[digits..] {
                [b',', b' ', rest @ ..] | [b' ' | b',', rest @ ..] => rest,
                [] => &[],
                _ => return None,
            };
        }
        rest.is_empty().then_some(symbols)
    }

    pub(super) fn general<W: Width>(&self, field: &Gf<W>, text: &[u8]) -> Result<Word<W>> {
        let Self { noun, length, order, .. } = *self;
        let text = with_decimal_points(text);
        let end = text.iter().rposition(|&byte| !is_separator(byte)).map_or(0, |last| last + 1);
        let (mut symbols, mut erased, mut count) = (Vec::new(), Vec::new(), 0);
        for cell in text[..end].split(|byte| b",;".contains(byte)).filter(|_| end > 0) {
            ensure!(
                tokens(cell).next().is_some(),
                "the cell of symbol {} is empty; write ? for an erasure",
                count + 1
            );
            for token in tokens(cell) {
                count += 1;
                let symbol = match label(token) {
                    Ok(Some(label @ 1..1000))
                        if label * 1000 < order && token.ends_with(b".000") =>
                    {
                        bail!(
                            "symbol {count} may be {label} or {label}000; save it without a separator"
                        )
                    }
                    Ok(Some(label)) if label < order => field.element(label)?,
                    Ok(Some(label)) => bail!(
                        "symbol {count} is {label}, but the labels of {field} end at {}",
                        order - 1
                    ),
                    Ok(None) if self.erasures => field.zero(),
                    Ok(None) => bail!("symbol {count} is an erasure, which a {noun} cannot have"),
                    Err(cause) => {
                        let shown = String::from_utf8_lossy(&token[..token.len().min(SHOWN_BYTES)]);
                        bail!("symbol {count}, `{}`, {cause}", shown.escape_debug())
                    }
                };
                if count <= length {
                    erased.extend((token == b"?").then_some(symbols.len()));
                    symbols.push(symbol);
                }
            }
        }
        ensure!(
            count == length,
            "a {noun} of this code has {length} symbols, but this one has {count}"
        );
        Ok(Word::new(symbols).with_erasures(erased)?)
    }
}

/// The value and the length of the one to 19 digits that `text` starts with.
#[inline(always)]
fn leading_number(text: &[u8]) -> Option<(u64, usize)> {
    // Up to three digits are read without a branch on their number, which cannot be predicted.
    if let Some(&bytes) = text.first_chunk() {
        let values = u32::from_le_bytes(bytes) ^ 0x3030_3030;
        let others = (values | (values & 0x7f7f_7f7f).wrapping_add(0x7676_7676)) & 0x8080_8080;
        if let digits @ 1..=3 = others.trailing_zeros() / 8 {
            let [_, hundreds, tens, ones] =
                (values << (32 - 8 * digits)).to_le_bytes().map(u64::from);
            return Some((100 * hundreds + 10 * tens + ones, digits as usize));
        }
    }
    let digits = text.iter().take(20).take_while(|byte| byte.is_ascii_digit()).count();
    let value =
        || text[..digits].iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'));
    (1..20).contains(&digits).then(|| (value(), digits))
}

pub(super) fn is_separator(byte: u8) -> bool {
    // 0x1a is the end-of-file mark of DOS.
    byte.is_ascii_whitespace() || b",;\"'\x1a".contains(&byte)
}

pub(super) fn tokens(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| is_separator(byte)).filter(|token| !token.is_empty())
}

/// Where semicolons or tabs part the cells, a comma between digits is a decimal mark.
fn with_decimal_points(text: &[u8]) -> Vec<u8> {
    let mut text = text.to_vec();
    let cells =
        text.split(|byte| b";\t".contains(byte)).filter(|cell| tokens(cell).next().is_some());
    if cells.count() > 1 {
        for i in 1..text.len() - 1 {
            if text[i] == b',' && text[i - 1].is_ascii_digit() && text[i + 1].is_ascii_digit() {
                text[i] = b'.';
            }
        }
    }
    text
}

/// The label that a token stands for, `None` for an erasure, or what is wrong with it.
pub(super) fn label(token: &[u8]) -> Result<Option<u64>, &'static str> {
    const NO_NUMBER: &str = "is not a number; symbols are labels from 0 up, and ? is an erasure";
    let text = match str::from_utf8(token).map_err(|_| NO_NUMBER)? {
        "?" => return Ok(None),
        "..." | "…" => return Err("stands for symbols that were left out when this was printed"),
        text => text.strip_prefix('+').unwrap_or(text),
    };
    let (mantissa, exponent) =
        text.split_once(['e', 'E']).map_or((text, None), |(m, e)| (m, Some(e)));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if whole.is_empty() || !whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit())
    {
        return Err(NO_NUMBER);
    }
    let shift: usize = exponent.map_or(Ok(0), str::parse).map_err(|_| NO_NUMBER)?;
    let (moved, rest) =
        fraction.split_at_checked(shift).ok_or("may have been rounded; save all its digits")?;
    if rest.bytes().any(|digit| digit != b'0') {
        return Err("is not a whole number");
    }
    let value = format!("{whole}{moved}").parse().map_err(|_| "is too large")?;
    if value > EXACT && whole != text {
        return Err("may have been rounded; save it as a whole number");
    }
    Ok(Some(value))
}
