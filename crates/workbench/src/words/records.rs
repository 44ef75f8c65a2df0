//! Cutting the input into *records*, the text of one word each: a line, an innermost pair of
//! brackets, or as many lines of one symbol as a word has.

use super::batch::Batch;
use super::brackets::{Brackets, Role};
use super::element::LONGEST_ELEMENT;
use super::headings::is_sentence;
use super::lines::Lines;
use super::rows::Rows;
use super::shape::{Content, Shape};
use super::tidy::{
    is_bracket, is_decoration, is_plain, is_separator, remove_comment, tidy, tokens,
};
use crate::error::{Error, Result};
use crate::text::Source;

/// A line may hold a whole nested list of words, up to this size beyond what one word can need.
const SPARE_BYTES: usize = 256 << 20;
/// The most that a symbol takes as a number, in any known format.
const SYMBOL_BYTES: usize = 32;
/// The text of one word may have this much beside its symbols.
const MARGIN_BYTES: usize = 1 << 20;

/// The input, cut into batches.
pub(super) struct Records {
    lines: Lines,
    longest: usize,
    /// The line that was read last. If it has brackets, they are taken one at a time from `cursor`.
    line: Vec<u8>,
    cursor: Option<usize>,
    brackets: Brackets,
    list: Vec<u8>,
    rows: Rows,
}

impl Records {
    pub(super) fn new(source: Source, shape: Shape) -> Self {
        let longest = shape.length.saturating_mul(SYMBOL_BYTES).saturating_add(SPARE_BYTES);
        Self {
            lines: Lines::new(source, longest),
            longest,
            line: Vec::new(),
            cursor: None,
            brackets: Brackets::default(),
            list: Vec::new(),
            rows: Rows::new(shape),
        }
    }

    /// About `wanted` records, or fewer rather than wait for input; and whether more may follow.
    pub(super) fn batch(&mut self, wanted: usize) -> (Batch, Result<bool>) {
        let more = self.fill(wanted);
        (self.rows.batch.split_off(), more)
    }

    fn fill(&mut self, wanted: usize) -> Result<bool> {
        loop {
            let count = self.rows.batch.len();
            if count > 0 && (count >= wanted || (self.cursor.is_none() && !self.lines.is_ready())) {
                return Ok(true);
            }
            if let Some(cursor) = self.cursor {
                self.take_bracket(cursor)?;
            } else if self.lines.read(&mut self.line)? {
                self.take_line().map_err(|error| error.in_line(self.lines.number()))?;
            } else {
                return self.finish().map(|()| false);
            }
        }
    }

    fn take_line(&mut self) -> Result<()> {
        let number = self.lines.number();
        let is_plain = is_plain(&self.line);
        if !is_plain {
            remove_comment(&mut self.line);
            self.refuse_oversized_row()?;
            tidy(&mut self.line)?;
        }
        let line = self.line.as_slice();
        if self.brackets.open_line().is_some() {
            self.cursor = Some(0);
            return Ok(());
        }
        if tokens(line).next().is_none() || (!is_plain && is_decoration(line)) {
            return self.rows.take_blank(number);
        }
        if self.rows.take_heading(number, line)? {
            return Ok(());
        }
        if is_plain || !line.iter().any(|&byte| is_bracket(byte)) {
            return self.rows.take(number, line);
        }
        if is_sentence(line) {
            return Err(Error::input(
                "this is a sentence with a list in it; put # before a remark",
            ));
        }
        self.cursor = Some(0);
        Ok(())
    }

    /// More text than this is no record, in any notation. A matrix's first row may have any length.
    fn longest_record(&self) -> usize {
        match self.rows.shape() {
            Shape { content: Content::Row, .. } => self.longest,
            Shape { length, .. } => length.saturating_mul(LONGEST_ELEMENT) + MARGIN_BYTES,
        }
    }

    /// Refuses at once a line that can hold only one record, and has far too much in it for that.
    fn refuse_oversized_row(&self) -> Result<()> {
        let line = self.line.as_slice();
        if line.len() <= self.longest_record()
            || self.brackets.open_line().is_some()
            || memchr::memchr3(b'[', b'(', b'{', line).is_some()
        {
            return Ok(());
        }
        if line.iter().filter(|&&byte| !is_separator(byte)).nth(self.longest_record()).is_none() {
            return Ok(());
        }
        let found = format!("{} bytes", line.len());
        Err(Error::input(self.rows.shape().wrong_length("line", found)))
    }

    /// Takes the line from `cursor` up to the next bracket, or to its end.
    fn take_bracket(&mut self, cursor: usize) -> Result<()> {
        let number = self.lines.number();
        let rest = &self.line[cursor..];
        let shape = self.rows.shape();
        let Some(at) = rest.iter().position(|&byte| is_bracket(byte)) else {
            self.cursor = None;
            self.brackets.end_line(rest, number, shape)?;
            let longest =
                if self.brackets.is_in_record() { self.longest_record() } else { self.longest };
            return match self.brackets.open_line() {
                Some(line) if self.brackets.pending() > longest.min(self.longest) => {
                    Err(Error::input("a bracket is opened and not closed in time").in_line(line))
                }
                _ => Ok(()),
            };
        };
        self.cursor = Some(cursor + at + 1);
        let found = self.brackets.take(&rest[..at], rest[at], number, shape, &mut self.list)?;
        let Some(list) = found else { return Ok(()) };
        let taken = match list.role {
            Role::Records => self.rows.take(list.line, &self.list),
            Role::ColumnNames => self.rows.take_names(&self.list),
            Role::Ignored => Ok(()),
        };
        taken.map_err(|error| error.in_line(list.line))
    }

    fn finish(&mut self) -> Result<()> {
        if let Some(line) = self.brackets.open_line() {
            return Err(Error::input("a bracket is opened and never closed").in_line(line));
        }
        self.rows.finish()
    }
}
