//! Measured times beside the prices, for each algorithm and kind of field.
//!
//! Prices promise two things. The hardest word within the guarantee takes no longer than its
//! estimate, and a word beyond it is given up by the time that the work limit stands for. Each
//! cell has the measured time as a part of each of these.

use std::time::Instant;

use anyhow::Result;
use workbench::{Channel, Code, Decoder, Method, Radius, Settings};

use crate::figures;

/// The units of work that the manual counts as a second on one core.
const UNITS_A_SECOND: f64 = 1e11;
/// The work limit under test.
const LIMIT: f64 = 3e10;
const SEED: u64 = 1;

/// One field for each kind of arithmetic.
const FIELDS: [&str; 9] =
    ["2", "256", "2^16", "2^32", "3^5", "257", "babybear", "goldilocks", "2^61-1"];

const LINE: &str = "sizes=243 degree=60";
const OBLONG: &str = "sizes=64,8 degree=15 weights=optimal";
const SQUARE: &str = "sizes=24,24 degree=7";
const BINARY: &str = "reed-muller=2,8";

/// A decoder, the name of a shape, and its keys. Over GF(2) the shape is always [`BINARY`].
const ROWS: [(Method, &str, &str); 11] = [
    (Method::BerlekampMassey, "[243,61]", LINE),
    (Method::GuruswamiSudan, "[243,61]", LINE),
    (Method::Gmd, "64×8", OBLONG),
    (Method::Multilevel, "64×8", OBLONG),
    (Method::Multilevel, "24×24", SQUARE),
    (Method::Multivariate, "64×8", OBLONG),
    (Method::FengRao, "16×8", "sizes=16,8 degree=5"),
    (Method::Subfield, "243×8", "sizes=243,8 degree=2"),
    (Method::Exhaustive, "[64,3]", "sizes=64 degree=2"),
    (Method::Successive, "binary only", OBLONG),
    (Method::Auto, "64×8", OBLONG),
];

pub(super) fn table() -> Result<String> {
    let one_core = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    let mut rows = Vec::new();
    for (method, name, shape) in ROWS {
        eprintln!("{method}, {name}");
        let mut row = vec![format!("{method}, {name}")];
        for field in FIELDS {
            let code = format!("field={field} {}", if field == "2" { BINARY } else { shape });
            row.push(one_core.install(|| cell(&code, method))?);
        }
        rows.push(row);
    }
    let mut header = vec!["decoder", "2, RM(2,8)"];
    header.extend(&FIELDS[1..]);
    Ok(figures::table(&header, &rows))
}

fn cell(code: &str, method: Method) -> Result<String> {
    let mut settings = Settings::default();
    settings.max_work = Some(LIMIT);
    let code = benches::spec(code)?.build(settings.limits())?;
    // A decoder that does not serve the code, or not within the limit, says so at once.
    let Ok(decoder) = Decoder::new(&code, method, &settings) else { return Ok("–".to_owned()) };
    let guarantee = code.guarantee(method, &settings)?;
    let Some(sure) = guarantee.radius() else { return Ok("–".to_owned()) };

    // A search promises every radius, but its price is that of a short list.
    let sure = sure.min(code.parameters().johnson_radius().try_into()?).max(1);
    slowest(&code, &decoder, sure)?;
    let within = slowest(&code, &decoder, sure)?;
    let mut beyond = 0f64;
    for past in [sure + sure / 20 + 1, sure + sure / 4 + 1] {
        beyond = beyond.max(slowest(&code, &decoder, past.min(code.length()))?);
    }
    let of_estimate = within * UNITS_A_SECOND / guarantee.cost().work();
    Ok(format!("{of_estimate:.2}, {:.2}", beyond * UNITS_A_SECOND / LIMIT))
}

/// The seconds for the slowest at this radius of three words: with scattered errors, with a burst,
/// and the halves of two codewords.
fn slowest(code: &Code, decoder: &Decoder, radius: usize) -> Result<f64> {
    let sent = code.encode(&code.random_message(SEED, 0))?;
    let other = code.encode(&code.random_message(SEED, 1))?;
    let words = [
        code.transmit(&Channel::errors(radius), &sent, SEED, 0)?,
        code.transmit(&Channel::burst(radius), &sent, SEED, 0)?,
        other.iter().take(radius).chain(sent.iter().skip(radius)).collect(),
    ];
    let mut slowest = 0f64;
    for word in &words {
        let start = Instant::now();
        decoder.decode(word, Radius::Within(radius))?;
        slowest = slowest.max(start.elapsed().as_secs_f64());
    }
    Ok(slowest)
}
