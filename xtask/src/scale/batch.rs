//! `avc decode` on a file of words, against the library alone and on one core against two.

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

use super::measure::peak_memory;
use crate::avc::Avc;
use crate::figures::{self, duration};

/// The different words of a batch.
const WORDS: usize = 1000;
/// Each time is the least of this many runs, taken in turns.
const RUNS: usize = 5;

/// Words of an optimal weighted Reed-Muller code.
struct Batch {
    order: u64,
    sizes: &'static [usize],
    degree: u64,
    errors: usize,
    /// How often the file repeats the words.
    repeats: usize,
}

const BATCHES: [Batch; 2] = [
    Batch { order: 256, sizes: &[255], degree: 222, errors: 16, repeats: 200 },
    Batch { order: 64, sizes: &[64, 8], degree: 15, errors: 256, repeats: 30 },
];

pub(super) fn table(directory: &Path) -> Result<String> {
    let avc = Avc::build()?;
    let file = directory.join("words.txt");
    let rows: Vec<_> = BATCHES.iter().map(|batch| batch.row(&avc, &file)).try_collect()?;
    fs::remove_file(file)?;
    let header = ["batch", "words", "`avc` on one core ÷ library", "speed-up on two", "peak MiB"];
    Ok(figures::table(&header, &rows))
}

impl Batch {
    fn row(&self, avc: &Avc, file: &Path) -> Result<Vec<String>> {
        let grid = Grid::first(Gf::<u8>::new(self.order)?, self.sizes)?;
        let code = Code::optimal_weighted(grid, self.degree)?;
        let decoder = Decoder::new(&code, Method::Auto)?;
        let words = self.words(&code)?;
        let lines = words.iter().map(|word| word.symbols().iter().join(" ") + "\n").join("");
        fs::write(file, lines.repeat(self.repeats))?;

        let count = WORDS * self.repeats;
        let [mut library, mut one_core, mut two_cores] = [f64::INFINITY; 3];
        let mut peak = 0f64;
        for _ in 0..RUNS {
            let start = Instant::now();
            for word in words.iter().cycle().take(count) {
                decoder.decode(word, self.errors)?;
            }
            library = library.min(start.elapsed().as_secs_f64());
            for (best, cores) in [(&mut one_core, "0"), (&mut two_cores, "0,1")] {
                let (seconds, memory) = watch(&mut self.command(avc, cores, file))?;
                *best = best.min(seconds);
                peak = peak.max(memory);
            }
        }
        let each = [library, one_core].map(|seconds| duration(seconds / count as f64));
        eprintln!("a word takes {} in the library, and {} in avc", each[0], each[1]);
        Ok(vec![
            format!("{}, {} errors", code.parameters(), self.errors),
            count.to_string(),
            format!("{:.2}×", one_core / library),
            format!("{:.2}×", one_core / two_cores),
            format!("{peak:.0}"),
        ])
    }

    fn words(&self, code: &Code<Gf<u8>>) -> Result<Vec<Word<u8>>> {
        let rng = &mut StdRng::seed_from_u64(1);
        let mut words = Vec::new();
        for _ in 0..WORDS {
            let sent = code.encode(&code.random_message(rng))?;
            words.push(Channel::errors(self.errors).transmit(code.field(), &sent, rng)?);
        }
        Ok(words)
    }

    fn command(&self, avc: &Avc, cores: &str, file: &Path) -> Command {
        let Self { order, degree, errors, .. } = self;
        let sizes = self.sizes.iter().join(",");
        let code = format!("--field {order} --sizes {sizes} --degree {degree} --weights optimal");
        let line = format!("decode {code} --radius {errors} --json");
        let mut command = Command::new("taskset");
        command.args(["--cpu-list", cores]).arg(&avc.0).args(line.split(' ')).arg(file);
        command
    }
}

/// The seconds and the peak memory of a command.
fn watch(command: &mut Command) -> Result<(f64, f64)> {
    let start = Instant::now();
    let mut peak = 0.0;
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
