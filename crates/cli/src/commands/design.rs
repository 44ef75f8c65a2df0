use std::cmp::Reverse;
use std::io::Write;

use anyhow::Result;
use avcodes::{Code, Family, Gf, Goal, Grid, Limits};
use clap::{ArgGroup, Args, ValueEnum};
use gf::Width;
use itertools::Itertools;
use listdec::Options;
use num_bigint::BigUint;
use rayon::prelude::*;
use serde_json::json;

use super::info::LONGEST_BUILT;
use crate::cli::Shared;
use crate::code::{self, with_width};
use crate::notation::small;
use crate::output::{Output, number};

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
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<()> {
        let (field, limits) = (code::field(&self.field, None)?, shared.limits());
        let (q, least_dimension) = (code::order(&field), self.dimension.map(Goal::Dimension));
        let goal = least_dimension.or(self.distance.map(Goal::Distance)).expect("a required group");
        let designs = avcodes::Design::search(q, self.length, goal, limits)?;
        let radius = |design| with_width!(&field, |W| radius::<W>(q, design, limits));
        let mut ranked: Vec<_> =
            designs.par_iter().map(|design| (design, radius(design))).collect();
        let usual = if self.distance.is_some() { Merit::Rate } else { Merit::Distance };
        ranked.sort_by_key(|(design, radius)| {
            let (k, d) = (design.parameters().dimension(), design.parameters().designed_distance());
            Reverse(
                match self.rank_by.unwrap_or(usual) {
                    Merit::Rate => [k, d, radius],
                    Merit::Distance => [d, k, radius],
                    Merit::Radius => [radius, k, d],
                }
                .map(BigUint::clone),
            )
        });
        let leaders =
            ranked.iter().enumerate().unique_by(|(_, (design, _))| design.family().to_string());
        let leaders = leaders.map(|(place, _)| place).collect_vec();
        let shown = ranked
            .iter()
            .enumerate()
            .filter(|(place, _)| *place < self.top || leaders.contains(place));
        let shown = shown.map(|(_, (design, radius))| (design, design.parameters(), radius));

        if shared.json {
            let entries = shown.map(|(design, parameters, radius)| {
                json!({
                    "family": design.family().to_string(),
                    "sizes": design.monomials().sizes(),
                    "n": number(parameters.length()),
                    "k": number(parameters.dimension()),
                    "designed_distance": number(parameters.designed_distance()),
                    "radius": number(radius),
                    "flags": format!("--field {q} {}", flags(design)),
                })
            });
            return out.json(&json!({ "designs": entries.collect_vec() }));
        }
        let mut rows =
            vec![["family", "flags", "k", "rate", "distance", "radius"].map(String::from).to_vec()];
        rows.extend(shown.map(|(design, parameters, radius)| {
            let (k, d) = (parameters.dimension(), parameters.designed_distance());
            let rate = format!("{:.4}", parameters.rate());
            vec![
                design.family().to_string(),
                flags(design),
                k.to_string(),
                rate,
                d.to_string(),
                radius.to_string(),
            ]
        }));
        out.table(&rows, 2)?;
        if self.length > LONGEST_BUILT.into() {
            writeln!(
                out,
                "At this length the radius shown is half the distance; `avc radius` may find more."
            )?;
        }
        Ok(())
    }
}

/// What the default decoder guarantees; for a long code, the half distance that it never falls below.
fn radius<W: Width>(order: u64, design: &avcodes::Design, limits: Limits) -> BigUint {
    let planned = || -> Result<_> {
        let grid = Grid::first(Gf::<W>::new(order)?, design.monomials().sizes())?;
        let code = Code::new_within(grid, design.monomials().clone(), limits)?;
        Ok(listdec::guarantee(&code, Options::default().with_limits(limits))?.radius())
    };
    let short = *design.parameters().length() <= LONGEST_BUILT.into();
    let radius = short.then(planned).and_then(Result::ok).flatten();
    radius.map_or_else(|| design.parameters().half_distance(), BigUint::from)
}

fn flags(design: &avcodes::Design) -> String {
    let monomials = match design.family() {
        Family::ReedSolomon { degree, .. } | Family::ReedMuller { degree, .. } => {
            format!("--degree {degree}")
        }
        Family::Weighted { weights, degree, .. } => {
            format!("--degree {degree} --weights {weights}")
        }
        _ => format!("--designed-distance {}", design.parameters().designed_distance()),
    };
    format!("--sizes {} {monomials}", design.monomials().sizes().iter().join(","))
}
