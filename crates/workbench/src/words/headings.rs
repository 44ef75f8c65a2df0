//! Telling a title or a header from the first word.
//!
//! A line is a heading only if it cannot have been meant as a word. One that was meant as a word, in
//! whatever notation, goes on to be read, so that a flaw in it is named and not passed over.

use itertools::Itertools;

use super::columns::Header;
use super::shape::Shape;
use super::symbol::resembles_symbol;
use super::tidy::{is_bracket, is_opening, is_separator, tokens};

/// A longer line is no title.
pub(super) const LONGEST_TITLE: usize = 1 << 12;
/// A lone letter is more likely a heading than an element, unless it is one of these.
const USUAL_GENERATORS: [&[u8]; 3] = [b"a", b"w", b"z"];

/// What a line before the first word is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Data,
    /// A word, though it might number the columns.
    Counting,
    Heading,
    /// A word with a sentence round it, or a sentence that has a list in it.
    Doubtful,
}

pub(super) fn judge(line: &[u8], shape: &Shape) -> Verdict {
    let as_table = Header::split(line, shape.length).and_then(|row| judge_cells(&row, line, shape));
    match as_table {
        Some(verdict) => verdict,
        None if line.len() > LONGEST_TITLE => Verdict::Data,
        None if line.iter().any(|&byte| is_bracket(byte)) => judge_bracketed(line, shape),
        None if is_wordy(line, shape) => Verdict::Heading,
        None => Verdict::Data,
    }
}

/// The verdict on a row as a header, if its cells settle it.
fn judge_cells(row: &Header, line: &[u8], shape: &Shape) -> Option<Verdict> {
    let count = row.names.len();
    let fills_a_row = count == shape.length;
    if let Some(first) = row.counts_from() {
        if row.index.is_some() {
            return (fills_a_row || count == 1).then_some(Verdict::Heading);
        }
        let is_word = first + count as u64 <= shape.order || shape.options.residues;
        // People type 1 2 3 to try the program, and tables have other separators.
        let is_typed = first == 1 && !line.iter().any(|byte| b",;\t".contains(byte));
        return fills_a_row.then_some(match is_word {
            false => Verdict::Heading,
            true if is_typed || count == 1 => Verdict::Data,
            true => Verdict::Counting,
        });
    }

    if row.index.is_some() && fills_a_row && row.order().is_some() {
        return Some(Verdict::Heading);
    }

    let is_hexadecimal = |cell: &&[u8]| !cell.is_empty() && cell.iter().all(u8::is_ascii_hexdigit);
    if row.index.is_none() && row.names.iter().all(is_hexadecimal) {
        let is_one_string = count == 1 && row.names[0].len() == 2 * shape.length;
        match (row.is_series(), shape.options.hex) {
            (true, false) => return Some(Verdict::Heading),
            (true, true) if fills_a_row => return Some(Verdict::Counting),
            _ if fills_a_row || is_one_string => return Some(Verdict::Data),
            _ => {}
        }
    }

    // Names in a number that makes no word head a table with other columns, whatever they resemble.
    let has_text = row.names.iter().any(|cell| !resembles_symbol(cell, shape));
    let has_lists = line.iter().any(|&byte| is_bracket(byte));
    if count > shape.length && row.are_names() && has_text && !has_lists {
        return Some(Verdict::Heading);
    }

    // Over an extension field z2 may be an element, but no word has two names for x.
    let is_call = |cell: &&[u8]| cell.iter().any(|&byte| byte < b'\t' || b"^+*=".contains(&byte));
    let are_letters = row.are_names() && row.names.iter().all(|cell| cell.len() == 1);
    let is_series = row.is_series() && !row.names.iter().any(is_call) && (count > 1 || !has_lists);
    let is_lone_name = count == 1 && row.index.is_none();
    if is_lone_name && shape.field.degree() > 1 && resembles_symbol(row.names[0], shape) {
        let is_usual = USUAL_GENERATORS.contains(&row.names[0]);
        return Some(if are_letters && !is_usual { Verdict::Heading } else { Verdict::Data });
    }
    let is_mark = |cell: &&[u8]| shape.options.erasures.iter().any(|mark| mark.as_bytes() == *cell);
    ((is_series || are_letters) && !row.names.iter().any(is_mark)).then_some(Verdict::Heading)
}

/// Whether a line has too few symbols among its tokens to be a word with a flaw.
fn is_wordy(line: &[u8], shape: &Shape) -> bool {
    let parts = || line.split(|&byte| is_bracket(byte)).flat_map(tokens);
    let Some(first) = parts().next() else { return false };
    let count = parts().count();
    let symbols = parts().filter(|token| resembles_symbol(token, shape)).count();
    let is_article = first.eq_ignore_ascii_case(b"a") && count > 1;
    let starts_as_symbol = first[0].is_ascii_digit() || resembles_symbol(first, shape);
    if starts_as_symbol && !is_article {
        return false;
    }
    if symbols == 0 {
        // Names that repeat are symbols in an unknown notation.
        let may_be_word = count == shape.length || parts().all(|token| token == first);
        return !may_be_word || parts().all_unique();
    }
    let is_mostly_text = match count == shape.length {
        true => 2 * symbols < count && first.len() > 2,
        false => 2 * symbols <= count,
    };
    is_mostly_text && symbols != shape.length
}

fn judge_bracketed(line: &[u8], shape: &Shape) -> Verdict {
    let margins = Margins::of(line);
    let is_bare = margins.words_before == 0 || margins.before.ends_with(b"=");
    if !margins.is_closed || (is_bare && margins.words_after == 0) {
        return Verdict::Data;
    }
    if lists(line).any(|list| names_the_code(list, shape)) {
        return Verdict::Heading;
    }
    let is_word = |list: &[u8]| {
        tokens(list).count() == shape.length
            && tokens(list).all(|token| resembles_symbol(token, shape))
    };
    let is_within_text = margins.words_before > 0 && margins.words_after > 0;
    match (lists(line).any(is_word), margins.is_sentence()) {
        (_, true) if is_within_text => Verdict::Heading,
        (true, true) => Verdict::Doubtful,
        (true, false) => Verdict::Data,
        (false, true) => Verdict::Heading,
        (false, false) if is_wordy(line, shape) && !margins.is_nested => Verdict::Heading,
        (false, false) => Verdict::Data,
    }
}

/// Whether a line has brackets within a sentence, so that they hold no word.
pub(super) fn is_sentence(line: &[u8]) -> bool {
    line.len() <= LONGEST_TITLE && Margins::of(line).is_sentence()
}

/// Whether a list is the [n, k] or [n, k, d] of the code.
fn names_the_code(list: &[u8], shape: &Shape) -> bool {
    let Some(parameters) = shape.parameters else { return false };
    let written = parameters.map(|number| number.to_string().into_bytes());
    tokens(list).count() <= 3 && tokens(list).take(2).eq(written.iter().map(Vec::as_slice))
}

/// The text inside each innermost pair of brackets.
fn lists(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(|&byte| is_opening(byte))
        .skip(1)
        .filter_map(|rest| rest.iter().position(|&byte| is_bracket(byte)).map(|end| &rest[..end]))
}

/// What stands before the first bracket of a line, and after the last.
struct Margins<'a> {
    before: &'a [u8],
    words_before: usize,
    words_after: usize,
    is_closed: bool,
    is_nested: bool,
}

impl<'a> Margins<'a> {
    fn of(line: &'a [u8]) -> Self {
        let first = line.iter().position(|&byte| is_bracket(byte)).unwrap_or(line.len());
        let end =
            line.iter().rposition(|&byte| is_bracket(byte)).map_or(line.len(), |last| last + 1);
        let mut depth = 0;
        let mut is_nested = false;
        for &byte in line[first..end].iter().filter(|&&byte| is_bracket(byte)) {
            depth += if is_opening(byte) { 1 } else { -1 };
            is_nested |= depth > 1;
        }
        let used = line[..first].iter().rposition(|&byte| !is_separator(byte)).map_or(0, |i| i + 1);
        // What follows an equals sign is a call like `array`, and no word of a sentence.
        let assigned = line[..used].iter().rposition(|&byte| byte == b'=');
        let before = &line[..assigned.map_or(used, |sign| sign + 1)];
        let words = |text| tokens(text).filter(|token| token[0].is_ascii_alphabetic()).count();
        let is_closed = depth == 0;
        let words_after = if is_closed { words(&line[end..]) } else { 0 };
        Self { before, words_before: words(before), words_after, is_closed, is_nested }
    }

    /// Whether there is more text than a label, as in `sent [1, 2]` or `first word: [1, 2]`.
    fn is_sentence(&self) -> bool {
        let is_label = self.before.ends_with(b":") || self.before.ends_with(b"=");
        let words_before = if is_label { 1 } else { self.words_before };
        words_before + self.words_after > 1
    }
}
