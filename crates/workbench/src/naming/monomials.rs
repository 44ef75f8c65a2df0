//! The keys that give the monomials of a code.

use avcodes::distance::polygon_monomials;
use avcodes::{Limits, Monomial, MonomialSet, Weights};

use super::keys::Keys;
use super::points::{Points, reed_muller};
use crate::error::{Error, Result};
use crate::notation::{Exponents, MOST_AXES, list, natural, rational};

/// The keys that give the monomials.
const WAYS: &[&str] = &[
    "degree",
    "designed-distance",
    "hyperbolic",
    "monomials",
    "polygon",
    "reed-muller",
    "reed-solomon",
];

/// Listing a polygon may take this much work, about a second: ten million points.
const POLYGON_WORK: f64 = 1e11;

/// Reads the monomials, and leaves their keys in the form that a code file has.
pub(super) fn read(keys: &mut Keys, points: &Points) -> Result<MonomialSet> {
    if keys.has("weights") && !keys.has("degree") {
        return Err(Error::request("--weights needs --degree"));
    }
    let sizes = points.sizes();
    let (key, text) = keys.one_of("the monomials", WAYS)?;
    let in_key = |error: Error| error.in_key(key);
    match key {
        "degree" => {
            let degree = rational(text).map_err(in_key)?;
            let weights = keys.read("weights", |text| match text.trim() {
                "optimal" => Ok(MonomialSet::optimal_weights(sizes, &degree)?),
                weights => Ok(Weights::new(list(weights, MOST_AXES, rational)?)?),
            })?;
            let weights = weights.unwrap_or_else(|| Weights::ones(sizes.len()));
            keys.put("weights", &weights);
            Ok(MonomialSet::weighted(sizes, &weights, &degree)?)
        }
        "designed-distance" => Ok(MonomialSet::footprint(sizes, natural(text).map_err(in_key)?)?),
        "hyperbolic" => Ok(MonomialSet::hyperbolic(sizes, natural(text).map_err(in_key)?)?),
        "monomials" => {
            let exponents = Exponents::parse(text, sizes.len()).map_err(in_key)?;
            keys.put("monomials", &exponents);
            listed(&exponents, points)
        }
        "polygon" => {
            let vertices = Exponents::parse(text, 2).map_err(in_key)?;
            keys.put("polygon", &vertices);
            polygon(&vertices, points).map_err(in_key)
        }
        "reed-solomon" => {
            let shape = points.cyclic().expect("the same key gave the points");
            Ok(match shape.dimension().checked_sub(1) {
                Some(degree) => MonomialSet::total_degree(sizes, degree as u64)?,
                None => MonomialSet::footprint(sizes, shape.length() + 1)?,
            })
        }
        _ => {
            let (degree, _) = reed_muller(text).map_err(in_key)?;
            Ok(MonomialSet::total_degree(sizes, degree)?)
        }
    }
}

fn listed(exponents: &Exponents, points: &Points) -> Result<MonomialSet> {
    let sizes = points.sizes();
    if points.is_periodic() {
        let reduced = |tuple: &[i64]| {
            let periods = sizes.iter().cycle();
            tuple.iter().zip(periods).map(|(i, &size)| i.rem_euclid(size as i64) as u32).collect()
        };
        return Ok(MonomialSet::listed::<Monomial>(sizes, exponents.tuples().map(reduced))?);
    }
    if let Some(outside) = exponents.tuples().flatten().find(|&&i| u32::try_from(i).is_err()) {
        return Err(Error::request(format!(
            "the exponent {outside} is outside the grid; only --torus and --subgroup without \
             --coset reduce exponents"
        )));
    }
    let monomial = |tuple: &[i64]| tuple.iter().map(|&i| i as u32).collect::<Monomial>();
    Ok(MonomialSet::listed(sizes, exponents.tuples().map(monomial))?)
}

fn polygon(vertices: &Exponents, points: &Points) -> Result<MonomialSet> {
    let size = match *points.sizes() {
        [width, height] if width == height && points.is_periodic() => width,
        _ => return Err(Error::request("a polygon needs --torus 2, or --subgroup S,S")),
    };
    let vertex = |pair: &[i64]| match (i32::try_from(pair[0]), i32::try_from(pair[1])) {
        (Ok(x), Ok(y)) => Ok([x, y]),
        _ => Err(Error::request(format!("the vertex {},{} is past ±2^31", pair[0], pair[1]))),
    };
    let vertices: Vec<[i32; 2]> = vertices.tuples().map(vertex).collect::<Result<_>>()?;
    // These limits are fixed, so the advice to raise them would mislead.
    polygon_monomials(size, &vertices, Limits::default().with_work(POLYGON_WORK))
        .map_err(Error::request)
}
