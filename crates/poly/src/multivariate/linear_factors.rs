//! The roots Z = F(X) of Q(X, Z) = Σ Q_j(X)·Z^j, for F with a given support.
//!
//! Several variables become one by Kronecker's substitution X_v = X^(b_v), with strides b so wide
//! that no two terms of Q(X, F(X)) meet, and the roots are then lifted in one variable. No variable
//! is ever given a value, which matters over small fields, where Q may vanish at every point.

use gf::{Field, Limits, Prices};
use itertools::Itertools;

use super::monomial::Monomial;
use super::polynomial::Polynomial;
use crate::error::Error;
use crate::univariate::lifting::{roots_on, sparse_lifting_cost};
use crate::univariate::product::Ring;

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
        let leading = &coefficients[top];
        let f = leading.field();
        let m = leading.variables();
        for coefficient in coefficients {
            leading.check_compatible(coefficient)?;
        }
        for monomial in support {
            Error::check_variables(m, monomial.variables())?;
        }

        let extents = (0..m).map(|v| extent(coefficients, support, v)).collect_vec();
        let cost =
            sparse_lifting_cost(Prices::of(f), top + 1, extents.iter().product(), support.len());
        limits.check("finding the roots", cost)?;
        let extents = extents.into_iter().map(|extent| extent as usize).collect_vec();
        let substituted =
            |monomial: &Monomial| monomial.index_in(&extents).expect("within the extents");

        let mut rows = vec![Vec::new(); top + 1];
        for (row, coefficient) in rows.iter_mut().zip(coefficients) {
            // The terms ascend, so each goes at the end.
            for (monomial, value) in coefficient.terms() {
                row.resize(substituted(monomial), f.zero());
                row.push(value);
            }
        }
        let support = support.iter().cloned().sorted().dedup().collect_vec();
        let exponents = support.iter().map(substituted).collect_vec();
        let roots = roots_on(&Ring::new(f), rows, &exponents);
        let on_support = |root| Self::zero(f, m).plus(support.iter().cloned().zip(root));
        Ok(roots.into_iter().map(on_support).collect())
    }
}

/// One more than the largest exponent of variable `v` in any Q_j·F^j, and in F.
fn extent<F: Field>(coefficients: &[Polynomial<F>], support: &[Monomial], v: usize) -> f64 {
    let exponent = |monomial: &Monomial| f64::from(monomial.exponents()[v]);
    let in_root = support.iter().map(exponent).fold(0.0, f64::max);
    let mut largest = in_root;
    for (j, coefficient) in coefficients.iter().enumerate() {
        for (monomial, _) in coefficient.terms() {
            largest = largest.max(exponent(monomial) + j as f64 * in_root);
        }
    }
    largest + 1.0
}
