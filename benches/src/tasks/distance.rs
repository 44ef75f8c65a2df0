//! Distances. The input is a generator matrix, row by row, and the answer the weights asked for.

use anyhow::{Context, Result};
use gf::Kernel;
use rand::SeedableRng;
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use workbench::distance::{Hierarchy, Options, Report, of_matrix};
use workbench::{Code, Symbols};

use crate::codes::build;
use crate::instance::{Instance, SEED};
use crate::solver::Solver;

/// The codewords of the unit messages, with their symbols taken from these `columns`.
fn generator(code: &Code, columns: &[usize]) -> Result<Symbols> {
    let mut entries = Vec::new();
    for row in 0..code.dimension() {
        let unit = (0..code.dimension()).map(|place| u64::from(place == row)).collect();
        let codeword = code.encode(&unit)?.to_vec();
        entries.extend(columns.iter().map(|&column| codeword[column]));
    }
    Ok(entries.into())
}

pub(super) fn instance(code: &str, distance: usize, plain: bool) -> Result<Instance> {
    let code = build(code, Kernel::PLAIN)?;
    let mut columns: Vec<usize> = (0..code.length()).collect();
    if plain {
        columns.shuffle(&mut StdRng::seed_from_u64(SEED));
    }
    Ok(Instance::single(code.field().order(), generator(&code, &columns)?, vec![distance as u64]))
}

fn proved(report: &Report) -> Result<usize> {
    report.value().context("the bounds on the distance stayed apart")
}

pub(super) fn solver(code: &str, kernel: Kernel) -> Result<Solver> {
    let prove = |code: &Code| proved(&code.minimum_distance(&Options::default())?);
    Ok(Solver::new(vec![build(code, kernel)?], prove, |distance| vec![distance as u64]))
}

pub(super) fn matrix_solver(code: &str, instance: &Instance, kernel: Kernel) -> Result<Solver> {
    let code = build(code, kernel)?;
    let entries = instance.inputs()[0].to_vec();
    let rows = entries.chunks(code.length()).map(|row| row.to_vec().into()).collect();
    let prove = move |rows: &Vec<Symbols>| {
        proved(&of_matrix(code.field(), &mut rows.iter().cloned().map(Ok), &Options::default())?)
    };
    Ok(Solver::new(vec![rows], prove, |distance| vec![distance as u64]))
}

/// The weights of a divisor-closed code rise strictly, from the designed distance to the length.
pub(super) fn hierarchy_instance(code: &str) -> Result<Instance> {
    let code = build(code, Kernel::PLAIN)?;
    let order = code.field().order();
    let test = move |_, weights: &[u64]| {
        weights.len() == code.dimension()
            && weights.is_sorted_by(|a, b| a < b)
            && weights.first() == Some(&(code.designed_distance() as u64))
            && weights.last() == Some(&(code.length() as u64))
    };
    Ok(Instance::new(order, vec![Symbols::from(Vec::<u8>::new())], test))
}

pub(super) fn hierarchy_solver(code: &str, kernel: Kernel) -> Result<Solver> {
    let compute = |code: &Code| Ok(code.hierarchy(&Options::default())?);
    let weights = |hierarchy: Hierarchy| {
        hierarchy.weights().unwrap_or_default().iter().map(|&weight| weight as u64).collect()
    };
    Ok(Solver::new(vec![build(code, kernel)?], compute, weights))
}
