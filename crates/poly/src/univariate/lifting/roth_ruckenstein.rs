//! The method of Roth and Ruckenstein, for roots with a given support.
//!
//! The coefficients of F are found from the lowest exponent up. If a root is c·X^e plus higher terms,
//! the lowest terms of Q(X, c·X^e) must cancel, which is a polynomial equation in c. For each
//! solution, Z is replaced by Z + c·X^e. A solution of multiplicity μ leaves equations of degree at
//! most μ, so there are never more branches than Q has degree in Z.

use gf::Field;

use crate::univariate::coefficients::add_shifted;
use crate::univariate::product::Ring;
use crate::univariate::roots::push_roots;

/// The coefficients, on the ascending `support`, of each root of Σ `rows[j]`·Z^j, which is not zero.
pub(super) fn roots<F: Field>(
    ring: &Ring<F>,
    rows: Vec<Vec<F::Elem>>,
    support: &[usize],
) -> Vec<Vec<F::Elem>> {
    let mut roots = Vec::new();
    search(ring, rows, support, |mut branch| {
        // Row 0 is Q(X, F(X)) by now.
        if branch.rows[0].valuation(ring.field().zero()).is_none() {
            roots.push(branch.known);
        }
    });
    roots
}

/// Lists of `terms` coefficients, among them the start of each root that is a power series.
pub(super) fn starts<F: Field>(
    ring: &Ring<F>,
    rows: Vec<Vec<F::Elem>>,
    terms: usize,
) -> Vec<Vec<F::Elem>> {
    let mut starts = Vec::new();
    search(ring, rows, &Vec::from_iter(0..terms), |branch| starts.push(branch.known));
    starts
}

/// Visits each branch that has a solution at every exponent of the `support`.
fn search<F: Field>(
    ring: &Ring<F>,
    rows: Vec<Vec<F::Elem>>,
    support: &[usize],
    mut visit: impl FnMut(Branch<F>),
) {
    let f = ring.field();
    let rows = rows.into_iter().map(|terms| Row { terms, lowest: 0 }).collect();
    let mut pending = vec![Branch::<F> { rows, known: Vec::with_capacity(support.len()) }];
    let mut equation = Vec::new();
    let mut solutions = Vec::new();
    while let Some(mut branch) = pending.pop() {
        for &exponent in &support[branch.known.len()..] {
            branch.lowest_terms(f, exponent, &mut equation);
            push_roots(ring, &equation, &mut solutions);
            // This branch goes on with one solution, and copies of it wait with the others.
            let Some(own) = solutions.pop() else { break };
            for solution in solutions.drain(..) {
                let mut other = branch.clone();
                other.shift(f, solution, exponent);
                pending.push(other);
            }
            branch.shift(f, own, exponent);
        }
        if branch.known.len() == support.len() {
            visit(branch);
        }
    }
}

/// Q(X, Z + G(X)) for the part G of a root that is known so far.
#[derive(Clone)]
struct Branch<F: Field> {
    rows: Vec<Row<F::Elem>>,
    known: Vec<F::Elem>,
}

/// The coefficient of one power of Z.
#[derive(Clone)]
struct Row<T> {
    terms: Vec<T>,
    /// No term lies below this exponent.
    lowest: usize,
}

impl<T: Copy + Eq> Row<T> {
    /// The exponent of the lowest term.
    fn valuation(&mut self, zero: T) -> Option<usize> {
        self.lowest += self.terms[self.lowest..].iter().take_while(|&&c| c == zero).count();
        (self.lowest < self.terms.len()).then_some(self.lowest)
    }
}

impl<F: Field> Branch<F> {
    /// Writes the coefficient of the lowest power of X in Q(X, c·X^`exponent`), a polynomial in c.
    fn lowest_terms(&mut self, f: &F, exponent: usize, equation: &mut Vec<F::Elem>) {
        let mut least = usize::MAX;
        for (j, row) in self.rows.iter_mut().enumerate() {
            let Some(valuation) = row.valuation(f.zero()) else { continue };
            let power = valuation + j * exponent;
            if power < least {
                least = power;
                equation.clear();
            }
            if power == least {
                equation.resize(j, f.zero());
                equation.push(row.terms[valuation]);
            }
        }
    }

    /// Replaces Z by Z + c·X^`exponent`, by repeated synthetic division.
    fn shift(&mut self, f: &F, c: F::Elem, exponent: usize) {
        self.known.push(c);
        if c == f.zero() {
            return;
        }
        let top = self.rows.len() - 1;
        for finished in 0..top {
            for j in (finished..top).rev() {
                let [lower, upper] = self.rows.get_disjoint_mut([j, j + 1]).expect("adjacent rows");
                let start = upper.lowest + exponent;
                add_shifted(f, &mut lower.terms, c, start, &upper.terms[upper.lowest..]);
                lower.lowest = lower.lowest.min(start);
            }
        }
    }
}
