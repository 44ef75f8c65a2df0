//! Measuring a case. Each runs on one core in a process of its own, so that its peak memory is its
//! own.

use std::fs;
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use workbench::{Channel, Code, Decoder, Limits, Radius};

use super::cases::Case;
use crate::programs::output;

/// Words are timed until this much time has passed, or this many are done.
const PATIENCE: Duration = Duration::from_secs(1);
const MOST_WORDS: usize = 200;
/// The first word also pays for what is prepared on first use. It counts only if it takes so long
/// that this hardly matters.
const SLOW_WORD: Duration = Duration::from_secs(5);
const SEED: u64 = 1;

#[derive(Serialize, Deserialize)]
pub(super) struct Figures {
    pub(super) length: usize,
    pub(super) errors: usize,
    /// The median time for a word.
    pub(super) seconds: f64,
    pub(super) mebibytes: f64,
}

impl Figures {
    /// The exponent with which the time grows in the length, from these figures to later ones.
    pub(super) fn growth_to(&self, later: &Self) -> f64 {
        (later.seconds / self.seconds).log(later.length as f64 / self.length as f64)
    }
}

/// Has a new process [`serve`] the case.
pub(super) fn measure(case: &Case) -> Result<Figures> {
    eprintln!("{}", case.code);
    let mut command = Command::new(std::env::current_exe()?);
    command.args(["scale", "--case", &serde_json::to_string(case)?]).env("RAYON_NUM_THREADS", "1");
    Ok(serde_json::from_str(&output(&mut command, "")?)?)
}

/// Measures a case in this process, and prints its figures.
pub(super) fn serve(case: &str) -> Result<()> {
    let case: Case = serde_json::from_str(case)?;
    let code = benches::spec(&case.code)?.build(Limits::default())?;
    let mut errors = 0;
    let seconds = match case.options()? {
        None => median(|index| time_encoding(&code, index))?,
        Some(options) => {
            let decoder = Decoder::with_options(&code, options)?;
            errors = case.errors.or_else(|| decoder.guaranteed_radius()).context("no radius")?;
            median(|index| time_decoding(&decoder, errors, index))?
        }
    };
    let mebibytes = peak_memory(std::process::id())?;
    let figures = Figures { length: code.length(), errors, seconds, mebibytes };
    println!("{}", serde_json::to_string(&figures)?);
    Ok(())
}

fn median(time_word: impl Fn(u64) -> Result<Duration>) -> Result<f64> {
    let first = time_word(0)?;
    if first >= SLOW_WORD {
        return Ok(first.as_secs_f64());
    }
    let start = Instant::now();
    let mut times = Vec::new();
    while times.len() < MOST_WORDS && start.elapsed() < PATIENCE {
        times.push(time_word(1 + times.len() as u64)?);
    }
    times.sort();
    Ok(times[(times.len() - 1) / 2].as_secs_f64())
}

fn time_encoding(code: &Code, index: u64) -> Result<Duration> {
    let message = code.random_message(SEED, index);
    let start = Instant::now();
    let _codeword = code.encode(&message)?;
    Ok(start.elapsed())
}

/// The time for a word with scattered errors, whose codeword must be on its list.
fn time_decoding(decoder: &Decoder, errors: usize, index: u64) -> Result<Duration> {
    let code = decoder.code();
    let sent = code.encode(&code.random_message(SEED, index))?;
    let word = code.transmit(&Channel::errors(errors), &sent, SEED, index)?;
    let start = Instant::now();
    let answer = decoder.decode(&word, Radius::Within(errors))?;
    let time = start.elapsed();
    let list = answer.list().context("the word is out of reach")?;
    ensure!(list.iter().any(|found| *found.codeword() == sent), "the sent word is not listed");
    Ok(time)
}

/// The most memory that a running process has held, in MiB.
pub(super) fn peak_memory(process: u32) -> Result<f64> {
    let status =
        fs::read_to_string(format!("/proc/{process}/status")).context("this needs Linux")?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).context("no peak")?;
    Ok(line.trim_end_matches("kB").trim().parse::<f64>()? / 1024.0)
}
