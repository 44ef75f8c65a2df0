//! The ratios as bars on a logarithmic scale, which grow from the peer's own speed.

use anyhow::Result;
use gf::Kernel;
use itertools::Itertools;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::table::Row;
use crate::canvas::{COLOURS, FONT, key, svg};
use crate::figures::times;

const KERNEL_COLOURS: [RGBColor; 2] = [COLOURS[1], COLOURS[5]];
const TITLE_PIXELS: i32 = 480;
const ROW_PIXELS: u32 = 44;
/// The part of a row's height that its bars fill.
const FILL: f64 = 0.76;

fn font(side: HPos) -> TextStyle<'static> {
    TextStyle::from(FONT).pos(Pos::new(side, VPos::Center))
}

pub(super) fn ratios(rows: &[Row], kernels: &[Kernel]) -> Result<String> {
    let rows = rows.iter().filter(|row| row.ratio(0).is_some()).collect_vec();
    let ratios = rows.iter().flat_map(|row| (0..kernels.len()).filter_map(|i| row.ratio(i)));
    let (least, most) = ratios.chain([1.0]).minmax().into_option().unwrap_or((1.0, 1.0));
    let left = least / 3.0;
    let height = rows.len().max(2) as f64;
    let thickness = FILL / kernels.len() as f64;

    svg((1040, ROW_PIXELS * height as u32 + 100), |canvas| {
        let mut chart = ChartBuilder::on(canvas)
            .margin(10)
            .margin_left(TITLE_PIXELS)
            .margin_top(40)
            .x_label_area_size(50)
            .build_cartesian_2d((left..most * 10.0).log_scale(), -height..0.0)?;
        chart
            .configure_mesh()
            .disable_y_mesh()
            .light_line_style(TRANSPARENT)
            .label_style(FONT)
            .x_label_formatter(&|ratio| format!("{ratio}×"))
            .x_desc("times as fast as the peer")
            .draw()?;
        for (place, (kernel, colour)) in (0..).zip(kernels.iter().zip(KERNEL_COLOURS)) {
            key(canvas, (TITLE_PIXELS + 120 * place, 20), kernel.name(), colour.stroke_width(12))?;
        }

        for (index, row) in rows.iter().enumerate() {
            let middle = -0.5 - index as f64;
            let (x, y) = chart.backend_coord(&(left, middle));
            canvas.draw_text(row.problem.title, &font(HPos::Right), (x - 8, y - 8))?;
            let faint = font(HPos::Right).color(&RGBColor(100, 100, 100));
            canvas.draw_text(&format!("against {}", row.opponent()), &faint, (x - 8, y + 8))?;

            for (kernel, colour) in KERNEL_COLOURS.into_iter().enumerate() {
                let Some(ratio) = row.ratio(kernel) else { continue };
                let top = middle + FILL / 2.0 - kernel as f64 * thickness;
                let bar = Rectangle::new([(1.0, top), (ratio, top - thickness)], colour.filled());
                chart.plotting_area().draw(&bar)?;
                let (x, y) = chart.backend_coord(&(ratio.max(1.0), top - thickness / 2.0));
                canvas.draw_text(&times(ratio), &font(HPos::Left), (x + 5, y))?;
            }
        }
        Ok(())
    })
}
