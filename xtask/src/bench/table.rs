//! The results as a Markdown table.

use std::collections::BTreeSet;

use gf::Kernel;
use itertools::Itertools;

use super::{Row, peers};

const ABSENT: &str = "–";

pub(super) fn markdown(rows: &[Row], kernels: &[Kernel], missing: &BTreeSet<String>) -> String {
    let ours = kernels.iter().map(|kernel| format!("{kernel} | ratio")).join(" | ");
    let header = format!("| work | peer | its time | {ours} | target | met |");
    let rule = format!("|---|---|{}---|", "---:|".repeat(2 * kernels.len() + 2));
    let lines = rows.iter().map(|row| line(row, kernels.len())).join("\n");
    let method = format!(
        "Mean times for one input, on one core of {}. A ratio is the peer's time divided by ours, \
         and the target is for the first kernel. Every answer was checked.",
        processor()
    );
    let notes = [&method].into_iter().chain(missing).join("\n\n");
    format!("{header}\n{rule}\n{lines}\n\n{notes}\n")
}

fn line(row: &Row, kernels: usize) -> String {
    let (problem, name) = (row.problem, peers::name(row.problem.peer));
    let peer = problem.yardstick.map_or(name.to_owned(), |(_, work)| format!("{name}: {work}"));
    let cell = |value: Option<f64>, write: fn(f64) -> String| value.map_or(ABSENT.into(), write);
    let ours = (0..kernels)
        .flat_map(|i| [cell(row.ours.get(i).copied(), duration), cell(row.ratio(i), times)])
        .join(" | ");
    let met = row.ratio(0).map_or(ABSENT, |r| if r >= problem.target { "yes" } else { "no" });
    let (time, target) = (cell(row.peer, duration), times(problem.target));
    format!("| {} | {peer} | {time} | {ours} | {target} | {met} |", problem.title)
}

/// At least two significant digits.
fn rounded(value: f64) -> String {
    format!("{value:.*}", (1.0 - value.log10().floor()).clamp(0.0, 9.0) as usize)
}

pub(super) fn times(ratio: f64) -> String {
    format!("{}×", rounded(ratio))
}

pub(crate) fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", rounded(seconds / size))
}

fn processor() -> String {
    let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = info.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    model.map_or(std::env::consts::ARCH, |(_, name)| name).to_owned()
}

#[test]
fn a_line_has_ratios_only_where_both_sides_ran() {
    let problem = benches::PROBLEMS.iter().find(|problem| problem.name == "reduce").unwrap();
    let cells = |peer| line(&Row { problem, peer, ours: vec![0.2, 4.5e-6] }, 2);
    assert!(
        cells(Some(0.9)).ends_with("| 900 ms | 200 ms | 4.5× | 4.5 µs | 200000× | 5.0× | no |")
    );
    assert!(cells(None).ends_with("| M4RIE | – | 200 ms | – | 4.5 µs | – | 5.0× | – |"));
}
