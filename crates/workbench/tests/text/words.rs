//! The reader on the forms that people bring, and under a fuzzer.

use std::io::Cursor;
use std::sync::LazyLock;

use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::Index;
use workbench::words::{Printer, ReadOptions, Reader};
use workbench::{Code, Field, Keys, Result, Spec, Symbols};

/// The [n, 2] code over this field.
fn code(field: &str, length: usize) -> Code {
    let keys = Keys::new().with("field", field).and_then(|keys| keys.with("sizes", length));
    Code::new(&keys.and_then(|keys| keys.with("degree", 1)).unwrap()).unwrap()
}

static PRINTER: LazyLock<Printer> = LazyLock::new(Printer::plain);
static PRIME: LazyLock<Code> = LazyLock::new(|| code("1009", 3));
static SIXTEEN: LazyLock<Code> = LazyLock::new(|| code("16", 3));

/// Options in the form of the flags of `avc`.
fn options(flags: &str) -> ReadOptions {
    let has = |flag| flags.split(' ').contains(&flag);
    let marks = flags.split(' ').filter_map(|flag| flag.strip_prefix("--erasure-mark="));
    let mut options = ReadOptions::default();
    options.hex = has("--hex");
    options.header = has("--header");
    options.index = has("--index");
    options.residues = has("--residues");
    options.erasures = marks.map(str::to_owned).collect();
    options
}

/// What a reader finds, printed plainly, and its notes.
fn printed(mut reader: Reader) -> Result<(String, String)> {
    let mut text = Vec::new();
    for word in reader.by_ref() {
        PRINTER.line(&word?, &mut text);
    }
    Ok((String::from_utf8(text).unwrap(), reader.notes().join("\n")))
}

fn read_with(code: &Code, flags: &str, input: impl Into<Vec<u8>>) -> Result<(String, String)> {
    printed(Reader::words(code, Cursor::new(input.into()), &options(flags))?)
}

#[track_caller]
fn assert_reads(code: &Code, flags: &str, input: &str, clean: &str) {
    match read_with(code, flags, input) {
        Ok((text, _)) => assert_eq!(text, clean, "{input:?}"),
        Err(error) => panic!("{input:?} gave {error}"),
    }
}

#[track_caller]
fn assert_refuses(code: &Code, input: &str, cause: &str) {
    let message = read_with(code, "", input).expect_err(input).to_string();
    assert!(message.contains(cause), "{input:?} gave {message}");
}

#[test]
fn saved_forms_give_the_clean_words() -> Result<()> {
    let clean = "1 20 300\n4 ? 0\n";
    for form in [
        "1 20 300\r4 ? 0",
        "\u{feff}1\t20\t300\r\n\r\n4\t?\t0\t\r\n",
        "# received\n  1, 20, 300  # first\n\n4;?;0;\n,,\n",
        "(1, 20, 300)\n(4, ?, 0)\n",
        "[[1, 20, 300], [4, '?', 0]]",
        "[\n  [1, 20,\n   3\\\n00],\n  [4, ?, 0]\n];\n",
        "array([[  1,  20, 300],\n       [  4,   ?,   0]], dtype=uint16)\n",
        "GF([[1, 20, 300],\n    [4, ?, 0]], order=1009)\n",
        "w = [1 20\n 300]\nv = vector(GF(1009), [4. ? 0.])\n",
        "first word: [1, 20, 300]\nsecond (4, ?, 0)\n",
        "Words of run 7 (GF(1009))\nc1,c2,c3\n1.0,20.0,300.0\n\"4\",\"?\",\"0\"\n",
        "Words over GF(1009)\n===\n1 20 300\n4 ? 0",
        "Words of the [7,4,3] code\n1 20 300\n4 ? 0",
        "Code: [3, 2, 2]\n1 20 300\n4 ? 0",
        "sep=;\n1,0;20,00;300,0\n4,0;?;0,0\n",
        "1.000000e+00 2.000000e+01 3.000000e+02\n4\u{a0}?\u{a0}+0\n",
        "0x01 0x14 0x12C\n[np.int64(4), ?, np.float64(0.0)]",
        "```text\n1 20 300\n4 ? 0\n```\n",
        "|   | a | b | c |\n|--:|---|---|---|\n| 0 | 1 | 20 | 300 |\n| 1 | 4 | ? | 0 |\n",
        "c[0],c[1],c[2]\n1,20,300\n4,?,0",
        "c2,c0,c1\n300,1,20\n0,4,?",
        "s30,s10,s20\n300,1,20\n0,4,?",
        ",0,1,2\n0,1,20,300\n1,4,?,0",
        ",2,0,1\n0,300,1,20\n1,0,4,?",
        r#"{"columns":[2,0,1],"index":[0,1],"data":[[300,1,20],[0,4,"?"]]}"#,
        "In [1]: words\nOut[1]: np.asarray([[1, 20, 300], [4, ?, 0]])",
        "'[[1, 20, 300], [4, ?, 0]]'",
        "1，２０，３００\n４ ？ ０",
        "True 20 300\n4 ? False",
        "id;s1;s3;s2\nA7;1;300;20\nB2;4;0;?",
        "   c0  c1   c2\n0   1  20  300\n1   4   ?    0",
        "symbol\n1\n20\n300\n\n4\n?\n0\n",
        ",0\n0,1\n1,20\n2,300\n3,4\n4,?\n5,0",
        "[[1], [20], [300]]\n[[4], [?], [0]]",
        r#"{"columns":[0,1,2],"index":[0,1,2],"data":[[1,20,300],[4,"?",0]]}"#,
        r#"{"columns":["c2","c0","c1"],"index":[0,1],"data":[[300,1,20],[0,4,"?"]]}"#,
        "{\"id\": 1, \"word\": [1,20,300]}\n{\"id\": 2, \"word\": [4,\"?\",0]}",
    ] {
        assert_reads(&PRIME, "", form, clean);
        for mark in ["\u{feff}", ""] {
            let units: Vec<u16> = format!("{mark}{form}").encode_utf16().collect();
            for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                let encoded = units.iter().copied().flat_map(bytes).collect_vec();
                assert_eq!(read_with(&PRIME, "", encoded)?.0, clean);
            }
        }
    }
    Ok(())
}

#[test]
fn elements_are_read_as_other_systems_print_them() {
    for form in [
        "[ Z(2^4)^14, Z(2^2), 0*Z(2) ]",
        "[ Z(16)^14, Z(2, 4)^5, 0*Z(2^4) ]",
        "(w^14  w^5    0)",
        "[$.1^14, $.1^5, 0]",
        "(z4^3 + 1, z4^2 + z4, 0)",
        "[  z4^3 + 1 z4^2 + z4         0]",
        "GF([α^3 + 1, α^2 + α, 0], order=2^4)",
        "a^14\na^5\n0",
    ] {
        assert_reads(&SIXTEEN, "", form, "9 6 0\n");
    }
    assert_reads(&code("9", 3), "", "(2*z2 + 1, Z(3), -z2)", "7 2 6\n");
    assert_reads(&code("7", 3), "", "[ Z(7), Z(7)^2, Z(7)^0 ]", "3 2 1\n");
    assert_reads(&PRIME, "", "[ ZmodpZObj( 5, 1009 ), Z(1009), 0 ]", "5 11 0\n");
    assert_refuses(&SIXTEEN, "[Z(2^3), 0, 0]", "`Z(2^3)`, lies in GF(8), which is no subfield");
    assert_refuses(&SIXTEEN, "(z3 + 1, 0, 0)", "another degree");
    assert_refuses(&SIXTEEN, "7 x 3", "`x` is not a number");
    assert_refuses(&SIXTEEN, "1 a f", "--hex");
    assert_refuses(&SIXTEEN, "GF([1, 2, 3], order=2^8)", "over GF(256)");

    let aes = "field = 256\nmodulus = '0x11B'\nsizes = [3]\ndegree = 1";
    let aes = Spec::from_toml(aes).and_then(|spec| spec.build(Default::default())).unwrap();
    assert_reads(&aes, "", "a^8 Z(2) 0", "27 1 0\n");
    assert_refuses(&aes, "Z(2^8) 0 0", "Conway");
}

#[test]
fn digits_may_be_run_together() -> Result<()> {
    let keys = Keys::new().with("field", 2)?.with("reed-muller", [1, 3])?;
    let binary = Code::new(&keys)?;
    assert_reads(&binary, "", "01101001\n0000 00?1\n", "0 1 1 0 1 0 0 1\n0 0 0 0 0 0 ? 1\n");
    assert_refuses(&binary, "0110100\n", "has 8 symbols, but this string of digits has 7");
    assert_refuses(&binary, "0000001\n", "has 8 symbols");
    assert_reads(&code("256", 3), "--hex", "d2 0A 10\nd20a10", "210 10 16\n210 10 16\n");
    Ok(())
}

#[test]
fn options_settle_what_is_doubtful() {
    for (flags, input, clean) in [
        ("--header", "0,1,2\n2,1,3", "2 1 3\n"),
        ("--header", "   0  1  2\n0  2  1  3", "2 1 3\n"),
        ("--index", "0,2,1,3", "2 1 3\n"),
        ("--residues", "-1 1010 -1009", "1008 1 0\n"),
        (
            "--erasure-mark=-1 --erasure-mark=nan",
            "-1.0 NaN 3\n[-1, 2, np.float64(nan)]",
            "? ? 3\n? 2 ?\n",
        ),
        ("--erasure-mark=999", "1 999 3", "1 ? 3\n"),
        ("--erasure-mark=", ",7,\n1\t\t3", "? 7 ?\n1 ? 3\n"),
    ] {
        assert_reads(&PRIME, flags, input, clean);
    }
}

#[test]
fn a_guess_is_noted() -> Result<()> {
    for (input, note) in [
        ("0,1,2\n2,1,3", "line 1 is read as a word; if it numbers the columns, give --header"),
        ("Title\n2,1,3", "line 1 is taken for a heading"),
        ("c2,c0,c1\n2,1,3", "in the order of the numbers in their names"),
        ("Words over GF(2^8)\n2,1,3", "line 1 names GF(256), but the field is GF(16)"),
        ("2\n1\n3", "each 3 rows are read as one word"),
        ("1 x 0", "`x` is read as x, the root of x^4+x+1"),
        ("", "the input holds no word"),
    ] {
        let (_, notes) = read_with(&SIXTEEN, "", input)?;
        assert!(notes.contains(note), "{input:?} gave {notes}");
    }
    assert_eq!(read_with(&SIXTEEN, "", "1 2 3\n0 1 2")?.1, "");
    Ok(())
}

#[test]
fn doubtful_forms_name_the_line_and_the_cause() {
    for (input, cause) in [
        ("1 2 3\n\n1 2\n", "line 3: a word of this code has 3 symbols, but this one has 2"),
        ("1 2 1009", "line 1: symbol 3 is 1009"),
        ("x 2 3", "line 1: symbol 1, `x`, is not a number"),
        ("1 2 3\nc1 c2 c3", "line 2: symbol 1, `c1`"),
        ("1,,2,3", "line 1: the cell of symbol 2 is empty"),
        ("1 2.5 3", "is not a whole number"),
        ("-1 2 3", "--residues or --erasure-mark=-1"),
        ("[1, null, 3]", "--erasure-mark=null"),
        ("nan nan nan\n1 2 3", "--erasure-mark=nan"),
        ("1 1e+03 3", "may have been rounded"),
        ("1 99999999999999999999999 3", "is too large"),
        ("[1 ... 3]", "left out"),
        ("[1 2\n3", "line 1: a bracket is opened and never closed"),
        ("[[1,2,3],\n[4,5,6],", "line 1: a bracket is opened and never closed"),
        ("[1 2\n[1 2 3]", "line 1: a bracket is opened, and another"),
        ("1 2 3]", "line 1: some symbols stand outside"),
        ("-[2,1,3]", "`-` would change the list"),
        ("w = -array([2,1,3])", "would change the list"),
        ("[1,0,1]*Z(1009)", "`*Z(1009)` would change the list"),
        ("np.flip([2,1,3])", "`flip` may change the list"),
        ("TransposedMat([[2,1,3]])", "`TransposedMat` may change the list"),
        ("[[2,1,3],[1,1,1],[0,0,1]]'", "would transpose the list"),
        (r#"[{"c0":2,"c1":1,"c2":3}]"#, "a key for each cell"),
        (
            "c0,c1,c2,notes\n1,2,3,ok",
            "line 2: a word of this code has 3 symbols, but this one has 4",
        ),
        ("2 . 1", "GAP's Display"),
        ("yes no yes\n1 2 3", "line 1: symbol 1, `yes`"),
        ("٢ ١ ٣\n1 2 3", "line 1: symbol 1"),
        ("2024-01-05\n1 2 3", "if the line is a heading, give --header"),
        ("c1 c2 c3", "line 1: this is text"),
        ("a a^2 a\n1 2 3", "line 1: symbol 1, `a`"),
        ("ff a0 b1\n1 2 3", "--hex"),
        ("d2 d2 d2\n1 2 3", "--hex"),
        ("q7 q7 q7\n1 2 3", "line 1: symbol 1, `q7`"),
        ("Here is one [2,1,3]\n1 2 3", "line 1: this may be a title or a word"),
        ("1 2 3\nWords of the [7,4,3] code", "line 2: this is a sentence"),
        (r#"{"sent":[1,2,3],"errors":[0,1,2]}"#, "under `sent` and under `errors`"),
        ("0,2,1,3", "give --index"),
        ("0\n2\n1\n3", "give --header"),
        ("1\n2\n\n3", "this column, from line 1, has 2"),
        ("1,2,3\n#N/A,2,3", "line 2: symbol 1, `#N/A`"),
        ("1,000;2;3", "may be 1 or 1000"),
        ("[[1,2,3], ..., [4,5,6]]", "left out"),
        ("PK\u{3}\u{4}\0\0", "binary data"),
    ] {
        assert_refuses(&PRIME, input, cause);
    }
    assert_refuses(&PRIME, &"1 ".repeat(1 << 21), "but this one has at least");
    assert_refuses(&PRIME, &"é".repeat(1 << 20), "but this line has 2097152 bytes");
    assert_refuses(&PRIME, &"[]".repeat(1 << 16), "but this one has 0");
    assert_refuses(&PRIME, &format!("[{}", "100000,\n".repeat(1 << 18)), "not closed in time");
    assert_refuses(&PRIME, &"[".repeat(100), "nest past the limit");
}

#[test]
fn rows_are_as_long_as_the_first() -> Result<()> {
    let rows = |input: &'static str| {
        printed(Reader::rows(&Field::new(3)?, input.as_bytes(), &ReadOptions::default())?)
    };
    for input in [
        "1,0,2,2\n0,1,1,2",
        "1022\n0112",
        ",0,1,2,3\n0,1,0,2,2\n1,0,1,1,2",
        "G\n[1 0 2 2]\n[0 1 1 2]",
    ] {
        assert_eq!(rows(input)?.0, "1 0 2 2\n0 1 1 2\n", "{input}");
    }
    let message = rows("1 0 2\n1 0").unwrap_err().to_string();
    assert_eq!(message, "line 2: the first row has 3 symbols, but this one has 2");
    Ok(())
}

#[test]
fn every_short_number_is_a_byte_or_is_refused() {
    let bytes = code("256", 20);
    for number in 0..1100 {
        // The number moves through the lanes of the vectors, and across their borders.
        let place = number % 20;
        let text = (0..20).map(|i| if i == place { number } else { 10 * i }).join(" ") + "\n";
        if number < 256 {
            assert_reads(&bytes, "", &text, &text);
        } else {
            assert_refuses(&bytes, &text, &format!("symbol {} is {number}", place + 1));
        }
    }
}

/// The plain twin of the fast readers, for labels and `?` between spaces or commas.
fn read_slowly(text: &str, order: u64) -> Option<Symbols> {
    let cells = text.trim_end_matches([' ', ',']).split(',');
    if cells.clone().any(|cell| cell.trim().is_empty()) {
        return None;
    }
    let symbol = |token: &str| match token {
        "?" => Some(None),
        _ => token.parse().ok().filter(|&label| label < order).map(Some),
    };
    cells.flat_map(str::split_whitespace).map(symbol).collect()
}

/// Pieces of every notation.
const PIECES: &str = r#"([0-9]{1,2}[ ,;\n]|[]\[(){}?#"\t\r\n.e+x\x00éα^*:|` -]|Z\(|2\^4\)|z4|w\^|0x|np\.int64\(|c[0-2],|"index":|nan|True|flip\(|Out\[1\]:|'|１){0,14}"#;

proptest! {
    #![proptest_config(crate::fuzzer())]

    #[test]
    fn any_text_is_read_or_refused_with_a_line(
        inputs in prop::collection::vec(PIECES, 6),
        flags in "(--hex |--header |--index |--erasure-mark= |--erasure-mark=nan ){0,2}",
    ) {
        for input in inputs {
            match read_with(&SIXTEEN, &flags, input) {
                Ok((clean, _)) => assert_reads(&SIXTEEN, "", &clean, &clean),
                Err(error) => prop_assert!(error.to_string().starts_with("line "), "{}", error),
            }
        }
    }

    #[test]
    fn any_bytes_are_read_or_refused_with_a_line(inputs in prop::collection::vec(any::<Vec<u8>>(), 10)) {
        for input in inputs {
            let error = read_with(&PRIME, "", input).err();
            prop_assert!(error.is_none_or(|error| error.to_string().starts_with("line ")));
        }
    }

    #[test]
    fn the_fast_paths_agree_with_a_plain_twin(
        order in prop::sample::select(vec![251, 256, 65521, 4_294_967_291, u64::MAX - 58]),
        labels in prop::collection::vec((any::<u64>(), 0..64u32), 4..80),
        erasures in prop::collection::vec(any::<Index>(), 0..2),
        separator in " |,|, |  ",
        damage in prop::collection::vec((any::<Index>(), "[0-9 ,?:/]"), 0..3),
    ) {
        let word: Symbols = labels.iter().map(|(x, shift)| (x >> shift) % order).collect();
        let word = word.with_erasures(erasures.iter().map(|place| place.index(labels.len())))?;
        let mut clean = Vec::new();
        PRINTER.line(&word, &mut clean);
        let clean = String::from_utf8(clean)?;
        let plainly = |label: Option<u64>| label.map_or("?".to_owned(), |label| label.to_string());
        prop_assert_eq!(&clean, &(word.iter().map(plainly).join(" ") + "\n"));

        let mut text = clean.trim_end().replace(' ', &separator);
        for (place, character) in &damage {
            text.insert_str(place.index(text.len()), character);
        }
        // The first line is clean, so that the second can be no heading.
        let input = Cursor::new(format!("{clean}{text}"));
        let code = code(&order.to_string(), word.len());
        let mut reader = Reader::words(&code, input, &ReadOptions::default())?;
        let expected = read_slowly(&text, order).filter(|read| read.len() == word.len());
        prop_assert_eq!(reader.next().transpose()?, Some(word));
        prop_assert_eq!(reader.next().and_then(Result::ok), expected);
    }
}
