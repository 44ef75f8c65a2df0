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

#[test]
fn every_algebraic_decoder_serves_this_field() -> Result<(), Box<dyn std::error::Error>> {
    let code = Code::optimal_weighted(Grid::first(Ff::<bls12_381::Scalar>::new(), &[12, 3])?, 4)?;
    let mut rng = StdRng::seed_from_u64(1);
    let listing = [Method::Auto, Method::Multilevel].map(|method| (method, 13));
    let unique = [Method::Gmd, Method::FengRao, Method::Multivariate].map(|method| (method, 5));
    for (method, errors) in listing.into_iter().chain(unique) {
        let decoder = Decoder::new(&code, method)?;
        for channel in [Channel::errors(errors), Channel::burst(errors)] {
            assert_eq!(decoder.trial(&channel, None, &mut rng)?, listdec::Outcome::Success);
        }
    }
    Ok(())
}
