//! Keys, as flags and in code files.

use itertools::Itertools;
use proptest::prelude::*;
use workbench::{Code, Field, Key, Keys, Limits, MatrixFormat, MatrixKind, Result, Spec, Symbols};

/// The keys of `field=7 sizes=3 dual`.
fn keys(flags: &str) -> Result<Keys> {
    let mut keys = Keys::new();
    for flag in flags.split(' ') {
        let (name, value) = flag.split_once('=').unwrap_or((flag, "true"));
        keys.set(name, value)?;
    }
    Ok(keys)
}

fn generator(spec: &Spec) -> Result<Vec<Symbols>> {
    Ok(spec.build(Limits::default())?.matrix(MatrixKind::Generator)?.rows().to_vec())
}

#[test]
fn fields_are_named_as_people_type_them() -> Result<()> {
    for (names, order) in [
        (
            &["GF(256)", "gf(2**8)", "GF(2, 8)", "GF(256, 'a')", "GF(2^8, name=\"w\")", "F_256"][..],
            256,
        ),
        (&["babybear", "BabyBear", "2^31-2^27+1", "0x78000001"], 2_013_265_921),
        (&["koalabear"], 2_130_706_433),
        (&["mersenne31"], 2_147_483_647),
        (&["goldilocks", "2^64-2^32+1"], 18_446_744_069_414_584_321),
    ] {
        for name in names {
            assert_eq!(Field::named(name, None)?.order(), order, "{name}");
        }
    }
    assert!(Field::named("GF(256, 'a', modulus=x^8+x^4+x^3+x+1)", None).is_err());
    Ok(())
}

#[test]
fn spellings_of_one_code_give_one_matrix_and_survive_a_file() -> Result<()> {
    for (plain, spelling) in [
        ("field=2 sizes=2,2,2,2 degree=2", "reed-muller=2,4"),
        ("field=11 sets=1,2,3,7;0,2,4 degree=2", "field=11 sets=1..3,7;0..4:2 degree=2"),
        ("field=11 sets=1,2,3;4,5 degree=1", "field=GF(11) sets=[[1,2,3],[4,5]] degree=1"),
        ("field=7 torus=2 monomials=0,0;1,1;5,0", "field=7 torus=2 monomials=1,x*y,x^-1"),
        // The least primitive root of 17 is 3, and 3^4 = 13.
        ("field=17 sets=1,13,16,4 degree=2", "field=17 subgroup=2^2 degree=2"),
        ("field=17 sets=2,9,15,8;5,12 degree=2", "field=17 subgroup=4,2 coset=2,5 degree=2"),
        ("field=16 sets=1,6,7 degree=1", "field=16 subgroup=3 degree=1"),
    ] {
        let expected = generator(&Spec::new(&keys(plain)?)?)?;
        let spec = Spec::new(&keys(spelling)?)?;
        assert_eq!(generator(&spec)?, expected, "{spelling}");
        assert_eq!(generator(&Spec::from_toml(&spec.to_toml())?)?, expected, "{spelling}");
    }
    Ok(())
}

#[test]
fn a_shift_of_the_exponents_keeps_the_distance() -> Result<()> {
    for (flags, distance) in [
        ("field=256 torus=1 monomials=-3;-2;-1;0;1;2;3", 249),
        ("field=16 sets=1..15 monomials=2;3;4;5;6;7 dual", 7),
    ] {
        assert_eq!(Code::new(&keys(flags)?)?.designed_distance(), distance);
    }
    let many_axes = Spec::new(&keys("field=3 torus=1024 degree=1")?)?;
    assert_eq!(*many_axes.parameters(Limits::default())?.dimension(), 1025u32.into());
    Ok(())
}

#[test]
fn numbers_in_a_file_are_not_rounded() -> Result<()> {
    let below_three = Spec::from_toml("field = 11\nsizes = [5]\ndegree = 2.99999999999999999")?;
    assert_eq!(generator(&below_three)?.len(), 3);
    let odd = Spec::from_toml("field = '2^61-1'\nsets = [[0, 9007199254740993.0]]\ndegree = 1")?;
    assert_eq!(generator(&odd)?[1].to_vec(), [0, 9_007_199_254_740_993]);
    Ok(())
}

#[test]
fn a_file_may_have_a_fence_and_rows_as_strings() -> Result<()> {
    let spec = Spec::from_toml("```toml\nfield = 11\nsets = ['1,2,3', '4,5']\ndegree = 1\n```\n")?;
    assert_eq!(spec.sizes(), [3, 2]);
    Ok(())
}

#[test]
fn an_oversized_file_is_refused_in_a_short_message() {
    for (lines, cause) in [
        (
            format!("sizes = [{}]", "1, ".repeat(2000)),
            "line 3: the array is past the limit of 1024",
        ),
        (format!("sizes = [{}", "x".repeat(100_000)), "line 3: string values must be quoted"),
        (format!("sets = [[{}]]", "1e19000, ".repeat(8000)), "past the limit of 128 MiB"),
        ("sets = '3^30000-3^30000+1'".to_owned(), "past the limit of 2^64"),
        ("sets = '0..10^9'".to_owned(), "past the limit of 33554432 labels"),
        ("torus = 1025".to_owned(), "1 to 1024 axes"),
        ("colour = 1\n".repeat(1000), "line 3: unknown key `colour`"),
        ("colour = 1\nversion = 99".to_owned(), "format version 99"),
    ] {
        let message = Spec::from_toml(&format!("field = 11\ndegree = 1\n{lines}")).unwrap_err();
        let message = message.to_string();
        assert!(message.contains(cause) && message.len() < 500, "{message}");
    }
}

#[test]
fn a_script_for_gap_knows_the_length_of_the_zero_code() -> Result<()> {
    let zero = Code::new(&keys("field=5 sizes=4 degree=3 dual")?)?;
    let mut script = Vec::new();
    zero.matrix(MatrixKind::Generator)?.write(MatrixFormat::Gap, &mut script)?;
    let script = String::from_utf8_lossy(&script);
    assert!(script.contains("code(4, field)") && script.contains("GeneratorMatCode, NullCode"));
    Ok(())
}

/// Pieces of every notation for a value.
const VALUE: &str = r"([0-4]|[1-3],|[]\[();^*/+xy. -]|\.\.|0x|\*\*|e|GF\(|optimal|true){1,6}";
const VALID: [&str; 5] = [
    "field=5 sizes=4,3 degree=2 weights=1,2",
    "field=9 sets=1,2;3,4 monomials=0,0;1,1",
    "field=7 subgroup=3,2 coset=2,3 designed-distance=2",
    "field=8 reed-solomon=7,3",
    "field=4 torus=2 polygon=0,0;1,1",
];

/// A description is refused in a short message, or else its file describes it again.
fn check(spec: Result<Spec>) -> Result<(), TestCaseError> {
    match spec {
        Ok(spec) => {
            let again = Spec::from_toml(&spec.to_toml())?;
            prop_assert_eq!(again.field(), spec.field());
            prop_assert_eq!(again.sizes(), spec.sizes());
            prop_assert_eq!(again.monomials().to_string(), spec.monomials().to_string());
            prop_assert_eq!(again.is_dual(), spec.is_dual());
        }
        Err(error) => prop_assert!(error.to_string().len() < 500),
    }
    Ok(())
}

proptest! {
    #![proptest_config(crate::fuzzer())]

    #[test]
    fn any_flag_is_read_or_refused(
        flags in prop::sample::select(&VALID[..]),
        values in prop::collection::vec(VALUE, 4),
    ) {
        let valid = keys(flags)?;
        let names = valid.iter().map(|(key, _)| Key::name(key)).collect_vec();
        for (name, value) in names.iter().cartesian_product(&values) {
            check(valid.clone().with(name, value).and_then(|keys| Spec::new(&keys)))?;
        }
    }

    #[test]
    fn any_damaged_file_is_read_or_refused(
        flags in prop::sample::select(&VALID[..]),
        damages in prop::collection::vec(
            (any::<prop::sample::Index>(), 0..3usize, r#"[]\[0-9,"'=#\\\n._e{}-]{0,3}"#),
            8,
        ),
    ) {
        let valid = Spec::new(&keys(flags)?)?.to_toml();
        for (place, removed, inserted) in damages {
            let start = place.index(valid.len());
            let mut text = valid.clone();
            text.replace_range(start..valid.len().min(start + removed), &inserted);
            check(Spec::from_toml(&text))?;
        }
    }
}
