//! Naming and storing a code, and what is known of it at once.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::sync::OnceLock;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyType};
use workbench::{BigUint, LONGEST_PLANNED, Limits, Parameters, Spec};

use crate::field::Field;
use crate::numbers::{Limit, limits};
use crate::output::{self, shaped, vector};
use crate::records::record;
use crate::work::run;

/// The most columns and rows in the picture of a staircase.
const STAIRCASE: [usize; 2] = [128, 64];

/// An evaluation code, named by the keys of a code file, with `_` for `-`.
///
/// The field: `field` and `modulus`, as for `Field`.
/// The points: one of `sizes`, `sets`, `torus`, and `subgroup` with `coset`.
/// The monomials: one of `degree` with `weights`, `designed_distance`, `hyperbolic`, `monomials`
/// and `polygon`.
/// Both at once: `reed_muller=(r, m)`; `reed_solomon=(n, k)` with `first_root`, `root_step` and
/// `primitive`; or `code="joyner"`, `"dvb"` or `"ccsds"`.
/// Changes: `multipliers`, `dual`, `systematic` and `dual_basis`.
///
/// `max_work` and `max_memory` limit each step on this code, and on its decoders. The defaults
/// stand for about 100 s and 2 GiB.
///
/// >>> code = Code(field=64, sizes=[64, 8], degree=15, weights="optimal")
/// >>> code.n, code.k, code.designed_distance
/// (512, 24, 392)
/// >>> Code(field=2, reed_muller=(16, 32)).k    # far too long to build
/// 2448023843
#[pyclass(module = "avcodes", frozen)]
pub(crate) struct Code {
    pub(super) spec: Spec,
    pub(crate) limits: Limits,
    pub(super) parameters: Parameters,
    /// A long code is built when it is first needed, so that its parameters come at once.
    built: OnceLock<workbench::Code>,
}

impl Code {
    pub(crate) fn of(py: Python<'_>, spec: Spec, limits: Limits) -> PyResult<Self> {
        let counted = spec.clone();
        let parameters = run(py, move |_| counted.parameters(limits))?;
        let code = Self { spec, limits, parameters, built: OnceLock::new() };
        if code.n() <= LONGEST_PLANNED.into() {
            code.built(py)?;
        }
        Ok(code)
    }

    pub(crate) fn built(&self, py: Python<'_>) -> PyResult<workbench::Code> {
        if let Some(code) = self.built.get() {
            return Ok(code.clone());
        }
        let (spec, limits) = (self.spec.clone(), self.limits);
        let code = run(py, move |_| spec.build(limits))?;
        Ok(self.built.get_or_init(|| code).clone())
    }
}

#[pymethods]
impl Code {
    #[new]
    #[pyo3(signature = (*, max_work=None, max_memory=None, **keys))]
    fn new(
        py: Python<'_>,
        max_work: Option<Limit>,
        max_memory: Option<Limit>,
        keys: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Self> {
        Self::of(py, crate::keys::spec(py, keys)?, limits(max_work, max_memory))
    }

    /// The code in a code file, as `save` and `avc save` write it.
    #[staticmethod]
    #[pyo3(signature = (path, max_work=None, max_memory=None))]
    fn load(
        py: Python<'_>,
        path: PathBuf,
        max_work: Option<Limit>,
        max_memory: Option<Limit>,
    ) -> PyResult<Self> {
        Self::of(py, run(py, move |_| Spec::load(path))?, limits(max_work, max_memory))
    }

    /// The code in the text of a code file.
    ///
    /// >>> Code.from_toml("field = 11\nsizes = [5]\ndegree = 2")
    /// <[5, 3, 3] code on 5 over GF(11)>
    #[staticmethod]
    #[pyo3(signature = (text, max_work=None, max_memory=None))]
    fn from_toml(
        py: Python<'_>,
        text: String,
        max_work: Option<Limit>,
        max_memory: Option<Limit>,
    ) -> PyResult<Self> {
        Self::of(py, run(py, move |_| Spec::from_toml(&text))?, limits(max_work, max_memory))
    }

    /// The text of the code's file.
    fn to_toml(&self) -> String {
        self.spec.to_toml()
    }

    /// Writes the code's file.
    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        path.into_pyobject(py)?.call_method1("write_text", (self.to_toml(), "utf-8")).map(drop)
    }

    /// The flags that name this code to `avc`.
    #[getter]
    fn flags(&self) -> String {
        self.spec.keys().to_flags()
    }

    /// The field of the symbols.
    #[getter]
    fn field(&self) -> Field {
        Field(self.spec.field().clone())
    }

    /// The length.
    #[getter]
    fn n(&self) -> BigUint {
        self.parameters.length().clone()
    }

    /// The dimension.
    #[getter]
    fn k(&self) -> BigUint {
        self.parameters.dimension().clone()
    }

    /// A lower bound d on the minimum distance.
    #[getter]
    fn designed_distance(&self) -> BigUint {
        self.parameters.designed_distance().clone()
    }

    /// (d - 1) // 2. Within this radius of a word there is at most one codeword.
    #[getter]
    fn half_distance(&self) -> BigUint {
        self.parameters.half_distance()
    }

    /// The radius up to which lists are short over every field.
    #[getter]
    fn johnson_radius(&self) -> BigUint {
        self.parameters.johnson_radius()
    }

    /// The radius up to which lists are short over this field.
    ///
    /// >>> code = Code(field=2, reed_muller=(1, 8))
    /// >>> code.half_distance, code.johnson_radius, code.q_ary_johnson_radius
    /// (63, 74, 127)
    #[getter]
    fn q_ary_johnson_radius(&self) -> BigUint {
        self.parameters.q_ary_johnson_radius(&self.spec.field().order().into())
    }

    /// The number of points on each axis.
    #[getter]
    fn sizes(&self) -> Vec<usize> {
        self.spec.sizes().to_vec()
    }

    /// The points on each axis. The positions of a word run through their product, with the last
    /// axis fastest.
    #[getter]
    fn axes<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        self.built(py)?.axes().iter().map(|points| vector(py, self.spec.field(), points)).collect()
    }

    /// The exponents of the monomials, a row for each. A message has their coefficients in this
    /// order, unless the code is systematic. For a dual they are the parity checks.
    ///
    /// >>> Code(field=5, sizes=[3, 3], degree=1).monomials.tolist()
    /// [[0, 0], [0, 1], [1, 0]]
    #[getter]
    fn monomials<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let code = self.built(py)?;
        let count =
            if self.spec.is_dual() { code.length() - code.dimension() } else { code.dimension() };
        let variables = self.spec.sizes().len();
        output::check_size(count, variables * size_of::<u32>(), self.limits)?;
        let exponents = run(py, move |_| {
            let mut exponents = Vec::with_capacity(count * variables);
            for monomial in code.spec().monomials().iter() {
                exponents.extend_from_slice(monomial.exponents());
            }
            Ok(exponents)
        })?;
        shaped(py, exponents, &[count, variables])
    }

    /// For a systematic code, the positions at which a codeword holds its message.
    #[getter]
    fn information_set(&self, py: Python<'_>) -> PyResult<Option<Vec<usize>>> {
        Ok(self.built(py)?.information_set().map(<[usize]>::to_vec))
    }

    /// A picture of the monomials of a code on two axes, which a notebook shows.
    fn staircase<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let [columns, rows] = STAIRCASE;
        let Some(staircase) = self.spec.staircase(columns, rows) else {
            let axes = self.spec.sizes().len();
            return Err(PyValueError::new_err(format!("a staircase needs 2 axes, not {axes}")));
        };
        record(py, "Picture", (staircase.to_svg(), staircase.to_string()))
    }

    /// The dual code.
    fn dual(&self, py: Python<'_>) -> PyResult<Self> {
        let spec = self.spec.clone();
        Self::of(py, run(py, move |_| spec.dual())?, self.limits)
    }

    /// Codes are equal if their files are.
    fn __eq__(&self, other: &Self) -> bool {
        self.spec.keys() == other.spec.keys()
    }

    fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.to_toml().hash(&mut hasher);
        hasher.finish()
    }

    /// A pickle holds the code's file, which every later release reads.
    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyAny>, (String, f64, f64))> {
        let arguments = (self.to_toml(), self.limits.work(), self.limits.memory());
        Ok((PyType::new::<Self>(py).getattr("from_toml")?, arguments))
    }

    fn __repr__(&self) -> String {
        let sizes: Vec<String> = self.spec.sizes().iter().map(usize::to_string).collect();
        format!("<{} code on {} over {}>", self.parameters, sizes.join("×"), self.spec.field())
    }
}
