use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::Args;
use workbench::distance::{self, Hierarchy, Options, Report, Stop};
use workbench::words::Reader;
use workbench::{Field, open_input, simulation};

use super::bounds;
use crate::bulletin::Bulletin;
use crate::flags::{CodeArgs, NotationArgs, Shared, way_past};
use crate::interrupt;
use crate::output::{Output, note};
use crate::progress::Progress;
use crate::status::Status;

/// The keys that say something of a code which is given as a matrix.
const MATRIX_KEYS: [&str; 3] = ["field", "modulus", "dual"];

/// Prove the true minimum distance, with a codeword of that weight
#[derive(Args)]
#[command(
    after_help = "At the limit on the work, or at Ctrl-C, it gives the bounds and the lightest \
codeword so far, with status 1.

Examples:
  avc distance --code joyner
  avc distance --field 3 --matrix generator.csv
  avc distance --field 8 --sizes 8,4 --degree 3 --hierarchy"
)]
pub(crate) struct Distance {
    /// Take the code that the rows of this file span, over --field; with --dual they are its parity
    /// checks
    #[arg(long, value_name = "FILE")]
    matrix: Option<PathBuf>,
    /// Also give the generalized Hamming weights, or bounds on them
    #[arg(long, conflicts_with_all = ["matrix", "shard"])]
    hierarchy: bool,
    /// Do only part I of N of the proof, and write it as JSON; `avc merge` adds up the parts
    #[arg(long, value_name = "I/N")]
    shard: Option<simulation::Shard>,
    #[command(flatten)]
    notation: NotationArgs,
    #[command(flatten)]
    code: CodeArgs,
}

impl Distance {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let (report, hierarchy) = match &self.matrix {
            Some(path) => (self.of_matrix(path, shared)?, None),
            None => self.of_code(shared)?,
        };
        // Only JSON can be merged, so a shard's work would be lost in any other form.
        let is_json = shared.json || self.shard.is_some();
        bounds::write(&report, hierarchy.as_ref(), is_json, out)?;

        let stops = [report.stop(), hierarchy.as_ref().and_then(Hierarchy::stop)];
        match stops.into_iter().flatten().next() {
            None => return Ok(Status::Done),
            Some(Stop::Limit(limit)) => note(&format!("{limit}; to go on, {}", way_past(limit))),
            Some(_) => note("interrupted"),
        }
        Ok(Status::OutOfReach)
    }

    fn of_code(&self, shared: &Shared) -> Result<(Report, Option<Hierarchy>)> {
        let code = self.code.build(shared.limits())?;
        let (options, _bulletin) = self.options(shared)?;
        // The hierarchy goes first: it is mostly quick, and the distance may run until Ctrl-C.
        let hierarchy = self.hierarchy.then(|| code.hierarchy(&options)).transpose()?;
        let report = code.minimum_distance(&options)?;
        let hierarchy = hierarchy.map(|hierarchy| report.tightened(hierarchy));
        Ok((report, hierarchy))
    }

    fn of_matrix(&self, path: &Path, shared: &Shared) -> Result<Report> {
        let keys = self.code.keys();
        if let Some((key, _)) = keys.iter().find(|(key, _)| !MATRIX_KEYS.contains(&key.name())) {
            bail!(
                "--matrix gives the code, so --{} has no use; it takes --field, --modulus and --dual",
                key.name()
            );
        }
        let Some(order) = keys.get("field") else {
            bail!("--matrix needs the field of its entries, such as --field 2");
        };
        let field = Field::named(order, keys.get("modulus"))?;
        let mut rows = Reader::rows(&field, open_input(Some(path))?, &self.notation.options())?;
        let (options, _bulletin) = self.options(shared)?;
        let report = if keys.get("dual").is_some() {
            distance::of_parity_checks(&field, &mut rows, &options)
        } else {
            distance::of_matrix(&field, &mut rows, &options)
        };
        for text in rows.notes() {
            note(text);
        }
        report.map_err(|error| anyhow::Error::new(error).context(path.display().to_string()))
    }

    /// The options, and what shows their bounds for as long as it is kept.
    fn options(&self, shared: &Shared) -> Result<(Options, Bulletin)> {
        let progress = Progress::new();
        let bulletin = Bulletin::new(&progress);
        let post = bulletin.poster();
        let mut options = Options::default()
            .with_limits(shared.limits())
            .with_watch(progress.attach(interrupt::watch()))
            .with_observer(move |lower, upper| post(format!("so far: {lower} ≤ d ≤ {upper}")));
        if let Some(shard) = self.shard {
            options = options.with_shard(distance::Shard::new(shard.number(), shard.count())?);
        }
        Ok((options, bulletin))
    }
}
