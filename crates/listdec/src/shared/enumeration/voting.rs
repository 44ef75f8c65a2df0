//! The block for large fields: the q multiples of one row. Each position where the row is not zero
//! agrees with exactly one multiple, so the positions vote and the q multiples are never visited.

use gf::Field;
use itertools::Itertools;

use super::block::{Block, Count, Crowded, Factors};

pub(super) struct Voting<F: Field> {
    field: F,
    /// The inverses of the row's entries.
    inverses: Vec<Option<F::Elem>>,
}

impl<F: Field> Voting<F> {
    pub(super) fn new(field: &F, row: &[F::Elem]) -> Self {
        Self { field: field.clone(), inverses: row.iter().map(|&a| field.inv(a)).collect() }
    }

    /// The agreement that all multiples share, and the factors that have more, with their votes.
    fn poll(&self, word: &[F::Elem]) -> (usize, impl Iterator<Item = (usize, F::Elem)>) {
        let f = &self.field;
        let mut shared = 0;
        let mut votes = Vec::with_capacity(word.len());
        for (&symbol, &inverse) in word.iter().zip(&self.inverses) {
            match inverse {
                Some(inverse) => votes.push(f.mul(symbol, inverse)),
                None => shared += usize::from(symbol == f.zero()),
            }
        }
        votes.sort_unstable_by(|&a, &b| f.compare(a, b));
        (shared, votes.into_iter().dedup_with_count())
    }
}

impl<F: Field> Block<F::Elem> for Voting<F> {
    fn dimension(&self) -> usize {
        1
    }

    fn near(
        &self,
        word: &[F::Elem],
        agreement: usize,
        most: usize,
        found: &mut Vec<Factors<F::Elem>>,
    ) -> Result<(), Crowded> {
        let (shared, votes) = self.poll(word);
        if shared < agreement {
            let winners = votes.filter(|(count, _)| shared + count >= agreement);
            found.extend(winners.map(|(_, factor)| vec![factor]));
            return Ok(());
        }
        // Every multiple is near enough, with or without a vote.
        if self.field.order() > most.into() {
            return Err(Crowded);
        }
        let elements = (0..).map_while(|label| self.field.element(label).ok());
        found.extend(elements.map(|factor| vec![factor]));
        Ok(())
    }

    fn count(&self, word: &[F::Elem], census: &mut [Count]) {
        let (shared, votes) = self.poll(word);
        census[shared].fields += 1;
        for (count, _) in votes {
            census[shared].units -= 1;
            census[shared + count].units += 1;
        }
    }
}
