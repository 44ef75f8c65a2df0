use std::io::Write;

use anyhow::Result;
use avcodes::{Code, Field, Limits, MonomialSet, Parameters};
use clap::Args;
use itertools::Itertools;
use listdec::{Guarantee, Method, Options};
use rayon::prelude::*;
use serde_json::{Map, json};

use crate::cli::Shared;
use crate::code::{CodeArgs, Spec, with_width};
use crate::output::{Output, number, or_dash};

/// A longer code is not built for its decoders' radii, so that its parameters come at once.
pub(super) const LONGEST_BUILT: u32 = 1 << 16;
/// The most columns and rows of the staircase. Larger grids are sampled.
const PICTURE: [usize; 2] = [64, 16];

/// Show a code's parameters, its monomials, and the radius that each decoder guarantees
#[derive(Args)]
#[command(
    after_help = "Example:\n  avc info --field 64 --sizes 64,8 --degree 15 --weights optimal"
)]
pub(crate) struct Info {
    #[command(flatten)]
    code: CodeArgs,
}

impl Info {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<()> {
        let (spec, limits) = (self.code.spec()?, shared.limits());
        let parameters = spec.parameters(limits)?;
        let decoders = if *parameters.length() <= LONGEST_BUILT.into() {
            with_width!(&spec.field, |W| spec
                .build::<W>(limits)
                .map(|code| guarantees(&code, limits)))
        } else {
            Ok(Vec::new())
        };
        // The parameters stand even where the limits do not let the code be built.
        let decoders = decoders.unwrap_or_default();
        if shared.json {
            let radii =
                decoders.iter().map(|(method, sure)| (method.to_string(), json!(sure.radius())));
            return out.json(&json!({
                "n": number(parameters.length()),
                "k": number(parameters.dimension()),
                "designed_distance": number(parameters.designed_distance()),
                "distance_is_exact": parameters.is_exact(),
                "half_distance": number(&parameters.half_distance()),
                "johnson_radius": number(&parameters.johnson_radius()),
                "guaranteed_radii": radii.collect::<Map<_, _>>(),
            }));
        }
        summary(&spec, &parameters, out)?;
        if let &[columns, rows] = spec.monomials.sizes() {
            staircase(&spec.monomials, [columns, rows], out)?;
        }
        radii(&parameters, &decoders, limits, out)
    }
}

fn guarantees<F: Field>(code: &Code<F>, limits: Limits) -> Vec<(Method, Guarantee)> {
    let guarantee = |&method| {
        Some((method, listdec::guarantee(code, Options::new(method).with_limits(limits)).ok()?))
    };
    Method::ALL.par_iter().filter_map(guarantee).collect()
}

fn summary(spec: &Spec, parameters: &Parameters, out: &mut Output) -> Result<()> {
    let (dual, grid) =
        (if spec.dual { "dual " } else { "" }, spec.monomials.sizes().iter().join("×"));
    writeln!(out, "{parameters} {dual}code on {grid} over {:#}", spec.field)?;
    let role = if spec.dual { "parity checks" } else { "monomials" };
    writeln!(out, "rate {:.4}; {role}: {}", parameters.rate(), spec.monomials)?;
    if !parameters.is_exact() {
        writeln!(out, "The true distance may be larger; `avc weights` finds it.")?;
    }
    Ok(())
}

/// Draws the monomials with i1 to the right and i2 upwards.
fn staircase(monomials: &MonomialSet, sizes: [usize; 2], out: &mut Output) -> Result<()> {
    let [across, up] = [0, 1].map(|v| sizes[v].div_ceil(PICTURE[v]));
    let width = (sizes[1] - 1).to_string().len().max(2);
    writeln!(out, "\n{:>width$}", "i2")?;
    for i2 in (0..sizes[1]).step_by(up).rev() {
        let mark =
            |i1: usize| if monomials.contains(&[i1 as u32, i2 as u32].into()) { '#' } else { '·' };
        writeln!(
            out,
            "{i2:>width$} {}",
            (0..sizes[0]).step_by(across).map(mark).collect::<String>()
        )?;
    }
    let step = if across > 1 { format!(" in steps of {across}") } else { String::new() };
    Ok(writeln!(out, "{:width$} i1 = 0 to {}{step}", "", sizes[0] - 1)?)
}

fn radii(
    parameters: &Parameters,
    decoders: &[(Method, Guarantee)],
    limits: Limits,
    out: &mut Output,
) -> Result<()> {
    let row = |name: &str, radius: String, remark: String| vec![name.to_owned(), radius, remark];
    let basis = || if parameters.is_exact() { "" } else { "by the designed distance" }.to_owned();
    let mut rows = vec![
        row("half the distance", parameters.half_distance().to_string(), basis()),
        row("Johnson radius", parameters.johnson_radius().to_string(), basis()),
    ];
    for (method, sure) in decoders {
        let remarks = [
            sure.multiplicity()
                .filter(|_| sure.radius().is_some())
                .map(|r| format!("multiplicity {r}")),
            sure.limiting_radius().map(|limit| format!("tends to {limit}")),
            (!limits.allows(sure.cost())).then(|| "past the limits".to_owned()),
        ];
        let radius =
            sure.radius().filter(|_| *method != Method::Exhaustive || limits.allows(sure.cost()));
        rows.push(row(
            &format!("--decoder {method}"),
            or_dash(radius),
            remarks.iter().flatten().join(", "),
        ));
    }
    writeln!(out, "\nErrors that are sure to be listed:")?;
    out.table(&rows, 3)?;
    if decoders.is_empty() {
        writeln!(out, "The code is long, so its decoders are not listed; see `avc radius`.")?;
    }
    Ok(())
}
