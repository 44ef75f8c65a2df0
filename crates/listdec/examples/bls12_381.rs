//! List decodes over the scalar field of BLS12-381, which comes in through its `ff` traits.
//!
//! Run it with `cargo run --release -p avcodes-listdec --example bls12_381`.

use avcodes::gf::Ff;
use avcodes::{Channel, Code, Grid};
use listdec::{Decoder, Method};
use rand::SeedableRng;
use rand::rngs::StdRng;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = Ff::<bls12_381::Scalar>::new();
    let code = Code::optimal_weighted(Grid::first(field, &[32, 4])?, 9)?;
    let decoder = Decoder::new(&code, Method::Multilevel)?;

    let mut rng = StdRng::seed_from_u64(1);
    let message = code.random_message(&mut rng);
    let errors = 60;
    let word = Channel::errors(errors).transmit(code.field(), &code.encode(&message)?, &mut rng)?;

    let list = decoder.decode(&word, errors)?;
    let parameters = code.parameters();
    println!("Half the distance of the {parameters} code is {}.", parameters.half_distance());
    println!("The complete list at {errors} errors has length {}.", list.len());
    assert_eq!(list[0].message(), &message);
    Ok(())
}
