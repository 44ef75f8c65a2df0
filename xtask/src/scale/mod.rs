//! `cargo xtask scale`: how time and memory grow. Each case runs in a process of its own on one
//! core, so that its peak memory is its own.

mod batch;
mod cases;

use std::fmt::Write;
use std::fs;
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use avcodes::{Channel, Code, Gf, Grid};
use gf::Width;
use itertools::Itertools;
use listdec::Decoder;
use rand::SeedableRng;
use rand::rngs::StdRng;

use crate::avc::output;
use crate::bench::duration;
use cases::{Case, FACTORS};

/// Words are decoded until this much time has passed, or this many are done.
const PATIENCE: Duration = Duration::from_secs(1);
const MOST_WORDS: usize = 200;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Run one case in this process, and print its figures
    #[arg(long, hide = true)]
    case: Option<usize>,
}

#[derive(serde::Serialize, serde::Deserialize)]
struct Figures {
    length: usize,
    errors: usize,
    seconds: f64,
    mebibytes: f64,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let (growing, large) = (cases::growing(), cases::large());
    let all = growing.iter().chain(&large).collect_vec();
    if let Some(index) = options.case {
        let case = all.get(index).context("no such case")?;
        let figures = if case.order <= 256 { measure::<u8>(case) } else { measure::<u16>(case) }?;
        println!("{}", serde_json::to_string(&figures)?);
        return Ok(());
    }
    let in_process = |(index, case): (usize, &&Case)| -> Result<Figures> {
        eprintln!("{} on {:?}", case.title, case.sizes);
        let mut command = Command::new(std::env::current_exe()?);
        command.args(["scale", "--case", &index.to_string()]).env("RAYON_NUM_THREADS", "1");
        Ok(serde_json::from_str(&output(&mut command, "")?)?)
    };
    let figures: Vec<_> = all.iter().enumerate().map(in_process).try_collect()?;
    let (grown, single) = figures.split_at(growing.len());

    let mut text =
        "| decoder | n | time at n, 3n, 10n | growth | peak MiB |\n|---|---|---|---|---|\n"
            .to_owned();
    for (cases, runs) in growing.chunks(FACTORS.len()).zip(grown.chunks(FACTORS.len())) {
        let (first, last) = (&runs[0], &runs[runs.len() - 1]);
        let exponent = (last.seconds / first.seconds).log(last.length as f64 / first.length as f64);
        let times = runs.iter().map(|run| duration(run.seconds)).join(", ");
        let memory = runs.iter().map(|run| format!("{:.0}", run.mebibytes)).join(", ");
        writeln!(
            text,
            "| {} | {} | {times} | n^{exponent:.1} | {memory} |",
            cases[0].title, first.length
        )?;
    }
    text += "\n| decoding | errors | time | peak MiB |\n|---|---|---|---|\n";
    for (case, run) in large.iter().zip(single) {
        writeln!(
            text,
            "| {} | {} | {} | {:.0} |",
            case.title,
            run.errors,
            duration(run.seconds),
            run.mebibytes
        )?;
    }
    let directory = crate::root().join("target/bench");
    fs::create_dir_all(&directory)?;
    text += &batch::table(&directory)?;
    fs::write(directory.join("scale.md"), &text)?;
    println!("\n{text}\nWritten to {} as scale.md.", directory.display());
    Ok(())
}

/// The median time for a word with scattered errors, which must be on its list.
fn measure<W: Width>(case: &Case) -> Result<Figures> {
    let grid = Grid::first(Gf::<W>::new(case.order)?, &case.sizes)?;
    let code = Code::weighted(grid, &case.weights, case.degree)?;
    let decoder = Decoder::new(&code, &case.options)?;
    let errors = case.errors.or_else(|| decoder.guaranteed_radius()).context("no radius")?;
    let (rng, start, mut times) = (&mut StdRng::seed_from_u64(1), Instant::now(), Vec::new());
    while times.is_empty() || (times.len() < MOST_WORDS && start.elapsed() < PATIENCE) {
        let sent = code.encode(&code.random_message(rng))?;
        let (word, begun) =
            (Channel::errors(errors).transmit(code.field(), &sent, rng)?, Instant::now());
        let list = decoder.decode(&word, errors)?;
        times.push(begun.elapsed());
        ensure!(list.iter().any(|found| *found.codeword() == sent), "the sent word is not listed");
    }
    times.sort();
    let (seconds, mebibytes) =
        (times[(times.len() - 1) / 2].as_secs_f64(), peak_memory(std::process::id())?);
    Ok(Figures { length: code.length(), errors, seconds, mebibytes })
}

/// The most memory that a running process has held, in MiB.
fn peak_memory(process: u32) -> Result<f64> {
    let status =
        fs::read_to_string(format!("/proc/{process}/status")).context("this needs Linux")?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).context("no peak")?;
    Ok(line.trim_end_matches("kB").trim().parse::<f64>()? / 1024.0)
}
