//! How a peer is asked, and how it answers.
//!
//! A peer's arguments are the seconds that it should spend, the number of inputs, the task's name
//! and the task's numbers. It reads the [inputs](Instance) as labels: of 16 bits where the field's
//! fit, and else of 64. It writes its mean seconds for one input as a double, and then its answers
//! to the first inputs, each as a 64-bit length and that many labels. All numbers are in the
//! machine's own byte order.

use std::process::Command;

use anyhow::{Context, Result, bail};
use benches::{Instance, Peer, Task, spec};
use workbench::{Code, Limits};

use crate::programs::exchange;

/// How long a peer repeats its work: as long as criterion repeats ours.
const SECONDS: &str = "2";

/// The mean seconds that `peer`, which `command` starts, takes for one input, and its answers.
pub(super) fn ask(
    peer: Peer,
    mut command: Command,
    task: Task,
    instance: &Instance,
) -> Result<(f64, Vec<Vec<u64>>)> {
    command.args([SECONDS, &instance.inputs().len().to_string()]);
    command.args(arguments(peer, task)?.split(' '));
    let is_narrow = instance.order() <= 1 << 16;
    let mut input = Vec::new();
    for label in instance.inputs().iter().flat_map(|symbols| symbols.iter().flatten()) {
        if is_narrow {
            input.extend((label as u16).to_ne_bytes());
        } else {
            input.extend(label.to_ne_bytes());
        }
    }
    parse(&exchange(&mut command, &input)?, is_narrow).context("its output is cut short")
}

/// The task's name and numbers.
fn arguments(peer: Peer, task: Task) -> Result<String> {
    Ok(match (peer, task) {
        (Peer::Sage, Task::Decode(task)) => format!("list {} {}", shape(task.code)?, task.errors),
        (Peer::Sage, Task::Encode { code, .. }) => {
            let spec = spec(code)?;
            let degree = spec.keys().get("degree").context("a code without a degree")?;
            format!("encode {} {degree}", spec.field().order())
        }
        (Peer::Libfec, Task::Decode(task)) => format!("unique {}", build(task.code)?.dimension()),
        (Peer::LibfecBytes, Task::Protect(file)) => format!("protect {} {}", file.k, file.blocks),
        (Peer::LibfecBytes, Task::Repair { file, .. }) => {
            format!("repair {} {}", file.k, file.blocks)
        }
        (Peer::Package(name), Task::Batch { file, errors }) => {
            format!("{name} {} {errors} {}", file.k, file.blocks)
        }
        (Peer::Ntl, Task::Decode(task)) => {
            let root_of_unity = build(task.code)?.axes()[0].to_vec()[1];
            format!("unique {} {root_of_unity}", shape(task.code)?)
        }
        (Peer::Plonky3, Task::Encode { code, words }) => format!("encode {} {words}", shape(code)?),
        (Peer::Shards, Task::RoundTrip { code, timed }) => {
            let code = build(code)?;
            format!("{timed} {} {}", code.length(), code.dimension())
        }
        (Peer::Walk, Task::Decode(task)) => format!("joyner {}", task.errors),
        (Peer::WeightWalk | Peer::Guava, Task::Distance { code, .. }) => {
            let code = build(code)?;
            format!("distance {} {} {}", code.field().order(), code.dimension(), code.length())
        }
        (Peer::Fgf, Task::Product { n }) => format!("product {n}"),
        (Peer::M4rie, Task::Reduce { q, n }) => {
            let modulus = gf::conway(q)?.iter().rev().fold(0, |bits, c| 2 * bits + c);
            format!("reduce {n} {modulus}")
        }
        _ => bail!("{peer} does not do {task:?}"),
    })
}

fn build(code: &str) -> Result<Code> {
    Ok(spec(code)?.build(Limits::default())?)
}

/// `q n k`.
fn shape(code: &str) -> Result<String> {
    let code = build(code)?;
    Ok(format!("{} {} {}", code.field().order(), code.length(), code.dimension()))
}

fn parse(output: &[u8], is_narrow: bool) -> Option<(f64, Vec<Vec<u64>>)> {
    let (seconds, mut rest) = output.split_first_chunk()?;
    let mut answers = Vec::new();
    while !rest.is_empty() {
        let length = u64::from_ne_bytes(rest.split_off(..8)?.try_into().ok()?);
        let size = usize::try_from(length).ok()?.checked_mul(if is_narrow { 2 } else { 8 })?;
        let bytes = rest.split_off(..size)?;
        answers.push(if is_narrow {
            bytes.as_chunks().0.iter().map(|&label| u16::from_ne_bytes(label).into()).collect()
        } else {
            bytes.as_chunks().0.iter().map(|&label| u64::from_ne_bytes(label)).collect()
        });
    }
    Some((f64::from_ne_bytes(*seconds), answers))
}

#[test]
fn output_is_read_only_when_whole() {
    let output = [&0.5f64.to_ne_bytes()[..], &1u64.to_ne_bytes(), &256u16.to_ne_bytes()].concat();
    assert_eq!(parse(&output, true), Some((0.5, vec![vec![256]])));
    assert_eq!(parse(&output, false), None);
    assert_eq!([3, 12, 17].map(|length| parse(&output[..length], true)), [None, None, None]);
}
