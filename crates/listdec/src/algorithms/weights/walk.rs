//! Counting the codewords one by one.
//!
//! Up to a scalar, a non-zero codeword is one row minus a combination of the rows before it, so its
//! weight is the distance of that row from that combination.

use avcodes::Code;
use gf::{Cancelled, Field, Watch};
use num_bigint::BigUint;

use crate::shared::enumeration::Generator;

/// A_0, …, A_n.
pub(super) fn counts<F: Field>(code: &Code<F>, watch: &Watch) -> Result<Vec<BigUint>, Cancelled> {
    let length = code.length();
    let generator = Generator::new(code);
    let scalars = code.field().order() - 1u8;
    let mut counts = vec![BigUint::ZERO; length + 1];
    counts[0] += 1u8;
    for row in 0..code.dimension() {
        // The last walk is the longest by a factor of q, so its progress stands for the whole.
        let is_last = row + 1 == code.dimension();
        let watch = if is_last { watch } else { &watch.silent() };
        for (agreement, count) in generator.agreements(row, watch)?.into_iter().enumerate() {
            counts[length - agreement] += count * &scalars;
        }
    }
    Ok(counts)
}
