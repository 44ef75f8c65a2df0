//! Streams and files: nothing that was computed is lost.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Command;

use crate::shell::{CODE, Shell};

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
