//! The integer types that hold the elements of a [`Gf`](crate::Gf).

use std::fmt::{Debug, Display};
use std::hash::Hash;

/// An unsigned integer type that stores labels: `u8`, `u16`, `u32` or `u64`.
pub trait Width:
    sealed::Sealed + Copy + Default + Ord + Hash + Debug + Display + Into<u64> + Send + Sync + 'static
{
}

pub(crate) mod sealed {
    use crate::Gf;
    use crate::kernel::SharedSlices;

    pub trait Sealed: bytemuck::Pod {
        const BITS: u32;

        fn truncate(label: u64) -> Self;

        /// The kernels for `field`. Not generic, so that they are compiled once, in this crate.
        fn slices(field: &Gf<Self>) -> Option<SharedSlices<Self>>;
    }
}

macro_rules! widths {
    ($($width:ty => $select:ident),*) => {$(
        impl Width for $width {}

        impl sealed::Sealed for $width {
            const BITS: u32 = <$width>::BITS;

            #[inline(always)]
            fn truncate(label: u64) -> Self {
                label as Self
            }

            fn slices(field: &crate::Gf<Self>) -> Option<crate::kernel::SharedSlices<Self>> {
                crate::kernel::$select(field)
            }
        }
    )*};
}

widths!(u8 => for_u8, u16 => for_u16, u32 => for_u32, u64 => for_u64);
