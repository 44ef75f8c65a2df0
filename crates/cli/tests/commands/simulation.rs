//! `avc simulate` and `avc merge`.

use crate::shell::{CODE, Shell};

#[test]
fn threads_and_shards_do_not_change_a_simulation() {
    let shell = Shell::new();
    let run = format!(
        "simulate {CODE} --decoder gmd,auto --probability 0.3..0.4:0.1 --trials 50 --seed 3"
    );
    let whole = shell.ok(&format!("{run} --threads 1 --format csv"), "");
    assert_eq!(shell.ok(&format!("{run} --threads 3 --format csv"), ""), whole);
    for shard in 0..3 {
        shell.ok(&format!("{run} --shard {shard}/3 --json -o {shard}.json"), "");
    }
    assert_eq!(shell.ok("merge 0.json 2.json 1.json --format csv --plot p.svg", ""), whole);
    assert!(shell.read("p.svg").contains("probability"));
    assert!(shell.run("merge 0.json 1.json", "").2.contains("lack some shards"));
    assert!(shell.run("merge 1.json 1.json", "").2.contains("shard 1/3"));
}

#[test]
fn a_simulation_counts_each_outcome() {
    let (shell, code) = (Shell::new(), "simulate --field 2 --sizes 2,2 --degree 0 --trials 10");
    for (flags, outcome) in [
        ("--errors 1", "success"),
        ("--errors 2", "ambiguous"),
        ("--errors 3 --radius 1", "wrong"),
        ("--burst 2 --radius 1", "empty"),
        ("--errors 2 --decoder gmd", "out_of_reach"),
    ] {
        let point = &shell.json(&format!("{code} {flags}"), "")[0];
        assert_eq!(point[outcome], 10, "{flags}");
        let low = point[format!("{outcome}_interval")][0].as_f64().unwrap();
        assert!((low - 0.7225).abs() < 1e-4);
    }
}

#[test]
fn an_interrupted_simulation_keeps_its_points() {
    let shell = Shell::new();
    let mut child = shell.spawn(&format!(
        "simulate {CODE} --errors 0..20 --erasures 0..40 --trials 3000 --json -o run"
    ));
    while !shell.path("run").exists() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(shell.json("merge run", "")[0]["success"], 3000);
}
