//! Prime fields from other crates, through the `ff` traits.

use std::cmp::Ordering;
use std::fmt;
use std::marker::PhantomData;

use ff::PrimeField;
use num_bigint::BigUint;
use rand::Rng;

use crate::{Error, Field};

/// Any [`ff::PrimeField`] as a [`Field`], with that type as its elements.
///
/// ```
/// use bls12_381::Scalar;
/// use gf::{Ff, Field};
///
/// let field = Ff::<Scalar>::new();
/// assert_eq!(field.order().bits(), 255);
/// assert_eq!(field.mul(Scalar::from(6), Scalar::from(7)), field.element(42)?);
/// # Ok::<(), gf::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Ff<T> {
    encoding: Encoding,
    elements: PhantomData<T>,
}

/// How `to_repr` writes an element, which `ff` leaves open.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Encoding {
    LittleEndian,
    BigEndian,
    Opaque,
}

impl<T: PrimeField> Ff<T> {
    /// The field of `T`.
    pub fn new() -> Self {
        let with = |encoding| Self { encoding, elements: PhantomData };
        // The opaque reading is always right but slow. A quick one is taken if it agrees on these.
        let probes = [T::ONE, -T::ONE, T::TWO_INV];
        let slow = with(Encoding::Opaque);
        for quick in [with(Encoding::LittleEndian), with(Encoding::BigEndian)] {
            if probes.iter().all(|&a| quick.label(a) == slow.label(a)) {
                return quick;
            }
        }
        slow
    }
}

impl<T: PrimeField> Default for Ff<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: PrimeField> Field for Ff<T> {
    type Elem = T;

    fn order(&self) -> BigUint {
        self.label(-T::ONE) + 1u8
    }

    fn characteristic(&self) -> BigUint {
        self.order()
    }

    fn modulus(&self) -> Option<&[u64]> {
        None
    }

    fn element(&self, label: u64) -> Result<T, Error> {
        if T::NUM_BITS <= 64 && self.order() <= label.into() {
            return Err(Error::NotAnElement { label: label.into(), order: self.order() });
        }
        Ok(T::from(label))
    }

    fn label(&self, mut a: T) -> BigUint {
        match self.encoding {
            Encoding::LittleEndian => BigUint::from_bytes_le(a.to_repr().as_ref()),
            Encoding::BigEndian => BigUint::from_bytes_be(a.to_repr().as_ref()),
            Encoding::Opaque => {
                // Take the lowest bit off and halve, once for each bit.
                let mut label = BigUint::ZERO;
                for bit in 0..T::NUM_BITS {
                    let odd = bool::from(a.is_odd());
                    label.set_bit(bit.into(), odd);
                    if odd {
                        a -= T::ONE;
                    }
                    a *= T::TWO_INV;
                }
                label
            }
        }
    }

    fn compare(&self, a: T, b: T) -> Ordering {
        if self.encoding != Encoding::LittleEndian {
            return self.label(a).cmp(&self.label(b));
        }
        a.to_repr().as_ref().iter().rev().cmp(b.to_repr().as_ref().iter().rev())
    }

    fn contains(&self, _: T) -> bool {
        true
    }

    fn integer(&self, n: u64) -> T {
        T::from(n)
    }

    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> T {
        T::random(rng)
    }

    fn primitive_element(&self) -> Option<T> {
        Some(T::MULTIPLICATIVE_GENERATOR)
    }

    fn same_as(&self, _: &Self) -> bool {
        true
    }

    operations_of_the_elements!(T);
}

/// The arithmetic of a [`Field`] whose elements implement [`ff::Field`].
macro_rules! operations_of_the_elements {
    ($elem:ty) => {
        fn zero(&self) -> $elem {
            <$elem as ff::Field>::ZERO
        }

        fn one(&self) -> $elem {
            <$elem as ff::Field>::ONE
        }

        fn add(&self, a: $elem, b: $elem) -> $elem {
            a + b
        }

        fn sub(&self, a: $elem, b: $elem) -> $elem {
            a - b
        }

        fn neg(&self, a: $elem) -> $elem {
            -a
        }

        fn mul(&self, a: $elem, b: $elem) -> $elem {
            a * b
        }

        fn inv(&self, a: $elem) -> Option<$elem> {
            ff::Field::invert(&a).into()
        }
    };
}
pub(crate) use operations_of_the_elements;

impl<T: PrimeField> fmt::Display for Ff<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.order())
    }
}
