//! What arithmetic in a field costs, in the units of [`Cost`].

use num_traits::ToPrimitive;

use crate::names::GOLDILOCKS;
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
/// assert_eq!(bytes.cost(1000.0, 0.0, 10.0), gf::Cost::new(1000.0 * bytes.product(), 10.0));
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
    /// The characteristic, if it is below 2^64.
    characteristic: Option<u64>,
    degree: u32,
    two_adicity: u32,
}

impl Prices {
    /// The prices in `field`.
    pub fn of<F: Field>(field: &F) -> Self {
        let small_order = field.small_order();
        let (order, two_adicity) = match small_order {
            Some(order) => (order as f64, (order - 1).trailing_zeros()),
            None => {
                let units = field.order() - 1u8;
                let twos = units.trailing_zeros().unwrap_or(0);
                (units.to_f64().unwrap_or(f64::INFINITY), twos as u32)
            }
        };
        let degree = field.modulus().map_or(1, |modulus| modulus.len() as u32 - 1);
        let characteristic = match small_order {
            Some(order) if degree == 1 => Some(order),
            Some(order) if order.is_power_of_two() => Some(2),
            _ => field.characteristic().to_u64(),
        };
        let product = field.work_factor();
        let bytes = size_of::<F::Elem>() as f64;
        Self { product, bytes, order, characteristic, degree, two_adicity }
    }

    /// The prices in the [`Gf`](crate::Gf) of this order with the narrowest elements, which is not
    /// built for that.
    pub fn of_order(order: u64) -> Result<Self, Error> {
        let (characteristic, degree) = split_order(order)?;
        let label_bits = (order - 1).ilog2() + 1;
        let bits = label_bits.next_power_of_two().max(u8::BITS);
        Ok(Self {
            product: product_price(characteristic, degree, bits),
            bytes: f64::from(bits / u8::BITS),
            order: order as f64,
            characteristic: Some(characteristic),
            degree,
            two_adicity: (order - 1).trailing_zeros(),
        })
    }

    /// The work of one multiply-add in a slice operation.
    pub fn product(self) -> f64 {
        self.product
    }

    /// The work of one multiply-add in a slice operation whose factors both vary.
    pub fn pointwise(self) -> f64 {
        if self.product > LONG_LANES {
            1.5 * self.product
        } else if self.characteristic == Some(2) {
            // Byte shuffles serve a constant factor only. Two that vary go bit by bit, or in thirds.
            24.0 + 2.0 * self.product
        } else {
            // Shoup's product needs a constant factor too. Without one there are two reductions.
            2.75 * self.product
        }
    }

    /// The work of one of the [butterflies](crate::Butterflies) (a, b) ↦ (a + t·b, a − t·b).
    pub fn butterfly(self) -> f64 {
        // The kernels for them have no lanes narrower than 32 bits.
        1.25 * self.product.max(LONG_LANES)
    }

    /// The work of one step of scalar code that may multiply two elements.
    pub fn step(self) -> f64 {
        Cost::SCALAR_STEP.max(self.product)
    }

    /// The elements in a vector. A shorter row costs as much as one of this length.
    pub fn lanes(self) -> f64 {
        if self.product > LONG_LANES {
            1.0
        } else if self.characteristic == Some(2) {
            32.0
        } else if self.product == SHORT_LANES {
            16.0
        } else {
            8.0
        }
    }

    /// The size of an element.
    pub fn bytes(self) -> f64 {
        self.bytes
    }

    /// The number of elements, rounded.
    pub fn order(self) -> f64 {
        self.order
    }

    /// The characteristic p, if it is below 2^64.
    pub fn characteristic(self) -> Option<u64> {
        self.characteristic
    }

    /// The degree e of the field over GF(p).
    pub fn degree(self) -> u32 {
        self.degree
    }

    /// The exponent of 2 in q − 1, which bounds the length of a number-theoretic transform.
    pub fn two_adicity(self) -> u32 {
        self.two_adicity
    }

    /// The cost of `products` multiply-adds in slices and of `steps` scalar steps, which hold
    /// `elements` elements at once.
    pub fn cost(self, products: f64, steps: f64, elements: f64) -> Cost {
        Cost::new(products * self.product + steps * self.step(), elements * self.bytes)
    }
}

// The work of a multiply-add in each kernel. It is that of adding a multiple of one row to another,
// or a little less where a product of matrices is several times as fast.

/// GF(2^e) by shuffles, in one byte and in two.
const BYTES: f64 = 2.5;
const PAIRS: f64 = 14.0;
/// A prime in lanes of 16 bits, and of 32 bits.
const SHORT_LANES: f64 = 8.0;
const LONG_LANES: f64 = 20.0;
/// The Goldilocks prime in lanes, and any other large one a word at a time.
const GOLDILOCKS_LANES: f64 = 128.0;
const WIDE: f64 = 160.0;
/// One element at a time, by three carry-less multiplications.
const CARRYLESS: f64 = 256.0;
/// One element at a time, by look-ups in tables that fit the second cache, and in larger ones.
const TABLES: f64 = 256.0;
const LARGE_TABLES: f64 = 640.0;
const MOST_CACHED_ORDER: u64 = 1 << 13;
/// An odd extension without tables, for each digit and for each pair of digits.
const DIGIT: f64 = 1200.0;
const DIGIT_PAIR: f64 = 40.0;

/// The work of a multiply-add in slices over GF(p^`degree`), on elements of this many `bits`. The
/// cases follow the choice of a kernel, which depends on the width as much as on the field.
pub(crate) fn product_price(p: u64, degree: u32, bits: u32) -> f64 {
    if p == 2 {
        return match bits {
            8 => BYTES,
            16 => PAIRS,
            _ => CARRYLESS,
        };
    }
    if degree == 1 {
        return prime_price(p, bits);
    }
    let order = p.pow(degree);
    if order <= MOST_CACHED_ORDER {
        TABLES
    } else if order <= logs::MAX_ORDER {
        LARGE_TABLES
    } else {
        DIGIT * f64::from(degree) + DIGIT_PAIR * f64::from(degree * degree)
    }
}

fn prime_price(p: u64, bits: u32) -> f64 {
    // Below 2^14, sums in 16-bit lanes have room for enough products between two reductions.
    if p < 1 << 14 && bits <= 16 {
        SHORT_LANES
    } else if p < 1 << 31 && bits <= 32 {
        LONG_LANES
    } else if p == GOLDILOCKS {
        GOLDILOCKS_LANES
    } else {
        WIDE
    }
}
