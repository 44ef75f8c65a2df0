//! Decoding one word: down through the levels, with the cheapest proof that the word allows at each.

use avcodes::Word;
use gf::{Cost, Field, Matrix, Prices, View};
use itertools::Itertools;

use super::Multilevel;
use super::plan::{Level, Lister, Plan};
use super::scale::{Census, Scale};
use super::subsets::{Fibres, strongest};
use crate::shared::engine::{Engine, Listing};
use crate::shared::meter::{Meter, Stop};
use crate::shared::search::ladder;
use crate::shared::tensor::{extractor, powers};
use crate::shared::weighted::{Entry, Interpolation};
use crate::shared::words::{difference, known};

/// A lower threshold is not looked into once an interpolation costs at most this many listings.
const LISTINGS_WORTH: f64 = 8.0;

impl<F: Field> Plan<F> {
    /// Codewords, among them all within the radius.
    pub(super) fn descend(
        &self,
        word: &Word<F::Elem>,
        radius: usize,
        meter: &mut Meter,
    ) -> Listing<F> {
        let (f, fibres) = (self.grid.field(), self.grid.sizes()[self.outer]);
        let (length, after) =
            (self.grid.len() / fibres, self.grid.sizes()[self.outer + 1..].iter().product());
        let mut known_at = vec![1; self.grid.len()];
        word.erasures().iter().for_each(|&position| known_at[position] = 0);
        let known_at = arranged(&known_at, length, after);
        let mut descent = Descent {
            plan: self,
            prices: Prices::of(f),
            agreement: known(word) - radius,
            lengths: vec![length; fibres],
            known: &known_at,
            meter,
        };
        word.erasures()
            .iter()
            .for_each(|&position| descent.lengths[position / after % fibres] -= 1);

        let mut pending = vec![(0, arranged(word.symbols(), length, after))];
        let mut codewords = Vec::new();
        while let Some((depth, residual)) = pending.pop() {
            let Some(level) = self.levels.get(depth) else {
                codewords.push(difference(f, word.symbols(), &flattened(&residual, after)));
                continue;
            };
            let coefficients = descent.coefficients(level, &residual)?;
            let mut values =
                self.inner.as_ref().map_or(vec![f.one()], |inner| powers(inner, &level.monomial));
            f.scale(&mut values, f.neg(f.one()));
            let (new, n) = (coefficients.len() as f64, self.grid.len() as f64);
            let held = (pending.len() + codewords.len()) as f64 + new;
            descent.meter.spend(descent.prices.cost(new * n, 0.0, held * n))?;
            let residuals = std::iter::repeat_n(residual, coefficients.len());
            for (coefficient, mut next) in coefficients.iter().zip(residuals) {
                f.mul_add_matrix(
                    next.view_mut(),
                    View::new(&values, length, 1),
                    View::from_row(coefficient),
                );
                pending.push((depth + 1, next));
            }
        }
        Ok(codewords)
    }
}

/// A word with a row for each of the `length` points of a fibre. The axes behind the outer one have
/// `after` points.
fn arranged<T: Copy>(word: &[T], length: usize, after: usize) -> Matrix<T> {
    let fibres = word.len() / length;
    let mut rows = Matrix::filled(length, fibres, word[0]);
    for y in 0..length {
        let source = word[y / after * after * fibres + y % after..].iter().step_by(after);
        rows.row_mut(y).iter_mut().zip(source).for_each(|(place, &symbol)| *place = symbol);
    }
    rows
}

/// The inverse of [`arranged`].
fn flattened<T: Copy>(rows: &Matrix<T>, after: usize) -> Vec<T> {
    let mut word = vec![rows[(0, 0)]; rows.rows() * rows.cols()];
    for y in 0..rows.rows() {
        let target = word[y / after * after * rows.cols() + y % after..].iter_mut().step_by(after);
        target.zip(rows.row(y)).for_each(|(place, &symbol)| *place = symbol);
    }
    word
}

struct Descent<'a, 'w, F: Field> {
    plan: &'a Plan<F>,
    prices: Prices,
    /// T.
    agreement: usize,
    /// The number of known symbols in each fibre.
    lengths: Vec<usize>,
    known: &'a Matrix<u8>,
    meter: &'a mut Meter<'w>,
}

/// The entries above a threshold, and the work that finding them took.
struct Listed<T> {
    threshold: usize,
    entries: Vec<Entry<T>>,
    census: Census,
    work: f64,
}

/// An interpolation that proves a level's list complete.
struct Proof {
    threshold: usize,
    scale: Scale,
    interpolation: Interpolation,
    cost: Cost,
}

impl<F: Field> Descent<'_, '_, F> {
    /// The values of the level's coefficient, for every codeword that may still be within the radius.
    fn coefficients(&mut self, level: &Level<F>, residual: &Matrix<F::Elem>) -> Listing<F> {
        let (mut listed, mut best): (Option<Listed<F::Elem>>, Option<Proof>) = (None, None);
        for threshold in self.thresholds(level) {
            let needed = self.needed(threshold);
            if needed == 0 {
                continue;
            }
            let settled = best
                .as_ref()
                .filter(|proof| self.is_affordable(level, proof))
                .map(|p| p.cost.work());
            let current = match listed.take() {
                Some(listed) if listed.threshold <= threshold => listed,
                Some(last) if settled.is_some_and(|work| work <= LISTINGS_WORTH * last.work) => {
                    listed = Some(last);
                    break;
                }
                _ => self.list(level, residual, threshold)?,
            };
            let census = &listed.insert(current).census;
            if census.most_excess(threshold) < needed {
                return Ok(Vec::new());
            }
            match self.prove(level, census, threshold, needed) {
                Some(proof) if self.is_better(&proof, best.as_ref()) => best = Some(proof),
                _ if settled.is_some() => break,
                _ => {}
            }
        }
        let (proof, listed) = best.zip(listed).ok_or(Stop::Unproved)?;
        self.meter.spend(proof.cost)?;
        let mut roots = self.roots(&proof, &listed.entries)?;
        self.keep_collecting(&mut roots, &listed.entries, proof.threshold)?;
        // Where the search would branch, exact agreements keep it within Johnson's bound.
        let is_exact = proof.threshold == level.lowest;
        if roots.len() > 1
            && !is_exact
            && matches!(level.lister, Lister::Subsets(_))
            && let Ok(exact) = self.list(level, residual, level.lowest)
        {
            self.keep_collecting(&mut roots, &exact.entries, level.lowest)?;
        }
        Ok(roots)
    }

    /// The total excess of every wanted coefficient. A fibre without an entry agrees in at most θ places.
    fn needed(&self, threshold: usize) -> u64 {
        let granted: usize = self.lengths.iter().map(|&length| length.min(threshold)).sum();
        self.agreement.saturating_sub(granted) as u64
    }

    /// From the highest threshold that leaves an excess down to the lowest, ever more sparsely.
    fn thresholds(&self, level: &Level<F>) -> impl Iterator<Item = usize> + use<F> {
        let (fibres, length, lowest) = (self.known.cols(), self.known.rows(), level.lowest);
        let highest = (self.agreement.saturating_sub(1) / fibres).clamp(lowest, length - 1);
        let rungs =
            ladder(3).map_while(move |rung| highest.checked_sub(rung).filter(|&t| t > lowest));
        let fallback = level.fallback.map(|fallback| fallback.threshold);
        rungs.chain([lowest]).merge_by(fallback, |a, b| a >= b).dedup()
    }

    fn prove(
        &self,
        level: &Level<F>,
        census: &Census,
        threshold: usize,
        needed: u64,
    ) -> Option<Proof> {
        let (scale, interpolation) =
            census.smallest_scale(threshold, needed, level.degree, self.plan.largest_scale)?;
        let cost = interpolation.cost(self.prices, self.lengths.len(), self.plan.grid.len());
        Some(Proof { threshold, scale, interpolation, cost })
    }

    fn is_better(&self, proof: &Proof, other: Option<&Proof>) -> bool {
        let rank = |proof: &Proof| (!self.meter.affords(proof.cost), proof.cost.work());
        other.is_none_or(|other| rank(proof) < rank(other))
    }

    /// Whether there is no need to go on to the threshold that the plan has in reserve.
    fn is_affordable(&self, level: &Level<F>, proof: &Proof) -> bool {
        let planned = level.fallback.filter(|fallback| fallback.threshold < proof.threshold);
        self.meter.affords(proof.cost)
            && planned.is_none_or(|fallback| proof.cost.work() <= fallback.cost.work())
    }

    /// Drops the roots that do not collect the needed excess.
    fn keep_collecting(
        &mut self,
        roots: &mut Vec<Vec<F::Elem>>,
        entries: &[Entry<F::Elem>],
        threshold: usize,
    ) -> Result<(), Stop> {
        self.meter.spend(self.prices.cost(0.0, roots.len() as f64 * entries.len() as f64, 0.0))?;
        let needed = self.needed(threshold);
        roots.retain(|values| {
            let met = entries.iter().filter(|entry| values[entry.place as usize] == entry.value);
            met.map(|entry| excess(entry, threshold)).sum::<u64>() >= needed
        });
        Ok(())
    }

    fn roots(&self, proof: &Proof, entries: &[Entry<F::Elem>]) -> Listing<F> {
        let weighted = |entry: &Entry<_>| {
            let weight = proof.scale.multiplicity(excess(entry, proof.threshold)) as u32;
            (weight > 0).then_some(Entry { weight, ..*entry })
        };
        let axis = self.plan.grid.axis(self.plan.outer);
        Ok(proof.interpolation.run(
            axis,
            entries.iter().filter_map(weighted).collect(),
            self.meter.watch(),
        )?)
    }

    fn list(
        &mut self,
        level: &Level<F>,
        residual: &Matrix<F::Elem>,
        threshold: usize,
    ) -> Result<Listed<F::Elem>, Stop> {
        let (before, word) = (self.meter.spent(), Fibres { symbols: residual, known: self.known });
        let (threshold, entries) = match &level.lister {
            Lister::Subsets(subsets) => {
                self.meter.spend(subsets.cost(self.prices, residual.cols(), threshold))?;
                let entries = subsets.list(self.plan.grid.field(), &word, threshold);
                // The estimate left out the sorting, which matters once there are many.
                self.meter.spend(self.prices.cost(0.0, 30.0 * entries.len() as f64, 0.0))?;
                (threshold, entries)
            }
            Lister::Decoder(decoder) => {
                // Unique decoding costs the same at every radius that it serves.
                let unique = decoder.gmd.guarantee().radius.unwrap_or(0);
                let threshold = threshold.min(residual.rows() - 1 - unique);
                (threshold, self.decode_fibres(level, decoder, &word, threshold)?)
            }
        };
        let (census, work) = (Census::new(&entries), self.meter.spent() - before);
        Ok(Listed { threshold, entries, census, work })
    }

    /// Every A(x, a) above the threshold, by list decoding each fibre.
    fn decode_fibres(
        &mut self,
        level: &Level<F>,
        decoder: &Multilevel<F>,
        word: &Fibres<F::Elem>,
        threshold: usize,
    ) -> Result<Vec<Entry<F::Elem>>, Stop> {
        let (f, points) = (decoder.grid.field(), 0..word.symbols.rows());
        let extractor = extractor(&decoder.grid, &level.monomial);
        let mut entries = Vec::new();
        for (x, &length) in self.lengths.iter().enumerate() {
            let Some(radius) = length.checked_sub(threshold + 1) else { continue };
            let fibre = Word::new(points.clone().map(|y| word.symbols[(y, x)]).collect());
            let erased = points.clone().filter(|&y| word.known[(y, x)] == 0);
            let fibre = fibre.with_erasures(erased).expect("points of the fibre");
            let found = decoder.run(&fibre, radius, self.meter)?.into_iter().map(Word::new);
            let entry = |codeword: Word<_>| Entry {
                place: x as u32,
                weight: (length - fibre.distance(&codeword)) as u32,
                value: f.dot(codeword.symbols(), &extractor),
            };
            let above = found.map(entry).filter(|entry| entry.weight as usize > threshold);
            entries.extend(strongest(f, above.collect()));
        }
        Ok(entries)
    }
}

fn excess<T>(entry: &Entry<T>, threshold: usize) -> u64 {
    u64::from(entry.weight).saturating_sub(threshold as u64)
}
