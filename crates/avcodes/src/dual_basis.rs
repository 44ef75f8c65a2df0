//! The dual basis in which CCSDS transmits the symbols of GF(256).
//!
//! With the modulus 0x187 and β = x^117, bit j of a transmitted byte, counted from the most
//! significant, is the trace of z·β^j. The map is linear over GF(2) but not over GF(256), so it is a
//! way to write symbols, and no part of a code.

use gf::{Field, Gf};

use crate::error::Error;

/// x^8 + x^7 + x^2 + x + 1, from the constant term up.
const MODULUS: [u64; 9] = [1, 1, 1, 0, 0, 0, 0, 1, 1];
/// The basis is dual to the first eight powers of x^117.
const BETA_EXPONENT: u64 = 117;

/// Converts between the elements of the field of [`Code::ccsds`](crate::Code::ccsds) and the bytes
/// that CCSDS transmits for them.
///
/// ```
/// use avcodes::{Code, DualBasis};
///
/// let basis = DualBasis::ccsds(Code::ccsds().field())?;
/// assert_eq!((basis.byte(1), basis.byte(2)), (0x7b, 0xaf));
/// assert_eq!(basis.element(0x7b), 1);
/// # Ok::<(), avcodes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DualBasis {
    bytes: [u8; 256],
    elements: [u8; 256],
}

impl DualBasis {
    /// The basis of CCSDS. It refuses any field but GF(256) with the modulus 0x187.
    pub fn ccsds(field: &impl Field) -> Result<Self, Error> {
        if field.small_order() != Some(256) || field.modulus() != Some(&MODULUS) {
            return Err(Error::NoDualBasis { field: format!("{field:#}") });
        }
        let field = Gf::<u8>::with_modulus(256, &MODULUS)?;
        let beta = field.pow(2, BETA_EXPONENT);
        let trace = |z: u8| (0..8).fold(0, |sum, i| field.add(sum, field.pow(z, 1 << i)));

        let mut basis = Self { bytes: [0; 256], elements: [0; 256] };
        for element in 0..=u8::MAX {
            let bits = (0..8).map(|j| trace(field.mul(element, field.pow(beta, j))));
            let byte = bits.fold(0, |byte, bit| byte << 1 | bit);
            basis.bytes[usize::from(element)] = byte;
            basis.elements[usize::from(byte)] = element;
        }
        Ok(basis)
    }

    /// The byte that is transmitted for the element with this label.
    #[inline]
    pub fn byte(&self, element: u8) -> u8 {
        self.bytes[usize::from(element)]
    }

    /// The label of the element that a transmitted byte stands for.
    #[inline]
    pub fn element(&self, byte: u8) -> u8 {
        self.elements[usize::from(byte)]
    }
}
