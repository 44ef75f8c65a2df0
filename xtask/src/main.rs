//! `cargo xtask`: the project's own chores, from the paper's tables to the benchmark runs.

mod bench;
mod tables;

use std::path::Path;

use clap::Parser;

/// The project's own chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Time the library beside its peers, and write the ratios as a table and a chart
    Bench(bench::Options),
    /// Recompute the tables, examples and figures of the paper, beside what it prints
    Tables(tables::Options),
}

/// The root of the workspace.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(options) => bench::run(&options),
        Task::Tables(options) => tables::run(&options),
    }
}
