//! Each decoder as one axis of a short code grows, and some large problems.

use anyhow::Result;
use itertools::Itertools;
use workbench::Method;

use super::cases::Case;
use super::measure::measure;
use crate::figures::{self, duration};

/// The multiples of the usual length.
const FACTORS: [usize; 3] = [1, 3, 10];

/// A title, and the case for each factor. The field stays the same.
type Series = (&'static str, fn(usize) -> Case);

const SERIES: [Series; 8] = [
    ("berlekamp-massey, rate 1/2, GF(4096)", |x| {
        Case::decode(line(256 * x, 128 * x), Method::BerlekampMassey)
    }),
    ("guruswami-sudan, rate 1/4, multiplicity 2, GF(4096)", |x| {
        Case::decode(line(256 * x, 64 * x), Method::GuruswamiSudan).with_multiplicity(2)
    }),
    ("gmd, s×8, u = s/4 − 1, GF(1024)", |x| Case::decode(oblong(64 * x), Method::Gmd)),
    ("multilevel, the same, n/2 errors", |x| {
        Case::decode(oblong(64 * x), Method::Multilevel).with_errors(256 * x)
    }),
    ("multivariate, the same, r = 2", |x| {
        Case::decode(oblong(64 * x), Method::Multivariate).with_multiplicity(2)
    }),
    ("feng-rao, the same from 32×8", |x| Case::decode(oblong(32 * x), Method::FengRao)),
    ("subfield, 64×s, degree s/3, multiplicity 2, GF(64)", |x| {
        let code = format!("field=64 sizes=64,{} degree={}", 6 * x, 2 * x);
        Case::decode(code, Method::Subfield).with_multiplicity(2)
    }),
    ("exhaustive, 16×s×8, k = 4, n/2 errors, GF(32)", |x| {
        let code = format!("field=32 sizes=16,{},8 degree=1", 2 * x);
        Case::decode(code, Method::Exhaustive).with_errors(128 * x)
    }),
];

fn line(length: usize, dimension: usize) -> String {
    format!("field=4096 sizes={length} degree={}", dimension - 1)
}

fn oblong(size: usize) -> String {
    format!("field=1024 sizes={size},8 degree={} weights=optimal", size / 4 - 1)
}

pub(super) fn table() -> Result<String> {
    let mut rows = Vec::new();
    for (title, case) in SERIES {
        let runs: Vec<_> = FACTORS.iter().map(|&factor| measure(&case(factor))).try_collect()?;
        rows.push(vec![
            title.to_owned(),
            runs[0].length.to_string(),
            runs.iter().map(|run| duration(run.seconds)).join(", "),
            format!("n^{:.1}", runs[0].growth_to(&runs[runs.len() - 1])),
            runs.iter().map(|run| format!("{:.0}", run.mebibytes)).join(", "),
        ]);
    }
    Ok(figures::table(&["decoder", "n", "time at n, 3n, 10n", "growth", "peak MiB"], &rows))
}

pub(super) fn large_table() -> Result<String> {
    let algorithm_1 = |code, r| Case::decode(code, Method::Multivariate).with_multiplicity(r);
    let papers_code = "field=64 sizes=64,8 degree=15 weights=optimal";
    let longer_code = "field=256 sizes=256,16 degree=31 weights=optimal";
    let square = |s, degree| format!("field={s} sizes={s},{s} degree={degree}");
    let cases = [
        (
            "Algorithm 1, 64×8, u = 15, r = 4, by dense elimination",
            algorithm_1(papers_code, 4).with_dense_elimination(),
        ),
        ("Algorithm 1, 64×8, u = 15, r = 9 (84,480 constraints)", algorithm_1(papers_code, 9)),
        ("Algorithm 1, 256×16, u = 31, r = 3 (40,960 constraints)", algorithm_1(longer_code, 3)),
        ("gmd, 256×256, degree 200", Case::decode(square(256, 200), Method::Gmd)),
        ("multilevel, 32×32, degree 10", Case::decode(square(32, 10), Method::Multilevel)),
        ("multilevel, 64×64, degree 20", Case::decode(square(64, 20), Method::Multilevel)),
        (
            "berlekamp-massey, [2^22, 2^20] over BabyBear",
            Case::decode("field=babybear subgroup=2^22 degree=1048575", Method::BerlekampMassey),
        ),
    ];
    let mut rows = Vec::new();
    for (title, case) in cases {
        let run = measure(&case)?;
        let memory = format!("{:.0}", run.mebibytes);
        rows.push(vec![title.to_owned(), run.errors.to_string(), duration(run.seconds), memory]);
    }
    Ok(figures::table(&["decoding", "errors", "time", "peak MiB"], &rows))
}
