//! `cargo xtask bench`: times the libraries and their peers on the same problems, checks every
//! answer, and writes the ratios to `target/bench/`.

mod chart;
mod protocol;
mod table;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use benches::{PROBLEMS, Peer, Problem};
use gf::Kernel;
use itertools::Itertools;

use self::table::Row;
use crate::peers;
use crate::programs::{cargo, root};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Run only the rows whose name contains one of these, such as `list`, `unique` or `product`
    rows: Vec<String>,
    /// Skip the rows whose peer takes many seconds
    #[arg(long)]
    quick: bool,
    /// Also run the criterion benchmarks that have no peer, which takes some minutes
    #[arg(long)]
    all: bool,
    /// The Python interpreter that has SageMath, galois, reedsolo and the package avcodes
    #[arg(long, value_name = "PATH", default_value = "python3")]
    python: PathBuf,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let problems = select(options)?;
    let kernels = benches::kernels();
    let directory = root().join("target/bench");
    fs::create_dir_all(&directory)?;
    if options.all {
        criterion(&directory, &["--bench", "kernels", "--"])?;
        criterion(&directory, &["--bench", "problems", "--", "^interpolation/"])?;
    }

    let mut rows = Vec::new();
    let mut missing = BTreeSet::new();
    for problem in problems {
        eprintln!("{}: {}", problem.name, problem.title);
        let mut launch = None;
        if let Some(peer) = problem.peer {
            match peers::prepare(peer, &options.python, &directory.join("peers"))? {
                Some(command) => launch = Some((peer, command)),
                None => _ = missing.insert(peers::advice(peer)),
            }
        }
        rows.push(measure(problem, &kernels, launch, &directory).context(problem.title)?);
    }

    let table = table::markdown(&rows, &kernels, &missing);
    fs::write(directory.join("ratios.md"), &table)?;
    fs::write(directory.join("ratios.svg"), chart::ratios(&rows, &kernels)?)?;
    println!("\n{table}\nWritten to {} as ratios.md and ratios.svg.", directory.display());
    Ok(())
}

fn select(options: &Options) -> Result<Vec<&'static Problem>> {
    let named = |problem: &Problem, part: &String| problem.name.contains(part);
    for part in &options.rows {
        let mut names = PROBLEMS.iter().map(|problem| problem.name);
        let known = PROBLEMS.iter().any(|problem| named(problem, part));
        ensure!(known, "no row's name contains {part:?}; the rows are {}", names.join(", "));
    }
    let wanted = |problem: &&Problem| {
        (options.rows.is_empty() || options.rows.iter().any(|part| named(problem, part)))
            && !(options.quick && problem.slow)
    };
    let problems: Vec<_> = PROBLEMS.iter().filter(wanted).collect();
    ensure!(!problems.is_empty(), "--quick skips every row that was named");
    Ok(problems)
}

/// The peer runs straight after our side, so that both meet the same load on the machine.
fn measure(
    problem: &'static Problem,
    kernels: &[Kernel],
    launch: Option<(Peer, Command)>,
    directory: &Path,
) -> Result<Row> {
    criterion(directory, &["--bench", "problems", "--", &format!("^{}/", problem.name)])?;
    let ours = kernels.iter().map(|&kernel| estimate(directory, problem, kernel)).try_collect()?;
    let peer = match launch {
        Some((peer, command)) => Some(time_peer(problem, peer, command).context(peer)?),
        None => None,
    };
    Ok(Row { problem, peer, ours })
}

fn time_peer(problem: &Problem, peer: Peer, command: Command) -> Result<f64> {
    let task = problem.yardstick.map_or(problem.task, |(task, _)| task);
    let instance = task.instance()?;
    let (seconds, answers) = protocol::ask(peer, command, task, &instance)?;
    instance.check(&answers)?;
    // No test shows that a list is complete, but two programs can agree on it.
    if problem.yardstick.is_none() {
        let ours = task.solver(&instance, Kernel::best())?.answers()?;
        ensure!(ours.starts_with(&answers), "its answers differ from ours");
    }
    Ok(seconds)
}

fn criterion(directory: &Path, arguments: &[&str]) -> Result<()> {
    let mut bench = cargo();
    bench.env("CRITERION_HOME", directory.join("criterion")).env("RAYON_NUM_THREADS", "1");
    bench.args(["bench", "--quiet", "--package", "benches"]).args(arguments).arg("--quiet");
    ensure!(bench.status()?.success(), "the criterion benchmarks failed");
    Ok(())
}

/// The mean seconds that criterion has just measured.
fn estimate(directory: &Path, problem: &Problem, kernel: Kernel) -> Result<f64> {
    let path = directory.join(format!("criterion/{}/{kernel}/new/estimates.json", problem.name));
    let text = fs::read_to_string(&path).with_context(|| format!("reading {}", path.display()))?;
    let estimates: serde_json::Value = serde_json::from_str(&text)?;
    Ok(1e-9 * estimates["mean"]["point_estimate"].as_f64().context("criterion gave no mean")?)
}
