//! The ratios as bars on a logarithmic scale, which grow from the peer's own speed.

use anyhow::Result;
use gf::Kernel;
use itertools::Itertools;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::table::times;
use super::{Row, peers};

/// A blue and an orange that the colour-blind can tell apart.
const COLOURS: [RGBColor; 2] = [RGBColor(0, 114, 178), RGBColor(230, 159, 0)];
const TITLE_PIXELS: i32 = 450;
const ROW_PIXELS: u32 = 44;
/// The part of a row's height that its bars fill.
const FILL: f64 = 0.76;

fn font(side: HPos) -> TextStyle<'static> {
    TextStyle::from(("sans-serif", 16)).pos(Pos::new(side, VPos::Center))
}

/// Draws an entry of the legend, which lies above the chart so that it hides no bar.
fn key(
    area: &DrawingArea<SVGBackend<'_>, Shift>,
    place: usize,
    name: &str,
    colour: RGBColor,
    width: i32,
) -> Result<()> {
    let x = TITLE_PIXELS + 20 + 100 * place as i32;
    area.draw(&Rectangle::new([(x - width, 13), (x, 27)], colour.filled()))?;
    Ok(area.draw_text(name, &font(HPos::Left), (x + 6, 20))?)
}

pub(super) fn svg(rows: &[Row], kernels: &[Kernel]) -> Result<String> {
    let rows: Vec<_> = rows.iter().filter(|row| row.ratio(0).is_some()).collect();
    let ratios = rows.iter().flat_map(|row| (0..kernels.len()).filter_map(|i| row.ratio(i)));
    let marks = ratios.chain(rows.iter().map(|row| row.problem.target)).chain([1.0]);
    let (least, most) = marks.minmax().into_option().unwrap_or((1.0, 1.0));
    let (left, height) = (least / 3.0, rows.len().max(2) as f64);

    let mut svg = String::new();
    let size = (1040, ROW_PIXELS * height as u32 + 100);
    let area = SVGBackend::with_string(&mut svg, size).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .margin(10)
        .margin_left(TITLE_PIXELS)
        .margin_top(40)
        .x_label_area_size(50)
        .build_cartesian_2d((left..most * 10.0).log_scale(), -height..0.0)?;
    chart
        .configure_mesh()
        .disable_y_mesh()
        .light_line_style(TRANSPARENT)
        .label_style(("sans-serif", 16))
        .x_label_formatter(&|ratio| format!("{ratio}×"))
        .x_desc("times as fast as the peer")
        .draw()?;

    let placed = || rows.iter().zip(0..).map(|(row, i)| (row, -0.5 - f64::from(i)));
    let thickness = FILL / kernels.len() as f64;
    for (i, (kernel, colour)) in kernels.iter().zip(COLOURS).enumerate() {
        key(&area, i, kernel.name(), colour, 14)?;
        for (row, y) in placed() {
            let (Some(x), target) = (row.ratio(i), row.problem.target) else { continue };
            let top = y + FILL / 2.0 - i as f64 * thickness;
            let bar = Rectangle::new([(1.0, top), (x, top - thickness)], colour.filled());
            chart.plotting_area().draw(&bar)?;
            // A figure that would run into the target's mark goes behind it.
            let end = if (x..4.0 * x).contains(&target) { target } else { x };
            let (left, middle) = chart.backend_coord(&(end.max(1.0), top - thickness / 2.0));
            area.draw_text(&times(x), &font(HPos::Left), (left + 5, middle))?;
        }
    }
    key(&area, kernels.len(), "target", BLACK, 2)?;
    let target = |x, y| PathElement::new([(x, y - 0.48), (x, y + 0.48)], BLACK.stroke_width(2));
    chart.draw_series(placed().map(|(row, y)| target(row.problem.target, y)))?;
    for (row, y) in placed() {
        let (x, y) = chart.backend_coord(&(left, y));
        let peer = format!("against {}", peers::name(row.problem.peer));
        area.draw_text(row.problem.title, &font(HPos::Right), (x - 8, y - 8))?;
        area.draw_text(&peer, &font(HPos::Right).color(&BLACK.mix(0.6)), (x - 8, y + 8))?;
    }
    area.present()?;
    drop((chart, area));
    Ok(svg)
}
