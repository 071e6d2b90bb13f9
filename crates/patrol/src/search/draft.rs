//! One period's route while it is searched, with changes that can be taken back.

use metaheur::Price;
use metaheur::lns::Pricing;
use metaheur::{Lex, Reversible, Solution};

use super::night::Night;
use super::prices::Prices;
use super::{Model, Round, Rounds, Shift};

/// The route of one period, which keeps all times. Its cost is the mandatory visits that it lacks, and then its part of
/// the objective, negated, in millionths. Requests are known by their positions in the problem.
#[derive(Clone, Debug)]
pub struct Draft<'a> {
    pub(super) night: Night<'a>,
    /// While there are changes, the route of the last commit. Most steps work out all times anew, so a second copy is
    /// cheaper than a journal.
    pub(super) spare: Night<'a>,
    is_changed: bool,
    /// The jobs that the repair is to try.
    pub(super) wanted: Vec<u32>,
    /// A job that is to go in first, whatever it costs, to draw the route its way.
    pub(super) lead: Option<u32>,
    /// They belong to the search under way, so a copy leaves them alone.
    pub(super) prices: Prices,
}

impl<'a> Draft<'a> {
    pub(super) fn new(model: &'a Model<'a>, shift: &'a Shift, jobs: &[u32], prices: Prices) -> Self {
        let spare = Night::new(model, shift);
        let mut night = spare.clone();
        night.load(jobs, |_| {});
        Self { night, spare, is_changed: false, wanted: Vec::new(), lead: None, prices }
    }

    /// Follows a new order. The visits that would then be late are left out, and wanted.
    pub(super) fn reload(&mut self, jobs: &[u32]) {
        if !std::mem::replace(&mut self.is_changed, true) {
            std::mem::swap(&mut self.night, &mut self.spare);
        }
        self.night.load(jobs, |job| self.wanted.push(job));
    }

    /// Must come before any other change to the route.
    #[inline]
    pub(super) fn open(&mut self) {
        if !self.is_changed {
            self.reload(&self.night.round().jobs);
        }
    }

    /// The route of the last commit.
    pub(super) fn kept(&self) -> &Night<'a> {
        if self.is_changed { &self.spare } else { &self.night }
    }

    pub(super) fn round(&self) -> Round {
        self.night.round()
    }
}

impl<'a> Rounds<'a> {
    /// A copy of one period's route to work on, with prices for the visits that the floors ask of it.
    pub fn draft(&self, period: usize) -> Option<Draft<'a>> {
        let shift = self.model.shifts.get(period)?;
        let prices = Prices::meeting(self.model, shift, self.needs(Some(period)));
        Some(Draft::new(self.model, shift, &self.rounds[period].jobs, prices))
    }

    /// Takes a draft as a period's route, if it was made for that period or one that is alike. Returns whether it was.
    pub fn adopt(&mut self, period: usize, draft: &Draft<'a>) -> bool {
        let is_alike = |shift: &Shift| std::ptr::eq(shift, draft.night.shift) || shift == draft.night.shift;
        let fits = std::ptr::eq(self.model, draft.night.model) && self.model.shifts.get(period).is_some_and(is_alike);
        if fits {
            self.rounds[period] = draft.round();
        }
        fits
    }
}

impl Solution for Draft<'_> {
    type Cost = Lex<2>;

    fn evaluate(&self) -> Lex<2> {
        self.night.evaluate()
    }

    #[inline]
    fn cost(&self) -> Lex<2> {
        self.night.cost()
    }

    fn copy_from(&mut self, source: &Self) {
        if !std::ptr::eq(self.night.shift, source.night.shift) {
            self.spare.clone_from(&source.spare);
        }
        self.night.clone_from(&source.night);
        self.commit();
    }
}

impl Reversible for Draft<'_> {
    #[inline]
    fn commit(&mut self) {
        self.is_changed = false;
        self.wanted.clear();
        self.lead = None;
    }

    #[inline]
    fn rollback(&mut self) {
        if self.is_changed {
            std::mem::swap(&mut self.night, &mut self.spare);
        }
        self.commit();
    }
}

/// Prices a draft by the prices that it holds.
pub(super) struct Going;

impl<'a> Pricing<Draft<'a>> for Going {
    type Price = Price;

    #[inline]
    fn price(&self, draft: &Draft) -> Price {
        Price::new(draft.night.missing, draft.prices.of(&draft.night))
    }

    /// A visit that is put in can lower the price, so nothing is known before the end.
    fn bound(&self, _: &Draft) -> Price {
        f64::MIN.into()
    }
}
