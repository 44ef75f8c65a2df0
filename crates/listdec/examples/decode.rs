//! Decodes a word that lies halfway between two codewords of the [512, 24, 392] code.
//!
//! Run it with `cargo run --release -p avcodes-listdec --example decode`.

use avcodes::{Code, Gf, Grid, Word};
use listdec::{Decoder, Method};
use rand::SeedableRng;
use rand::rngs::StdRng;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let code = Code::optimal_weighted(Grid::first(Gf::<u8>::new(64)?, &[64, 8])?, 15)?;
    let decoder = Decoder::new(&code, Method::Auto)?;
    let radius = decoder.guaranteed_radius().ok_or("no radius")?;
    println!("The {code} is listed up to {radius} errors.");

    let mut rng = StdRng::seed_from_u64(1);
    let first = code.encode(&code.random_message(&mut rng))?;
    let second = code.encode(&code.random_message(&mut rng))?;
    let word = Word::new([&first.symbols()[..256], &second.symbols()[256..]].concat());

    let list = decoder.decode(&word, radius)?;
    for candidate in &list {
        println!("at {}: {}", candidate.distance(), code.polynomial(candidate.message())?);
    }
    assert!([first, second].iter().all(|sent| list.iter().any(|c| c.codeword() == sent)));
    Ok(())
}
