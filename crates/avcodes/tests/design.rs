//! The design search against a walk through each family.

use avcodes::{Design, Error, Family, Goal, Limits, MonomialSet};
use itertools::{Itertools, iproduct};

#[test]
fn no_code_of_the_families_beats_the_first_design() -> Result<(), Error> {
    let limits = Limits::default();
    for (length, target) in iproduct!([12u64, 36, 60], [1u64, 5, 12]) {
        let grids = iproduct!(2..=13usize, 2..=13usize).filter(|(a, b)| (a * b) as u64 == length);
        let sets =
            iproduct!(grids, 1..=length).map(|((a, b), d)| MonomialSet::footprint(&[a, b], d));
        let all: Vec<_> = sets.map(|set| set?.parameters(limits)).try_collect()?;

        let designs = Design::search(13, length, Goal::Distance(target), limits)?;
        let best = designs[0].parameters().dimension();
        assert!(designs.iter().all(|d| *d.parameters().designed_distance() >= target.into()));
        assert!(
            all.iter().all(|p| *p.designed_distance() < target.into() || p.dimension() <= best)
        );

        let designs = Design::search(13, length, Goal::Dimension(target), limits)?;
        let best = designs[0].parameters().designed_distance();
        assert!(designs.iter().all(|d| *d.parameters().dimension() >= target.into()));
        assert!(
            all.iter().all(|p| *p.dimension() < target.into() || p.designed_distance() <= best)
        );
    }
    Ok(())
}

#[test]
fn short_codes_are_reed_solomon_and_binary_ones_reed_muller() -> Result<(), Error> {
    let first = |q, n, d| {
        Design::search(q, n, Goal::Distance(d), Limits::default())
            .map(|all| all[0].family().clone())
    };
    assert!(matches!(first(256, 255, 33)?, Family::ReedSolomon { degree: 222, .. }));
    assert!(matches!(first(2, 256, 32)?, Family::ReedMuller { degree: 3, .. }));
    assert_eq!(first(8, 66, 3), Err(Error::NoGrid { order: 8, length: 66, next: 70 }));
    assert_eq!(first(64, 67, 3), Err(Error::NoGrid { order: 64, length: 67, next: 68 }));
    assert!(matches!(first(8, 64, 65), Err(Error::DesignRange { .. })));
    Ok(())
}
