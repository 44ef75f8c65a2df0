//! The roots Z = F(X) of Q(X, Z) = Σ Q_j(X)·Z^j, lifted coefficient by coefficient or in halves.

mod cost;
mod halves;
mod roth_ruckenstein;

use gf::Field;

use super::coefficients::{trim, trimmed};
use super::product::Ring;
use crate::error::Error;
pub use cost::{lifting_cost, sparse_lifting_cost};

impl<F: Field> Ring<F> {
    /// The polynomials F of degree at most `degree` with Σ `q[j]`·F^j = 0, without zeros at their tops.
    ///
    /// ```
    /// let ring = poly::Ring::new(&gf::Gf::<u8>::new(7)?);
    /// let mut roots = ring.roots_of(&[vec![0, 0, 6], vec![], vec![1]], 1)?; // Z² − X²
    /// roots.sort();
    /// assert_eq!(roots, [[0, 1], [0, 6]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn roots_of(
        &self,
        q: &[impl AsRef<[F::Elem]>],
        degree: usize,
    ) -> Result<Vec<Vec<F::Elem>>, Error> {
        let f = self.field();
        let mut rows: Vec<_> = q.iter().map(|row| trimmed(f, row.as_ref()).to_vec()).collect();
        let top = rows.iter().rposition(|row| !row.is_empty()).ok_or(Error::ZeroPolynomial)?;
        rows.truncate(top + 1);
        // The leading term of Q_top·F^top has to cancel against another, which bounds deg F.
        let length = rows.iter().map(Vec::len).max().unwrap_or(0);
        let terms = degree.saturating_add(1).min(length);

        let mut roots = roots_on(self, rows, &Vec::from_iter(0..terms));
        for root in &mut roots {
            trim(f, root);
        }
        Ok(roots)
    }
}

/// The coefficients, on the ascending `support`, of each root of Σ `rows[j]`·Z^j, which is not zero.
pub(crate) fn roots_on<F: Field>(
    ring: &Ring<F>,
    rows: Vec<Vec<F::Elem>>,
    support: &[usize],
) -> Vec<Vec<F::Elem>> {
    let length = rows.iter().map(Vec::len).max().unwrap_or(0);
    let span = support.last().map_or(0, |last| last + 1);
    if !cost::prefers_halves(ring.prices(), rows.len(), length, support.len(), span) {
        return roth_ruckenstein::roots(ring, rows, support);
    }
    let term_count =
        |terms: &[F::Elem]| terms.iter().filter(|&&c| c != ring.field().zero()).count();
    let mut roots = Vec::new();
    for root in halves::roots(ring, &rows, span) {
        let on_support: Vec<_> = support.iter().map(|&exponent| root[exponent]).collect();
        if term_count(&on_support) == term_count(&root) {
            roots.push(on_support);
        }
    }
    roots
}

#[cfg(test)]
mod tests {
    use gf::Gf;
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::univariate::coefficients::subtract;

    /// Roots that are repeated, that share a long start, or that are too long by one term.
    #[test]
    fn halves_find_the_roots_that_single_steps_find() {
        let rng = &mut StdRng::seed_from_u64(1);
        for case in 0..150 {
            let ring = Ring::new(&Gf::<u8>::new([2, 5, 16][case % 3]).unwrap());
            let f = ring.field();
            let terms = rng.random_range(1..150);
            let mut q = vec![vec![0; rng.random_range(0..3)]];
            q[0].extend([1, f.random(rng)]);
            let mut root = Vec::new();
            for factor in 0..rng.random_range(1..6) {
                root.truncate(rng.random_range(0..2 * terms));
                root.resize_with(terms + usize::from(factor == 2), || f.random(rng));
                q.insert(0, Vec::new());
                for j in 0..q.len() - 1 {
                    let product = ring.product(&q[j + 1], &root);
                    subtract(f, &mut q[j], &product);
                }
            }
            let mut found = halves::roots(&ring, &q, terms);
            let mut expected = roth_ruckenstein::roots(&ring, q, &Vec::from_iter(0..terms));
            found.sort();
            expected.sort();
            assert!(!expected.is_empty());
            assert_eq!(found, expected);
        }
    }
}
