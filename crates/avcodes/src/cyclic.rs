//! Cyclic and shortened Reed-Solomon codes, as standards define them.
//!
//! With β = α^P, the word (c_0, …, c_{N−1}) stands for the polynomial Σ c_i·X^(N−1−i). It is a
//! codeword if that vanishes at β^F, …, β^(F+N−K−1). With the points x_i = β^(N−1−i), this says
//! Σ c_i·x_i^F·x_i^j = 0 for each j < N − K. So the code is the Reed-Solomon code of dimension K on
//! those points, with the column multipliers 1/(x_i^F·V′(x_i)), where V vanishes on the points.

use gf::{Field, Gf, Limits};
use num_bigint::BigUint;
use num_integer::Integer;
use poly::{Grid, Univariate};

use crate::code::Code;
use crate::cost::working_memory;
use crate::error::Error;
use crate::monomials::MonomialSet;
use crate::scaling::pointwise;

/// The cyclic code whose generator polynomial is Π (X − α^(P·(F + i))) over i < N − K, shortened to
/// the length N. A word runs from the highest power down, and its first K symbols are the message.
///
/// ```
/// use avcodes::{Code, CyclicReedSolomon, Gf, Message};
///
/// // The codewords of a Data Matrix symbol that says "123456".
/// let field = Gf::<u8>::with_modulus(256, &[1, 0, 1, 1, 0, 1, 0, 0, 1])?;
/// let code = Code::cyclic(field, &CyclicReedSolomon::new(8, 3))?;
/// let word = code.encode(&Message::new(vec![142, 164, 186]))?;
/// assert_eq!(word.symbols(), [142, 164, 186, 114, 25, 5, 88, 102]);
/// # Ok::<(), avcodes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CyclicReedSolomon {
    length: usize,
    dimension: usize,
    first_root: i64,
    root_step: i64,
    primitive: Option<u64>,
}

impl CyclicReedSolomon {
    /// The code of length N and dimension K, with F = 1 and P = 1. Its α is the element x of an
    /// extension field, or the [primitive element](Field::primitive_element) of a prime field.
    pub const fn new(length: usize, dimension: usize) -> Self {
        Self { length, dimension, first_root: 1, root_step: 1, primitive: None }
    }

    /// This code with another F.
    #[must_use]
    pub const fn with_first_root(self, first_root: i64) -> Self {
        Self { first_root, ..self }
    }

    /// This code with another P. The order of α^P must be at least N.
    #[must_use]
    pub const fn with_root_step(self, root_step: i64) -> Self {
        Self { root_step, ..self }
    }

    /// This code with the primitive element of this label as α. It is needed if x is not primitive.
    #[must_use]
    pub const fn with_primitive(self, label: u64) -> Self {
        Self { primitive: Some(label), ..self }
    }

    /// The length, N.
    pub const fn length(&self) -> usize {
        self.length
    }

    /// The dimension, K.
    pub const fn dimension(&self) -> usize {
        self.dimension
    }

    /// Refuses numbers that name no code over `field`. It builds nothing.
    pub fn check<F: Field>(&self, field: &F) -> Result<(), Error> {
        self.ratio(field).map(drop)
    }

    /// The generator polynomial, if the code is within the default limits.
    pub fn generator_polynomial<F: Field>(&self, field: &F) -> Result<Univariate<F>, Error> {
        let ratio = self.ratio(field)?;
        self.check_size::<F>(Limits::default())?;
        let first = signed_power(field, ratio, self.first_root);
        let roots = progression(field, first, ratio, self.length - self.dimension);
        Ok(Univariate::with_roots(field, &roots)?)
    }

    /// β = α^P, once everything is checked.
    fn ratio<F: Field>(&self, field: &F) -> Result<F::Elem, Error> {
        let Self { length, dimension, root_step, .. } = *self;
        if dimension > length {
            return Err(Error::DimensionPastLength { dimension, length });
        }
        let units = field.order() - 1u8;
        let order = &units / units.gcd(&BigUint::from(root_step.unsigned_abs()));
        if length == 0 || BigUint::from(length) > order {
            return Err(Error::CyclicLength { length, order, root_step, field: field.to_string() });
        }
        Ok(signed_power(field, self.alpha(field)?, root_step))
    }

    fn alpha<F: Field>(&self, field: &F) -> Result<F::Elem, Error> {
        let alpha = match (self.primitive, field.modulus()) {
            (Some(label), _) => field.element(label)?,
            (None, Some(_)) => field.big_element(&field.characteristic())?,
            (None, None) => field.primitive_element().unwrap_or(field.zero()),
        };
        if field.is_primitive(alpha) == Some(false) || alpha == field.zero() {
            let least = field.primitive_element().map(|least| field.label(least));
            let label = field.label(alpha);
            return Err(Error::NotPrimitive { label, field: format!("{field:#}"), least });
        }
        Ok(alpha)
    }

    fn check_size<F: Field>(&self, limits: Limits) -> Result<(), Error> {
        let task = format_args!("a code of length {}", self.length);
        Ok(limits.check(task, working_memory::<F>(self.length))?)
    }
}

impl<F: Field> Code<F> {
    /// A cyclic or shortened Reed-Solomon code, which is systematic, under the default limits.
    pub fn cyclic(field: F, shape: &CyclicReedSolomon) -> Result<Self, Error> {
        Self::cyclic_within(field, shape, Limits::default())
    }

    /// Like [`cyclic`](Self::cyclic), with the limits of [`new_within`](Self::new_within).
    pub fn cyclic_within(
        field: F,
        shape: &CyclicReedSolomon,
        limits: Limits,
    ) -> Result<Self, Error> {
        let ratio = shape.ratio(&field)?;
        shape.check_size::<F>(limits)?;
        let length = shape.length;
        let descending_powers = |base| {
            let mut powers = progression(&field, field.one(), base, length);
            powers.reverse();
            powers
        };
        let grid = Grid::new(field.clone(), vec![descending_powers(ratio)])?;
        let monomials = MonomialSet::footprint(&[length], length + 1 - shape.dimension)?;
        let plain = Self::new_within(grid, monomials, limits)?.systematic()?;

        let first_root = signed_power(&field, ratio, shape.first_root);
        let inverse_powers = descending_powers(signed_power(&field, first_root, -1));
        let weights = plain.grid().axis(0).barycentric_weights();
        plain.with_multipliers(pointwise(&field, weights, &inverse_powers))
    }
}

impl Code<Gf<u8>> {
    /// The [204, 188] outer code of DVB: the modulus is 0x11D, and F = 0.
    pub fn dvb() -> Self {
        byte_code(0x11d, CyclicReedSolomon::new(204, 188).with_first_root(0))
    }

    /// The [255, 223] code of CCSDS: the modulus is 0x187, F = 112 and P = 11. Symbols are in the
    /// conventional basis; [`DualBasis`](crate::DualBasis) converts those that are transmitted.
    pub fn ccsds() -> Self {
        byte_code(0x187, CyclicReedSolomon::new(255, 223).with_first_root(112).with_root_step(11))
    }
}

fn byte_code(modulus: u64, shape: CyclicReedSolomon) -> Code<Gf<u8>> {
    let coefficients: Vec<u64> = (0..=8).map(|power| modulus >> power & 1).collect();
    let field = Gf::with_modulus(256, &coefficients).expect("an irreducible modulus");
    Code::cyclic(field, &shape).expect("a small code")
}

/// A power of a non-zero element.
fn signed_power<F: Field>(field: &F, base: F::Elem, exponent: i64) -> F::Elem {
    let power = field.pow(base, exponent.unsigned_abs());
    if exponent < 0 { field.inv(power).expect("a power of a unit") } else { power }
}

/// The first `count` terms of first, first·ratio, first·ratio², ….
fn progression<F: Field>(field: &F, first: F::Elem, ratio: F::Elem, count: usize) -> Vec<F::Elem> {
    std::iter::successors(Some(first), |&term| Some(field.mul(term, ratio))).take(count).collect()
}
