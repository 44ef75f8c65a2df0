//! The results, and their table.

use std::collections::BTreeSet;

use benches::Problem;
use gf::Kernel;
use itertools::Itertools;

use crate::figures::{duration, processor, table, times};

const ABSENT: &str = "–";

/// The mean seconds for one input of a problem.
pub(super) struct Row {
    pub(super) problem: &'static Problem,
    /// `None` where there is no peer, or it is not installed.
    pub(super) peer: Option<f64>,
    /// For each kernel, the best first.
    pub(super) ours: Vec<f64>,
}

impl Row {
    /// How many times as fast as the peer a kernel is.
    pub(super) fn ratio(&self, kernel: usize) -> Option<f64> {
        Some(self.peer? / self.ours.get(kernel)?)
    }

    /// The peer, and what it does in place of the task.
    pub(super) fn opponent(&self) -> String {
        match (self.problem.peer, self.problem.yardstick) {
            (Some(peer), Some((_, work))) => format!("{peer}: {work}"),
            (Some(peer), None) => peer.to_string(),
            (None, _) => ABSENT.to_owned(),
        }
    }

    fn cells(&self) -> Vec<String> {
        let peers_time = self.peer.map_or(ABSENT.to_owned(), duration);
        let mut cells = vec![self.problem.title.to_owned(), self.opponent(), peers_time];
        for (kernel, &seconds) in self.ours.iter().enumerate() {
            cells.push(duration(seconds));
            cells.push(self.ratio(kernel).map_or(ABSENT.to_owned(), times));
        }
        cells
    }
}

pub(super) fn markdown(rows: &[Row], kernels: &[Kernel], missing: &BTreeSet<String>) -> String {
    let mut header = vec!["work", "peer", "its time"];
    header.extend(kernels.iter().flat_map(|kernel| [kernel.name(), "ratio"]));
    let method = format!(
        "Mean times for one input, on one core of {}. A ratio is the peer's time divided by ours. \
         Every answer was checked.",
        processor()
    );
    let notes = [&method].into_iter().chain(missing).join("\n\n");
    format!("{}\n{notes}\n", table(&header, &rows.iter().map(Row::cells).collect_vec()))
}

#[test]
fn a_line_has_ratios_only_where_both_sides_ran() {
    let problem = benches::PROBLEMS.iter().find(|problem| problem.name == "reduce").unwrap();
    let cells = |peer| Row { problem, peer, ours: vec![0.2, 4.5e-6] }.cells().split_off(1);
    assert_eq!(cells(Some(0.9)), ["M4RIE", "900 ms", "200 ms", "4.5×", "4.5 µs", "200000×"]);
    assert_eq!(cells(None), ["M4RIE", "–", "200 ms", "–", "4.5 µs", "–"]);
}
