use std::io::Write;

use anyhow::Result;
use avcodes::Field as _;
use clap::Args;
use serde_json::json;

use crate::cli::Shared;
use crate::code;
use crate::notation::show_polynomial;
use crate::output::{Output, number};

/// Show a field's modulus, and how its elements are labelled
#[derive(Args)]
#[command(after_help = "Example:\n  avc field 2^8")]
pub(crate) struct Field {
    /// The order: a prime below 2^63, or a prime power up to 2^32
    #[arg(value_name = "Q")]
    order: String,
    /// A modulus to check, such as x^8+x^4+x^3+x+1 [default: Conway's]
    #[arg(long, value_name = "POLYNOMIAL")]
    modulus: Option<String>,
}

impl Field {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<()> {
        let field = code::field(&self.order, self.modulus.as_deref())?;
        let (q, p) = (code::order(&field), field.characteristic());
        let conway = gf::conway(q)?;
        let modulus = field.modulus().unwrap_or(&conway);
        if shared.json {
            return out
                .json(&json!({ "order": q, "characteristic": number(&p), "modulus": modulus }));
        }
        if field.modulus().is_none() {
            return Ok(writeln!(
                out,
                "{field}: the labels 0 to {} are the residues modulo {p}.",
                q - 1
            )?);
        }
        let kind = if modulus == conway { "Conway's" } else { "not Conway's" };
        writeln!(
            out,
            "{field} = GF({p})[x]/({}); the modulus is {kind}.",
            show_polynomial(modulus)
        )?;
        Ok(writeln!(
            out,
            "A label's digits in base {p} are the coefficients, so x has the label {p}."
        )?)
    }
}
