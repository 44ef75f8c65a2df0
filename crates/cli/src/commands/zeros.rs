use std::io::Write;

use anyhow::{Context, Result};
use avcodes::Monomial;
use clap::Args;
use itertools::Itertools;
use serde_json::Map;

use crate::cli::Shared;
use crate::decoder::BOUNDS;
use crate::notation::{list, small};
use crate::output::{Output, number, or_dash};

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
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<()> {
        let sizes = list(&self.sizes, small).context("--sizes")?;
        let leading = Monomial::new(&list(&self.monomial, small).context("--monomial")?);
        let question = zeros::Zeros::new(&sizes, self.multiplicity)?.with_limits(shared.limits());
        let value = |bound| match question.at_most(bound, &leading) {
            Err(zeros::Error::NoClosedFormula { .. }) => Ok((bound.to_string(), None)),
            value => value.map(|value| (bound.to_string(), Some(value))),
        };
        let values: Vec<_> = BOUNDS.into_iter().map(value).try_collect()?;
        if shared.json {
            let fields = values
                .iter()
                .map(|(name, value)| (name.replace('-', "_"), value.as_ref().map(number).into()));
            return out.json(&fields.collect::<Map<_, _>>().into());
        }
        let (r, grid) = (self.multiplicity, sizes.iter().join("×"));
        writeln!(
            out,
            "Most zeros of multiplicity {r} on {grid}, with the leading monomial {leading}:"
        )?;
        out.table(
            &values.into_iter().map(|(name, value)| vec![name, or_dash(value)]).collect_vec(),
            1,
        )?;
        if !question.in_delta(&leading) {
            writeln!(out, "The monomial is outside Δ, so every point can be such a zero.")?;
        }
        Ok(())
    }
}
