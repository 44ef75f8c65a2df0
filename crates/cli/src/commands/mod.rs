//! One module for each command: its flags, its call into the libraries, and its output.

mod bounds;
mod bytes;
pub(crate) mod corrupt;
pub(crate) mod decode;
pub(crate) mod design;
pub(crate) mod distance;
pub(crate) mod encode;
pub(crate) mod field;
pub(crate) mod info;
pub(crate) mod matrix;
pub(crate) mod merge;
pub(crate) mod radius;
pub(crate) mod save;
pub(crate) mod search;
pub(crate) mod simulate;
mod soft;
pub(crate) mod weights;
pub(crate) mod zeros;
