//! Checks G·Hᵀ = 0 for the Joyner code with nalgebra's own matrix product.
//!
//! Run it with `cargo run -p avcodes --example orthogonality`.

use avcodes::gf::FixedField;
use avcodes::{Code, Grid, MonomialSet};
use nalgebra::DMatrix;

fn main() -> Result<(), avcodes::Error> {
    // The elements of a fixed field know their own arithmetic, as nalgebra needs.
    let code = Code::new(Grid::torus(FixedField::<8>, 2)?, MonomialSet::joyner())?;
    let (g, h) = (code.generator_matrix()?, code.parity_check_matrix()?);
    assert_eq!(&g * h.transpose(), DMatrix::zeros(11, 38));
    println!("G is {:?}, H is {:?}, and G·Hᵀ = 0.", g.shape(), h.shape());
    Ok(())
}
