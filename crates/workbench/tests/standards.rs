//! The keys of standard codes, and streams of bytes against the same blocks taken one at a time.

use std::io::{self, Read};

use itertools::Itertools;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use workbench::bytes::{self, Cause, Failure, Protector, Repairer, Summary};
use workbench::{Channel, Code, Decoder, Keys, Limits, Method, Radius, Result, Settings, Spec};
use workbench::{Symbols, Watch};

/// The keys in `field=7 sizes=3,2 dual`.
fn keys(text: &str) -> Keys {
    let mut keys = Keys::new();
    for item in text.split_whitespace() {
        let (name, value) = item.split_once('=').unwrap_or((item, "true"));
        keys.set(name, value).unwrap();
    }
    keys
}

fn code(text: &str) -> Code {
    Code::new(&keys(text)).unwrap()
}

fn random_bytes(code: &Code, count: usize) -> Vec<u8> {
    let mut rng = StdRng::seed_from_u64(count as u64);
    (0..count).map(|_| rng.random_range(0..code.field().order()) as u8).collect()
}

fn protected(code: &Code, mut data: &[u8]) -> Result<Vec<u8>> {
    let mut blocks = Vec::new();
    Protector::new(code)?.run(&mut data, &mut blocks, &Watch::new())?;
    Ok(blocks)
}

fn damaged(code: &Code, errors: usize, mut blocks: &[u8]) -> Result<Vec<u8>> {
    let mut received = Vec::new();
    bytes::corrupt(code, &Channel::errors(errors), 5, &mut blocks, &mut received, &Watch::new())?;
    Ok(received)
}

/// The data, and what became of its blocks.
type Repair = (Vec<u8>, Summary, Vec<Failure>);

fn repaired(code: &Code, radius: Radius, input: impl Read) -> Result<Repair> {
    repaired_by(Method::Auto, code, radius, input)
}

fn repaired_by(
    method: Method,
    code: &Code,
    radius: Radius,
    mut input: impl Read,
) -> Result<Repair> {
    let mut data = Vec::new();
    let mut failures = Vec::new();
    let repairer = Repairer::new(code, method, &Settings::default(), radius)?;
    let report = &mut |failure: &Failure| failures.push(failure.clone());
    let summary = repairer.run(&mut input, &mut data, &Watch::new(), report)?;
    Ok((data, summary, failures))
}

/// Hands out its bytes a few at a time, as a slow pipe does.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = buffer.len().min(1 + self.0.len() % 397);
        self.0.read(&mut buffer[..count])
    }
}

#[test]
fn new_keys_survive_a_code_file() -> Result<()> {
    for text in [
        "code=dvb",
        "code=ccsds dual-basis",
        "field=256 modulus=0x11B reed-solomon=40,30 primitive=3 first-root=-2 root-step=7 dual",
        "field=13 subgroup=4,3 coset=2,5 monomials=1,1;2,1;1,2 systematic",
        "field=13 subgroup=6 monomials=-1;0;1 multipliers=1..6",
        "field=7 sizes=3,2 hyperbolic=3 multipliers=[[1,2],[3,4],[5,6]] dual",
        "field=7 sets=3,5,6;1,2,3 monomials=0,1;2,1 dual",
        "code=joyner systematic",
    ] {
        let built = code(text);
        let file = built.spec().to_toml();
        assert_eq!(file.starts_with("version = 1"), text.contains("sets="), "{file}");
        let stored = Spec::from_toml(&file)?;
        assert_eq!(&stored.parameters(Limits::default())?, built.parameters(), "{text}");
        let message = built.random_message(1, 0);
        assert_eq!(stored.build(Limits::default())?.encode(&message)?, built.encode(&message)?);
    }
    Ok(())
}

#[test]
fn cosets_run_through_the_powers_of_their_root() {
    let axes = |text| code(text).axes().iter().map(Symbols::to_vec).collect_vec();
    assert_eq!(axes("field=13 subgroup=4,3 coset=2,1 degree=0"), [&[2, 3, 11, 10][..], &[1, 3, 9]]);
    assert_eq!(axes("field=13 subgroup=4 primitive=7 degree=0"), [[1, 5, 12, 8]]);
}

#[test]
fn keys_that_name_no_code_are_refused_with_their_cause() {
    for (text, cause) in [
        ("field=256 modulus=0x11B reed-solomon=40,30", "such as --primitive 3"),
        ("field=13 subgroup=4 primitive=3 degree=1", "the element 3 is not primitive"),
        ("field=13 subgroup=5 degree=1", "no subgroup of order 5"),
        ("field=13 subgroup=4,3 coset=2 degree=1", "each of the 2 axes"),
        ("field=13 subgroup=4 coset=0 degree=1", "non-zero"),
        ("field=13 sizes=4 degree=1 first-root=0", "--first-root needs --reed-solomon"),
        ("field=16 reed-solomon=15,9 root-step=3", "from 1 to 5, not 15"),
        ("field=16 reed-solomon=15", "a length and a dimension"),
        ("field=16 reed-solomon=15,9 degree=3", "exactly one of"),
        ("field=7 sizes=3 degree=1 multipliers=1,2", "as many multipliers, not 2"),
        ("field=7 sizes=3 degree=1 multipliers=1,0,2", "position 1 is 0"),
        ("code=dvb dual-basis", "modulus 0x187"),
    ] {
        let message = Spec::new(&keys(text)).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn words_in_the_dual_basis_are_decoded_in_it() -> Result<()> {
    let ccsds = code("code=ccsds dual-basis");
    let message: Symbols = (0..223).collect();
    let sent = ccsds.encode(&message)?;
    assert_eq!(sent.to_vec()[221..226], [221, 222, 0x4f, 0xfb, 0x92]);
    assert_eq!(ccsds.message(&sent)?, message);

    let received = ccsds.transmit(&Channel::errors(10).with_erasures(12), &sent, 1, 0)?;
    let decoder = Decoder::new(&ccsds, Method::Auto, &Settings::default())?;
    let answer = decoder.decode(&received, Radius::Guaranteed)?;
    let [nearest] = answer.nearest() else { panic!("{answer:?}") };
    assert_eq!((nearest.message(), nearest.codeword()), (&message, &sent));
    Ok(())
}

#[test]
fn a_stream_is_what_reedsolo_writes() -> Result<()> {
    let blocks = protected(&code("field=256 reed-solomon=255,245 first-root=0"), b"hello world")?;
    assert_eq!(blocks, b"hello world\xed\x25\x54\xc4\xfd\xfd\x89\xf3\xa8\xaa");
    Ok(())
}

#[test]
fn streams_of_any_size_come_back() -> Result<()> {
    for (text, sizes) in [
        ("code=dvb", &[0, 1, 187, 188, 189, 700_001][..]),
        ("code=ccsds dual-basis", &[223, 5000]),
        ("field=256 reed-solomon=9,9", &[40]),
        ("field=256 reed-solomon=9,4 multipliers=1..9 dual", &[43]),
        ("field=13 reed-solomon=12,5", &[1003]),
        ("field=256 sizes=70,70 degree=2 systematic", &[6 * 5]),
        ("code=joyner systematic", &[11 * 20]),
    ] {
        let code = code(text);
        let (k, n, errors) = (code.dimension(), code.length(), (code.designed_distance() - 1) / 2);
        for &size in sizes {
            let data = random_bytes(&code, size);
            let sent = protected(&code, &data)?;
            for (message, block) in data.chunks(k).zip_eq(sent.chunks(n)) {
                let zeros = vec![0; k - message.len()];
                let codeword = code.encode(&[&zeros, message].concat().into())?;
                assert_eq!(codeword, [&zeros, block].concat().into(), "{text}");
            }
            let blocks = size.div_ceil(k) as u64;
            let (back, summary, _) = repaired(&code, Radius::Guaranteed, &sent[..])?;
            assert_eq!((back == data, summary.clean, summary.blocks()), (true, blocks, blocks));

            let received = damaged(&code, errors, &sent)?;
            let (back, summary, _) = repaired(&code, Radius::Guaranteed, Trickle(&received))?;
            assert_eq!((back == data, summary.corrected_bytes), (true, blocks * errors as u64));
            assert_eq!(summary.repaired, if errors > 0 { blocks } else { 0 }, "{text}");
        }
    }
    Ok(())
}

/// Only `auto` and `berlekamp-massey` take many blocks at a time. The errors go from none to past
/// half the distance, and mix within a piece.
#[test]
fn blocks_in_a_batch_are_repaired_as_they_are_alone() -> Result<()> {
    for text in [
        "code=ccsds dual-basis",
        "field=256 reed-solomon=100,19 first-root=0",
        "field=256 reed-solomon=5,4",
        "field=4 sizes=4 degree=1 systematic",
        "field=9 sizes=9 degree=5 multipliers=8,1,5,2,7,3,1,4,6 dual systematic",
        "field=13 subgroup=12 monomials=-2;-1;0;1;2 systematic",
        "field=251 sizes=60 degree=20 systematic",
    ] {
        let code = code(text);
        let half = (code.designed_distance() - 1) / 2;
        let sent = protected(&code, &random_bytes(&code, 150 * code.dimension()))?;
        let mut received = Vec::new();
        for (index, block) in (0..).zip(sent.chunks(code.length())) {
            let channel = Channel::errors(index as usize % (half + 3));
            bytes::corrupt(&code, &channel, index, &mut &*block, &mut received, &Watch::new())?;
        }
        for radius in [0, half / 2, half].map(Radius::Within) {
            let alone = repaired_by(Method::Gmd, &code, radius, &received[..])?;
            assert!(alone.1.clean > 0 && alone.1.failed > 0, "{text}");
            assert_eq!(repaired(&code, radius, &received[..])?, alone, "{text}");
        }
    }
    Ok(())
}

#[test]
fn a_short_last_block_is_list_decoded_in_its_own_code() -> Result<()> {
    let code = code("field=256 reed-solomon=255,95 first-root=0");
    let data = random_bytes(&code, 40);
    let received = damaged(&code, 104, &protected(&code, &data)?)?;
    let (back, summary, _) = repaired(&code, Radius::Guaranteed, &received[..])?;
    assert_eq!((back, summary.repaired, summary.repaired_beyond_half), (data, 0, 1));
    Ok(())
}

/// Random words of a small code are near no codeword, near one, or equally near several.
#[test]
fn only_a_single_nearest_codeword_is_taken() -> Result<()> {
    let code = code("field=8 reed-solomon=7,2");
    let encoded = |(a, b): (u8, u8)| code.encode(&vec![a, b].into());
    let codewords: Vec<Symbols> = (0..8).cartesian_product(0..8).map(encoded).try_collect()?;
    let received = random_bytes(&code, 7 * 2000);
    for (radius, most) in [(Radius::Within(1), 1), (Radius::Within(3), 3), (Radius::Nearest, 7)] {
        let (data, summary, failures) = repaired(&code, radius, &received[..])?;
        let mut failures = failures.into_iter();
        let mut beyond_half = 0;
        for (number, (block, message)) in (1..).zip(received.chunks(7).zip_eq(data.chunks(2))) {
            let word = Symbols::from(block.to_vec());
            let nearest =
                codewords.iter().min_set_by_key(|codeword| codeword.differences(&word).len());
            let distance = nearest[0].differences(&word).len();
            if distance <= most && nearest.len() == 1 {
                assert!(
                    message
                        .iter()
                        .map(|&byte| u64::from(byte))
                        .eq(nearest[0].to_vec()[..2].to_vec())
                );
                beyond_half += u64::from(distance > 2);
                continue;
            }
            let failure = failures.next().unwrap();
            assert_eq!((failure.block, message), (number, &block[..2]));
            match failure.cause {
                Cause::Tie { codewords, .. } => {
                    assert!(distance <= most && codewords == nearest.len());
                }
                Cause::TooFar { radius, .. } => assert!(distance > most && radius == most),
                other => panic!("{other}"),
            }
        }
        assert_eq!((failures.next(), summary.repaired_beyond_half), (None, beyond_half));
    }
    Ok(())
}

/// The whole length is out of reach, and the guarantee is below the errors.
#[test]
fn a_radius_out_of_reach_still_finds_what_the_block_allows() -> Result<()> {
    let code = code("field=64 sizes=64,8 degree=15 weights=optimal systematic");
    let data = random_bytes(&code, 24);
    let received = damaged(&code, 300, &protected(&code, &data)?)?;
    let by_radius = |radius| repaired_by(Method::Multilevel, &code, radius, &received[..]);
    assert_eq!(by_radius(Radius::Guaranteed)?.1.failed, 1);
    let (back, summary, _) = by_radius(Radius::Within(512))?;
    assert_eq!((back, summary.repaired_beyond_half), (data, 1));
    Ok(())
}

#[test]
fn a_byte_outside_a_small_field_is_an_erasure() -> Result<()> {
    let code = code("field=16 reed-solomon=15,9");
    let data = random_bytes(&code, 9);
    let mut received = protected(&code, &data)?;
    received[..6].fill(0xff);
    assert_eq!(repaired(&code, Radius::Guaranteed, &received[..])?.0, data);
    Ok(())
}

#[test]
fn a_bad_stream_keeps_the_blocks_before_its_error() -> Result<()> {
    let nibbles = code("field=16 reed-solomon=15,9");
    let mut data = random_bytes(&nibbles, 9 * 1000);
    data[9 * 700 + 2] = 16;
    let mut written = Vec::new();
    let outcome = Protector::new(&nibbles)?.run(&mut &data[..], &mut written, &Watch::new());
    assert!(outcome.unwrap_err().to_string().starts_with("block 701: the byte 16 at position 2"));
    assert_eq!(written, protected(&nibbles, &data[..9 * 700])?);

    let cause = |outcome: Result<Vec<u8>>| outcome.unwrap_err().to_string();
    let repair = |text, bytes: &[u8]| Ok(repaired(&code(text), Radius::Guaranteed, bytes)?.0);
    let lines = "field=256 sizes=9 degree=1";
    assert!(cause(protected(&code(lines), &[0; 5])).starts_with("block 3 has only 1 of 2 bytes"));
    assert!(cause(repair(lines, &[0; 9])).contains("--systematic"));
    assert!(cause(repair("code=dvb", &[0; 204 + 16])).starts_with("block 2 has 16 bytes"));
    assert!(cause(repair("field=257 reed-solomon=9,4", &[])).contains("at most 256 elements"));
    assert!(cause(protected(&code("field=256 reed-solomon=9,0"), &[1])).contains("zero code"));
    Ok(())
}

#[test]
fn an_endless_stream_can_be_cancelled() -> Result<()> {
    let watch = Watch::new();
    watch.cancel();
    let outcome =
        Protector::new(&code("code=dvb"))?.run(&mut io::repeat(1), &mut io::sink(), &watch);
    assert!(outcome.unwrap_err().is_cancelled());
    Ok(())
}
