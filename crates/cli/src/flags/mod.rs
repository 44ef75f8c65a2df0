//! The groups of flags that several commands have.

mod code;
mod decoder;
mod input;
mod shared;

pub(crate) use code::CodeArgs;
pub(crate) use decoder::{DecoderArgs, SettingsArgs, method};
pub(crate) use input::{InputArgs, NotationArgs, answer_each};
pub(crate) use shared::{Shared, way_past};
