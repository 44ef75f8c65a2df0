//! `cargo xtask`: the project's own chores, from the paper's tables to the benchmark runs.

mod avc;
mod bench;
mod exchange;
mod scale;
mod tables;

use std::path::Path;

use clap::Parser;

/// The project's own chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Time the library beside its peers, and write the ratios as a table and a chart
    Bench(bench::Options),
    /// Load the exported matrices in SageMath and GAP, and compare what they find
    Exchange(exchange::Options),
    /// Measure time and memory as codes grow, and a batch on one and on two cores (Linux)
    Scale(scale::Options),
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
        Task::Exchange(options) => exchange::run(&options),
        Task::Scale(options) => scale::run(&options),
        Task::Tables(options) => tables::run(&options),
    }
}
