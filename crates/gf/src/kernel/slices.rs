//! What a field asks of its kernel.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use crate::matrix::{View, ViewMut};

/// The slice operations of [`Field`](crate::Field), tuned for one field and one CPU.
#[allow(unreachable_pub, reason = "it appears in the sealed part of `Width`")]
pub trait Slices<W>: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn lanes(&self) -> usize;
    fn mul_add(&self, target: &mut [W], factor: W, source: &[W]);
    fn add_slice(&self, target: &mut [W], source: &[W]);
    fn scale(&self, target: &mut [W], factor: W);
    fn mul_pointwise(&self, target: &mut [W], left: &[W], right: &[W], offset: W);
    fn mul_add_pointwise(&self, target: &mut [W], pairs: &[[&[W]; 2]]);
    fn dot(&self, left: &[W], right: &[W]) -> W;
    fn mul_add_matrix(&self, target: &mut ViewMut<'_, W>, left: &View<'_, W>, right: &View<'_, W>);
}

pub(crate) type SharedSlices<W> = Arc<dyn Slices<W>>;
