//! The list of commands, and what happens round each.

use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

use anyhow::{Result, anyhow};
use clap::{CommandFactory, Parser, Subcommand};

use crate::commands;
use crate::flags::Shared;
use crate::output::Output;
use crate::status::Status;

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

Exit status: 0 on success, 1 if a word or a distance was out of reach, 2 for bad input or a limit.";

#[derive(Subcommand)]
enum Command {
    Field(commands::field::Field),
    Info(commands::info::Info),
    Design(commands::design::Design),
    Save(commands::save::Save),
    Matrix(commands::matrix::Matrix),
    Weights(commands::weights::Weights),
    Distance(commands::distance::Distance),
    Search(commands::search::Search),
    Encode(commands::encode::Encode),
    Corrupt(commands::corrupt::Corrupt),
    Radius(commands::radius::Radius),
    Decode(commands::decode::Decode),
    Simulate(commands::simulate::Simulate),
    Merge(commands::merge::Merge),
    Zeros(commands::zeros::Zeros),
    /// Print the completions for a shell
    #[command(
        after_help = "Example:\n  avc completions bash > ~/.local/share/bash-completion/completions/avc"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Cli {
    pub(crate) fn run(self) -> Result<Status> {
        self.shared.start_threads()?;
        let mut output = Output::open(self.shared.output.as_deref())?;
        // Even a fault of our own must not lose the results so far.
        let outcome =
            catch_unwind(AssertUnwindSafe(|| self.command.run(&self.shared, &mut output)));
        output.close(outcome.unwrap_or_else(|_| Err(anyhow!("avc stopped at a fault of its own"))))
    }
}

impl Command {
    fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        match self {
            Self::Field(command) => command.run(shared, out),
            Self::Info(command) => command.run(shared, out),
            Self::Design(command) => command.run(shared, out),
            Self::Save(command) => command.run(out),
            Self::Matrix(command) => command.run(shared, out),
            Self::Weights(command) => command.run(shared, out),
            Self::Distance(command) => command.run(shared, out),
            Self::Search(command) => command.run(shared, out),
            Self::Encode(command) => command.run(shared, out),
            Self::Corrupt(command) => command.run(shared, out),
            Self::Radius(command) => command.run(shared, out),
            Self::Decode(command) => command.run(shared, out),
            Self::Simulate(command) => command.run(shared, out),
            Self::Merge(command) => command.run(shared, out),
            Self::Zeros(command) => command.run(shared, out),
            Self::Completions { shell } => {
                // The generator panics if a write fails, so it writes to memory.
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Cli::command(), "avc", &mut script);
                out.write_all(&script)?;
                Ok(Status::Done)
            }
        }
    }
}
