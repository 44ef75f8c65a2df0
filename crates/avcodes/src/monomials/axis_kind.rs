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
        // The long axes are of these two kinds, and are known without a power of each point.
        let is_whole_group = field.small_order() == Some(size + 1);
        if is_whole_group || is_cycle(field, points) {
            return Self::Coset;
        }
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

/// Whether one factor leads from each of these non-zero points to the next, and from the last to the first.
fn is_cycle<F: Field>(field: &F, points: &[F::Elem]) -> bool {
    let [first, .., last] = *points else { return false };
    let ratio = field.div(first, last).expect("not zero");
    points.windows(2).all(|pair| field.mul(pair[0], ratio) == pair[1])
}
