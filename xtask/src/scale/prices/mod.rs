//! Measured times beside the prices, for each algorithm and kind of field.
//!
//! Prices promise that no step takes longer than its work limit stands for. So each cell is the time
//! of a step under a limit that it just meets or runs into, as a share of that limit.

mod rows;
mod steps;

use anyhow::Result;
use workbench::Field;

use crate::figures;
use rows::ROWS;

/// One field for each kind of arithmetic.
const FIELDS: [&str; 12] = [
    "2",
    "256",
    "2^16",
    "2^32",
    "3^5",
    "3^10",
    "3^12",
    "251",
    "babybear",
    "2^32-5",
    "goldilocks",
    "2^61-1",
];

/// The table under this work `limit`. If `only` names rows or fields, the others are left out.
pub(super) fn table(limit: f64, only: &[String]) -> Result<String> {
    let fields = chosen(&FIELDS, only, |field| field);
    let one_core = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    let mut lines = Vec::new();
    for row in chosen(&ROWS, only, |row| row.name) {
        eprintln!("{}, {}", row.name, row.growth);
        let mut line = vec![format!("{}, {}", row.name, row.growth)];
        for name in &fields {
            let field = Field::named(name, None)?;
            let share = one_core.install(|| row.step.share(&row.ladder(&field), limit))?;
            line.push(share.map_or("–".to_owned(), |share| format!("{share:.2}")));
        }
        lines.push(line);
    }
    let mut header = vec!["step"];
    header.extend(fields);
    Ok(figures::table(&header, &lines))
}

/// Those of `all` that `only` names, or all if it names none of them.
fn chosen<'a, T>(all: &'a [T], only: &[String], name: impl Fn(&T) -> &str) -> Vec<&'a T> {
    let is_named = |item: &&T| only.iter().any(|wanted| wanted == name(item));
    let named: Vec<_> = all.iter().filter(is_named).collect();
    if named.is_empty() { all.iter().collect() } else { named }
}
