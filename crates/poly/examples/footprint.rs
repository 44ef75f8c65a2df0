//! Bounds the distance of a code with monomial orders and division.
//!
//! The code evaluates the combinations of some polynomials on a grid. Division by the polynomials
//! that vanish on the axes changes no value, and leaves exponents below the sizes. Further division
//! makes the leading monomials distinct, and then every codeword has one of them as its own. So the
//! least of their footprints bounds the distance. Each order gives a bound, and they may differ.
//!
//! Run it with `cargo run -p avcodes-poly --example footprint`.

use gf::{Field, Gf};
use poly::{Error, Grid, Order, Polynomial};

type Poly = Polynomial<Gf<u8>>;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = Gf::<u8>::new(5)?;
    let grid = Grid::first(field.clone(), &[5, 5])?;
    let read = |text| Polynomial::parse(&field, 2, text);
    let vanishing = [read("x^5 - x")?, read("y^5 - y")?];
    let generators = [read("1")?, read("x^5 + y^4")?, read("x^5*y + 2x + 2y^4")?];

    let distance = least_weight(&grid, &generators)?;
    let orders = [
        ("lexicographic, x first", Order::lex()),
        ("lexicographic, y first", Order::lex_by(&[1, 0])?),
        ("graded reverse", Order::graded_reverse()),
    ];
    for (name, order) in orders {
        let basis = echelon_basis(&generators, &vanishing, &order)?;
        let footprints = basis.iter().map(|member| member.footprint(grid.sizes(), &order));
        let bound = footprints.min().expect("the code is not zero");
        let leaders: Vec<_> = basis.iter().filter_map(|b| b.leading_monomial(&order)).collect();
        println!("{name}: the leading monomials {leaders:?} give a distance of at least {bound}");
        assert!(bound <= distance.into());
    }
    println!("The true distance is {distance}.");
    Ok(())
}

/// A basis of the same code, reduced modulo `vanishing`, whose leading monomials are distinct.
fn echelon_basis(
    generators: &[Poly],
    vanishing: &[Poly],
    order: &Order,
) -> Result<Vec<Poly>, Error> {
    let mut basis: Vec<Poly> = Vec::new();
    for generator in generators {
        let (_, mut reduced) = generator.div_rem(vanishing, order)?;
        // Between equal leading monomials the quotient is a constant, so this stays in the code.
        while let Some(same) =
            basis.iter().find(|b| b.leading_monomial(order) == reduced.leading_monomial(order))
        {
            (_, reduced) = reduced.div_rem(std::slice::from_ref(same), order)?;
        }
        if !reduced.is_zero() {
            basis.push(reduced);
        }
    }
    Ok(basis)
}

/// The least weight of a non-zero codeword, by trying them all.
fn least_weight(grid: &Grid<Gf<u8>>, generators: &[Poly]) -> Result<usize, Error> {
    let field = grid.field();
    let mut codewords = vec![vec![0; grid.len()]];
    for generator in generators {
        let values = grid.evaluate(generator)?;
        for earlier in codewords.clone() {
            for factor in (1..).map_while(|label| field.element(label).ok()) {
                let mut codeword = earlier.clone();
                field.mul_add(&mut codeword, factor, &values);
                codewords.push(codeword);
            }
        }
    }
    let weights = codewords.iter().map(|word| word.iter().filter(|&&symbol| symbol != 0).count());
    Ok(weights.filter(|&weight| weight > 0).min().expect("the code is not zero"))
}
