//! Soft input for Reed-Solomon codes, after Kötter and Vardy: the weights of the candidates are the
//! multiplicities of a [weighted interpolation](crate::shared::weighted).

use avcodes::{Code, Message, Reduction, Word};
use gf::{Field, Limits, Prices, Watch};

use crate::error::Error;
use crate::shared::weighted::{Entry, Interpolation, constraints, least_score};
use crate::shared::words::compare;

/// Decodes a Reed-Solomon code from weighted candidates for each position.
///
/// A codeword's *score* is the sum of the weights of its symbols. One candidate for each position
/// is Guruswami-Sudan with a multiplicity for each point, equal weights are list recovery, and a
/// position without candidates is an erasure. The work grows with the fourth or fifth power of the
/// weights.
///
/// ```
/// use avcodes::{Code, Gf};
/// use listdec::SoftDecoder;
///
/// let lines = Code::reed_solomon(Gf::<u8>::new(7)?, vec![0, 1, 2, 3, 4, 5], 2)?;
/// let candidates = [
///     vec![(0, 2)],
///     vec![(2, 1), (5, 1)],
///     vec![(4, 2), (1, 1)],
///     vec![],
///     vec![(1, 1), (3, 1)],
///     vec![(6, 1)],
/// ];
/// let decoder = SoftDecoder::new(&lines)?;
/// let list = decoder.decode(&candidates, decoder.least_score(&candidates))?;
/// let (message, score) = &list[0];
/// assert_eq!((lines.polynomial(message)?.to_string().as_str(), *score), ("2*X", 6));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SoftDecoder<F: Field> {
    code: Code<F>,
    /// Up to the scaling of its columns, the code lies in the polynomials of at most the `degree`.
    reduction: Reduction<F>,
    degree: usize,
    limits: Limits,
    watch: Watch,
}

impl<F: Field> SoftDecoder<F> {
    /// The decoder for a code in one variable, or its dual.
    pub fn new(code: &Code<F>) -> Result<Self, Error> {
        let variables = code.grid().variables();
        if variables != 1 {
            return Err(Error::NotReedSolomon { variables });
        }
        let reduction = code.reduction()?;
        let degree = reduction.code().dimension().saturating_sub(1);
        let limits = Limits::default();
        Ok(Self { code: code.clone(), reduction, degree, limits, watch: Watch::new() })
    }

    /// This decoder with other limits on one decoding.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// This decoder with a watch, which hears of a long decoding's progress and can cancel it.
    #[must_use]
    pub fn with_watch(self, watch: Watch) -> Self {
        Self { watch, ..self }
    }

    /// The least score down to which these candidates can be listed.
    pub fn least_score(&self, candidates: &[Vec<(F::Elem, u32)>]) -> u64 {
        least_score(constraint_count(candidates), self.degree)
    }

    /// The message and score of every codeword that scores at least `score`, best first. Each position
    /// has a list of distinct symbols with their weights.
    #[allow(clippy::type_complexity, reason = "an alias would hide the pair from the reader")]
    pub fn decode(
        &self,
        candidates: &[Vec<(F::Elem, u32)>],
        score: u64,
    ) -> Result<Vec<(Message<F::Elem>, u64)>, Error> {
        let f = self.code.field();
        self.check(candidates)?;
        let least = self.least_score(candidates);
        let interpolation = Interpolation::new(constraint_count(candidates), self.degree, score)
            .filter(|_| score >= least)
            .ok_or(Error::ScoreTooLow { score, least })?;
        let length = candidates.len();
        self.limits
            .check("the interpolation", interpolation.cost(Prices::of(f), length, length))?;

        let axis = self.code.grid().axis(0);
        let mut list = Vec::new();
        for mut symbols in interpolation.run(axis, self.entries(candidates), &self.watch)? {
            self.reduction.restore(&mut symbols);
            let reached = score_of(&symbols, candidates);
            // The code may hold only some of the polynomials.
            if reached >= score
                && let Ok(message) = self.code.message(&Word::new(symbols))
            {
                list.push((message, reached));
            }
        }
        list.sort_by(|a, b| b.1.cmp(&a.1).then_with(|| compare(f, &a.0, &b.0)));
        Ok(list)
    }

    /// Refuses anything but a list of distinct elements for each position.
    fn check(&self, candidates: &[Vec<(F::Elem, u32)>]) -> Result<(), Error> {
        let f = self.code.field();
        let expected = self.code.length();
        if candidates.len() != expected {
            return Err(avcodes::Error::WordLength { expected, found: candidates.len() }.into());
        }
        for (position, weighted) in candidates.iter().enumerate() {
            let mut symbols: Vec<_> = weighted.iter().map(|&(symbol, _)| symbol).collect();
            if let Some(stranger) = symbols.iter().find(|&&symbol| !f.contains(symbol)) {
                let value = format!("{stranger:?}");
                return Err(avcodes::Error::Symbol {
                    value,
                    index: position,
                    field: f.to_string(),
                }
                .into());
            }
            symbols.sort_by(|&a, &b| f.compare(a, b));
            if symbols.windows(2).any(|pair| pair[0] == pair[1]) {
                return Err(Error::RepeatedCandidate { position });
            }
        }
        Ok(())
    }

    /// The candidates that have a weight, as values of the polynomials.
    fn entries(&self, candidates: &[Vec<(F::Elem, u32)>]) -> Vec<Entry<F::Elem>> {
        let f = self.code.field();
        let mut entries = Vec::new();
        for (position, weighted) in candidates.iter().enumerate() {
            let scale = self.reduction.inverses().map_or(f.one(), |inverses| inverses[position]);
            for &(symbol, weight) in weighted.iter().filter(|&&(_, weight)| weight > 0) {
                entries.push(Entry { place: position as u32, weight, value: f.mul(symbol, scale) });
            }
        }
        entries
    }
}

fn constraint_count<T>(candidates: &[Vec<(T, u32)>]) -> u128 {
    candidates.iter().flatten().map(|&(_, weight)| constraints(weight.into())).sum()
}

/// The sum of the weights of these symbols.
fn score_of<T: Eq>(symbols: &[T], candidates: &[Vec<(T, u32)>]) -> u64 {
    let mut score = 0;
    for (symbol, weighted) in symbols.iter().zip(candidates) {
        if let Some((_, weight)) = weighted.iter().find(|(candidate, _)| candidate == symbol) {
            score += u64::from(*weight);
        }
    }
    score
}
