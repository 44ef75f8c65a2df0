//! Codes against their definitions, against slow searches, and against other libraries' codewords.

mod cyclic;
mod definitions;
mod shifts;
mod support;
mod systematic;
