use std::io::Write;

use anyhow::Result;
use clap::Args;
use listdec::{Guarantee, Method, Products};
use serde_json::json;

use crate::cli::Shared;
use crate::code::{CodeArgs, with_width};
use crate::decoder::DecoderArgs;
use crate::output::{Output, counted, number};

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
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<()> {
        let (spec, limits, method) = (self.code.spec()?, shared.limits(), self.decoder.decoder);
        let (parameters, variables) = (spec.parameters(limits)?, spec.monomials.sizes().len());
        let products = if self.pure_powers { Products::PurePowers } else { Products::All };
        let options =
            self.decoder.settings.options(method, variables, limits)?.with_products(products);
        let built = with_width!(&spec.field, |W| {
            let code = spec.build::<W>(limits.with_work(f64::INFINITY));
            code.map(|code| listdec::guarantee(&code, options))
        });
        let fits = built
            .as_ref()
            .is_ok_and(|sure| sure.as_ref().is_ok_and(|sure| limits.allows(sure.cost())));
        let (radius, sure) = match built {
            Ok(sure) => sure.map(|sure| (sure.radius().map(Into::into), sure))?,
            // These reach half the distance on a code of any length.
            Err(_)
                if matches!(
                    method,
                    Method::Auto | Method::Multilevel | Method::Gmd | Method::FengRao
                ) =>
            {
                (Some(parameters.half_distance()), Guarantee::default())
            }
            Err(error) => return Err(error),
        };
        let (limit, multiplicity) = (sure.limiting_radius(), sure.multiplicity());
        if shared.json {
            let radius = radius.as_ref().map(number);
            return out
                .json(&json!({ "radius": radius, "limit": limit, "multiplicity": multiplicity, "within_limits": fits }));
        }
        let with = multiplicity.map(|r| format!(" with multiplicity {r}")).unwrap_or_default();
        let radius = radius.map_or("no radius".to_owned(), |radius| format!("radius {radius}"));
        let verb = if self.pure_powers && method == Method::Multivariate {
            "has, counting pure powers and so without proof,"
        } else {
            "guarantees"
        };
        write!(out, "{method}{with} {verb} {radius} on the {parameters} code")?;
        if let Some(limit) = limit {
            write!(out, ", and large multiplicities reach {}", counted(limit, "error"))?;
        }
        writeln!(out, ". Half the designed distance is {}.", parameters.half_distance())?;
        if !fits {
            writeln!(out, "The hardest words at that radius are past --max-work or --max-memory.")?;
        }
        Ok(())
    }
}
