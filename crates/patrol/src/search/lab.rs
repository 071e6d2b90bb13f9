//! Where one night is searched, and the best route for each number of visits is put on a shelf.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use metaheur::{Context, Restarts, Rng, Solution, Strategy, Walk};

use super::knapsack::Shelf;
use super::night::Night;
use super::prices::Prices;
use super::{Draft, Model, Paying, Round, Shift, Tuned, tuned};

/// The share of time's worth that slack earns: where time is free, and where it has a weight.
const SLACK_FREE: f64 = 0.25;
const SLACK_PAID: f64 = 0.04;

pub(super) struct Lab<'a> {
    search: Tuned<'a>,
    walk: Walk<Draft<'a>>,
    /// The search's hook shares it.
    shelf: Arc<Mutex<Shelf>>,
    /// Those of the next iteration.
    pub(super) prices: Prices,
    /// The worth of a typical visit's time.
    pub(super) scale: f64,
}

fn open(shelf: &Mutex<Shelf>) -> MutexGuard<'_, Shelf> {
    shelf.lock().unwrap_or_else(PoisonError::into_inner)
}

fn shelve(shelf: &Mutex<Shelf>, night: &Night) {
    if night.missing == 0 {
        open(shelf).offer([night.cost()[1], -(night.visits().len() as i64)], || night.round());
    }
}

impl<'a> Lab<'a> {
    pub(super) fn new(
        model: &'a Model<'a>,
        shift: &'a Shift,
        start: &Round,
        change: impl Fn(Tuned<'a>) -> Tuned<'a>,
    ) -> Self {
        let prices = Prices::first(model);
        let draft = Draft::new(model, shift, &start.jobs, prices.clone());
        let shelf = Arc::new(Mutex::new(Shelf::new()));
        shelve(&shelf, &Night::new(model, shift));
        shelve(&shelf, &draft.night);
        let shared = Arc::clone(&shelf);
        let search = change(tuned(model, shift.visits.min(2 * start.jobs.len() + 10)));
        let search = search.on_candidate(move |draft: &Draft| shelve(&shared, &draft.night));
        Self { search, walk: Walk::new(draft), shelf, prices, scale: 1.0 }
    }

    pub(super) fn shelf(&self) -> MutexGuard<'_, Shelf> {
        open(&self.shelf)
    }

    /// Where the search stands.
    pub(super) fn current(&self) -> Round {
        self.walk.current().round()
    }

    /// Whether a cooling is about to begin.
    pub(super) fn is_cold(&self) -> bool {
        self.search.runs().is_none_or(|runs| runs.runs() == 0 || Restarts::is_cold(runs))
    }

    /// Sets the route that it begins from, and fits the worth of time to that.
    pub(super) fn start_from(&mut self, start: &Round, rng: &mut Rng) {
        let Night { model, shift, .. } = self.walk.current().night;
        let mut draft = Draft::new(model, shift, &start.jobs, Prices::default());
        Paying::new().complete(&mut draft.night, &self.prices, rng);
        self.prices.fit(&draft.night, 0.7);
        self.prices.busy = if model.rate == 0 { SLACK_FREE } else { SLACK_PAID } * self.prices.time;
        self.scale = self.prices.unit(&draft.night);
        draft.prices = self.prices.clone();
        self.walk = Walk::new(draft);
    }

    pub(super) fn iterate(&mut self, cx: &mut Context) {
        if !cx.should_stop() {
            self.walk.change(|draft| draft.prices.clone_from(&self.prices));
            self.search.iterate(&mut self.walk, cx);
        }
    }
}
