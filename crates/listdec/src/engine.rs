//! What every algorithm offers to [`Decoder`](crate::Decoder), and how its work is metered.

use avcodes::{Code, Word};
use gf::{Cost, Field, LimitError, Limits};
use num_traits::ToPrimitive;

use crate::Error;

/// What a decoder promises for a code.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Guarantee {
    pub(crate) radius: Option<usize>,
    pub(crate) limit: Option<usize>,
    pub(crate) multiplicity: Option<u32>,
    pub(crate) cost: Cost,
}

impl Guarantee {
    pub(crate) fn new(radius: usize, cost: Cost) -> Self {
        Self { radius: Some(radius), cost, ..Self::default() }
    }

    /// The radius at which no word is out of reach; `None` if that fails even at 0. With erasures
    /// the promise holds while radius and erasures together stay within it.
    pub fn radius(&self) -> Option<usize> {
        self.radius
    }

    /// For the decoders built on Guruswami-Sudan, the radius that large multiplicities reach.
    pub fn limiting_radius(&self) -> Option<usize> {
        self.limit
    }

    /// The multiplicity behind the radius, where the method has one.
    pub fn multiplicity(&self) -> Option<u32> {
        self.multiplicity
    }

    /// An estimate for the hardest word at that radius. Most words cost far less.
    pub fn cost(&self) -> Cost {
        self.cost
    }

    /// The one with the larger radius; this one if they tie.
    pub(crate) fn or_better(self, other: Self) -> Self {
        if other.radius > self.radius { other } else { self }
    }

    pub(crate) fn covers<T: Copy + Eq>(&self, word: &Word<T>, radius: usize) -> bool {
        self.radius >= Some(radius + word.erasures().len())
    }
}

/// The largest radius below n − √(n·z), where two codewords agree in at most z < n places.
pub(crate) fn johnson_radius(length: usize, overlap: usize) -> usize {
    length - (length as u64 * overlap as u64).isqrt() as usize - 1
}

/// Why a word is out of reach.
#[derive(Debug)]
pub(crate) enum Stop {
    /// No interpolation or distance proves a list complete.
    Unproved,
    Limit(Box<LimitError>),
}

impl From<LimitError> for Stop {
    fn from(error: LimitError) -> Self {
        Self::Limit(Box::new(error))
    }
}

/// Words among which are all codewords within the radius.
pub(crate) type Listing<F> = Result<Vec<Vec<<F as Field>::Elem>>, Stop>;

/// An algorithm for one code. Making it is cheap: what is heavy is built on first use.
pub(crate) trait Engine<F: Field>: Send + Sync {
    fn guarantee(&self) -> Guarantee;

    /// Refuses if the guarantee cannot be kept within the limits.
    fn check(&self, limits: Limits) -> Result<(), LimitError> {
        limits.check("decoding a word", self.guarantee().cost)
    }

    /// `word` holds elements even where it is erased, and `radius` is at most its other positions.
    /// An `allowance` of work holds even within the guarantee.
    fn list(&self, word: &Word<F::Elem>, radius: usize, allowance: Option<f64>) -> Listing<F>;
}

/// The work that one word has taken so far.
#[derive(Clone, Debug)]
pub(crate) struct Meter {
    limits: Limits,
    spent: f64,
}

impl Meter {
    /// A word within the guarantee is never given up, unless there is an `allowance`.
    pub(crate) fn new(limits: Limits, allowance: Option<f64>, guaranteed: bool) -> Self {
        let own = if guaranteed { f64::INFINITY } else { limits.work() };
        Self { limits: limits.with_work(allowance.unwrap_or(own)), spent: 0.0 }
    }

    pub(crate) fn spent(&self) -> f64 {
        self.spent
    }

    pub(crate) fn affords(&self, cost: Cost) -> bool {
        self.limits.allows(self.total(cost))
    }

    /// Books a step before it is taken.
    pub(crate) fn spend(&mut self, cost: Cost) -> Result<(), Stop> {
        self.limits.check("it", self.total(cost))?;
        self.spent += cost.work();
        Ok(())
    }

    /// Runs `attempt` with at most `work` of what is left.
    pub(crate) fn within<T>(&mut self, work: f64, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let limits = self.limits;
        self.limits = limits.with_work(limits.work().min(self.spent + work));
        let outcome = attempt(self);
        self.limits = limits;
        outcome
    }

    fn total(&self, cost: Cost) -> Cost {
        Cost::new(self.spent, 0.0) + cost
    }
}

/// What a field's arithmetic costs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prices {
    /// The work of a multiply-add in a slice operation.
    pub(crate) factor: f64,
    /// The size of an element.
    pub(crate) bytes: f64,
    /// The number of elements.
    pub(crate) order: f64,
}

impl Prices {
    pub(crate) fn of<F: Field>(field: &F) -> Self {
        let order = field.small_order().map_or_else(|| field.order().to_f64(), |q| Some(q as f64));
        Self {
            factor: field.work_factor(),
            bytes: size_of::<F::Elem>() as f64,
            order: order.unwrap_or(f64::INFINITY),
        }
    }

    /// The cost of multiply-adds in slices and of scalar steps, on this many elements.
    pub(crate) fn cost(self, products: f64, steps: f64, elements: f64) -> Cost {
        let step = Cost::SCALAR_STEP.max(self.factor);
        Cost::new(products * self.factor + steps * step, elements * self.bytes)
    }
}

/// An engine for the [closure](Code::closure) of a dual code, serving that code.
struct Scaled<F: Field> {
    code: Code<F>,
    engine: Box<dyn Engine<F>>,
    /// The column multipliers and their inverses.
    columns: std::sync::OnceLock<[Vec<F::Elem>; 2]>,
}

/// Serves `code` with an engine for divisor-closed primary codes.
pub(crate) fn on_closure<F: Field, E: Engine<F> + 'static>(
    code: &Code<F>,
    build: impl FnOnce(&Code<F>) -> Result<E, Error>,
) -> Result<Box<dyn Engine<F>>, Error> {
    let engine = Box::new(build(&code.closure()?)?);
    if !code.is_dual() {
        return Ok(engine);
    }
    Ok(Box::new(Scaled { code: code.clone(), engine, columns: Default::default() }))
}

impl<F: Field> Engine<F> for Scaled<F> {
    fn guarantee(&self) -> Guarantee {
        self.engine.guarantee()
    }

    fn check(&self, limits: Limits) -> Result<(), LimitError> {
        self.engine.check(limits)
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, allowance: Option<f64>) -> Listing<F> {
        let f = self.code.field();
        let [multipliers, inverses] = self.columns.get_or_init(|| {
            let multipliers = self.code.column_multipliers();
            let inverses = multipliers.iter().filter_map(|&a| f.inv(a)).collect();
            [multipliers, inverses]
        });
        let mut plain = word.clone();
        f.mul_pointwise(plain.symbols_mut(), word.symbols(), f.zero(), inverses);
        let found = self.engine.list(&plain, radius, allowance)?;
        Ok(found.iter().map(|codeword| pointwise(f, codeword, multipliers)).collect())
    }
}

/// The product of two words, position by position.
pub(crate) fn pointwise<F: Field>(f: &F, left: &[F::Elem], right: &[F::Elem]) -> Vec<F::Elem> {
    let mut product = left.to_vec();
    f.mul_pointwise(&mut product, left, f.zero(), right);
    product
}

/// `left` − `right`.
pub(crate) fn difference<F: Field>(f: &F, left: &[F::Elem], right: &[F::Elem]) -> Vec<F::Elem> {
    let mut difference = left.to_vec();
    f.mul_add(&mut difference, f.neg(f.one()), right);
    difference
}
