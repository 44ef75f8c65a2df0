//! Every code here lies, up to a scaling of its columns, in a divisor-closed E(M′, S) of the same
//! designed distance. That is what lets one decoder serve them all.
//!
//! For E(M, S), M′ holds the divisors of M. For the dual, let F_j be the vanishing polynomial of
//! axis j. The sum over the grid of P^e/Π F_j′(P_j) is zero whenever some e_j < s_j − 1. So with
//! those multipliers, X^a is orthogonal to X^b unless b is a multiple of s − 1 − a, and M′ holds the
//! divisors of {s − 1 − b : b ∉ M}.

use gf::{Cost, Field};
use itertools::Itertools;
use poly::Monomial;

use crate::{Code, Error, MonomialSet};

impl<F: Field> Code<F> {
    /// A divisor-closed primary code with the same designed distance. Its codewords, multiplied by
    /// the [`column_multipliers`](Self::column_multipliers), include those of this code, and are
    /// exactly those if M is divisor-closed.
    pub fn closure(&self) -> Result<Self, Error> {
        let monomials = match self.monomials().mirrored().filter(|_| self.is_dual()) {
            Some(mirrored) => mirrored,
            None if !self.is_dual() && self.monomials().is_divisor_closed() => {
                return Ok(self.clone());
            }
            None => self.divisors()?,
        };
        Self::new_within(self.grid().clone(), monomials, self.limits())
    }

    /// For a dual code 1/Π F_j′(P_j) at each point P, where F_j vanishes on axis j; otherwise ones.
    pub fn column_multipliers(&self) -> Vec<F::Elem> {
        let f = self.field();
        if !self.is_dual() {
            return vec![f.one(); self.length()];
        }
        (0..self.grid().variables()).fold(vec![f.one()], |outer, v| {
            let weights = self.grid().axis(v).barycentric_weights();
            outer.iter().cartesian_product(weights).map(|(&a, &b)| f.mul(a, b)).collect()
        })
    }

    fn divisors(&self) -> Result<MonomialSet, Error> {
        let (sizes, n) = (self.grid().sizes(), self.length());
        let mut marked = vec![false; n];
        self.monomials().iter().filter_map(|i| i.index_in(sizes)).for_each(|i| marked[i] = true);
        if self.is_dual() {
            marked = marked.iter().rev().map(|member| !member).collect();
        }
        let mut stride = n;
        for &size in sizes {
            stride /= size;
            for place in (0..n).rev().filter(|place| place / stride % size > 0) {
                marked[place - stride] |= marked[place];
            }
        }
        let members = marked.iter().positions(|&member| member);
        let bytes = members.clone().count() * 2 * (size_of::<Monomial>() + 4 * sizes.len());
        self.limits().check("listing the divisors", Cost::new(0.0, bytes as f64))?;
        MonomialSet::listed(sizes, members.map(|place| Monomial::at_index(place, sizes)))
    }
}
