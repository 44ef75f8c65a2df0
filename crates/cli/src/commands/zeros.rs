use std::io::Write;

use anyhow::{Context, Result};
use clap::Args;
use itertools::Itertools;
use serde_json::Map;
use workbench::avcodes::Monomial;
use workbench::notation::{MOST_AXES, list, small};
use workbench::zero_bounds;

use crate::flags::Shared;
use crate::output::{Output, number, or_dash};
use crate::status::Status;

/// Bound the zeros of a multiplicity on a grid, from a polynomial's leading monomial
#[derive(Args)]
#[command(after_help = "Example:\n  avc zeros --sizes 5,5 --multiplicity 3 --monomial 4,5")]
pub(crate) struct Zeros {
    /// The sizes of the axes
    #[arg(long, value_name = "S1,S2")]
    sizes: String,
    /// Count the zeros of at least this multiplicity
    #[arg(long, value_name = "R", default_value_t = 1)]
    multiplicity: u32,
    /// The exponents of the leading monomial, in the lexicographic order with X1 largest
    #[arg(long, value_name = "I1,I2")]
    monomial: String,
}

impl Zeros {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let sizes = list(&self.sizes, MOST_AXES, small).context("--sizes")?;
        let leading = list(&self.monomial, MOST_AXES, small).context("--monomial")?;
        let answer = zero_bounds(&sizes, self.multiplicity, &leading, shared.limits())?;
        if shared.json {
            let mut fields = Map::new();
            for (bound, value) in &answer.bounds {
                fields
                    .insert(bound.to_string().replace('-', "_"), value.as_ref().map(number).into());
            }
            out.json(&fields.into())?;
            return Ok(Status::Done);
        }

        writeln!(
            out,
            "Most zeros of multiplicity {} on {}, with the leading monomial {}:",
            self.multiplicity,
            sizes.iter().format("×"),
            Monomial::new(&leading)
        )?;
        let rows = answer
            .bounds
            .iter()
            .map(|(bound, value)| vec![bound.to_string(), or_dash(value.as_ref())]);
        out.table(&rows.collect_vec(), 1)?;
        if !answer.in_delta {
            writeln!(out, "The monomial is outside Δ, so every point can be such a zero.")?;
        }
        Ok(Status::Done)
    }
}
