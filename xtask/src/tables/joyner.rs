//! The Joyner code: Table 1, and what holds of its 31 errors.

use anyhow::{Context, Result};
use avcodes::{Channel, Code, Field, ball_volume};
use itertools::Itertools;
use listdec::{Decoder, Method, Options, RadiusCalculator, weight_distribution};
use num_bigint::BigUint;
use num_rational::BigRational;

use super::cell::Cell;
use super::sheet::Sheet;
use super::{mistakes, printed, trial};

/// The radius that the paper claims.
const CLAIMED: usize = 31;

pub(super) fn table() -> Result<Sheet> {
    let code = Code::joyner();
    // Once the constant is guessed, the other monomials are multiples of X1·X2.
    let degree = code.monomials().iter().filter_map(|monomial| monomial.degree().checked_sub(2));
    let degree = degree.max().context("no multiple of X1·X2")?;
    let (n, k) = (code.length(), usize::try_from(code.field().order() * degree + 1u8)?);
    let supercode = RadiusCalculator::new(n, k)?;

    let title =
        format!("Table 1: the radius on the Joyner code, through a [{n}, {k}] Reed-Solomon code");
    let multiplicities = 1..=7;
    let mut sheet = Sheet::new("table1", title, "multiplicity", multiplicities.clone());
    let radii = multiplicities.clone().map(|multiplicity| supercode.radius(multiplicity));
    sheet.row("Guruswami-Sudan", printed::beside("1", radii.clone())?);
    let miscounted = multiplicities.clone().map(|m| mistakes::miscounted_radius(n, k, m as usize));
    sheet.row("with too few constraints", printed::repeated("1", miscounted)?);
    sheet.note("The second row counts m constraints for a zero of multiplicity m, not m(m + 1)/2.");
    sheet.note(format!("No multiplicity passes {} errors.", supercode.limiting_radius()));

    let mut agrees = true;
    for (multiplicity, radius) in multiplicities.zip(radii) {
        let options = Options::new(Method::Subfield).with_multiplicity(multiplicity);
        let decoder = Decoder::new(&code, options)?;
        agrees &= decoder.guaranteed_radius() == Some(radius);
        trial::list_length(&decoder, Channel::errors, radius)?;
    }
    sheet.claim(
        agrees,
        "The subfield decoder guarantees the first row, and decoded a word at each.",
    );
    Ok(sheet)
}

pub(super) fn facts() -> Result<Sheet> {
    let code = Code::joyner();
    let (n, k, q) = (code.length(), code.dimension(), code.field().order());
    let weights = weight_distribution(&code, Options::default())?;
    let distance = weights.distance();

    let mut sheet = Sheet::new("joyner", "The Joyner code, by exhaustive search", "", ["value"]);
    let parameters = printed::beside("joyner code", [n, k, distance])?;
    for (label, cell) in ["length", "dimension", "minimum distance"].into_iter().zip_eq(parameters)
    {
        sheet.row(label, [cell]);
    }
    sheet.row("codewords of that weight", [Cell::new(&weights.counts()[distance])]);
    sheet.row("footprint bound", [Cell::new(code.designed_distance())]);

    let cosets: BigUint = q.pow((n - k) as u32);
    let mean = BigRational::new(ball_volume(&q, n, CLAIMED).into(), cosets.into()).round();
    sheet.row(format!("mean list at radius {CLAIMED}"), [Cell::new(mean)]);
    let search = Decoder::new(&code, Method::Exhaustive)?;
    let listed = trial::list_length(&search, Channel::errors, CLAIMED)?;
    sheet.row(format!("the list of one word with {CLAIMED} errors"), [Cell::new(listed)]);
    sheet.note("That list is complete and holds the codeword sent, but nothing in it says which.");
    Ok(sheet)
}
