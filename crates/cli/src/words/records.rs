//! Cutting the input into *records*, the text of one word each: a line, or an innermost pair of
//! brackets, which may span lines. Comments, blank lines and headings are dropped here.

use anyhow::{Result, bail, ensure};

use super::symbols::{Shape, is_separator, label, tokens};
use super::text::{Lines, Source};

/// A line may hold a whole nested list of words, up to this size beyond what one word can need.
const SPARE_BYTES: usize = 256 << 20;
/// The most that a symbol takes in any known format.
const SYMBOL_BYTES: usize = 32;

/// More lines of text than this are no heading, but words in a notation that is not understood.
const MOST_HEADINGS: usize = 10;

/// What a spreadsheet writes after `#` in a cell whose formula failed. That starts no comment.
const CELL_ERRORS: [&str; 8] =
    ["N/A", "VALUE!", "REF!", "DIV/0!", "NUM!", "NAME?", "NULL!", "SPILL!"];

/// Consecutive records.
#[derive(Default)]
pub(super) struct Batch {
    /// The number of records before these.
    pub(super) first: usize,
    /// The lines that were passed over as headings.
    pub(super) headings: Vec<usize>,
    text: Vec<u8>,
    /// Each record's line, and its end in the text.
    ends: Vec<(usize, usize)>,
}

impl Batch {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    /// The line and the text of each record.
    pub(super) fn records(&self) -> impl Iterator<Item = (usize, &[u8])> {
        let starts = [0].into_iter().chain(self.ends.iter().map(|&(_, end)| end));
        self.ends.iter().zip(starts).map(|(&(line, end), start)| (line, &self.text[start..end]))
    }

    fn push(&mut self, line: usize, text: &[u8]) {
        self.text.extend_from_slice(text);
        self.ends.push((line, self.text.len()));
    }
}

pub(super) struct Records {
    lines: Lines,
    shape: Shape,
    longest: usize,
    /// The line of the bracket that is open, and the text since.
    open: Option<(usize, Vec<u8>)>,
    count: usize,
    /// The first line that was taken for a heading.
    heading: Option<usize>,
}

impl Records {
    pub(super) fn new(source: Source, shape: Shape) -> Self {
        let longest = shape.length.saturating_mul(SYMBOL_BYTES).saturating_add(SPARE_BYTES);
        Self {
            lines: Lines::new(source, longest),
            shape,
            longest,
            open: None,
            count: 0,
            heading: None,
        }
    }

    /// About `wanted` records, or fewer rather than wait for input; and whether more may follow.
    pub(super) fn batch(&mut self, wanted: usize) -> (Batch, Result<bool>) {
        let (mut batch, mut line) = (Batch { first: self.count, ..Batch::default() }, Vec::new());
        let mut fill = || {
            while batch.len() == 0 || (batch.len() < wanted && self.lines.is_ready()) {
                if !self.lines.read(&mut line)? {
                    return self.finish().map(|()| false);
                }
                self.take_line(&line, &mut batch)?;
                self.count = batch.first + batch.len();
            }
            Ok(true)
        };
        let more = fill();
        (batch, more)
    }

    fn finish(&self) -> Result<()> {
        match (&self.open, self.heading) {
            (Some((line, _)), _) => bail!("line {line}: a bracket is opened and never closed"),
            (None, Some(line)) if self.count == 0 => {
                bail!(
                    "line {line}: this is text, and no {} follows; symbols are whole numbers",
                    self.shape.noun
                )
            }
            _ => Ok(()),
        }
    }

    fn take_line(&mut self, line: &[u8], batch: &mut Batch) -> Result<()> {
        let number = self.lines.number;
        let unusual = |byte: u8| !(b','..=b'9').contains(&byte) & (byte != b' ');
        let plain = !line.iter().fold(false, |any, &byte| any | unusual(byte));
        let tidied = (!plain).then(|| tidy(line));
        let line = tidied.as_deref().unwrap_or(line);
        ensure!(plain || !line.contains(&0), "line {number}: this is binary data, not text");
        if self.open.is_none() {
            if line.iter().all(|&byte| is_separator(byte)) {
                return Ok(());
            }
            if self.count == 0 && batch.headings.len() < MOST_HEADINGS && self.is_heading(line) {
                batch.headings.push(number);
                self.heading.get_or_insert(number);
                return Ok(());
            }
            if plain || !line.iter().any(is_bracket) {
                batch.push(number, line);
                return Ok(());
            }
        }
        line.split_inclusive(is_bracket).try_for_each(|piece| self.take_piece(piece, batch))
    }

    /// Takes text up to a bracket or the end of the line.
    fn take_piece(&mut self, piece: &[u8], batch: &mut Batch) -> Result<()> {
        let number = self.lines.number;
        let bracket = piece.last().copied().filter(is_bracket);
        let (line, mut text) =
            self.open.take().map_or((None, Vec::new()), |(line, text)| (Some(line), text));
        text.push(b' ');
        text.extend_from_slice(&piece[..piece.len() - usize::from(bracket.is_some())]);
        match (line, bracket) {
            (Some(line), Some(bracket)) if !is_opening(&bracket) => batch.push(line, &text),
            (Some(line), None) => {
                ensure!(
                    text.len() <= self.longest,
                    "line {line}: a bracket is opened and not closed in time"
                );
                self.open = Some((line, text));
            }
            (outer, _) => {
                // Words like `array` and `dtype=uint8` may stand around a list, but no symbols.
                ensure!(
                    tokens(&text).all(|token| token != b"..."),
                    "line {number}: `...` stands for words that were left out"
                );
                if tokens(&text).any(|token| token[0].is_ascii_digit() || token[0] == b'?') {
                    match outer {
                        Some(line) => bail!(
                            "line {line}: a bracket is opened, and another before it is closed"
                        ),
                        None => bail!("line {number}: some symbols stand outside the brackets"),
                    }
                }
                self.open = bracket.as_ref().is_some_and(is_opening).then(|| (number, Vec::new()));
            }
        }
        Ok(())
    }

    /// Whether a line before the first word cannot have been meant as one.
    fn is_heading(&self, line: &[u8]) -> bool {
        let spaced: Vec<u8> =
            line.iter().map(|byte| if is_bracket(byte) { b' ' } else { *byte }).collect();
        let labels: Vec<_> = tokens(&spaced).map(|token| label(token).ok()).collect();
        let (count, length) = (labels.len(), self.shape.length);
        let numbered =
            |first: u64| labels.iter().zip(first..).all(|(label, n)| *label == Some(Some(n)));
        if count == length && (numbered(0) || numbered(1)) {
            // Column numbers are a heading only where they are no word.
            return labels.last().is_some_and(|&last| last >= Some(Some(self.shape.order)));
        }
        let symbols = labels.iter().flatten().count();
        let bracketed = line.iter().find(|&&byte| !is_separator(byte)).is_some_and(is_bracket);
        let unclosed = line.iter().rfind(|byte| is_bracket(byte)).is_some_and(is_opening);
        let wordy = symbols == 0 || (2 * symbols <= count && symbols != length && count != length);
        let assigned = line.contains(&b'=') && line.contains(&b'[');
        let named = tokens(&spaced).next().is_some_and(|first| !resembles_symbol(first));
        wordy
            && named
            && !(bracketed
                || unclosed
                || assigned
                || tokens(&spaced).any(|token| token.contains(&b'^')))
    }
}

/// Whether a token may have been meant as a symbol: a number, hexadecimal digits or a missing value.
fn resembles_symbol(token: &[u8]) -> bool {
    let bare = token.strip_prefix(b"-").or(token.strip_prefix(b"+")).unwrap_or(token);
    let hexadecimal = token.len() == 2 && token.iter().all(|digit| b"abcdefABCDEF".contains(digit));
    let missing =
        ["nan", "none", "na"].iter().any(|name| token.eq_ignore_ascii_case(name.as_bytes()));
    hexadecimal || missing || bare.first().is_some_and(|first| b"0123456789?#".contains(first))
}

fn is_bracket(byte: &u8) -> bool {
    b"()[]{}".contains(byte)
}

fn is_opening(byte: &u8) -> bool {
    b"([{".contains(byte)
}

/// The line without its comment, and with every kind of space as a plain one.
fn tidy(line: &[u8]) -> Vec<u8> {
    let is_comment =
        |&at: &usize| !CELL_ERRORS.iter().any(|name| line[at + 1..].starts_with(name.as_bytes()));
    let line = &line[..memchr::memchr_iter(b'#', line).find(is_comment).unwrap_or(line.len())];
    if line.is_ascii() {
        return line.to_vec();
    }
    let text = String::from_utf8(line.to_vec())
        .unwrap_or_else(|_| line.iter().map(|&b| char::from(b)).collect());
    let blank =
        |c: char| !c.is_ascii() && (c.is_whitespace() || "\u{feff}\u{200b}“”‘’".contains(c));
    text.replace(blank, " ").into_bytes()
}
