//! Algorithm 1 prepared for one multiplicity: the bound on zeros in the best order of the variables.

use avcodes::Code;
use gf::{Field, Prices};
use itertools::Itertools;
use poly::Monomial;
use zeros::{Bound, Table, Zeros};

use super::ansatz::Ansatz;
use super::cost::{self, Setting};
use super::supports::Supports;
use crate::error::Error;
use crate::options::{Options, Products};
use crate::shared::guarantee::Guarantee;

pub(super) struct Stage {
    /// The variables from largest to smallest. The table and the border have them in this order.
    order: Vec<usize>,
    table: Table,
    border: Vec<Monomial>,
    setting: Setting,
    guarantee: Guarantee,
}

impl Stage {
    /// The stage in the order that the options give, or in the better of the natural one and its reverse.
    pub(super) fn new<F: Field>(
        code: &Code<F>,
        options: &Options,
        multiplicity: u32,
    ) -> Result<Self, Error> {
        let variables = code.grid().variables();
        let in_order = |order| Self::in_order(code, options, multiplicity, order);
        if let Some(order) = &options.order {
            if !order.iter().copied().sorted().eq(0..variables) {
                return Err(Error::Order { order: order.clone(), variables });
            }
            return in_order(order.clone());
        }
        let reverse = in_order((0..variables).rev().collect())?;
        if variables == 1 {
            return Ok(reverse);
        }
        let natural = in_order((0..variables).collect())?;
        Ok(if reverse.guarantee.radius > natural.guarantee.radius { reverse } else { natural })
    }

    fn in_order<F: Field>(
        code: &Code<F>,
        options: &Options,
        multiplicity: u32,
        order: Vec<usize>,
    ) -> Result<Self, Error> {
        let sizes = order.iter().map(|&v| code.grid().sizes()[v]).collect_vec();
        let zeros = Zeros::new(&sizes, multiplicity)?.with_limits(options.limits);
        let permute =
            |monomial: &Monomial| order.iter().map(|&v| monomial.exponents()[v]).collect();
        let border = code.monomials().border().iter().map(permute).collect_vec();
        let task = format_args!("preparing the multiplicity {multiplicity}");
        options.limits.check(task, cost::preparation(&sizes, multiplicity, &border))?;

        let table = zeros.table(options.bound.unwrap_or(Bound::Recursive))?;
        let prices = Prices::of(code.field());
        let setting = Setting { prices, dimension: code.dimension(), is_dense: options.dense };
        let guarantee = Guarantee { multiplicity: Some(multiplicity), ..Guarantee::default() };
        let mut stage = Self { order, table, border, setting, guarantee };
        if let Some(supports) = Supports::largest(&stage.table, &stage.border, options.products) {
            stage.guarantee.cost = stage.unknowns(&supports, code.length()).cost();
            stage.guarantee.radius = Some(supports.radius());
        }
        Ok(stage)
    }

    pub(super) fn guarantee(&self) -> Guarantee {
        self.guarantee
    }

    /// The unknowns for `radius` errors among `points` that are not erased, if there are enough.
    pub(super) fn ansatz(&self, points: usize, radius: usize) -> Option<Ansatz> {
        let supports = Supports::new(&self.table, &self.border, Products::All, points, radius)?;
        Some(self.unknowns(&supports, points))
    }

    fn unknowns(&self, supports: &Supports, points: usize) -> Ansatz {
        // The variable along the rows moves to the front.
        let mut variables = self.order.clone();
        variables[..=supports.axis()].rotate_right(1);
        let rows = supports.rows();
        let (solver, cost) = self.setting.decoding(&self.table, supports, &rows);
        let multiplicity = self.table.zeros().multiplicity();
        Ansatz { points, radius: supports.radius(), multiplicity, variables, rows, solver, cost }
    }
}
