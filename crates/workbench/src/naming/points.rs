//! The keys that give the points of a code.

use avcodes::{AxisKind, CyclicReedSolomon, Gf, Grid};
use itertools::Itertools;

use super::cyclic;
use super::keys::Keys;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::notation::{self, MOST_AXES, list, small};
use crate::width::{Label, dispatch};

/// As many labels as the largest code file can list.
pub(super) const MOST_LABELS: usize = 1 << 25;
/// Ranges with more labels than this stay ranges in a code file.
const MOST_WRITTEN_OUT: usize = 1 << 20;

/// The keys that give the points.
const WAYS: &[&str] = &["sizes", "sets", "torus", "subgroup", "reed-muller", "reed-solomon"];

/// A grid that may be far too large to build.
#[derive(Clone, Debug)]
pub(super) struct Points {
    kind: Kind,
    sizes: Vec<usize>,
}

#[derive(Clone, Debug)]
enum Kind {
    /// The labels from 0 up.
    First,
    Sets(Vec<Vec<u64>>),
    Torus,
    /// On each axis, the subgroup of its size times its shift.
    Cosets {
        shifts: Vec<u64>,
        alpha: u64,
    },
    /// The points of a cyclic code, which builds its own grid.
    Cyclic(CyclicReedSolomon),
}

impl Points {
    /// Reads the points, and leaves their key in the form that a code file has.
    pub(super) fn read(keys: &mut Keys, field: &Field) -> Result<Self> {
        if keys.has("polygon") && !WAYS.iter().any(|way| keys.has(way)) {
            keys.put("torus", 2);
        }
        let (key, text) = keys.one_of("the points", WAYS)?;
        cyclic::check_refinements(keys)?;
        let points = match key {
            // These read several keys, and name the one at fault themselves.
            "subgroup" => return Self::cosets(keys, field),
            "reed-solomon" => {
                let shape = cyclic::reed_solomon(keys, field)?;
                return Ok(Self { kind: Kind::Cyclic(shape), sizes: vec![shape.length()] });
            }
            "sizes" => Self::first(text, field),
            "sets" => Self::sets(text, field),
            "torus" => {
                small(text).and_then(|axes| Self::cube(Kind::Torus, field.order() - 1, axes))
            }
            _ => {
                reed_muller(text).and_then(|(_, axes)| Self::cube(Kind::First, field.order(), axes))
            }
        };
        let points = points.map_err(|error| error.in_key(key))?;
        if let Kind::Sets(sets) = &points.kind {
            keys.put("sets", written_sets(text, sets)?);
        }
        Ok(points)
    }

    fn first(text: &str, field: &Field) -> Result<Self> {
        let sizes: Vec<usize> = list(text, MOST_AXES, small)?;
        if let Some(size) = sizes.iter().find(|&&size| size as u64 > field.order()) {
            return Err(Error::request(format!("an axis of {size} points does not fit {field}")));
        }
        Ok(Self { kind: Kind::First, sizes })
    }

    fn sets(text: &str, field: &Field) -> Result<Self> {
        let rows = notation::rows(text)?;
        check_axes(rows.split_terminator(';').count())?;
        let mut sets = Vec::new();
        let mut room = MOST_LABELS;
        for row in rows.split_terminator(';') {
            let set = notation::labels(row, room)?;
            check_set(&set, field)?;
            room -= set.len();
            sets.push(set);
        }
        let sizes = sets.iter().map(Vec::len).collect();
        Ok(Self { kind: Kind::Sets(sets), sizes })
    }

    fn cosets(keys: &Keys, field: &Field) -> Result<Self> {
        let (sizes, shifts) = cyclic::cosets(keys, field, MOST_AXES)?;
        Ok(Self { kind: Kind::Cosets { shifts, alpha: cyclic::alpha(keys, field)? }, sizes })
    }

    fn cube(kind: Kind, size: u64, axes: usize) -> Result<Self> {
        check_axes(axes)?;
        let Ok(size) = u32::try_from(size) else {
            return Err(Error::request(format!(
                "an axis of {size} points is past the limit of 2^32 − 1"
            )));
        };
        Ok(Self { kind, sizes: vec![size as usize; axes] })
    }

    pub(super) fn sizes(&self) -> &[usize] {
        &self.sizes
    }

    /// Whether X^s = 1 on each axis of s points, so that exponents count modulo s.
    pub(super) fn is_periodic(&self) -> bool {
        match &self.kind {
            Kind::Torus => true,
            Kind::Cosets { shifts, .. } => shifts.iter().all(|&shift| shift == 1),
            Kind::First | Kind::Sets(_) | Kind::Cyclic(_) => false,
        }
    }

    /// The cyclic code that these are the points of.
    pub(super) fn cyclic(&self) -> Option<&CyclicReedSolomon> {
        match &self.kind {
            Kind::Cyclic(shape) => Some(shape),
            _ => None,
        }
    }

    pub(super) fn axis_kinds(&self, field: &Field) -> Vec<AxisKind> {
        let kind = match &self.kind {
            Kind::First => AxisKind::WithZero,
            Kind::Torus | Kind::Cosets { .. } => AxisKind::Coset,
            Kind::Cyclic(_) => AxisKind::WithoutZero,
            Kind::Sets(sets) => {
                return dispatch!(field.typed(), |field| {
                    sets.iter().map(|set| AxisKind::of(field, &elements(set))).collect()
                });
            }
        };
        vec![kind; self.sizes.len()]
    }

    pub(super) fn grid<W: Label>(&self, field: &Gf<W>) -> Result<Grid<Gf<W>>> {
        let field = field.clone();
        Ok(match &self.kind {
            Kind::First => Grid::first(field, &self.sizes)?,
            Kind::Torus => Grid::torus(field, self.sizes.len())?,
            Kind::Sets(sets) => Grid::new(field, sets.iter().map(|set| elements(set)).collect())?,
            Kind::Cosets { shifts, alpha } => {
                Grid::cosets(field, &self.sizes, &elements(shifts), Some(W::narrow(*alpha)))?
            }
            Kind::Cyclic(_) => unreachable!("a cyclic code builds its own grid"),
        })
    }
}

/// The elements with these labels, which are checked.
pub(super) fn elements<W: Label>(labels: &[u64]) -> Vec<W> {
    labels.iter().map(|&label| W::narrow(label)).collect()
}

/// The degree and the number of variables in `R,M`.
pub(super) fn reed_muller(text: &str) -> Result<(u64, usize)> {
    match list(text, MOST_AXES, small::<u32>)?[..] {
        [degree, variables] => Ok((degree.into(), variables as usize)),
        _ => Err(Error::notation(text, "is not a degree and a number of variables, like 2,8")),
    }
}

fn check_axes(axes: usize) -> Result<()> {
    if !(1..=MOST_AXES).contains(&axes) {
        return Err(Error::request(format!("a grid has 1 to {MOST_AXES} axes, not {axes}")));
    }
    Ok(())
}

/// Refuses a label outside the field, or one that is there twice.
fn check_set(set: &[u64], field: &Field) -> Result<()> {
    let mut sorted = set.to_vec();
    sorted.sort_unstable();
    if let Some(&largest) = sorted.last() {
        field.check(largest)?;
    }
    match sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(avcodes::poly::Error::RepeatedPoint { label: pair[0].into() }.into()),
        None => Ok(()),
    }
}

/// The sets as they were typed, with ranges of a moderate size written out.
pub(super) fn written_sets(text: &str, sets: &[Vec<u64>]) -> Result<String> {
    let rows = notation::rows(text)?;
    let labels: usize = sets.iter().map(Vec::len).sum();
    let is_range =
        |item: &str| item.contains("..") || (item.contains('-') && !item.contains(['^', '*']));
    if !rows.split([',', ';']).any(is_range) {
        return Ok(rows.into_owned());
    }
    if labels <= MOST_WRITTEN_OUT {
        return Ok(sets.iter().map(|set| set.iter().format(",")).join(";"));
    }
    let dotted = |item: &str| match item.contains("..") || !is_range(item) {
        true => item.to_owned(),
        false => item.replace('-', ".."),
    };
    Ok(rows.split_terminator(';').map(|row| row.split(',').map(dotted).join(",")).join(";"))
}
