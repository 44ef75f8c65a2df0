//! Working through the records on all cores: in order, in constant memory, and without holding back
//! an answer while the input waits.
//!
//! One thread reads a batch for each order that it gets. The pool answers the batches. The caller's
//! thread writes the answers in order, and orders another batch for each.

use std::collections::{BTreeMap, VecDeque};
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use gf::Watch;

use super::batch::Batch;
use super::record::Record;
use super::records::Records;
use crate::error::Result;

/// A batch should take about this long: enough to hide its handling, and too short to wait for.
const BATCH_TIME: Duration = Duration::from_millis(4);
/// A batch should give no more output than this, so that it stays in the cache.
const BATCH_BYTES: usize = 1 << 19;
/// A batch has at most this many times the records of the one whose time was measured.
const MOST_GROWTH: f64 = 4.0;
/// The batches in flight for each thread, so that one slow word does not stall the others.
const BATCHES_PER_THREAD: usize = 4;
/// Words from this length on take so much memory that a thread has only one in flight.
const LONG_WORD: usize = 1 << 16;
/// After a batch with more text than this, nothing is read until all is answered.
const HUGE_BATCH: usize = 1 << 26;
/// While an answer is awaited, the watch hears this often that the work goes on.
const HEARTBEAT: Duration = Duration::from_millis(100);

/// Appends the answer to a record to a buffer.
pub(super) type Answerer<'a> = dyn Fn(Record, &mut Vec<u8>) -> Result<()> + Sync + 'a;

/// A panic travels to the caller's thread, which would otherwise wait for ever.
enum Event {
    /// A batch, and whether more may follow.
    Read(thread::Result<(Batch, Result<bool>)>),
    /// The answers to the batch with this number.
    Done(usize, Answers),
}

/// The output of a batch up to its first error or panic.
struct Answers {
    batch: Batch,
    text: Vec<u8>,
    outcome: thread::Result<Result<()>>,
    /// How many records a later batch should have.
    wanted: usize,
}

pub(super) fn answer_all(
    records: Records,
    word_length: usize,
    watch: &Watch,
    out: &mut dyn Write,
    note: &mut dyn FnMut(&str),
    answer: &Answerer,
) -> Result<()> {
    let per_thread = if word_length < LONG_WORD { BATCHES_PER_THREAD } else { 1 };
    let window = per_thread * rayon::current_num_threads();
    let (send, events) = mpsc::channel();
    let (order, orders) = mpsc::channel();
    let reader = send.clone();
    // Not joined: it may be waiting for input that will never be needed.
    thread::Builder::new().spawn(move || read(records, window, &orders, &reader))?;
    // Invariant: `window` orders are in circulation. The reader may have finished already.
    for _ in 0..window {
        let _ = order.send(1);
    }

    let mut writer =
        Writer { out, note, watch, waiting: BTreeMap::new(), written: 0, has_noted_name: false };
    rayon::in_place_scope_fifo(|scope| {
        // The scope waits for the batches in flight, so an error or a panic has to end them.
        let mut early_exit = CancelOnDrop(Some(watch));
        let mut started = 0;
        let mut more = Ok(true);
        while writer.written < started || matches!(more, Ok(true)) {
            match events.recv_timeout(HEARTBEAT) {
                Ok(Event::Read(read)) => {
                    let batch;
                    (batch, more) = read.unwrap_or_else(|panic| resume_unwind(panic));
                    let send = send.clone();
                    scope.spawn_fifo(move |_| {
                        let _ = send.send(Event::Done(started, work(batch, answer, watch)));
                    });
                    started += 1;
                }
                Ok(Event::Done(number, answers)) => drop(writer.waiting.insert(number, answers)),
                Err(_) if writer.written < started => watch.report(0, 0),
                Err(_) => watch.check()?,
            }
            while let Some(wanted) = writer.write_next()? {
                let _ = order.send(wanted);
            }
        }
        early_exit.0 = None;
        more.map(drop)
    })
}

struct CancelOnDrop<'a>(Option<&'a Watch>);

impl Drop for CancelOnDrop<'_> {
    fn drop(&mut self) {
        if let Some(watch) = self.0 {
            watch.cancel();
        }
    }
}

struct Writer<'a> {
    out: &'a mut dyn Write,
    note: &'a mut dyn FnMut(&str),
    watch: &'a Watch,
    /// The answers that came before their turn, by the number of their batch.
    waiting: BTreeMap<usize, Answers>,
    written: usize,
    has_noted_name: bool,
}

impl Writer<'_> {
    /// Writes the batch whose turn it is, if that is done, and says how large another should be.
    fn write_next(&mut self) -> Result<Option<usize>> {
        let Some(answers) = self.waiting.remove(&self.written) else { return Ok(None) };
        self.watch.report(1, 1);
        for note in &answers.batch.notes {
            (self.note)(note);
        }
        if !self.has_noted_name
            && let Some(note) = answers.batch.shape().name_note()
        {
            (self.note)(&note);
            self.has_noted_name = true;
        }
        self.out.write_all(&answers.text)?;
        self.out.flush()?;
        self.written += 1;
        answers.outcome.unwrap_or_else(|panic| resume_unwind(panic))?;
        Ok(Some(answers.wanted))
    }
}

/// Reads a batch for each order.
fn read(mut records: Records, window: usize, orders: &Receiver<usize>, events: &Sender<Event>) {
    let mut held = VecDeque::new();
    while let Some(wanted) = held.pop_front().or_else(|| orders.recv().ok()) {
        let read = catch_unwind(AssertUnwindSafe(|| records.batch(wanted)));
        let is_last = !matches!(read, Ok((_, Ok(true))));
        let is_huge = matches!(&read, Ok((batch, _)) if batch.bytes() > HUGE_BATCH);
        if events.send(Event::Read(read)).is_err() || is_last {
            return;
        }
        if is_huge {
            // Once every order is back here, no batch is in flight.
            held.extend(orders.iter().take(window - held.len()));
            if held.len() < window {
                return;
            }
        }
    }
}

fn work(batch: Batch, answer: &Answerer, watch: &Watch) -> Answers {
    let start = Instant::now();
    let mut text = Vec::new();
    // The length of the text of the answers that are whole.
    let mut whole = 0;
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        for (line, record) in batch.records() {
            watch.check()?;
            answer(record, &mut text).map_err(|error| error.in_line(line))?;
            if whole == 0 {
                text.reserve((text.len() * batch.len()).min(BATCH_BYTES));
            }
            whole = text.len();
        }
        Ok(())
    }));
    text.truncate(whole);

    let by_time = BATCH_TIME.div_duration_f64(start.elapsed());
    let by_size = BATCH_BYTES as f64 / text.len() as f64;
    let wanted = (batch.len() as f64 * by_time.min(by_size).min(MOST_GROWTH)) as usize;
    Answers { batch, text, outcome, wanted }
}
