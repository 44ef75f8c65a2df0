//! The roots Z = F(X) of Q(X, Z) = Σ Q_j(X)·Z^j, for F with a given support.
//!
//! The coefficients of F are found from the lowest exponent up, after Roth and Ruckenstein. If a
//! root is c·X^e plus higher terms, the lowest terms of Q(X, c·X^e) must cancel, which is a
//! polynomial equation in c. For each solution, Z is replaced by Z + c·X^e. A solution of
//! multiplicity μ leaves equations of degree at most μ, so there are never more branches than
//! Q has degree in Z.
//!
//! Several variables become one by Kronecker's substitution X_v = X^(b_v), with strides b so wide
//! that no two terms of Q(X, F(X)) meet. No variable is ever given a value, which matters over
//! small fields, where Q may vanish at every point.

use gf::{Cost, Field, Limits};
use itertools::Itertools;

use crate::univariate::push_roots;
use crate::{Error, Monomial, Polynomial, Univariate};

impl<F: Field> Univariate<F> {
    /// The polynomials F of degree at most `degree` with Σ `coefficients[j]`·F^j = 0.
    pub fn roots_of(coefficients: &[Self], degree: usize) -> Result<Vec<Self>, Error> {
        let top = coefficients.iter().rposition(|q| !q.is_zero()).ok_or(Error::ZeroPolynomial)?;
        let f = coefficients[top].field();
        // The leading term of Q_top·F^top has to cancel against another, which bounds deg F.
        let degree = degree.min(coefficients.iter().filter_map(Self::degree).max().unwrap_or(0));
        let rows = coefficients[..=top].iter().map(|q| q.coefficients().to_vec()).collect();
        let roots = search(f, rows, &(0..=degree).collect_vec());
        Ok(roots.into_iter().map(|root| Self::trimmed(f, root)).collect())
    }
}

impl<F: Field> Polynomial<F> {
    /// The polynomials F whose monomials lie in `support`, with Σ `coefficients[j]`·F^j = 0.
    ///
    /// ```
    /// use gf::{Gf, Limits};
    /// use poly::Polynomial;
    ///
    /// let field = Gf::<u8>::new(2)?;
    /// let a = Polynomial::new(&field, 2, [([1, 0], 1), ([0, 0], 1)])?;
    /// let b = Polynomial::new(&field, 2, [([1, 1], 1)])?;
    /// let one = Polynomial::new(&field, 2, [([0, 0], 1)])?;
    /// let q = [&a * &b, &a + &b, one]; // (Z + a)(Z + b)
    /// let affine = [[0, 0].into(), [0, 1].into(), [1, 0].into()];
    /// assert_eq!(Polynomial::roots_of(&q, &affine, Limits::default())?, [a]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn roots_of(
        coefficients: &[Self],
        support: &[Monomial],
        limits: Limits,
    ) -> Result<Vec<Self>, Error> {
        let top = coefficients.iter().rposition(|q| !q.is_zero()).ok_or(Error::ZeroPolynomial)?;
        let coefficients = &coefficients[..=top];
        let (f, m) = (coefficients[top].field(), coefficients[top].variables());
        let counts = coefficients.iter().map(Self::variables);
        let mut counts = counts.chain(support.iter().map(Monomial::variables));
        counts.try_for_each(|count| Error::check_variables(m, count))?;

        let extents = (0..m).map(|v| extent(coefficients, support, v)).collect_vec();
        let entries = extents.iter().product::<f64>() * (top + 1) as f64;
        let work = entries * (top * support.len()) as f64 * f.work_factor() / 2.0;
        limits
            .check("finding the roots", Cost::new(work, entries * size_of::<F::Elem>() as f64))?;
        let flatten = |monomial: &Monomial| {
            let digits = monomial.exponents().iter().zip(&extents);
            digits.fold(0, |sum, (&i, &extent)| sum * extent as usize + i as usize)
        };

        let dense = |q: &Self| {
            let length = q.terms().next_back().map_or(0, |(last, _)| flatten(last) + 1);
            let mut row = vec![f.zero(); length];
            q.terms().for_each(|(monomial, value)| row[flatten(monomial)] = value);
            row
        };
        let support = support.iter().sorted().dedup().collect_vec();
        let exponents = support.iter().copied().map(flatten).collect_vec();
        let roots = search(f, coefficients.iter().map(dense).collect(), &exponents);
        let sparse = |root| Self::zero(f, m).plus(support.iter().copied().cloned().zip(root));
        Ok(roots.into_iter().map(sparse).collect())
    }
}

/// One more than the largest exponent of variable `v` in any Q_j·F^j, and in F.
fn extent<F: Field>(coefficients: &[Polynomial<F>], support: &[Monomial], v: usize) -> f64 {
    let step =
        support.iter().map(|monomial| f64::from(monomial.exponents()[v])).fold(0.0, f64::max);
    let reached = coefficients.iter().enumerate().flat_map(|(j, q)| {
        q.terms().map(move |(monomial, _)| f64::from(monomial.exponents()[v]) + j as f64 * step)
    });
    reached.fold(step, f64::max) + 1.0
}

/// The coefficients, on the ascending `support`, of each root of Σ `rows[j]`·Z^j.
fn search<F: Field>(f: &F, rows: Vec<Vec<F::Elem>>, support: &[usize]) -> Vec<Vec<F::Elem>> {
    let rows = rows.into_iter().map(|terms| Row { terms, lowest: 0 }).collect();
    let mut pending = vec![Branch::<F> { rows, known: Vec::with_capacity(support.len()) }];
    let (mut roots, mut equation, mut solutions) = (Vec::new(), Vec::new(), Vec::new());
    'branches: while let Some(mut branch) = pending.pop() {
        for &exponent in &support[branch.known.len()..] {
            branch.lowest_terms(f, exponent, &mut equation);
            push_roots(f, &equation, &mut solutions);
            let Some(last) = solutions.pop() else { continue 'branches };
            for solution in solutions.drain(..) {
                let mut other = branch.clone();
                other.shift(f, solution, exponent);
                pending.push(other);
            }
            branch.shift(f, last, exponent);
        }
        if branch.rows[0].valuation(f.zero()).is_none() {
            roots.push(branch.known);
        }
    }
    roots
}

/// Q(X, Z + G(X)) for the part G of a root that is known so far.
#[derive(Clone)]
struct Branch<F: Field> {
    rows: Vec<Row<F::Elem>>,
    known: Vec<F::Elem>,
}

#[derive(Clone)]
struct Row<T> {
    terms: Vec<T>,
    /// No term lies below this exponent.
    lowest: usize,
}

impl<T: Copy + Eq> Row<T> {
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
        let top = if c == f.zero() { 0 } else { self.rows.len() - 1 };
        for j in (0..top).flat_map(|done| (done..top).rev()) {
            let [low, high] = self.rows.get_disjoint_mut([j, j + 1]).expect("adjacent rows");
            let source = &high.terms[high.lowest..];
            if source.is_empty() {
                continue;
            }
            let (start, end) = (high.lowest + exponent, high.terms.len() + exponent);
            if low.terms.len() < end {
                low.terms.resize(end, f.zero());
            }
            low.lowest = low.lowest.min(start);
            f.mul_add(&mut low.terms[start..end], c, source);
        }
    }
}
