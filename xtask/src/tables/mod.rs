//! `cargo xtask tables`: recomputes the tables, examples and figures of Geil and Thomsen's paper
//! through the libraries, and compares them with what it prints.

mod cell;
mod chart;
mod codes;
mod decoders;
mod drawings;
mod examples;
mod formats;
mod improvement;
mod joyner;
mod mistakes;
mod printed;
mod radii;
mod rates;
mod sheet;
mod trial;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use crate::programs::root;
use cell::Verdict;
use codes::Group;
use decoders::Comparison;
use radii::Radii;
use sheet::Sheet;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Where to write the files [default: target/tables, and the charts of radii also to docs]
    #[arg(long, value_name = "DIRECTORY")]
    out: Option<PathBuf>,
    /// Confirm a radius by decoding if a word takes at most this many operations
    #[arg(long, value_name = "OPERATIONS", default_value = "5e10")]
    work: f64,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let out = options.out.clone().unwrap_or_else(|| root().join("target/tables"));
    fs::create_dir_all(&out).with_context(|| format!("cannot create {}", out.display()))?;
    let mut report = Report { out, sheets: Vec::new() };
    say(formats::LEGEND)?;

    let families = examples::families()?;
    report.file("figure1.svg", &drawings::lattice()?)?;
    report.file("figure2.svg", &drawings::performance(&families)?)?;
    report.add([examples::motivation()?, examples::regions(&families)?])?;
    report.add([joyner::table()?, joyner::facts()?])?;
    report.add([improvement::table()?, mistakes::gap()?])?;

    let groups = Group::both()?;
    let tables: Vec<_> = groups.iter().map(Radii::new).try_collect()?;
    report.file("radii.csv", &radii::csv(&tables))?;
    for table in &tables {
        report.add(table.sheets()?)?;
    }

    let compare = |(group, radii)| Comparison::new(group, radii, options.work);
    let comparisons: Vec<_> = groups.iter().zip(&tables).map(compare).try_collect()?;
    report.add(comparisons.iter().map(Comparison::sheet))?;
    let by_rate = rates::Family::both()?;
    report.add(by_rate.iter().map(rates::Family::sheet))?;

    let charts =
        [("radii.svg", chart::radii(&comparisons)?), ("rates.svg", rates::chart(&by_rate)?)];
    for (name, chart) in charts {
        report.file(name, &chart)?;
        if options.out.is_none() {
            write(&root().join("docs").join(name), &chart)?;
        }
    }
    report.summarise()?;
    check(&report.sheets)
}

/// The sheets so far, and where their files go.
struct Report {
    out: PathBuf,
    sheets: Vec<Sheet>,
}

impl Report {
    fn add(&mut self, sheets: impl IntoIterator<Item = Sheet>) -> Result<()> {
        for sheet in sheets {
            say(&format!("\n{}", formats::terminal(&sheet).trim_end()))?;
            self.file(&format!("{}.md", sheet.name), &formats::markdown(&sheet))?;
            self.file(&format!("{}.csv", sheet.name), &formats::csv(&sheet))?;
            self.file(&format!("{}.tex", sheet.name), &formats::latex(&sheet))?;
            self.sheets.push(sheet);
        }
        Ok(())
    }

    fn file(&self, name: &str, text: &str) -> Result<()> {
        write(&self.out.join(name), text)
    }

    fn summarise(&self) -> Result<()> {
        let count = |verdict| self.sheets.iter().map(|sheet| sheet.count(verdict)).sum::<usize>();
        let [same, errata, other] =
            [Verdict::Same, Verdict::Erratum, Verdict::Unexpected].map(count);
        say(&format!(
            "\n{same} cells agree, {errata} are known errata and {other} differ otherwise."
        ))?;
        Ok(say(&format!("The files are in {}.", self.out.display()))?)
    }
}

/// Fails unless every difference is a known erratum and every claim holds.
fn check(sheets: &[Sheet]) -> Result<()> {
    let failures = sheets.iter().flat_map(Sheet::failures).collect_vec();
    ensure!(failures.is_empty(), "not every result is reproduced:\n{}", failures.join("\n"));
    Ok(())
}

fn write(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}

/// Prints a line. If the reader has left, the files and the exit status are still wanted.
fn say(text: &str) -> io::Result<()> {
    writeln!(io::stdout(), "{text}").or_else(|error| {
        if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_unknown_difference_fails_the_run() -> Result<()> {
        let run = |radii: [usize; 7]| {
            let mut sheet = Sheet::new("table1", "Table 1", "multiplicity", 1..=7);
            sheet.row("radius", printed::beside("1", radii)?);
            check(&[sheet])
        };
        run([12, 12, 13, 13, 13, 13, 14])?;
        let failure = run([12, 12, 13, 14, 13, 13, 14]).expect_err("a third value").to_string();
        assert!(failure.ends_with("column 4: printed 27, computed 14"), "{failure}");
        Ok(())
    }
}
