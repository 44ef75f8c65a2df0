//! The picture of a code's monomials in two variables.

use std::fmt;

use crate::naming::Spec;

/// The side of a cell in the SVG, and the room for the labels of the axes.
const CELL: usize = 12;
const MARGIN: usize = 44;

/// The monomials X1^i1·X2^i2 of a code, with i1 to the right and i2 upwards. A large grid is
/// sampled in steps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Staircase {
    sizes: [usize; 2],
    steps: [usize; 2],
    rows: Vec<Vec<bool>>,
}

impl Spec {
    /// The staircase in at most this many columns and rows; `None` unless the grid has two axes.
    pub fn staircase(&self, most_columns: usize, most_rows: usize) -> Option<Staircase> {
        let sizes: [usize; 2] = self.sizes().try_into().ok()?;
        let steps = [sizes[0].div_ceil(most_columns.max(1)), sizes[1].div_ceil(most_rows.max(1))];
        let row = |i2: usize| {
            let is_member = |i1: usize| self.monomials().contains(&[i1 as u32, i2 as u32].into());
            (0..sizes[0]).step_by(steps[0]).map(is_member).collect()
        };
        let rows = (0..sizes[1]).step_by(steps[1]).map(row).collect();
        Some(Staircase { sizes, steps, rows })
    }
}

impl Staircase {
    /// How far apart the columns and the rows are in i1 and in i2.
    pub fn steps(&self) -> [usize; 2] {
        self.steps
    }

    /// For each row from i2 = 0 up, whether each of its monomials is one of the code's.
    pub fn rows(&self) -> &[Vec<bool>] {
        &self.rows
    }

    /// The picture as SVG.
    pub fn to_svg(&self) -> String {
        let right = MARGIN + CELL * self.rows[0].len();
        let bottom = CELL * (self.rows.len() + 1);
        let mut svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" font-family="sans-serif" font-size="12">"#,
            right + 4 * MARGIN,
            bottom + 2 * CELL,
        );
        svg += r#"<rect width="100%" height="100%" fill="white"/>"#;
        for (row, members) in self.rows.iter().enumerate() {
            for (column, &is_member) in members.iter().enumerate() {
                let x = MARGIN + CELL * column;
                let y = bottom - CELL * (row + 1);
                let fill = if is_member { "#0072b2" } else { "#e4e4e4" };
                let side = CELL - 1;
                svg += &format!(
                    r#"<rect x="{x}" y="{y}" width="{side}" height="{side}" fill="{fill}"/>"#
                );
            }
        }
        let below = bottom + CELL + 2;
        svg += &format!(r#"<text x="{MARGIN}" y="{below}">{}</text>"#, self.axis(0));
        svg += &format!(r#"<text x="{MARGIN}" y="{}">{}, upwards</text>"#, CELL - 2, self.axis(1));
        svg + "</svg>"
    }

    /// `i1 = 0 to 255 in steps of 4`.
    fn axis(&self, variable: usize) -> String {
        let range = format!("i{} = 0 to {}", variable + 1, self.sizes[variable] - 1);
        match self.steps[variable] {
            1 => range,
            step => format!("{range} in steps of {step}"),
        }
    }
}

/// Writes the picture in characters, with `#` for the code's monomials.
impl fmt::Display for Staircase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = (self.sizes[1] - 1).to_string().len().max(2);
        writeln!(f, "{:>width$}", "i2")?;
        for (row, members) in self.rows.iter().enumerate().rev() {
            let marks: String = members.iter().map(|&is| if is { '#' } else { '·' }).collect();
            writeln!(f, "{:>width$} {marks}", row * self.steps[1])?;
        }
        write!(f, "{:width$} {}", "", self.axis(0))
    }
}
