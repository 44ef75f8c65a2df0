//! `cargo xtask`: the project's own chores, from the paper's tables to the benchmark runs.

fn main() {}
