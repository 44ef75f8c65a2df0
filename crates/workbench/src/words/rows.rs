//! What becomes of the rows of the input, be they lines or lists.
//!
//! Headings come before the first record. They and that record settle the layout of the rest:
//! whether rows start with an index, the order of the columns, and whether words run downwards.

use super::batch::Batch;
use super::columns::{Header, split_first_cell};
use super::element::stated_order;
use super::headings::{Verdict, judge};
use super::record::{spread_digits, with_decimal_points};
use super::shape::{Content, Shape};
use super::symbol::{Symbol, is_erasure, symbol};
use super::tidy::tokens;
use crate::error::{Error, Result};

/// More lines of text than this are no heading, but words in a notation that is not understood.
const MOST_HEADINGS: usize = 10;
/// No row of a matrix has more symbols.
const LONGEST_ROW: usize = 1 << 24;

pub(super) struct Rows {
    pub(super) batch: Batch,
    /// The lines that were passed over, and the last of them, which may name the columns.
    headings: Vec<usize>,
    header: Vec<u8>,
    /// `None` before the first row of symbols.
    layout: Option<Layout>,
    /// A first row like 0, 1, 2 that was read as a word. It is noted if a second follows.
    counting_line: Option<usize>,
    column: Column,
}

#[derive(Clone, Copy)]
struct Layout {
    has_index: bool,
    runs_downwards: bool,
}

/// The start of a word that runs downwards.
#[derive(Default)]
struct Column {
    first_line: usize,
    text: Vec<u8>,
    filled: usize,
}

impl Rows {
    pub(super) fn new(shape: Shape) -> Self {
        Self {
            batch: Batch::new(shape),
            headings: Vec::new(),
            header: Vec::new(),
            layout: None,
            counting_line: None,
            column: Column::default(),
        }
    }

    pub(super) fn shape(&self) -> &Shape {
        self.batch.shape()
    }

    fn note(&mut self, note: String) {
        self.batch.notes.push(note);
    }

    /// Passes over a line before the first record, if it is a heading.
    pub(super) fn take_heading(&mut self, number: usize, line: &[u8]) -> Result<bool> {
        if self.layout.is_some() {
            return Ok(false);
        }
        if self.shape().content == Content::Row {
            let names = Header::split(line, LONGEST_ROW).map_or(0, |row| row.names.len());
            self.batch.shape_mut().length = names;
        }
        let is_declared = self.shape().options.header && self.headings.is_empty();
        let verdict = match self.headings.len() {
            // Excel's hint at the separator is no row.
            0 if line.trim_ascii().len() == 5 && line.starts_with(b"sep=") => return Ok(true),
            0 if is_declared => Verdict::Heading,
            MOST_HEADINGS.. => Verdict::Data,
            _ => judge(line, self.shape()),
        };
        match verdict {
            Verdict::Data => {}
            Verdict::Counting => self.counting_line = Some(number),
            Verdict::Heading => {
                self.headings.push(number);
                self.header = line.to_vec();
                self.note_other_field(number, line);
            }
            Verdict::Doubtful => {
                return Err(Error::input(format!(
                    "this may be a title or a {}; put # before it, or take away its text",
                    self.shape().noun()
                )));
            }
        }
        Ok(verdict == Verdict::Heading)
    }

    fn note_other_field(&mut self, number: usize, title: &[u8]) {
        let Shape { order, content, .. } = *self.shape();
        let other = tokens(title).filter_map(stated_order).find(|&stated| stated != order);
        if let Some(other) = other.filter(|_| content != Content::Ratios) {
            self.note(format!("line {number} names GF({other}), but the field is GF({order})"));
        }
    }

    /// Takes the names of the columns from a JSON object.
    pub(super) fn take_names(&mut self, names: &[u8]) -> Result<()> {
        if self.layout.is_none() {
            self.header = names.to_vec();
        } else if self.column_order(names) != self.shape().columns {
            return Err(Error::input("these columns are in another order than the rows before"));
        }
        Ok(())
    }

    fn column_order(&self, names: &[u8]) -> Option<Vec<usize>> {
        let length = self.shape().length;
        Header::split(names, length)?.order().filter(|order| order.len() == length)
    }

    pub(super) fn take_blank(&mut self, number: usize) -> Result<()> {
        if self.column.filled == 0 {
            return Ok(());
        }
        if self.shape().options.erasures.iter().any(String::is_empty) {
            return self.take_downwards(number, b"?");
        }
        Err(self.short_column())
    }

    /// Takes a row of symbols.
    pub(super) fn take(&mut self, line: usize, row: &[u8]) -> Result<()> {
        let layout = match self.layout {
            Some(layout) => layout,
            None => self.settle(line, row),
        };
        let row = if layout.has_index { split_first_cell(row).1 } else { row };
        if layout.runs_downwards {
            return self.take_downwards(line, row);
        }
        if let Some(first) = self.counting_line.take_if(|first| *first != line) {
            let noun = self.shape().noun();
            self.note(format!(
                "line {first} is read as a {noun}; if it numbers the columns, give --header"
            ));
        }
        self.batch.push(line, row);
        Ok(())
    }

    fn take_downwards(&mut self, line: usize, row: &[u8]) -> Result<()> {
        let mut cells = tokens(row);
        let cell = match (cells.next(), cells.next()) {
            (Some(cell), None) => cell,
            (None, _) if self.shape().options.erasures.iter().any(String::is_empty) => b"?",
            (None, _) => return Err(Error::input("the cell is empty; write ? for an erasure")),
            _ if self.column.filled > 0 => return Err(self.short_column()),
            _ => return Err(Error::input("the rows before this have one symbol, and it has more")),
        };
        if self.column.filled == 0 {
            self.column.first_line = line;
        }
        self.column.text.extend(cell.iter().chain(b" "));
        self.column.filled += 1;
        if self.column.filled == self.shape().length {
            let column = std::mem::take(&mut self.column);
            self.batch.push(column.first_line, &column.text);
        }
        Ok(())
    }

    fn short_column(&self) -> Error {
        let this = format!("column, from line {},", self.column.first_line);
        let mut problem = self.shape().wrong_length(&this, self.column.filled);
        if self.column.filled == 1 && self.batch.total() > 0 {
            problem += "; if the first line is a heading, give --header";
        }
        Error::input(problem)
    }

    /// Settles the layout, by the last heading and the first row of symbols.
    fn settle(&mut self, line: usize, row: &[u8]) -> Layout {
        let declared = usize::from(self.shape().options.header);
        for heading in self.headings.iter().skip(declared) {
            self.batch.notes.push(format!("line {heading} is taken for a heading"));
        }
        let has_index = self.shape().options.index || self.starts_with_index(row);
        if has_index && !self.shape().options.index {
            self.note("the first column is taken for the numbers of the rows".to_owned());
        }
        let row = if has_index { split_first_cell(row).1 } else { row };

        if self.shape().content == Content::Row {
            self.batch.shape_mut().length = row_length(row, self.shape());
        }
        let header = std::mem::take(&mut self.header);
        if let Some(order) = self.column_order(&header) {
            self.note("the columns are read in the order of the numbers in their names".to_owned());
            self.batch.shape_mut().columns = Some(order);
        }
        let runs_downwards = self.shape().length > 1 && is_one_symbol(row, self.shape());
        if runs_downwards {
            let Shape { length, .. } = *self.shape();
            let noun = self.shape().noun();
            self.note(format!("from line {line} on, each {length} rows are read as one {noun}"));
        }
        *self.layout.insert(Layout { has_index, runs_downwards })
    }

    /// Whether the header shows that the first cell of this row is no symbol.
    fn starts_with_index(&self, row: &[u8]) -> bool {
        let Some(header) = Header::split(&self.header, self.shape().length.max(1)) else {
            return false;
        };
        let (first, rest) = split_first_cell(row);
        let first = tokens(first).next();
        if header.index.is_some() {
            // Numbers above an empty column may have been a word that lacks its first symbol.
            return first.is_some() || header.are_names();
        }
        // A printed table, or one from R, has no cell above its index.
        let names = header.names.len();
        (header.is_series() || header.counts_from().is_some())
            && (names == self.shape().length || self.shape().content == Content::Row)
            && matches!(first, Some(b"0" | b"1"))
            && tokens(&with_decimal_points(rest)).take(names + 1).count() == names
    }

    pub(super) fn finish(&mut self) -> Result<()> {
        let noun = self.shape().noun();
        let declared = usize::from(self.shape().options.header);
        if self.column.filled > 0 {
            return Err(self.short_column().in_line(self.column.first_line));
        }
        match (self.layout, self.headings.get(declared)) {
            (Some(_), _) => {}
            (None, None) => self.note(format!("the input holds no {noun}")),
            (None, Some(&line)) => {
                let problem =
                    format!("this is text, and no {noun} follows; symbols are whole numbers");
                return Err(Error::input(problem).in_line(line));
            }
        }
        Ok(())
    }
}

/// The number of symbols in the first row of a matrix, which may be a string of digits.
fn row_length(row: &[u8], shape: &Shape) -> usize {
    match tokens(row).take(2).collect::<Vec<_>>()[..] {
        [digits] if shape.order <= 10 && digits.iter().all(u8::is_ascii_digit) => digits.len(),
        _ => tokens(&with_decimal_points(row)).take(LONGEST_ROW).count(),
    }
}

/// Whether a row holds one valid symbol, and no more.
fn is_one_symbol(row: &[u8], shape: &Shape) -> bool {
    let [token] = tokens(row).take(2).collect::<Vec<_>>()[..] else { return false };
    // Where an empty cell is an erasure, the cells beside the token are symbols too.
    if is_erasure("", shape) && memchr::memchr3(b',', b';', b'\t', row).is_some() {
        return false;
    }
    if shape.content == Content::Ratios {
        return true;
    }
    let has_leading_zero = !shape.options.hex && matches!(token, [b'0', b'0'..=b'9', ..]);
    let is_valid = match symbol(token, shape) {
        Ok(Symbol::Number(label)) => {
            label < shape.order && !(has_leading_zero && shape.order <= 10)
        }
        other => other.is_ok(),
    };
    is_valid && spread_digits(row, shape).is_none()
}
