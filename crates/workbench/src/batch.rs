//! Work on each item of a batch, on all cores.

use std::sync::atomic::{AtomicU64, Ordering};

use gf::Watch;
use rayon::prelude::*;

use crate::error::Result;

/// A batch reports its progress about this many times.
const REPORTS: usize = 256;

/// The results of `work` on 0 to `count` − 1, in order. An error names its row.
pub(crate) fn map_rows<T: Send>(
    count: usize,
    watch: &Watch,
    work: impl Fn(usize) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let stride = count.div_ceil(REPORTS).max(1);
    let finished = AtomicU64::new(0);
    let stretch = |start: usize| -> Result<Vec<T>> {
        let rows = start..count.min(start + stride);
        let mut results = Vec::with_capacity(rows.len());
        for index in rows {
            watch.check()?;
            results.push(work(index).map_err(|error| error.in_row(index))?);
        }
        let done = results.len() as u64;
        watch.report(finished.fetch_add(done, Ordering::Relaxed) + done, count as u64);
        Ok(results)
    };
    let stretches: Vec<Vec<T>> =
        (0..count).into_par_iter().step_by(stride).map(stretch).collect::<Result<_>>()?;
    let mut results = Vec::with_capacity(count);
    results.extend(stretches.into_iter().flatten());
    Ok(results)
}
