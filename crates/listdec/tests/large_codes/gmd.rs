//! `gmd` at half the distance, on words whose fibres are hard to read.

use avcodes::{Code, Field, Gf, Grid, Word};
use itertools::Itertools;
use listdec::{Decoder, Method};
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use crate::{Outcome, agree, grid};

#[test]
fn half_the_distance_at_length_65536() -> Outcome {
    let code = Code::reed_muller(Grid::first(Gf::<u8>::new(256)?, &[256, 256])?, 200)?;
    agree(&code, &[Method::Gmd.into()], (code.designed_distance() - 1) / 2)
}

/// Spoils the fibres along the last axis one by one, for as long as 2·errors + erasures is below the
/// distance. Each is drawn about halfway to a polynomial of some degree, or has that much noise, so
/// it is lost or misread at the levels around that degree.
fn with_spoilt_fibres(code: &Code<Gf<u16>>, sent: &Word<u16>, rng: &mut StdRng) -> Word<u16> {
    let f = code.field();
    let points = code.grid().axis(code.grid().variables() - 1).points();
    let size = points.len();
    let mut fibres = (0..code.length() / size).collect_vec();
    fibres.shuffle(rng);
    let least_degree = rng.random_range(0..size);
    let degrees = least_degree..=rng.random_range(least_degree..size);
    let [is_noise, erases] = [0.3, 0.3].map(|p| rng.random_bool(p));

    let mut symbols = sent.symbols().to_vec();
    let mut erasures = Vec::new();
    let mut left = code.designed_distance() - 1;
    for fibre in fibres {
        let mut places = (0..size).collect_vec();
        places.shuffle(rng);
        let (roots, support) = places.split_at(rng.random_range(degrees.clone()));
        let spoilt = support.len() / 2 + rng.random_range(0..3);
        for &y in support.iter().take(spoilt) {
            let position = fibre * size + y;
            if erases && left >= 1 && rng.random_bool(0.3) {
                erasures.push(position);
                left -= 1;
            } else if left >= 2 {
                let factors = roots.iter().map(|&root| f.sub(points[y], points[root]));
                let drawn = factors.fold(f.one(), |product, factor| f.mul(product, factor));
                let error = if is_noise { rng.random_range(1..size as u16) } else { drawn };
                symbols[position] = f.add(symbols[position], error);
                left -= 2;
            }
        }
    }
    Word::new(symbols).with_erasures(erasures).unwrap()
}

#[test]
fn gmd_decodes_fibres_that_are_lost_or_misread_at_any_level() -> Outcome {
    let rng = &mut StdRng::seed_from_u64(1);
    let codes = [
        Code::reed_muller(grid(32, &[32, 32]), 20)?,
        Code::reed_muller(grid(31, &[8, 31]), 6)?,
        Code::reed_muller(grid(27, &[27, 12]), 14)?,
        Code::optimal_weighted(grid(64, &[6, 64]), 30)?,
        Code::massey_costello_justesen(grid(32, &[24, 32]), 200)?,
        Code::massey_costello_justesen(grid(16, &[6, 5, 16]), 120)?,
        Code::reed_muller(grid(16, &[4, 12, 16]), 9)?,
    ];
    for code in codes {
        let decoder = Decoder::new(&code, Method::Gmd)?;
        for _ in 0..200 {
            let sent = code.encode(&code.random_message(rng))?;
            let word = with_spoilt_fibres(&code, &sent, rng);
            let radius = (code.designed_distance() - 1 - word.erasures().len()) / 2;
            let list = decoder.decode(&word, radius)?;
            assert_eq!(list.iter().map(|found| found.codeword()).collect_vec(), [&sent], "{code}");
        }
    }
    Ok(())
}

/// The lost fibres leave some level with no redundancy, where one that is misread gives a wrong codeword.
#[test]
fn gmd_is_not_misled_by_one_misread_fibre_among_lost_ones() -> Outcome {
    let rng = &mut StdRng::seed_from_u64(1);
    let code = Code::reed_muller(grid(32, &[32, 32]), 20)?;
    let (f, decoder) = (code.field(), Decoder::new(&code, Method::Gmd)?);
    for (lost, degree) in (12..=22).cartesian_product(0..=20) {
        let sent = code.encode(&code.random_message(rng))?;
        let mut word = sent.clone();
        let mut fibres = word.symbols_mut().chunks_mut(32);
        for (y, symbol) in (0..).zip(fibres.next().ok_or("no fibre")?) {
            *symbol = f.add(*symbol, f.pow(y, degree));
        }
        // The top level corrects 5 errors in a fibre.
        for symbol in fibres.take(lost).flat_map(|fibre| &mut fibre[..7]) {
            *symbol = f.add(*symbol, rng.random_range(1..32));
        }
        let list = decoder.decode(&word, 191)?;
        assert_eq!(list.iter().map(|found| found.codeword()).collect_vec(), [&sent]);
    }
    Ok(())
}
