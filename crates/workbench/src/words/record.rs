//! The symbols of one record.

use std::borrow::Cow;

use avcodes::{Gf, Word};

use super::headings::LONGEST_TITLE;
use super::plain::plain_word;
use super::plain_bytes::plain_bytes;
use super::shape::{Content, Shape};
use super::symbol::{Symbol, is_erasure, ratio, resembles_symbol, symbol};
use super::tidy::{is_separator, shown, tokens};
use crate::error::{Error, Result};
use crate::symbols::Symbols;
use crate::width::{Label, dispatch};

/// The surplus symbols of a record are counted up to here, for the message.
const MOST_COUNTED: usize = 1 << 20;
/// Digits that are run together may stand in groups of at least this many.
const LEAST_GROUP: usize = 4;

/// The text of one word, message or row, not yet read.
#[derive(Clone, Copy, Debug)]
pub struct Record<'a> {
    pub(super) shape: &'a Shape,
    pub(super) index: usize,
    pub(super) text: &'a [u8],
}

impl Record<'_> {
    /// The number of records before this one.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The symbols, which are checked against the code's length and field.
    pub fn symbols(&self) -> Result<Symbols> {
        if self.shape.content == Content::Ratios {
            return Err(Error::request("a record of ratios has reals, and no symbols"));
        }
        match self.plain() {
            Some(symbols) => Ok(symbols),
            None => self.general(),
        }
    }

    /// The real number for each position of a word. An erasure is 0.
    pub fn reals(&self) -> Result<Vec<f64>> {
        let text = with_decimal_points(self.text);
        let read =
            |(token, number)| ratio(token, self.shape).map_err(|flaw| flawed(number, token, &flaw));
        let values = self.read_cells(&text, read)?;
        Ok(self.in_order(values))
    }

    fn plain(&self) -> Option<Symbols> {
        fn typed<W: Label>(_: &Gf<W>, text: &[u8], shape: &Shape) -> Option<Symbols> {
            plain_word::<W>(text, shape.length, shape.order).map(Symbols::of)
        }
        let Shape { options, columns, content, field, .. } = self.shape;
        let is_number = |mark: &String| mark.starts_with(|c: char| c.is_ascii_digit());
        if options.hex || columns.is_some() || options.erasures.iter().any(is_number) {
            return None;
        }
        if let Ok(largest) = u8::try_from(self.shape.order - 1)
            && let Some(labels) = plain_bytes(self.text, self.shape.length, largest)
        {
            return Some(labels.into());
        }
        let symbols = dispatch!(field.typed(), |field| {
            typed(field, self.text, self.shape)
                .or_else(|| typed(field, &spread_digits(self.text, self.shape)?, self.shape))
        })?;
        (*content == Content::Word || symbols.erasures().is_empty()).then_some(symbols)
    }

    fn general(&self) -> Result<Symbols> {
        let text = match spread_digits(self.text, self.shape) {
            Some(spread) => Cow::Owned(spread),
            None => with_decimal_points(self.text),
        };
        let mut notation = Notation::default();
        let label = |(token, number)| notation.label(token, number, self.shape);
        let labels = self.read_cells(&text, label).map_err(|error| self.with_header_hint(error))?;
        let labels = self.in_order(labels);
        if let Some(name) = notation.name {
            self.shape.generators.name.get_or_init(|| name.to_owned());
        }
        fn typed<W: Label>(_: &Gf<W>, labels: Vec<Option<u64>>) -> Symbols {
            Symbols::of(labels.into_iter().map(|label| label.map(W::narrow)).collect::<Word<W>>())
        }
        Ok(dispatch!(self.shape.field.typed(), |field| typed(field, labels)))
    }

    /// The error, with the way out if this is the first record and has a word of text in it.
    fn with_header_hint(&self, error: Error) -> Error {
        let is_text = |token: &[u8]| !resembles_symbol(token, self.shape);
        let may_be_heading = self.index == 0
            && !self.shape.options.header
            && self.text.len() <= LONGEST_TITLE
            && tokens(self.text).any(is_text);
        let names_a_flag = error.to_string().contains("give --");
        if may_be_heading && !names_a_flag {
            return Error::input(format!("{error}; if the line is a heading, give --header"));
        }
        error
    }

    /// What `read` makes of each token and its number, if there are as many as there must be. An
    /// empty cell is an empty token.
    fn read_cells<'t, T>(
        &self,
        text: &'t [u8],
        mut read: impl FnMut((&'t [u8], usize)) -> Result<T>,
    ) -> Result<Vec<T>> {
        let shape = self.shape;
        let empty_is_erasure = is_erasure("", shape);
        let used = text.iter().rposition(|&byte| !is_separator(byte)).map_or(0, |last| last + 1);
        let text = if empty_is_erasure { text } else { &text[..used] };
        // Tabs may only align the columns, so they part cells only where empty ones are expected.
        let delimiters: &[u8] = if empty_is_erasure { b",;\t" } else { b",;" };
        let cells = text.split(|byte| delimiters.contains(byte)).filter(|_| used > 0);
        let mut all_tokens = cells.flat_map(|cell| {
            let is_empty = tokens(cell).next().is_none();
            tokens(cell).chain(is_empty.then_some(&cell[..0]))
        });

        let mut values = Vec::new();
        for (token, number) in all_tokens.by_ref().take(shape.length).zip(1..) {
            if token.is_empty() && !empty_is_erasure {
                return Err(Error::input(format!(
                    "the cell of symbol {number} is empty; if it is an erasure, write ? or give \
                     --erasure-mark=''"
                )));
            }
            values.push(read((token, number))?);
        }
        let surplus = all_tokens.take(MOST_COUNTED).filter(|token| !token.is_empty()).count();
        let found = values.len() + surplus;
        let problem = match surplus {
            0 if found == shape.length => return Ok(values),
            1 if self.index == 0 && !shape.options.index => {
                let hint = "; if the first column numbers the rows, give --index";
                shape.wrong_length("one", found) + hint
            }
            MOST_COUNTED => shape.wrong_length("one", format_args!("at least {found}")),
            _ => shape.wrong_length("one", found),
        };
        Err(Error::input(problem))
    }

    /// The values by position, if the columns are named out of order.
    fn in_order<T: Copy>(&self, values: Vec<T>) -> Vec<T> {
        match &self.shape.columns {
            Some(columns) => columns.iter().map(|&column| values[column]).collect(),
            None => values,
        }
    }
}

/// How the symbols of a record have been written so far. One that names x has one name for it, and
/// no numbers but those of the prime field: a stray letter among labels is no element.
#[derive(Default)]
struct Notation<'a> {
    name: Option<&'a str>,
    largest_number: u64,
}

impl<'a> Notation<'a> {
    /// The label of symbol `number`, or `None` for an erasure.
    fn label(&mut self, token: &'a [u8], number: usize, shape: &Shape) -> Result<Option<u64>> {
        let field = &shape.field;
        let label = match symbol(token, shape).map_err(|flaw| flawed(number, token, &flaw))? {
            Symbol::Erasure if shape.content == Content::Word => return Ok(None),
            Symbol::Erasure => {
                return Err(Error::input(format!(
                    "symbol {number} is an erasure, which a {} cannot have",
                    shape.noun()
                )));
            }
            Symbol::Number(label) if label >= shape.order => {
                return Err(past_the_field(number, token, label, shape));
            }
            Symbol::Number(label) => {
                self.largest_number = self.largest_number.max(label);
                label
            }
            Symbol::Element(label, None) => label,
            Symbol::Element(label, Some(name)) => {
                let first = *self.name.get_or_insert(name);
                if first != name {
                    let flaw = format!("has another variable than `{first}`{}", hex_hint(name));
                    return Err(flawed(number, token, &flaw));
                }
                label
            }
        };
        match self.name {
            Some(name) if self.largest_number >= field.characteristic() => {
                Err(Error::input(format!(
                    "`{name}` is not a number, and stands among labels like {}{}",
                    self.largest_number,
                    hex_hint(name)
                )))
            }
            _ => Ok(Some(label)),
        }
    }
}

fn hex_hint(name: &str) -> &'static str {
    match name.as_bytes() {
        [digit] if digit.is_ascii_hexdigit() => "; if the symbols are hexadecimal, give --hex",
        _ => "",
    }
}

fn flawed(number: usize, token: &[u8], flaw: &str) -> Error {
    Error::input(format!("symbol {number}, `{}`, {flaw}", shown(token)))
}

fn past_the_field(number: usize, token: &[u8], label: u64, shape: &Shape) -> Error {
    let last = shape.order - 1;
    let is_digit_string = token.len() >= LEAST_GROUP
        && token.iter().all(|&digit| digit.is_ascii_digit() && u64::from(digit - b'0') <= last);
    if shape.order <= 10 && is_digit_string {
        return Error::input(shape.wrong_length("string of digits", token.len()));
    }
    Error::input(format!(
        "symbol {number} is {label}, but the labels of {} end at {last}",
        shape.field
    ))
}

/// The text with spaces between the symbols, if it has just enough digits that are run together, as
/// in `01101001`, `0110 1001` or, in hexadecimal, `0aff`.
pub(super) fn spread_digits(text: &[u8], shape: &Shape) -> Option<Vec<u8>> {
    let hex = shape.options.hex;
    let most_digits = shape.length.saturating_mul(if hex { 16 } else { 1 });
    if shape.length < 2 || (!hex && shape.order > 10) || text.len() / 2 > most_digits + 8 {
        return None;
    }
    let group = tokens(text).next()?.len();
    let groups = tokens(text).count();
    let even = tokens(text).take(groups - 1).all(|token| token.len() == group);
    if groups >= shape.length || (groups > 1 && (group < LEAST_GROUP || !even)) {
        return None;
    }

    let joined: Vec<u8> = tokens(text).flatten().copied().collect();
    let digits = joined.strip_prefix(b"0x").filter(|_| hex).unwrap_or(&joined);
    let width = digits.len() / shape.length;
    let needed = if hex { (shape.order - 1).ilog2() as usize / 4 + 1 } else { 1 };
    let fits = width == needed || (hex && width == needed.next_multiple_of(2));
    let is_digit =
        |byte: &u8| byte.is_ascii_digit() || *byte == b'?' || (hex && byte.is_ascii_hexdigit());
    if !fits || digits.len() != width * shape.length || !digits.iter().all(is_digit) {
        return None;
    }
    let mut spread = Vec::with_capacity(digits.len() + shape.length);
    for symbol in digits.chunks(width) {
        let is_erased = symbol.iter().all(|&byte| byte == b'?');
        spread.extend_from_slice(if is_erased { b"?" } else { symbol });
        spread.push(b' ');
    }
    Some(spread)
}

/// Where semicolons or tabs part the cells, a comma between digits is a decimal mark.
pub(super) fn with_decimal_points(text: &[u8]) -> Cow<'_, [u8]> {
    if memchr::memchr2(b';', b'\t', text).is_none() || memchr::memchr(b',', text).is_none() {
        return Cow::Borrowed(text);
    }
    let cells = text.split(|byte| b";\t".contains(byte));
    if cells.filter(|cell| tokens(cell).next().is_some()).nth(1).is_none() {
        return Cow::Borrowed(text);
    }
    let mut text = text.to_vec();
    for i in 1..text.len() - 1 {
        if text[i] == b',' && text[i - 1].is_ascii_digit() && text[i + 1].is_ascii_digit() {
            text[i] = b'.';
        }
    }
    Cow::Owned(text)
}
