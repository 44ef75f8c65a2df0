//! The points of a simulation, as a table, CSV or JSON, and as a plot.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use itertools::Itertools;
use workbench::simulation::{self, CsvColumns, Experiment, Noise, OUTCOMES, Outcome, Point, Share};

use crate::flags::Shared;
use crate::output::{Output, or_dash, same_file};

/// While a simulation runs, its plot is drawn again only after this many times what that last took.
const PLOT_PATIENCE: u32 = 20;

#[derive(Args)]
pub(crate) struct ReportArgs {
    /// The form of the results; JSON has one line for each point
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// Also draw the success rates, or for --ebn0 the word-error rates, as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Table,
    Csv,
    Json,
}

pub(crate) struct Report {
    format: Format,
    plot: Option<Plot>,
    /// The experiment of the last point.
    previous: Option<Experiment>,
}

struct Plot {
    path: PathBuf,
    /// What was opened to see that the plot can be written. A stream gets one plot, through this.
    stream: Option<Output>,
    points: Vec<Point>,
    next_drawing: Instant,
}

impl ReportArgs {
    /// Refuses, before the work, a plot that cannot be written or would take the place of results.
    pub(crate) fn begin(&self, shared: &Shared, inputs: &[PathBuf]) -> Result<Report> {
        let plot = self.plot.as_deref().map(|path| Plot::new(path, shared, inputs)).transpose()?;
        let format = if shared.json { Format::Json } else { self.format };
        Ok(Report { format, plot, previous: None })
    }

    /// Whether a distance is to be written as JSON, rather than for people.
    pub(crate) fn is_json_for_distance(&self, shared: &Shared) -> Result<bool> {
        ensure!(
            self.plot.is_none() && self.format != Format::Csv,
            "a distance has no plot and no CSV; it is written as text, or with --json"
        );
        Ok(shared.json || self.format == Format::Json)
    }
}

impl Report {
    /// Writes some points. Those that come later must need no other columns.
    pub(crate) fn add(&mut self, points: &[Point], out: &mut Output) -> Result<()> {
        let columns = CsvColumns::of(points);
        for point in points {
            match self.format {
                Format::Json => writeln!(out, "{}", point.to_json())?,
                Format::Table => table(point, self.previous.as_ref(), out)?,
                Format::Csv => {
                    if self.previous.is_none() {
                        out.write_all(columns.header().as_bytes())?;
                    }
                    out.write_all(columns.row(point).as_bytes())?;
                }
            }
            self.previous = Some(point.experiment.clone());
        }
        if let Some(plot) = &mut self.plot {
            plot.points.extend_from_slice(points);
        }
        Ok(())
    }

    /// Makes the points so far outlast an interruption.
    pub(crate) fn checkpoint(&mut self, out: &mut Output) -> Result<()> {
        out.checkpoint()?;
        match &mut self.plot {
            Some(plot) if plot.stream.is_none() && Instant::now() >= plot.next_drawing => {
                plot.draw()
            }
            _ => Ok(()),
        }
    }

    /// Draws the plot of all points.
    pub(crate) fn finish(self) -> Result<()> {
        self.plot.filter(|plot| !plot.points.is_empty()).map_or(Ok(()), |mut plot| plot.draw())
    }
}

impl Plot {
    fn new(path: &Path, shared: &Shared, inputs: &[PathBuf]) -> Result<Self> {
        let is_svg = path.extension().is_none_or(|kind| kind.eq_ignore_ascii_case("svg"));
        ensure!(is_svg, "--plot writes SVG, so name a .svg file");
        ensure!(
            !shared.output.as_ref().is_some_and(|output| same_file(output, path)),
            "--plot and --output name the same file, {}; give each its own",
            path.display()
        );
        ensure!(
            !inputs.iter().any(|input| same_file(input, path)),
            "--plot would replace the results in {}; name another file",
            path.display()
        );
        let stream = Some(Output::open(Some(path))?).filter(|output| !output.is_file());
        Ok(Self { path: path.to_owned(), stream, points: Vec::new(), next_drawing: Instant::now() })
    }

    fn draw(&mut self) -> Result<()> {
        let start = Instant::now();
        let svg = simulation::plot(&self.points)?;
        let mut file = self.stream.take().map_or_else(|| Output::open(Some(&self.path)), Ok)?;
        let written = file.write_all(svg.as_bytes());
        file.close(written.map_err(Into::into))?;
        self.next_drawing = Instant::now() + PLOT_PATIENCE * start.elapsed();
        Ok(())
    }
}

/// The columns have fixed widths, since a row is written before the next is known.
fn table(point: &Point, previous: Option<&Experiment>, out: &mut Output) -> Result<()> {
    let experiment = &point.experiment;
    let (columns, rate_title, rate) = if experiment.noise == Noise::Gaussian {
        let Share { rate, low, high, .. } = point.counts.word_error_rate();
        (soft_columns(point), "word-error rate", format!("{rate:.2e} ({low:.2e} to {high:.2e})"))
    } else {
        let Share { rate, low, high, .. } = point.counts.share(Outcome::Success);
        (hard_columns(point), "success rate", format!("{rate:.4} ({low:.4} to {high:.4})"))
    };

    let continues = previous.is_some_and(|previous| {
        previous.code_file == experiment.code_file
            && previous.noise == experiment.noise
            && previous.title() == experiment.title()
    });
    if !continues {
        let titles = columns.iter().map(|(title, _)| title).format("  ");
        writeln!(out, "{}", experiment.title())?;
        writeln!(out, "{:16}  {titles}  {rate_title} (95 % interval)", "decoder")?;
    }
    let cells = columns.iter().map(|(title, cell)| format!("{cell:>0$}", title.len())).format("  ");
    writeln!(out, "{:16}  {cells}  {rate}", experiment.decoder_label())?;
    Ok(())
}

/// The title and the cell of each column. A column is as wide as its title.
fn hard_columns(Point { experiment, counts, .. }: &Point) -> Vec<(String, String)> {
    let mut columns = vec![
        (experiment.noise.to_string(), experiment.level.to_string()),
        ("erasures".to_owned(), experiment.erasures.to_string()),
        ("radius".to_owned(), or_dash(experiment.radius)),
        ("trials".to_owned(), counts.trials().to_string()),
    ];
    for (outcome, name) in OUTCOMES {
        columns.push((name.replace('_', " "), counts.get(outcome).to_string()));
    }
    columns
}

/// Soft input has no radius and three outcomes, and takes many more trials.
fn soft_columns(Point { experiment, counts, .. }: &Point) -> Vec<(String, String)> {
    let columns = [
        ("Eb/N0", experiment.level.to_string()),
        ("erasures", experiment.erasures.to_string()),
        ("    trials", counts.trials().to_string()),
        ("   success", counts.get(Outcome::Success).to_string()),
        ("  wrong", counts.get(Outcome::Wrong).to_string()),
        ("out of reach", counts.get(Outcome::OutOfReach).to_string()),
    ];
    columns.map(|(title, cell)| (title.to_owned(), cell)).into()
}
