use std::io::Write;

use anyhow::Result;
use clap::Args;
use serde_json::json;

use crate::flags::Shared;
use crate::output::Output;
use crate::status::Status;

/// Show a field's modulus, and how its elements are labelled
#[derive(Args)]
#[command(after_help = "Example:\n  avc field 2^8")]
pub(crate) struct Field {
    /// The order: a prime below 2^64, a prime power up to 2^32, or a name such as babybear
    #[arg(value_name = "Q")]
    order: String,
    /// A modulus to check, such as x^8+x^4+x^3+x+1 [default: Conway's]
    #[arg(long, value_name = "POLYNOMIAL")]
    modulus: Option<String>,
}

impl Field {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let field = workbench::Field::named(&self.order, self.modulus.as_deref())?;
        let order = field.order();
        let prime = field.characteristic();
        if shared.json {
            let modulus = field.modulus().map_or_else(|| field.conway_modulus(), <[u64]>::to_vec);
            out.json(&json!({ "order": order, "characteristic": prime, "modulus": modulus }))?;
        } else if let Some(modulus) = field.modulus_text() {
            let kind = if field.is_conway() { "Conway's" } else { "not Conway's" };
            writeln!(out, "{field} = GF({prime})[x]/({modulus}); the modulus is {kind}.")?;
            writeln!(
                out,
                "A label's digits in base {prime} are the coefficients, so x has the label {prime}."
            )?;
        } else {
            let last = order - 1;
            writeln!(out, "{field}: the labels 0 to {last} are the residues modulo {prime}.")?;
        }
        Ok(Status::Done)
    }
}
