//! Algorithm 1 of Geil and Thomsen.
//!
//! It finds a Q(X1, …, Xm, Z) with a zero of multiplicity r at each pair of a point and its received
//! symbol. For a polynomial F that agrees with the word in n − E places, Q(X, F(X)) has that many
//! zeros of multiplicity r. The [`Supports`] keep its leading monomial too small for that, so it is
//! zero, and F is a root of Q.

mod supports;

use avcodes::{Code, Word};
use gf::{Cost, Field, Limits};
use itertools::Itertools;
use num_traits::ToPrimitive;
use poly::{Monomial, Polynomial};
use zeros::{Bound, Table, Zeros};

use crate::decoder::{Purpose, known};
use crate::engine::{Engine, Guarantee, Listing, Meter, Prices, Stop};
use crate::interpolation::{Points, Row, Solver};
use crate::options::DEFAULT_MULTIPLICITY;
use crate::{Error, Options};
pub use supports::{Products, Supports};

/// The search for a multiplicity that reaches a radius ends here, where the radius has levelled off.
const MOST_MULTIPLICITY: u32 = 24;

pub(crate) struct Multivariate<F: Field> {
    code: Code<F>,
    limits: Limits,
    solver: Solver,
    /// The variables from largest to smallest. The table and the border have them in this order.
    order: Vec<usize>,
    table: Table,
    border: Vec<Monomial>,
    prepared: Option<Ansatz>,
}

/// The unknowns of Q for one radius.
struct Ansatz {
    radius: usize,
    /// The variable along the rows, and then those of their monomials before Z.
    variables: Vec<usize>,
    rows: Vec<Row>,
    cost: Cost,
}

impl<F: Field> Multivariate<F> {
    pub(crate) fn new(code: &Code<F>, options: &Options, purpose: Purpose) -> Result<Self, Error> {
        if let Some(r) = options.multiplicity {
            if purpose == Purpose::Decoding {
                let task = format_args!("decoding a word with multiplicity {r}");
                options.limits.check(task, least_cost(code, r))?;
            }
            return Self::best_order(code, options, r);
        }
        let (most, limits) = match options.radius {
            Some(_) => (MOST_MULTIPLICITY, options.limits),
            None => (DEFAULT_MULTIPLICITY, options.moderate()),
        };
        let mut best = Self::best_order(code, options, 1)?;
        for r in (2..=most).take_while(|&r| limits.allows(least_cost(code, r))) {
            if options.radius.is_some() && best.guarantee().radius >= options.radius {
                break;
            }
            let next = match Self::best_order(code, options, r) {
                Ok(next) if next.check(limits).is_ok() => next,
                _ => break,
            };
            if next.guarantee().radius > best.guarantee().radius {
                best = next;
            }
        }
        Ok(best)
    }

    fn best_order(code: &Code<F>, options: &Options, multiplicity: u32) -> Result<Self, Error> {
        let variables = code.grid().variables();
        let natural = (0..variables).collect_vec();
        let orders = match &options.order {
            Some(order) if order.iter().sorted().eq(&natural) => vec![order.clone()],
            Some(order) => return Err(Error::Order { order: order.clone(), variables }),
            None => vec![natural.iter().rev().copied().collect(), natural],
        };
        let prepare = |order| Self::prepare(code, options, multiplicity, order);
        let prepared: Vec<_> = orders.into_iter().dedup().map(prepare).try_collect()?;
        Ok(prepared.into_iter().max_by_key(|engine| engine.guarantee().radius).expect("an order"))
    }

    fn prepare(
        code: &Code<F>,
        options: &Options,
        r: u32,
        order: Vec<usize>,
    ) -> Result<Self, Error> {
        let sizes = order.iter().map(|&v| code.grid().sizes()[v]).collect_vec();
        let zeros = Zeros::new(&sizes, r)?.with_limits(options.limits);
        let table = zeros.table(options.bound.unwrap_or(Bound::Recursive))?;
        let permute = |i: &Monomial| order.iter().map(|&v| i.exponents()[v]).collect();
        let border = code.monomials().border().iter().map(permute).collect_vec();

        let (n, products) = (code.length(), options.products);
        let asked = options.radius.filter(|&radius| radius < n);
        let supports = asked.and_then(|radius| Supports::new(&table, &border, products, n, radius));
        let supports = supports.or_else(|| Supports::largest(&table, &border, products));
        let solver = if options.dense { Solver::Dense } else { Solver::Koetter };
        let (code, limits) = (code.clone(), options.limits);
        let mut engine = Self { code, limits, solver, order, table, border, prepared: None };
        engine.prepared = supports.map(|supports| engine.ansatz(&supports));
        Ok(engine)
    }

    fn ansatz(&self, supports: &Supports) -> Ansatz {
        let mut variables = self.order.clone();
        variables[..=supports.axis()].rotate_right(1);
        let (rows, prices) = (supports.rows(), Prices::of(self.code.field()));
        let longest = rows.iter().map(|row| row.length).max().unwrap_or(0) as f64;
        let count = supports.constraints() as f64;
        let interpolation = self.solver.cost(prices, count, rows.len() as f64, longest);
        let powers = supports.list_size() as f64 + 1.0;
        let entries = self.table.values().len() as f64 * powers;
        let shifts = entries * powers * self.code.dimension() as f64 / 2.0;
        let cost = interpolation + prices.cost(shifts, 200.0 * count, entries);
        Ansatz { radius: supports.radius(), variables, rows, cost }
    }

    /// The coefficients of Q in Z.
    fn interpolate(&self, ansatz: &Ansatz, word: &Word<F::Elem>) -> Vec<Polynomial<F>> {
        let (f, m) = (self.code.field(), ansatz.variables.len());
        let mut coordinates = vec![Vec::new(); m + 1];
        for (point, symbol) in self.code.grid().points().zip(word.iter()) {
            let values = ansatz.variables.iter().map(|&v| point[v]).chain(symbol);
            if symbol.is_some() {
                coordinates.iter_mut().zip(values).for_each(|(list, value)| list.push(value));
            }
        }
        let multiplicities = vec![self.table.zeros().multiplicity(); known(word)];
        let parts = self.solver.solve(f, &Points { coordinates, multiplicities }, &ansatz.rows);

        let mut terms = Vec::new();
        for (row, part) in ansatz.rows.iter().zip(parts) {
            let (&power, others) = row.monomial.exponents().split_last().expect("a power of Z");
            let mut exponents = vec![0; m];
            ansatz.variables[1..].iter().zip(others).for_each(|(&v, &i)| exponents[v] = i);
            terms.resize(terms.len().max(power as usize + 1), Vec::new());
            for (i, value) in (0..).zip(part) {
                exponents[ansatz.variables[0]] = i;
                terms[power as usize].push((Monomial::new(&exponents), value));
            }
        }
        terms.into_iter().map(|terms| Polynomial::new(f, m, terms).expect("valid terms")).collect()
    }
}

/// A cost that no preparation can undercut: a row has at most r·s coefficients.
fn least_cost<F: Field>(code: &Code<F>, multiplicity: u32) -> Cost {
    let sizes = code.grid().sizes();
    let count = supports::constraints(code.length(), sizes.len(), multiplicity);
    let count = count.to_f64().unwrap_or(f64::INFINITY);
    let longest = f64::from(multiplicity) * sizes.iter().copied().max().unwrap_or(1) as f64;
    Solver::Koetter.cost(Prices::of(code.field()), count, count / longest, longest)
}

impl<F: Field> Engine<F> for Multivariate<F> {
    fn guarantee(&self) -> Guarantee {
        let reached =
            self.prepared.as_ref().map(|ansatz| Guarantee::new(ansatz.radius, ansatz.cost));
        Guarantee {
            multiplicity: Some(self.table.zeros().multiplicity()),
            ..reached.unwrap_or_default()
        }
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, allowance: Option<f64>) -> Listing<F> {
        let covered = self.guarantee().covers(word, radius);
        let fresh;
        let ansatz = match &self.prepared {
            Some(prepared) if covered => prepared,
            _ => {
                let (table, border) = (&self.table, &self.border);
                let supports = Supports::new(table, border, Products::All, known(word), radius);
                fresh = self.ansatz(&supports.ok_or(Stop::Unproved)?);
                &fresh
            }
        };
        Meter::new(self.limits, allowance, covered).spend(ansatz.cost)?;
        let support = self.code.monomials().iter().collect_vec();
        // The estimate above covers the roots.
        let unlimited = Limits::default().with_work(f64::INFINITY).with_memory(f64::INFINITY);
        let roots = Polynomial::roots_of(&self.interpolate(ansatz, word), &support, unlimited);
        let evaluate = |root| self.code.grid().evaluate(root).expect("the grid's variables");
        Ok(roots.expect("Q is not zero").iter().map(evaluate).collect())
    }
}
