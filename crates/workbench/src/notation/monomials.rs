//! Lists of monomials, by their exponents or by the names of their variables.

use std::fmt;

use itertools::Itertools;

use super::lists::{rows, unbracketed};
use super::numbers::integer;
use crate::error::{Error, Result};

/// As many exponents as the largest code file can list.
const MOST_EXPONENTS: usize = 1 << 25;
/// The variables of a grid with up to three axes, where they are not numbered.
const LETTERS: [char; 3] = ['x', 'y', 'z'];

/// Exponent tuples of one length, in the order given.
#[derive(Debug)]
pub(crate) struct Exponents {
    variables: usize,
    flat: Vec<i64>,
}

impl Exponents {
    /// Reads `0,0;1,1`, `[[0,0],[1,1]]`, `1,x*y` or `1,X1*X2`. In one variable, `0,1,2` is three
    /// monomials.
    pub(crate) fn parse(text: &str, variables: usize) -> Result<Self> {
        let mut exponents = Self { variables, flat: Vec::new() };
        if text.contains(char::is_alphabetic) {
            for monomial in unbracketed(text).split_terminator([',', ';']) {
                exponents.push_named(monomial.trim())?;
            }
            return Ok(exponents);
        }
        let rows = rows(text)?;
        let is_flat_list = variables == 1 && rows.split_terminator(';').count() == 1;
        for row in rows.split_terminator(';') {
            let found = row.split(',').count();
            if found != variables && !is_flat_list {
                return Err(avcodes::Error::ExponentCount { expected: variables, found }.into());
            }
            exponents.check_room(found)?;
            for exponent in row.split(',') {
                exponents.flat.push(integer(exponent)?);
            }
        }
        Ok(exponents)
    }

    pub(crate) fn tuples(&self) -> impl Iterator<Item = &[i64]> {
        self.flat.chunks(self.variables)
    }

    fn check_room(&self, more: usize) -> Result<()> {
        if self.flat.len() + more > MOST_EXPONENTS {
            return Err(Error::request(format!(
                "the list is past the limit of {MOST_EXPONENTS} exponents"
            )));
        }
        Ok(())
    }

    /// Adds `1`, `x^2*y`, `xy^-1` or `X1*X3^2`.
    fn push_named(&mut self, text: &str) -> Result<()> {
        self.check_room(self.variables)?;
        let start = self.flat.len();
        self.flat.resize(start + self.variables, 0);
        if text == "1" {
            return Ok(());
        }
        let compact: String = text.split_whitespace().collect();
        let compact = compact.replace("**", "^").to_ascii_lowercase();
        let mut rest = compact.as_str();
        loop {
            let (variable, exponent, after) = factor(rest).ok_or_else(|| {
                Error::notation(text, "is not a monomial like 1, x*y^2 or X1*X2^2")
            })?;
            if variable >= self.variables {
                let problem = format!("needs more than the {} axes of the grid", self.variables);
                return Err(Error::notation(text, problem));
            }
            self.flat[start + variable] += i64::from(exponent);
            if after.is_empty() {
                return Ok(());
            }
            rest = after.strip_prefix('*').unwrap_or(after);
        }
    }
}

/// The variable, counted from 0, and the exponent that `text` starts with; and the rest.
fn factor(text: &str) -> Option<(usize, i32, &str)> {
    let letter = LETTERS.iter().position(|&letter| text.starts_with(letter))?;
    let (number, rest) = leading_digits(text[1..].strip_prefix('_').unwrap_or(&text[1..]));
    let variable = match number {
        "" => letter,
        _ if letter == 0 => number.parse::<usize>().ok()?.checked_sub(1)?,
        _ => return None,
    };
    let Some(power) = rest.strip_prefix('^') else { return Some((variable, 1, rest)) };
    if let Some(inside) = power.strip_prefix('(') {
        let (exponent, rest) = inside.split_once(')')?;
        return Some((variable, exponent.parse().ok()?, rest));
    }
    let (_, rest) = leading_digits(power.strip_prefix('-').unwrap_or(power));
    Some((variable, power[..power.len() - rest.len()].parse().ok()?, rest))
}

fn leading_digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()))
}

/// Writes the plain form, `0,0;1,1`.
impl fmt::Display for Exponents {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.tuples().map(|tuple| tuple.iter().format(",")).format(";"))
    }
}
