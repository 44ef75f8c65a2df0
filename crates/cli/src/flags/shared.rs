//! The flags that every command has.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use workbench::words::Printer;
use workbench::{LimitError, Limits, Settings};

/// More threads than this would only exhaust the machine.
const MOST_THREADS: usize = 1024;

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
    #[arg(long, global = true, value_name = "UNITS", value_parser = amount)]
    max_work: Option<f64>,
    /// Refuse a step that needs more memory [default: 2GiB]
    #[arg(long, global = true, value_name = "BYTES", value_parser = bytes)]
    max_memory: Option<f64>,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

impl Shared {
    /// Settings with the limits that are given, and nothing else.
    pub(crate) fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.max_work = self.max_work;
        settings.max_memory = self.max_memory;
        settings
    }

    pub(crate) fn limits(&self) -> Limits {
        self.settings().limits()
    }

    /// The printer of words, for JSON or for people.
    pub(crate) fn printer(&self) -> Printer {
        if self.json { Printer::json() } else { Printer::plain() }
    }

    pub(crate) fn start_threads(&self) -> Result<()> {
        let Some(threads) = self.threads else { return Ok(()) };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get().min(MOST_THREADS));
        pool.build_global().context("cannot start the threads")
    }
}

/// What to do about a refusal.
pub(crate) fn way_past(limit: &LimitError) -> String {
    let mut flags = Vec::new();
    if limit.cost().work() > limit.limits().work() {
        flags.push("--max-work (a core does about 1e11 a second)");
    }
    if limit.cost().memory() > limit.limits().memory() {
        flags.push("--max-memory");
    }
    if flags.is_empty() {
        flags.push("--max-work");
    }
    format!("raise {}", flags.join(" and "))
}

/// A positive amount, such as `1e15` or `inf`.
fn amount(text: &str) -> Result<f64> {
    let amount = text.trim().parse().ok().filter(|&amount| amount > 0.0);
    amount.with_context(|| format!("`{text}` is not a positive number"))
}

/// An amount of memory, such as `500M` or `8GiB`. The prefixes are powers of 1024.
fn bytes(text: &str) -> Result<f64> {
    let lower = text.trim().to_lowercase();
    let bare = lower.strip_suffix("ib").or(lower.strip_suffix('b')).unwrap_or(&lower);
    let (digits, power) = match "kmgt".chars().position(|prefix| bare.ends_with(prefix)) {
        Some(place) => (&bare[..bare.len() - 1], place as i32 + 1),
        None => (bare, 0),
    };
    let count = amount(digits).ok();
    let count = count
        .with_context(|| format!("`{text}` is not an amount of memory like 500MiB or 8GiB"))?;
    Ok(count * 1024f64.powi(power))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amounts_of_memory_have_binary_prefixes() -> Result<()> {
        assert_eq!(
            [bytes("1.5 GiB")?, bytes("3k")?, bytes("100")?],
            [1.5 * 1024f64.powi(3), 3072.0, 100.0]
        );
        assert!(["", "0", "-1M", "nan", "GiB", "é"].iter().all(|text| bytes(text).is_err()));
        Ok(())
    }
}
