//! The settings of a decoder, as people name them.

use gf::{Limits, Watch};
use itertools::Itertools;
use listdec::{Bound, Method, Options};

use crate::error::{Error, Result};
use crate::notation::{list, small};

/// The bounds on zeros, from the weakest to the strongest.
pub const BOUNDS: [Bound; 3] = [Bound::SchwartzZippel, Bound::Closed, Bound::Recursive];

/// What may be set beside a decoder's method. What is `None` takes the decoder's default, and a
/// method ignores what it has no use for.
///
/// ```
/// let mut settings = workbench::Settings::default();
/// settings.multiplicity = Some(4);
/// settings.order = Some("reversed".to_owned());
/// assert_eq!(settings.to_flags(), "--multiplicity 4 --order reversed");
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The multiplicity of `multivariate`, and the largest that the other list decoders use.
    pub multiplicity: Option<u32>,
    /// For `multivariate`: the bound on zeros.
    pub bound: Option<Bound>,
    /// For `multivariate`: `natural`, `reversed`, or the variables from the largest down, counted
    /// from 1, as in `2,3,1`.
    pub order: Option<String>,
    /// The most work for one step, such as one word.
    pub max_work: Option<f64>,
    /// The most bytes of memory for one step.
    pub max_memory: Option<f64>,
    /// Follows the work on one word, and cancels it.
    pub watch: Watch,
}

impl Settings {
    /// The limits on one step.
    pub fn limits(&self) -> Limits {
        let default = Limits::default();
        default
            .with_work(self.max_work.unwrap_or(default.work()))
            .with_memory(self.max_memory.unwrap_or(default.memory()))
    }

    /// What is set, as flags of `avc`. A simulation records this with its results.
    pub fn to_flags(&self) -> String {
        let flags = [
            self.multiplicity.map(|multiplicity| format!("--multiplicity {multiplicity}")),
            self.bound.map(|bound| format!("--bound {bound}")),
            self.order.as_ref().map(|order| format!("--order {order}")),
            self.max_work.map(|work| format!("--max-work {work:e}")),
            self.max_memory.map(|bytes| format!("--max-memory {bytes}")),
        ];
        flags.iter().flatten().join(" ")
    }

    /// The library's options for a code in this many variables.
    pub(crate) fn options(&self, method: Method, variables: usize) -> Result<Options> {
        let mut options = Options::new(method).with_limits(self.limits());
        options = options.with_watch(self.watch.clone());
        if let Some(multiplicity) = self.multiplicity {
            options = options.with_multiplicity(multiplicity);
        }
        if let Some(bound) = self.bound {
            options = options.with_bound(bound);
        }
        if let Some(order) = &self.order {
            let order = variable_order(order, variables).map_err(|error| error.in_key("order"))?;
            options = options.with_order(&order);
        }
        Ok(options)
    }
}

/// The method with a name like `guruswami-sudan`, in which `_` may stand for `-`.
pub fn method_named(name: &str) -> Result<Method> {
    named(name, Method::ALL, "decoders")
}

/// The bound on zeros with a name like `schwartz-zippel`, in which `_` may stand for `-`.
pub fn bound_named(name: &str) -> Result<Bound> {
    named(name, &BOUNDS, "bounds")
}

/// The one of `all` that is written as `name`.
pub(crate) fn named<T: Copy + std::fmt::Display>(name: &str, all: &[T], kind: &str) -> Result<T> {
    let dashed = name.trim().replace('_', "-");
    all.iter().copied().find(|item| item.to_string().eq_ignore_ascii_case(&dashed)).ok_or_else(
        || Error::notation(name, format!("is none of the {kind} {}", all.iter().format(", "))),
    )
}

/// The variables from the largest down, counted from 0.
fn variable_order(text: &str, variables: usize) -> Result<Vec<usize>> {
    match text {
        "natural" => return Ok((0..variables).collect()),
        "reversed" => return Ok((0..variables).rev().collect()),
        _ => {}
    }
    match list(text, variables, small::<usize>) {
        Ok(order) if order.iter().copied().sorted().eq(1..=variables) => {
            Ok(order.iter().map(|variable| variable - 1).collect())
        }
        _ => Err(Error::notation(
            text,
            format!("is not natural, reversed, or a list of each of 1 to {variables} once"),
        )),
    }
}
