//! Naming a code.
//!
//! [`table`] lists the keys, and [`keys`] holds their values as text. [`file`](mod@file) reads and writes those
//! as TOML, and [`presets`] has them for the codes with a name. [`spec`] checks them, by way of
//! [`points`], [`cyclic`], [`monomials`] and [`multipliers`].

mod cyclic;
mod file;
mod keys;
mod monomials;
mod multipliers;
mod points;
mod presets;
mod spec;
mod table;
mod tokens;

pub use keys::{Keys, Value};
pub use spec::Spec;
pub use table::Key;
