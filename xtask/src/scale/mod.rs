//! `cargo xtask scale`: how time and memory grow, and how well the prices foretell them.

mod batch;
mod cases;
mod growth;
mod lengths;
mod measure;
mod prices;

use std::fs;

use anyhow::Result;
use clap::ValueEnum;

use crate::figures::processor;
use crate::programs::root;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The tables to measure [default: all]
    parts: Vec<Part>,
    /// The work limit under which the prices are measured
    #[arg(long, value_name = "UNITS", default_value_t = 1e11)]
    max_work: f64,
    /// Measure only the prices whose row or field has one of these names
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    only: Vec<String>,
    /// Measure one case, given as JSON, in this process
    #[arg(long, hide = true)]
    case: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Part {
    /// Long Reed-Solomon codes, with a chart of time against length
    Lengths,
    /// Each decoder at three lengths
    Growth,
    /// Some large problems
    Large,
    /// `avc decode` beside the library, on one core and on two
    Batches,
    /// The longest runs that a work limit allows, beside the time that it stands for
    Prices,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    if let Some(case) = &options.case {
        return measure::serve(case);
    }
    let directory = root().join("target/bench");
    fs::create_dir_all(&directory)?;

    let parts = if options.parts.is_empty() { Part::value_variants() } else { &options.parts };
    let mut text = format!("Measured on {}.\n", processor());
    for part in parts {
        let table = match part {
            Part::Lengths => lengths::table(&directory)?,
            Part::Growth => growth::table()?,
            Part::Large => growth::large_table()?,
            Part::Batches => batch::table(&directory)?,
            Part::Prices => prices::table(options.max_work, &options.only)?,
        };
        println!("\n{table}");
        text += &format!("\n{table}");
        fs::write(directory.join("scale.md"), &text)?;
    }
    println!("Written to {} as scale.md.", directory.display());
    Ok(())
}
