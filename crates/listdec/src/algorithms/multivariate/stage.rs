//! Algorithm 1 prepared for one multiplicity: the bound on zeros in the best order of the variables.

use avcodes::Code;
use gf::{Cost, Field, Prices};
use itertools::Itertools;
use poly::Monomial;
use zeros::{Bound, Table, Zeros};

use super::supports::{Supports, search_cost};
use crate::error::Error;
use crate::options::{Options, Products};
use crate::shared::guarantee::Guarantee;
use crate::shared::interpolation::{Row, Solver};

pub(super) struct Stage {
    /// The variables from largest to smallest. The table and the border have them in this order.
    order: Vec<usize>,
    table: Table,
    border: Vec<Monomial>,
    solver: Solver,
    prices: Prices,
    dimension: usize,
    guarantee: Guarantee,
}

/// The unknowns of Q for a radius, on a number of points that are not erased.
pub(super) struct Ansatz {
    pub(super) points: usize,
    pub(super) radius: usize,
    pub(super) multiplicity: u32,
    /// The variable along the rows, and then those of their monomials before Z.
    pub(super) variables: Vec<usize>,
    pub(super) rows: Vec<Row>,
    pub(super) solver: Solver,
    pub(super) cost: Cost,
}

impl Stage {
    pub(super) fn new<F: Field>(
        code: &Code<F>,
        options: &Options,
        multiplicity: u32,
    ) -> Result<Self, Error> {
        let variables = code.grid().variables();
        let natural = (0..variables).collect_vec();
        let orders = match &options.order {
            Some(order) if order.iter().sorted().eq(&natural) => vec![order.clone()],
            Some(order) => return Err(Error::Order { order: order.clone(), variables }),
            None => vec![natural.iter().rev().copied().collect(), natural],
        };
        let prepare = |order| Self::in_order(code, options, multiplicity, order);
        let stages: Vec<_> = orders.into_iter().dedup().map(prepare).try_collect()?;
        Ok(stages.into_iter().max_by_key(|stage| stage.guarantee.radius).expect("an order"))
    }

    fn in_order<F: Field>(
        code: &Code<F>,
        options: &Options,
        multiplicity: u32,
        order: Vec<usize>,
    ) -> Result<Self, Error> {
        let sizes = order.iter().map(|&v| code.grid().sizes()[v]).collect_vec();
        let zeros = Zeros::new(&sizes, multiplicity)?.with_limits(options.limits);
        let permute = |i: &Monomial| order.iter().map(|&v| i.exponents()[v]).collect();
        let border = code.monomials().border().iter().map(permute).collect_vec();
        let task = format_args!("preparing the multiplicity {multiplicity}");
        options.limits.check(task, search_cost(&sizes, multiplicity, &border))?;
        let mut stage = Self {
            table: zeros.table(options.bound.unwrap_or(Bound::Recursive))?,
            border,
            order,
            solver: if options.dense { Solver::Dense } else { Solver::Koetter },
            prices: Prices::of(code.field()),
            dimension: code.dimension(),
            guarantee: Guarantee { multiplicity: Some(multiplicity), ..Guarantee::default() },
        };
        if let Some(supports) = Supports::largest(&stage.table, &stage.border, options.products) {
            stage.guarantee.cost = stage.unknowns(&supports, code.length()).cost;
            stage.guarantee.radius = Some(supports.radius());
        }
        Ok(stage)
    }

    pub(super) fn guarantee(&self) -> Guarantee {
        self.guarantee
    }

    pub(super) fn ansatz(&self, points: usize, radius: usize) -> Option<Ansatz> {
        let supports = Supports::new(&self.table, &self.border, Products::All, points, radius)?;
        Some(self.unknowns(&supports, points))
    }

    fn unknowns(&self, supports: &Supports, points: usize) -> Ansatz {
        let mut variables = self.order.clone();
        variables[..=supports.axis()].rotate_right(1);
        let (rows, solver, count) = (supports.rows(), self.solver, supports.constraints() as f64);
        let longest = rows.iter().map(|row| row.length).max().unwrap_or(0) as f64;
        let interpolation = solver.cost(self.prices, count, rows.len() as f64, longest);
        let powers = supports.list_size() as f64 + 1.0;
        let entries = self.table.values().len() as f64 * powers;
        let shifts = entries * powers * self.dimension as f64 / 2.0;
        let cost = interpolation + self.prices.cost(shifts, 200.0 * count, entries);
        let (radius, multiplicity) = (supports.radius(), self.table.zeros().multiplicity());
        Ansatz { points, radius, multiplicity, variables, rows, solver, cost }
    }
}
