use std::io::Write;

use anyhow::Result;
use clap::Args;
use itertools::Itertools;
use serde_json::{Value, json};
use workbench::Field;
use workbench::distance::{self, Findings, Options, Stop, ToricCode, toric_keys};

use crate::bulletin::Bulletin;
use crate::flags::{Shared, way_past};
use crate::interrupt;
use crate::output::{Output, note};
use crate::progress::Progress;
use crate::status::Status;

/// Search for toric codes of one dimension with a large distance, and prove each distance
#[derive(Args)]
#[command(
    after_help = "The search ends at --distance, at the limit on the work, or at Ctrl-C. It \
then lists each code that was better than all before it, with the best first.

Example:
  avc search --field 8 --torus 2 --dimension 12 --distance 28"
)]
pub(crate) struct Search {
    /// The order of the field, such as 8 or 2^3
    #[arg(long, value_name = "Q")]
    field: String,
    /// The number of variables; the length is (Q − 1)^M
    #[arg(long, value_name = "M", default_value_t = 2)]
    torus: usize,
    /// The number of monomials
    #[arg(long, value_name = "K")]
    dimension: usize,
    /// Stop at the first code with at least this distance; the status is 1 if none is found
    #[arg(long, value_name = "D")]
    distance: Option<usize>,
    /// The same seed gives the same codes, on any number of threads; give each machine its own
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

impl Search {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let field = Field::named(&self.field, None)?;
        let findings = self.find(&field, shared)?;
        if shared.json {
            let codes = findings.codes().iter().map(|code| to_json(&field, code)).collect_vec();
            let candidates = findings.candidates();
            out.json(&json!({ "codes": codes, "candidates": candidates, "seed": self.seed }))?;
        } else {
            for code in findings.codes() {
                writeln!(out, "{}", line(&field, code))?;
            }
        }

        let best = findings.codes().first().map(ToricCode::distance);
        let is_reached = best.is_some_and(|best| best >= self.distance.unwrap_or(0));
        match findings.stop() {
            Some(Stop::Limit(limit)) => {
                note(&format!("the search has reached its limit; to go on, {}", way_past(limit)));
            }
            Some(_) => note("interrupted"),
            None if !is_reached => note("the search has tried this small torus many times over"),
            None => {}
        }
        Ok(if is_reached { Status::Done } else { Status::OutOfReach })
    }

    fn find(&self, field: &Field, shared: &Shared) -> workbench::Result<Findings> {
        let progress = Progress::new();
        let bulletin = Bulletin::new(&progress);
        let post = bulletin.poster();
        let shown_field = field.clone();
        let mut search = distance::Search::new(field.order(), self.torus, self.dimension)?
            .with_seed(self.seed)
            .with_observer(move |code| post(format!("so far: {}", line(&shown_field, code))));
        if let Some(distance) = self.distance {
            search = search.with_distance(distance);
        }
        let watch = progress.attach(interrupt::watch());
        Ok(search.run(&Options::default().with_limits(shared.limits()).with_watch(watch))?)
    }
}

/// The parameters, and the flags that rebuild the code.
fn line(field: &Field, code: &ToricCode) -> String {
    let flags = toric_keys(field, code).to_flags();
    format!("[{}, {}, {}]  {flags}", code.length(), code.monomials().len(), code.distance())
}

fn to_json(field: &Field, code: &ToricCode) -> Value {
    let monomials = code.monomials().iter().map(|monomial| monomial.exponents()).collect_vec();
    json!({
        "monomials": monomials,
        "n": code.length(),
        "k": monomials.len(),
        "distance": code.distance(),
        "flags": toric_keys(field, code).to_flags(),
    })
}
