//! Fields and elements of galois and of SageMath. Neither package is imported: their objects are
//! known by the modules of their types.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyType;
use workbench::{BigUint, Field};

use crate::errors::{OrRaise, wrong_type};

/// The field that another package's elements belong to.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ForeignField {
    order: BigUint,
    /// From the constant term up; `None` for a prime field, or for the integers modulo the order.
    modulus: Option<Vec<u64>>,
}

/// Whether the type, or one that it derives from, belongs to this package.
fn is_from(package: &str, class: &Bound<'_, PyType>) -> bool {
    class.mro().iter().any(|base| {
        let module = base.getattr("__module__").and_then(|name| name.extract::<String>());
        module.is_ok_and(|module| module.split('.').next() == Some(package))
    })
}

pub(crate) fn is_sage(value: &Bound<'_, PyAny>) -> bool {
    is_from("sage", &value.get_type())
}

pub(crate) fn is_foreign(value: &Bound<'_, PyAny>) -> bool {
    is_sage(value) || is_from("galois", &value.get_type())
}

impl ForeignField {
    /// The field that `value` is, if it is a galois class or a finite ring of SageMath.
    pub(crate) fn of_field(value: &Bound<'_, PyAny>) -> PyResult<Option<Self>> {
        if let Ok(class) = value.cast::<PyType>() {
            let is_field = is_from("galois", class) && class.hasattr("irreducible_poly")?;
            return is_field.then(|| Self::of_galois(class)).transpose();
        }
        if is_sage(value) && value.hasattr("characteristic")? {
            return Self::of_sage(value);
        }
        Ok(None)
    }

    /// The field of a galois array or of an element of SageMath; `None` for plain integers.
    pub(crate) fn of_value(value: &Bound<'_, PyAny>) -> PyResult<Option<Self>> {
        if is_sage(value) {
            return Self::of_sage(&value.call_method0("parent")?);
        }
        // A masked array remembers the class of its data.
        if let Some(class) = value.getattr_opt("baseclass")? {
            return Self::of_field(&class);
        }
        Self::of_field(&value.get_type())
    }

    /// The field of the entries of a galois array or of a matrix of SageMath.
    pub(crate) fn of_entries(matrix: &Bound<'_, PyAny>) -> PyResult<Option<Self>> {
        if is_sage(matrix) && matrix.hasattr("base_ring")? {
            return Self::of_sage(&matrix.call_method0("base_ring")?);
        }
        Self::of_field(&matrix.get_type())
    }

    fn of_galois(class: &Bound<'_, PyType>) -> PyResult<Self> {
        let order = class.getattr("order")?.extract()?;
        if class.getattr("degree")?.extract::<u32>()? == 1 {
            return Ok(Self { order, modulus: None });
        }
        let highest_first = class.getattr("irreducible_poly")?.getattr("coeffs")?;
        let mut modulus: Vec<u64> = highest_first.call_method0("tolist")?.extract()?;
        modulus.reverse();
        Ok(Self { order, modulus: Some(modulus) })
    }

    fn of_sage(ring: &Bound<'_, PyAny>) -> PyResult<Option<Self>> {
        let characteristic: BigUint = ring.call_method0("characteristic")?.extract()?;
        if characteristic == BigUint::ZERO {
            return Ok(None);
        }
        let unfit = || wrong_type("a finite field or its elements", ring);
        let order = ring.call_method0("order").and_then(|order| order.extract::<BigUint>());
        let order = order.map_err(|_| unfit())?;
        if order == characteristic {
            return Ok(Some(Self { order, modulus: None }));
        }
        let modulus = ring.call_method0("modulus").and_then(|p| p.call_method0("list")?.extract());
        Ok(Some(Self { order, modulus: Some(modulus.map_err(|_| unfit())?) }))
    }

    /// The label of a galois scalar or an element of SageMath that belongs to this field.
    pub(crate) fn label<'py>(&self, element: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        if self.modulus.is_some() && is_sage(element) {
            return element.call_method0("to_integer");
        }
        element.call_method0("__int__")
    }

    /// The same field here.
    pub(crate) fn to_field(&self) -> PyResult<Field> {
        let standard = Field::named(&self.order.to_string(), None).or_raise()?;
        match &self.modulus {
            Some(modulus) => Field::with_modulus(standard.order(), modulus).or_raise(),
            None => Ok(standard),
        }
    }

    /// Refuses to read this field's elements as those of another, in which their labels would mean
    /// something else.
    pub(crate) fn check(&self, field: &Field) -> PyResult<()> {
        if self.order == field.order().into() && self.modulus.as_deref() == field.modulus() {
            return Ok(());
        }
        let theirs = match self.to_field() {
            Ok(theirs) => format!("{theirs:#}"),
            Err(_) => format!("a ring of {} elements", self.order),
        };
        Err(PyValueError::new_err(format!(
            "the elements belong to {theirs}, but the field here is {field:#}"
        )))
    }
}
