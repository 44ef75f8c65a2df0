use avcodes::distance::{
    Error, Options, Search, Stop, ToricCode, minimum_distance, polygon_monomials,
};
use avcodes::gf::Watch;
use avcodes::{Code, Grid, Limits, MonomialSet};
use itertools::Itertools;
use rand::RngExt;

use crate::{Wide, distance_by_walk, field, rng};

fn rebuilt(order: u64, found: &ToricCode) -> Code<Wide> {
    let grid = Grid::torus(field(order), found.monomials()[0].variables()).unwrap();
    let monomials = MonomialSet::listed(grid.sizes(), found.monomials().iter().cloned()).unwrap();
    Code::new(grid, monomials).unwrap()
}

#[test]
fn on_a_small_torus_the_best_code_is_found() {
    for (order, variables, dimension) in
        [(4, 2, 3), (4, 2, 6), (3, 3, 4), (8, 1, 3), (3, 2, 4), (2, 2, 1)]
    {
        let grid = Grid::torus(field(order), variables).unwrap();
        let all = MonomialSet::footprint(grid.sizes(), 1u8).unwrap().iter().collect_vec();
        let distance = |monomials| {
            let code =
                Code::new(grid.clone(), MonomialSet::listed(grid.sizes(), monomials).unwrap());
            distance_by_walk(&code.unwrap().generator().unwrap())
        };
        let best = all.into_iter().combinations(dimension).map(distance).max().unwrap();

        let findings =
            Search::new(order, variables, dimension).unwrap().run(&Options::default()).unwrap();
        assert_eq!((findings.codes()[0].distance(), findings.stop()), (best, None));
        for found in findings.codes() {
            assert_eq!(found.monomials().len(), dimension);
            assert_eq!(distance(found.monomials().to_vec()), found.distance());
        }
    }
}

#[test]
fn a_seed_gives_the_same_record_on_any_number_of_threads() {
    let search = Search::new(8, 2, 12).unwrap().with_seed(3).with_distance(28);
    let run = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| search.run(&Options::default())).unwrap()
    };
    let findings = run(1);
    assert_eq!(findings, run(3));
    let distance =
        minimum_distance(&rebuilt(8, &findings.codes()[0]), &Options::default()).unwrap();
    assert_eq!(distance.value(), Some(28));
}

#[test]
fn a_search_that_is_stopped_keeps_what_it_found() {
    let watch = Watch::new();
    let handle = watch.clone();
    let search = Search::new(8, 2, 7).unwrap();
    let cancelling = search.clone().with_observer(move |_| handle.cancel());
    let cancelled = cancelling.run(&Options::default().with_watch(watch)).unwrap();
    assert!(matches!(cancelled.stop(), Some(Stop::Cancelled(_))));
    let limited =
        search.run(&Options::default().with_limits(Limits::default().with_work(1e9))).unwrap();
    assert!(matches!(limited.stop(), Some(Stop::Limit(_))));
    for found in [&cancelled.codes()[0], &limited.codes()[0]] {
        let distance = minimum_distance(&rebuilt(8, found), &Options::default()).unwrap();
        assert_eq!(distance.value(), Some(found.distance()));
    }
}

#[test]
fn an_impossible_search_is_refused() {
    assert!(matches!(Search::new(8, 2, 50), Err(Error::SearchDimension { .. })));
    assert!(matches!(Search::new(8, 9, 5), Err(Error::SearchTorus { .. })));
    assert!(matches!(Search::new(6, 2, 5), Err(Error::Field(_))));
    let too_good = Search::new(8, 2, 8).unwrap().with_distance(39).run(&Options::default());
    assert!(matches!(too_good, Err(Error::PastGriesmer { most: 38, .. })));
}

/// A point is in the hull unless some direction sees it beyond all vertices.
#[test]
fn a_polygon_holds_the_points_that_no_line_cuts_off() {
    let mut rng = rng(1);
    let square = |reach: i32| (-reach..=reach).cartesian_product(-reach..=reach);
    for _ in 0..100 {
        let vertex = |_| [rng.random_range(-4..=4), rng.random_range(-4..=4)];
        let vertices = (0..6).map(vertex).collect_vec();
        let vertices = &vertices[..rng.random_range(1..=6)];
        let is_inside = |&(x, y): &(i32, i32)| {
            square(8).all(|(a, b)| vertices.iter().any(|v| a * v[0] + b * v[1] >= a * x + b * y))
        };
        let points = square(4).filter(is_inside).map(|(x, y)| [x, y].map(i64::from)).collect_vec();
        for size in [4, 15] {
            let found = polygon_monomials(size, vertices, Limits::default()).unwrap();
            assert!(
                found.iter().eq(MonomialSet::toric(size, 2, &points).unwrap().iter()),
                "{vertices:?}"
            );
        }
    }
    assert!(matches!(polygon_monomials(7, &[], Limits::default()), Err(Error::NoVertices)));
    let huge = polygon_monomials(7, &[[i32::MIN, 0], [i32::MAX, 1]], Limits::default());
    assert!(matches!(huge, Err(Error::Limit(_))));
}
