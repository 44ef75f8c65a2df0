//! `cargo xtask`: the project's own chores, from the paper's tables to the benchmark runs.

mod avc;
mod bench;
mod canvas;
mod exchange;
mod figures;
mod peers;
#[cfg(test)]
mod problem_tests;
mod programs;
mod scale;
mod tables;

use clap::Parser;

/// The project's own chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Time the library beside its peers, and write the ratios as a table and a chart
    Bench(bench::Options),
    /// Compare matrices and lists with SageMath and GAP, and files with libfec and reedsolo
    Exchange(exchange::Options),
    /// Measure time and memory as codes grow, batches, and how true the prices are (Linux)
    Scale(scale::Options),
    /// Recompute the tables, examples and figures of the paper, beside what it prints
    Tables(tables::Options),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(options) => bench::run(&options),
        Task::Exchange(options) => exchange::run(&options),
        Task::Scale(options) => scale::run(&options),
        Task::Tables(options) => tables::run(&options),
    }
}
