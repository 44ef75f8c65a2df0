//! Reed-Solomon codes of rate 1/4, from a thousand symbols to a million.

use std::fs;
use std::path::Path;

use anyhow::Result;
use itertools::Itertools;
use plotters::prelude::*;
use workbench::Method;

use super::cases::Case;
use super::measure::{Figures, measure};
use crate::canvas::{COLOURS, FAINT, FONT, key, svg};
use crate::figures::{self, duration};

/// The lengths are 2 to these powers.
const POWERS: [u32; 6] = [10, 12, 14, 16, 18, 20];
/// The growth is measured from this one of them to a series' last.
const GROWTH_FROM: usize = 2;

struct Series {
    title: &'static str,
    /// The largest of the [`POWERS`] that it is measured at.
    last: u32,
    case: fn(usize) -> Case,
}

const SUBGROUP: &str = "field=babybear subgroup";

const SERIES: [Series; 6] = [
    Series { title: "encoding, BabyBear", last: 20, case: |n| Case::encode(code(SUBGROUP, n)) },
    Series { title: "3n/8 errors, BabyBear", last: 20, case: |n| unique(SUBGROUP, n) },
    Series {
        title: "3n/8 errors, Goldilocks",
        last: 20,
        case: |n| unique("field=goldilocks subgroup", n),
    },
    Series { title: "3n/8 errors, GF(2^16)", last: 16, case: |n| unique("field=2^16 sizes", n) },
    Series {
        title: "3n/8 errors, 0 to n − 1 modulo 2^61 − 1",
        last: 20,
        case: |n| unique("field=2^61-1 sizes", n),
    },
    Series {
        title: "list at 0.427·n errors, BabyBear",
        last: 20,
        case: |n| Case::decode(code(SUBGROUP, n), Method::Auto).with_errors(n * 28_000 / 65_536),
    },
];

fn code(points: &str, length: usize) -> String {
    format!("{points}={length} degree={}", length / 4 - 1)
}

fn unique(points: &str, length: usize) -> Case {
    Case::decode(code(points, length), Method::BerlekampMassey)
}

/// The table. The chart is written to `directory`.
pub(super) fn table(directory: &Path) -> Result<String> {
    let mut all_runs = Vec::new();
    let mut rows = Vec::new();
    for series in &SERIES {
        let powers = POWERS.into_iter().filter(|&power| power <= series.last);
        let runs: Vec<_> = powers.map(|power| measure(&(series.case)(1 << power))).try_collect()?;
        let longest = &runs[runs.len() - 1];

        let mut row = vec![series.title.to_owned()];
        row.extend(runs.iter().map(|run| duration(run.seconds)));
        row.resize(1 + POWERS.len(), "–".to_owned());
        row.push(format!("n^{:.2}", runs[GROWTH_FROM].growth_to(longest)));
        row.push(format!("{:.0}", longest.mebibytes));
        rows.push(row);
        all_runs.push(runs);
    }
    fs::write(directory.join("lengths.svg"), chart(&all_runs)?)?;

    let mut header = vec!["work".to_owned()];
    header.extend(POWERS.map(|power| format!("2^{power}")));
    header.extend([format!("growth from 2^{}", POWERS[GROWTH_FROM]), "peak MiB".to_owned()]);
    Ok(figures::table(&header, &rows))
}

fn chart(all_runs: &[Vec<Figures>]) -> Result<String> {
    let times = all_runs.iter().flatten().map(|run| run.seconds);
    let (least, most) = times.minmax().into_option().unwrap_or((1.0, 1.0));
    let powers = f64::from(POWERS[0])..f64::from(POWERS[POWERS.len() - 1]);
    svg((900, 480), |canvas| {
        let (panel, legend) = canvas.split_vertically(396);
        let mut chart = ChartBuilder::on(&panel)
            .caption("One word of a Reed-Solomon code of rate 1/4, on one core", FONT)
            .margin(14)
            .margin_right(30)
            .x_label_area_size(42)
            .y_label_area_size(70)
            .build_cartesian_2d(powers, (least / 2.0..most * 2.0).log_scale())?;
        let length = |power: &f64| format!("2^{power:.0}");
        let time = |seconds: &f64| duration(*seconds * 1.000_001).replace(".0 ", " ");
        let mut mesh = chart.configure_mesh();
        mesh.max_light_lines(0).bold_line_style(FAINT).label_style(FONT);
        mesh.x_labels(POWERS.len()).x_label_formatter(&length).y_label_formatter(&time);
        mesh.x_desc("length n").draw()?;

        for (place, (series, runs)) in (0..).zip(SERIES.iter().zip(all_runs)) {
            let colour = COLOURS[place as usize];
            let points = runs.iter().map(|run| ((run.length as f64).log2(), run.seconds));
            chart.draw_series(points.clone().map(|at| Circle::new(at, 3, colour.filled())))?;
            chart.draw_series(LineSeries::new(points, colour.stroke_width(2)))?;
            let corner = (84 + 380 * (place / 3), 12 + 24 * (place % 3));
            key(&legend, corner, series.title, colour.stroke_width(2))?;
        }
        Ok(())
    })
}
