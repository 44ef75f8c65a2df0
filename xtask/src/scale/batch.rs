//! `avc decode` on a file of words, against the library alone and on one core against two.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use avcodes::{Channel, Code, Gf, Grid, Word};
use itertools::Itertools;
use listdec::{Decoder, Method};
use rand::SeedableRng;
use rand::rngs::StdRng;

use super::peak_memory;
use crate::avc::Avc;
use crate::bench::duration;

/// The field's order, the sizes, the degree, the errors, and how often the words are repeated.
const BATCHES: [(u64, &[usize], u64, usize, usize); 3] =
    [(256, &[255], 222, 16, 200), (64, &[64, 8], 15, 256, 50), (256, &[255], 63, 115, 10)];
const WORDS: usize = 1000;
/// Each time is the least of this many runs, taken in turns.
const RUNS: usize = 5;

pub(super) fn table(directory: &Path) -> Result<String> {
    let (avc, file) = (Avc::build()?, directory.join("words.txt"));
    let mut text =
        "\n| batch | words | library | `avc`, one core | two cores | speed-up | peak MiB |\n"
            .to_owned();
    text += "|---|---|---|---|---|---|---|\n";
    for (q, sizes, degree, errors, repeats) in BATCHES {
        let code = Code::optimal_weighted(Grid::first(Gf::<u8>::new(q)?, sizes)?, degree)?;
        let (decoder, rng) = (Decoder::new(&code, Method::Auto)?, &mut StdRng::seed_from_u64(1));
        let word = |_| {
            Channel::errors(errors).transmit(
                code.field(),
                &code.encode(&code.random_message(rng))?,
                rng,
            )
        };
        let words: Vec<Word<u8>> = (0..WORDS).map(word).try_collect()?;
        let lines = words.iter().map(|word| word.symbols().iter().join(" ") + "\n").join("");
        fs::write(&file, lines.repeat(repeats))?;

        let sizes = sizes.iter().join(",");
        let line = format!(
            "decode --field {q} --sizes {sizes} --degree {degree} --weights optimal --radius {errors} --json"
        );
        let (mut best, mut peak) = ([f64::INFINITY; 3], 0.0f64);
        for _ in 0..RUNS {
            let start = Instant::now();
            let mut all = words.iter().cycle().take(WORDS * repeats);
            all.try_for_each(|word| decoder.decode(word, errors).map(drop))?;
            best[0] = best[0].min(start.elapsed().as_secs_f64());
            for (place, cores) in [(1, "0"), (2, "0,1")] {
                let mut command = Command::new("taskset");
                command.args(["--cpu-list", cores]).arg(&avc.0).args(line.split(' ')).arg(&file);
                let (seconds, memory) = watch(&mut command)?;
                (best[place], peak) = (best[place].min(seconds), peak.max(memory));
            }
        }
        let (count, gain) = (WORDS * repeats, best[1] / best[2]);
        let times = best.map(|seconds| duration(seconds / count as f64)).join(" | ");
        writeln!(
            text,
            "| {}, {errors} errors | {count} | {times} | {gain:.2}× | {peak:.0} |",
            code.parameters()
        )?;
    }
    fs::remove_file(file)?;
    Ok(text)
}

/// The seconds and the peak memory of a command.
fn watch(command: &mut Command) -> Result<(f64, f64)> {
    let (start, mut peak) = (Instant::now(), 0.0);
    let mut child = command.stdout(Stdio::null()).spawn().context("this needs taskset")?;
    loop {
        if let Some(status) = child.try_wait()? {
            ensure!(status.success(), "{command:?} failed");
            return Ok((start.elapsed().as_secs_f64(), peak));
        }
        peak = peak_memory(child.id()).unwrap_or(peak);
        std::thread::sleep(Duration::from_millis(4));
    }
}
