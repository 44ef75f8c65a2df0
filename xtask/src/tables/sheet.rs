//! A table of computed values, some of which have a printed figure beside them.

use itertools::Itertools;

use super::cell::{Cell, Verdict};

#[derive(Debug)]
pub(super) struct Sheet {
    /// The stem of its files.
    pub(super) name: String,
    pub(super) title: String,
    /// The first column holds the labels of the rows.
    pub(super) header: Vec<String>,
    pub(super) rows: Vec<Vec<Cell>>,
    pub(super) notes: Vec<String>,
    /// The claims that were checked and do not hold.
    broken: Vec<String>,
}

impl Sheet {
    pub(super) fn new<T: ToString>(
        name: impl ToString,
        title: impl ToString,
        corner: &str,
        columns: impl IntoIterator<Item = T>,
    ) -> Self {
        let columns = columns.into_iter().map(|column| column.to_string());
        Self {
            name: name.to_string(),
            title: title.to_string(),
            header: [corner.to_owned()].into_iter().chain(columns).collect(),
            rows: Vec::new(),
            notes: Vec::new(),
            broken: Vec::new(),
        }
    }

    pub(super) fn row(&mut self, label: impl ToString, cells: impl IntoIterator<Item = Cell>) {
        let row = [Cell::new(label)].into_iter().chain(cells).collect_vec();
        assert_eq!(row.len(), self.header.len(), "a row of {} fits its header", self.name);
        self.rows.push(row);
    }

    pub(super) fn note(&mut self, note: impl ToString) {
        self.notes.push(note.to_string());
    }

    /// A note that states something checked. If it does not hold, it is a failure instead.
    pub(super) fn claim(&mut self, holds: bool, claim: impl ToString) {
        if holds { &mut self.notes } else { &mut self.broken }.push(claim.to_string());
    }

    pub(super) fn count(&self, verdict: Verdict) -> usize {
        self.rows.iter().flatten().filter(|cell| cell.verdict() == Some(verdict)).count()
    }

    /// A line for each difference that is no known erratum, and for each broken claim.
    pub(super) fn failures(&self) -> Vec<String> {
        let mut failures = Vec::new();
        for row in &self.rows {
            for (cell, column) in row.iter().zip(&self.header) {
                if let (Some(printed), Some(Verdict::Unexpected)) = (cell.printed, cell.verdict()) {
                    let (label, printed, computed) =
                        (&row[0].computed, printed.text(), &cell.computed);
                    failures.push(format!(
                        "{}, row {label}, column {column}: printed {printed}, computed {computed}",
                        self.name
                    ));
                }
            }
        }
        failures.extend(self.broken.iter().map(|claim| format!("{}: untrue: {claim}", self.name)));
        failures
    }
}
