//! Products in GF(2)\[x\] / (m), for a modulus m of degree up to 32, on strings of bits.
//!
//! Where the CPU multiplies without carries, a product takes one instruction and its remainder two:
//! the quotient of t by m is exactly the high word of t·⌊x^64 / m⌋ (Barrett's method).

#[derive(Clone, Copy, Debug)]
pub(crate) struct BinaryModulus {
    bits: u64,
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    barrett: Option<hardware::Barrett>,
}

impl BinaryModulus {
    pub(crate) fn new(bits: u64) -> Self {
        Self {
            bits,
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            barrett: hardware::Barrett::new(bits),
        }
    }

    #[inline]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        if let Some(barrett) = &self.barrett {
            return barrett.run(
                #[inline(always)]
                || barrett.remainder(barrett.product(a, b)),
            );
        }
        self.mul_bit_by_bit(a, b)
    }

    /// Horner's rule on the bits of `b`.
    fn mul_bit_by_bit(&self, a: u64, b: u64) -> u64 {
        let degree = self.bits.ilog2();
        let mut product = 0;
        for bit in (0..degree).rev() {
            product <<= 1;
            product ^= (product >> degree) * self.bits;
            product ^= (b >> bit & 1) * a;
        }
        product
    }
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[allow(unsafe_code, reason = "intrinsics")]
pub(crate) mod hardware {
    impl super::BinaryModulus {
        pub(crate) fn bits(&self) -> u64 {
            self.bits
        }

        pub(crate) fn barrett(&self) -> Option<Barrett> {
            self.barrett
        }
    }

    /// A modulus with its reciprocal. A value proves that the CPU has the instruction.
    #[derive(Clone, Copy, Debug)]
    pub(crate) struct Barrett {
        modulus: u64,
        /// ⌊x^64 / m⌋.
        reciprocal: u64,
    }

    impl Barrett {
        pub(super) fn new(modulus: u64) -> Option<Self> {
            #[cfg(target_arch = "x86_64")]
            let detected = std::arch::is_x86_feature_detected!("pclmulqdq");
            #[cfg(target_arch = "aarch64")]
            let detected = std::arch::is_aarch64_feature_detected!("aes");

            let degree = modulus.ilog2();
            let mut rest = 1u128 << 64;
            let mut reciprocal = 0;
            for shift in (0..=64 - degree).rev() {
                if rest >> (shift + degree) & 1 == 1 {
                    rest ^= u128::from(modulus) << shift;
                    reciprocal |= 1 << shift;
                }
            }
            detected.then_some(Self { modulus, reciprocal })
        }

        /// Calls `body` with the instruction enabled, so that it is inlined there.
        #[inline(always)]
        pub(crate) fn run<R>(&self, body: impl FnOnce() -> R) -> R {
            #[cfg_attr(target_arch = "x86_64", target_feature(enable = "pclmulqdq"))]
            #[cfg_attr(target_arch = "aarch64", target_feature(enable = "aes"))]
            fn enabled<R>(body: impl FnOnce() -> R) -> R {
                body()
            }
            // SAFETY: `new` has detected the feature.
            unsafe { enabled(body) }
        }

        /// The product of two polynomials of degree below 32.
        #[inline(always)]
        pub(crate) fn product(&self, a: u64, b: u64) -> u64 {
            let [low, _] = self.wide_product(a, b);
            low
        }

        #[inline(always)]
        pub(crate) fn remainder(&self, polynomial: u64) -> u64 {
            let [_, quotient] = self.wide_product(polynomial, self.reciprocal);
            let [multiple, _] = self.wide_product(quotient, self.modulus);
            polynomial ^ multiple
        }

        /// The low and the high word of a product.
        #[cfg(target_arch = "x86_64")]
        #[inline(always)]
        fn wide_product(&self, a: u64, b: u64) -> [u64; 2] {
            use bytemuck::cast;
            // SAFETY: `new` has detected the feature.
            cast(unsafe {
                std::arch::x86_64::_mm_clmulepi64_si128::<0>(cast([a, 0]), cast([b, 0]))
            })
        }

        /// The low and the high word of a product.
        #[cfg(target_arch = "aarch64")]
        #[inline(always)]
        fn wide_product(&self, a: u64, b: u64) -> [u64; 2] {
            // SAFETY: `new` has detected the feature.
            let product = unsafe { std::arch::aarch64::vmull_p64(a, b) };
            [product as u64, (product >> 64) as u64]
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::BinaryModulus;

    #[test]
    fn the_instruction_agrees_with_horners_rule_at_every_degree() {
        let rng = &mut StdRng::seed_from_u64(1);
        for order in (1..=32).map(|degree| 1u64 << degree).cycle().take(3200) {
            let modulus = BinaryModulus::new(rng.random_range(order..2 * order));
            let a = rng.random_range(0..order);
            for b in [rng.random_range(0..order), order - 1] {
                assert_eq!(modulus.mul(a, b), modulus.mul_bit_by_bit(a, b));
            }
        }
    }
}
