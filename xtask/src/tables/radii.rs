//! Tables 3 and 4: the radius of Algorithm 1 on 18 codes, for each multiplicity and bound.
//!
//! The bounds take X2 as the largest variable, so sizes and exponents are reversed here.

use anyhow::{Context, Result};
use avcodes::formulas::Optimal;
use avcodes::{Field, Monomial};
use itertools::{Itertools, iproduct};
use listdec::{Products, RadiusCalculator, Supports};
use rayon::prelude::*;
use zeros::{Bound, Table, Zeros};

use super::cell::Cell;
use super::cell::Printed;
use super::codes::{Entry, Group};
use super::mistakes;
use super::printed;
use super::sheet::Sheet;

const MULTIPLICITIES: [u32; 5] = [2, 3, 4, 9, 20];
const BOUNDS: [(Bound, char); 3] =
    [(Bound::SchwartzZippel, 'S'), (Bound::Closed, 'C'), (Bound::Recursive, 'D')];

/// The radii of a group's codes at one multiplicity and bound.
struct Row {
    multiplicity: u32,
    bound: Bound,
    label: String,
    printed: Vec<Option<Printed>>,
    /// By the paper's definition of the sets B.
    pure_powers: Vec<usize>,
    guaranteed: Vec<usize>,
}

/// All the rows of one table.
pub(super) struct Radii<'a> {
    group: &'a Group,
    rows: Vec<Row>,
}

impl<'a> Radii<'a> {
    pub(super) fn new(group: &'a Group) -> Result<Self> {
        let row = |(multiplicity, (bound, letter))| {
            let table = reversed(group, multiplicity)?.table(bound)?;
            let label = format!("r={multiplicity} {letter}");
            Ok(Row {
                printed: printed::row(&format!("{} {label}", group.table))?,
                pure_powers: radii(group, &table, Products::PurePowers)?,
                guaranteed: radii(group, &table, Products::All)?,
                multiplicity,
                bound,
                label,
            })
        };
        let rows = iproduct!(MULTIPLICITIES, BOUNDS).collect_vec().into_par_iter().map(row);
        Ok(Self { group, rows: rows.collect::<Result<_>>()? })
    }

    /// The largest figure that the paper prints for each code, errata included.
    pub(super) fn best_printed(&self) -> Vec<Option<usize>> {
        let figure = |row: &Row, code: usize| row.printed[code]?.text().parse().ok();
        let best = |code| self.rows.iter().filter_map(|row| figure(row, code)).max();
        (0..self.group.codes.len()).map(best).collect()
    }

    pub(super) fn sheets(&self) -> Result<[Sheet; 4]> {
        Ok([self.as_printed()?, self.repeated_mistake()?, self.guaranteed(), self.estimates()?])
    }

    fn sheet(&self, suffix: &str, subject: &str) -> Sheet {
        let (table, grid) = (self.group.table, self.group.grid());
        let title = format!("Table {table}, on {grid}: {subject}");
        Sheet::new(format!("table{table}{suffix}"), title, "", self.group.names())
    }

    fn key(&self, label: &str) -> String {
        format!("{} {label}", self.group.table)
    }

    fn as_printed(&self) -> Result<Sheet> {
        let mut sheet = self.sheet("", "the radius of Algorithm 1 as the paper defines it");
        for Row { label, pure_powers, .. } in &self.rows {
            sheet.row(label, printed::beside(&self.key(label), pure_powers)?);
        }
        let summaries: Vec<_> = self.group.codes.iter().map(summary).try_collect()?;
        for (index, label) in SUMMARY.into_iter().enumerate() {
            let values = summaries.iter().map(|summary| summary[index]);
            sheet.row(label, printed::beside(&self.key(label), values)?);
        }
        let first = &self.group.codes[0];
        if let Some(supercode) = supercode(first)? {
            let needed = supercode
                .multiplicity_for(supercode.limiting_radius())
                .context("no multiplicity")?;
            sheet.note(format!(
                "Sub is a limit: for u = {} it takes multiplicity {needed}, while 3 gives {} and 8 \
                 gives {}.",
                first.degree,
                supercode.radius(3),
                supercode.radius(8)
            ));
        }
        Ok(sheet)
    }

    fn repeated_mistake(&self) -> Result<Sheet> {
        let mut sheet = self.sheet("-mistake", "D without its middle terms gives the printed rows");
        let rows = self.rows.iter().filter(|row| row.bound == Bound::Recursive);
        for row in rows.filter(|row| row.multiplicity > 2 && row.printed[0].is_some()) {
            let table = mistakes::without_middle_terms(&reversed(self.group, row.multiplicity)?)?;
            let radii = radii(self.group, &table, Products::PurePowers)?;
            sheet.row(&row.label, printed::repeated(&self.key(&row.label), radii)?);
        }
        Ok(sheet)
    }

    fn guaranteed(&self) -> Sheet {
        let mut sheet = self.sheet("-guaranteed", "the radius with the gap in Theorem 45 closed");
        for row in &self.rows {
            sheet.row(&row.label, row.guaranteed.iter().map(Cell::new));
        }
        let unchanged = self.weakest().all(|row| row.guaranteed == row.pure_powers);
        sheet.claim(unchanged, "The gap does not affect the rows S.");
        sheet
    }

    fn weakest(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| row.bound == Bound::SchwartzZippel)
    }

    /// Proposition 46 is about the codes W alone.
    fn estimates(&self) -> Result<Sheet> {
        let Group { table, sizes, codes } = self.group;
        let weighted = codes.iter().enumerate().filter(|(_, entry)| entry.family == 'W');
        let title = format!("Proposition 46 beside the rows S of Table {table}");
        let names = weighted.clone().map(|(_, entry)| entry.name());
        let mut sheet = Sheet::new(format!("table{table}-estimate"), title, "", names);
        let optimal = weighted.clone().map(|(_, entry)| Optimal::new(*sizes, entry.degree));
        let optimal: Vec<_> = optimal.try_collect()?;
        let mut reached = true;
        for row in self.weakest() {
            let estimates = optimal.iter().map(|code| code.radius_estimate(row.multiplicity));
            let estimates: Vec<_> = estimates.try_collect()?;
            let radii = weighted.clone().map(|(index, _)| row.guaranteed[index] as u64);
            reached &= radii.clone().zip(&estimates).all(|(radius, &least)| Some(radius) >= least);
            sheet.row(&row.label, radii.map(Cell::new));
            sheet.row("  its estimate", estimates.into_iter().map(Cell::maybe));
        }
        let limits: Vec<_> = optimal.iter().map(Optimal::radius_limit).try_collect()?;
        sheet.row("the estimate's limit", limits.into_iter().map(Cell::maybe));
        sheet.claim(reached, "Every radius reaches the estimate that the proof gives at its r.");
        Ok(sheet)
    }
}

/// Every cell of both tables, one a line.
pub(super) fn csv(tables: &[Radii]) -> String {
    let mut text = "table,s1,s2,u,family,r,bound,printed,pure_powers,guaranteed\n".to_owned();
    for Radii { group: Group { table, sizes: [s1, s2], codes }, rows } in tables {
        for (row, (index, Entry { degree, family, .. })) in
            iproduct!(rows, codes.iter().enumerate())
        {
            let Row { multiplicity, bound, .. } = row;
            let printed = row.printed[index].map_or("", Printed::text);
            let (pure, all) = (row.pure_powers[index], row.guaranteed[index]);
            text += &format!(
                "{table},{s1},{s2},{degree},{family},{multiplicity},{bound},{printed},{pure},{all}\n"
            );
        }
    }
    text
}

fn reversed(group: &Group, multiplicity: u32) -> Result<Zeros> {
    Ok(Zeros::new(&[group.sizes[1], group.sizes[0]], multiplicity)?)
}

fn radii(group: &Group, table: &Table, products: Products) -> Result<Vec<usize>> {
    let radius = |entry: &Entry| {
        let reverse = |monomial: &Monomial| monomial.exponents().iter().rev().copied().collect();
        let border = entry.code.monomials().border().iter().map(reverse).collect_vec();
        let supports = Supports::largest(table, &border, products);
        Ok(supports.with_context(|| format!("{} has no radius", entry.name()))?.radius())
    };
    group.codes.par_iter().map(radius).collect()
}

/// The labels of the values of [`summary`].
const SUMMARY: [&str; 5] = ["Sub", "Sub formula", "d", "half of d", "Dim"];

fn summary(entry: &Entry) -> Result<[usize; 5]> {
    let (n, d) = (entry.code.length(), entry.code.designed_distance());
    let limit = supercode(entry)?.map_or(0, |supercode| supercode.limiting_radius());
    // The displayed formula, ⌈n − √(n·k)⌉, for the supercode's dimension k.
    let formula = n.saturating_sub((n * supercode_dimension(entry)?).isqrt());
    Ok([limit, formula, d, (d - 1) / 2, entry.code.dimension()])
}

/// t·q + 1, for the largest total degree t.
fn supercode_dimension(Entry { code, .. }: &Entry) -> Result<usize> {
    let degree = code.monomials().iter().map(|monomial| monomial.degree()).max().unwrap_or(0);
    Ok(usize::try_from(code.field().order() * degree + 1u8)?)
}

/// The Reed-Solomon code of Theorem 25, unless its degree passes the length.
fn supercode(entry: &Entry) -> Result<Option<RadiusCalculator>> {
    Ok(RadiusCalculator::new(entry.code.length(), supercode_dimension(entry)?).ok())
}
