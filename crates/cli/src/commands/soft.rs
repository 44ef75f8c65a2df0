//! Soft input for binary codes: `decode --soft`, and `corrupt --ebn0`, which makes it.

use std::io::Write;
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Result;
use itertools::Itertools;
use serde_json::json;
use workbench::words::{Printer, Reader};
use workbench::{Code, GaussianChannel, Likeliest, LikelihoodDecoder};

use crate::flags::{InputArgs, Shared, answer_each};
use crate::output::{Output, counted, note};
use crate::status::Status;

/// Writes the log-likelihood ratios that arrive of each word, with all their digits.
pub(super) fn corrupt(
    code: &Code,
    channel: &GaussianChannel,
    seed: u64,
    input: &InputArgs,
    shared: &Shared,
    out: &mut Output,
) -> Result<Status> {
    let reader = Reader::words(code, input.open()?, &input.options())?;
    answer_each(reader, out, &|record, text| {
        let ratios =
            code.transmit_soft(channel, &record.symbols()?, seed, record.index() as u64)?;
        if shared.json {
            writeln!(text, "{}", json!(ratios))?;
        } else {
            writeln!(text, "{:?}", ratios.iter().format(" "))?;
        }
        Ok(())
    })?;
    Ok(Status::Done)
}

/// Writes the likeliest codeword of each word of log-likelihood ratios.
pub(super) fn decode(
    decoder: &LikelihoodDecoder,
    reader: Reader,
    shows_codewords: bool,
    shared: &Shared,
    out: &mut Output,
) -> Result<Status> {
    let printer = shared.printer();
    let fell_short = AtomicBool::new(false);
    let warning = Once::new();
    answer_each(reader, out, &|record, text| {
        let ratios = record.reals()?;
        if are_bits(&ratios) {
            warning.call_once(|| {
                note("a word of 0s and 1s is read as ratios; for bits, leave out --soft");
            });
        }
        let best = decoder.decode(&ratios)?;
        fell_short.fetch_or(!best.is_proved(), Ordering::Relaxed);
        if shared.json {
            return as_json(&best, &printer, text);
        }
        write!(text, "word {}: ", record.index() + 1)?;
        describe(&best, shows_codewords, &printer, text)
    })?;
    Ok(if fell_short.into_inner() { Status::OutOfReach } else { Status::Done })
}

/// Whether the ratios look like a hard word, which would always give the zero codeword.
fn are_bits(ratios: &[f64]) -> bool {
    ratios.iter().all(|&ratio| ratio == 0.0 || ratio == 1.0)
        && ratios.contains(&0.0)
        && ratios.contains(&1.0)
}

fn as_json(best: &Likeliest, printer: &Printer, text: &mut Vec<u8>) -> workbench::Result<()> {
    let proved = best.is_proved();
    let status = if proved { "complete" } else { "out-of-reach" };
    let distance = best.distance();
    // JSON has no infinity.
    let penalty = json!(best.penalty().min(f64::MAX));
    write!(text, r#"{{"status":"{status}","proved":{proved},"list":["#)?;
    write!(text, r#"{{"distance":{distance},"penalty":{penalty},"message":"#)?;
    printer.word(best.message(), text);
    text.extend_from_slice(br#","codeword":"#);
    printer.word(best.codeword(), text);
    text.extend_from_slice(br#","error_positions":["#);
    printer.numbers(best.error_positions(), text);
    text.extend_from_slice(b"]}]}\n");
    Ok(())
}

fn describe(
    best: &Likeliest,
    shows_codeword: bool,
    printer: &Printer,
    text: &mut Vec<u8>,
) -> workbench::Result<()> {
    if best.is_proved() {
        writeln!(text, "the likeliest codeword, proved")?;
    } else {
        writeln!(text, "the best codeword found, not proved the likeliest; raise --max-work")?;
    }
    let penalty = best.penalty();
    if penalty == 0.0 || (1e-2..1e9).contains(&penalty) {
        write!(text, "  penalty {penalty:.4}")?;
    } else {
        write!(text, "  penalty {penalty:.4e}")?;
    }
    write!(text, " against {}, message ", counted(best.distance(), "sign"))?;
    printer.line(best.message(), text);
    if shows_codeword {
        text.extend_from_slice(b"    codeword ");
        printer.line(best.codeword(), text);
    }
    Ok(())
}
