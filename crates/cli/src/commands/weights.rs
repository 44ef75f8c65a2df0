use std::io::Write;

use anyhow::Result;
use clap::Args;
use itertools::Itertools;
use listdec::{Options, weight_distribution};
use num_traits::Zero;
use serde_json::json;

use crate::cli::Shared;
use crate::code::{CodeArgs, with_width};
use crate::output::{Output, number};
use crate::progress::Progress;

/// Count the codewords of each weight, which gives the true minimum distance
#[derive(Args)]
#[command(after_help = "Example:\n  avc weights --code joyner")]
pub(crate) struct Weights {
    #[command(flatten)]
    code: CodeArgs,
}

impl Weights {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<()> {
        let (spec, limits) = (self.code.spec()?, shared.limits());
        let options = Progress::attach(Options::default().with_limits(limits));
        let weights =
            with_width!(&spec.field, |W| weight_distribution(&spec.build::<W>(limits)?, options))?;
        if shared.json {
            let distribution = weights.counts().iter().map(number).collect_vec();
            return out
                .json(&json!({ "distribution": distribution, "distance": weights.distance() }));
        }
        let designed = spec.parameters(limits)?.designed_distance().clone();
        writeln!(
            out,
            "The minimum distance is {}; the designed one is {designed}.\n",
            weights.distance()
        )?;
        let counts = weights.counts().iter().enumerate().filter(|(_, count)| !count.is_zero());
        let rows = counts.map(|(weight, count)| vec![weight.to_string(), count.to_string()]);
        out.table(
            &[vec!["weight".into(), "codewords".into()]].into_iter().chain(rows).collect_vec(),
            0,
        )
    }
}
