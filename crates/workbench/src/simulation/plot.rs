//! Rates against the noise, with their confidence intervals: of success, or on the Gaussian channel of
//! word errors, on a logarithmic axis.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use itertools::Itertools;
use listdec::Outcome;
use plotters::prelude::*;

use super::counts::{Counts, Share};
use super::noise::Noise;
use super::point::{Point, label};
use crate::error::{Error, Result};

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
const SIZE: (u32, u32) = (760, 460);
const FONT: &str = "sans-serif";
/// Each point takes some hundred bytes of SVG, and no picture tells more of them apart.
const MOST_POINTS: usize = 100_000;

/// The points of one decoder under one set of conditions, from left to right.
struct Curve {
    name: String,
    points: Vec<(f64, Counts)>,
}

/// The horizontal axis. It is drawn in units of 10^`exponent`, in which its width is from 1 to 10, so
/// that ticks are found and labelled alike at every scale.
struct Axis {
    name: &'static str,
    is_whole: bool,
    left: f64,
    right: f64,
    exponent: i32,
}

/// The vertical axis.
#[derive(Clone, Copy)]
enum Scale {
    /// The rate of success, from 0 to 1.
    Success,
    /// The logarithm of the rate of word errors, between two whole numbers.
    WordErrors { bottom: i32, top: i32 },
}

/// The SVG of one or more points. If only the erasures vary, they run along the x axis.
pub fn plot(points: &[Point]) -> Result<String> {
    let Some(first) = points.first().map(|point| &point.experiment) else {
        return Err(Error::request("a plot needs a point"));
    };
    if points.len() > MOST_POINTS {
        let count = points.len();
        return Err(Error::request(format!(
            "a plot has at most {MOST_POINTS} points, not {count}"
        )));
    }
    for point in points {
        point.experiment.noise.check(point.experiment.level)?;
    }
    let experiments = || points.iter().map(|point| &point.experiment);
    if !experiments().map(|experiment| experiment.noise == Noise::Gaussian).all_equal() {
        return Err(Error::request(
            "Eb/N0 and other channels have no axis in common; plot each alone",
        ));
    }
    let by_erasures = !experiments().map(|experiment| experiment.erasures).all_equal()
        && experiments().map(|experiment| experiment.level).all_equal();

    let curves = curves(points, by_erasures);
    let is_soft = first.noise == Noise::Gaussian;
    let axis = if by_erasures {
        Axis::new("erasures", true, &curves)
    } else if is_soft {
        Axis::new("Eb/N0 in dB", false, &curves)
    } else {
        Axis::new(first.noise.name(), first.noise.is_counted(), &curves)
    };
    let scale = if is_soft { Scale::word_errors(points) } else { Scale::Success };
    let has_one_code = experiments().map(|experiment| &experiment.code).all_equal();
    let caption = if has_one_code { label(&first.code) } else { String::new() };
    draw(&caption, &axis, scale, &curves)
        .map_err(|error| Error::request(format!("cannot draw: {error}")))
}

/// The curves, each named by its decoder and by whatever else sets it apart from the others.
fn curves(points: &[Point], by_erasures: bool) -> Vec<Curve> {
    // A radius is a condition only if it was set, and does not just follow the number of errors.
    let set_radii: HashSet<usize> = points
        .iter()
        .filter_map(|Point { experiment, .. }| {
            experiment.radius.filter(|&radius| radius as f64 != experiment.level)
        })
        .collect();
    let conditions = |Point { experiment, .. }: &Point| {
        let radius = experiment.radius.filter(|radius| set_radii.contains(radius));
        [
            label(&experiment.code),
            experiment.settings_label(),
            experiment.noise.to_string(),
            if by_erasures { String::new() } else { format!("{} erasures", experiment.erasures) },
            radius.map(|radius| format!("radius {radius}")).unwrap_or_default(),
            format!("seed {}", experiment.seed),
        ]
    };
    let all_conditions = points.iter().map(conditions).collect_vec();
    let varies = |i: usize| !all_conditions.iter().map(|conditions| &conditions[i]).all_equal();
    let varying = (0..all_conditions[0].len()).filter(|&i| varies(i)).collect_vec();

    let mut curves: Vec<Curve> = Vec::new();
    let mut places = HashMap::new();
    for (point, conditions) in points.iter().zip(&all_conditions) {
        let experiment = &point.experiment;
        let own = varying.iter().map(|&i| &conditions[i]).filter(|text| !text.is_empty());
        let name = [&experiment.decoder_label()].into_iter().chain(own).join(", ");
        let place = *places.entry(name.clone()).or_insert(curves.len());
        if place == curves.len() {
            curves.push(Curve { name, points: Vec::new() });
        }
        let x = if by_erasures { experiment.erasures as f64 } else { experiment.level };
        curves[place].points.push((x, point.counts));
    }
    for curve in &mut curves {
        curve.points.sort_by(|a, b| a.0.total_cmp(&b.0));
    }
    curves
}

impl Axis {
    fn new(name: &'static str, is_whole: bool, curves: &[Curve]) -> Self {
        let values = curves.iter().flat_map(|curve| &curve.points).map(|&(x, _)| x);
        let (least, most) = values.minmax().into_option().unwrap_or_default();
        let size = least.abs().max(most.abs());
        // Values that floating point hardly tells apart are drawn as one.
        let margin = if most - least > (size * 1e-9).max(1e-290) {
            (most - least) / 25.0
        } else if is_whole || size < 1e-290 {
            (size * 1e-9).max(1.0)
        } else {
            size / 10.0
        };
        let exponent = (most - least + 2.0 * margin).log10().floor() as i32;
        Self { name, is_whole, left: least - margin, right: most + margin, exponent }
    }

    fn scaled(&self, value: f64) -> f64 {
        value / 10f64.powi(self.exponent)
    }

    /// The label at a scaled position. Going by way of digits leaves no error of rounding in it.
    fn tick(&self, scaled: f64) -> String {
        let value: f64 = format!("{scaled:.2}e{}", self.exponent).parse().unwrap_or_default();
        match value {
            0.0 => "0".to_owned(),
            _ if self.is_whole && value.fract() != 0.0 => String::new(),
            _ if value.abs() < 1e-3 => format!("{value:e}"),
            _ => value.to_string(),
        }
    }
}

impl Scale {
    /// The whole decades that hold all intervals. One that reaches down to 0 shows only its top.
    fn word_errors(points: &[Point]) -> Self {
        let shares = points.iter().map(|point| point.counts.word_error_rate());
        let ends = shares.flat_map(|share| [share.low, share.high]).filter(|&end| end > 0.0);
        let (least, most) = ends.minmax().into_option().unwrap_or((1.0, 1.0));
        let top = most.log10().ceil() as i32;
        Self::WordErrors { bottom: (least.log10().floor() as i32).min(top - 1), top }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Success => "success rate, with its 95 % interval",
            Self::WordErrors { .. } => "word-error rate, with its 95 % interval",
        }
    }

    fn range(self) -> Range<f64> {
        let (bottom, top) = match self {
            Self::Success => (0.0, 1.0),
            Self::WordErrors { bottom, top } => (f64::from(bottom), f64::from(top)),
        };
        let margin = (top - bottom) * 0.03;
        bottom - margin..top + margin
    }

    /// The heights of a rate and of the ends of its interval. The logarithm of 0 is −∞.
    fn heights(self, counts: Counts) -> Share {
        match self {
            Self::Success => counts.share(Outcome::Success),
            Self::WordErrors { .. } => {
                let Share { rate, low, high } = counts.word_error_rate();
                Share { rate: rate.log10(), low: low.log10(), high: high.log10() }
            }
        }
    }

    /// The most labelled lines across the plot.
    fn most_ticks(self) -> usize {
        match self {
            Self::Success => 11,
            Self::WordErrors { bottom, top } => (top - bottom + 1) as usize,
        }
    }

    fn tick(self, height: f64) -> String {
        match self {
            Self::Success => format!("{:.1}", height.abs()),
            Self::WordErrors { .. } if height.round() == 0.0 => "1".to_owned(),
            Self::WordErrors { .. } => format!("1e{}", height.round()),
        }
    }

    /// The heights of the lines without a label: 2, 3, …, 9 times each power of ten.
    fn faint_lines(self) -> Vec<f64> {
        let Self::WordErrors { bottom, top } = self else {
            return Vec::new();
        };
        let steps = (bottom..top).cartesian_product(2..10);
        steps.map(|(decade, factor)| f64::from(decade) + f64::from(factor).log10()).collect()
    }
}

fn draw(
    caption: &str,
    axis: &Axis,
    scale: Scale,
    curves: &[Curve],
) -> Result<String, Box<dyn std::error::Error>> {
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
    area.fill(&WHITE)?;
    let across = axis.scaled(axis.left)..axis.scaled(axis.right);
    let mut chart = ChartBuilder::on(&area)
        .caption(caption, (FONT, 20))
        .margin(15)
        .x_label_area_size(45)
        .y_label_area_size(65)
        .build_cartesian_2d(across.clone(), scale.range())?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .label_style((FONT, 15))
        .x_label_formatter(&|&scaled| axis.tick(scaled))
        .x_desc(axis.name)
        .y_labels(scale.most_ticks())
        .y_label_formatter(&|&height| scale.tick(height))
        .y_desc(scale.name())
        .draw()?;
    let faint = |y| PathElement::new([(across.start, y), (across.end, y)], BLACK.mix(0.04));
    chart.draw_series(scale.faint_lines().into_iter().map(faint))?;

    for (curve, &colour) in curves.iter().zip(COLOURS.iter().cycle()) {
        let placed =
            curve.points.iter().map(|&(x, counts)| (axis.scaled(x), scale.heights(counts)));
        let (measured, faultless): (Vec<_>, Vec<_>) =
            placed.partition(|(_, heights)| heights.rate.is_finite());
        let points = || measured.iter().copied();
        let rates = points().map(|(x, share)| (x, share.rate));
        let line = LineSeries::new(rates, colour.filled().stroke_width(2)).point_size(3);
        let key = move |(x, y)| PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(2));
        chart.draw_series(line)?.label(&curve.name).legend(key);
        let bar =
            |(x, share): (f64, Share)| PathElement::new([(x, share.low), (x, share.high)], colour);
        chart.draw_series(points().map(bar))?;
        // A point without errors has no height. A triangle hangs from the top of its interval.
        let bound = |&(x, heights): &(f64, Share)| {
            let triangle = Polygon::new([(-5, 0), (5, 0), (0, 9)], colour.filled());
            EmptyElement::at((x, heights.high)) + triangle
        };
        chart.draw_series(faultless.iter().map(bound))?;
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::LowerLeft)
        .label_font((FONT, 15))
        .background_style(WHITE.mix(0.85))
        .draw()?;
    area.present()?;
    drop((chart, area));
    Ok(svg)
}
