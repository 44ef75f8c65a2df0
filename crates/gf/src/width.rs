//! The integer types that hold the elements of a [`Gf`](crate::Gf).

use std::fmt::{Debug, Display};
use std::hash::Hash;

use crate::butterflies::Butterflies;
use crate::kernel::{self, Kernel, SharedSlices};
use crate::logs::Logs;
use crate::residues::Residues;

/// An unsigned integer type that stores labels: `u8`, `u16`, `u32` or `u64`.
pub trait Width:
    Sealed + Copy + Default + Ord + Hash + Debug + Display + Into<u64> + Send + Sync + 'static
{
}

/// The kernels of a width. They are not generic, so that they are compiled once, in this crate.
#[allow(unreachable_pub, reason = "no other crate can name it, which seals `Width`")]
pub trait Sealed: kernel::Label {
    fn slices(field: &Residues, logs: Option<&Logs>, kernel: Kernel) -> Option<SharedSlices<Self>>;

    fn butterflies(
        field: &Residues,
        kernel: Kernel,
        twiddles: &[Self],
    ) -> Option<Box<dyn Butterflies<Self>>>;
}

macro_rules! widths {
    ($($width:ty => $select:ident),*) => {$(
        impl Width for $width {}

        impl Sealed for $width {
            fn slices(field: &Residues, logs: Option<&Logs>, kernel: Kernel) -> Option<SharedSlices<Self>> {
                kernel::select::$select(field, logs, kernel)
            }

            fn butterflies(
                field: &Residues,
                kernel: Kernel,
                twiddles: &[Self],
            ) -> Option<Box<dyn Butterflies<Self>>> {
                kernel::select::butterflies(field, kernel, twiddles)
            }
        }
    )*};
}

widths!(u8 => for_u8, u16 => for_u16, u32 => for_u32, u64 => for_u64);
