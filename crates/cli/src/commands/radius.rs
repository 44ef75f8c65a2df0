use std::io::Write;

use anyhow::Result;
use clap::Args;
use serde_json::json;
use workbench::{Method, Parameters, Products, RadiusReport};

use crate::flags::{CodeArgs, DecoderArgs, Shared};
use crate::output::{Output, counted, number};
use crate::status::Status;

/// Show the radius at which a decoder lists every word; this prepares nothing costly
#[derive(Args)]
#[command(after_help = "Example:\n  avc radius --code joyner --decoder subfield --multiplicity 7")]
pub(crate) struct Radius {
    /// For `multivariate`: count as the paper's tables do, which proves no list complete
    #[arg(long)]
    pure_powers: bool,
    #[command(flatten)]
    code: CodeArgs,
    #[command(flatten)]
    decoder: DecoderArgs,
}

impl Radius {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let spec = self.code.spec()?;
        let products = if self.pure_powers { Products::PurePowers } else { Products::All };
        let report = spec.radius(self.decoder.method, &self.decoder.settings(shared), products)?;
        if shared.json {
            out.json(&json!({
                "radius": report.radius.as_ref().map(number),
                "limit": report.limit,
                "multiplicity": report.multiplicity,
                "within_limits": report.within_limits,
            }))?;
        } else {
            self.describe(&report, &spec.parameters(shared.limits())?, out)?;
        }
        Ok(Status::Done)
    }

    fn describe(
        &self,
        report: &RadiusReport,
        parameters: &Parameters,
        out: &mut Output,
    ) -> Result<()> {
        let method = self.decoder.method;
        write!(out, "{method}")?;
        if let Some(multiplicity) = report.multiplicity {
            write!(out, " with multiplicity {multiplicity}")?;
        }
        if self.pure_powers && method == Method::Multivariate {
            write!(out, " has, counting pure powers and so without proof,")?;
        } else {
            write!(out, " guarantees")?;
        }
        match &report.radius {
            Some(radius) => write!(out, " radius {radius} on the {parameters} code")?,
            None => write!(out, " no radius on the {parameters} code")?,
        }
        if let Some(limit) = report.limit {
            write!(out, ", and large multiplicities reach {}", counted(limit, "error"))?;
        }
        writeln!(out, ". Half the designed distance is {}.", parameters.half_distance())?;
        if !report.within_limits {
            writeln!(out, "The hardest words at that radius are past --max-work or --max-memory.")?;
        }
        Ok(())
    }
}
