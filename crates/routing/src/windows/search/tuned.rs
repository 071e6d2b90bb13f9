//! Our own method: each scenario alone, then all together, with a choice among the routes seen after each cooling.

use metaheur::{Annealing, Context, Solution, Strategy, Walk};

use super::rebuild::Rebuild;
use super::{Days, RuinStrings, Score};
use crate::engine::{self, Archive, Routes, temperatures};
use crate::windows::parameters::ALONE;

const STEPS: u64 = 50;
/// The most visits for which routes are collected and chosen among.
const POOLED: u64 = 1200;
/// Where a mild cooling starts, in multiples of the engine's last temperature.
const MILD: f64 = 5.0;

pub(in crate::windows) struct Tuned<'a> {
    phase: Phase<'a>,
    archive: Archive,
}

enum Phase<'a> {
    Alone(Vec<(Walk<Routes<'a>>, Annealing<'a, Routes<'a>>)>),
    Together(Annealing<'a, Days<'a>>),
}

fn visits(days: &Days) -> u64 {
    days.routes.iter().map(|routes| routes.fleet.customers.len() as u64).sum()
}

/// Iterations of one cooling, in each of which every scenario has about 200 steps.
fn length(days: &Days) -> u64 {
    let customers = visits(days).div_ceil(days.routes.len() as u64);
    (4 * customers * customers.max(20)).div_ceil(4 * STEPS)
}

impl<'a> Tuned<'a> {
    pub(in crate::windows) fn new(days: &Days<'a>, cx: &Context) -> Self {
        let archive = Archive::new(days.routes.len(), true, visits(days) <= POOLED);
        let alone = days.routes.iter().map(|routes| {
            let ((hot, cold), burst) = (temperatures(routes), engine::Rebuild::new(STEPS, |_: &Routes, _| {}));
            let annealing = Annealing::new().burst(burst).rounds(4).temperatures(hot, cold);
            (Walk::new(routes.clone()), annealing.reheat_every(length(days)).cold_at(cx.value(ALONE)))
        });
        Self { phase: Phase::Alone(alone.collect()), archive }
    }

    /// A `mild` cooling keeps the shape of the routes.
    fn together(&self, days: &Days, mild: bool, cx: &Context) -> Phase<'a> {
        let ranges = days.routes.iter().map(temperatures);
        let (hot, cold) = ranges.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        let archive = self.archive.clone();
        let watch = move |days: &Days, best: Score| archive.collect(&days.routes, days.cost(), best);
        let burst = Rebuild { strings: RuinStrings::new(), steps: STEPS, watch };
        let until = self.archive.cooling_end(cx);
        let hot = if mild || Archive::is_late(cx) { MILD * cold } else { hot };
        let annealing = Annealing::new().burst(burst).rounds(4 * days.routes.len()).temperatures(hot, cold / 2.0);
        Phase::Together(annealing.reheat_every(length(days)).cold_at(until))
    }
}

impl<'a> Strategy<Days<'a>> for Tuned<'a> {
    fn iterate(&mut self, walk: &mut Walk<Days<'a>>, cx: &mut Context) {
        match &mut self.phase {
            Phase::Alone(days) if days.iter().any(|day| day.1.is_cold()) => {
                let lists = days.iter().map(|day| day.0.best().lists().collect()).collect();
                let mended = Days::mended(walk.current().model, lists, cx);
                walk.change(|days| days.copy_from(&mended));
                self.phase = self.together(&mended, true, cx);
            }
            Phase::Alone(days) => days.iter_mut().for_each(|(walk, annealing)| annealing.iterate(walk, cx)),
            Phase::Together(annealing) if annealing.is_cold() => {
                #[cfg(feature = "milp")]
                if let Some(days) = crate::windows::select::recombine(walk.best(), &mut self.archive, cx) {
                    walk.offer(&days, days.cost());
                }
                walk.return_to_best();
                self.phase = self.together(walk.best(), false, cx);
            }
            Phase::Together(annealing) => annealing.iterate(walk, cx),
        }
    }

    /// The next cooling starts from it.
    fn adopt(&mut self, _: &mut Walk<Days<'a>>) {}
}
