//! What all charts share: a canvas, a font and colours.

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;

/// Black, and colours from Okabe and Ito's palette, which stay apart for the colour-blind.
pub(crate) const COLOURS: [RGBColor; 6] = [
    BLACK,
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
];
pub(crate) const FAINT: RGBColor = RGBColor(225, 225, 225);
pub(crate) const GREY: RGBColor = RGBColor(150, 150, 150);
pub(crate) const FONT: (&str, u32) = ("sans-serif", 17);

pub(crate) type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// What `draw` puts on a white canvas of this size.
pub(crate) fn svg(size: (u32, u32), draw: impl FnOnce(&Canvas) -> Result<()>) -> Result<String> {
    let mut text = String::new();
    {
        let canvas = SVGBackend::with_string(&mut text, size).into_drawing_area();
        canvas.fill(&WHITE)?;
        draw(&canvas)?;
        canvas.present()?;
    }
    Ok(text)
}

/// Draws an entry of a legend: a piece of a line that begins at `(x, y)`, and its name.
pub(crate) fn key(area: &Canvas, (x, y): (i32, i32), name: &str, line: ShapeStyle) -> Result<()> {
    area.draw(&PathElement::new([(x, y), (x + 26, y)], line))?;
    area.draw(&Text::new(name.to_owned(), (x + 34, y - 6), FONT))?;
    Ok(())
}
