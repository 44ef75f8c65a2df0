//! The `avc` command.

fn main() {}
