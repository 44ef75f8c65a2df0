//! Adding up the shards of a simulation.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::Args;

use super::point::Point;
use super::report::ReportArgs;
use crate::cli::Shared;
use crate::output::{Output, note};
use crate::words::open_text;

/// Room for hundreds of thousands of points.
const MOST_BYTES: u64 = 256 << 20;

/// Add up the JSON of the shards of `avc simulate`, or turn it into a table, CSV or a plot
#[derive(Args)]
#[command(after_help = "Example:
  parallel avc simulate --code joyner --errors 10..14 --shard {}/4 --json -o part{}.json ::: 1 2 3 4
  avc merge part?.json --plot curve.svg")]
pub(crate) struct Merge {
    /// What `avc simulate --json` wrote
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    report: ReportArgs,
}

#[derive(Default)]
struct Merged {
    points: Vec<Point>,
    places: HashMap<String, usize>,
}

impl Merge {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<()> {
        let mut merged = Merged::default();
        for path in &self.files {
            merged.read(path).with_context(|| path.display().to_string())?;
        }
        ensure!(!merged.points.is_empty(), "the files hold no results");
        let (total, mut lacking) = (merged.points.len(), 0);
        let mut report = self.report.begin(shared.json)?;
        for point in merged.points {
            lacking += usize::from((point.shards.len() as u64) < point.experiment.shard_count);
            report.add(point, out)?;
        }
        if lacking > 0 {
            note(format_args!(
                "note: {lacking} of the {total} points lack some shards, and so have fewer trials"
            ));
        }
        Ok(())
    }
}

impl Merged {
    fn read(&mut self, path: &Path) -> Result<()> {
        let mut source = BufReader::new(open_text(Some(path))?.take(MOST_BYTES));
        for (line, number) in source.by_ref().lines().zip(1..) {
            let line = line.with_context(|| format!("line {number}"))?;
            if !line.trim().is_empty() {
                let point =
                    Point::from_json(&line).context("not a result of `avc simulate --json`");
                point
                    .and_then(|point| self.add(point))
                    .with_context(|| format!("line {number}"))?;
            }
        }
        ensure!(source.get_ref().limit() > 0, "the file is past the limit of 256 MiB");
        Ok(())
    }

    fn add(&mut self, point: Point) -> Result<()> {
        let place = *self
            .places
            .entry(serde_json::to_string(&point.experiment)?)
            .or_insert(self.points.len());
        let Some(sum) = self.points.get_mut(place) else {
            self.points.push(point);
            return Ok(());
        };
        if let Some(shard) = point.shards.iter().find(|shard| sum.shards.contains(shard)) {
            bail!("shard {shard}/{} of this point is given twice", point.experiment.shard_count);
        }
        sum.shards.extend(point.shards);
        sum.shards.sort_unstable();
        sum.counts = sum.counts.plus(point.counts);
        Ok(())
    }
}
