//! Bringing a line into the form in which it is cut into tokens.
//!
//! A tidy line has no comment, and only plain spaces. Each symbol in it is one token: the sum
//! `z4^3 + 1` has lost its spaces, and the parentheses of `Z(2^4)` or `np.int64(5)` are replaced by
//! control characters, so that they are not taken for those of a list.

use crate::error::{Error, Result, quoted};

/// What stands for `(`, `,` and `)` within a symbol.
pub(super) const OPEN: char = '\u{1}';
pub(super) const COMMA: char = '\u{2}';
pub(super) const CLOSE: char = '\u{3}';

/// The argument of a symbol like `ZmodpZObj( 5, 65537 )` is no longer than this.
const LONGEST_ARGUMENT: usize = 64;
/// What a spreadsheet writes after `#` in a cell whose formula failed. That starts no comment.
const CELL_ERRORS: [&str; 8] =
    ["N/A", "VALUE!", "REF!", "DIV/0!", "NUM!", "NAME?", "NULL!", "SPILL!"];

/// Whether a line has only numbers, erasures and their separators, and so is tidy already.
pub(super) fn is_plain(line: &[u8]) -> bool {
    // The loop has no branch, so it runs in vectors.
    let is_usual =
        |byte: u8| byte.is_ascii_digit() | (byte == b' ') | (byte == b',') | (byte == b'?');
    line.iter().fold(true, |all, &byte| all & is_usual(byte))
}

/// Tidies a line that has no comment.
pub(super) fn tidy(line: &mut Vec<u8>) -> Result<()> {
    if line.iter().fold(false, |any, &byte| any | (byte <= CLOSE as u8)) {
        return Err(Error::input("this is binary data, not text"));
    }
    if !line.is_ascii() {
        *line = with_plain_spaces(line);
    }
    line.drain(..prompt_length(line));
    if memchr::memchr3(b'(', b'+', b'-', line).is_some() {
        join_symbols(line);
    }
    Ok(())
}

pub(super) fn remove_comment(line: &mut Vec<u8>) {
    let is_cell_error =
        |at: usize| CELL_ERRORS.iter().any(|name| line[at + 1..].starts_with(name.as_bytes()));
    if let Some(start) = memchr::memchr_iter(b'#', line).find(|&at| !is_cell_error(at)) {
        line.truncate(start);
    }
}

/// The length of the `Out[3]:` before a result in a notebook, or 0.
fn prompt_length(line: &[u8]) -> usize {
    let Some(rest) = line.strip_prefix(b"Out[") else { return 0 };
    let digits = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
    rest[digits..].strip_prefix(b"]:").map_or(0, |result| line.len() - result.len())
}

/// The line in UTF-8, with a space for each other blank or quotation mark, and ASCII for a minus
/// sign and for the wide forms of East Asian keyboards. What is no UTF-8 is Latin-1.
fn with_plain_spaces(line: &[u8]) -> Vec<u8> {
    let plain = |character: char| match character {
        '\u{feff}' | '\u{200b}' | '“' | '”' | '‘' | '’' => ' ',
        '−' => '-',
        '！'..='～' => char::from(b'!' + (u32::from(character) - u32::from('！')) as u8),
        _ if !character.is_ascii() && character.is_whitespace() => ' ',
        _ => character,
    };
    let text: String = match str::from_utf8(line) {
        Ok(text) => text.chars().map(plain).collect(),
        Err(_) => line.iter().map(|&byte| plain(char::from(byte))).collect(),
    };
    text.into_bytes()
}

/// Makes one token of each sum and each call that is a symbol. The line only shrinks, so what is
/// kept, `line[..kept]`, is written over what has been read.
fn join_symbols(line: &mut Vec<u8>) {
    let mut kept = 0;
    let mut read = 0;
    let mut in_call = false;
    while read < line.len() {
        let byte = line[read];
        let replacement = match (byte, &line[read + 1..]) {
            (b'(', rest) if names_a_symbol(&line[..kept]) && is_one_argument(rest) => {
                in_call = true;
                Some(OPEN as u8)
            }
            (b')', _) if in_call => {
                in_call = false;
                Some(CLOSE as u8)
            }
            (b',', _) if in_call => Some(COMMA as u8),
            (b' ', _) if in_call => None,
            (b' ', &[sign @ (b'+' | b'-'), b' ', ..]) => {
                read += 2;
                Some(sign)
            }
            _ => Some(byte),
        };
        if let Some(byte) = replacement {
            line[kept] = byte;
            kept += 1;
        }
        read += 1;
    }
    line.truncate(kept);
}

/// Whether the text ends in a name whose parentheses hold one symbol, or a field.
fn names_a_symbol(before: &[u8]) -> bool {
    let length =
        before.iter().rev().take(16).take_while(|byte| byte.is_ascii_alphanumeric()).count();
    let name = str::from_utf8(&before[before.len() - length..]).unwrap_or_default();
    matches!(name, "Z" | "GF" | "ZmodpZObj" | "ZmodnZObj") || is_number_type(name)
}

/// Whether this is the name of one of NumPy's scalar types, like `uint8` or `float64`.
pub(super) fn is_number_type(name: &str) -> bool {
    let kind = name.trim_end_matches(|c: char| c.is_ascii_digit());
    kind.len() < name.len() && matches!(kind, "int" | "uint" | "float")
}

/// Whether the parenthesis before `rest` closes soon, and holds no list.
fn is_one_argument(rest: &[u8]) -> bool {
    rest.iter().take(LONGEST_ARGUMENT).find(|&&byte| is_bracket(byte)) == Some(&b')')
}

pub(super) fn is_bracket(byte: u8) -> bool {
    matches!(byte, b'(' | b')' | b'[' | b']' | b'{' | b'}')
}

pub(super) fn is_opening(byte: u8) -> bool {
    matches!(byte, b'(' | b'[' | b'{')
}

pub(super) fn is_separator(byte: u8) -> bool {
    // 0x1a is the end-of-file mark of DOS; the bar and the backtick are Markdown's.
    byte.is_ascii_whitespace() || matches!(byte, b',' | b';' | b'"' | b'\'' | b'|' | b'`' | 0x1a)
}

pub(super) fn tokens(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| is_separator(byte)).filter(|token| !token.is_empty())
}

/// Whether a line is Markdown's fence, or a rule under a heading.
pub(super) fn is_decoration(line: &[u8]) -> bool {
    let line = line.trim_ascii();
    let is_fence = |mark: &[u8]| {
        line.strip_prefix(mark).is_some_and(|rest| !rest.first().is_some_and(u8::is_ascii_digit))
            && tokens(line).nth(1).is_none()
    };
    let is_rule = line.iter().all(|byte| b"-=+|: ".contains(byte))
        && line.windows(3).any(|run| run == b"---" || run == b"===");
    is_fence(b"```") || is_fence(b"~~~") || is_rule
}

/// A token of a tidy line as a message shows it.
pub(super) fn shown(token: &[u8]) -> String {
    let start = String::from_utf8_lossy(&token[..token.len().min(256)]);
    quoted(&start.replace(OPEN, "(").replace(COMMA, ",").replace(CLOSE, ")"))
}
