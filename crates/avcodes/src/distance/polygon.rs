//! The lattice points of a polygon, as the exponents of a toric code.

use std::collections::BTreeSet;

use gf::{Cost, Limits};
use itertools::Itertools;
use num_integer::Integer;

use super::error::Error;
use crate::MonomialSet;

/// The memory of one exponent while the set is collected.
const BYTES_PER_POINT: f64 = 96.0;

/// The monomials of the toric code of a polygon: the lattice points in the convex hull of the
/// `vertices`, modulo `size` = q − 1. The vertices may come in any order, or lie on a line.
///
/// ```
/// use avcodes::distance::polygon_monomials;
/// use avcodes::{Code, Gf, Grid, Limits};
///
/// let monomials = polygon_monomials(7, &[[1, 0], [0, 1], [-1, -1]], Limits::default())?;
/// let code = Code::new(Grid::torus(Gf::<u8>::new(8)?, 2)?, monomials)?;
/// assert_eq!(code.dimension(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn polygon_monomials(
    size: usize,
    vertices: &[[i32; 2]],
    limits: Limits,
) -> Result<MonomialSet, Error> {
    let sorted: Vec<Point> = vertices.iter().map(|v| v.map(i128::from)).sorted().dedup().collect();
    let (Some(&[left, _]), Some(&[right, _])) = (sorted.first(), sorted.last()) else {
        return Err(Error::NoVertices);
    };
    let (bottom, top) = sorted.iter().map(|&[_, y]| y).minmax().into_option().expect("a vertex");
    let period = size.max(1) as i128;
    let column_points = (top - bottom + 1).min(period) as f64;
    let columns = (right - left + 1) as f64;
    let distinct = columns.min(period as f64) * column_points;
    let steps = 100.0 * columns * (1.0 + column_points);
    limits.check(
        "listing the polygon's points",
        Cost::new(steps * Cost::SCALAR_STEP, distinct * BYTES_PER_POINT),
    )?;

    // The upper boundary is the lower one of the mirror image.
    let mirrored: Vec<Point> = sorted.iter().map(|&[x, y]| [x, -y]).sorted().collect();
    let below = lower_boundary(&sorted);
    let above = lower_boundary(&mirrored);
    let mut exponents = BTreeSet::new();
    for x in left..=right {
        let column = lowest_point(&below, x)..=-lowest_point(&above, x);
        let reduced = |y: i128| [x, y].map(|i| i.rem_euclid(period) as i64);
        exponents.extend(column.take(size).map(reduced));
    }
    Ok(MonomialSet::toric(size, 2, exponents)?)
}

type Point = [i128; 2];

/// The corners of the lower boundary of the hull of ascending points, one for each of their
/// abscissas at most (Andrew's monotone chain).
fn lower_boundary(points: &[Point]) -> Vec<Point> {
    let mut corners: Vec<Point> = Vec::new();
    for &[x, y] in points.iter().dedup_by(|a, b| a[0] == b[0]) {
        while let [.., [x0, y0], [x1, y1]] = corners[..] {
            let turns_left = (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0);
            if turns_left {
                break;
            }
            corners.pop();
        }
        corners.push([x, y]);
    }
    corners
}

/// The least whole y on or above a boundary at an `x` between its ends.
fn lowest_point(corners: &[Point], x: i128) -> i128 {
    let next = corners.partition_point(|corner| corner[0] < x);
    let [x1, y1] = corners[next];
    if x1 == x {
        return y1;
    }
    let [x0, y0] = corners[next - 1];
    y0 + Integer::div_ceil(&((y1 - y0) * (x - x0)), &(x1 - x0))
}
