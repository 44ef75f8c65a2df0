//! What arithmetic in a field costs, in the units of [`Cost`].

use num_traits::ToPrimitive;

use crate::order::split_order;
use crate::{Cost, Error, Field, logs};

/// The prices of one field's operations, from which every estimate of a [`Cost`] is made. They
/// depend on the field and its element type and never on the CPU, so that defaults and refusals are
/// the same on every machine.
///
/// ```
/// use gf::{Gf, Prices};
///
/// let bytes = Prices::of(&Gf::<u8>::new(256)?);
/// assert_eq!(bytes, Prices::of_order(256)?);
/// assert_eq!(bytes.cost(1000.0, 0.0, 10.0), gf::Cost::new(1000.0, 10.0));
///
/// // No vector kernel works on such wide elements.
/// assert!(Prices::of(&Gf::<u64>::new(256)?).product() > 100.0 * bytes.product());
/// # Ok::<(), gf::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Prices {
    product: f64,
    bytes: f64,
    order: f64,
}

impl Prices {
    /// The prices in `field`.
    pub fn of<F: Field>(field: &F) -> Self {
        let order = match field.small_order() {
            Some(order) => order as f64,
            None => field.order().to_f64().unwrap_or(f64::INFINITY),
        };
        Self { product: field.work_factor(), bytes: size_of::<F::Elem>() as f64, order }
    }

    /// The prices in the [`Gf`](crate::Gf) of this order with the narrowest elements, which is not
    /// built for that.
    pub fn of_order(order: u64) -> Result<Self, Error> {
        let (characteristic, degree) = split_order(order)?;
        let label_bits = (order - 1).ilog2() + 1;
        let bits = label_bits.next_power_of_two().max(u8::BITS);
        let product = product_price(characteristic, degree, bits);
        Ok(Self { product, bytes: f64::from(bits / u8::BITS), order: order as f64 })
    }

    /// The work of one multiply-add in a slice operation.
    pub fn product(self) -> f64 {
        self.product
    }

    /// The work of one step of scalar code that may multiply two elements.
    pub fn step(self) -> f64 {
        Cost::SCALAR_STEP.max(self.product)
    }

    /// The size of an element.
    pub fn bytes(self) -> f64 {
        self.bytes
    }

    /// The number of elements, rounded.
    pub fn order(self) -> f64 {
        self.order
    }

    /// The cost of `products` multiply-adds in slices and of `steps` scalar steps, which hold
    /// `elements` elements at once.
    pub fn cost(self, products: f64, steps: f64, elements: f64) -> Cost {
        Cost::new(products * self.product + steps * self.step(), elements * self.bytes)
    }
}

/// One element at a time, by look-ups in the tables of logarithms.
const TABLES: f64 = 256.0;

/// The work of a multiply-add in slices over GF(p^`degree`), on elements of this many `bits`. The
/// cases follow the choice of a kernel, which depends on the width as much as on the field.
pub(crate) fn product_price(p: u64, degree: u32, bits: u32) -> f64 {
    if p == 2 && bits <= 16 {
        return if bits == 8 { 1.0 } else { 4.0 };
    }
    if degree == 1 {
        return prime_price(p, bits);
    }
    if p.pow(degree) <= logs::MAX_ORDER {
        return TABLES;
    }
    // Without tables a product goes bit by bit, or digit by digit.
    if p == 2 { 2048.0 } else { 1024.0 * f64::from(degree) }
}

fn prime_price(p: u64, bits: u32) -> f64 {
    // Below 2^14, sums in 16-bit lanes have room for enough products between two reductions.
    if p < 1 << 14 && bits <= 16 {
        4.0
    } else if p < 1 << 31 && bits <= 32 {
        16.0
    } else {
        128.0
    }
}
