use std::io::Write;

use anyhow::Result;
use clap::Args;
use itertools::Itertools;
use serde_json::json;
use workbench::BigUint;

use crate::flags::{CodeArgs, Shared};
use crate::output::{Output, number};
use crate::progress::Progress;
use crate::status::Status;

/// Count the codewords of each weight: by a formula where there is one, and else one by one
#[derive(Args)]
#[command(
    after_help = "For the minimum distance alone, `avc distance` reaches much larger codes.\n\nExample:\n  avc weights --code joyner"
)]
pub(crate) struct Weights {
    #[command(flatten)]
    code: CodeArgs,
}

impl Weights {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let code = self.code.build(shared.limits())?;
        let mut settings = shared.settings();
        settings.watch = Progress::new().attach(settings.watch);
        let weights = code.weight_distribution(&settings)?;
        let distance = weights.distance();
        if shared.json {
            let distribution = weights.counts().iter().map(number).collect_vec();
            out.json(&json!({ "distribution": distribution, "distance": distance }))?;
            return Ok(Status::Done);
        }

        let designed = code.designed_distance();
        writeln!(out, "The minimum distance is {distance}; the designed one is {designed}.\n")?;
        let mut rows = vec![vec!["weight".to_owned(), "codewords".to_owned()]];
        for (weight, count) in weights.counts().iter().enumerate() {
            if *count != BigUint::ZERO {
                rows.push(vec![weight.to_string(), count.to_string()]);
            }
        }
        out.table(&rows, 0)?;
        Ok(Status::Done)
    }
}
