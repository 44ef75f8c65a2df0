//! Re-encoding, after Kötter and Vardy: the heaviest points are met without any work.
//!
//! Subtract from all values the polynomial φ of degree at most k through the k + 1 heaviest entries at
//! distinct places. Those become points (x, 0). Q = Σ Q_j·Z^j has the multiplicity μ there just if
//! (X − x)^(μ − j) divides Q_j for each j < μ. So each row gets a fixed factor V_j, and loses no more
//! unknowns than there are constraints that go away.

use gf::Field;
use itertools::Itertools;
use poly::{Axis, ProductTree, Transform};

use super::entry::Entry;
use crate::shared::interpolation::Row;

pub(super) struct Reencoding<F: Field> {
    /// The values of φ on the axis.
    pub(super) offset: Vec<F::Elem>,
    /// The other entries, less φ.
    pub(super) entries: Vec<Entry<F::Elem>>,
    /// The rows that still have unknowns, and the V_j of each.
    pub(super) rows: Vec<Row>,
    pub(super) factors: Vec<Vec<F::Elem>>,
}

impl<F: Field> Reencoding<F> {
    /// The `entries` descend by weight, and row j belongs to Z^j.
    pub(super) fn new(
        axis: &Axis<F>,
        entries: Vec<Entry<F::Elem>>,
        rows: &[Row],
        degree: usize,
    ) -> Self {
        let f = axis.field();
        let xs = axis.points();
        let mut is_taken = vec![false; xs.len()];
        let mut chosen = Vec::new();
        let mut others = Vec::new();
        for entry in entries {
            if chosen.len() <= degree && !is_taken[entry.place as usize] {
                is_taken[entry.place as usize] = true;
                chosen.push(entry);
            } else {
                others.push(entry);
            }
        }

        let points = chosen.iter().map(|entry| xs[entry.place as usize]).collect_vec();
        let values = chosen.iter().map(|entry| entry.value).collect_vec();
        let tree = ProductTree::new(axis.ring(), &points);
        let phi = tree.interpolate(&values).expect("distinct places");
        let offset = axis.transform(Transform::Evaluate, &phi, xs.len());
        for entry in &mut others {
            entry.value = f.sub(entry.value, offset[entry.place as usize]);
        }

        // V_j is V_(j+1) times X − x for each chosen entry whose weight passes j. A weight past the
        // rows counts in full, which takes the steps above the last row.
        let heaviest = chosen.first().map_or(0, |entry| entry.weight as usize);
        let mut reencoding =
            Self { offset, entries: others, rows: Vec::new(), factors: Vec::new() };
        let mut factor = vec![f.one()];
        let mut heavier = vec![f.one()];
        for j in (0..heaviest.max(rows.len())).rev() {
            let count = chosen.partition_point(|entry| entry.weight as usize > j);
            let added = &points[heavier.len() - 1..count];
            heavier = if count == points.len() {
                tree.vanishing().to_vec()
            } else {
                axis.ring().product(&heavier, &axis.ring().with_roots(added))
            };
            factor = axis.ring().product(&factor, &heavier);
            let factor_degree = factor.len() - 1;
            if let Some(row) = rows.get(j).filter(|row| row.length > factor_degree) {
                reencoding.rows.push(Row { length: row.length - factor_degree, ..row.clone() });
                reencoding.factors.push(factor.clone());
            }
        }
        reencoding.rows.reverse();
        reencoding.factors.reverse();
        reencoding
    }
}
