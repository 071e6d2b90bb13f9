//! What more loyalty costs.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use metaheur::{Effort, Pareto, Settings, Stop};
use metaheur_files::Result;

use super::search::timed::{Agenda, Calendar};
use super::search::{EXCESS, Rates, Score, Week};
use super::state::State;
use super::{Instance, Method, Options, Solved, solve};

/// The prices of loyalty that are searched at, as multiples of a minute's. Each search starts from the best plan at its
/// price, so the ladder is climbed in small steps.
const LADDER: [f64; 12] = [0.1, 0.7, 1.5, 2.5, 4.0, 6.0, 9.0, 14.0, 22.0, 40.0, 80.0, 300.0];
/// The share of the time for the problem's own weights, and the heat of the searches after it.
const FIRST: f64 = 0.25;
const HEAT: f64 = 0.3;

/// The trade-off between loyalty and the other costs, such as travel and overtime.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Front {
    /// The best plan by the problem's own weights.
    pub best: Solved,
    /// Valid plans of which none is as good as another in both, from the cheapest to the most loyal.
    pub plans: Vec<Solved>,
}

/// One for each thread, so that their timing has no say.
#[derive(Clone)]
struct Archives<S>(Arc<[Mutex<Pareto<S, 2>>]>);

impl<'a, S: State<'a>> Archives<S> {
    fn of(&self, thread: usize) -> MutexGuard<'_, Pareto<S, 2>> {
        self.0[thread].lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Costs are rounded as a report's are, so that no two plans look the same there.
    fn offer(&self, thread: usize, week: &S) {
        if week.cost()[EXCESS] == 0 {
            self.of(thread).offer([(week.totals().driving + 500) / 1000, week.totals().loyalty], || {
                let mut copy = week.clone();
                copy.commit();
                copy
            });
        }
    }

    fn watcher(&self, thread: usize) -> impl FnMut(&S) + Send + use<'a, S> {
        let archives = self.clone();
        move |week| archives.offer(thread, week)
    }

    fn merged(&self) -> Pareto<S, 2> {
        (0..self.0.len()).flat_map(|thread| self.of(thread).clone()).collect()
    }
}

/// Keeps every valid plan that the search passes and no other beats. The tuned method searches at the problem's own
/// weights, and then at twelve prices of loyalty. The searches share a limit on time, which is by default three times
/// that of [`solve`](super::solve), and each has the whole of a limit on iterations.
///
/// An initial plan is only a start here, unless a change has been given a cost.
///
/// # Errors
/// As [`solve`](super::solve), or if the budget runs until it is cancelled.
pub fn front(instance: &Instance, options: &Options) -> Result<Front> {
    options.admit_parameters()?;
    let settings = options.started(instance, 3);
    Options::admit(settings.admit_sharing())?;
    if let Some(best) = Solved::refusal(instance, settings.context()) {
        return Ok(Front { best, plans: Vec::new() });
    }
    let model = solve::model(instance, &options.clone().change_cost(options.change_cost.unwrap_or_default()))?;
    match instance.is_timed {
        true => sweep::<Agenda>(&Calendar::new(&model), options, &settings),
        false => sweep::<Week>(&model, options, &settings),
    }
}

fn sweep<'a, S: State<'a>>(model: &'a S::Model, options: &Options, settings: &Settings<Score>) -> Result<Front> {
    let archives = Archives((0..settings.thread_count()).map(|_| Mutex::default()).collect());
    let tuned = options.method == Method::Tuned;
    let first = if tuned { part(settings, FIRST) } else { settings.clone() };
    let outcome = S::search(model, options, &first, |thread| archives.watcher(thread));
    archives.offer(0, &outcome.best);
    let effort = if tuned { climb(&archives, options, settings, outcome.effort) } else { outcome.effort };
    let weeks: Vec<_> = archives.merged().into_iter().map(|entry| entry.1).collect();
    let best = weeks.iter().chain([&outcome.best]).min_by_key(|week| week.cost()).unwrap_or(&outcome.best);
    let plans = weeks.iter().map(|week| Solved::checked(week, effort.clone())).collect::<Result<_>>()?;
    Ok(Front { best: Solved::checked(best, effort)?, plans })
}

fn part(settings: &Settings<Score>, share: f64) -> Settings<Score> {
    settings.clone().budget(settings.limits().share(share))
}

fn climb<'a, S: State<'a>>(
    archives: &Archives<S>,
    options: &Options,
    settings: &Settings<Score>,
    mut effort: Effort,
) -> Effort {
    for (step, multiple) in LADDER.into_iter().enumerate() {
        let known = archives.merged();
        let Some((_, any)) = known.entries().first().filter(|_| effort.stop != Stop::Cancelled) else { break };
        let loyalty = multiple * 1000.0 * any.model().weights[0].max(any.model().weights[1]).max(1) as f64;
        let price = |week: &&S| (week.totals().driving as f64 + loyalty * week.totals().loyalty as f64) as i64;
        let start = known.entries().iter().map(|entry| &entry.1).min_by_key(price).unwrap_or(any);
        // One more share is left for checking and writing the plans.
        let outcome = part(settings, 1.0 / ((LADDER.len() - step) as f64 + 0.3)).search(None, |cx| {
            let method = start.tuned_at(options, Rates { loyalty, heat: HEAT });
            (start.clone(), method.on_commit(archives.watcher(cx.thread())))
        });
        effort = effort.then(outcome.effort, false);
    }
    effort
}
