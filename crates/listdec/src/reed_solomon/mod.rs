//! Decoders for one axis. The decoders for grids are built from these.

mod calculator;
mod soft;
pub(crate) mod unique;
pub(crate) mod weighted;

pub use calculator::RadiusCalculator;
pub use soft::SoftDecoder;
