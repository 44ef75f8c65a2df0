use anyhow::Result;
use clap::{ArgGroup, Args};
use workbench::Method;
use workbench::notation::small;
use workbench::simulation::{Noise, Plan, Shard, Simulation, Sweep};

use crate::flags::{CodeArgs, SettingsArgs, Shared, method};
use crate::output::Output;
use crate::progress::Progress;
use crate::report::ReportArgs;
use crate::status::{Status, until_pipe_closes};

/// Ends a point that waits for its failures, if they hardly ever come.
const TRIALS_FOR_FAILURES: u64 = 1_000_000;

/// Encode random messages, damage and decode them, and count the outcomes
#[derive(Args)]
#[command(
    after_help = "A SWEEP is a value, a list 10,20,40, or FIRST..LAST:STEP with both ends included.

Examples:
  avc simulate --field 64 --sizes 64,8 --degree 15 --weights optimal \\
    --decoder gmd,multilevel --errors 180..300:20 --plot curve.svg
  avc simulate --field 2 --reed-muller 2,7 --ebn0 0..3:0.5 --failures 100 --plot curve.svg"
)]
#[command(group = ArgGroup::new("noise").args(["errors", "burst", "probability", "ebn0"]))]
pub(crate) struct Simulate {
    /// Exactly this many errors, scattered [default: the first decoder's guaranteed radius]
    #[arg(long, value_name = "SWEEP")]
    errors: Option<String>,
    /// This many errors in a row
    #[arg(long, value_name = "SWEEP")]
    burst: Option<String>,
    /// The q-ary symmetric channel with this chance of an error
    #[arg(long, value_name = "SWEEP")]
    probability: Option<String>,
    /// For a binary code: the Gaussian channel at this Eb/N0 in dB, decoded to the likeliest codeword
    #[arg(long, value_name = "SWEEP", allow_hyphen_values = true)]
    ebn0: Option<String>,
    /// This many erasures as well
    #[arg(long, value_name = "SWEEP", default_value = "0")]
    erasures: String,
    /// The radius of the lists [default: each word's number of errors]
    #[arg(long, value_name = "E")]
    radius: Option<usize>,
    /// The words for each point [default: 100, or with --failures at most 1e6]
    #[arg(long, value_name = "N", value_parser = small::<u64>)]
    trials: Option<u64>,
    /// Stop each point as soon as this many words have failed
    #[arg(long, value_name = "N", value_parser = small::<u64>)]
    failures: Option<u64>,
    /// The same seed gives the same counts, on any number of threads
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Run only part I of N of the trials; `avc merge` adds up the parts
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten)]
    code: CodeArgs,
    /// The decoders, which all get the same words
    #[arg(long, value_name = "NAMES", default_value = "auto", value_delimiter = ',')]
    #[arg(value_parser = method(), help_heading = "Decoder")]
    decoder: Vec<Method>,
    #[command(flatten)]
    settings: SettingsArgs,
}

impl Simulate {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let plan = self.plan()?;
        let code = self.code.build(shared.limits())?;
        let mut report = self.report.begin(shared, &[])?;
        let progress = Progress::new();
        let mut settings = self.settings.settings(shared);
        settings.watch = progress.attach(settings.watch);

        let outcome = Simulation::new(&code, &plan, &settings)?.try_for_each(|point| {
            progress.clear();
            report.add(&[point?], out)?;
            report.checkpoint(out)
        });
        // The points before an error are drawn all the same.
        let drawn = report.finish();
        until_pipe_closes(outcome)?;
        drawn.map(|()| Status::Done)
    }

    fn plan(&self) -> Result<Plan> {
        let channels = [
            (Noise::Errors, &self.errors),
            (Noise::Burst, &self.burst),
            (Noise::Probability, &self.probability),
            (Noise::Gaussian, &self.ebn0),
        ];
        let mut plan = Plan::default();
        for (noise, levels) in channels {
            if let Some(levels) = levels {
                plan.noise = noise;
                plan.levels = Some(sweep(noise.name(), levels)?);
            }
        }
        plan.erasures = Some(sweep("erasures", &self.erasures)?);
        plan.decoders.clone_from(&self.decoder);
        plan.radius = self.radius;
        let default_trials =
            if self.failures.is_some() { TRIALS_FOR_FAILURES } else { plan.trials };
        plan.trials = self.trials.unwrap_or(default_trials);
        plan.failures = self.failures;
        plan.seed = self.seed;
        plan.shard = self.shard;
        Ok(plan)
    }
}

/// A sweep is read here and not by the parser of arguments, which would echo all of a long one.
fn sweep(flag: &str, text: &str) -> Result<Sweep> {
    Sweep::parse(text).map_err(|error| anyhow::Error::new(error).context(format!("--{flag}")))
}
