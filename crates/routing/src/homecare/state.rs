//! The two searches behind one trait, so that a solve and a front are written once.

use metaheur::{Context, Cost, Lns, Outcome, Price, Reversible, Settings};

use super::options::{Method, Options};
use super::search::timed::{self, Agenda, Calendar};
use super::search::{Model, Rates, Score, Totals, Week, tuned, tuned_at};
use super::{Plan, published};

/// A week under search.
pub(super) trait State<'a>: Reversible<Cost = Score> + Send + Sync + 'a {
    /// What its search is compiled from.
    type Model: Sync + 'a;

    fn model(&self) -> &'a Model<'a>;

    fn plan(&self) -> Plan;

    fn totals(&self) -> Totals;

    /// Whether the patient at a node meets a nurse whom she did not have in the initial plan.
    fn has_moved(&self, node: u32) -> bool;

    /// The tuned method at other prices.
    fn tuned_at(&self, options: &Options, rates: Rates) -> Lns<'a, Self, Price>;

    /// `watcher` makes, for a thread's number, what is told of the weeks that the thread passes.
    fn search<W: FnMut(&Self) + Send + 'a>(
        model: &'a Self::Model,
        options: &Options,
        settings: &Settings<Score>,
        watcher: impl Fn(usize) -> W + Sync,
    ) -> Outcome<Self>;
}

impl<'a> State<'a> for Week<'a> {
    type Model = Model<'a>;

    fn model(&self) -> &'a Model<'a> {
        self.model
    }

    fn plan(&self) -> Plan {
        Week::plan(self)
    }

    fn totals(&self) -> Totals {
        self.totals
    }

    fn has_moved(&self, node: u32) -> bool {
        Week::has_moved(self, node)
    }

    fn tuned_at(&self, options: &Options, rates: Rates) -> Lns<'a, Self, Price> {
        options.changed(tuned_at(self.model, rates))
    }

    fn search<W: FnMut(&Self) + Send + 'a>(
        model: &'a Model<'a>,
        options: &Options,
        settings: &Settings<Score>,
        watcher: impl Fn(usize) -> W + Sync,
    ) -> Outcome<Self> {
        let initial = |cx: &mut Context| options.start().map(|plan| Week::part_of(model, plan).completed(cx.rng()));
        match options.method {
            Method::Tuned => options.search(model.instance, settings, Some(Score::ZERO), Week::plan, |cx| {
                let start = initial(cx).unwrap_or_else(|| Week::greedy(model, cx.rng()));
                (start, options.changed(tuned(model)).on_commit(watcher(cx.thread())))
            }),
            Method::Published => options.search(model.instance, settings, Some(Score::ZERO), Week::plan, |cx| {
                let mut method = options.changed_published(published::method());
                let start = initial(cx).unwrap_or_else(|| (method.construction)(model, cx));
                (start, published::watched(method, watcher(cx.thread())))
            }),
        }
    }
}

impl<'a> State<'a> for Agenda<'a> {
    type Model = Calendar<'a>;

    fn model(&self) -> &'a Model<'a> {
        self.calendar.model
    }

    fn plan(&self) -> Plan {
        Agenda::plan(self)
    }

    fn totals(&self) -> Totals {
        Agenda::totals(self)
    }

    fn has_moved(&self, node: u32) -> bool {
        Agenda::has_moved(self, node)
    }

    fn tuned_at(&self, _: &Options, rates: Rates) -> Lns<'a, Self, Price> {
        timed::tuned(self.calendar, rates)
    }

    fn search<W: FnMut(&Self) + Send + 'a>(
        calendar: &'a Calendar<'a>,
        options: &Options,
        settings: &Settings<Score>,
        watcher: impl Fn(usize) -> W + Sync,
    ) -> Outcome<Self> {
        let rates = Rates { loyalty: calendar.model.weights[2] as f64, heat: 1.0 };
        options.search(calendar.model.instance, settings, Some(Score::ZERO), Agenda::plan, |cx| {
            (
                Agenda::starting_from(calendar, options.start(), cx),
                timed::tuned(calendar, rates).on_commit(watcher(cx.thread())),
            )
        })
    }
}
