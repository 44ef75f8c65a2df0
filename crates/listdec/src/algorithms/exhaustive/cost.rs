//! What a search costs, and how long a list the memory holds.

use avcodes::Code;
use gf::{Cost, Field, Limits, Prices};

use crate::shared::enumeration::walk_cost;
use crate::shared::guarantee::johnson_radius;
use crate::shared::search::least;

/// The bytes of a listed codeword beside its symbols.
const ENTRY_OVERHEAD: usize = 256;

pub(super) fn of_search<F: Field>(code: &Code<F>) -> Cost {
    walk_cost(code, code.dimension())
}

/// The memory of a list, whose entries have a codeword, a message and the walk's form of it.
pub(super) fn of_list<F: Field>(code: &Code<F>, length: f64) -> Cost {
    let symbols = code.length() + 2 * code.dimension();
    let entry = symbols * size_of::<F::Elem>() + ENTRY_OVERHEAD;
    Cost::new(0.0, length * entry as f64)
}

/// The longest list that fits the memory.
pub(super) fn longest_list<F: Field>(code: &Code<F>, limits: Limits) -> usize {
    (limits.memory() / of_list(code, 1.0).memory()) as usize
}

/// Whether even the list of all codewords fits the memory.
pub(super) fn fits_whole<F: Field>(code: &Code<F>, limits: Limits) -> bool {
    let codewords = Prices::of(code.field()).order().powi(code.dimension() as i32);
    limits.allows(of_list(code, codewords))
}

/// The Johnson radius of this `distance`, or less if Johnson's bound on a list would not fit there.
pub(super) fn short_radius<F: Field>(code: &Code<F>, distance: usize, limits: Limits) -> usize {
    let johnson = johnson_radius(code.length(), code.length() - distance);
    if fits_whole(code, limits) {
        return johnson;
    }
    let n = code.length() as u64;
    let overlap = n - distance as u64;
    let is_too_long = |radius: u64| {
        let agreement = n - radius;
        let most =
            (n * (agreement - overlap)) as f64 / (agreement * agreement - n * overlap) as f64;
        !limits.allows(of_list(code, most))
    };
    least(1..johnson as u64 + 1, is_too_long) as usize - 1
}
