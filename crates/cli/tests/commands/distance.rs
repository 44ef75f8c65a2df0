//! `avc distance` and `avc search`.

use std::io::{BufRead, BufReader};
use std::process::Command;

use itertools::Itertools;
use serde_json::Value;

use crate::shell::Shell;

const RECORD: &str =
    "--field 8 --torus 2 --monomials 0,3;0,4;1,1;1,3;2,3;2,5;3,0;3,1;3,2;3,3;4,0;5,2;5,5";

#[test]
fn a_code_and_its_matrices_have_one_distance() {
    let shell = Shell::new();
    let code = "--field 5 --polygon 1,0;0,1;-1,-1";
    let expected = &shell.json(&format!("weights {code}"), "")[0]["distance"];
    let generator = shell.ok(&format!("matrix {code}"), "");
    shell.write("twice.csv", &generator.repeat(2));
    let checks = shell.ok(&format!("matrix {code} --kind parity-check"), "");
    for (line, input) in [
        (format!("info {code}"), ""),
        (format!("distance {code}"), ""),
        ("distance --field 5 --matrix twice.csv".to_owned(), ""),
        ("distance --field 5 --matrix - --dual".to_owned(), &checks),
    ] {
        assert_eq!(&shell.json(&line, input)[0]["distance"], expected, "{line}");
    }
    let (status, _, errors) = shell.run(&format!("distance {code} --matrix twice.csv"), "");
    assert!(status == 2 && errors.contains("--polygon has no use"), "{errors}");
}

#[test]
fn the_shards_of_a_distance_merge_into_a_proof() {
    let shell = Shell::new();
    for part in 1..=3 {
        shell.ok(&format!("distance {RECORD} --shard {part}/3 -o part{part}"), "");
    }
    let (status, _, errors) = shell.run("merge part1 part3 --json -o most", "");
    assert!(status == 1 && errors.contains("missing: 2\n"), "{errors}");
    assert_eq!(shell.json("merge most part2", "")[0]["distance"], 27);

    let (status, out, errors) = shell.run(&format!("distance {RECORD} --max-work 1e8"), "");
    assert!(status == 1 && out.contains("at least") && errors.contains("--max-work"), "{errors}");
}

#[cfg(unix)]
#[test]
fn an_interrupted_distance_or_search_keeps_what_it_found() {
    let shell = Shell::new();
    let interrupted = |line: &str| -> (Option<i32>, Value) {
        let mut child = shell.spawn(&format!("{line} --max-work inf --threads 1 --json"));
        let mut news = String::new();
        BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut news).unwrap();
        assert!(news.starts_with("so far: "), "{news}");
        // This acts as Ctrl-C does, which a test in a background job would inherit as ignored.
        Command::new("sh").args(["-c", &format!("kill -TERM {}", child.id())]).status().unwrap();
        let done = child.wait_with_output().unwrap();
        (done.status.code(), serde_json::from_slice(&done.stdout).unwrap())
    };
    let monomials = (0..60).map(|i| format!("{i},{}", i * i * i / 7)).join(";");
    let (status, bounds) =
        interrupted(&format!("distance --field 16 --torus 2 --monomials {monomials}"));
    assert_eq!((status, &bounds["distance"]), (Some(1), &Value::Null));
    let witness = bounds["witness"]["codeword"].as_array().unwrap();
    assert_eq!(bounds["upper"], witness.iter().filter(|&symbol| symbol != 0).count());

    let (status, findings) = interrupted("search --field 8 --dimension 8");
    let best = &findings["codes"][0];
    let flags = best["flags"].as_str().unwrap().replace('\'', "");
    assert_eq!(status, Some(0));
    assert_eq!(shell.json(&format!("distance {flags}"), "")[0]["distance"], best["distance"]);
}
