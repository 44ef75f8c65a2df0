//! Where results go, and the forms that several commands give them.

mod draft;
mod sink;
mod target;
mod text;

pub(crate) use sink::Output;
pub(crate) use target::same_file;
pub(crate) use text::{counted, note, number, or_dash, tell};
