//! The subproblem of one night. Its best route for each number of visits is kept in a Pareto archive.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use metaheur::{Context, Restarts, Rng, Strategy, Walk};

use super::knapsack::ParetoArchive;
use super::night::Night;
use super::prices::Prices;
use super::{Draft, Model, Paying, Round, Shift, Tuned, tuned};

/// The share of time's worth that slack earns: where time is free, and where it has a weight.
const SLACK_FREE: f64 = 0.25;
const SLACK_PAID: f64 = 0.04;

pub(super) struct Subproblem<'a> {
    search: Tuned<'a>,
    walk: Walk<Draft<'a>>,
    /// The search's hook shares it.
    archive: Arc<Mutex<ParetoArchive>>,
    /// Those of the next iteration.
    pub(super) prices: Prices,
    /// The worth of a typical visit's time.
    pub(super) scale: f64,
}

fn open(archive: &Mutex<ParetoArchive>) -> MutexGuard<'_, ParetoArchive> {
    archive.lock().unwrap_or_else(PoisonError::into_inner)
}

fn record(archive: &Mutex<ParetoArchive>, night: &Night) {
    if night.missing == 0 {
        open(archive).offer([night.objective(), -(night.visits().len() as i64)], || night.round());
    }
}

impl<'a> Subproblem<'a> {
    pub(super) fn new(
        model: &'a Model<'a>,
        shift: &'a Shift,
        start: &Round,
        change: impl Fn(Tuned<'a>) -> Tuned<'a>,
    ) -> Self {
        let prices = Prices::first(model);
        let draft = Draft::new(model, shift, &start.jobs, prices.clone());
        let archive = Arc::new(Mutex::new(ParetoArchive::new()));
        record(&archive, &Night::new(model, shift));
        record(&archive, &draft.night);
        let shared = Arc::clone(&archive);
        let search = change(tuned(model, shift.visits.min(2 * start.jobs.len() + 10)));
        let search = search.on_candidate(move |draft: &Draft| record(&shared, &draft.night));
        Self { search, walk: Walk::new(draft), archive, prices, scale: 1.0 }
    }

    pub(super) fn archive(&self) -> MutexGuard<'_, ParetoArchive> {
        open(&self.archive)
    }

    /// Where the search stands.
    pub(super) fn current(&self) -> Round {
        self.walk.current().round()
    }

    /// Whether an annealing run is about to begin.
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
