//! Soft input for Reed-Solomon codes, after Kötter and Vardy.

use avcodes::{Code, Message, Word};
use gf::{Field, Limits, Prices, Watch};

use crate::error::Error;
use crate::shared::weighted::{Entry, Interpolation, constraints, least_score};
use crate::shared::words::compare;

/// Decodes a Reed-Solomon code from weighted candidates for each position.
///
/// A codeword's *score* is the sum of the weights of its symbols. One candidate for each position
/// is Guruswami-Sudan with a multiplicity for each point, equal weights are list recovery, and a
/// position without candidates is an erasure. The work grows with the fifth power of the weights.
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
    degree: usize,
    multipliers: Vec<F::Elem>,
    limits: Limits,
}

impl<F: Field> SoftDecoder<F> {
    /// The decoder for a code in one variable, or its dual.
    pub fn new(code: &Code<F>) -> Result<Self, Error> {
        let variables = code.grid().variables();
        if variables != 1 {
            return Err(Error::NotReedSolomon { variables });
        }
        let degree = code.length().saturating_sub(code.designed_distance());
        let multipliers = code.column_multipliers();
        Ok(Self { code: code.clone(), degree, multipliers, limits: Limits::default() })
    }

    /// This decoder with other limits on one decoding.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The least score down to which these candidates can be listed.
    pub fn least_score(&self, candidates: &[Vec<(F::Elem, u32)>]) -> u64 {
        least_score(Self::constraints(candidates), self.degree)
    }

    /// The message and score of every codeword that scores at least `score`, best first. Each position
    /// has a list of distinct symbols with their weights.
    #[allow(clippy::type_complexity, reason = "an alias would hide the pair from the reader")]
    pub fn decode(
        &self,
        candidates: &[Vec<(F::Elem, u32)>],
        score: u64,
    ) -> Result<Vec<(Message<F::Elem>, u64)>, Error> {
        let (f, entries) = (self.code.field(), self.entries(candidates)?);
        let least = self.least_score(candidates);
        let plan = Interpolation::new(Self::constraints(candidates), self.degree, score);
        let plan = plan.filter(|_| score >= least).ok_or(Error::ScoreTooLow { score, least })?;
        self.limits.check(
            "the interpolation",
            plan.cost(Prices::of(f), candidates.len(), candidates.len()),
        )?;

        let mut roots = plan.run(self.code.grid().axis(0), entries, &Watch::new())?;
        let scored = roots.iter_mut().filter_map(|values| {
            values.iter_mut().zip(&self.multipliers).for_each(|(a, &b)| *a = f.mul(*a, b));
            let hits = values.iter().zip(candidates).flat_map(|(value, position)| {
                position.iter().filter(move |(symbol, _)| symbol == value)
            });
            let reached: u64 = hits.map(|&(_, weight)| u64::from(weight)).sum();
            let message = self.code.message(&Word::new(std::mem::take(values))).ok()?;
            (reached >= score).then_some((message, reached))
        });
        let mut list: Vec<_> = scored.collect();
        list.sort_by(|a, b| b.1.cmp(&a.1).then_with(|| compare(f, &a.0, &b.0)));
        Ok(list)
    }

    fn constraints(candidates: &[Vec<(F::Elem, u32)>]) -> u128 {
        candidates.iter().flatten().map(|&(_, weight)| constraints(weight.into())).sum()
    }

    fn entries(&self, candidates: &[Vec<(F::Elem, u32)>]) -> Result<Vec<Entry<F::Elem>>, Error> {
        let (f, expected, found) = (self.code.field(), self.code.length(), candidates.len());
        if found != expected {
            return Err(avcodes::Error::WordLength { expected, found }.into());
        }
        let mut entries = Vec::new();
        for (position, symbols) in candidates.iter().enumerate() {
            let inverse = f.inv(self.multipliers[position]).expect("a multiplier is not zero");
            let mut symbols = symbols.clone();
            if let Some((value, _)) = symbols.iter().find(|(symbol, _)| !f.contains(*symbol)) {
                let (value, field) = (format!("{value:?}"), f.to_string());
                return Err(avcodes::Error::Symbol { value, index: position, field }.into());
            }
            symbols.sort_by(|a, b| f.compare(a.0, b.0));
            if symbols.windows(2).any(|pair| pair[0].0 == pair[1].0) {
                return Err(Error::RepeatedCandidate { position });
            }
            let entry = |(symbol, weight)| Entry {
                place: position as u32,
                weight,
                value: f.mul(symbol, inverse),
            };
            entries.extend(symbols.into_iter().filter(|&(_, weight)| weight > 0).map(entry));
        }
        Ok(entries)
    }
}
