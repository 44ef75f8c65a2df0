//! Systematic encoding against elimination on the generator matrix.

use avcodes::{Channel, Code, Error, Field, FieldMatrix, Gf, Grid, Limits, MonomialSet, Weights};
use itertools::Itertools;
use proptest::prelude::*;
use rand::SeedableRng;
use rand::rngs::StdRng;
use rand::seq::index::sample;

use crate::support::{config, random_code, random_set, random_units};

/// The first position at which each row is not zero.
fn pivots(matrix: &FieldMatrix<Gf<u8>>) -> Vec<usize> {
    let pivot = |i| matrix.row(i).iter().position(|&entry| entry != 0).expect("independent rows");
    (0..matrix.rows()).map(pivot).collect()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_systematic_generator_is_in_reduced_echelon_form(seed: u64) {
        let code = random_code(5, &mut StdRng::seed_from_u64(seed));
        let matrix = code.systematic_generator()?;
        prop_assert_eq!((matrix.rows(), matrix.cols()), (code.dimension(), code.length()));
        prop_assert!((&matrix * &code.parity_checks()?.transposed()).is_zero());
        let pivots = pivots(&matrix);
        prop_assert!(pivots.is_sorted());
        for (i, j) in (0..pivots.len()).cartesian_product(0..pivots.len()) {
            prop_assert_eq!(matrix[(i, pivots[j])], u8::from(i == j));
        }
    }

    #[test]
    fn systematic_encoding_is_that_of_the_echelon_form(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let code = random_code(5, rng);
        let (systematic, echelon) = (code.systematic()?, code.systematic_generator()?);
        prop_assert_eq!(&systematic.generator()?, &echelon);
        prop_assert_eq!(systematic.information_set(), Some(&pivots(&echelon)[..]));

        let multipliers = random_units(&code, rng);
        let scaled = code.with_multipliers(multipliers.clone())?;
        prop_assert_eq!(systematic.with_multipliers(multipliers)?.generator()?, scaled.systematic_generator()?);
    }

    #[test]
    fn systematic_messages_are_recovered(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let code = random_code(5, rng);
        let systematic = code.systematic()?;
        let message = systematic.random_message(rng);
        let word = systematic.encode(&message)?;
        prop_assert_eq!(&systematic.message(&word)?, &message);
        let noisy = Channel::errors(1).transmit(code.field(), &word, rng)?;
        prop_assert_eq!(systematic.contains(&noisy), code.contains(&noisy));
        prop_assert_eq!(systematic.syndrome(&noisy)?, code.syndrome(&noisy)?);
        if !code.is_dual() {
            let polynomial = systematic.polynomial(&message)?;
            prop_assert_eq!(&polynomial, &code.polynomial(&code.message(&word)?)?);
            prop_assert_eq!(systematic.message_of_polynomial(&polynomial)?, message);
        }
    }
}

/// Many axes of two points, in either order and over any field, have a method of their own.
#[test]
fn cubes_are_encoded_as_by_the_echelon_form() -> Result<(), Error> {
    let rng = &mut StdRng::seed_from_u64(1);
    for order in [2, 3, 16].repeat(8) {
        let axis = |_| sample(rng, order, 2).iter().map(|label| label as u8).collect();
        let grid = Grid::new(Gf::<u8>::new(order as u64)?, (0..7).map(axis).collect())?;
        let code = Code::new(grid.clone(), random_set(grid.sizes(), rng).0)?;
        for code in [code.dual()?, code] {
            assert_eq!(code.systematic()?.generator()?, code.systematic_generator()?);
        }
    }
    Ok(())
}

/// The limits allow a few dozen words, so nothing here can be quadratic.
#[test]
fn a_long_coset_has_a_systematic_code_and_dual() -> Result<(), Error> {
    let length = 1 << 16;
    let limits = Limits::default().with_work(2e9).with_memory(1e7);
    let grid = Grid::cosets(Gf::<u32>::new(0x7800_0001)?, &[length], &[31], None)?;
    let code = Code::new_within(grid, MonomialSet::total_degree(&[length], 9_999)?, limits)?;
    let dual = code.dual()?;
    assert_eq!(dual.parameters().to_string(), "[65536, 55536, 10001]");

    let rng = &mut StdRng::seed_from_u64(1);
    let mut words = Vec::new();
    for code in [&code, &dual] {
        let message = code.random_message(rng);
        let word = code.systematic()?.encode(&message)?;
        assert!(word.symbols().starts_with(message.symbols()) && code.contains(&word));
        words.push(word);
    }
    assert_eq!(code.field().dot(words[0].symbols(), words[1].symbols()), 0);
    Ok(())
}

/// The limits allow transforms, but none of these codes' matrices.
#[test]
fn long_axes_need_no_matrix() -> Result<(), Error> {
    let limits = Limits::default().with_memory(1e7);
    let rng = &mut StdRng::seed_from_u64(1);
    for (order, sizes, weights, degree) in [
        (4096, &[4096][..], &[1][..], 2999),
        (65521, &[3001], &[1], 2000),
        (1024, &[5, 700, 3], &[200, 1, 90], 900),
        (729, &[300, 40], &[1, 7], 250),
        (256, &[150, 140], &[1, 1], 100),
        (257, &[130, 200], &[1, 1], 180),
    ] {
        let grid = Grid::first(Gf::<u16>::new(order)?, sizes)?;
        let set = MonomialSet::weighted(
            sizes,
            &Weights::integers(weights)?,
            &num_bigint::BigInt::from(degree).into(),
        )?;
        let code = Code::new_within(grid, set, limits)?;
        assert!(matches!(code.generator(), Err(Error::Limit(_))));

        let systematic = code.systematic()?;
        let positions = code.monomials().iter().filter_map(|i| i.index_in(sizes)).collect_vec();
        assert_eq!(systematic.information_set(), Some(&positions[..]));
        let message = systematic.random_message(rng);
        let word = systematic.encode(&message)?;
        assert!(code.syndrome(&word)?.iter().all(|&check| check == code.field().zero()));
        assert!(positions.iter().map(|&i| &word.symbols()[i]).eq(message.symbols()));
    }
    Ok(())
}
