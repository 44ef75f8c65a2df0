//! The random numbers behind every seed.
//!
//! The generator is ChaCha with 12 rounds, named here because `rand` does not promise to keep its
//! standard one. Tests pin the stream, and the damage that each channel draws from it.

use chacha20::ChaCha12Rng;
use rand::SeedableRng;

/// The generator whose key is these numbers, each with its lowest byte first.
pub(crate) fn generator(numbers: [u64; 4]) -> ChaCha12Rng {
    let mut key = [0; 32];
    key.copy_from_slice(numbers.map(u64::to_le_bytes).as_flattened());
    ChaCha12Rng::from_seed(key)
}
