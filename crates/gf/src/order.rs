//! The orders that a [`Gf`](crate::Gf) can have.

use crate::Error;
use crate::integers::prime_power;

/// The largest extension field has this many elements.
const LARGEST_POWER: u64 = 1 << 32;

/// The pair (p, e) of a supported order p^e.
pub(crate) fn split_order(order: u64) -> Result<(u64, u32), Error> {
    let (p, e) = prime_power(order).ok_or(Error::NotPrimePower { order })?;
    if e > 1 && order > LARGEST_POWER {
        return Err(Error::OrderTooLarge { order: order.into() });
    }
    Ok((p, e))
}
