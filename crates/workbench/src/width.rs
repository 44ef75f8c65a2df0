//! Hiding the width of a field's elements.
//!
//! The libraries are generic, and fastest on the narrowest integers that hold a field's labels.
//! A [`ByWidth`] holds a value for one of the four widths, and [`dispatch!`] runs generic code on
//! it. That is done only inside functions that are not generic themselves, so the libraries are
//! compiled once for each width, here, and never again by a user of this crate.

/// A value for elements of type `u8`, `u16`, `u32` or `u64`.
#[derive(Clone, Debug)]
pub(crate) enum ByWidth<A, B, C, D> {
    U8(A),
    U16(B),
    U32(C),
    U64(D),
}

/// The [`ByWidth`] of a type with one parameter, the width: `by_width!(Gf)`.
macro_rules! by_width {
    ($kind:ident) => {
        $crate::width::ByWidth<$kind<u8>, $kind<u16>, $kind<u32>, $kind<u64>>
    };
}

/// Evaluates `$body` on the value inside a [`ByWidth`]. Its type must not depend on the width.
macro_rules! dispatch {
    ($hidden:expr, |$value:pat_param| $body:expr) => {
        match $hidden {
            $crate::width::ByWidth::U8($value) => $body,
            $crate::width::ByWidth::U16($value) => $body,
            $crate::width::ByWidth::U32($value) => $body,
            $crate::width::ByWidth::U64($value) => $body,
        }
    };
}

/// Like [`dispatch!`], for a result that depends on the width: it is hidden again.
macro_rules! map_width {
    ($hidden:expr, |$value:pat_param| $body:expr) => {{
        use $crate::width::ByWidth::{U8, U16, U32, U64};
        match $hidden {
            U8($value) => U8($body),
            U16($value) => U16($body),
            U32($value) => U32($body),
            U64($value) => U64($body),
        }
    }};
}

pub(crate) use {by_width, dispatch, map_width};

use avcodes::Word;

/// One of the four integer types that hold labels.
pub(crate) trait Label: gf::Width {
    /// The low bits of `label`.
    fn narrow(label: u64) -> Self;

    fn hide(word: Word<Self>) -> by_width!(Word);

    /// The word inside, if it has this width.
    fn reveal(word: &by_width!(Word)) -> Option<&Word<Self>>;
}

macro_rules! labels {
    ($($integer:ty => $variant:ident),*) => {$(
        impl Label for $integer {
            #[inline(always)]
            fn narrow(label: u64) -> Self {
                label as Self
            }

            fn hide(word: Word<Self>) -> by_width!(Word) {
                ByWidth::$variant(word)
            }

            fn reveal(word: &by_width!(Word)) -> Option<&Word<Self>> {
                match word {
                    ByWidth::$variant(word) => Some(word),
                    _ => None,
                }
            }
        }
    )*};
}

labels!(u8 => U8, u16 => U16, u32 => U32, u64 => U64);
