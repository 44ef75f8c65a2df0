//! Working through a file of words on all cores: in order, in constant memory, and without holding
//! back an answer while the input waits.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use avcodes::{Gf, Word};
use gf::Width;

use super::records::{Batch, Records};
use super::{Shape, open_text};
use crate::cli::Status;
use crate::output::note;

/// A batch should take about this long: enough to hide its handling, and too short to wait for.
const BATCH_TIME: Duration = Duration::from_millis(4);
/// A batch should give no more output than this.
const BATCH_BYTES: usize = 1 << 20;
/// The batches in flight for each thread, so that one slow word does not stall the others.
const BATCHES_PER_THREAD: usize = 4;

enum Event {
    /// A batch, and whether more may follow.
    Read(Batch, Result<bool>),
    Done(usize, Answers),
}

/// The output of a batch up to its first error, and how many records the next batch should have.
struct Answers {
    text: Vec<u8>,
    status: Result<Status>,
    wanted: usize,
}

/// Calls `answer` with each word, its index and a buffer, and writes the buffers in order. It stops at
/// the first error, after writing all that comes before it.
pub(crate) fn map_words<W: Width>(
    path: Option<&Path>,
    field: &Gf<W>,
    shape: Shape,
    out: &mut impl Write,
    answer: impl Fn(Word<W>, usize, &mut Vec<u8>) -> Result<Status> + Sync,
) -> Result<Status> {
    let ((send, events), (order, orders)) = (mpsc::channel(), mpsc::channel());
    let (records, reader) = (Records::new(open_text(path)?, shape), send.clone());
    // Not joined: it may be waiting for input that will never be needed.
    std::thread::spawn(move || read(records, &orders, &reader));
    for _ in 0..BATCHES_PER_THREAD * rayon::current_num_threads() {
        // The reader may have finished already.
        let _ = order.send(1);
    }

    let record = |index, (line, text): (usize, &[u8]), buffer: &mut Vec<u8>| {
        let answered = shape.parse(field, text).and_then(|word| answer(word, index, buffer));
        answered.with_context(|| format!("line {line}"))
    };
    rayon::in_place_scope_fifo(|scope| {
        let (mut started, mut written, mut waiting) = (0, 0, BTreeMap::new());
        let (mut status, mut more) = (Status::Done, Ok(true));
        while written < started || matches!(more, Ok(true)) {
            match events.recv()? {
                Event::Read(batch, rest) => {
                    for line in batch.headings.iter().filter(|_| batch.len() > 0) {
                        note(format_args!("note: line {line} is taken for a heading"));
                    }
                    if batch.first + batch.len() == 0 && matches!(rest, Ok(false)) {
                        note(format_args!("note: the input holds no {}", shape.noun));
                    }
                    let (send, record) = (send.clone(), &record);
                    scope.spawn_fifo(move |_| {
                        drop(send.send(Event::Done(started, work(&batch, record))));
                    });
                    (started, more) = (started + 1, rest);
                }
                Event::Done(number, answers) => drop(waiting.insert(number, answers)),
            }
            while let Some(answers) = waiting.remove(&written) {
                out.write_all(&answers.text)?;
                out.flush()?;
                (status, written) = (status.max(answers.status?), written + 1);
                let _ = order.send(answers.wanted);
            }
        }
        more.map(|_| status)
    })
}

/// Reads a batch for each order.
fn read(mut records: Records, orders: &Receiver<usize>, events: &Sender<Event>) {
    for wanted in orders {
        let (batch, more) = records.batch(wanted);
        let last = !matches!(more, Ok(true));
        if events.send(Event::Read(batch, more)).is_err() || last {
            return;
        }
    }
}

fn work(
    batch: &Batch,
    record: impl Fn(usize, (usize, &[u8]), &mut Vec<u8>) -> Result<Status>,
) -> Answers {
    let (start, mut text) = (Instant::now(), Vec::new());
    let status =
        (batch.first..).zip(batch.records()).try_fold(Status::Done, |worst, (index, input)| {
            record(index, input, &mut text).map(|status| worst.max(status))
        });
    let room =
        BATCH_TIME.div_duration_f64(start.elapsed()).min(BATCH_BYTES as f64 / text.len() as f64);
    Answers { text, status, wanted: (batch.len() as f64 * room.min(4.0)) as usize }
}
