//! The integer types in which a kernel finds its elements.

use std::panic::{RefUnwindSafe, UnwindSafe};

/// `u8`, `u16`, `u32` or `u64`.
#[allow(unreachable_pub, reason = "it appears in the sealed part of `Width`")]
pub trait Label:
    bytemuck::Pod + Default + Eq + Into<u64> + Send + Sync + UnwindSafe + RefUnwindSafe
{
    const BITS: u32;

    fn truncate(label: u64) -> Self;
}

macro_rules! labels {
    ($($width:ty),*) => {$(
        impl Label for $width {
            const BITS: u32 = <$width>::BITS;

            #[inline(always)]
            fn truncate(label: u64) -> Self {
                label as Self
            }
        }
    )*};
}

labels!(u8, u16, u32, u64);
