//! Encoding, damaging and decoding words.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::shell::{CODE, Shell};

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
