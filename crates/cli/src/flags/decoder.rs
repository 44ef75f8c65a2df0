//! The flags that choose a decoder.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use workbench::{Bound, Method, Settings, bound_named, method_named};

use super::shared::Shared;

#[derive(Args)]
#[command(next_help_heading = "Decoder")]
pub(crate) struct DecoderArgs {
    /// The algorithm
    #[arg(long = "decoder", value_name = "NAME", default_value = "auto", value_parser = method())]
    pub(crate) method: Method,
    #[command(flatten)]
    settings: SettingsArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Decoder")]
pub(crate) struct SettingsArgs {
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
    let names = Method::ALL.iter().map(|method| method.name());
    PossibleValuesParser::new(names).try_map(|name| method_named(&name))
}

fn bound() -> impl TypedValueParser<Value = Bound> {
    let names = ["schwartz-zippel", "closed", "recursive"];
    PossibleValuesParser::new(names).try_map(|name| bound_named(&name))
}

impl DecoderArgs {
    pub(crate) fn settings(&self, shared: &Shared) -> Settings {
        self.settings.settings(shared)
    }
}

impl SettingsArgs {
    /// These settings, with the shared limits.
    pub(crate) fn settings(&self, shared: &Shared) -> Settings {
        let mut settings = shared.settings();
        settings.multiplicity = self.multiplicity;
        settings.bound = self.bound;
        settings.order.clone_from(&self.order);
        settings
    }
}
