//! Reading polynomials and monomials from text, by recursive descent.
//!
//! ```text
//! sum     = [sign] product {sign product}
//! product = power {["*"] power}            a number needs the "*"
//! power   = atom ["^" number]
//! atom    = number | variable | "(" sum ")"
//! ```

use gf::Field;
use num_bigint::BigUint;

use super::monomial::Monomial;
use super::polynomial::Polynomial;
use super::tokens::{Token, Tokens};
use crate::error::Error;

/// The most brackets within each other. Each takes some of the stack.
const DEEPEST: usize = 64;
/// The most terms that are formed in multiplying out one text: about a second's work.
const MOST_TERMS: usize = 1 << 22;
/// A term counts once more for every so many variables, whose exponents it has to store.
const VARIABLES_PER_TERM: usize = 8;

impl<F: Field> Polynomial<F> {
    /// Reads a polynomial in this many variables, and multiplies it out.
    ///
    /// The variables are `x1`, `x2`, …, in either case and with or without `_`; the first three are
    /// also `x`, `y` and `z`. A number is the label of an element, as in printing, and in a prime
    /// field it may be any residue. Powers are written `^` or `**`, and `*` may be left out before
    /// a variable or a bracket. A text that takes more than a few million terms is refused.
    ///
    /// ```
    /// use gf::Gf;
    /// use poly::Polynomial;
    ///
    /// let field = Gf::<u8>::new(7)?;
    /// let square = Polynomial::parse(&field, 2, "(x - y)^2 + 3xy")?;
    /// assert_eq!(square.to_string(), "X1^2 + X1*X2 + X2^2");
    ///
    /// let error = Polynomial::parse(&field, 2, "x + z").unwrap_err();
    /// assert!(error.to_string().contains("character 5: `z` is no variable"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parse(field: &F, variables: usize, text: &str) -> Result<Self, Error> {
        let tokens = Tokens::new(text, variables)?;
        let mut parser = Parser { field, variables, tokens, depth: 0, terms_left: MOST_TERMS };
        let polynomial = parser.sum()?;
        if parser.tokens.current() != Token::End {
            return Err(parser.tokens.expected("+, - or *"));
        }
        Ok(polynomial)
    }
}

impl Monomial {
    /// Reads `1` or a product of powers of variables, as [`Polynomial::parse`] writes them.
    ///
    /// ```
    /// use poly::Monomial;
    ///
    /// assert_eq!(Monomial::parse(3, "x*z^2")?, [1, 0, 2].into());
    /// assert!(Monomial::parse(3, "2*x").is_err());
    /// # Ok::<(), poly::Error>(())
    /// ```
    pub fn parse(variables: usize, text: &str) -> Result<Self, Error> {
        let mut tokens = Tokens::new(text, variables)?;
        if variables / VARIABLES_PER_TERM > MOST_TERMS {
            return Err(tokens.error(format!("{variables} variables are too many")));
        }
        let mut exponents = vec![0u32; variables];
        loop {
            match tokens.current() {
                Token::Number("1") => tokens.advance()?,
                Token::Variable(index) => {
                    tokens.advance()?;
                    let sum = exponents[index].checked_add(tokens.exponent()?.unwrap_or(1));
                    exponents[index] = sum.ok_or(Error::ExponentOverflow)?;
                }
                _ => return Err(tokens.expected("1 or a variable")),
            }
            match tokens.current() {
                Token::End => return Ok(Self::new(&exponents)),
                Token::Times => tokens.advance()?,
                Token::Variable(_) => {}
                _ => return Err(tokens.expected("* or the end of the monomial")),
            }
        }
    }
}

struct Parser<'a, F: Field> {
    field: &'a F,
    variables: usize,
    tokens: Tokens<'a>,
    /// The number of open brackets.
    depth: usize,
    terms_left: usize,
}

impl<F: Field> Parser<'_, F> {
    fn sum(&mut self) -> Result<Polynomial<F>, Error> {
        let mut sum = Polynomial::zero(self.field, self.variables);
        let mut sign = self.sign()?.unwrap_or(self.field.one());
        loop {
            let product = self.product()?;
            self.spend(product.term_count())?;
            for (monomial, value) in product.terms() {
                sum.add_term(monomial.clone(), self.field.mul(sign, value));
            }
            let Some(next) = self.sign()? else { return Ok(sum) };
            sign = next;
        }
    }

    /// Reads a sign as ±1, if one comes next.
    fn sign(&mut self) -> Result<Option<F::Elem>, Error> {
        let one = self.field.one();
        if self.tokens.skip(Token::Minus)? {
            return Ok(Some(self.field.neg(one)));
        }
        Ok(self.tokens.skip(Token::Plus)?.then_some(one))
    }

    fn product(&mut self) -> Result<Polynomial<F>, Error> {
        let mut product = self.power()?;
        while self.tokens.skip(Token::Times)?
            || matches!(self.tokens.current(), Token::Variable(_) | Token::Open)
        {
            let factor = self.power()?;
            product = self.multiply(&product, &factor)?;
        }
        Ok(product)
    }

    fn power(&mut self) -> Result<Polynomial<F>, Error> {
        let base = self.atom()?;
        match self.tokens.exponent()? {
            Some(exponent) => base.pow_by(exponent, |a, b| self.multiply(a, b)),
            None => Ok(base),
        }
    }

    fn atom(&mut self) -> Result<Polynomial<F>, Error> {
        self.spend(1)?;
        let atom = match self.tokens.current() {
            Token::Number(digits) => {
                Polynomial::constant(self.field, self.variables, self.element(digits)?)?
            }
            Token::Variable(index) => Polynomial::variable(self.field, self.variables, index)?,
            Token::Open => self.bracket()?,
            _ => return Err(self.tokens.expected("a number, a variable or (")),
        };
        self.tokens.advance()?;
        Ok(atom)
    }

    /// Reads from an opening bracket, and stops on the closing one.
    fn bracket(&mut self) -> Result<Polynomial<F>, Error> {
        if self.depth == DEEPEST {
            return Err(self.tokens.error(format!("more than {DEEPEST} brackets are open")));
        }
        self.tokens.advance()?;
        self.depth += 1;
        let inside = self.sum()?;
        self.depth -= 1;
        if self.tokens.current() != Token::Close {
            return Err(self.tokens.expected(")"));
        }
        Ok(inside)
    }

    fn element(&self, digits: &str) -> Result<F::Elem, Error> {
        let number: BigUint = digits.parse().expect("decimal digits");
        if self.field.modulus().is_none() {
            return Ok(self.field.big_integer(&number));
        }
        self.field.big_element(&number).map_err(|_| {
            self.tokens.error(format!("{digits:.20} is no label of an element of {}", self.field))
        })
    }

    fn multiply(&mut self, a: &Polynomial<F>, b: &Polynomial<F>) -> Result<Polynomial<F>, Error> {
        self.spend(a.term_count().saturating_mul(b.term_count()))?;
        a.times(b)
    }

    /// Books terms before they are formed.
    fn spend(&mut self, terms: usize) -> Result<(), Error> {
        let weight = terms.saturating_mul(1 + self.variables / VARIABLES_PER_TERM);
        if weight > self.terms_left {
            let cause = format!("multiplying out takes more than the limit of {MOST_TERMS} terms");
            return Err(self.tokens.error(cause));
        }
        self.terms_left -= weight;
        Ok(())
    }
}
