//! The second-order nonlinearity of a Boolean function is its distance from the quadratic ones, which
//! form the Reed-Muller code RM(2, m). This finds it, with proof, for Tr(1/x) on GF(2^m): the kind of
//! function in the S-box of AES. On 8 variables it is 82.

use avcodes::{Code, Field, Gf, Grid, MonomialSet, Word};
use listdec::{Decoder, Method};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for variables in 4..=8 {
        let sizes = vec![2; variables];
        let cube = Grid::first(Gf::<u8>::new(2)?, &sizes)?;
        let quadratics = Code::new(cube, MonomialSet::total_degree(&sizes, 2)?)?;

        let function = trace_of_inverse(variables)?;
        let nearest = Decoder::new(&quadratics, Method::Successive)?.nearest(&function)?;
        let distance = nearest[0].distance();
        let count = nearest.len();
        println!("Tr(1/x) is at distance {distance} from RM(2,{variables}), at {count} codewords");
    }
    Ok(())
}

/// The values of Tr(1/x), with 1/0 = 0. The bits of an element's label are its point of the cube.
fn trace_of_inverse(variables: usize) -> Result<Word<u8>, avcodes::gf::Error> {
    let order = 1 << variables;
    let field = Gf::<u8>::new(order)?;
    let mut values = Vec::new();
    for label in 0..order {
        let mut conjugate = field.inv(field.element(label)?).unwrap_or(field.zero());
        let mut trace = field.zero();
        for _ in 0..variables {
            trace = field.add(trace, conjugate);
            conjugate = field.mul(conjugate, conjugate);
        }
        values.push(trace);
    }
    Ok(Word::new(values))
}
