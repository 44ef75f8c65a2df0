//! The part of TOML that a code file has: lines `key = value`, with arrays nested twice at most.
//!
//! The tokens go straight into each value's text. A tree of the document would take a hundred
//! times the file's size, and would round a number like 2.99999999999999999.

use std::iter::Peekable;

use toml_parser::decoder::ScalarKind;
use toml_parser::lexer::{Lexer, Token, TokenKind};
use toml_parser::{ParseError, Raw, Source};

use super::keys::Value;
use super::table::Key;
use crate::error::{Error, Result, quoted};
use crate::notation::plain_decimal;

/// The most text of all values. It is more than any file's, which only exponents like that of
/// `1e300` can add to.
const MOST_TEXT: usize = 1 << 27;

pub(super) struct Entries<'a> {
    text: &'a str,
    tokens: Peekable<Lexer<'a>>,
    /// Where the last token that was taken starts.
    offset: usize,
    /// The bytes of text that the values may still take.
    room: usize,
}

impl<'a> Entries<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, tokens: Source::new(text).lex().peekable(), offset: 0, room: MOST_TEXT }
    }

    /// The line that has been reached.
    pub(super) fn line(&self) -> usize {
        1 + memchr::memchr_iter(b'\n', &self.text.as_bytes()[..self.offset]).count()
    }

    /// The next key with its value, or `None` at the end.
    pub(super) fn next_entry(&mut self) -> Result<Option<(String, Value)>> {
        self.skip_lines();
        let token = match self.take() {
            Some(token) if token.kind() == TokenKind::Eof => return Ok(None),
            Some(token) if is_scalar(token.kind()) => token,
            Some(_) => return Err(self.expected("a line like `field = 64`")),
            None => return Ok(None),
        };
        let mut key = String::new();
        let mut fault = None;
        self.raw(token, token).decode_key(&mut key, &mut fault);
        self.refuse(fault)?;

        self.skip_spaces();
        if self.take_kind() != TokenKind::Equals {
            return Err(self.expected("`=` after the key"));
        }
        self.skip_spaces();
        let most_items = Key::named(&key).map_or(usize::MAX, |key| key.most_items);
        let value = self.value(2, most_items)?;
        self.skip_spaces();
        match self.take_kind() {
            TokenKind::Newline | TokenKind::Eof => Ok(Some((key, value))),
            _ => Err(self.expected("the end of the line")),
        }
    }

    /// A value, in which arrays may nest to this `depth`. The outermost has at most `most_items`.
    fn value(&mut self, depth: usize, most_items: usize) -> Result<Value> {
        match self.take() {
            Some(token) if token.kind() == TokenKind::LeftSquareBracket && depth > 0 => {
                let mut items = std::iter::from_fn(|| self.item(depth - 1).transpose()).fuse();
                let array = items.by_ref().take(most_items).collect::<Result<Value>>()?;
                match items.next().transpose()? {
                    Some(_) => Err(Error::input(format!(
                        "the array is past the limit of {most_items} items"
                    ))),
                    None => Ok(array),
                }
            }
            Some(token) if is_scalar(token.kind()) => {
                let text = self.scalar(token)?;
                self.room = self.room.checked_sub(text.len()).ok_or_else(|| {
                    Error::input("the numbers, written out, are past the limit of 128 MiB")
                })?;
                Ok(text.into())
            }
            _ => Err(self.expected("a number, a string or an array of those")),
        }
    }

    /// The next item of an array, or `None` after its closing bracket.
    fn item(&mut self, depth: usize) -> Result<Option<Value>> {
        self.skip_lines();
        if self.take_if(&[TokenKind::RightSquareBracket]).is_some() {
            return Ok(None);
        }
        let item = self.value(depth, usize::MAX)?;
        self.skip_lines();
        let next = self.tokens.peek().map(Token::kind);
        if next != Some(TokenKind::RightSquareBracket) && self.take_kind() != TokenKind::Comma {
            return Err(self.expected("`,` or `]`"));
        }
        Ok(Some(item))
    }

    fn scalar(&mut self, first: Token) -> Result<String> {
        // The lexer cuts a number at its decimal point.
        let mut last = first;
        while first.kind() == TokenKind::Atom
            && let Some(next) = self.take_if(&[TokenKind::Atom, TokenKind::Dot])
        {
            last = next;
        }
        let raw = self.raw(first, last);
        if is_plain_number(raw.as_str()) {
            return Ok(raw.as_str().to_owned());
        }
        let mut text = String::new();
        let mut fault = None;
        let kind = raw.decode_scalar(&mut text, &mut fault);
        self.refuse(fault)?;
        let exact = match kind {
            ScalarKind::String | ScalarKind::Boolean(_) => Some(text),
            ScalarKind::Integer(radix) => {
                i128::from_str_radix(&text, radix.value()).ok().map(|number| number.to_string())
            }
            ScalarKind::Float => plain_decimal(&text),
            ScalarKind::DateTime => None,
        };
        exact.ok_or_else(|| Error::notation(raw.as_str(), "is no number that a code can have"))
    }

    fn raw(&self, first: Token, last: Token) -> Raw<'a> {
        let span = first.span().append(last.span());
        Raw::new_unchecked(&self.text[span.start()..span.end()], first.kind().encoding(), span)
    }

    fn take(&mut self) -> Option<Token> {
        let token = self.tokens.next()?;
        self.offset = token.span().start();
        Some(token)
    }

    fn take_kind(&mut self) -> TokenKind {
        self.take().map_or(TokenKind::Eof, |token| token.kind())
    }

    fn take_if(&mut self, kinds: &[TokenKind]) -> Option<Token> {
        self.tokens.next_if(|token| kinds.contains(&token.kind()))
    }

    fn skip_spaces(&mut self) {
        while self.take_if(&[TokenKind::Whitespace, TokenKind::Comment]).is_some() {}
    }

    fn skip_lines(&mut self) {
        let blank = [TokenKind::Whitespace, TokenKind::Comment, TokenKind::Newline];
        while self.take_if(&blank).is_some() {}
    }

    /// The start of what stands in the line from the last token on.
    fn found(&self) -> String {
        match self.text[self.offset..].lines().next() {
            None => "the end of the file".to_owned(),
            Some("") => "the end of the line".to_owned(),
            Some(rest) => format!("`{}`", quoted(rest)),
        }
    }

    fn expected(&self, what: &str) -> Error {
        Error::input(format!("expected {what}, but found {}", self.found()))
    }

    fn refuse(&self, fault: Option<ParseError>) -> Result<()> {
        match fault {
            Some(fault) => {
                Err(Error::input(format!("{} at {}", fault.description(), self.found())))
            }
            None => Ok(()),
        }
    }
}

/// Whether the text is digits with no needless zero, as nearly all of a long file is.
fn is_plain_number(text: &str) -> bool {
    matches!(text.as_bytes(), [b'0'] | [b'1'..=b'9', ..])
        && text.bytes().all(|b| b.is_ascii_digit())
}

fn is_scalar(kind: TokenKind) -> bool {
    kind == TokenKind::Atom || kind.encoding().is_some()
}
