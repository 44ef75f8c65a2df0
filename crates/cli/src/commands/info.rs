use std::io::Write;

use anyhow::Result;
use clap::Args;
use itertools::Itertools;
use serde_json::{Map, Value, json};
use workbench::{Guarantee, Limits, Method, Spec};

use crate::flags::{CodeArgs, Shared};
use crate::output::{Output, number, or_dash};
use crate::status::Status;

/// The most columns and rows of the staircase. Larger grids are sampled.
const PICTURE_COLUMNS: usize = 64;
const PICTURE_ROWS: usize = 16;
/// The most runs of an information set that are shown to people.
const SHOWN_RUNS: usize = 12;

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
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let spec = self.code.spec()?;
        let info = spec.info(&shared.settings())?;
        if shared.json {
            out.json(&to_json(&info))?;
            return Ok(Status::Done);
        }
        summary(&spec, &info, out)?;
        if let Some(staircase) = spec.staircase(PICTURE_COLUMNS, PICTURE_ROWS) {
            writeln!(out, "\n{staircase}")?;
        }
        radii(&spec, &info, shared.limits(), out)?;
        Ok(Status::Done)
    }
}

fn to_json(info: &workbench::Info) -> Value {
    let parameters = &info.parameters;
    let mut radii = Map::new();
    for (method, guarantee) in &info.guarantees {
        radii.insert(method.to_string(), json!(guarantee.radius()));
    }
    let mut value = json!({
        "n": number(parameters.length()),
        "k": number(parameters.dimension()),
        "designed_distance": number(parameters.designed_distance()),
        "distance_is_exact": parameters.is_exact(),
        "distance": info.distance.as_ref().map(number),
        "half_distance": number(&parameters.half_distance()),
        "johnson_radius": number(&parameters.johnson_radius()),
        "q_ary_johnson_radius": number(&info.q_ary_johnson_radius),
        "guaranteed_radii": radii,
    });
    if let Some(positions) = &info.information_set {
        value["information_set"] = json!(positions);
    }
    value
}

fn summary(spec: &Spec, info: &workbench::Info, out: &mut Output) -> Result<()> {
    let parameters = &info.parameters;
    let (kind, role) =
        if spec.is_dual() { ("dual code", "parity checks") } else { ("code", "monomials") };
    let grid = spec.sizes().iter().format("×");
    writeln!(out, "{parameters} {kind} on {grid} over {:#}", spec.field())?;
    writeln!(out, "rate {:.4}; {role}: {}", parameters.rate(), spec.monomials())?;
    if let Some(positions) = info.information_set.as_ref().filter(|set| !set.is_empty()) {
        writeln!(out, "A codeword holds its message at the positions {}.", runs(positions))?;
    }
    match &info.distance {
        _ if parameters.is_exact() => {}
        Some(distance) => writeln!(out, "The true distance is {distance}.")?,
        None => writeln!(out, "The true distance may be larger; `avc distance` finds it.")?,
    }
    Ok(())
}

/// Ascending positions as `0 to 3, 8, 16 to 19`.
fn runs(positions: &[usize]) -> String {
    let mut runs = positions.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{first} to {last}"),
        _ => run[0].to_string(),
    });
    let shown = runs.by_ref().take(SHOWN_RUNS).join(", ");
    if runs.next().is_some() { shown + " and more, which --json lists" } else { shown }
}

fn radii(spec: &Spec, info: &workbench::Info, limits: Limits, out: &mut Output) -> Result<()> {
    let parameters = &info.parameters;
    let basis = if parameters.is_exact() { "" } else { "by the designed distance" };
    let bound = |name: String, radius: String| vec![name, radius, basis.to_owned()];
    let mut rows = vec![
        bound("half the distance".to_owned(), parameters.half_distance().to_string()),
        bound(
            format!("Johnson radius over {}", spec.field()),
            info.q_ary_johnson_radius.to_string(),
        ),
    ];
    if parameters.johnson_radius() != info.q_ary_johnson_radius {
        let radius = parameters.johnson_radius().to_string();
        rows.push(bound("Johnson radius over any field".to_owned(), radius));
    }
    if let Some(distance) = info.distance.as_ref().filter(|&d| d > parameters.designed_distance()) {
        let radius = (distance - 1u8) / 2u8;
        rows.insert(0, vec!["half the true distance".to_owned(), radius.to_string()]);
    }
    for (method, guarantee) in &info.guarantees {
        rows.push(decoder_row(*method, guarantee, limits));
    }
    writeln!(out, "\nErrors that are sure to be listed:")?;
    out.table(&rows, 3)?;
    if info.guarantees.is_empty() {
        writeln!(out, "The code is long, so its decoders are not listed; see `avc radius`.")?;
    }
    Ok(())
}

fn decoder_row(method: Method, guarantee: &Guarantee, limits: Limits) -> Vec<String> {
    let is_affordable = limits.allows(guarantee.cost());
    let mut remarks = Vec::new();
    if let (Some(_), Some(multiplicity)) = (guarantee.radius(), guarantee.multiplicity()) {
        remarks.push(format!("multiplicity {multiplicity}"));
    }
    if let Some(limit) = guarantee.limiting_radius() {
        remarks.push(format!("tends to {limit}"));
    }
    if !is_affordable {
        remarks.push("past the limits".to_owned());
    }
    // A search that cannot be run reaches every radius, which says nothing.
    let radius = guarantee.radius().filter(|_| is_affordable || method != Method::Exhaustive);
    vec![format!("--decoder {method}"), or_dash(radius), remarks.join(", ")]
}
