//! Guruswami-Sudan list decoding of Reed-Solomon codes.

mod calculator;

pub use calculator::RadiusCalculator;
