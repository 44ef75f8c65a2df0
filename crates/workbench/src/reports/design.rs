//! The codes of one length, ranked.

use std::cmp::Reverse;
use std::collections::HashSet;

use avcodes::{BigUint, Design, Family, Goal};
use itertools::Itertools;
use listdec::Method;

use super::info::LONGEST_PLANNED;
use crate::batch::map_rows;
use crate::error::Result;
use crate::field::Field;
use crate::naming::{Keys, Spec};
use crate::settings::Settings;

/// What counts first in a ranking.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Merit {
    /// The dimension.
    Rate,
    /// The designed distance.
    Distance,
    /// The radius that the default decoder guarantees.
    Radius,
}

/// One code of a ranking.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RankedDesign {
    /// The family, the grid and the parameters.
    pub design: Design,
    /// The keys that name the code.
    pub keys: Keys,
    /// What the default decoder guarantees. Past [`LONGEST_PLANNED`] it is half the distance, which
    /// that decoder never falls below.
    pub radius: BigUint,
}

/// The `top` codes of this length that meet the goal, and after them the best of each other family.
/// Without a `merit`, whichever of rate and distance the goal leaves open counts first. Of the
/// settings, the limits and the watch apply.
pub fn rank_designs(
    field: &Field,
    length: u64,
    goal: Goal,
    merit: Option<Merit>,
    top: usize,
    settings: &Settings,
) -> Result<Vec<RankedDesign>> {
    let designs = Design::search(field.order(), length, goal, settings.limits())?;
    let mut ranking = map_rows(designs.len(), &settings.watch, |index| {
        let design = designs[index].clone();
        let keys = keys(field, &design);
        let radius = match planned_radius(&keys, length, settings) {
            Some(radius) => radius.into(),
            None => design.parameters().half_distance(),
        };
        Ok(RankedDesign { design, keys, radius })
    })?;

    let left_open = if matches!(goal, Goal::Distance(_)) { Merit::Rate } else { Merit::Distance };
    ranking.sort_by_cached_key(|entry| Reverse(entry.figures(merit.unwrap_or(left_open))));

    let mut families = HashSet::new();
    let mut shown = Vec::new();
    for (place, entry) in ranking.into_iter().enumerate() {
        let leads_its_family = families.insert(entry.design.family().to_string());
        if place < top || leads_its_family {
            shown.push(entry);
        }
    }
    Ok(shown)
}

impl RankedDesign {
    /// The figures by which codes are compared, the weightiest first.
    fn figures(&self, merit: Merit) -> [BigUint; 3] {
        let dimension = self.design.parameters().dimension().clone();
        let distance = self.design.parameters().designed_distance().clone();
        let radius = self.radius.clone();
        match merit {
            Merit::Rate => [dimension, distance, radius],
            Merit::Distance => [distance, dimension, radius],
            Merit::Radius => [radius, dimension, distance],
        }
    }
}

/// The default decoder's guarantee, unless the code is too long or past the limits.
fn planned_radius(keys: &Keys, length: u64, settings: &Settings) -> Option<usize> {
    if length > LONGEST_PLANNED {
        return None;
    }
    let code = Spec::new(keys).ok()?.build(settings.limits()).ok()?;
    code.guarantee(Method::Auto, settings).ok()?.radius()
}

fn keys(field: &Field, design: &Design) -> Keys {
    let mut keys = Keys::new();
    keys.put("field", field.order());
    keys.put("sizes", design.monomials().sizes().iter().format(","));
    match design.family() {
        Family::ReedSolomon { degree, .. } | Family::ReedMuller { degree, .. } => {
            keys.put("degree", degree);
        }
        Family::Weighted { weights, degree, .. } => {
            keys.put("degree", degree);
            keys.put("weights", weights);
        }
        _ => keys.put("designed-distance", design.parameters().designed_distance()),
    }
    keys
}
