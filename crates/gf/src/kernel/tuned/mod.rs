//! The kernels for x86-64 and AArch64.
//!
//! A kind of field supplies its arithmetic on one register ([`lanes::Lanes`]): [`binary`],
//! [`carryless`], [`prime`], [`goldilocks`], [`wide`] and [`tables`] do. From that, [`loops`],
//! [`product`] and [`butterflies`] build every operation.

mod binary;
mod butterflies;
mod carryless;
mod dispatch;
#[cfg(target_arch = "x86_64")]
mod gfni;
mod goldilocks;
mod lanes;
mod loops;
mod prime;
mod product;
mod registers;
mod rows;
pub(crate) mod select;
mod shuffle;
mod tables;
mod wide;
