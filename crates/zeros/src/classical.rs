//! The earlier bounds, which those of [`Bound`](crate::Bound) generalise or improve.

use num_bigint::{BigInt, BigUint};
use num_integer::binomial;
use num_rational::BigRational;
use poly::Monomial;

use crate::error::Error;
use crate::question::{Zeros, check_sizes, check_variables};

/// The footprint bound: a polynomial with the leading monomial X^i, in any monomial order, has at
/// most n − Π (s_j − i_j) zeros.
///
/// ```
/// assert_eq!(zeros::footprint(&[2, 1].into(), &[8, 4])?, 14u8.into());
/// # Ok::<(), zeros::Error>(())
/// ```
pub fn footprint(leading: &Monomial, sizes: &[usize]) -> Result<BigUint, Error> {
    check_sizes(sizes)?;
    check_variables(sizes, leading)?;
    let spare = sizes.iter().zip(leading.exponents()).map(|(&s, &i)| s.saturating_sub(i as usize));
    Ok(sizes.iter().product::<BigUint>() - spare.product::<BigUint>())
}

/// The Schwartz-Zippel bound with multiplicity, of Dvir, Kopparty, Saraf and Sudan: a polynomial of
/// total degree u has at most u·s^(m−1)/r zeros of multiplicity r on S^m. It is not rounded.
pub fn schwartz_zippel(
    degree: u64,
    multiplicity: u32,
    size: usize,
    variables: u8,
) -> Result<BigRational, Error> {
    let layer = layer(multiplicity, size, variables)?;
    Ok(BigRational::new(layer * degree, multiplicity.into()))
}

/// The bound of Pellikaan and Wu on the zeros of multiplicity r in GF(q)^m of a polynomial of total
/// degree u, where q is `size`. It is not rounded, is q^m from u = r·q on, and up to there is never
/// below [`schwartz_zippel`].
pub fn pellikaan_wu(
    degree: u64,
    multiplicity: u32,
    size: usize,
    variables: u8,
) -> Result<BigRational, Error> {
    let layer = layer(multiplicity, size, variables)?;
    let (m, r, q) = (u64::from(variables), u64::from(multiplicity), size as u64);
    let w = degree / q;
    if w >= r {
        return Ok((layer * q).into());
    }
    let choose = |n: u64, k: u64| binomial(BigInt::from(n), BigInt::from(k));
    let derivatives = choose(m + r - 1, m);
    let layers = (&derivatives - choose(m + r - w - 1, m)) * q
        + choose(m + r - w - 2, m - 1) * (degree - q * w);
    Ok(BigRational::new(layers * layer, derivatives))
}

/// s^(m−1), once the arguments are checked.
fn layer(multiplicity: u32, size: usize, variables: u8) -> Result<BigInt, Error> {
    Zeros::new(&vec![size; variables.into()], multiplicity)?;
    Ok(BigInt::from(size).pow(u32::from(variables) - 1))
}
