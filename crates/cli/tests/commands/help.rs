//! Help and completions.

use itertools::Itertools;

use crate::shell::Shell;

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
