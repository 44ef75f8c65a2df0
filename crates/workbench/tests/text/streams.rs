//! Answering a stream of words on all cores.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use workbench::words::{Printer, ReadOptions, Reader};
use workbench::{Field, Result, Watch};

fn reader(text: String) -> Result<Reader> {
    Reader::rows(&Field::new(1009)?, Cursor::new(text), &ReadOptions::default())
}

fn wait_until(condition: impl Fn() -> bool) {
    while !condition() {
        thread::sleep(Duration::from_millis(1));
    }
}

#[test]
fn a_panic_in_a_worker_reaches_the_caller_after_the_earlier_answers() -> Result<()> {
    let reader = reader("5 5 5\n".repeat(900))?;
    let mut out = Vec::new();
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        reader.answer(&mut out, &mut |_| {}, &|record, text| {
            text.push(b'.');
            assert!(record.index() != 700, "the panic that this test expects");
            Ok(())
        })
    }));
    assert!(outcome.is_err());
    assert_eq!(out.len(), 700);
    Ok(())
}

#[test]
fn an_error_cancels_the_work_on_later_words() -> Result<()> {
    let watch = Watch::new();
    let reader = reader("5 x 5\n5 5 5\n".to_owned())?.with_watch(watch.clone());
    let outcome = reader.answer(&mut Vec::new(), &mut |_| {}, &|record, _| {
        record.symbols()?;
        wait_until(|| watch.is_cancelled());
        Ok(())
    });
    assert!(outcome.unwrap_err().to_string().starts_with("line 1: symbol 2"));
    Ok(())
}

#[test]
fn the_watch_hears_of_a_slow_answer_and_of_its_end() -> Result<()> {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let heard = Arc::clone(&reports);
    let watch =
        Watch::new().with_progress(move |done, all| heard.lock().unwrap().push((done, all)));
    let reader = reader("5 5 5\n".to_owned())?.with_watch(watch.clone());
    reader.answer(&mut Vec::new(), &mut |_| {}, &|_, _| {
        wait_until(|| reports.lock().unwrap().contains(&(0, 0)));
        Ok(())
    })?;
    assert_eq!(reports.lock().unwrap().last(), Some(&(1, 1)));
    assert!(!watch.is_cancelled());
    Ok(())
}

#[test]
fn words_of_a_million_symbols_come_back_as_they_went_in() -> Result<()> {
    let line = (0..1 << 20).map(|i: u64| format!("{} ", i * i % 1009)).collect::<String>();
    let text = format!("{line}1008\n{line}7\n");
    let printer = Printer::plain();
    let mut out = Vec::new();
    reader(text.clone())?.answer(&mut out, &mut |_| {}, &|record, text| {
        printer.line(&record.symbols()?, text);
        Ok(())
    })?;
    assert!(out == text.as_bytes());
    Ok(())
}
