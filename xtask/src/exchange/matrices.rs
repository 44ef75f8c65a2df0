//! SageMath and GAP load what `avc matrix` writes. They must find the length, the dimension and the
//! weights that `avc` gives, and that the three matrices describe one code.

use std::path::Path;

use anyhow::Result;
use itertools::iproduct;
use serde_json::{Value, json};

use super::algebra::{Gap, Sage, agree};
use crate::avc::Avc;

/// Prime and extension fields, a modulus that is not Conway's, duals, a set that is not closed,
/// column multipliers, systematic encoding and cyclic codes.
const CODES: &[&str] = &[
    "--field 7 --sizes 5,3 --degree 1",
    "--field 9 --sizes 7,3 --degree 2 --weights 1,2",
    "--field 16 --modulus x^4+x^3+1 --sets 3,9,0,14;7,2 --degree 1",
    "--field 4 --sizes 4,3 --hyperbolic 6",
    "--field 8 --torus 2 --monomials 0,0;1,1;-1,2",
    "--field 9 --sizes 3,2 --degree 1 --multipliers 8,1,5,2,7,3 --dual",
    "--field 13 --subgroup 6 --coset 2 --monomials 2;3;4 --multipliers 1..6 --systematic",
    "--field 16 --modulus 0x19 --reed-solomon 12,3 --first-root 0 --root-step 7",
];

/// The files go to the `directory`.
pub(super) fn compare(
    avc: &Avc,
    sage: Option<&Sage>,
    gap: Option<&Gap>,
    directory: &Path,
) -> Result<()> {
    for code in CODES {
        export(avc, code, directory)?;
        let expected = expected(avc, code)?;
        if let Some(sage) = sage {
            let answer = sage.ask("matrices", "", directory)?;
            agree(&format!("SageMath and CSV, {code}"), &answer, &expected)?;
        }
        if let Some(gap) = gap {
            agree(&format!("GAP, {code}"), &gap.ask(directory)?, &expected)?;
        }
    }
    Ok(())
}

/// Writes a code's matrices in each format.
fn export(avc: &Avc, code: &str, directory: &Path) -> Result<()> {
    let kinds = ["generator", "systematic", "parity-check"];
    for (kind, format) in iproduct!(kinds, ["csv", "sage", "gap"]) {
        let text = avc.text(&format!("matrix {code} --kind {kind} --format {format}"), "")?;
        std::fs::write(directory.join(format!("{kind}.{format}")), text)?;
    }
    Ok(())
}

/// What a system should find from them.
fn expected(avc: &Avc, code: &str) -> Result<Value> {
    let info = &avc.json(&format!("info {code}"), "")?[0];
    let weights = &avc.json(&format!("weights {code}"), "")?[0]["distribution"];
    Ok(json!({ "n": info["n"], "k": info["k"], "weights": weights, "consistent": true }))
}
