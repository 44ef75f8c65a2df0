//! The flags that choose a decoder.

use anyhow::{Context, Result};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use gf::Limits;
use itertools::Itertools;
use listdec::{Bound, Method, Options};

use crate::notation::{list, small};

pub(crate) const BOUNDS: [Bound; 3] = [Bound::SchwartzZippel, Bound::Closed, Bound::Recursive];

#[derive(Args)]
#[command(next_help_heading = "Decoder")]
pub(crate) struct DecoderArgs {
    /// The algorithm
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = method())]
    pub(crate) decoder: Method,
    #[command(flatten)]
    pub(crate) settings: Settings,
}

#[derive(Args)]
#[command(next_help_heading = "Decoder")]
pub(crate) struct Settings {
    /// The multiplicity of `multivariate`, and the largest that the other list decoders use
    /// [default: the best at a moderate cost]
    #[arg(long, value_name = "R")]
    multiplicity: Option<u32>,
    /// For `multivariate`: the bound on zeros [default: recursive]
    #[arg(long, value_parser = bound())]
    bound: Option<Bound>,
    /// For `multivariate`: `natural` (X1 is the largest variable), `reversed`, or a list such as
    /// 2,3,1 [default: the better of the first two]
    #[arg(long)]
    order: Option<String>,
}

pub(crate) fn method() -> impl TypedValueParser<Value = Method> {
    let named = |name: String| Method::ALL.iter().copied().find(|method| method.name() == name);
    let names = Method::ALL.iter().map(|method| method.name());
    PossibleValuesParser::new(names).map(move |name| named(name).expect("a listed name"))
}

fn bound() -> impl TypedValueParser<Value = Bound> {
    let named = |name: String| BOUNDS.into_iter().find(|bound| bound.to_string() == name);
    let names = ["schwartz-zippel", "closed", "recursive"];
    PossibleValuesParser::new(names).map(move |name| named(name).expect("a listed name"))
}

impl Settings {
    pub(crate) fn options(
        &self,
        method: Method,
        variables: usize,
        limits: Limits,
    ) -> Result<Options> {
        let mut options = Options::new(method).with_limits(limits);
        if let Some(multiplicity) = self.multiplicity {
            options = options.with_multiplicity(multiplicity);
        }
        if let Some(bound) = self.bound {
            options = options.with_bound(bound);
        }
        if let Some(order) = &self.order {
            options = options.with_order(&variable_order(order, variables)?);
        }
        Ok(options)
    }

    /// The settings that are given, as flags.
    pub(crate) fn flags(&self) -> impl Iterator<Item = String> {
        let multiplicity = self.multiplicity.map(|r| format!("--multiplicity {r}"));
        let bound = self.bound.map(|bound| format!("--bound {bound}"));
        let order = self.order.as_ref().map(|order| format!("--order {order}"));
        [multiplicity, bound, order].into_iter().flatten()
    }
}

fn variable_order(text: &str, variables: usize) -> Result<Vec<usize>> {
    let order = match text {
        "natural" => Some((1..=variables).collect()),
        "reversed" => Some((1..=variables).rev().collect()),
        _ => {
            list(text, small).ok().filter(|order| order.iter().copied().sorted().eq(1..=variables))
        }
    };
    let order: Vec<usize> = order.with_context(|| {
        format!(
            "--order `{text}` is not natural, reversed, or a list of each of 1 to {variables} once"
        )
    })?;
    Ok(order.into_iter().map(|variable| variable - 1).collect())
}
