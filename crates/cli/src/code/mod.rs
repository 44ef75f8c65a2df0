//! Naming a code: the flags, their checked form, and the code that is built from that.

mod file;

use anyhow::{Context, Result, bail, ensure};
use avcodes::{Code, Field, Gf, Grid, Limits, MonomialSet, Parameters, Weights};
use clap::Args;
use gf::Width;
use itertools::Itertools;

use crate::notation::{self, integer, list, lists, natural, rational, small};

/// The flags stay text until they are checked, so that a code file can stand in for them.
#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Code")]
pub(crate) struct CodeArgs {
    /// The whole code: `joyner`, or a file that `avc save` wrote
    #[arg(long, value_name = "NAME|FILE")]
    code: Option<String>,
    /// The order of the field: 64, 2^6 or 2^61-1
    #[arg(long, value_name = "Q")]
    field: Option<String>,
    /// The field's modulus: x^6+x+1, 0x43, or the coefficients from the constant up [default:
    /// Conway's]
    #[arg(long, value_name = "POLYNOMIAL")]
    modulus: Option<String>,
    /// Points: the labels 0 to s-1 on each axis, such as 64,8
    #[arg(long, value_name = "S1,S2")]
    sizes: Option<String>,
    /// Points: the labels on each axis, such as "1,2,3;2,6,8"
    #[arg(long, value_name = "LISTS")]
    sets: Option<String>,
    /// Points: the labels 1 to q-1 on each of M axes; exponents count modulo q-1
    #[arg(long, value_name = "M")]
    torus: Option<String>,
    /// Monomials: those up to this weighted degree
    #[arg(long, value_name = "U", allow_hyphen_values = true)]
    degree: Option<String>,
    /// The weights for --degree, such as 1,5/2, or `optimal` [default: all 1]
    #[arg(long, value_name = "W1,W2", allow_hyphen_values = true)]
    weights: Option<String>,
    /// Monomials: all that keep this distance (Massey-Costello-Justesen)
    #[arg(long, value_name = "D")]
    designed_distance: Option<String>,
    /// Monomials: the checks of the hyperbolic code of this distance, which is a dual already
    #[arg(long, value_name = "D")]
    hyperbolic: Option<String>,
    /// Monomials: their exponents, such as "0,0;1,1"
    #[arg(long, value_name = "LISTS", allow_hyphen_values = true)]
    monomials: Option<String>,
    /// Take the dual code
    #[arg(long)]
    dual: bool,
}

/// A checked description of a code, which may be far too long to build.
pub(crate) struct Spec {
    flags: CodeArgs,
    pub(crate) field: Gf<u64>,
    points: Points,
    pub(crate) monomials: MonomialSet,
    pub(crate) dual: bool,
}

enum Points {
    First,
    Sets(Vec<Vec<u64>>),
    Torus,
}

impl CodeArgs {
    /// The flags that have a value, by name.
    fn slots(&mut self) -> [(&'static str, &mut Option<String>); 10] {
        [
            ("field", &mut self.field),
            ("modulus", &mut self.modulus),
            ("sizes", &mut self.sizes),
            ("sets", &mut self.sets),
            ("torus", &mut self.torus),
            ("degree", &mut self.degree),
            ("weights", &mut self.weights),
            ("designed-distance", &mut self.designed_distance),
            ("hyperbolic", &mut self.hyperbolic),
            ("monomials", &mut self.monomials),
        ]
    }

    pub(crate) fn spec(&self) -> Result<Spec> {
        let mut flags = self.clone();
        let Some(name) = &self.code else { return flags.checked() };
        if let Some((key, _)) = flags.slots().into_iter().find(|(_, value)| value.is_some()) {
            bail!("--code names the whole code, so --{key} cannot be given as well");
        }
        let named = || {
            let flags = if name == "joyner" { Self::joyner() } else { file::read(name.as_ref())? };
            Self { dual: flags.dual != self.dual, ..flags }.checked()
        };
        named().with_context(|| format!("--code {name}"))
    }

    fn joyner() -> Self {
        let monomials =
            MonomialSet::joyner().iter().map(|i| i.exponents().iter().join(",")).join(";");
        Self {
            field: Some("8".into()),
            torus: Some("2".into()),
            monomials: Some(monomials),
            ..Self::default()
        }
    }

    fn checked(mut self) -> Result<Spec> {
        let order = self.field.as_deref().context("name a code, with --field or with --code")?;
        let field = field(order, self.modulus.as_deref())?;
        let (points, sizes) = self.points(&field)?;
        let monomials = self.monomials(&points, &sizes)?;
        let dual = self.dual != self.hyperbolic.is_some();
        Ok(Spec { flags: self, field, points, monomials, dual })
    }

    fn points(&self, field: &Gf<u64>) -> Result<(Points, Vec<usize>)> {
        let q = order(field);
        match (&self.sizes, &self.sets, &self.torus) {
            (Some(sizes), None, None) => {
                let sizes: Vec<usize> = list(sizes, small).context("--sizes")?;
                if let Some(size) = sizes.iter().find(|&&size| size as u64 > q) {
                    bail!("--sizes: an axis of {size} points does not fit {field}");
                }
                Ok((Points::First, sizes))
            }
            (None, Some(sets), None) => {
                let sets =
                    lists(sets, |label| Ok(field.element(small(label)?)?)).context("--sets")?;
                for set in &sets {
                    Grid::new(field.clone(), vec![set.clone()]).context("--sets")?;
                }
                let sizes = sets.iter().map(Vec::len).collect();
                Ok((Points::Sets(sets), sizes))
            }
            (None, None, Some(axes)) => {
                let axes: u8 = small(axes).context("--torus")?;
                Ok((Points::Torus, vec![usize::try_from(q - 1)?; axes.into()]))
            }
            _ => bail!("give the points with exactly one of --sizes, --sets and --torus"),
        }
    }

    /// Also replaces `optimal` by the weights that it stands for.
    fn monomials(&mut self, points: &Points, sizes: &[usize]) -> Result<MonomialSet> {
        ensure!(self.degree.is_some() || self.weights.is_none(), "--weights needs --degree");
        Ok(match (&self.degree, &self.designed_distance, &self.hyperbolic, &self.monomials) {
            (Some(degree), None, None, None) => {
                let degree = rational(degree).context("--degree")?;
                let weights = match self.weights.as_deref().map(str::trim) {
                    None => Weights::ones(sizes.len()),
                    Some("optimal") => MonomialSet::optimal_weights(sizes, &degree)?,
                    Some(weights) => Weights::new(list(weights, rational).context("--weights")?)?,
                };
                self.weights = Some(weights.to_string());
                MonomialSet::weighted(sizes, &weights, &degree)?
            }
            (None, Some(d), None, None) => {
                MonomialSet::footprint(sizes, natural(d).context("--designed-distance")?)?
            }
            (None, None, Some(d), None) => {
                MonomialSet::hyperbolic(sizes, natural(d).context("--hyperbolic")?)?
            }
            (None, None, None, Some(monomials)) => {
                let tuples = lists(monomials, integer).context("--monomials")?;
                if matches!(points, Points::Torus) && !sizes.is_empty() {
                    return Ok(MonomialSet::toric(sizes[0], sizes.len(), tuples)?);
                }
                let exponent = |&i: &i64| {
                    u32::try_from(i).ok().with_context(|| {
                        format!(
                            "the exponent {i} is outside the grid; only --torus reduces exponents"
                        )
                    })
                };
                let monomial = |tuple: &Vec<i64>| {
                    tuple.iter().map(exponent).collect::<Result<avcodes::Monomial>>()
                };
                MonomialSet::listed(
                    sizes,
                    tuples.iter().map(monomial).collect::<Result<Vec<_>>>()?,
                )?
            }
            _ => bail!(
                "give the monomials with exactly one of --degree, --designed-distance, --hyperbolic and --monomials"
            ),
        })
    }
}

/// The field of this order, with this modulus or else Conway's.
pub(crate) fn field(order: &str, modulus: Option<&str>) -> Result<Gf<u64>> {
    let order = small(order).context("the order of the field")?;
    let standard = Gf::<u64>::new(order)?;
    let Some(modulus) = modulus else { return Ok(standard) };
    let coefficients = notation::polynomial(modulus, standard.characteristic().try_into()?)
        .context("--modulus")?;
    Gf::with_modulus(order, &coefficients).with_context(|| format!("--modulus {modulus}"))
}

pub(crate) fn order<W: Width>(field: &Gf<W>) -> u64 {
    field.small_order().expect("a field chosen at run time is below 2^64")
}

impl Spec {
    pub(crate) fn parameters(&self, limits: Limits) -> Result<Parameters> {
        let set = &self.monomials;
        Ok(if self.dual { set.dual_parameters(limits) } else { set.parameters(limits) }?)
    }

    /// The code, with elements of this width.
    pub(crate) fn build<W: Width>(&self, limits: Limits) -> Result<Code<Gf<W>>> {
        let (q, sizes) = (order(&self.field), self.monomials.sizes());
        let field = self
            .field
            .modulus()
            .map_or_else(|| Gf::new(q), |modulus| Gf::with_modulus(q, modulus))?;
        let grid = match &self.points {
            Points::First => Grid::first(field, sizes)?,
            Points::Torus => Grid::torus(field, sizes.len())?,
            Points::Sets(sets) => {
                let set =
                    |labels: &Vec<u64>| labels.iter().map(|&label| field.element(label)).collect();
                Grid::new(field.clone(), sets.iter().map(set).try_collect()?)?
            }
        };
        let code = Code::new_within(grid, self.monomials.clone(), limits)?;
        Ok(if self.dual { code.dual()? } else { code })
    }

    /// The text of a code file.
    pub(crate) fn to_toml(&self) -> String {
        let modulus = self.field.modulus().map(notation::show_polynomial);
        file::write(CodeArgs {
            field: Some(order(&self.field).to_string()),
            modulus,
            ..self.flags.clone()
        })
    }
}

/// Evaluates `$body` with the type `$width` set to the narrowest that holds the field's elements.
macro_rules! with_width {
    ($field:expr, |$width:ident| $body:expr) => {
        match $crate::code::order($field) - 1 {
            ..=0xff => {
                type $width = u8;
                $body
            }
            0x100..=0xffff => {
                type $width = u16;
                $body
            }
            0x1_0000..=0xffff_ffff => {
                type $width = u32;
                $body
            }
            _ => {
                type $width = u64;
                $body
            }
        }
    };
}
pub(crate) use with_width;
