//! `avc` as a user runs it.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use itertools::Itertools;
use serde_json::{Value, json};
use tempfile::TempDir;

const CODE: &str = "--field 16 --sizes 16,4 --degree 5 --weights optimal";

/// A directory to run commands in.
struct Shell(TempDir);

impl Shell {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn spawn(&self, line: &str) -> Child {
        let mut command = Command::new(env!("CARGO_BIN_EXE_avc"));
        command.args(line.split_whitespace()).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    /// The exit status, standard output and standard error.
    fn run(&self, line: &str, input: &str) -> (i32, String, String) {
        let mut child = self.spawn(line);
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.to_owned());
        std::thread::spawn(move || stdin.write_all(input.as_bytes()));
        let done = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (done.status.code().unwrap(), text(done.stdout), text(done.stderr))
    }

    fn ok(&self, line: &str, input: &str) -> String {
        let (status, out, errors) = self.run(line, input);
        assert_eq!(status, 0, "{line}: {errors}");
        out
    }

    fn json(&self, line: &str, input: &str) -> Vec<Value> {
        self.ok(&format!("{line} --json"), input).lines().map(|l| l.parse().unwrap()).collect()
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

#[test]
fn a_batch_comes_back_in_order_over_every_width() {
    let shell = Shell::new();
    for q in ["16", "257", "65537", "2^61-1"] {
        let code = format!("--field {q} --sizes 8,3 --degree 1");
        let messages = (0..2000).map(|i| [i % 16, i / 16 % 16, i / 256]).collect_vec();
        let text = messages.iter().map(|message| message.iter().join(" ")).join("\n");
        let sent = shell.ok(&format!("encode {code}"), &text);
        let received = shell.ok(&format!("corrupt {code} --errors 6 --erasures 3"), &sent);
        let answers = shell.json(&format!("decode {code} --decoder gmd"), &received);
        let found = answers.iter().map(|a| (a["list"][0]["message"].clone(), a["radius"].clone()));
        assert!(found.eq(messages.iter().map(|message| (json!(message), json!(6)))));
    }
}

#[test]
fn an_answer_comes_before_the_next_word_and_a_closed_pipe_is_quiet() {
    let shell = Shell::new();
    let mut child = shell.spawn("encode --field 7 --sizes 3 --degree 1");
    let (mut input, mut answer) = (child.stdin.take().unwrap(), String::new());
    writeln!(input, "1 2").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut answer).unwrap();
    assert_eq!(answer, "1 3 5\n");
    while writeln!(input, "1 2").is_ok() {}
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.code(), done.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_bad_line_loses_neither_answers_nor_the_old_file() {
    let (shell, encode) = (Shell::new(), "encode --field 7 --sizes 3 --degree 1");
    let (status, out, errors) = shell.run(encode, "1 2\n1 9\n3 3\n");
    assert_eq!((status, out.as_str()), (2, "1 3 5\n"));
    assert!(errors.contains("line 2: symbol 2 is 9"), "{errors}");

    shell.write("words", "old");
    assert_eq!(shell.run(&format!("{encode} -o words"), "1 2\n1 9\n").0, 2);
    assert_eq!([shell.read("words"), shell.read("words.partial")], ["old", "1 3 5\n"]);
    shell.write("words", "1 2");
    shell.ok(&format!("{encode} words -o words"), "");
    assert_eq!(shell.read("words"), "1 3 5\n");
}

#[test]
fn out_of_reach_has_status_1_and_names_a_radius() {
    let (shell, word) = (Shell::new(), (0..64).map(|i| i * i * i % 13).join(" "));
    let (status, out, _) =
        shell.run(&format!("decode {CODE} --decoder gmd --radius 40 --json"), &word);
    let expected = json!({ "status": "out-of-reach", "radius": 40, "list": [], "reach": 21 });
    assert_eq!((status, out.parse::<Value>().unwrap()), (1, expected));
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
        (stored.replace("version = 1", "version = 2"), "format version 2"),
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
    while !shell.0.path().join("run").exists() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(shell.json("merge run", "")[0]["success"], 3000);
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

#[test]
fn every_command_has_an_example_and_a_completion() {
    let shell = Shell::new();
    let (help, completions) = (shell.ok("--help", ""), shell.ok("completions bash", ""));
    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = listed
        .filter(|line| !line.starts_with("   "))
        .map_while(|line| line.split_whitespace().next());
    let names = names.filter(|&name| name != "help").collect_vec();
    assert!(names.len() > 10);
    for name in names {
        assert!(
            shell.ok(&format!("{name} --help"), "").contains(&format!("avc {name} ")),
            "{name}"
        );
        assert!(completions.contains(name));
    }
}
