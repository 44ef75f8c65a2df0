//! The chart of the decoders' guaranteed radii, with a panel for each grid.

use anyhow::Result;
use itertools::{Itertools, iproduct};
use listdec::Method;
use plotters::element::DashedPathElement;
use plotters::prelude::*;

use super::decoders::Comparison;
use crate::canvas::{COLOURS, Canvas, FAINT, FONT, GREY, key, svg};

/// The decoders that are drawn. Feng-Rao repeats the line of gmd, and a search the Johnson radius.
const DRAWN: [(Method, &str, RGBColor); 4] = [
    (Method::Multilevel, "multilevel, auto", COLOURS[1]),
    (Method::Multivariate, "multivariate", COLOURS[2]),
    (Method::Gmd, "gmd: half the distance", COLOURS[3]),
    (Method::Subfield, "subfield", COLOURS[4]),
];
const REFERENCES: [(&str, RGBColor); 2] =
    [("Johnson radius", GREY), ("best printed in the paper", BLACK)];

pub(super) fn radii(comparisons: &[Comparison]) -> Result<String> {
    svg((900, 420), |canvas| {
        let (panels, below) = canvas.split_vertically(368);
        for (area, comparison) in
            panels.split_evenly((1, comparisons.len())).iter().zip(comparisons)
        {
            panel(area, comparison)?;
        }
        let mut drawn = iproduct!(comparisons, DRAWN).flat_map(|(panel, line)| panel.of(line.0));
        legend(&below, drawn.any(|outcome| outcome.radius.is_some() && !outcome.confirmed))
    })
}

fn panel(area: &Canvas, comparison: &Comparison) -> Result<()> {
    let (group, codes) = (comparison.group, &comparison.group.codes);
    let top = comparison.johnson.iter().max().map_or(1.0, |&radius| 1.05 * radius as f64);
    let mut chart = ChartBuilder::on(area)
        .caption(format!("{} over GF({})", group.grid(), group.sizes[0]), FONT)
        .margin(10)
        .x_label_area_size(42)
        .y_label_area_size(62)
        .build_cartesian_2d(-0.4..codes.len() as f64 - 0.6, 0.0..top)?;
    let dimension = |x: &f64| codes[x.round() as usize].code.dimension().to_string();
    let whole = |y: &f64| format!("{y:.0}");
    let mut mesh = chart.configure_mesh();
    mesh.disable_x_mesh().max_light_lines(0).bold_line_style(FAINT).label_style(FONT);
    mesh.x_labels(codes.len()).x_label_formatter(&dimension).y_label_formatter(&whole);
    mesh.x_desc("the code's dimension").y_desc("errors guaranteed").draw()?;

    let references =
        [comparison.johnson.iter().copied().map(Some).collect(), comparison.best_printed.clone()];
    for (radii, (_, colour)) in references.into_iter().zip(REFERENCES) {
        let points = radii.into_iter().enumerate().filter_map(|(x, radius)| point(x, radius));
        chart.draw_series([DashedPathElement::new(
            points.collect_vec(),
            6,
            4,
            colour.stroke_width(2),
        )])?;
    }
    for (method, _, colour) in DRAWN {
        let outcomes = comparison.of(method).iter().enumerate();
        let points = outcomes.filter_map(|(x, outcome)| Some((point(x, outcome.radius)?, outcome)));
        let line = points.clone().map(|(point, _)| point);
        chart.draw_series(LineSeries::new(line, colour.stroke_width(2)))?;
        chart
            .draw_series(points.clone().map(|(point, _)| Circle::new(point, 4, colour.filled())))?;
        let untried = points.filter(|(_, outcome)| !outcome.confirmed);
        chart.draw_series(untried.map(|(point, _)| Circle::new(point, 3, WHITE.filled())))?;
    }
    Ok(())
}

fn point(index: usize, radius: Option<usize>) -> Option<(f64, f64)> {
    Some((index as f64, radius? as f64))
}

fn legend(area: &Canvas, hollow: bool) -> Result<()> {
    let place = |column: i32, row: i32| (70 + 215 * column, 12 + 24 * row);
    let label = |text: &str, (x, y): (i32, i32)| Text::new(text.to_owned(), (x + 34, y - 6), FONT);
    for (column, (_, name, colour)) in (0..).zip(DRAWN) {
        let (x, y) = place(column, 0);
        key(area, (x, y), name, colour.stroke_width(2))?;
        area.draw(&Circle::new((x + 13, y), 4, colour.filled()))?;
    }
    for (column, (name, colour)) in (0..).zip(REFERENCES) {
        let (x, y) = place(column, 1);
        area.draw(&DashedPathElement::new([(x, y), (x + 26, y)], 6, 4, colour.stroke_width(2)))?;
        area.draw(&label(name, (x, y)))?;
    }
    if hollow {
        let (x, y) = place(2, 1);
        area.draw(&Circle::new((x + 13, y), 4, BLACK))?;
        area.draw(&label("hollow: computed, but no word was decoded", (x, y)))?;
    }
    Ok(())
}
