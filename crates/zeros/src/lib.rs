//! zeros
