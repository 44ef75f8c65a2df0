//! `avc` as a user runs it.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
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

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_avc"));
        command.args(line.split_whitespace()).current_dir(self.0.path());
        command
    }

    fn spawn(&self, line: &str) -> Child {
        let mut command = self.command(line);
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

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The names in the directory, sorted.
    fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).sorted().collect()
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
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
    assert_eq!(shell.files(), ["words"]);
}

#[test]
fn a_closed_pipe_keeps_status_1() {
    let shell = Shell::new();
    let mut child = shell.spawn("decode --field 7 --sizes 6 --degree 1 --decoder gmd --radius 4");
    drop(child.stdout.take());
    writeln!(child.stdin.take().unwrap(), "0 1 2 6 6 6").unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn a_plot_does_not_take_the_place_of_results() {
    let shell = Shell::new();
    let (status, _, errors) = shell.run(&format!("simulate {CODE} -o x --plot ./x"), "");
    assert!(status == 2 && errors.contains("the same file"), "{errors}");
    assert!(shell.files().is_empty());
}

/// Links, permissions and signals. Every link is made in the test's own folder.
#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::os::unix::process::ExitStatusExt;

    use super::*;

    const ENCODE: &str = "encode --field 7 --sizes 3 --degree 1";

    #[test]
    fn a_link_stays_and_its_file_is_written() {
        let shell = Shell::new();
        symlink("real", shell.path("link")).unwrap();
        for (message, codeword) in [("1 2", "1 3 5\n"), ("1 1", "1 2 3\n")] {
            shell.ok(&format!("{ENCODE} -o link"), message);
            assert!(shell.path("link").is_symlink());
            assert_eq!(shell.read("real"), codeword);
        }
        symlink("circle", shell.path("circle")).unwrap();
        assert!(shell.run(&format!("{ENCODE} -o circle"), "1 2").2.contains("in a circle"));
    }

    #[test]
    fn a_link_to_a_descriptor_is_a_stream() {
        let shell = Shell::new();
        symlink("/dev/fd/1", shell.path("link")).unwrap();
        shell.write("message", "1 2");
        shell.write("log", "earlier\n");
        let log = fs::File::options().append(true).open(shell.path("log")).unwrap();
        let mut command = shell.command(&format!("{ENCODE} message -o link"));
        assert!(command.stdout(log).status().unwrap().success());
        assert!(shell.path("link").is_symlink());
        assert_eq!(shell.read("log"), "earlier\n1 3 5\n");
    }

    #[test]
    fn an_interruption_leaves_the_file_and_private_results_beside_it() {
        let shell = Shell::new();
        shell.write("words", "old");
        fs::set_permissions(shell.path("words"), fs::Permissions::from_mode(0o600)).unwrap();
        let mut child = shell.spawn(&format!("{ENCODE} --threads 1 -o words"));
        // The pipe, the buffer and the batches in flight hold less than this, so some is answered.
        let mut input = child.stdin.take().unwrap();
        input.write_all("1 2\n".repeat(1 << 18).as_bytes()).unwrap();
        let kill = format!("kill -TERM {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());

        assert_eq!(child.wait().unwrap().signal(), Some(15));
        assert_eq!(shell.files(), ["words", "words.partial"]);
        assert_eq!(shell.read("words"), "old");
        assert!(shell.read("words.partial").split_inclusive('\n').all(|line| line == "1 3 5\n"));
        let mode = shell.path("words.partial").metadata().unwrap().permissions().mode();
        assert_eq!(mode & 0o777, 0o600);
    }
}

#[test]
fn a_list_leads_with_the_nearest_codeword() {
    let shell = Shell::new();
    let decode = "decode --field 7 --sizes 6 --degree 1";
    assert_eq!(
        shell.ok(&format!("{decode} --radius 3 --show 1"), "0 1 2 3 4 6\n0 1 2 6 6 6"),
        "word 1: the nearest codeword is at distance 1, and is the only one so near \
         (1 codeword within 3 errors)\n  distance 1, message 0 1\n\
         word 2: 2 codewords tie for nearest, at distance 3 (2 codewords within 3 errors)\n  \
         distance 3, message 0 1\n  and 1 more; --show or --json lists them.\n  \
         A word of pure noise has 2 codewords within 3 on average, so being on this list\n  \
         does not show that a codeword was sent.\n"
    );
    let entry = json!({
        "distance": 2, "message": [0, 1], "codeword": [0, 1, 2, 3, 4, 5], "error_positions": [3, 5],
    });
    assert_eq!(
        shell.json(&format!("{decode} --radius nearest"), "0 1 2 6 ? 6"),
        [json!({ "status": "complete", "radius": 2, "list": [entry] })]
    );
}

#[test]
fn the_johnson_radius_knows_the_alphabet() {
    let info = &Shell::new().json("info --reed-muller 1,8", "")[0];
    assert_eq!([&info["johnson_radius"], &info["q_ary_johnson_radius"]], [74, 127]);
}

#[test]
fn a_seed_gives_the_damage_of_the_first_release() {
    let shell = Shell::new();
    for (flags, received) in [
        ("--field 11 --errors 3", "0 0 4 0 0 9 0 5\n0 0 0 0 0 1 6 7\n"),
        ("--field 256 --burst 3 --erasures 2", "0 0 108 6 117 0 ? ?\n0 0 0 ? ? 172 31 5\n"),
        (
            "--field 65537 --probability 0.4",
            "0 0 41697 0 0 0 0 0\n0 0 26154 0 0 24710 25868 1581\n",
        ),
        (
            "--field 2^61-1 --errors 1",
            "0 0 0 1569452991642048340 0 0 0 0\n0 0 0 0 0 0 0 1826922666516240598\n",
        ),
    ] {
        let line = format!("corrupt --sizes 8 --degree 1 --seed 7 {flags}");
        assert_eq!(shell.ok(&line, &"0 0 0 0 0 0 0 0\n".repeat(2)), received, "{flags}");
    }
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

#[test]
fn soft_words_are_decoded_with_proof_or_marked() {
    let shell = Shell::new();
    let code = "--field 2 --reed-muller 1,4";
    let sent = shell.ok(&format!("encode {code}"), "1 0 1 1 0");
    let ratios = shell.ok(&format!("corrupt {code} --ebn0 6 --erasures 2"), &sent);
    let answer = &shell.json(&format!("decode {code} --soft"), &ratios)[0];
    assert_eq!(answer["proved"], true);
    assert_eq!(answer["list"][0]["message"], json!([1, 0, 1, 1, 0]));
    assert!(shell.run(&format!("decode {code}"), &ratios).2.contains("--soft"));
    assert!(shell.run(&format!("decode {code} --soft"), &sent).2.contains("leave out --soft"));

    let noise = (0..512).map(|i| f64::from(i * i).sin()).join(" ");
    let hopeless = "decode --field 2 --reed-muller 4,9 --soft --max-work 1e8 --json";
    let (status, out, _) = shell.run(hopeless, &noise);
    let answer: Value = out.parse().unwrap();
    assert_eq!((status, &answer["proved"]), (1, &json!(false)));
    assert_eq!(answer["list"][0]["codeword"].as_array().unwrap().len(), 512);

    let points = shell.json(&format!("simulate {code} --ebn0 -1..1 --failures 20"), "");
    assert!(points.len() == 3 && points.iter().all(|point| point["wrong"] == 20));
}
