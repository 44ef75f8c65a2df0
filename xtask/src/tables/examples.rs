//! Examples 5, 11 and 15: what oblong grids and weights gain.

use std::cmp::Ordering;

use anyhow::{Context, Result, ensure};
use avcodes::formulas::{Optimal, Region};
use avcodes::{Code, Gf, Grid, Limits, MonomialSet, Parameters, Weights};
use itertools::Itertools;
use num_rational::BigRational;

use super::cell::Cell;
use super::printed;
use super::sheet::Sheet;

/// The optimal codes of every whole degree on one grid.
pub(super) struct Family {
    pub(super) sizes: [usize; 2],
    pub(super) codes: Vec<(Region, Parameters)>,
}

/// The five families of length 1024, the Reed-Muller codes first.
pub(super) fn families() -> Result<Vec<Family>> {
    let family = |[s1, s2]: [usize; 2]| {
        let code = |degree: usize| {
            let code = Optimal::new([s1, s2], degree as u64)?;
            anyhow::Ok((code.region(), code.monomials().parameters(Limits::default())?))
        };
        Ok(Family { sizes: [s1, s2], codes: (0..s1 + s2 - 1).map(code).try_collect()? })
    };
    [[32, 32], [64, 16], [128, 8], [256, 4], [512, 2]].into_iter().map(family).collect()
}

pub(super) fn motivation() -> Result<Sheet> {
    let title = "Example 5: three codes over GF(16)";
    let mut sheet = Sheet::new("example5", title, "grid and monomials", ["n", "k", "d"]);
    for (sizes, weight, degree) in [([8, 8], 1, 7), ([16, 4], 1, 11), ([16, 4], 2, 14)] {
        let grid = Grid::first(Gf::<u8>::new(16)?, &sizes)?;
        let code = Code::weighted(grid, &Weights::integers(&[1, weight])?, degree)?;
        let name = format!("{}, {}", sizes.iter().format("×"), code.monomials());
        let parameters = [code.length(), code.dimension(), code.designed_distance()];
        sheet.row(&name, printed::beside(&format!("example {name}"), parameters)?);
    }
    Ok(sheet)
}

pub(super) fn regions(families: &[Family]) -> Result<Sheet> {
    let title = "Examples 11 and 15: the optimal codes of length 1024";
    let columns = ["region I to rate", "region III from rate", "larger", "equal", "smaller"];
    let mut sheet = Sheet::new("example15", title, "grid", columns);
    let (reed_muller, mut smaller) = (&families[0].codes, 0);
    for Family { sizes, codes } in families {
        // An end that two regions share counts to the lower one.
        let end = |last: Region| {
            let (_, code) = codes.iter().rfind(|code| code.0 <= last).context("an empty region")?;
            anyhow::Ok(format!("{:.3}", code.rate()))
        };
        let (name, ends) = (sizes.iter().join("×"), [end(Region::I)?, end(Region::II)?]);
        let ends = printed::beside(&format!("regions {name}"), ends)?;
        let outcomes: Vec<_> =
            reed_muller.iter().map(|code| against(*sizes, &code.1)).try_collect()?;
        let counts = [Ordering::Greater, Ordering::Equal, Ordering::Less]
            .map(|outcome| outcomes.iter().filter(|&&other| other == outcome).count());
        smaller += counts[2];
        sheet.row(name, ends.into_iter().chain(counts.map(Cell::new)));
    }
    sheet.note(format!(
        "The last columns compare dimensions with each of the {} Reed-Muller codes on 32×32, at \
         the degree, whole or not, that gives its distance.",
        reed_muller.len()
    ));
    sheet.claim(smaller == 0, "No oblong grid does worse than the square one.");
    Ok(sheet)
}

/// Compares the dimension of the optimal code that has the distance of `rival` with its dimension.
fn against(sizes @ [s1, s2]: [usize; 2], rival: &Parameters) -> Result<Ordering> {
    let d = usize::try_from(rival.designed_distance())?;
    let in_parts = if d >= s2 { s1 * s2 - d } else { (s1 + s2 - 1 - d) * s2 };
    let degree = BigRational::new(in_parts.into(), s2.into());
    let weights = MonomialSet::optimal_weights(&sizes, &degree)?;
    let code = MonomialSet::weighted(&sizes, &weights, &degree)?.parameters(Limits::default())?;
    ensure!(
        code.designed_distance() >= rival.designed_distance(),
        "{code} is too weak for {rival}"
    );
    Ok(code.dimension().cmp(rival.dimension()))
}
