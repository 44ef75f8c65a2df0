//! Repairs a block of a standard Reed-Solomon code far past half its distance.
//!
//! The block is what reedsolo's `RSCodec(160)` writes for 40 bytes. Like libfec and galois, that
//! library corrects at most 80 errors in it.

use avcodes::rand::SeedableRng;
use avcodes::rand::rngs::StdRng;
use avcodes::{Channel, Code, CyclicReedSolomon, Gf, Message};
use listdec::{Decoder, Method};

const DATA: &[u8; 40] = b"More than half of this block is damaged.";
const ERRORS: usize = 104;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let shape = CyclicReedSolomon::new(200, 40).with_first_root(0);
    let code = Code::cyclic(Gf::<u8>::new(256)?, &shape)?;
    let sent = code.encode(&Message::new(DATA.to_vec()))?;

    let mut rng = StdRng::seed_from_u64(1);
    let received = Channel::errors(ERRORS).transmit(code.field(), &sent, &mut rng)?;
    println!("received: {}", printable(&received.symbols()[..DATA.len()]));

    let decoder = Decoder::new(&code, Method::Auto)?;
    let half = (code.designed_distance() - 1) / 2;
    for radius in [half, ERRORS] {
        println!("codewords within {radius} errors: {}", decoder.decode(&received, radius)?.len());
    }

    let nearest = decoder.nearest(&received)?;
    println!("repaired: {}", printable(nearest[0].message().symbols()));
    assert_eq!((nearest.len(), nearest[0].codeword()), (1, &sent));
    Ok(())
}

/// The bytes as text, with a dot for each that is no character.
fn printable(bytes: &[u8]) -> String {
    let shown = |&byte: &u8| if matches!(byte, b' '..=b'~') { char::from(byte) } else { '·' };
    bytes.iter().map(shown).collect()
}
