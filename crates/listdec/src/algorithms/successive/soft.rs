//! Soft input: the codeword of least penalty for real ratios, which is the likeliest one.
//!
//! Plain successive cancellation gives a first codeword, and each better one shrinks the radius. A
//! search that ends has proved the last one best. But one that starts from a poor codeword can spend
//! all its work far from the good ones. So *scouts* go first: searches that also drop each prefix
//! more than a margin behind the best of its length, as a list decoder would. They prove nothing, but
//! they shrink the radius cheaply, and leave a good answer if the work runs out.

use avcodes::Code;
use gf::{Cost, Field};

use super::bits::Limb;
use super::cost::Tariff;
use super::prepared::Prepared;
use super::ratios::Penalty;
use super::rounding::{RealWord, Scale};
use super::search::{Search, UNBOUNDED};
use super::tree::{Input, Tree};
use crate::shared::meter::{Meter, Stop};

/// Scouts stop at a margin of the radius divided by this. Wider ones take nearly as long as the proof.
const WIDEST_SCOUT: Penalty = 4;

/// The scale is refined once rounding hides the best penalty divided by this.
const COARSEST_ROUNDING: Penalty = 1024;

/// The soft decoder of a binary code.
pub(crate) struct SoftSuccessive<F: Field>(Prepared<F>);

/// The best codeword that a search found.
pub(crate) struct Found<T> {
    pub(crate) symbols: Vec<T>,
    /// Whether the search came to its end, so that no codeword is likelier.
    pub(crate) is_proved: bool,
}

impl<F: Field> SoftSuccessive<F> {
    pub(crate) fn new(code: &Code<F>) -> Self {
        Self(Prepared::new(code, Input::Soft))
    }

    pub(crate) fn code(&self) -> &Code<F> {
        self.0.code()
    }

    /// The cost of finding a first codeword, with the memory of the whole search.
    pub(crate) fn least_cost(&self) -> Cost {
        self.0.tariff().search(1)
    }

    /// Searches as long as the meter allows. There is a ratio for each position, and none is NaN.
    pub(crate) fn likeliest(
        &self,
        ratios: &[f64],
        meter: &mut Meter,
    ) -> Result<Found<F::Elem>, Stop> {
        let word = RealWord::new(ratios, self.0.positions().points());
        let mut leader = None;
        let is_proved = match self.prove(&word, &mut leader, meter) {
            Ok(()) => true,
            Err(Stop::Limit(_)) if leader.is_some() => false,
            Err(stop) => return Err(stop),
        };
        let leader = leader.expect("an unbounded search finds a codeword");
        Ok(Found { symbols: self.0.symbols(&leader), is_proved })
    }

    /// Improves the leader until it is proved best.
    fn prove(&self, word: &RealWord, leader: &mut Leader, meter: &mut Meter) -> Result<(), Stop> {
        let tree = self.0.tree();
        let tariff = self.0.tariff();
        // Beside a few huge ratios, such as those of known bits, all others would round to zero and
        // leave the search blind. Tempering raises no penalty, so a codeword that wins the tempered
        // word without a gain from it wins the true one too.
        if let Some(tempered) = word.tempered() {
            Contest::new(tree, tariff, &tempered, leader).run(meter)?;
            if leader.as_ref().is_some_and(|winner| word.charges_as(&tempered, winner)) {
                return Ok(());
            }
        }
        Contest::new(tree, tariff, word, leader).run(meter)
    }
}

/// The best codeword so far.
type Leader = Option<Vec<Limb>>;

/// The search for the best codeword of one word.
struct Contest<'a> {
    tree: &'a Tree,
    tariff: Tariff,
    word: &'a RealWord,
    scale: Scale,
    leader: &'a mut Leader,
    /// No codeword whose whole penalty is past this is better than the leader.
    radius: Penalty,
}

/// How a search ended.
#[derive(PartialEq)]
enum End {
    Finished,
    /// A new leader has made a finer scale possible, on which the search must start again.
    Rescaled,
}

impl<'a> Contest<'a> {
    fn new(tree: &'a Tree, tariff: Tariff, word: &'a RealWord, leader: &'a mut Leader) -> Self {
        let scale = word.scale(leader.as_ref().map_or(f64::INFINITY, |bits| word.penalty(bits)));
        let radius = leader.as_ref().map_or(UNBOUNDED, |bits| radius_to_beat(word, scale, bits));
        Self { tree, tariff, word, scale, leader, radius }
    }

    /// Goes on until the leader is proved best.
    fn run(&mut self, meter: &mut Meter) -> Result<(), Stop> {
        while self.run_on_scale(meter)? == End::Rescaled {}
        Ok(())
    }

    fn run_on_scale(&mut self, meter: &mut Meter) -> Result<End, Stop> {
        meter.spend(self.tariff.reading())?;
        let mut search = Search::new(self.tree);
        let weight = self.word.round_down(self.scale, search.soft_word());

        if self.leader.is_none() {
            search.start(UNBOUNDED, meter)?;
            let penalty = search.next(UNBOUNDED, meter)?.expect("every code has a codeword");
            if self.crown(search.codeword(), penalty) {
                return Ok(End::Rescaled);
            }
        }

        let mean_magnitude = weight / self.tree.word.length() as Penalty;
        let mut margin = mean_magnitude.max(2);
        while margin < self.radius / WIDEST_SCOUT {
            if self.improve(&mut search, margin, meter)? == End::Rescaled {
                return Ok(End::Rescaled);
            }
            margin += margin / 2;
        }
        self.improve(&mut search, UNBOUNDED, meter)
    }

    /// Holds every codeword that a search with this margin finds against the leader.
    fn improve(
        &mut self,
        search: &mut Search,
        margin: Penalty,
        meter: &mut Meter,
    ) -> Result<End, Stop> {
        search.start(margin, meter)?;
        while let Some(penalty) = search.next(self.radius, meter)? {
            let codeword = search.codeword();
            if self.beats_leader(codeword, meter)? && self.crown(codeword, penalty) {
                return Ok(End::Rescaled);
            }
        }
        Ok(End::Finished)
    }

    fn beats_leader(&self, codeword: &[Limb], meter: &mut Meter) -> Result<bool, Stop> {
        let Some(leader) = self.leader.as_deref() else {
            return Ok(true);
        };
        if codeword == leader {
            return Ok(false);
        }
        meter.spend(self.tariff.listing(1))?;
        if let Some(is_better) = self.word.clearly_prefers(codeword, leader) {
            return Ok(is_better);
        }
        meter.spend(self.tariff.comparing())?;
        Ok(self.word.prefers(codeword, leader))
    }

    /// Makes a codeword with this whole penalty the leader, and tells whether that changed the scale.
    fn crown(&mut self, codeword: &[Limb], rounded_down: Penalty) -> bool {
        *self.leader = Some(codeword.to_vec());
        let rounded_up = self.word.round_up(self.scale, codeword);
        let mut is_rescaled = false;
        if rounded_up - rounded_down > rounded_up / COARSEST_ROUNDING {
            let finest = self.word.scale(self.word.penalty(codeword));
            if finest.is_finer_than(self.scale) {
                self.scale = finest;
                is_rescaled = true;
            }
        }
        self.radius = radius_to_beat(self.word, self.scale, codeword);
        is_rescaled
    }
}

/// The largest whole penalty that a better codeword can have.
fn radius_to_beat(word: &RealWord, scale: Scale, codeword: &[Limb]) -> Penalty {
    word.round_up(scale, codeword).min(UNBOUNDED) - 1
}
