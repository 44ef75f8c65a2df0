//! `avc simulate` and `avc merge`.
//!
//! Each trial has its own generator, seeded by the run's seed, the channel and the trial's number. So
//! threads, shards and the other points of a sweep have no effect on it.

mod merge;
mod plot;
mod point;
mod report;
mod sweep;

use std::sync::atomic::{AtomicU64, Ordering};

use anyhow::{Context, Result, ensure};
use avcodes::{Channel, Code, Field, Word};
use clap::{ArgGroup, Args};
use itertools::{Itertools, iproduct};
use listdec::{Decoder, Method};
use rand::SeedableRng;
use rand::rngs::StdRng;
use rayon::prelude::*;

use crate::cli::Shared;
use crate::code::{CodeArgs, Spec, with_width};
use crate::decoder::{Settings, method};
use crate::notation::small;
use crate::output::Output;
use crate::progress::Progress;
pub(crate) use merge::Merge;
use point::{Counts, Experiment, Noise, Point};
use report::ReportArgs;
use sweep::{Shard, Sweep};

/// Encode random messages, damage and decode them, and count the outcomes
#[derive(Args)]
#[command(
    after_help = "A SWEEP is a value, a list 10,20,40, or FIRST..LAST:STEP with both ends included.

Example:
  avc simulate --field 64 --sizes 64,8 --degree 15 --weights optimal \\
    --decoder gmd,multilevel --errors 180..300:20 --plot curve.svg"
)]
#[command(group = ArgGroup::new("noise").args(["errors", "burst", "probability"]))]
pub(crate) struct Simulate {
    /// Exactly this many errors, scattered [default: the first decoder's guaranteed radius]
    #[arg(long, value_name = "SWEEP", value_parser = Sweep::counts)]
    errors: Option<Sweep>,
    /// This many errors in a row
    #[arg(long, value_name = "SWEEP", value_parser = Sweep::counts)]
    burst: Option<Sweep>,
    /// The q-ary symmetric channel with this chance of an error
    #[arg(long, value_name = "SWEEP", value_parser = Sweep::fractions)]
    probability: Option<Sweep>,
    /// This many erasures as well
    #[arg(long, value_name = "SWEEP", value_parser = Sweep::counts, default_value = "0")]
    erasures: Sweep,
    /// The radius of the lists [default: each word's number of errors]
    #[arg(long, value_name = "E")]
    radius: Option<usize>,
    /// The words for each point
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = trials)]
    trials: u64,
    /// The same seed gives the same counts, on any number of threads
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Run only part I of N of the trials; `avc merge` adds up the parts' JSON
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = Shard::parse)]
    shard: Shard,
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten)]
    code: CodeArgs,
    /// The decoders, which all get the same words
    #[arg(long, value_name = "NAMES", default_value = "auto", value_delimiter = ',', value_parser = method(), help_heading = "Decoder")]
    decoder: Vec<Method>,
    #[command(flatten)]
    settings: Settings,
}

fn trials(text: &str) -> Result<u64> {
    Some(small(text)?)
        .filter(|count| (1..1 << 48).contains(count))
        .context("it must be from 1 to 2^48")
}

/// The generator that these numbers name.
pub(crate) fn generator(numbers: [u64; 4]) -> StdRng {
    StdRng::from_seed(numbers.map(u64::to_le_bytes).as_flattened().try_into().expect("32 bytes"))
}

impl Simulate {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<()> {
        let spec = self.code.spec()?;
        ensure!(
            self.shard.count <= self.trials,
            "{} trials cannot fill {} shards",
            self.trials,
            self.shard.count
        );
        with_width!(&spec.field, |W| self.simulate(
            &spec,
            &spec.build::<W>(shared.limits())?,
            shared,
            out
        ))
    }

    fn simulate<F: Field>(
        &self,
        spec: &Spec,
        code: &Code<F>,
        shared: &Shared,
        out: &mut Output,
    ) -> Result<()> {
        let (noise, sweep) = match (&self.burst, &self.probability) {
            (Some(sweep), _) => (Noise::Burst, Some(sweep)),
            (_, Some(sweep)) => (Noise::Probability, Some(sweep)),
            _ => (Noise::Errors, self.errors.as_ref()),
        };
        let prepare = |&method: &Method| -> Result<_> {
            let options =
                self.settings.options(method, code.grid().variables(), shared.limits())?;
            Ok(Decoder::new(code, options)?)
        };
        let decoders: Vec<_> = self.decoder.iter().unique().map(prepare).try_collect()?;
        let levels = match sweep {
            Some(sweep) => sweep.values().to_vec(),
            None => {
                let sure =
                    decoders[0].guaranteed_radius_with_erasures(self.erasures.largest() as usize);
                vec![sure.context("this decoder guarantees no radius here; give --errors")? as f64]
            }
        };

        // A channel that does not fit the code is refused before any point is run.
        let worst = noise.channel(levels.iter().copied().fold(0.0, f64::max))?;
        let zero = Word::new(vec![code.field().zero(); code.length()]);
        worst.with_erasures(self.erasures.largest() as usize).transmit(
            code.field(),
            &zero,
            &mut generator([0; 4]),
        )?;

        let mut report = self.report.begin(shared.json)?;
        let points = (levels.len() * self.erasures.values().len() * decoders.len()) as u64;
        let (progress, finished) = (Progress::new(), AtomicU64::new(0));
        let total = points.saturating_mul(self.shard.trials(self.trials));
        let step = || progress.show(finished.fetch_add(1, Ordering::Relaxed) + 1, total);
        for (&erasures, &level, decoder) in iproduct!(self.erasures.values(), &levels, &decoders) {
            let (erasures, errors) =
                (erasures as usize, (noise != Noise::Probability).then_some(level as usize));
            let experiment = Experiment {
                code: code.to_string(),
                code_file: spec.to_toml(),
                decoder: decoder.method().to_string(),
                settings: self.settings.flags().chain(shared.limit_flags()).join(" "),
                noise,
                level,
                erasures,
                radius: self.radius.or(errors),
                seed: self.seed,
                planned_trials: self.trials,
                shard_count: self.shard.count,
            };
            let counts = self.count(
                decoder,
                &experiment,
                noise.channel(level)?.with_erasures(erasures),
                &step,
            )?;
            progress.clear();
            report.add(Point { experiment, shards: vec![self.shard.number], counts }, out)?;
        }
        Ok(())
    }

    fn count<F: Field>(
        &self,
        decoder: &Decoder<F>,
        experiment: &Experiment,
        channel: Channel,
        step: &(impl Fn() + Sync),
    ) -> Result<Counts> {
        let trial = |place: u64| {
            let number = self.shard.trial(place);
            let rng = &mut generator([
                self.seed,
                number,
                experiment.level.to_bits(),
                experiment.erasures as u64,
            ]);
            let outcome = decoder.trial(&channel, experiment.radius, rng)?;
            step();
            Ok(Counts::of(outcome))
        };
        let trials = (0..self.shard.trials(self.trials)).into_par_iter();
        trials.map(trial).try_reduce(Counts::default, |a, b| Ok(a.plus(b)))
    }
}
