//! Building fields: moduli, refusals, extensions and the fixed types.

use gf::{Cost, Error, Extension, Field, Fixed, Gf, Limits, conway};

fn sparse(modulus: &[u64]) -> Vec<(usize, u64)> {
    modulus.iter().copied().enumerate().filter(|&(_, c)| c != 0).collect()
}

/// The expected values are from Frank Lübeck's tables.
#[test]
fn conway_polynomials_match_the_published_ones() {
    assert_eq!(conway(7).unwrap(), [4, 1]);
    assert_eq!(conway(256).unwrap(), [1, 0, 1, 1, 1, 0, 0, 0, 1]);
    assert_eq!(conway(257 * 257 * 257).unwrap(), [254, 6, 0, 1]);
    assert_eq!(sparse(&conway(1 << 18).unwrap()), [(0, 1), (1, 1), (10, 1), (12, 1), (18, 1)]);
    assert_eq!(conway((1 << 61) - 1).unwrap(), [(1 << 61) - 1 - 37, 1]);
}

#[test]
fn irreducible_moduli_are_as_many_as_gauss_counts() {
    for (p, e, count) in [(2u64, 6, 9), (3, 4, 18), (5, 2, 10), (2, 8, 30)] {
        let modulus = |n: u64| (0..e).map(|i| n / p.pow(i) % p).chain([1]).collect::<Vec<_>>();
        let accepted =
            (0..p.pow(e)).filter(|&n| Gf::<u8>::with_modulus(p.pow(e), &modulus(n)).is_ok());
        assert_eq!(accepted.count(), count);
    }
}

#[test]
fn bad_orders_and_moduli_are_named() {
    for order in [0, 1, 6, 100, 3215031751, u64::MAX] {
        assert_eq!(Gf::<u64>::new(order).unwrap_err(), Error::NotPrimePower { order });
    }
    for order in [1 << 33, 4294967291 * 4294967291] {
        assert_eq!(
            Gf::<u64>::new(order).unwrap_err(),
            Error::OrderTooLarge { order: order.into() }
        );
    }
    assert_eq!(Gf::<u8>::new(257).unwrap_err(), Error::ElementTooNarrow { order: 257, bits: 8 });
    let reducible = Gf::<u8>::with_modulus(16, &[1, 0, 1, 0, 1]).unwrap_err();
    assert_eq!(reducible.to_string(), "the modulus x^4 + x^2 + 1 is not irreducible over GF(2)");
    for modulus in [&[][..], &[1, 1, 1], &[1, 2, 0, 0, 1], &[1, 1, 0, 0, 0]] {
        assert!(matches!(Gf::<u8>::with_modulus(16, modulus), Err(Error::ModulusShape { .. })));
    }
}

#[test]
fn embeddings_are_homomorphisms_onto_the_subfield() {
    let odd_modulus = Gf::<u8>::with_modulus(9, &[1, 0, 1]).unwrap();
    let conway = [8, 7, 2, 16].map(|q| Gf::<u8>::new(q).unwrap());
    for (base, degree) in conway.iter().chain([&odd_modulus]).flat_map(|f| [(f, 1), (f, 3)]) {
        let extension = Extension::<_, u16>::new(base, degree).unwrap();
        let (big, q) = (extension.field(), base.small_order().unwrap() as u8);
        for (a, b) in (0..q).flat_map(|a| (0..q).map(move |b| (a, b))) {
            let (x, y) = (extension.embed(a), extension.embed(b));
            assert_eq!(extension.restrict(big.add(x, y)), Some(base.add(a, b)));
            assert_eq!(extension.restrict(big.mul(x, y)), Some(base.mul(a, b)));
        }
        let inside = (0..u16::from(q).pow(degree)).filter_map(|b| extension.restrict(b));
        assert_eq!(inside.count(), usize::from(q));
    }
    assert!(Extension::<_, u32>::new(&odd_modulus, 0).is_err());
    assert!(Extension::<_, u32>::new(&odd_modulus, 30).is_err());
}

#[test]
fn fixed_fields_keep_the_square_root_contract() {
    use ff::Field;
    let all = (0..25).map(|label| Fixed::<25>::new(label).unwrap());
    let roots: Vec<_> = all.filter_map(|a| Some((a, a.sqrt().into_option()?))).collect();
    assert_eq!(roots.len(), 13);
    assert!(roots.iter().all(|(a, root)| root.square() == *a));
    assert!(!bool::from(Fixed::<25>::sqrt_ratio(&Fixed::ONE, &Fixed::ZERO).0));
}

#[test]
fn a_refusal_gives_the_estimate_and_the_limit() {
    let refusal = Limits::default().check("the table", Cost::new(1.0, 3.0 * 2f64.powi(30)));
    let message = "the table needs about 3.0 GiB of memory, past the limit of 2.0 GiB";
    assert_eq!(refusal.unwrap_err().to_string(), message);
    assert!(!Limits::default().allows(Cost::new(f64::NAN, 0.0)));
}
