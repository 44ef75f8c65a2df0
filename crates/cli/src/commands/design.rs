use std::io::Write;

use anyhow::Result;
use clap::{ArgGroup, Args, ValueEnum};
use itertools::Itertools;
use serde_json::{Value, json};
use workbench::notation::small;
use workbench::{Field, Goal, LONGEST_PLANNED, RankedDesign, rank_designs};

use crate::flags::Shared;
use crate::output::{Output, number};
use crate::status::Status;

/// Rank the grids and families that give a code of some length
#[derive(Args)]
#[command(after_help = "Example:\n  avc design --field 64 --length 512 --distance 392")]
#[command(group = ArgGroup::new("goal").args(["distance", "dimension"]).required(true))]
pub(crate) struct Design {
    /// The order of the field
    #[arg(long, value_name = "Q")]
    field: String,
    /// The length of the code
    #[arg(long, value_name = "N", value_parser = small::<u64>)]
    length: u64,
    /// The least minimum distance
    #[arg(long, value_name = "D", value_parser = small::<u64>)]
    distance: Option<u64>,
    /// The least dimension
    #[arg(long, value_name = "K", value_parser = small::<u64>)]
    dimension: Option<u64>,
    /// What counts first [default: whichever of rate and distance is not given]
    #[arg(long, value_enum)]
    rank_by: Option<Merit>,
    /// Show this many codes, and after them the best of each other family
    #[arg(long, value_name = "N", default_value_t = 10)]
    top: usize,
}

#[derive(Clone, Copy, ValueEnum)]
enum Merit {
    Rate,
    Distance,
    /// The radius that `--decoder auto` guarantees
    Radius,
}

impl Design {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let field = Field::named(&self.field, None)?;
        let goal = self.dimension.map(Goal::Dimension).or(self.distance.map(Goal::Distance));
        let goal = goal.expect("a required group");
        let merit = self.rank_by.map(|merit| match merit {
            Merit::Rate => workbench::Merit::Rate,
            Merit::Distance => workbench::Merit::Distance,
            Merit::Radius => workbench::Merit::Radius,
        });
        let ranking = rank_designs(&field, self.length, goal, merit, self.top, &shared.settings())?;
        if shared.json {
            out.json(&json!({ "designs": ranking.iter().map(entry_json).collect_vec() }))?;
            return Ok(Status::Done);
        }

        let titles = ["family", "flags", "k", "rate", "distance", "radius"];
        let mut rows = vec![titles.map(String::from).to_vec()];
        rows.extend(ranking.iter().map(|entry| row(entry, &field)));
        out.table(&rows, 2)?;
        if self.length > LONGEST_PLANNED {
            writeln!(
                out,
                "At this length the radius shown is half the distance; `avc radius` may find more."
            )?;
        }
        Ok(Status::Done)
    }
}

fn entry_json(entry: &RankedDesign) -> Value {
    let parameters = entry.design.parameters();
    json!({
        "family": entry.design.family().to_string(),
        "sizes": entry.design.monomials().sizes(),
        "n": number(parameters.length()),
        "k": number(parameters.dimension()),
        "designed_distance": number(parameters.designed_distance()),
        "radius": number(&entry.radius),
        "flags": entry.keys.to_flags(),
    })
}

fn row(entry: &RankedDesign, field: &Field) -> Vec<String> {
    let parameters = entry.design.parameters();
    let common_flag = format!("--field {} ", field.order());
    vec![
        entry.design.family().to_string(),
        entry.keys.to_flags().replacen(&common_flag, "", 1),
        parameters.dimension().to_string(),
        format!("{:.4}", parameters.rate()),
        parameters.designed_distance().to_string(),
        entry.radius.to_string(),
    ]
}
