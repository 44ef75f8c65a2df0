//! The paper's two figures, as SVG.

use anyhow::{Context, Result};
use avcodes::MonomialSet;
use itertools::iproduct;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::examples::Family;
use crate::canvas::{COLOURS, FAINT, FONT, GREY, svg};

/// Figure 1: the lines i1 + w2·i2 = u with optimal w2, over the exponents of an 18×6 grid.
pub(super) fn lattice() -> Result<String> {
    let (s1, s2) = (18, 6);
    svg((800, 340), |canvas| {
        let mut chart = ChartBuilder::on(canvas)
            .caption(format!("The lines i1 + w2·i2 = u with optimal weights, on {s1}×{s2}"), FONT)
            .margin(12)
            .x_label_area_size(42)
            .y_label_area_size(42)
            .build_cartesian_2d(-0.5..s1 as f64 - 0.5, -0.5..s2 as f64 - 0.1)?;
        let whole = |i: &f64| format!("{i:.0}");
        let mut mesh = chart.configure_mesh();
        mesh.disable_mesh().label_style(FONT).x_labels(s1).y_labels(s2);
        mesh.x_label_formatter(&whole).y_label_formatter(&whole);
        mesh.x_desc("exponent i1").y_desc("exponent i2").draw()?;

        let points = iproduct!(0..s1, 0..s2).map(|(i1, i2)| (i1 as f64, i2 as f64));
        chart.draw_series(points.map(|point| Circle::new(point, 3, GREY.filled())))?;
        // In halves, the degrees of the paper's lines, and of the two between the regions.
        let step = 2 * s1 / s2;
        let [first, second, top] = [2 * s1 - step, 2 * (s1 - 1), 2 * (s1 + s2 - 2)];
        let regions = [
            (format!("region I: w2 = {}", s1 / s2), (step..first).step_by(step), 2.0),
            (format!("region II: w2 = {s1} − u"), (first + 1..second).step_by(1), 7.0),
            ("region III: w2 = 1".to_owned(), (second + 2..top).step_by(2), 14.7),
        ];
        for ((label, degrees, at), colour) in regions.into_iter().zip(&COLOURS[1..]) {
            for halves in degrees {
                let ends = line_ends([s1, s2], halves)?;
                chart.draw_series(LineSeries::new(ends, colour.stroke_width(2)))?;
            }
            let style = FONT.into_font().color(colour).pos(Pos::new(HPos::Center, VPos::Center));
            chart.draw_series([Text::new(label, (at, s2 as f64 - 0.45), style)])?;
        }
        for halves in [first, second] {
            chart.draw_series(LineSeries::new(
                line_ends([s1, s2], halves)?,
                BLACK.stroke_width(3),
            ))?;
        }
        Ok(())
    })
}

/// Where the line of the degree `halves`/2 enters and leaves the box of the exponents.
fn line_ends(sizes: [usize; 2], halves: usize) -> Result<[(f64, f64); 2]> {
    let weights = MonomialSet::optimal_weights(&sizes, &BigRational::new(halves.into(), 2.into()))?;
    let weight = weights.as_slice()[1].to_f64().context("a weight that is no number")?;
    let ([right, top], u) = (sizes.map(|size| size as f64 - 1.0), halves as f64 / 2.0);
    Ok([(u - weight * top).max(0.0), u.min(right)].map(|i1| (i1, (u - i1) / weight)))
}

/// Figure 2: relative distance against rate for the families of Example 11.
pub(super) fn performance(families: &[Family]) -> Result<String> {
    svg((720, 560), |canvas| {
        let mut chart = ChartBuilder::on(canvas)
            .caption("Optimal weighted Reed-Muller codes of length 1024", FONT)
            .margin(16)
            .x_label_area_size(44)
            .y_label_area_size(54)
            .build_cartesian_2d(0.0..1.0, 0.0..1.0)?;
        let mut mesh = chart.configure_mesh();
        mesh.max_light_lines(0).bold_line_style(FAINT).label_style(FONT);
        mesh.x_desc("rate k/n").y_desc("relative distance d/n").draw()?;
        for (Family { sizes: [s1, s2], codes }, colour) in families.iter().zip(COLOURS) {
            let points = codes.iter().filter_map(|(_, code)| {
                Some((code.rate(), code.designed_distance().to_f64()? / code.length().to_f64()?))
            });
            // The Reed-Muller codes are broad, since the next family covers half of their line.
            let style = if s1 == s2 { GREY.stroke_width(6) } else { colour.stroke_width(2) };
            let series = chart.draw_series(LineSeries::new(points, style))?;
            series
                .label(format!("{s1}×{s2}"))
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 22, y)], style));
        }
        let mut legend = chart.configure_series_labels();
        legend.position(SeriesLabelPosition::UpperRight).label_font(FONT);
        Ok(legend.background_style(WHITE).border_style(GREY).draw()?)
    })
}
