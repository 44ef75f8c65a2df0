//! Lists in brackets, which may nest and span lines.
//!
//! An innermost pair holds a record. The text between other brackets is the *frame*: it may have
//! words like `array` and `dtype=uint8`, but no symbols, and nothing that would change them. In a
//! JSON object all records stand under one key, since two keys would mean two kinds of list.

use super::element::stated_order;
use super::shape::Shape;
use super::tidy::{is_number_type, is_opening, shown, tokens};
use crate::error::{Error, Result};

const DEEPEST: usize = 32;
/// How the names of functions end that only hold a list, like `np.asarray` or `DataFrame`.
const CONTAINERS: [&str; 13] = [
    "array", "matrix", "vector", "vec", "tensor", "list", "tuple", "bytes", "frame", "series",
    "word", "message", "print",
];

/// What the lists within a bracket are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Records,
    /// The `columns` of pandas.
    ColumnNames,
    /// An `index` or a `shape`, which say nothing of the symbols.
    Ignored,
}

/// An innermost list.
pub(super) struct List {
    pub(super) line: usize,
    pub(super) role: Role,
}

struct Open {
    line: usize,
    is_brace: bool,
    role: Role,
    /// The function that this parenthesis belongs to, if it may change a list within.
    function: Option<String>,
}

#[derive(Default)]
pub(super) struct Brackets {
    open: Vec<Open>,
    /// Whether the last bracket was an opening one.
    just_opened: bool,
    /// The text since the last bracket.
    text: Vec<u8>,
    /// The key of a JSON object under which the records stand.
    key: Option<Vec<u8>>,
    /// Whether an apostrophe stands before the outermost bracket, so that one after it is no operator.
    is_quoted: bool,
}

impl Brackets {
    /// The line of the innermost bracket that is open.
    pub(super) fn open_line(&self) -> Option<usize> {
        self.open.last().map(|open| open.line)
    }

    /// Whether the text since the last bracket is the start of a record.
    pub(super) fn is_in_record(&self) -> bool {
        self.just_opened && self.open.last().is_some_and(|open| open.role == Role::Records)
    }

    /// The number of bytes since the last bracket.
    pub(super) fn pending(&self) -> usize {
        self.text.len()
    }

    /// Takes the `text` before a `bracket`. If that closes an innermost list, its text goes to `list`.
    pub(super) fn take(
        &mut self,
        text: &[u8],
        bracket: u8,
        line: usize,
        shape: &Shape,
        list: &mut Vec<u8>,
    ) -> Result<Option<List>> {
        self.text.extend_from_slice(text);
        let closes_a_list = self.just_opened && !is_opening(bracket);
        let mut found = None;
        if closes_a_list {
            if self.is_in_object() {
                let problem = "this object has a key for each cell; save a list for each row, as \
                               pandas does with orient=\"values\" or \"split\"";
                return Err(Error::input(problem).in_line(line));
            }
            std::mem::swap(&mut self.text, list);
            found = self.open.pop().map(|open| List { line: open.line, role: open.role });
        } else if is_opening(bracket) {
            self.enter(bracket, line, shape)?;
        } else {
            self.check_frame(line, shape)?;
            if self.open.pop().is_none() {
                return Err(Error::input("a bracket is closed, and none is open").in_line(line));
            }
        }
        self.just_opened = is_opening(bracket);
        self.text.clear();
        Ok(found)
    }

    /// Takes the `text` after the last bracket of a line.
    pub(super) fn end_line(&mut self, text: &[u8], line: usize, shape: &Shape) -> Result<()> {
        // GAP breaks a long line anywhere, with a backslash.
        match text.strip_suffix(b"\\") {
            Some(broken) => self.text.extend_from_slice(broken),
            None => self.text.extend(text.iter().chain(b" ")),
        }
        if self.open.is_empty() {
            if text.starts_with(b"'") && !self.is_quoted {
                let problem = "`'` would transpose the list; write out the result";
                return Err(Error::input(problem).in_line(line));
            }
            self.check_frame(line, shape)?;
            self.text.clear();
        }
        Ok(())
    }

    fn enter(&mut self, bracket: u8, line: usize, shape: &Shape) -> Result<()> {
        self.check_frame(line, shape)?;
        if self.open.len() == DEEPEST {
            let problem = format!("the brackets nest past the limit of {DEEPEST}");
            return Err(Error::input(problem).in_line(line));
        }
        let role = match self.open.last().map(|outer| outer.role) {
            Some(outer) if outer != Role::Records => outer,
            _ if self.is_in_object() => self.role_of_key().map_err(|error| error.in_line(line))?,
            _ if self.text.ends_with(b"shape=") => Role::Ignored,
            _ => Role::Records,
        };
        match self.open.last() {
            Some(Open { function: Some(name), line, .. }) if role == Role::Records => {
                let problem = format!("`{name}` may change the list; write out the result");
                return Err(Error::input(problem).in_line(*line));
            }
            Some(_) => {}
            None => self.is_quoted = self.text.contains(&b'\''),
        }
        let function = if bracket == b'(' { unknown_function(&self.text) } else { None };
        self.open.push(Open { line, is_brace: bracket == b'{', role, function });
        Ok(())
    }

    /// Whether the text since the last bracket belongs to a JSON object, or a dictionary.
    fn is_in_object(&self) -> bool {
        self.open.last().is_some_and(|open| open.is_brace) && self.text.contains(&b':')
    }

    /// The role of the value whose key ends the text.
    fn role_of_key(&mut self) -> Result<Role> {
        let mut parts = self.text.rsplit(|&byte| byte == b':');
        let after_colon = parts.next().unwrap_or_default();
        let key = parts.next().and_then(|before| tokens(before).last()).unwrap_or_default();
        if after_colon.contains(&b'"') || after_colon.contains(&b'\'') {
            return Err(Error::input(format!("the text of `{}` has a bracket in it", shown(key))));
        }
        match key {
            b"columns" => return Ok(Role::ColumnNames),
            b"index" | b"shape" => return Ok(Role::Ignored),
            _ => {}
        }
        let first = self.key.get_or_insert_with(|| key.to_vec());
        if first != key {
            return Err(Error::input(format!(
                "there are lists under `{}` and under `{}`; keep one key, with a list for each row",
                shown(first),
                shown(key)
            )));
        }
        Ok(Role::Records)
    }

    fn check_frame(&self, line: usize, shape: &Shape) -> Result<()> {
        if self.is_in_object() {
            return Ok(());
        }
        for token in tokens(&self.text) {
            if token[0].is_ascii_digit() || token[0] == b'?' {
                return Err(match self.open.last().filter(|_| self.just_opened) {
                    Some(outer) => {
                        Error::input("a bracket is opened, and another before it is closed")
                            .in_line(outer.line)
                    }
                    None => Error::input("some symbols stand outside the brackets").in_line(line),
                });
            }
            if let Some(problem) = frame_problem(token, shape) {
                return Err(Error::input(problem).in_line(line));
            }
        }
        Ok(())
    }
}

/// The name that the text ends in, unless it is that of a container, a field or a type of number.
fn unknown_function(text: &[u8]) -> Option<String> {
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    let length = text.iter().rev().take(64).take_while(is_in_name).count();
    let name = shown(&text[text.len() - length..]);
    let lower = name.to_ascii_lowercase();
    let is_known = length <= 2
        || lower.starts_with("gf")
        || is_number_type(&lower)
        || CONTAINERS.iter().any(|ending| lower.ends_with(ending));
    (!is_known).then_some(name)
}

/// What is wrong with a token of the frame, if anything is.
fn frame_problem(token: &[u8], shape: &Shape) -> Option<String> {
    let text = str::from_utf8(token).ok()?;
    if matches!(text, "..." | "…") {
        return Some("`...` stands for words that were left out".to_owned());
    }
    if let Some(order) = stated_order(token) {
        let problem = || format!("the list is over GF({order}), and the code over {}", shape.field);
        return (order != shape.order).then(problem);
    }
    // What stands before an assignment is a name, whatever is in it.
    let value = text.rsplit(['=', ':', '>']).next()?;
    let value = value.rsplit("<-").next()?;
    let is_operator =
        value.contains(['-', '+', '*', '/', '^', '%', '~']) || value.starts_with(".T");
    is_operator.then(|| format!("`{}` would change the list; write out the result", shown(token)))
}
