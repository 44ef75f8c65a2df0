//! Success rates against the noise, with their confidence intervals.

use anyhow::Result;
use itertools::Itertools;
use plotters::prelude::*;

use super::point::{Experiment, Noise, Point};

/// Okabe and Ito's colours, which people with colour blindness can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

/// The SVG of one or more points. If only the erasures vary, they run along the x axis.
pub(super) fn plot(points: &[Point]) -> Result<String> {
    let first = &points[0].experiment;
    let one_count = points.iter().map(|point| point.experiment.erasures).all_equal();
    let by_erasures = !one_count && points.iter().map(|point| point.experiment.level).all_equal();
    let x = |point: &Point| {
        if by_erasures { point.experiment.erasures as f64 } else { point.experiment.level }
    };
    let set = |Point { experiment, .. }: &Point| {
        experiment.radius.filter(|&radius| radius as f64 != experiment.level)
    };
    let set_radii = points.iter().filter_map(set).unique().collect_vec();
    // A curve is named by its decoder, and by whatever else sets it apart from the others.
    let traits = |point: &Point| {
        let Experiment { code, settings, noise, erasures, radius, seed, .. } = &point.experiment;
        let erasures = if by_erasures { String::new() } else { format!("{erasures} erasures") };
        let fixed = radius.filter(|radius| set_radii.contains(radius));
        let fixed = fixed.map(|radius| format!("radius {radius}")).unwrap_or_default();
        [
            code.clone(),
            settings.clone(),
            noise.name().to_owned(),
            erasures,
            fixed,
            format!("seed {seed}"),
        ]
    };
    let varying = [0, 1, 2, 3, 4, 5]
        .map(|i| !points.iter().map(|point| traits(point)[i].clone()).all_equal());
    let name = |point: &Point| {
        let own = traits(point)
            .into_iter()
            .zip(varying)
            .filter(|(text, varies)| *varies && !text.is_empty());
        [point.experiment.decoder.clone()].into_iter().chain(own.map(|(text, _)| text)).join(", ")
    };
    let (left, right) = points.iter().map(x).minmax().into_option().expect("a point");
    let whole = by_erasures || first.noise != Noise::Probability;
    let margin = if left < right {
        (right - left) / 25.0
    } else if whole {
        1.0
    } else {
        0.01
    };

    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (760, 460)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .caption(if varying[0] { "" } else { &first.code }, ("sans-serif", 20))
        .margin(15)
        .x_label_area_size(45)
        .y_label_area_size(55)
        .build_cartesian_2d(left - margin..right + margin, -0.03..1.03)?;
    let tick = |value: &f64| {
        let rounded = (value * 1e9).round() / 1e9;
        if whole && rounded.fract() != 0.0 { String::new() } else { rounded.to_string() }
    };
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .label_style(("sans-serif", 15))
        .x_label_formatter(&tick)
        .x_desc(if by_erasures { "erasures" } else { first.noise.name() })
        .y_desc("success rate, with its 95 % interval")
        .draw()?;
    for (label, &colour) in points.iter().map(name).unique().zip(COLOURS.iter().cycle()) {
        let series = points
            .iter()
            .filter(|point| name(point) == label)
            .map(|point| (x(point), point.counts.share(0)));
        let series = series.sorted_by(|a, b| a.0.total_cmp(&b.0)).collect_vec();
        let line = LineSeries::new(
            series.iter().map(|&(x, (share, _))| (x, share)),
            colour.filled().stroke_width(2),
        );
        let key = move |(x, y)| PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(2));
        chart.draw_series(line.point_size(3))?.label(&label).legend(key);
        let bar = |&(x, (_, [low, high])): &(f64, (f64, [f64; 2]))| {
            PathElement::new([(x, low), (x, high)], colour)
        };
        chart.draw_series(series.iter().map(bar))?;
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::LowerLeft)
        .label_font(("sans-serif", 15))
        .background_style(WHITE.mix(0.85))
        .draw()?;
    area.present()?;
    drop((chart, area));
    Ok(svg)
}
