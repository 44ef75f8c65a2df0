//! The class `Field`.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::errors::OrRaise;
use crate::foreign::ForeignField;
use crate::input::Reader;
use crate::notation::{modulus_text, text};
use crate::numbers::Whole;
use crate::work::run;

/// A finite field. Its elements are the labels 0 to q - 1, whose digits in base p are the
/// coefficients of a polynomial in x, as in galois and in SageMath's `to_integer`.
///
/// `order` is a number, a text like `"2^61-1"` or `"babybear"`, or a field of galois or SageMath.
/// `modulus` is a text, a label, a polynomial of those packages, or the coefficients from the
/// constant term up. It defaults to Conway's.
///
/// >>> aes = Field(256, modulus="x^8 + x^4 + x^3 + x + 1")
/// >>> aes.mul(0x53, 0xCA), aes.inv(0x53)
/// (1, 202)
#[pyclass(module = "avcodes", frozen, eq)]
#[derive(PartialEq)]
pub(crate) struct Field(pub(crate) workbench::Field);

impl Field {
    fn label(&self, element: &Bound<'_, PyAny>) -> PyResult<u64> {
        Reader { field: &self.0, length: None }.label(element)
    }

    /// The field that `value` is, unless it is only an order.
    fn whole(value: &Bound<'_, PyAny>) -> PyResult<Option<workbench::Field>> {
        if let Ok(field) = value.cast::<Self>() {
            return Ok(Some(field.get().0.clone()));
        }
        ForeignField::of_field(value)?.map(|theirs| theirs.to_field()).transpose()
    }
}

#[pymethods]
impl Field {
    #[new]
    #[pyo3(signature = (order, modulus=None))]
    pub(crate) fn new(
        order: &Bound<'_, PyAny>,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        if let Some(field) = Self::whole(order)? {
            return match modulus {
                None => Ok(Self(field)),
                Some(_) => Err(PyValueError::new_err("a field has its modulus; give no other")),
            };
        }
        let py = order.py();
        let order = text(order)?;
        let modulus = modulus.map(modulus_text).transpose()?;
        run(py, move |_| workbench::Field::named(&order, modulus.as_deref())).map(Self)
    }

    /// The number of elements, q = p^e.
    #[getter]
    fn order(&self) -> u64 {
        self.0.order()
    }

    /// The characteristic, p.
    #[getter]
    fn characteristic(&self) -> u64 {
        self.0.characteristic()
    }

    /// The degree over the prime field, e.
    #[getter]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The modulus, which galois reads as `irreducible_poly`; `None` for a prime field.
    ///
    /// >>> Field(64).modulus
    /// 'x^6+x^4+x^3+x+1'
    #[getter]
    fn modulus(&self) -> Option<String> {
        self.0.modulus_text()
    }

    /// a + b.
    fn add(&self, a: &Bound<'_, PyAny>, b: &Bound<'_, PyAny>) -> PyResult<u64> {
        self.0.add(self.label(a)?, self.label(b)?).or_raise()
    }

    /// a - b.
    fn sub(&self, a: &Bound<'_, PyAny>, b: &Bound<'_, PyAny>) -> PyResult<u64> {
        self.0.sub(self.label(a)?, self.label(b)?).or_raise()
    }

    /// a·b.
    fn mul(&self, a: &Bound<'_, PyAny>, b: &Bound<'_, PyAny>) -> PyResult<u64> {
        self.0.mul(self.label(a)?, self.label(b)?).or_raise()
    }

    /// 1/a.
    fn inv(&self, a: &Bound<'_, PyAny>) -> PyResult<u64> {
        self.0.inv(self.label(a)?).or_raise()
    }

    /// a^n, for n from 0 up.
    fn pow(&self, a: &Bound<'_, PyAny>, n: Whole<u64>) -> PyResult<u64> {
        self.0.pow(self.label(a)?, n.0).or_raise()
    }

    fn __hash__(&self) -> u64 {
        self.0.order()
    }

    fn __getnewargs__(&self) -> (u64, Option<String>) {
        (self.order(), self.modulus())
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        match self.modulus() {
            Some(modulus) => format!("Field({}, modulus='{modulus}')", self.order()),
            None => format!("Field({})", self.order()),
        }
    }
}
