//! The checked description of a code.

use std::path::Path;
use std::sync::Arc;

use avcodes::{Gf, Limits, MonomialSet, Parameters};
use gf::Kernel;

use super::keys::Keys;
use super::points::{Points, elements};
use super::{file, monomials, multipliers, presets};
use crate::basis::Basis;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::width::Label;

/// A checked description of a code, which may be far too long to build. Clones share their data.
///
/// ```
/// use workbench::{Limits, Spec};
///
/// let spec = Spec::from_toml("field = 2\nreed-muller = [16, 32]")?;
/// assert_eq!(spec.parameters(Limits::default())?.to_string(), "[4294967296, 2448023843, 65536]");
/// # Ok::<(), workbench::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Spec(Arc<Parts>);

#[derive(Clone, Debug)]
struct Parts {
    /// The keys as a code file has them.
    keys: Keys,
    field: Field,
    points: Points,
    monomials: MonomialSet,
    /// They scale the code before the key `dual` is applied.
    multipliers: Option<Vec<u64>>,
    dual: bool,
    basis: Basis,
}

impl Spec {
    /// The code that these keys name.
    pub fn new(keys: &Keys) -> Result<Self> {
        let checked = Self::checked(presets::expand(keys)?);
        match keys.get("code") {
            Some(name) => checked.map_err(|error| error.in_file(name)),
            None => checked,
        }
    }

    /// The code in a code file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Self::checked(presets::load(path)?).map_err(|error| error.in_file(path))
    }

    /// The code in the text of a code file.
    pub fn from_toml(text: &str) -> Result<Self> {
        Self::checked(presets::expand_stored(&file::parse(text)?)?)
    }

    fn checked(mut keys: Keys) -> Result<Self> {
        if keys.has("reed-muller") && !keys.has("field") {
            keys.put("field", 2);
        }
        let Some(order) = keys.get("field") else {
            return Err(Error::request("name a code, with --field or with --code"));
        };
        let field = Field::named(order, keys.get("modulus"))?;
        keys.put("field", field.order());
        match field.modulus_text() {
            Some(modulus) => keys.put("modulus", modulus),
            None => keys.remove("modulus"),
        }

        let points = Points::read(&mut keys, &field)?;
        let monomials = monomials::read(&mut keys, &points)?;
        let dual = keys.has("dual") != keys.has("hyperbolic");
        let multipliers = multipliers::read(&mut keys, &field, points.sizes())?;
        let basis = if keys.has("dual-basis") {
            Basis::dual(&field).map_err(|error| error.in_key("dual-basis"))?
        } else {
            Basis::Conventional
        };
        Ok(Self(Arc::new(Parts { keys, field, points, monomials, multipliers, dual, basis })))
    }

    /// The text of a code file, from which [`from_toml`](Self::from_toml) gives the same code.
    pub fn to_toml(&self) -> String {
        file::write(self.keys())
    }

    /// The keys, with a preset, a file, the modulus and `optimal` spelled out.
    pub fn keys(&self) -> &Keys {
        &self.0.keys
    }

    /// The description of the dual code.
    pub fn dual(&self) -> Result<Self> {
        Self::checked(self.keys().clone().with("dual", !self.keys().has("dual"))?)
    }

    /// The same code with its field's slice operations on `kernel` in place of the best one.
    #[must_use]
    pub fn with_kernel(mut self, kernel: Kernel) -> Self {
        let parts = Arc::make_mut(&mut self.0);
        parts.field = parts.field.clone().with_kernel(kernel);
        self
    }

    /// The field of the symbols.
    pub fn field(&self) -> &Field {
        &self.0.field
    }

    /// The number of points on each axis.
    pub fn sizes(&self) -> &[usize] {
        self.0.points.sizes()
    }

    /// The monomials. For a dual they are the parity checks.
    pub fn monomials(&self) -> &MonomialSet {
        &self.0.monomials
    }

    /// Whether this is the dual of the code that the monomials span.
    pub fn is_dual(&self) -> bool {
        self.0.dual
    }

    /// Whether a message is a part of its codeword, as `systematic` and `reed-solomon` make it.
    pub fn is_systematic(&self) -> bool {
        self.keys().has("systematic") || self.keys().has("reed-solomon")
    }

    pub(crate) fn basis(&self) -> &Basis {
        &self.0.basis
    }

    /// Length, dimension and designed distance, with no code built.
    pub fn parameters(&self, limits: Limits) -> Result<Parameters> {
        let set = self.monomials();
        let axes = self.0.points.axis_kinds(self.field());
        if self.is_dual() {
            return Ok(set.dual_parameters_on(&axes, limits)?);
        }
        Ok(set.parameters_on(&axes, limits)?)
    }

    /// The code over `field`, which is this description's with its width revealed.
    pub(crate) fn typed<W: Label>(
        &self,
        field: &Gf<W>,
        limits: Limits,
    ) -> Result<avcodes::Code<Gf<W>>> {
        let points = &self.0.points;
        let mut code = match points.cyclic() {
            Some(shape) => avcodes::Code::cyclic_within(field.clone(), shape, limits)?,
            None => {
                avcodes::Code::new_within(points.grid(field)?, self.monomials().clone(), limits)?
            }
        };
        if self.keys().has("hyperbolic") {
            code = code.dual()?;
        }
        if let Some(multipliers) = &self.0.multipliers {
            code = code.with_multipliers(elements(multipliers))?;
        }
        if self.keys().has("dual") {
            code = code.dual()?;
        }
        if self.is_systematic() {
            code = code.systematic()?;
        }
        Ok(code)
    }
}
