//! How each kind of step is brought to its work limit, and timed there.

use std::time::Instant;

use anyhow::Result;
use workbench::{
    Channel, Code, Decoder, Kernel, MatrixKind, Method, Radius, Settings, Symbols, distance,
};

/// The units of work that the manual counts as a second on one core.
const UNITS_A_SECOND: f64 = 1e11;
/// A ladder that ends below this share of the limit says nothing about the limit.
const LEAST_SHARE: f64 = 0.02;
/// A step is timed again if it takes more than this share, since the machine may have been busy.
const SUSPECT_SHARE: f64 = 0.75;
const MOST_RUNS: usize = 3;
const SEED: u64 = 1;

/// Prices are set for AVX2, so a CPU with GFNI leaves that unused.
fn kernel() -> Kernel {
    *benches::kernels().last().expect("a kernel")
}

/// The keys of a code, with the multiplicity for its decoder.
#[derive(PartialEq)]
pub(super) struct Problem {
    keys: String,
    multiplicity: Option<u32>,
}

impl Problem {
    pub(super) fn new(keys: String) -> Self {
        Self { keys, multiplicity: None }
    }

    pub(super) fn with_multiplicity(self, multiplicity: usize) -> Option<Self> {
        let multiplicity = u8::try_from(multiplicity).ok()?;
        Some(Self { multiplicity: Some(multiplicity.into()), ..self })
    }

    pub(super) fn over(self, order: u64) -> Self {
        Self { keys: format!("field={order} {}", self.keys), ..self }
    }

    fn prepared(&self, limit: f64) -> Result<(Code, Settings)> {
        let mut settings = Settings::default();
        settings.max_work = Some(limit);
        settings.multiplicity = self.multiplicity;
        let spec = benches::spec(&self.keys)?.with_kernel(kernel());
        Ok((spec.build(settings.limits())?, settings))
    }
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Hard words at the guaranteed radius, which are priced beforehand.
    Sure(Method),
    /// These are priced beforehand too. A search is for the nearest codewords.
    Search,
    Weights,
    Matrix,
    /// These count their work as they go, until the limit stops them. The word is noise.
    Nearest,
    Distance,
    Hierarchy,
}

impl Step {
    /// The share of its limit that the hardest problem within the `limit` takes. If that is priced
    /// beforehand, its limit is its estimate.
    pub(super) fn share(self, ladder: &[Problem], limit: f64) -> Result<Option<f64>> {
        let mut hardest: Option<(&Problem, f64)> = None;
        for problem in ladder {
            let Some(work) = self.estimate(problem, limit).filter(|&work| work <= limit) else {
                break;
            };
            if hardest.is_none_or(|(_, most)| work > most) {
                hardest = Some((problem, work));
            }
        }
        let Some((problem, work)) = hardest.filter(|&(_, work)| work >= LEAST_SHARE * limit) else {
            return Ok(None);
        };
        let mut share = f64::INFINITY;
        for _ in 0..MOST_RUNS {
            let (code, settings) = problem.prepared(limit)?;
            share = share.min(self.seconds(&code, &settings)? * UNITS_A_SECOND / work);
            if share <= SUSPECT_SHARE {
                break;
            }
        }
        Ok(Some(share))
    }

    /// The most work that the step may take; `None` if it does not serve the problem.
    fn estimate(self, problem: &Problem, limit: f64) -> Option<f64> {
        let (code, settings) = problem.prepared(limit).ok()?;
        let of_word = |method| {
            Decoder::new(&code, method, &settings).ok()?;
            Some(code.guarantee(method, &settings).ok()?.cost())
        };
        let cost = match self {
            Self::Sure(method) => of_word(method)?,
            Self::Search => of_word(Method::Exhaustive)?,
            Self::Weights | Self::Matrix => return self.refused_work(&code),
            Self::Nearest => return of_word(Method::Auto).map(|_| limit),
            Self::Distance | Self::Hierarchy => return Some(limit),
        };
        (cost.memory() <= settings.limits().memory()).then_some(cost.work())
    }

    /// The estimate that a refusal names. To be refused, the step is given almost no work.
    fn refused_work(self, code: &Code) -> Option<f64> {
        let mut settings = Settings::default();
        settings.max_work = Some(1.0);
        // A code keeps its limits, so it gets the least under which it can be built.
        let mut limits = settings.limits();
        let code = loop {
            match code.spec().build(limits) {
                Ok(code) => break code,
                Err(refusal) => limits = limits.with_work(refusal.limit()?.cost().work()),
            }
        };
        let Err(error) = self.seconds(&code, &settings) else { return Some(0.0) };
        let cost = error.downcast_ref::<workbench::Error>()?.limit()?.cost();
        (cost.memory() <= settings.limits().memory()).then_some(cost.work())
    }

    fn seconds(self, code: &Code, settings: &Settings) -> Result<f64> {
        let options = distance::Options::default().with_limits(settings.limits());
        match self {
            Self::Sure(method) => slowest_word(code, method, settings),
            Self::Search => nearest(code, Method::Exhaustive, settings),
            Self::Nearest => nearest(code, Method::Auto, settings),
            Self::Weights => timed(|| code.weight_distribution(settings)),
            Self::Matrix => timed(|| code.matrix(MatrixKind::Systematic)),
            Self::Distance => timed(|| code.minimum_distance(&options)),
            Self::Hierarchy => timed(|| code.hierarchy(&options)),
        }
    }
}

fn timed<T>(step: impl FnOnce() -> workbench::Result<T>) -> Result<f64> {
    let start = Instant::now();
    step()?;
    Ok(start.elapsed().as_secs_f64())
}

/// A decoder that has made its plan, which is a step of its own.
fn planned(code: &Code, method: Method, settings: &Settings) -> Result<(Decoder, usize)> {
    let decoder = Decoder::new(code, method, settings)?;
    let radius = decoder.guaranteed_radius().unwrap_or(0);
    Ok((decoder, radius))
}

fn nearest(code: &Code, method: Method, settings: &Settings) -> Result<f64> {
    let (decoder, _) = planned(code, method, settings)?;
    let sent = code.encode(&code.random_message(SEED, 0))?;
    let length = code.length();
    // A random word agrees with a codeword in one of q places.
    let errors = length - (length as u64 / code.field().order()) as usize;
    let noise = code.transmit(&Channel::errors(errors), &sent, SEED, 0)?;
    timed(|| decoder.decode(&noise, Radius::Nearest))
}

/// The slowest of four words at the guaranteed radius: with scattered errors, with a burst, the parts
/// of two codewords, and with half of many fibres wrong.
fn slowest_word(code: &Code, method: Method, settings: &Settings) -> Result<f64> {
    let (decoder, radius) = planned(code, method, settings)?;
    let sent = code.encode(&code.random_message(SEED, 0))?;
    let other = code.encode(&code.random_message(SEED, 1))?;
    let fibre = *code.spec().sizes().last().expect("an axis");
    let in_first_halves = (0..code.length()).filter(|place| place % fibre < fibre / 2);
    let words = [
        code.transmit(&Channel::errors(radius), &sent, SEED, 0)?,
        code.transmit(&Channel::burst(radius), &sent, SEED, 0)?,
        mixed(&sent, &other, 0..radius),
        mixed(&sent, &other, in_first_halves.take(radius)),
    ];
    let mut slowest = 0f64;
    for word in &words {
        slowest = slowest.max(timed(|| decoder.decode(word, Radius::Within(radius)))?);
    }
    Ok(slowest)
}

/// A `word` with the symbols of the `other` at some `places`.
fn mixed(word: &Symbols, other: &Symbols, places: impl Iterator<Item = usize>) -> Symbols {
    let mut labels = word.to_vec();
    let other = other.to_vec();
    for place in places {
        labels[place] = other[place];
    }
    labels.into()
}
