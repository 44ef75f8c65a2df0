//! The commands, and the options that they all share.

use std::io::Write;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, CommandFactory, Parser, Subcommand};
use gf::{LimitError, Limits};
use itertools::Itertools;

use crate::commands::{
    corrupt, decode, design, encode, field, info, matrix, radius, save, simulate, weights, zeros,
};
use crate::notation;
use crate::output::Output;

/// Build, encode and list decode evaluation codes on grids: Reed-Solomon, Reed-Muller, weighted
/// Reed-Muller, toric codes and their duals.
#[derive(Parser)]
#[command(name = "avc", version, max_term_width = 100, after_help = AFTER_HELP)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    shared: Shared,
}

const AFTER_HELP: &str = "Example:
  avc simulate --field 64 --sizes 64,8 --degree 15 --weights optimal --errors 300

Exit status: 0 on success, 1 if some word was out of reach, 2 for bad input or a limit.";

#[derive(Subcommand)]
enum Command {
    Field(field::Field),
    Info(info::Info),
    Design(design::Design),
    Save(save::Save),
    Matrix(matrix::Matrix),
    Weights(weights::Weights),
    Encode(encode::Encode),
    Corrupt(corrupt::Corrupt),
    Radius(radius::Radius),
    Decode(decode::Decode),
    Simulate(simulate::Simulate),
    Merge(simulate::Merge),
    Zeros(zeros::Zeros),
    /// Print the completions for a shell
    #[command(
        after_help = "Example:\n  avc completions bash > ~/.local/share/bash-completion/completions/avc"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
#[command(next_help_heading = "Output and limits")]
pub(crate) struct Shared {
    /// Print JSON
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// Write to a file, which is replaced in one step
    #[arg(long, short, global = true, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Refuse a step that needs more work; a core does about 1e11 units a second [default: 1e13]
    #[arg(long, global = true, value_name = "UNITS", value_parser = notation::amount)]
    max_work: Option<f64>,
    /// Refuse a step that needs more memory [default: 2GiB]
    #[arg(long, global = true, value_name = "BYTES", value_parser = notation::bytes)]
    max_memory: Option<f64>,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

/// More threads than this would only exhaust the machine.
const MOST_THREADS: usize = 1024;

impl Shared {
    /// The limits that are given, as flags.
    pub(crate) fn limit_flags(&self) -> impl Iterator<Item = String> {
        let work = self.max_work.map(|work| format!("--max-work {work:e}"));
        work.into_iter().chain(self.max_memory.map(|bytes| format!("--max-memory {bytes}")))
    }

    pub(crate) fn limits(&self) -> Limits {
        let limits = Limits::default();
        limits
            .with_work(self.max_work.unwrap_or(limits.work()))
            .with_memory(self.max_memory.unwrap_or(limits.memory()))
    }
}

/// What to do about a refusal.
pub(crate) fn way_past(limit: &LimitError) -> String {
    let (cost, limits) = (limit.cost(), limit.limits());
    let work =
        (cost.work() > limits.work()).then_some("--max-work (a core does about 1e11 a second)");
    let memory = (cost.memory() > limits.memory()).then_some("--max-memory");
    format!("raise {}", work.into_iter().chain(memory).format(" and "))
}

/// How a command ended, if not with an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Done,
    OutOfReach,
}

impl Cli {
    pub(crate) fn run(self) -> Result<Status> {
        if let Some(threads) = self.shared.threads {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads.get().min(MOST_THREADS))
                .build_global()?;
        }
        let mut output = Output::open(self.shared.output.as_deref())?;
        let outcome = self.command.run(&self.shared, &mut output);
        output.close(outcome)
    }
}

impl Command {
    fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        match self {
            Self::Decode(command) => return command.run(shared, out),
            Self::Field(command) => command.run(shared, out),
            Self::Info(command) => command.run(shared, out),
            Self::Design(command) => command.run(shared, out),
            Self::Save(command) => command.run(out),
            Self::Matrix(command) => command.run(shared, out),
            Self::Weights(command) => command.run(shared, out),
            Self::Encode(command) => command.run(shared, out),
            Self::Corrupt(command) => command.run(shared, out),
            Self::Radius(command) => command.run(shared, out),
            Self::Simulate(command) => command.run(shared, out),
            Self::Merge(command) => command.run(shared, out),
            Self::Zeros(command) => command.run(shared, out),
            Self::Completions { shell } => {
                // The generator panics if a write fails, so it writes to memory.
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Cli::command(), "avc", &mut script);
                Ok(out.write_all(&script)?)
            }
        }?;
        Ok(Status::Done)
    }
}
