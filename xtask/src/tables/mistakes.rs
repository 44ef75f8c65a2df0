//! The two miscalculations that explain printed figures, and an instance of the gap in the proof
//! of Theorem 45. They are wrong on purpose, and so live here and not in the libraries.

use anyhow::Result;
use zeros::{Bound, Table, Zeros};

use super::cell::Cell;
use super::sheet::Sheet;

/// Guruswami and Sudan's radius if a point of multiplicity μ cost μ constraints, not μ(μ + 1)/2.
pub(super) fn miscounted_radius(length: usize, dimension: usize, multiplicity: usize) -> usize {
    let unknowns = |limit: usize| (1..=limit).rev().step_by(dimension - 1).sum::<usize>();
    let enough =
        |radius: &usize| unknowns(multiplicity * (length - radius)) > length * multiplicity;
    (1..length).take_while(enough).count()
}

/// D in two variables with u_2, …, u_(r−1) held at 0, which makes it too small to be a bound.
pub(super) fn without_middle_terms(zeros: &Zeros) -> Result<Table> {
    let (r, s1, s2) = (zeros.multiplicity() as usize, zeros.sizes()[0], zeros.sizes()[1]);
    Ok(Table::from_fn(zeros, |exponents| {
        let (i1, i2) = (exponents[0] as usize, exponents[1] as usize);
        let layer = |multiplicity: usize| s1.min(i1 / multiplicity);
        // A layer never loses by a simple zero, so u_1 takes all that u_r leaves.
        let total = |full: usize| {
            let simple = (s2 - full).min(i2 - r * full);
            (s2 - full - simple) * layer(r) + simple * layer(r - 1) + full * s1
        };
        (0..=s2.min(i2 / r)).map(total).max().unwrap_or(0)
    })?)
}

/// A monomial K that passes the test on all K·M², but not on a product of two different M.
pub(super) fn gap() -> Result<Sheet> {
    let (radius, [k1, k2]) = (121, [10, 7]);
    let code = avcodes::formulas::Optimal::new([64, 8], 16)?;
    let (border, agreement) = (code.monomials().border(), 64 * 8 - radius);
    let table = Zeros::new(&[8, 64], 2)?.table(Bound::Recursive)?;

    let title = format!(
        "The gap in Theorem 45: D of K·M·N on 64×8, for u = 16, r = 2, K = X1^{k1}·X2^{k2}"
    );
    let mut sheet = Sheet::new("gap", title, "M, N", &border);
    let (mut squares, mut products) = (0, 0);
    for m in &border {
        let bounds = border.iter().map(|n| {
            let [i1, i2] = [0, 1].map(|j| m.exponents()[j] + n.exponents()[j]);
            let bound = table.get(&[k2 + i2, k1 + i1].into());
            let largest = if m == n { &mut squares } else { &mut products };
            *largest = bound.max(*largest);
            Cell::new(bound)
        });
        sheet.row(m, bounds);
    }
    sheet.claim(
        squares < agreement && agreement <= products,
        format!(
            "At {radius} errors the bound must stay below {agreement}. The paper tests the \
             diagonal, which does, while a product beside it does not."
        ),
    );
    Ok(sheet)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortened_bound_is_d_at_multiplicity_two_and_too_small_after() -> Result<()> {
        for r in 2..=4 {
            let zeros = Zeros::new(&[5, 7], r)?;
            let (short, whole) = (without_middle_terms(&zeros)?, zeros.table(Bound::Recursive)?);
            assert!(short.values().iter().zip(whole.values()).all(|(short, whole)| short <= whole));
            assert_eq!(short == whole, r == 2);
        }
        Ok(())
    }
}
