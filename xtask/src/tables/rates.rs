//! The guaranteed radius against the rate, for two families of codes: as tables, and as a chart.

use anyhow::Result;
use avcodes::{Code, Gf, Grid};
use itertools::Itertools;
use listdec::{Method, guarantee};
use plotters::prelude::*;
use rayon::prelude::*;

use super::cell::Cell;
use super::sheet::Sheet;
use crate::canvas::{COLOURS, Canvas, FAINT, FONT, GREY, key, svg};

/// The name, colour and width of each line. The Johnson radius is broad, since the default decoder
/// covers much of it.
const LINES: [(&str, RGBColor, u32); 4] = [
    ("Johnson radius", GREY, 6),
    ("half the distance", COLOURS[3], 2),
    ("the paper's Algorithm 1", COLOURS[2], 2),
    ("the default decoder", COLOURS[1], 2),
];

/// Codes on one grid, by ascending degree.
pub(super) struct Family {
    name: &'static str,
    title: &'static str,
    members: Vec<Member>,
}

struct Member {
    degree: u64,
    dimension: usize,
    rate: f64,
    /// One for each of the [`LINES`]; `None` where a decoder guarantees nothing within the limits.
    radii: [Option<usize>; LINES.len()],
}

impl Family {
    pub(super) fn both() -> Result<[Self; 2]> {
        let oblong = Grid::first(Gf::new(256)?, &[256, 16])?;
        let weighted = |degree| Code::optimal_weighted(oblong.clone(), degree);
        let degrees = [7].into_iter().chain((16..=256).step_by(16)).collect();
        let cube = Grid::first(Gf::new(2)?, &[2; 10])?;
        let binary = |degree| Code::reed_muller(cube.clone(), degree);
        Ok([
            Self::new(
                "rates-weighted",
                "weighted codes on 256×16 over GF(256)",
                degrees,
                weighted,
            )?,
            Self::new(
                "rates-binary",
                "binary RM(r,10), of length 1024",
                (1..=8).collect(),
                binary,
            )?,
        ])
    }

    fn new(
        name: &'static str,
        title: &'static str,
        degrees: Vec<u64>,
        code: impl Fn(u64) -> Result<Code<Gf<u8>>, avcodes::Error> + Sync,
    ) -> Result<Self> {
        let members = degrees.into_par_iter().map(|degree| Member::new(degree, &code(degree)?));
        Ok(Self { name, title, members: members.collect::<Result<_>>()? })
    }

    pub(super) fn sheet(&self) -> Sheet {
        let title = format!("Radii of the {}", self.title);
        let degrees = self.members.iter().map(|member| member.degree);
        let mut sheet = Sheet::new(self.name, title, "degree", degrees);
        sheet.row("dimension", self.members.iter().map(|member| Cell::new(member.dimension)));
        for (line, (name, ..)) in LINES.iter().enumerate() {
            sheet.row(name, self.members.iter().map(|member| Cell::maybe(member.radii[line])));
        }
        sheet.note("The Johnson radius is that of the alphabet. The decoders have their defaults.");
        let leads = |member: &Member| {
            let [_, half, paper, default] = member.radii;
            default >= half.max(paper)
        };
        let claim = "The default decoder is never below half the distance, nor below Algorithm 1.";
        sheet.claim(self.members.iter().all(leads), claim);
        sheet
    }

    fn draw(&self, area: &Canvas) -> Result<()> {
        let radii = self.members.iter().flat_map(|member| member.radii).flatten();
        let top = 1.05 * radii.max().unwrap_or(1) as f64;
        let mut chart = ChartBuilder::on(area)
            .caption(self.title, FONT)
            .margin(14)
            .x_label_area_size(42)
            .y_label_area_size(62)
            .build_cartesian_2d(0.0..1.0, 0.0..top)?;
        let whole = |errors: &f64| format!("{errors:.0}");
        let mut mesh = chart.configure_mesh();
        mesh.max_light_lines(0).bold_line_style(FAINT).label_style(FONT).y_label_formatter(&whole);
        mesh.x_labels(6).x_desc("rate k/n").y_desc("errors guaranteed").draw()?;

        for (line, (_, colour, width)) in LINES.into_iter().enumerate() {
            let point = |member: &Member| Some((member.rate, member.radii[line]? as f64));
            let points = self.members.iter().filter_map(point).collect_vec();
            chart.draw_series(points.iter().map(|&at| Circle::new(at, 3, colour.filled())))?;
            chart.draw_series(LineSeries::new(points, colour.stroke_width(width)))?;
        }
        Ok(())
    }
}

impl Member {
    fn new(degree: u64, code: &Code<Gf<u8>>) -> Result<Self> {
        let parameters = code.parameters();
        let order = avcodes::Field::order(code.field());
        let radius = |method: Method| match guarantee(code, method) {
            Ok(promise) => Ok(promise.radius()),
            Err(listdec::Error::Limit(_)) => Ok(None),
            Err(error) => Err(error),
        };
        let radii = [
            Some(parameters.q_ary_johnson_radius(&order).try_into()?),
            Some(parameters.half_distance().try_into()?),
            radius(Method::Multivariate)?,
            radius(Method::Auto)?,
        ];
        Ok(Self { degree, dimension: code.dimension(), rate: parameters.rate(), radii })
    }
}

/// A panel for each family, above one legend.
pub(super) fn chart(families: &[Family]) -> Result<String> {
    svg((900, 400), |canvas| {
        let (panels, legend) = canvas.split_vertically(368);
        for (area, family) in panels.split_evenly((1, families.len())).iter().zip(families) {
            family.draw(area)?;
        }
        for ((name, colour, width), left) in LINES.into_iter().zip([70, 250, 440, 680]) {
            key(&legend, (left, 12), name, colour.stroke_width(width))?;
        }
        Ok(())
    })
}
