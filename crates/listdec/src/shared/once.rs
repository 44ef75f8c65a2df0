//! Keeping a value whose computation uses all cores.

use std::sync::OnceLock;

/// The value in the `cell`, which is computed first if there is none.
///
/// A thread that waits for the other cores takes on other words meanwhile, and may come back here. So
/// the computation must not run under the cell's lock.
pub(crate) fn unlocked<T: Copy>(cell: &OnceLock<T>, compute: impl FnOnce() -> T) -> T {
    if let Some(&value) = cell.get() {
        return value;
    }
    let value = compute();
    *cell.get_or_init(|| value)
}
