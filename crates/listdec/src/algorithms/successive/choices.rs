//! The codewords of one leaf whose penalty is within a budget, the best one first. The others are
//! looked for only when the search comes back for them. From call to call the budget may shrink, but
//! not grow, and the leaf's ratios and bits must be as the last call left them.

use fearless_simd::Level;

use super::bits::{self, Limb};
use super::ratios::{self, Penalty, Ratio};
use super::tree::Kind;
use crate::shared::search::for_each_match;

pub(super) struct Choices {
    /// The penalty of the best codeword.
    least: Penalty,
    /// Whether the best codeword has been given.
    started: bool,
    code: LeafCode,
}

enum LeafCode {
    Zero,
    Affine(Affine),
    Flips(Flips),
}

impl Choices {
    /// Weighs a leaf's ratios, and may replace them by their spectrum.
    pub(super) fn new(level: Level, kind: Kind, word: &mut [Ratio], bits: &mut [Limb]) -> Self {
        let (least, code) = match kind {
            Kind::Frozen => {
                let least = penalty(ratios::weight(level, word), ratios::sum(level, word));
                (least, LeafCode::Zero)
            }
            Kind::Repetition | Kind::FirstOrder => {
                let affine = Affine::new(level, kind, word);
                (penalty(affine.weight, affine.peak), LeafCode::Affine(affine))
            }
            Kind::ParityCheck | Kind::Free => {
                let flips = Flips::new(level, kind, word, bits);
                (flips.penalty, LeafCode::Flips(flips))
            }
        };
        Self { least, started: false, code }
    }

    pub(super) fn least(&self) -> Penalty {
        self.least
    }

    /// Writes the next codeword within the budget to `bits`, and gives its penalty.
    pub(super) fn next(
        &mut self,
        word: &[Ratio],
        bits: &mut [Limb],
        budget: Penalty,
    ) -> Option<Penalty> {
        if self.least > budget {
            return None;
        }
        if self.started {
            return match &mut self.code {
                LeafCode::Zero => None,
                LeafCode::Affine(affine) => affine.write_next(word, bits, budget),
                LeafCode::Flips(flips) => flips.write_next(word, bits, budget),
            };
        }
        self.started = true;
        // The bits of a frozen leaf are never written, and `Flips` starts from its best.
        if let LeafCode::Affine(affine) = &mut self.code {
            affine.write_best(word, bits);
        }
        Some(self.least)
    }
}

/// The penalty of a vector c with the `correlation` Σ (−1)^c·λ, where `weight` is Σ |λ|.
fn penalty(weight: Ratio, correlation: Ratio) -> Penalty {
    (Penalty::from(weight) - Penalty::from(correlation)) / 2
}

/// The functions ⟨s, x⟩ + c. The Hadamard transform gives the correlation of each slope s, and c = 1
/// negates it. The repetition code has the slope 0 alone.
struct Affine {
    weight: Ratio,
    /// The length of the spectrum, which stands at the start of the leaf's ratios.
    slopes: usize,
    /// The correlation of the best function.
    peak: Ratio,
    best: Function,
    /// The functions still to give, with their correlations, the best last.
    pending: Option<Vec<(Ratio, Function)>>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Function {
    slope: u32,
    constant: bool,
}

impl Affine {
    fn new(level: Level, kind: Kind, word: &mut [Ratio]) -> Self {
        let weight = ratios::weight(level, word);
        let (slopes, peak) = if kind == Kind::Repetition {
            word[0] = ratios::sum(level, word);
            (1, word[0].abs())
        } else {
            ratios::hadamard(level, word);
            (word.len(), ratios::strongest(level, word))
        };
        Self { weight, slopes, peak, best: Function::default(), pending: None }
    }

    fn write_best(&mut self, word: &[Ratio], bits: &mut [Limb]) {
        let slope = position_of(word, self.peak);
        self.best = Function { slope: slope as u32, constant: word[slope] < 0 };
        bits::affine(bits, word.len(), slope, self.best.constant);
    }

    fn write_next(
        &mut self,
        word: &[Ratio],
        bits: &mut [Limb],
        budget: Penalty,
    ) -> Option<Penalty> {
        if self.pending.is_none() {
            self.pending = Some(self.runners_up(&word[..self.slopes], budget));
        }
        let (correlation, function) = self.pending.as_mut()?.pop()?;
        let penalty = penalty(self.weight, correlation);
        if penalty > budget {
            return None;
        }
        bits::affine(bits, word.len(), function.slope as usize, function.constant);
        Some(penalty)
    }

    /// The functions within the budget but for the best, by ascending correlation.
    fn runners_up(&self, spectrum: &[Ratio], budget: Penalty) -> Vec<(Ratio, Function)> {
        let weight = Penalty::from(self.weight);
        let needed = (weight - 2 * budget.min(weight)) as Ratio;
        let mut found = Vec::new();
        let consider = |slope: usize| {
            for (correlation, constant) in [(spectrum[slope], false), (-spectrum[slope], true)] {
                let function = Function { slope: slope as u32, constant };
                if correlation >= needed && function != self.best {
                    found.push((correlation, function));
                }
            }
        };
        for_each_match(spectrum, |correlation| correlation.wrapping_abs() >= needed, consider);
        found.sort_unstable();
        found
    }
}

/// All vectors, or all of even weight: the signs, with some positions flipped.
///
/// Under a parity check the weakest position is the *pivot*. It is flipped to make the weight even,
/// and then again with every other flip, which is Wagner's rule. No position is weaker than the
/// pivot, so a further flip never lowers the penalty. Hence the sets of flips are walked depth first,
/// weak positions first, and a branch ends at its first set past the budget.
struct Flips {
    pivot: Option<usize>,
    /// The penalty of the vector that stands in the leaf's bits.
    penalty: Penalty,
    /// The other positions that the budget can pay for, weakest first.
    affordable: Option<Vec<u32>>,
    /// The ranks in `affordable` of those that are flipped, ascending.
    flipped: Vec<usize>,
}

impl Flips {
    fn new(level: Level, kind: Kind, word: &[Ratio], bits: &mut [Limb]) -> Self {
        ratios::signs(level, bits, word);
        let mut flips = Self { pivot: None, penalty: 0, affordable: None, flipped: Vec::new() };
        if kind == Kind::ParityCheck {
            let pivot = position_of(word, ratios::weakest(level, word));
            flips.pivot = Some(pivot);
            if bits::is_odd(bits) {
                flips.penalty = flip(word, bits, pivot);
            }
        }
        flips
    }

    fn write_next(
        &mut self,
        word: &[Ratio],
        bits: &mut [Limb],
        budget: Penalty,
    ) -> Option<Penalty> {
        let pivot = self.pivot;
        let affordable = self.affordable.get_or_insert_with(|| affordable(word, pivot, budget));
        let mut toggle = |position: u32| {
            let change = flip(word, bits, position as usize);
            change + pivot.map_or(0, |pivot| flip(word, bits, pivot))
        };

        let mut rank = self.flipped.last().map_or(0, |last| last + 1);
        loop {
            if let Some(&position) = affordable.get(rank) {
                self.penalty += toggle(position);
                if self.penalty <= budget {
                    self.flipped.push(rank);
                    return Some(self.penalty);
                }
                self.penalty += toggle(position);
            }
            // No set that extends this one is left, so its last flip moves on.
            let last = self.flipped.pop()?;
            self.penalty += toggle(affordable[last]);
            rank = last + 1;
        }
    }
}

/// Flips a bit, and gives the change of the penalty.
fn flip(word: &[Ratio], bits: &mut [Limb], position: usize) -> Penalty {
    bits::flip(bits, position);
    let ratio = Penalty::from(word[position]);
    if bits::get(bits, position) { ratio } else { -ratio }
}

/// The positions other than the pivot whose magnitude is within the budget, weakest first.
fn affordable(word: &[Ratio], pivot: Option<usize>, budget: Penalty) -> Vec<u32> {
    let mut positions = Vec::new();
    for (position, &ratio) in word.iter().enumerate() {
        if Penalty::from(ratio.abs()) <= budget && Some(position) != pivot {
            positions.push(position as u32);
        }
    }
    positions.sort_unstable_by_key(|&position| (word[position as usize].abs(), position));
    positions
}

/// The first position with this magnitude, which must occur.
fn position_of(word: &[Ratio], magnitude: Ratio) -> usize {
    word.iter().position(|ratio| ratio.abs() == magnitude).expect("a magnitude of the word")
}
