//! What is known of a distance, as `distance` and `merge` write it.

use std::io::Write;

use anyhow::Result;
use itertools::Itertools;
use workbench::distance::{Hierarchy, Report, Share};
use workbench::words::Printer;

use crate::output::{Output, note};
use crate::status::Status;

/// A longer witness is shown to people by its message alone.
const LONGEST_SHOWN: usize = 1024;
/// The most missing shards that are named.
const NAMED_SHARDS: usize = 20;

pub(super) fn write(
    report: &Report,
    hierarchy: Option<&Hierarchy>,
    is_json: bool,
    out: &mut Output,
) -> Result<()> {
    if is_json {
        writeln!(out, "{}", report.to_json(hierarchy))?;
        return Ok(());
    }
    distance(report, out)?;
    match hierarchy {
        Some(hierarchy) if !hierarchy.lower().is_empty() => weights(hierarchy, out),
        _ => Ok(()),
    }
}

/// Writes what the reports of some shards prove together.
pub(super) fn merge(parts: Vec<Report>, is_json: bool, out: &mut Output) -> Result<Status> {
    let report = Report::combine(parts)?;
    write(&report, None, is_json, out)?;
    if report.value().is_some() {
        return Ok(Status::Done);
    }
    match report.share() {
        Some(share) => note(&missing_shards(share)),
        None => note("some part stopped early; run it again with a higher --max-work"),
    }
    Ok(Status::OutOfReach)
}

fn distance(report: &Report, out: &mut Output) -> Result<()> {
    let lower = report.lower();
    let upper = report.upper();
    let (Some(message), Some(codeword)) = (report.message(), report.codeword()) else {
        writeln!(out, "The code has only the zero word. Its distance counts as n + 1 = {upper}.")?;
        return Ok(());
    };
    if lower == upper {
        writeln!(out, "The minimum distance is {upper}.")?;
    } else {
        writeln!(out, "The minimum distance is at least {lower} and at most {upper}.")?;
    }

    let printer = Printer::plain();
    let mut text = format!("\nA codeword of weight {upper}:\nmessage   ").into_bytes();
    printer.line(&message, &mut text);
    text.extend(b"codeword  ");
    if codeword.len() <= LONGEST_SHOWN {
        printer.line(&codeword, &mut text);
    } else {
        writeln!(text, "{} symbols, which --json lists", codeword.len())?;
    }
    Ok(out.write_all(&text)?)
}

fn weights(hierarchy: &Hierarchy, out: &mut Output) -> Result<()> {
    if let Some(weights) = hierarchy.weights() {
        writeln!(out, "\nThe generalized Hamming weights:\n{}", weights.iter().format(" "))?;
        return Ok(());
    }
    writeln!(out, "\nThe generalized Hamming weights are known only between bounds:")?;
    let mut rows = vec![["r", "at least", "at most"].map(str::to_owned).to_vec()];
    for (index, (lower, upper)) in hierarchy.lower().iter().zip(hierarchy.upper()).enumerate() {
        rows.push(vec![(index + 1).to_string(), lower.to_string(), upper.to_string()]);
    }
    out.table(&rows, 0)
}

/// Names them from 1, so that the index 0 is the last.
fn missing_shards(share: &Share) -> String {
    let count = share.count();
    let present = share.indices().collect_vec();
    let mut missing =
        (1..=count).filter(|number| present.binary_search(&(number % count)).is_err());
    let named = missing.by_ref().take(NAMED_SHARDS).join(", ");
    let more = if missing.next().is_some() { " and more" } else { "" };
    format!("of {count} shards these are missing: {named}{more}")
}
