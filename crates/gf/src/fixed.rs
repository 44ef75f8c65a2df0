//! Small fields whose order is part of the type, for code that wants operators.

use std::fmt;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::sync::OnceLock;

use num_bigint::BigUint;
use rand::{Rng, TryRng};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use crate::foreign::operations_of_the_elements;
use crate::{Error, Field, Gf};

/// An element of GF(`Q`) with the Conway modulus, for a prime power `Q` up to 256.
///
/// It implements [`ff::Field`] and can be an entry of a nalgebra matrix. Its arithmetic looks up
/// tables, so unlike most `ff` fields it does **not** run in constant time.
///
/// ```
/// use gf::Fixed;
/// use nalgebra::Matrix2;
///
/// let swap = Matrix2::new(0, 2, 3, 0).map(|label| Fixed::<4>::new(label).unwrap());
/// assert_eq!(swap * swap, Matrix2::identity());
/// ```
///
/// Any other `Q` does not compile:
///
/// ```compile_fail
/// let _ = gf::Fixed::<6>::new(1);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fixed<const Q: usize>(u8);

/// The [`Field`] whose elements are [`Fixed<Q>`]. Codes over it have matrices that nalgebra can
/// multiply; for speed use [`Gf`], which has the kernels.
#[derive(Clone, Copy, Debug, Default)]
pub struct FixedField<const Q: usize>;

const fn is_prime_power(mut n: usize) -> bool {
    let mut p = 2;
    while p < n && !n.is_multiple_of(p) {
        p += 1;
    }
    while n > p && n.is_multiple_of(p) {
        n /= p;
    }
    n == p
}

fn gf<const Q: usize>() -> &'static Gf<u8> {
    static FIELDS: [OnceLock<Gf<u8>>; 257] = [const { OnceLock::new() }; 257];
    const { assert!(Q <= 256 && is_prime_power(Q), "Q must be a prime power up to 256") };
    FIELDS[Q].get_or_init(|| Gf::new(Q as u64).expect("checked at compile time"))
}

impl<const Q: usize> Fixed<Q> {
    /// The element with this label.
    pub fn new(label: u8) -> Result<Self, Error> {
        FixedField.element(label.into())
    }

    /// The label.
    pub fn label(self) -> u8 {
        self.0
    }

    fn square_root(self) -> Option<Self> {
        (0..Q).map(|label| Self(label as u8)).find(|&root| root * root == self)
    }
}

macro_rules! operator {
    ($trait:ident $method:ident, $assign_trait:ident $assign:ident) => {
        impl<const Q: usize> $trait for Fixed<Q> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self(gf::<Q>().$method(self.0, other.0))
            }
        }

        impl<const Q: usize> $trait<&Self> for Fixed<Q> {
            type Output = Self;

            fn $method(self, other: &Self) -> Self {
                self.$method(*other)
            }
        }

        impl<const Q: usize, T: std::borrow::Borrow<Self>> $assign_trait<T> for Fixed<Q> {
            fn $assign(&mut self, other: T) {
                *self = self.$method(other.borrow());
            }
        }
    };
}

operator!(Add add, AddAssign add_assign);
operator!(Sub sub, SubAssign sub_assign);
operator!(Mul mul, MulAssign mul_assign);

impl<const Q: usize> Neg for Fixed<Q> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(gf::<Q>().neg(self.0))
    }
}

impl<const Q: usize, T: std::borrow::Borrow<Self>> Sum<T> for Fixed<Q> {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self(0), |sum, term| sum + term.borrow())
    }
}

impl<const Q: usize, T: std::borrow::Borrow<Self>> Product<T> for Fixed<Q> {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(Self(1), |product, factor| product * factor.borrow())
    }
}

impl<const Q: usize> num_traits::Zero for Fixed<Q> {
    fn zero() -> Self {
        Self(0)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl<const Q: usize> num_traits::One for Fixed<Q> {
    fn one() -> Self {
        Self(1)
    }
}

impl<const Q: usize> ConditionallySelectable for Fixed<Q> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(u8::conditional_select(&a.0, &b.0, choice))
    }
}

impl<const Q: usize> ConstantTimeEq for Fixed<Q> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl<const Q: usize> ff::Field for Fixed<Q> {
    const ZERO: Self = Self(0);
    const ONE: Self = Self(1);

    fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        loop {
            let label = rng.try_next_u32()? as usize % Q.next_power_of_two();
            if label < Q {
                return Ok(Self(label as u8));
            }
        }
    }

    fn square(&self) -> Self {
        *self * self
    }

    fn double(&self) -> Self {
        *self + self
    }

    fn invert(&self) -> CtOption<Self> {
        CtOption::new(Self(gf::<Q>().inv(self.0).unwrap_or(0)), !self.is_zero())
    }

    fn sqrt_ratio(num: &Self, div: &Self) -> (Choice, Self) {
        let ratio = div.invert().unwrap_or(Self::ZERO) * num;
        if let Some(root) = ratio.square_root() {
            return (num.is_zero() | !div.is_zero(), root);
        }
        // The contract then asks for a root of the ratio times a fixed non-square.
        let non_square = Self(gf::<Q>().ring().generator() as u8);
        (Choice::from(0), (non_square * ratio).square_root().unwrap_or_default())
    }
}

impl<const Q: usize> fmt::Display for Fixed<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl<const Q: usize> Field for FixedField<Q> {
    type Elem = Fixed<Q>;

    fn order(&self) -> BigUint {
        gf::<Q>().order()
    }

    fn characteristic(&self) -> BigUint {
        gf::<Q>().characteristic()
    }

    fn modulus(&self) -> Option<&[u64]> {
        gf::<Q>().modulus()
    }

    fn element(&self, label: u64) -> Result<Fixed<Q>, Error> {
        gf::<Q>().element(label).map(Fixed)
    }

    fn label(&self, a: Fixed<Q>) -> BigUint {
        a.0.into()
    }

    fn contains(&self, _: Fixed<Q>) -> bool {
        true
    }

    fn integer(&self, n: u64) -> Fixed<Q> {
        Fixed(gf::<Q>().integer(n))
    }

    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Fixed<Q> {
        ff::Field::random(rng)
    }

    operations_of_the_elements!(Fixed<Q>);
}

impl<const Q: usize> fmt::Display for FixedField<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(gf::<Q>(), f)
    }
}
