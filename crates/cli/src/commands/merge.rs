use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Args;
use workbench::open_input;
use workbench::simulation::Merger;

use crate::flags::Shared;
use crate::output::{Output, note};
use crate::report::ReportArgs;
use crate::status::Status;

/// Add up the shards of `avc simulate`, or turn its results into a table, CSV, JSON or a plot
#[derive(Args)]
#[command(after_help = "Example:
  parallel avc simulate --code joyner --errors 10..14 --shard {}/4 --json -o part{}.json ::: 1 2 3 4
  avc merge part?.json --plot curve.svg")]
pub(crate) struct Merge {
    /// What `avc simulate` wrote, as JSON or CSV
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    report: ReportArgs,
}

impl Merge {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let mut report = self.report.begin(shared, &self.files)?;
        let mut merger = Merger::new();
        for path in &self.files {
            merger.read(open_input(Some(path))?).with_context(|| path.display().to_string())?;
        }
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
