//! The numbers that a level's bounds and prices depend on.

/// The shape of one level.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    /// s1, the number of fibres.
    pub(super) fibres: usize,
    /// s, the number of points in a fibre.
    pub(super) length: usize,
    /// z, the most points of a fibre in which two polynomials of the remaining levels agree.
    pub(super) overlap: usize,
    /// k, the degree of the level's coefficient, a polynomial in the outer variable.
    pub(super) degree: usize,
}

impl Shape {
    /// n, the length of the code.
    pub(super) fn points(self) -> usize {
        self.fibres * self.length
    }
}
