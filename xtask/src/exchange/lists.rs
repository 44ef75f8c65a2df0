//! SageMath builds a generalized Reed-Solomon code, or its dual, from the points and multipliers
//! alone. Its Guruswami-Sudan decoder must find the lists that `avc` finds.

use std::path::Path;

use anyhow::{Context, Result};
use itertools::Itertools;
use serde::Serialize;
use serde_json::{Value, json};

use super::algebra::{Sage, agree};
use crate::avc::Avc;

/// The code of dimension k on the first n labels of GF(q), and a radius past half the distance.
#[derive(Serialize)]
struct Case {
    q: usize,
    n: usize,
    k: usize,
    /// Whether the dual is meant.
    dual: bool,
    radius: usize,
}

const CASES: [Case; 4] = [
    Case { q: 16, n: 15, k: 3, dual: false, radius: 9 },
    Case { q: 17, n: 17, k: 4, dual: false, radius: 9 },
    Case { q: 25, n: 24, k: 3, dual: false, radius: 16 },
    Case { q: 19, n: 16, k: 13, dual: true, radius: 9 },
];
const WORDS: usize = 8;

pub(super) fn compare(avc: &Avc, sage: &Sage, directory: &Path) -> Result<()> {
    for case in &CASES {
        let words = case.words(avc)?;
        let question = json!({ "case": case, "multipliers": case.multipliers(), "words": words });
        let answer = sage.ask("lists", &question.to_string(), directory)?;
        let title = format!(
            "SageMath, Guruswami-Sudan lists of [{},{}] over GF({}) at {} errors",
            case.n,
            case.dimension(),
            case.q,
            case.radius
        );
        agree(&title, &answer, &case.lists(avc, &words)?)?;
    }
    Ok(())
}

impl Case {
    fn dimension(&self) -> usize {
        if self.dual { self.n - self.k } else { self.k }
    }

    fn multipliers(&self) -> Vec<usize> {
        (0..self.n).map(|i| 1 + i * i % (self.q - 1)).collect()
    }

    fn flags(&self) -> String {
        let Self { q, n, k, .. } = self;
        let multipliers = self.multipliers().iter().join(",");
        let dual = if self.dual { "--dual" } else { "" };
        format!("--field {q} --sizes {n} --degree {} --multipliers {multipliers} {dual}", k - 1)
    }

    /// Words that are half one codeword and half another.
    fn words(&self, avc: &Avc) -> Result<Vec<Vec<u64>>> {
        let symbol = |i: usize, j: usize| (i * i + 7 * i * j + 2 * j) % self.q;
        let message = |i| (0..self.dimension()).map(|j| symbol(i, j)).join(" ");
        let messages = (0..2 * WORDS).map(message).join("\n");
        let text = avc.text(&format!("encode {}", self.flags()), &messages)?;

        let labels = |line: &str| line.split(' ').map(str::parse).collect::<Result<Vec<u64>, _>>();
        let codewords: Vec<_> = text.lines().map(labels).try_collect()?;
        let half = self.n / 2;
        Ok(codewords.iter().tuples().map(|(a, b)| [&a[..half], &b[half..]].concat()).collect())
    }

    /// The sorted codewords that `avc` lists for each word.
    fn lists(&self, avc: &Avc, words: &[Vec<u64>]) -> Result<Value> {
        let line =
            format!("decode {} --decoder guruswami-sudan --radius {}", self.flags(), self.radius);
        let text = words.iter().map(|word| word.iter().join(" ")).join("\n");
        let mut lists = Vec::new();
        for answer in avc.json(&line, &text)? {
            let mut codewords: Vec<Vec<u64>> = Vec::new();
            for entry in answer["list"].as_array().context("no list")? {
                codewords.push(serde_json::from_value(entry["codeword"].clone())?);
            }
            codewords.sort();
            lists.push(codewords);
        }
        Ok(json!(lists))
    }
}
