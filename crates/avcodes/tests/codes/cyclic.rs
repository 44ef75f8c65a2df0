//! Cyclic Reed-Solomon codes against their generator polynomials, and against the check symbols that
//! libfec, reedsolo and galois compute.

use avcodes::{Code, CyclicReedSolomon, DualBasis, Error, Field, Gf, Message, Word};
use itertools::Itertools;
use poly::Univariate;
use proptest::prelude::*;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::support::{ByteCode, config, random_code};

fn byte_field(modulus: u64) -> Gf<u8> {
    Gf::with_modulus(256, &(0..=8).map(|power| modulus >> power & 1).collect_vec()).unwrap()
}

/// The check symbols of a message, in hexadecimal.
fn checks(code: &ByteCode, message: &[u8]) -> String {
    let word = code.encode(&Message::new(message.to_vec())).unwrap();
    assert_eq!(&word.symbols()[..message.len()], message);
    hexadecimal(&word.symbols()[message.len()..])
}

fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).join("")
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn codewords_are_the_multiples_of_the_generator(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let q = *[2, 3, 8, 13, 16, 25, 27, 256].choose(rng).unwrap();
        let field = Gf::<u8>::new(q)?;
        let units = q as i64 - 1;
        let (first, step) = (rng.random_range(-300..300), rng.random_range(-300..300));
        let longest = units / num_integer::gcd(step, units);
        let n = rng.random_range(1..=longest as usize);
        let k = rng.random_range(0..=n);
        let shape = CyclicReedSolomon::new(n, k).with_first_root(first).with_root_step(step);

        let alpha = field.primitive_element().unwrap();
        let root = |i: usize| field.pow(alpha, (step * (first + i as i64)).rem_euclid(units) as u64);
        let generator = Univariate::with_roots(&field, &(0..n - k).map(root).collect_vec())?;
        prop_assert_eq!(&shape.generator_polynomial(&field)?, &generator);

        let code = Code::cyclic(field.clone(), &shape)?;
        prop_assert_eq!(code.designed_distance(), n - k + 1);
        let message = code.random_message(rng);
        let word = code.encode(&message)?.into_symbols();
        prop_assert_eq!(&word[..k], message.symbols());
        let polynomial = Univariate::new(&field, word.into_iter().rev().collect())?;
        prop_assert!(polynomial.div_rem(&generator)?.1.is_zero());
    }

    #[test]
    fn shortening_drops_leading_zeros(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let code = random_code(12, rng);
        let dropped = rng.random_range(0..=code.dimension().min(code.length() - 1));
        if code.grid().variables() > 1 || !code.parameters().is_exact() {
            let is_refused = matches!(code.shortened(dropped), Err(Error::NotShortenable { .. }));
            prop_assert!(is_refused);
            return Ok(());
        }
        let short = code.shortened(dropped)?;
        prop_assert_eq!(short.dimension(), code.dimension() - dropped);
        let word = short.encode(&short.random_message(rng))?.into_symbols();
        prop_assert!(code.contains(&Word::new([vec![0; dropped], word].concat())));
    }
}

#[test]
fn barcodes_have_their_check_symbols() -> Result<(), Error> {
    // "01234567" as a QR symbol of version 1-M.
    let qr = Code::cyclic(byte_field(0x11d), &CyclicReedSolomon::new(26, 16).with_first_root(0))?;
    let data = [[0x10, 0x20, 0x0c, 0x56, 0x61, 0x80].as_slice(), &[0xec, 0x11].repeat(5)].concat();
    assert_eq!(checks(&qr, &data), "a524d4c1ed36c7872c55");

    // "123456" as a Data Matrix symbol of 10 × 10 modules.
    let data_matrix = Code::cyclic(byte_field(0x12d), &CyclicReedSolomon::new(8, 3))?;
    assert_eq!(checks(&data_matrix, &[142, 164, 186]), hexadecimal(&[114, 25, 5, 88, 102]));

    // "PDF417" at the security level 1.
    let pdf417 = Code::cyclic(Gf::<u16>::new(929)?, &CyclicReedSolomon::new(9, 5))?;
    let word = pdf417.encode(&Message::new(vec![5, 453, 178, 121, 239]))?;
    assert_eq!(word.symbols()[5..], [452, 327, 657, 619]);
    Ok(())
}

#[test]
fn the_presets_agree_with_other_libraries() -> Result<(), Error> {
    let counting = (0..223).collect_vec();
    assert_eq!(checks(&Code::dvb(), &counting[..188]), "311d78d6c860f878b7189f1a54961d5f");

    let ccsds = Code::ccsds();
    assert_eq!(
        checks(&ccsds, &counting),
        "2fbd4fb4748494b9acd554627212eeb3ebed41191de1d36320ea49290b25abcf"
    );
    let basis = DualBasis::ccsds(ccsds.field())?;
    let message = Message::new(counting.iter().map(|&byte| basis.element(byte)).collect());
    let sent = ccsds.encode(&message)?.symbols().iter().map(|&z| basis.byte(z)).collect_vec();
    assert_eq!(sent[..223], counting);
    assert_eq!(
        hexadecimal(&sent[223..]),
        "4ffb92dd557ec67f27fb8982cf58f8fd028ad117fcef6b2793d0418826578651"
    );
    Ok(())
}

#[test]
fn numbers_that_name_no_code_are_refused() {
    let refusal =
        |modulus, shape| Code::cyclic(byte_field(modulus), &shape).unwrap_err().to_string();
    let shape = CyclicReedSolomon::new(100, 80);
    assert_eq!(
        refusal(0x11d, shape.with_root_step(3)),
        "a cyclic Reed-Solomon code over GF(256) with the root step 3 has a length from 1 to 85, not 100"
    );
    assert!(refusal(0x11d, CyclicReedSolomon::new(256, 1)).ends_with("to 255, not 256"));
    assert!(refusal(0x11d, CyclicReedSolomon::new(0, 0)).ends_with("to 255, not 0"));
    assert!(refusal(0x11d, CyclicReedSolomon::new(5, 6)).ends_with("cannot have dimension 6"));
    assert!(refusal(0x11b, shape).ends_with("name a primitive element, such as 3"));
    assert!(refusal(0x11d, shape.with_primitive(0)).starts_with("the element 0 is not primitive"));
    assert!(Code::cyclic(byte_field(0x11b), &shape.with_primitive(3)).is_ok());
    assert!(matches!(DualBasis::ccsds(&byte_field(0x11d)), Err(Error::NoDualBasis { .. })));
    assert!(matches!(Code::dvb().shortened(189), Err(Error::ShortenedPastMessage { .. })));
}
