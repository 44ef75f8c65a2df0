use avcodes::distance::{Distance, Error, Options, Shard, Share, minimum_distance};
use avcodes::{Code, Limits};

use crate::{RECORD, Wide, assert_witness, field};

fn parts(code: &Code<Wide>, count: u64, limits: Limits) -> Vec<Distance<u16>> {
    let part = |index| {
        let options =
            Options::default().with_limits(limits).with_shard(Shard::new(index, count).unwrap());
        minimum_distance(code, &options).unwrap()
    };
    (1..=count).map(part).collect()
}

#[test]
fn all_shards_prove_what_fewer_do_not() {
    let code = Code::toric(field(8), 2, RECORD).unwrap();
    let parts = parts(&code, 3, Limits::default());
    assert!(parts.iter().all(|part| part.lower() < 27 && part.stop().is_none()));

    // A shard that is given twice counts once.
    let most = Distance::combine([0, 1, 1].map(|i| parts[i].clone())).unwrap();
    assert_eq!(most.value(), None);
    assert_eq!(most.share().unwrap().indices().collect::<Vec<_>>(), [1, 2]);

    let whole = Distance::combine([most, parts[2].clone()]).unwrap();
    assert_eq!((whole.value(), whole.share()), (Some(27), None));
    assert_witness(&code, &whole);
}

#[test]
fn the_shard_that_stopped_first_sets_the_bound() {
    let code = Code::toric(field(8), 2, RECORD).unwrap();
    let finished = parts(&code, 2, Limits::default()).remove(0);
    let limited = parts(&code, 2, Limits::default().with_work(1e8)).remove(1);
    // The cheap levels are done in full by each shard.
    let bound = limited.share().unwrap().bound().max(finished.lower());
    let whole = Distance::combine([finished, limited]).unwrap();
    assert!(bound < 27 && whole.lower() == bound && whole.stop().is_some());
}

/// Each has its own limit on the memory, which may stop it but must not change its steps.
#[test]
fn shards_take_the_same_steps_under_any_limits() {
    let code = Code::toric(field(8), 2, RECORD).unwrap();
    let finished = parts(&code, 2, Limits::default()).remove(0);
    for memory in [2e4, 1e5, 1e6] {
        let limits = Limits::default().with_work(1e9).with_memory(memory);
        let limited = parts(&code, 2, limits).remove(1);
        let whole = Distance::combine([finished.clone(), limited]).unwrap();
        assert!(whole.lower() <= 27 && whole.upper() == 27);
    }
}

#[test]
fn shards_that_cut_a_level_differently_prove_nothing() {
    let code = Code::toric(field(8), 2, RECORD).unwrap();
    let [first, second] = parts(&code, 2, Limits::default()).try_into().unwrap();
    let share = second.share().unwrap();
    let mut levels = share.levels().to_vec();
    levels.last_mut().unwrap()[2] += 1;
    let share = Share::new(&[2], 2, share.bound(), levels).unwrap();
    let witness = second.witness().cloned();
    let recut = Distance::from_parts(second.lower(), second.upper(), witness, Some(share)).unwrap();
    assert_eq!(Distance::combine([first, recut]), Err(Error::ShardLevels));
}

#[test]
fn parts_that_do_not_belong_together_are_refused() {
    let code = Code::toric(field(8), 2, &RECORD[..4]).unwrap();
    let other = Code::toric(field(8), 2, &RECORD[..8]).unwrap();
    let first = |code, count| parts(code, count, Limits::default()).remove(0);
    let counts = Distance::combine([first(&code, 2), first(&code, 3)]);
    assert_eq!(counts, Err(Error::ShardCounts { first: 2, second: 3 }));
    let codes = Distance::combine([first(&code, 2), first(&other, 2)]);
    assert!(matches!(codes, Err(Error::Contradiction { .. } | Error::ShardLevels)));
    assert_eq!(Shard::new(3, 2), Err(Error::Shard { index: 3, count: 2 }));
}
