//! Polynomials and transforms against their definitions. One program, so each field compiles once.

mod laws;
mod long;
mod transforms;
