//! Naming, storing and describing codes.

use itertools::Itertools;

use crate::shell::{CODE, Shell};

#[test]
fn the_johnson_radius_knows_the_alphabet() {
    let info = &Shell::new().json("info --reed-muller 1,8", "")[0];
    assert_eq!([&info["johnson_radius"], &info["q_ary_johnson_radius"]], [74, 127]);
}

#[test]
fn code_files_keep_the_code() {
    let shell = Shell::new();
    for flags in [
        CODE,
        "--field 256 --modulus x^8+x^4+x^3+x+1 --sets 5,0,9;7,3 --degree 5/2 --weights 1,3/2 --dual",
        "--field 5 --torus 2 --monomials -1,0;0,0",
        "--field 9 --sizes 4,3 --hyperbolic 4",
        "--field 7 --sizes 5 --monomials 3",
        "--code joyner --dual",
    ] {
        shell.ok(&format!("save {flags} -o code.toml"), "");
        assert_eq!(
            shell.ok("matrix --code code.toml", ""),
            shell.ok(&format!("matrix {flags}"), "")
        );
    }
}

#[test]
fn format_version_1_opens_and_strange_files_are_named() {
    let shell = Shell::new();
    let stored = "version = 1\nfield = 4\nmodulus = \"x^2+x+1\"\nsets = [[2, 1], [0, 3]]\n\
                  degree = \"3/2\"\nweights = [1, \"3/2\"]\ndual = false\n";
    shell.write("code.toml", stored);
    assert_eq!(shell.ok("encode --code code.toml", "1 2 3"), "0 1 2 3\n");
    for (text, cause) in [
        (stored.replace("version = 1", "version = 99"), "format version 99"),
        (stored.replace("degree", "degre"), "unknown key `degre`"),
        (stored.replace("false", "0"), "true or false"),
        (stored.replace("]]", "]"), "line"),
    ] {
        shell.write("code.toml", &text);
        let (status, _, errors) = shell.run("info --code code.toml", "");
        assert!(status == 2 && errors.contains(cause), "{errors}");
    }
}

#[test]
fn designs_name_codes_that_have_their_figures() {
    let shell = Shell::new();
    let ranking = shell.json("design --field 16 --length 64 --distance 30", "");
    for design in ranking[0]["designs"].as_array().unwrap() {
        let info = &shell.json(&format!("info {}", design["flags"].as_str().unwrap()), "")[0];
        assert_eq!(
            [&info["k"], &info["guaranteed_radii"]["auto"]],
            [&design["k"], &design["radius"]]
        );
    }
}

#[test]
fn large_numbers_are_exact_and_large_jobs_are_refused() {
    let shell = Shell::new();
    let info = shell
        .ok(&format!("info --field 2 --sizes {} --degree 1 --json", [2; 70].iter().join(",")), "");
    assert!(info.starts_with(&format!("{{\"n\":{},\"k\":71,", 1u128 << 70)), "{info}");
    let (status, _, errors) =
        shell.run(&format!("matrix {CODE} --max-memory 3k --kind parity-check"), "");
    assert!(status == 2 && errors.contains("limit") && errors.contains("--max-memory"), "{errors}");
}
