//! Compares the bounds on the triple zeros of polynomials on a 16×16 grid.
//!
//! Run it with `cargo run -p avcodes-zeros --example bounds`.

use zeros::{Bound, Monomial, Zeros};

fn main() -> Result<(), zeros::Error> {
    let triple = Zeros::new(&[16, 16], 3)?;
    println!("leading monomial  Schwartz-Zippel  closed  recursive");
    for exponents in [[2, 2], [10, 10], [20, 5], [5, 20], [33, 14]] {
        let leading = Monomial::from(exponents);
        let [classical, closed, recursive] =
            [Bound::SchwartzZippel, Bound::Closed, Bound::Recursive]
                .map(|bound| triple.at_most(bound, &leading));
        println!("{:16}  {:15}  {:6}  {:9}", leading.to_string(), classical?, closed?, recursive?);
    }
    Ok(())
}
