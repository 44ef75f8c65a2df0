use std::io::{BufRead, BufReader};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Args;
use workbench::distance::Report;
use workbench::open_input;
use workbench::simulation::Merger;

use super::bounds;
use crate::flags::Shared;
use crate::output::{Output, note};
use crate::report::ReportArgs;
use crate::status::Status;

/// Add up the shards of `avc simulate` or `avc distance`, or turn a simulation's results into a
/// table, CSV, JSON or a plot
#[derive(Args)]
#[command(after_help = "Example:
  parallel avc simulate --code joyner --errors 10..14 --shard {}/4 --json -o part{}.json ::: 1 2 3 4
  avc merge part?.json --plot curve.svg")]
pub(crate) struct Merge {
    /// What `avc simulate` wrote, as JSON or CSV, or what `avc distance` wrote as JSON
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    report: ReportArgs,
}

impl Merge {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let mut merger = Merger::new();
        let mut distances = Vec::new();
        for path in &self.files {
            let name = || path.display().to_string();
            let mut source = BufReader::new(open_input(Some(path))?);
            if Report::is_start(source.fill_buf().with_context(name)?) {
                distances.extend(Report::read_all(source).with_context(name)?);
            } else {
                merger.read(source).with_context(name)?;
            }
        }
        if !distances.is_empty() {
            ensure!(
                merger.points().is_empty(),
                "some files hold distances and some simulations; merge each kind on its own"
            );
            return bounds::merge(distances, self.report.is_json_for_distance(shared)?, out);
        }
        let mut report = self.report.begin(shared, &self.files)?;
        ensure!(!merger.points().is_empty(), "the files hold no results");

        // There is no checkpoint, since the output may be one of the inputs.
        report.add(merger.points(), out)?;
        report.finish()?;
        for text in merger.notes() {
            note(&text);
        }
        Ok(Status::Done)
    }
}
