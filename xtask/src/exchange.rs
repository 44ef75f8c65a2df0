//! `cargo xtask exchange`: loads what `avc matrix` writes in SageMath and GAP, and compares what
//! those systems find with `avc`'s own answers.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use benches::Peer;
use itertools::{Itertools, iproduct};
use serde_json::{Value, json};

use crate::avc::Avc;
use crate::peers::{advice, has_sage};
use crate::programs::{output, root, succeeds};

/// Prime and extension fields, a modulus that is not Conway's, a dual, and a set that is not closed.
const CODES: [&str; 5] = [
    "--field 7 --sizes 5,3 --degree 1",
    "--field 9 --sizes 7,3 --degree 2 --weights 1,2",
    "--field 16 --modulus x^4+x^3+1 --sets 3,9,0,14;7,2 --degree 1",
    "--field 4 --sizes 4,3 --hyperbolic 6",
    "--field 8 --torus 2 --monomials 0,0;1,1;-1,2",
];
/// Reed-Solomon codes as q, n and k, with a radius past half the distance.
const REED_SOLOMON: [[usize; 4]; 3] = [[16, 15, 3, 9], [17, 17, 4, 9], [25, 24, 3, 16]];
const WORDS: usize = 8;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The Python interpreter that has SageMath
    #[arg(long, value_name = "PATH", default_value = "python3")]
    python: PathBuf,
    /// GAP, with the GUAVA package
    #[arg(long, value_name = "PATH", default_value = "gap")]
    gap: PathBuf,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let (avc, directory) = (Avc::build()?, root().join("target/exchange"));
    let scripts = root().join("xtask/peers");
    let sage = |task: &str, input: &str| {
        let mut command = Command::new(&options.python);
        output(
            command.current_dir(&directory).arg("-B").arg(scripts.join("exchange.py")).arg(task),
            input,
        )
    };
    let gap = |file: &Path| {
        let mut command = Command::new(&options.gap);
        output(command.current_dir(&directory).args(["-q", "-b", "--quitonbreak"]).arg(file), "")
    };
    fs::create_dir_all(&directory)?;
    let has_sage = has_sage(&options.python);
    let probe = ["-q", "-b", "-c", r#"QuitGap(LoadPackage("guava") = true);"#];
    let has_gap = succeeds(Command::new(&options.gap).args(probe).stderr(Stdio::null()));
    if !has_sage {
        println!("{}", advice(Peer::Sage));
    }
    if !has_gap {
        println!("Not installed: GAP; run `apt install gap-core gap-guava`.");
    }
    ensure!(has_sage || has_gap, "there is nothing to compare with");

    for code in CODES {
        let expected = export(&avc, code, &directory)?;
        if has_sage {
            compare(&format!("SageMath and CSV, {code}"), &sage("matrices", "")?, &expected)?;
        }
        if has_gap {
            compare(&format!("GAP, {code}"), &gap(&scripts.join("exchange.g"))?, &expected)?;
        }
    }
    for [q, n, k, radius] in REED_SOLOMON.into_iter().filter(|_| has_sage) {
        let (words, lists) = lists(&avc, [q, n, k, radius])?;
        let question = json!({ "q": q, "n": n, "k": k, "radius": radius, "words": words });
        let title =
            format!("SageMath, Guruswami-Sudan lists of [{n},{k}] over GF({q}) at {radius} errors");
        compare(&title, &sage("lists", &question.to_string())?, &lists)?;
    }
    Ok(())
}

/// Writes a code's matrices in each format, and returns what a system should find from them.
fn export(avc: &Avc, code: &str, directory: &Path) -> Result<Value> {
    for (kind, format) in
        iproduct!(["generator", "systematic", "parity-check"], ["csv", "sage", "gap"])
    {
        let text = avc.text(&format!("matrix {code} --kind {kind} --format {format}"), "")?;
        fs::write(directory.join(format!("{kind}.{format}")), text)?;
    }
    let (info, weights) =
        (avc.json(&format!("info {code}"), "")?, avc.json(&format!("weights {code}"), "")?);
    Ok(
        json!({ "n": info[0]["n"], "k": info[0]["k"], "weights": weights[0]["distribution"], "consistent": true }),
    )
}

/// Words that are half one codeword and half another, and their sorted lists.
fn lists(avc: &Avc, [q, n, k, radius]: [usize; 4]) -> Result<(Vec<Vec<u64>>, Value)> {
    let code = format!("--field {q} --sizes {n} --degree {}", k - 1);
    let message = |i: usize| (0..k).map(|j| (i * i + 7 * i * j + j) % q).join(" ");
    let sent = avc.text(&format!("encode {code}"), &(0..2 * WORDS).map(message).join("\n"))?;
    let labels = |line: &str| line.split(' ').map(str::parse).collect::<Result<Vec<u64>, _>>();
    let sent: Vec<_> = sent.lines().map(labels).try_collect()?;
    let words =
        sent.iter().tuples().map(|(a, b)| [&a[..n / 2], &b[n / 2..]].concat()).collect_vec();

    let text = words.iter().map(|word| word.iter().join(" ")).join("\n");
    let answers =
        avc.json(&format!("decode {code} --decoder guruswami-sudan --radius {radius}"), &text)?;
    let list = |answer: &Value| -> Result<Vec<Vec<u64>>> {
        let entries = answer["list"].as_array().context("no list")?.iter();
        let codewords = entries.map(|entry| serde_json::from_value(entry["codeword"].clone()));
        Ok(codewords.process_results(|codewords| codewords.sorted().collect())?)
    };
    Ok((words, json!(answers.iter().map(list).collect::<Result<Vec<_>>>()?)))
}

fn compare(title: &str, found: &str, expected: &Value) -> Result<()> {
    let found: Value = found.parse().with_context(|| format!("{title}: cannot read {found}"))?;
    ensure!(found == *expected, "{title}: it finds {found}, but avc {expected}");
    println!("agrees: {title}");
    Ok(())
}
