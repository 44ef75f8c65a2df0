//! What a kind of field must do on one vector for the [loops](super::loops) to do the rest.

use crate::Width;

/// No vector holds more elements.
const MAX_WIDTH: usize = 64;

/// Field arithmetic on [`WIDTH`](Self::WIDTH) elements at once.
///
/// A multiply-add is cut into stages, so that a matrix product can share each among many
/// products: a scalar is prepared as a `Factor`, a vector as an `Operand`, and their products
/// gather in a `Sum` that is reduced once. Every method must be `#[inline(always)]`: it becomes
/// vector code only inside [`run`](Self::run).
pub(super) trait Lanes: Send + Sync + 'static {
    type Elem: Width;
    type Vector: Copy;
    type Factor: Copy;
    type Operand: Copy;
    type Sum: Copy;

    /// Elements in a vector.
    const WIDTH: usize;
    /// Vectors across a tile of the matrix product, 1, 2 or 4: as many as stay in registers.
    const TILE_VECTORS: usize;

    /// Calls `body` with this kernel's instructions enabled.
    fn run<R>(&self, body: impl FnOnce() -> R) -> R;

    /// How many products a `Sum` can take before it must be reduced.
    #[inline(always)]
    fn depth(&self) -> usize {
        usize::MAX
    }

    /// Reads exactly `WIDTH` elements.
    fn load(&self, source: &[Self::Elem]) -> Self::Vector;
    /// Writes exactly `WIDTH` elements.
    fn store(&self, vector: Self::Vector, target: &mut [Self::Elem]);

    fn splat(&self, a: Self::Elem) -> Self::Vector;
    fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The sum of the lanes.
    fn total(&self, vector: Self::Vector) -> Self::Elem;

    fn factor(&self, a: Self::Elem) -> Self::Factor;
    fn operand(&self, vector: Self::Vector) -> Self::Operand;
    fn begin(&self, vector: Self::Vector) -> Self::Sum;
    fn accumulate(&self, sum: Self::Sum, factor: Self::Factor, operand: Self::Operand)
    -> Self::Sum;
    fn reduce(&self, sum: Self::Sum) -> Self::Vector;

    /// Reads fewer than `WIDTH` elements, and fills up with zeros.
    #[inline(always)]
    fn load_partial(&self, source: &[Self::Elem]) -> Self::Vector {
        self.load(&padded(source)[..Self::WIDTH])
    }

    /// Writes fewer than `WIDTH` elements.
    #[inline(always)]
    fn store_partial(&self, vector: Self::Vector, target: &mut [Self::Elem]) {
        let mut buffer = padded(&[]);
        self.store(vector, &mut buffer[..Self::WIDTH]);
        target.copy_from_slice(&buffer[..target.len()]);
    }
}

#[inline(always)]
pub(super) fn padded<W: Width>(source: &[W]) -> [W; MAX_WIDTH] {
    let mut buffer = [W::default(); MAX_WIDTH];
    buffer[..source.len()].copy_from_slice(source);
    buffer
}
