//! The results of a simulation, written point by point so that an interrupted run keeps them.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use itertools::Itertools;

use super::plot::plot;
use super::point::{Experiment, OUTCOMES, Point};
use crate::output::{Output, or_dash};

#[derive(Args)]
pub(super) struct ReportArgs {
    /// The form of the results; JSON has one line for each point
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// Also draw the success rates, as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Table,
    Csv,
    Json,
}

pub(super) struct Report {
    format: Format,
    plot: Option<PathBuf>,
    points: Vec<Point>,
}

impl ReportArgs {
    pub(super) fn begin(&self, json: bool) -> Result<Report> {
        let kind = self.plot.as_ref().and_then(|path| path.extension());
        ensure!(
            kind.is_none_or(|kind| kind.eq_ignore_ascii_case("svg")),
            "--plot writes SVG, so name a .svg file"
        );
        // A plot that cannot be written is refused before the work.
        drop(Output::open(self.plot.as_deref())?);
        Ok(Report {
            format: if json { Format::Json } else { self.format },
            plot: self.plot.clone(),
            points: Vec::new(),
        })
    }
}

impl Report {
    pub(super) fn add(&mut self, point: Point, out: &mut Output) -> Result<()> {
        let previous = self.points.last().map(|point| &point.experiment);
        match self.format {
            Format::Json => out.json(&point.to_json())?,
            Format::Csv => csv(&point, previous.is_none(), out)?,
            Format::Table => table(&point, previous, out)?,
        }
        out.checkpoint()?;
        self.points.push(point);
        if let Some(path) = &self.plot {
            let mut file = Output::open(Some(path))?;
            let written = plot(&self.points).and_then(|svg| Ok(file.write_all(svg.as_bytes())?));
            file.close(written)?;
        }
        Ok(())
    }
}

fn csv(point: &Point, first: bool, out: &mut Output) -> Result<()> {
    if first {
        let outcomes = OUTCOMES.iter().map(|name| format!("{name},{name}_low,{name}_high"));
        writeln!(
            out,
            "code,decoder,settings,noise,level,erasures,radius,seed,trials,{}",
            outcomes.format(",")
        )?;
    }
    let (Experiment { code, decoder, settings, noise, level, erasures, radius, seed, .. }, counts) =
        (&point.experiment, point.counts);
    let outcomes = (0..OUTCOMES.len()).map(|i| {
        let [low, high] = counts.share(i).1;
        format!("{},{low:.6e},{high:.6e}", counts.0[i])
    });
    let (noise, trials, radius) = (noise.name(), counts.trials(), radius.iter().format(""));
    write!(out, "\"{code}\",{decoder},\"{settings}\",")?;
    Ok(writeln!(
        out,
        "{noise},{level},{erasures},{radius},{seed},{trials},{}",
        outcomes.format(",")
    )?)
}

/// The columns have fixed widths, since a row is written before the next is known.
fn table(point: &Point, previous: Option<&Experiment>, out: &mut Output) -> Result<()> {
    let (now, counts) = (&point.experiment, point.counts);
    let titles = [
        now.noise.name(),
        "erasures",
        "radius",
        "trials",
        "success",
        "ambiguous",
        "wrong",
        "empty",
        "out of reach",
    ];
    let title = |e: &Experiment| (e.code_file.clone(), e.settings.clone(), e.seed, e.noise);
    if previous.map(title) != Some(title(now)) {
        writeln!(
            out,
            "{}",
            format!("{}, seed {} {}", now.code, now.seed, now.settings).trim_end()
        )?;
        writeln!(out, "{:16}  {}  success rate (95 % interval)", "decoder", titles.join("  "))?;
    }
    let settings = [
        now.level.to_string(),
        now.erasures.to_string(),
        or_dash(now.radius),
        counts.trials().to_string(),
    ];
    let cells = settings.into_iter().chain(counts.0.map(|count| count.to_string()));
    let cells = cells.zip(titles).map(|(cell, title)| format!("{cell:>0$}", title.len()));
    let (share, [low, high]) = counts.share(0);
    Ok(writeln!(
        out,
        "{:16}  {}  {share:.4} ({low:.4} to {high:.4})",
        now.decoder,
        cells.format("  ")
    )?)
}
