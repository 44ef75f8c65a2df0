//! The words of a written polynomial: numbers, variables and signs.

use crate::error::Error;

/// The longest number that is read. The order of any field in use has far fewer digits.
const MOST_DIGITS: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// Decimal digits.
    Number(&'a str),
    /// The index of a variable.
    Variable(usize),
    Plus,
    Minus,
    Times,
    Power,
    Open,
    Close,
    End,
}

/// A text that is read token by token, with one token of look-ahead.
pub(super) struct Tokens<'a> {
    text: &'a str,
    variables: usize,
    current: Token<'a>,
    /// The bytes of the text at which the current token starts and ends.
    start: usize,
    end: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str, variables: usize) -> Result<Self, Error> {
        let mut tokens = Self { text, variables, current: Token::End, start: 0, end: 0 };
        tokens.advance()?;
        Ok(tokens)
    }

    pub(super) fn current(&self) -> Token<'a> {
        self.current
    }

    /// Moves past the current token if it is the `wanted` one.
    pub(super) fn skip(&mut self, wanted: Token) -> Result<bool, Error> {
        if self.current != wanted {
            return Ok(false);
        }
        self.advance()?;
        Ok(true)
    }

    /// Reads `^n` if that comes next.
    pub(super) fn exponent(&mut self) -> Result<Option<u32>, Error> {
        if !self.skip(Token::Power)? {
            return Ok(None);
        }
        let Token::Number(digits) = self.current else {
            return Err(self.expected("an exponent, a whole number from 0 up"));
        };
        let exponent = digits.parse().map_err(|_| self.error("an exponent passes 2^32 − 1"))?;
        self.advance()?;
        Ok(Some(exponent))
    }

    /// An error at the current token.
    pub(super) fn error(&self, cause: impl Into<String>) -> Error {
        let position = self.text[..self.start].chars().count() + 1;
        Error::Syntax { position, cause: cause.into() }
    }

    /// The error that the current token is not the `wanted` kind.
    pub(super) fn expected(&self, wanted: &str) -> Error {
        if self.current == Token::End {
            return self.error(format!("expected {wanted}, but the text ends"));
        }
        self.error(format!("expected {wanted}, but found `{:.20}`", self.spelling()))
    }

    pub(super) fn advance(&mut self) -> Result<(), Error> {
        let rest = self.text[self.end..].trim_start();
        self.start = self.text.len() - rest.len();
        let Some(first) = rest.chars().next() else {
            self.current = Token::End;
            return Ok(());
        };
        self.end = self.start + first.len_utf8();
        self.current = match first {
            '+' => Token::Plus,
            '-' | '−' => Token::Minus,
            '*' if rest.starts_with("**") => {
                self.end += 1;
                Token::Power
            }
            '*' | '·' => Token::Times,
            '^' => Token::Power,
            '(' => Token::Open,
            ')' => Token::Close,
            '0'..='9' => self.number()?,
            'a'..='z' | 'A'..='Z' => self.variable(first)?,
            _ => return Err(self.error(format!("{first:?} is no part of a polynomial"))),
        };
        Ok(())
    }

    fn spelling(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    /// Extends the current token over the digits that follow it, and returns those.
    fn take_digits(&mut self) -> &'a str {
        let rest = &self.text[self.end..];
        let count = rest.bytes().take_while(u8::is_ascii_digit).count();
        self.end += count;
        &rest[..count]
    }

    fn number(&mut self) -> Result<Token<'a>, Error> {
        if self.take_digits().len() >= MOST_DIGITS {
            return Err(self.error(format!("a number has more than {MOST_DIGITS} digits")));
        }
        // Read as a product, `0x40` would silently be 0.
        if self.spelling() == "0" && self.text[self.end..].starts_with(['x', 'X']) {
            return Err(self.error("numbers are decimal; write 0*x for a product"));
        }
        Ok(Token::Number(self.spelling()))
    }

    fn variable(&mut self, letter: char) -> Result<Token<'a>, Error> {
        let has_underscore = self.text[self.end..].starts_with('_');
        self.end += usize::from(has_underscore);
        let subscript = self.take_digits();
        let letter = letter.to_ascii_lowercase();
        let index = if subscript.is_empty() && !has_underscore {
            "xyz".find(letter)
        } else if letter == 'x' {
            subscript.parse::<usize>().ok().and_then(|number| number.checked_sub(1))
        } else {
            None
        };
        match index {
            Some(index) if index < self.variables => Ok(Token::Variable(index)),
            _ => Err(self.error(format!(
                "`{:.20}` is no variable: {}",
                self.spelling(),
                self.names()
            ))),
        }
    }

    fn names(&self) -> String {
        match self.variables {
            0 => "there are none".to_owned(),
            1 => "the only one is x".to_owned(),
            2 => "they are x and y, or x1 and x2".to_owned(),
            3 => "they are x, y and z, or x1 to x3".to_owned(),
            many => format!("they are x1 to x{many}"),
        }
    }
}
