//! Slice operations on vector registers, chosen when a field is built.
//!
//! A field holds its kernel behind the trait [`slices::Slices`], so an operation costs one dispatch,
//! however large it is. [`select`] finds the kernel for a field, a width and an instruction set.

mod isa;
mod label;
mod slices;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod tuned;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod untuned;

pub use isa::Kernel;
pub(crate) use label::Label;
pub(crate) use slices::SharedSlices;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(crate) use tuned::select;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub(crate) use untuned::select;
