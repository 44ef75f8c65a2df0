//! Every binary code on a grid is, up to the order of its positions, the span of some monomials on
//! the cube {0, 1}^m. A number stands for a point of the cube, and for the monomial with those
//! exponents.
//!
//! - An axis of one point adds nothing, and is left out.
//! - The dual of E(M, S) is spanned by the products Π (1 + X_j) over the variables that are *not* in
//!   b, for each b outside M. For that product is 1 just at the points that divide b, and so is
//!   orthogonal to every monomial but X^b. In the variables 1 + X_j, the products are monomials.
//! - The variables that occur in the fewest monomials come first. The search then meets the most
//!   constraints while its ratios are least reliable, as it does in a polar code.

use avcodes::Code;
use gf::Field;
use itertools::Itertools;

use super::bits;

/// Whether the code's field has two elements.
pub(crate) fn is_binary<F: Field>(code: &Code<F>) -> bool {
    code.field().small_order() == Some(2)
}

/// Which point of the cube stands at each position of a word.
pub(super) struct Positions {
    /// The point at position 0.
    origin: u32,
    /// Entry t is the change of the point when the count of positions carries into its bit t.
    carries: Vec<u32>,
}

impl Positions {
    /// The points at the positions 0, 1, … in turn.
    pub(super) fn points(&self) -> impl Iterator<Item = usize> {
        let mut point = self.origin;
        (0..1u32 << self.carries.len()).map(move |position| {
            if position > 0 {
                point ^= self.carries[position.trailing_zeros() as usize];
            }
            point as usize
        })
    }

    /// Whether each point stands at the position of its own number, as in a Reed-Muller code.
    pub(super) fn is_natural(&self) -> bool {
        let is_counting = |(bit, &carry): (usize, &u32)| carry == (2 << bit) - 1;
        self.origin == 0 && self.carries.iter().enumerate().all(is_counting)
    }

    /// The point at one position.
    pub(super) fn point(&self, position: usize) -> usize {
        // Bit t of the Gray code tells whether an odd number of carries have gone into bit t.
        let carried = bits::ones(0, (position ^ (position >> 1)) as u32);
        carried.fold(self.origin, |point, bit| point ^ self.carries[bit]) as usize
    }
}

/// The monomials that span a binary code on the cube, ascending, and the order of its positions.
pub(super) fn on_cube<F: Field>(code: &Code<F>) -> (Vec<u32>, Positions) {
    let grid = code.grid();
    let places = code.monomials().iter().filter_map(|monomial| monomial.index_in(grid.sizes()));
    let mut monomials = places.map(|place| place as u32).collect_vec();

    let mut origin = 0;
    for variable in 0..grid.variables() {
        if let [first, _] = grid.axis(variable).points() {
            origin = 2 * origin + u32::from(*first == code.field().one());
        }
    }

    let all_variables = grid.len() as u32 - 1;
    if code.is_dual() {
        monomials = outside(&monomials, all_variables).map(|b| b ^ all_variables).collect();
        origin ^= all_variables;
    }
    rarest_first(monomials, origin, grid.len().ilog2())
}

/// The numbers up to `last` that are not among the ascending `members`.
fn outside(members: &[u32], last: u32) -> impl Iterator<Item = u32> {
    let mut members = members.iter().peekable();
    (0..=last).filter(move |number| members.next_if_eq(&number).is_none())
}

/// Renames the variables so that the rarer ones have the higher bits. Ties keep their order.
fn rarest_first(mut monomials: Vec<u32>, origin: u32, variables: u32) -> (Vec<u32>, Positions) {
    let absences =
        |bit: &u32| monomials.iter().filter(|&monomial| monomial >> bit & 1 == 0).count();
    let old_bits = (0..variables).sorted_by_cached_key(absences).collect_vec();
    let rename = |number: u32| {
        let mut renamed = 0;
        for (new_bit, old_bit) in old_bits.iter().enumerate() {
            renamed |= ((number >> old_bit) & 1) << new_bit;
        }
        renamed
    };

    for monomial in &mut monomials {
        *monomial = rename(*monomial);
    }
    monomials.sort_unstable();
    let carries = (0..variables).map(|bit| rename((2 << bit) - 1)).collect();
    (monomials, Positions { origin: rename(origin), carries })
}
