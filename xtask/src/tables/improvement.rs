//! Table 2: by how much the recursive bound D improves on Schwartz-Zippel, on average over Δ.

use std::collections::BTreeMap;

use anyhow::Result;
use num_bigint::BigInt;
use num_rational::BigRational;
use zeros::{Bound, Table, Zeros};

use super::printed;
use super::sheet::Sheet;

/// The number of variables and the multiplicity of each column.
const COLUMNS: [(usize, u32); 10] =
    [(2, 2), (2, 3), (2, 4), (2, 5), (3, 2), (3, 3), (3, 4), (3, 5), (4, 2), (4, 3)];

pub(super) fn table() -> Result<Sheet> {
    let title = "Table 2: the mean improvement of D on the Schwartz-Zippel bound, truncated";
    let mut sheet = Sheet::new("table2", title, "q", COLUMNS.map(|(m, r)| format!("m={m} r={r}")));
    let mut sharp = Vec::new();
    for q in [2, 3, 4, 5, 7, 8] {
        let mut means = Vec::new();
        for (m, r) in COLUMNS {
            let zeros = Zeros::new(&vec![q; m], r)?;
            let tables = [zeros.table(Bound::SchwartzZippel)?, zeros.table(Bound::Recursive)?];
            let mean = mean_improvement(&tables);
            sharp.extend(unimproved_degrees(&tables));
            means.push(format!("0.{:03}", (mean * BigInt::from(1000)).to_integer()));
        }
        sheet.row(q, printed::beside(&format!("2 q={q}"), means)?);
    }
    sheet
        .note("The Schwartz-Zippel bound is rounded down, and left out of the mean where it is 0.");
    let (same, degrees) = (sharp.iter().filter(|&&same| same).count(), sharp.len());
    sheet.claim(
        2 * same > degrees,
        format!("Yet most total degrees ({same} of {degrees}) have a monomial that gains nothing."),
    );
    Ok(sheet)
}

/// For each total degree below r·q, whether the two bounds agree on one of its monomials in Δ.
fn unimproved_degrees([weak, strong]: &[Table; 2]) -> Vec<bool> {
    let mut agree = vec![false; weak.shape()[0]];
    for monomial in weak.zeros().delta() {
        if let Some(agree) = agree.get_mut(monomial.degree() as usize) {
            *agree |= weak.get(&monomial) == strong.get(&monomial);
        }
    }
    agree
}

fn mean_improvement([weak, strong]: &[Table; 2]) -> BigRational {
    // The fractions of one denominator are added as integers.
    let mut savings = BTreeMap::<usize, usize>::new();
    let mut monomials = 0usize;
    for monomial in weak.zeros().delta().filter(|monomial| weak.get(monomial) > 0) {
        let bound = weak.get(&monomial);
        *savings.entry(bound).or_default() += bound - strong.get(&monomial);
        monomials += 1;
    }
    let share = |(bound, saved): (usize, usize)| BigRational::new(saved.into(), bound.into());
    savings.into_iter().map(share).sum::<BigRational>() / BigInt::from(monomials)
}

#[cfg(test)]
mod tests {
    use gf::{Field, Gf};
    use itertools::iproduct;
    use poly::{Grid, Monomial, Order, Polynomial};

    use super::*;

    /// Proposition 39, which is why the mean is taken over Δ alone.
    #[test]
    fn outside_delta_every_point_can_be_a_zero() -> Result<()> {
        let (field, sizes, r) = (Gf::<u8>::new(5)?, [3, 2], 3);
        let (grid, zeros) = (Grid::first(field.clone(), &sizes)?, Zeros::new(&sizes, r)?);
        for exponents in iproduct!(0..11, 0..8).map(<[u32; 2]>::from) {
            // The factors X_j − a run through the points of each axis again and again.
            let mut product = Polynomial::new(&field, 2, [([0, 0], 1)])?;
            for (j, variable) in [[1, 0], [0, 1]].into_iter().enumerate() {
                for a in (0..sizes[j] as u8).cycle().take(exponents[j] as usize) {
                    let terms = [(variable, 1), ([0, 0], field.neg(a))];
                    product = &product * &Polynomial::new(&field, 2, terms)?;
                }
            }
            let leading = Monomial::from(exponents);
            assert_eq!(product.leading_monomial(&Order::lex()), Some(&leading));
            let everywhere = grid.points().all(|at| product.multiplicity(&at) >= Some(r.into()));
            assert_eq!(everywhere, !zeros.in_delta(&leading), "{leading}");
        }
        Ok(())
    }

    /// Remark 42.
    #[test]
    fn the_closed_formulas_can_gain_nothing() -> Result<()> {
        for (r, a, b) in iproduct!(2..=4u32, 1..=3, 1..=3) {
            let zeros = Zeros::new(&[(r * a) as usize, (r * b) as usize], r)?;
            for leading in (0..r * b).map(|i2| Monomial::from([r * a * (r - 1), i2])) {
                let weak = zeros.at_most(Bound::SchwartzZippel, &leading)?;
                assert_eq!(zeros.at_most(Bound::Closed, &leading)?, weak);
            }
        }
        Ok(())
    }
}
