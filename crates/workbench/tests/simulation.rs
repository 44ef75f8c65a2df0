//! Simulations, their stored forms and their plots, and soft input as text.

use itertools::Itertools;
use serde_json::{Value, json};
use workbench::simulation::{
    CsvColumns, Merger, Noise, OUTCOMES, Outcome, Plan, Point, Shard, Simulation, Sweep, plot,
};
use workbench::words::{ReadOptions, Reader};
use workbench::{Channel, Code, Keys, Method, Result, Settings};

fn reed_muller(order: u32, variables: u32) -> Code {
    let keys = Keys::new().with("field", 2).unwrap();
    Code::new(&keys.with("reed-muller", [order, variables]).unwrap()).unwrap()
}

fn plan(noise: Noise, levels: &str, trials: u64, failures: Option<u64>) -> Plan {
    let mut plan = Plan::default();
    plan.noise = noise;
    plan.levels = Some(Sweep::parse(levels).unwrap());
    plan.trials = trials;
    plan.failures = failures;
    plan
}

fn run(code: &Code, plan: &Plan) -> Vec<Point> {
    Simulation::new(code, plan, &Settings::default()).unwrap().try_collect().unwrap()
}

fn run_shard(code: &Code, plan: &Plan, number: u64, count: u64) -> Vec<Point> {
    let mut plan = plan.clone();
    plan.shard = Shard::new(number, count).unwrap();
    run(code, &plan)
}

fn as_json(points: &[Point]) -> String {
    points.iter().map(Point::to_json).join("\n")
}

fn as_csv(points: &[Point]) -> String {
    let columns = CsvColumns::of(points);
    columns.header() + &points.iter().map(|point| columns.row(point)).join("")
}

fn merge(files: impl IntoIterator<Item = String>) -> Result<Vec<Point>> {
    let mut merger = Merger::new();
    for file in files {
        merger.read(std::io::Cursor::new(file))?;
    }
    Ok(merger.points().to_vec())
}

/// A stored point with some of its values replaced.
fn edited(point: &Point, changes: Value) -> String {
    let mut stored: Value = point.to_json().parse().unwrap();
    stored.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    stored.to_string()
}

/// The text of each label in a plot.
fn labels(points: &[Point]) -> Vec<String> {
    let svg = plot(points).unwrap();
    let texts = svg.split("</text>").filter_map(|text| text.rsplit_once('>'));
    texts.map(|(_, label)| label.trim().to_owned()).collect()
}

/// These are the results of version 0.1.0.
#[test]
fn seeds_keep_their_stream() {
    let keys = Keys::new().with("field", 7).unwrap().with("sizes", 7).unwrap();
    let code = Code::new(&keys.with("degree", 1).unwrap()).unwrap();
    let zero = vec![0u8; 7].into();
    let damage = |channel: Channel| {
        let word = code.transmit(&channel.with_erasures(1), &zero, 5, 0).unwrap();
        word.iter().map(|symbol| symbol.map_or("?".to_owned(), |s| s.to_string())).join(" ")
    };
    assert_eq!(damage(Channel::errors(3)), "0 5 ? 1 0 1 0");
    assert_eq!(damage(Channel::burst(3)), "0 2 5 1 0 ? 0");
    assert_eq!(damage(Channel::symmetric(0.5).unwrap()), "0 6 ? 3 1 0 0");

    let mut plan = plan(Noise::Probability, "0.5", 500, None);
    plan.seed = 5;
    plan.radius = Some(3);
    let counts = run(&code, &plan)[0].counts;
    assert_eq!(OUTCOMES.map(|(outcome, _)| counts.get(outcome)), [234, 11, 106, 149, 0]);
}

/// The repetition code is no better than one bit with all the energy: it fails with the chance
/// Q(√(2·Eb/N0)), which is 0.0786 at 0 dB and 0.0125 at 4 dB.
#[test]
fn word_error_rates_agree_with_theory() {
    let points = run(&reed_muller(0, 3), &plan(Noise::Gaussian, "0,4", 20_000, None));
    for (point, expected) in points.iter().zip([0.0786, 0.0125]) {
        let share = point.counts.word_error_rate();
        assert!((share.rate - expected).abs() < share.high - share.low, "{share:?}");
        assert_eq!(point.counts.failures(), point.counts.get(Outcome::Wrong));
    }
}

#[test]
fn a_stopped_point_is_the_start_of_a_longer_run() {
    let code = reed_muller(1, 4);
    for (noise, level) in [(Noise::Gaussian, "1"), (Noise::Probability, "0.2")] {
        for threads in [1, 5] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let stopping = plan(noise, level, 1 << 40, Some(30));
            let counts = pool.install(|| run(&code, &stopping)[0].counts);
            let first = |trials| run(&code, &plan(noise, level, trials, None))[0].counts;
            assert_eq!(counts, first(counts.trials()));
            assert_eq!((counts.failures(), first(counts.trials() - 1).failures()), (30, 29));
        }
    }
}

/// The levels give points that always fail, that stop early or late, and that run out of trials.
#[test]
fn shards_of_a_stopped_run_merge_to_the_whole() {
    let code = reed_muller(1, 4);
    let levels = [(Noise::Gaussian, "-20,0,2,3,9"), (Noise::Probability, "0,0.1,0.2,1")];
    for ((noise, levels), limit) in levels.into_iter().cartesian_product([1, 7, 60]) {
        let plan = plan(noise, levels, 701, Some(limit));
        let whole = as_csv(&run(&code, &plan));
        for count in [2, 3, 11] {
            let parts = (1..=count).map(|number| run_shard(&code, &plan, number, count));
            let parts = parts.collect_vec();
            assert_eq!(as_csv(&merge(parts.iter().map(|part| as_json(part))).unwrap()), whole);

            // In two stages, backwards and through CSV.
            let most = merge(parts[1..].iter().rev().map(|part| as_csv(part))).unwrap();
            assert!(most.iter().all(Point::lacks_shards));
            assert_eq!(as_csv(&merge([as_csv(&most), as_json(&parts[0])]).unwrap()), whole);
        }
    }
}

#[test]
fn a_shard_does_a_part_of_the_work() {
    let plan = plan(Noise::Errors, "8", 1 << 40, Some(1000));
    let counts = run_shard(&reed_muller(1, 4), &plan, 3, 10)[0].counts;
    assert!((100..200).contains(&counts.failures()), "{counts:?}");
}

#[test]
fn plans_that_cannot_run_are_refused() {
    let binary = reed_muller(1, 3);
    let keys = Keys::new().with("field", 4).unwrap().with("reed-muller", [1, 2]).unwrap();
    let refusal = |code: &Code, change: fn(&mut Plan)| {
        let mut plan = plan(Noise::Gaussian, "2", 10, None);
        change(&mut plan);
        Simulation::new(code, &plan, &Settings::default()).unwrap_err().to_string()
    };
    assert!(refusal(&Code::new(&keys).unwrap(), |_| ()).contains("binary"));
    assert!(refusal(&binary, |plan| plan.failures = Some(0)).contains("from 1 to"));
    assert!(refusal(&binary, |plan| plan.radius = Some(1)).contains("--radius"));
    assert!(refusal(&binary, |plan| plan.levels = None).contains("levels"));
    assert!(refusal(&binary, |plan| plan.decoders = vec![Method::Gmd]).contains("gmd"));
    assert!(refusal(&binary, |plan| plan.erasures = Sweep::new([9.0]).ok()).contains('9'));
    assert!(refusal(&binary, |plan| plan.levels = Sweep::new([-1e308]).ok()).contains("--ebn0"));

    for range in ["0..99999", "0..9999", "1e-300..1:1e-300"] {
        let error = Sweep::parse(&vec![range; 3000].join(",")).unwrap_err();
        assert!(error.to_string().contains("past the limit"), "{error}");
    }
}

#[test]
fn stored_points_come_back() {
    let code = reed_muller(1, 3);
    let part = run_shard(&code, &plan(Noise::Gaussian, "-1.5..0:0.5", 90, Some(9)), 1, 2);
    let array: Vec<Value> = part.iter().map(|point| point.to_json().parse().unwrap()).collect();
    for file in [as_json(&part), as_csv(&part), serde_json::to_string_pretty(&array).unwrap()] {
        assert_eq!(merge([file.clone()]).unwrap(), part);
        let twice = merge([file.clone(), file]).unwrap_err();
        assert!(twice.to_string().contains("shard 1/2"), "{twice}");
    }

    // A whole run has the columns that it always had, and tables of both kinds may be joined.
    let whole = as_csv(&run(&code, &plan(Noise::Errors, "1,2", 9, None)));
    assert!(whole.lines().next().unwrap().ends_with(",out_of_reach_low,out_of_reach_high"));
    let joined = merge([whole.clone() + &as_csv(&part)]).unwrap();
    assert_eq!((as_csv(&joined[..2]), &joined[2..]), (whole, &part[..]));
}

#[test]
fn unsound_points_are_refused() {
    let plan = plan(Noise::Errors, "4", 90, Some(2));
    let point = &run_shard(&reed_muller(1, 3), &plan, 1, 2)[0];
    assert!(merge([edited(point, json!({}))]).is_ok());
    for changes in [
        json!({"level": 1e308}),
        json!({"noise": "ebn0", "level": 1e308}),
        json!({"shards": [3]}),
        json!({"shards": []}),
        json!({"failure_limit": 0}),
        json!({"failure_limit": null}),
        json!({"failed_trials": ""}),
        json!({"failed_trials": "1:ambiguous 3:ambiguous"}),
        json!({"failed_trials": "0:ambiguous 18446744073709551614:ambiguous"}),
        json!({"failed_trials": "0:success 2:success"}),
        json!({"planned_trials": u64::MAX}),
    ] {
        assert!(merge([edited(point, changes.clone())]).is_err(), "{changes}");
    }
}

#[test]
fn text_stays_text() {
    let point = &run(&reed_muller(1, 3), &plan(Noise::Errors, "1", 9, None))[0];
    let changes = json!({"decoder": "=1+1,\"a\",b", "code": "<b>&\u{1}", "settings": "@x"});
    let points = merge([edited(point, changes)]).unwrap();

    let table = as_csv(&points);
    let row = csv::Reader::from_reader(table.as_bytes()).into_records().next().unwrap().unwrap();
    assert_eq!((&row[1], &row[2]), ("'=1+1,\"a\",b", "'@x"));
    assert_eq!(merge([table]).unwrap()[0].experiment.decoder, points[0].experiment.decoder);
    assert!(labels(&points).contains(&"&lt;b&gt;&amp;\u{fffd}".to_owned()));
}

#[test]
fn a_heading_has_words_and_no_flags() {
    let mut settings = Settings::default();
    settings.max_work = Some(1e9);
    let plan = plan(Noise::Errors, "1", 9, Some(5));
    let point = Simulation::new(&reed_muller(1, 3), &plan, &settings).unwrap().next().unwrap();
    let title = point.unwrap().experiment.title();
    assert!(title.ends_with("GF(2), seed 0, max work 1e9, until 5 failures"), "{title}");
}

#[test]
fn ticks_tell_small_rates_and_levels_apart() {
    let code = reed_muller(1, 3);
    let hard = run(&code, &plan(Noise::Probability, "1e-10,5e-10", 1, None));
    assert!(labels(&hard).contains(&"3e-10".to_owned()));

    // The last point has no error, and the top of its interval is in the lowest decade.
    let soft = run(&code, &plan(Noise::Gaussian, "0,20", 5000, Some(50)));
    let heights = labels(&soft).into_iter().filter(|label| label.starts_with("1e")).collect_vec();
    assert_eq!(heights, ["1e-4", "1e-3", "1e-2", "1e-1"]);
    assert_eq!(plot(&soft).unwrap().matches("<polygon").count(), 1);
    assert!(plot(&[hard, soft].concat()).is_err());
}

fn read_ratios(text: &'static str, options: &ReadOptions) -> Result<String> {
    let mut out = Vec::new();
    let reader = Reader::ratios(&reed_muller(1, 2), text.as_bytes(), options)?;
    reader.answer(&mut out, &mut |_| (), &|record, text| {
        text.extend(format!("{:?}", record.reals()?).bytes());
        Ok(())
    })?;
    Ok(String::from_utf8(out).unwrap())
}

#[test]
fn ratios_are_read_as_people_write_them() {
    for text in [
        "-1.5 0.25 0 inf",
        "−1.5, +.25, ?, ∞",
        "-1,5;0,25;0;Inf",
        "-1.5D+00 2.5D-01 0.0D+00 Infinity",
        "{-3/2, 2.5*^-1, 0, 1e999}",
        "array([[-1.5 ,  0.25,\n   0.  ,   inf]], dtype=float32)",
        "[np.float64(-1.5), np.float64(0.25), 0.0, np.inf]",
        "tensor([-1.5000e+00,  2.5000e-01,  0.0000e+00,  inf])",
        ",0,1,2,3\n0,-1.5,0.25,0.0,inf",
        "l1,l0,l2,l3\n0.25,-1.5,0,inf",
        "llr\n-1.5\n0.25\n0\ninf",
    ] {
        let read = read_ratios(text, &ReadOptions::default());
        assert_eq!(read.unwrap(), "[-1.5, 0.25, 0.0, inf]", "{text}");
    }
    for (text, cause) in [
        ("nan 1 2 3", "--erasure-mark=nan"),
        ("1.5 -nan 2 3", "symbol 2"),
        ("1.5 2d3 2 3", "symbol 2"),
        ("1.5 1/0 2 3", "symbol 2"),
        ("1.5,,2,3", "empty"),
        ("[1.5 ... 2 3]", "left out"),
        ("-[1.5 1 2 3]", "would change"),
        ("1.5 2 3", "has 4 symbols"),
    ] {
        let error = read_ratios(text, &ReadOptions::default()).unwrap_err();
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
    let mut options = ReadOptions::default();
    options.erasures = vec!["nan".to_owned()];
    assert_eq!(read_ratios("NaN -inf 2 3", &options).unwrap(), "[0.0, -inf, 2.0, 3.0]");
}

#[test]
fn shards_merge_though_a_code_has_gained_distance() {
    let plan = plan(Noise::Errors, "1", 10, None);
    let [old, new] = [1, 2].map(|number| run_shard(&reed_muller(1, 3), &plan, number, 2));
    let old = edited(&old[0], json!({"code": "[8, 4, ≥2] code on 2×2×2 over GF(2)"}));
    let merged = merge([old, as_json(&new)]).unwrap();
    assert_eq!((merged.len(), merged[0].counts.trials()), (1, 10));
}
