//! The MacWilliams identities: the dual of a code with A_i words of weight i has
//! B_j = Σ A_i·K_j(i)/Σ A_i words of weight j. The Krawtchouk polynomials follow from K_0 = 1 by
//!
//! ```text
//! (j + 1)·K_{j+1}(i) = ((q − 1)·(n − j) + j − q·i)·K_j(i) − (q − 1)·(n − j + 1)·K_{j−1}(i).
//! ```

use gf::{Cancelled, Watch};
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

/// B_0, …, B_n from A_0, …, A_n, over the field of this `order`.
pub(super) fn dual_counts(
    counts: &[BigUint],
    order: &BigUint,
    watch: &Watch,
) -> Result<Vec<BigUint>, Cancelled> {
    let n = counts.len() - 1;
    let q = BigInt::from(order.clone());
    let scalars = &q - 1u8;
    let mut sums = vec![BigInt::ZERO; n + 1];
    for (i, count) in counts.iter().enumerate().filter(|(_, count)| !count.is_zero()) {
        // These are A_i·K_{j−1}(i) and A_i·K_j(i).
        let mut previous = BigInt::ZERO;
        let mut current = BigInt::from(count.clone());
        for (j, sum) in sums.iter_mut().enumerate() {
            watch.check()?;
            *sum += &current;
            let of_current = &scalars * (n - j) + j - &q * i;
            let of_previous = &scalars * (n - j + 1);
            let next = (of_current * &current - of_previous * previous) / (j + 1);
            previous = current;
            current = next;
        }
    }
    let codewords: BigUint = counts.iter().sum();
    Ok(sums.into_iter().map(|sum| sum.into_parts().1 / &codewords).collect())
}
