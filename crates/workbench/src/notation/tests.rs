//! Each notation on the forms that people type, and under a fuzzer.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::error::Result;

#[test]
fn numbers_are_read_exactly() -> Result<()> {
    for (text, value) in [
        ("2^61 - 1", (1 << 61) - 1),
        ("2e3", 2000),
        ("2**8", 256),
        ("0x78000001", 2_013_265_921),
        ("2^31-2^27+1", 2_013_265_921),
        ("15 * 2**27 + 1", 2_013_265_921),
        ("2^64-2^32+1", 0xffff_ffff_0000_0001),
        ("1_000", 1000),
    ] {
        assert_eq!(small::<u64>(text)?, value, "{text}");
    }
    for (text, same) in [("2.50", "5/2"), ("-0.5", "-1/2"), ("1e-3", "1/1000"), ("2.5e1", "25")] {
        assert_eq!(rational(text)?, rational(same)?, "{text}");
    }
    for bad in ["", "-1", "2^", "2^99999999999", "1^99999999999", "2^3-9", "1.5", "5-1", "2^2^2"] {
        assert!(natural(bad).is_err(), "{bad}");
    }
    assert!(rational("1/0").is_err());
    Ok(())
}

#[test]
fn decimals_keep_every_digit() {
    for (text, plain) in [
        ("2.99999999999999999", "2.99999999999999999"),
        ("9007199254740993.0", "9007199254740993"),
        ("+12.50e-3", "0.0125"),
        ("-.5", "-0.5"),
        ("1E3", "1000"),
    ] {
        assert_eq!(plain_decimal(text).as_deref(), Some(plain));
    }
}

#[test]
fn moduli_are_read_and_written() -> Result<()> {
    assert_eq!(polynomial("x**2 + 2x - 1", 3)?, [2, 2, 1]);
    assert_eq!(show_polynomial(&polynomial("0x11B", 2)?), "x^8+x^4+x^3+x+1");
    assert!(polynomial("x^99999999999", 2).is_err());
    Ok(())
}

#[test]
fn monomials_are_read_in_every_form() -> Result<()> {
    for text in [
        "0,0; 1,0; -1,2;",
        "[[0, 0], [1, 0], [-1, 2]]",
        "(0,0),(1,0),(-1,2)",
        "{(0,0), (1,0), (-1,2)}",
        "1, x, x^-1*y^2",
        "[1, X1, X1^(-1) * X2**2]",
        "1;x;yx^-1y",
    ] {
        assert_eq!(Exponents::parse(text, 2)?.to_string(), "0,0;1,0;-1,2", "{text}");
    }
    assert_eq!(Exponents::parse("[0, 1, 3]", 1)?.to_string(), "0;1;3");
    assert_eq!(Exponents::parse("[]", 2)?.to_string(), "");
    for bad in ["0,0;1", "[[0,0],1,0]", "[[0,0]", "1,z", "x0,x1", "2*x", "x+y", "[[[0,0]]]"] {
        assert!(Exponents::parse(bad, 2).is_err(), "{bad}");
    }
    Ok(())
}

#[test]
fn ranges_include_both_ends_and_are_bounded() -> Result<()> {
    assert_eq!(labels("9, 1..3, 4-5, 10..15:2, 2^4-1", 10)?, [9, 1, 2, 3, 4, 5, 10, 12, 14, 15]);
    for bad in ["0..10", "0..18446744073709551615", "3..1", "5-1", "1..5:0"] {
        assert!(labels(bad, 10).is_err(), "{bad}");
    }
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn what_is_read_can_be_written_and_read_again(
        texts in prop::collection::vec(r"([0-9]{1,2}|[]\[()xyXe^*+/.,; é-]|\.\.|0x){0,8}", 40)
    ) {
        for text in texts {
            if let Ok(value) = rational(&text) {
                prop_assert_eq!(rational(&value.to_string()).unwrap(), value);
            }
            if let Ok(read) = polynomial(&text, 7) && read.last() > Some(&0) && !text.contains(',') {
                prop_assert_eq!(polynomial(&show_polynomial(&read), 7).unwrap(), read);
            }
            if let Ok(read) = Exponents::parse(&text, 2).map(|read| read.to_string()) {
                prop_assert_eq!(Exponents::parse(&read, 2).unwrap().to_string(), read);
            }
            prop_assert!(labels(&text, 50).map_or(true, |read| (1..=50).contains(&read.len())));
        }
    }
}
