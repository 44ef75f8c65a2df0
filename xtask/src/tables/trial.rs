//! A real decode, to confirm a radius.

use anyhow::{Context, Result};
use avcodes::{Channel, Code, Gf};
use listdec::Decoder;
use rand::SeedableRng;
use rand::rngs::StdRng;

/// The length of the list for a seeded codeword with exactly `radius` errors from the channel, or
/// an error if that codeword is not on it.
pub(super) fn list_length(
    decoder: &Decoder<Gf<u8>>,
    channel: fn(usize) -> Channel,
    radius: usize,
) -> Result<usize> {
    let (code, rng): (&Code<_>, _) = (decoder.code(), &mut StdRng::seed_from_u64(1));
    let message = code.random_message(rng);
    let received = channel(radius).transmit(code.field(), &code.encode(&message)?, rng)?;
    let list = decoder.decode(&received, radius)?;
    let sent = list.iter().find(|found| *found.message() == message && found.distance() == radius);
    sent.with_context(|| format!("the {decoder:?} missed a codeword at distance {radius}"))?;
    Ok(list.len())
}
