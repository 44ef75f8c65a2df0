//! The reader on the forms that people bring, and under a fuzzer.

use std::io::Cursor;

use anyhow::{Context, Result};
use avcodes::{Gf, Word};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::records::Records;
use super::text::decoded;
use super::{Printer, Shape};

fn field() -> Gf<u16> {
    Gf::new(1009).unwrap()
}

/// The words of three symbols in the input, printed plainly.
fn read(input: impl Into<Vec<u8>>) -> Result<String> {
    let (field, mut text) = (field(), Vec::new());
    let (shape, printer) = (Shape::word(&field, 3), Printer::new(&field, false));
    let mut records = Records::new(decoded(Box::new(Cursor::new(input.into())))?, shape);
    loop {
        let (batch, more) = records.batch(2);
        for (line, record) in batch.records() {
            printer.line(&shape.parse(&field, record).context(format!("line {line}"))?, &mut text);
        }
        if !more? {
            return Ok(String::from_utf8(text)?);
        }
    }
}

#[test]
fn saved_forms_give_the_clean_words() -> Result<()> {
    let clean = "1 20 300\n4 ? 0\n";
    let forms = [
        "1 20 300\r4 ? 0",
        "\u{feff}1\t20\t300\r\n\r\n4\t?\t0\t\r\n",
        "# received\n  1, 20, 300  # first\n\n4;?;0;\n,,\n",
        "(1, 20, 300)\n(4, ?, 0)\n",
        "[[1, 20, 300], [4, '?', 0]]",
        "[\n  [1, 20,\n   300],\n  [4, ?, 0]\n];\n",
        "array([[  1,  20, 300],\n       [  4,   ?,   0]], dtype=uint16)\n",
        "w = [1 20\n 300]\nv = [4. ? 0.]\n",
        "Words of run 7 (GF(1009))\nc1,c2,c3\n1.0,20.0,300.0\n\"4\",\"?\",\"0\"\n",
        "sep=;\n1,0;20,00;300,0\n4,0;?;0,0\n",
        "1.000000e+00 2.000000e+01 3.000000e+02\n4\u{a0}?\u{a0}+0\n",
    ];
    for form in forms {
        assert_eq!(read(form).context(form)?, clean, "{form}");
        for mark in ["\u{feff}", ""] {
            let units: Vec<u16> = format!("{mark}{form}").encode_utf16().collect();
            assert_eq!(
                read(units.iter().flat_map(|u| u.to_le_bytes()).collect::<Vec<_>>())?,
                clean
            );
            assert_eq!(
                read(units.iter().flat_map(|u| u.to_be_bytes()).collect::<Vec<_>>())?,
                clean
            );
        }
    }
    assert_eq!(read("0,1,2\n")?, "0 1 2\n");
    Ok(())
}

#[test]
fn doubtful_forms_name_the_line_and_the_cause() {
    let cases = [
        ("1 2 3\n\n1 2\n", "line 3: a word of this code has 3 symbols, but this one has 2"),
        ("1 2 1009", "line 1: symbol 3 is 1009"),
        ("x 2 3", "line 1: symbol 1, `x`, is not a number"),
        ("1 2 3\nc1 c2 c3", "line 2: symbol 1, `c1`"),
        ("1,,2,3", "line 1: the cell of symbol 2 is empty"),
        ("1 2.5 3", "is not a whole number"),
        ("-1 2 3", "symbol 1, `-1`"),
        ("1 1e+03 3", "may have been rounded"),
        ("1 99999999999999999999999 3", "is too large"),
        ("[1 ... 3]", "left out"),
        ("[1 2\n3", "line 1: a bracket is opened and never closed"),
        ("[1 2\n[1 2 3]", "line 1: a bracket is opened, and another"),
        ("1 2 3]", "line 1: some symbols stand outside"),
        ("c1 c2 c3", "line 1: this is text"),
        ("a a^2 a\n1 2 3", "line 1: symbol 1, `a`"),
        ("-1 -2 -3\n1 2 3", "line 1: symbol 1, `-1`"),
        ("ff a0 b1\n1 2 3", "line 1: symbol 1, `ff`"),
        ("1,2,3\n#N/A,2,3", "line 2: symbol 1, `#N/A`"),
        ("1,000;2;3", "may be 1 or 1000"),
        ("[[1,2,3], ..., [4,5,6]]", "left out"),
        ("PK\u{3}\u{4}\0\0", "binary data"),
    ];
    for (input, expected) in cases {
        let message = format!("{:#}", read(input).expect_err(input));
        assert!(message.contains(expected), "{input:?} gave {message}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(5000) })]

    #[test]
    fn any_text_is_read_or_refused_with_a_line(input in r#"([0-9]{1,3}[ ,;]|[]\[()?#"\t\r\n.e+x\x00é -]){0,14}"#) {
        match read(input) {
            Ok(clean) => prop_assert_eq!(read(clean.clone()).unwrap(), clean),
            Err(error) => prop_assert!(error.to_string().starts_with("line "), "{:#}", error),
        }
    }

    #[test]
    fn any_bytes_are_read_or_refused_with_a_line(input: Vec<u8>) {
        prop_assert!(read(input).err().is_none_or(|error| error.to_string().starts_with("line ")));
    }

    #[test]
    fn the_fast_path_agrees_with_the_general_one(input in "( ?[0-9]{1,4}( |,|, | |  |:|/|é|.0)){2,3}[0-9]{0,4}") {
        let (field, shape) = (field(), Shape::word(&field(), 3));
        if let Some(symbols) = shape.plain(&field, input.as_bytes()) {
            prop_assert_eq!(shape.general(&field, input.as_bytes()).unwrap(), Word::new(symbols));
        }
    }
}
