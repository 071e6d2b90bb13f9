//! A search's progress over time.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::{Cost, Progress};

/// Changes within this ratio of time are merged, which bounds a trace at a few thousand moments.
const GRAIN: f64 = 1.02;

/// The best objective and bound from one time on.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Moment {
    /// The time since the clock started.
    pub elapsed: Duration,
    /// That of the best valid solution, if there is one yet.
    pub objective: Option<f64>,
    /// The best that is proved, if any is.
    pub bound: Option<f64>,
}

/// Records each change of the best objective or bound. Clones share the record.
///
/// ```
/// use std::time::Duration;
///
/// let trace = metaheur::Trace::new();
/// (1..=100_000).for_each(|step| trace.record(Duration::from_millis(step), Some(1e6 - step as f64), None));
/// let moments = trace.moments();
/// assert!(moments.len() < 1000 && moments[moments.len() - 1].objective == Some(9e5));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Trace(Arc<Mutex<Vec<Moment>>>);

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Trace {
    /// An empty one.
    pub fn new() -> Self {
        Self::default()
    }

    /// An observer that records here. `objective` turns a cost into a number, or `None` if it is not valid.
    pub fn observer<C: Cost, F>(&self, objective: F) -> impl Fn(&Progress<C>) + Send + Sync + use<C, F>
    where
        F: Fn(C) -> Option<f64> + Send + Sync,
    {
        // A solver may search in phases, each of which starts its reports afresh.
        let trace = self.clone();
        let seen = Mutex::new((None::<C>, None::<C>));
        move |progress| {
            if progress.improved || progress.bound.is_some() {
                let (best, bound) = &mut *lock(&seen);
                *best = Some(best.map_or(progress.best, |best| best.min(progress.best)));
                *bound = progress.bound.max(*bound);
                trace.record(progress.elapsed, best.and_then(&objective), bound.and_then(&objective));
            }
        }
    }

    /// Adds a moment, unless nothing has changed. One that is earlier than the last takes that one's time.
    pub fn record(&self, elapsed: Duration, objective: Option<f64>, bound: Option<f64>) {
        let mut moments = lock(&self.0);
        let last = moments.last().copied();
        if last.map_or((None, None), |last| (last.objective, last.bound)) == (objective, bound) {
            return;
        }
        let elapsed = last.map_or(elapsed, |last| last.elapsed.max(elapsed));
        if matches!(moments[..], [.., before, _] if elapsed.as_secs_f64() < GRAIN * before.elapsed.as_secs_f64()) {
            moments.pop();
        }
        moments.push(Moment { elapsed, objective, bound });
    }

    /// The moments so far, in order.
    pub fn moments(&self) -> Vec<Moment> {
        lock(&self.0).clone()
    }
}
