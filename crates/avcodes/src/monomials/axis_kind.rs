//! What the points of an axis allow for the exponents of its variable.

use gf::Field;

/// All that the parameters of a code depend on, of one axis's points.
///
/// ```
/// use avcodes::{AxisKind, Gf};
///
/// let field = Gf::<u8>::new(7)?;
/// assert_eq!(AxisKind::of(&field, &[0, 1, 2]), AxisKind::WithZero);
/// assert_eq!(AxisKind::of(&field, &[1, 2, 3]), AxisKind::WithoutZero);
/// assert_eq!(AxisKind::of(&field, &[3, 5, 6]), AxisKind::Coset);
/// # Ok::<(), avcodes::gf::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AxisKind {
    /// The axis may hold the point 0, so words cannot be divided by its variable.
    WithZero,
    /// No point is 0, so words can be divided by the variable.
    WithoutZero,
    /// The s points are a coset of a multiplicative subgroup, as on a torus. Then X^s is a non-zero
    /// constant there, so exponents also count modulo s.
    Coset,
}

impl AxisKind {
    /// The kind of an axis with these distinct points, in any order.
    pub fn of<F: Field>(field: &F, points: &[F::Elem]) -> Self {
        if points.contains(&field.zero()) {
            return Self::WithZero;
        }
        let size = points.len() as u64;
        let mut powers = points.iter().map(|&point| field.pow(point, size));
        let first = powers.next();
        if powers.all(|power| Some(power) == first) { Self::Coset } else { Self::WithoutZero }
    }

    /// The exponent of X^`exponent`/X^`divisor` on an axis of this `size`, if there is one.
    pub(super) fn quotient(self, exponent: u32, divisor: u32, size: usize) -> Option<u32> {
        if exponent >= divisor {
            return Some(exponent - divisor);
        }
        (self == Self::Coset).then(|| size as u32 - (divisor - exponent))
    }

    /// The exponent after this one, if there is one.
    pub(super) fn successor(self, exponent: u32, size: usize) -> Option<u32> {
        if exponent as usize + 1 < size {
            return Some(exponent + 1);
        }
        (self == Self::Coset).then_some(0)
    }

    /// The exponent before this one, if there is one.
    pub(super) fn predecessor(self, exponent: u32, size: usize) -> Option<u32> {
        self.quotient(exponent, 1, size)
    }
}
