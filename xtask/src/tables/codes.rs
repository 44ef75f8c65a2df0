//! The 18 codes of Tables 3 and 4.

use anyhow::Result;
use avcodes::formulas::Optimal;
use avcodes::{Code, Gf, Grid};

/// The nine codes of one table, over the field with s1 elements.
pub(super) struct Group {
    pub(super) table: u8,
    pub(super) sizes: [usize; 2],
    pub(super) codes: Vec<Entry>,
}

pub(super) struct Entry {
    pub(super) degree: u64,
    /// W for the optimal weighted Reed-Muller code, and I for the Massey-Costello-Justesen code of
    /// its distance, which has an entry only where it is larger.
    pub(super) family: char,
    pub(super) code: Code<Gf<u8>>,
}

impl Entry {
    pub(super) fn name(&self) -> String {
        format!("u={} {}", self.degree, self.family)
    }
}

impl Group {
    pub(super) fn both() -> Result<[Self; 2]> {
        Ok([
            Self::new(3, [64, 8], [3, 4, 7, 15, 16, 20])?,
            Self::new(4, [256, 16], [5, 8, 15, 31, 36, 55])?,
        ])
    }

    fn new(table: u8, sizes: [usize; 2], degrees: [u64; 6]) -> Result<Self> {
        let grid = Grid::first(Gf::new(sizes[0] as u64)?, &sizes)?;
        let mut codes = Vec::new();
        for degree in degrees {
            let weighted = Code::new(grid.clone(), Optimal::new(sizes, degree)?.monomials())?;
            let improved =
                Code::massey_costello_justesen(grid.clone(), weighted.designed_distance())?;
            let larger = improved.dimension() > weighted.dimension();
            codes.push(Entry { degree, family: 'W', code: weighted });
            codes.extend(larger.then_some(Entry { degree, family: 'I', code: improved }));
        }
        Ok(Self { table, sizes, codes })
    }

    pub(super) fn grid(&self) -> String {
        format!("{}×{}", self.sizes[0], self.sizes[1])
    }

    pub(super) fn names(&self) -> impl Iterator<Item = String> {
        self.codes.iter().map(Entry::name)
    }
}
