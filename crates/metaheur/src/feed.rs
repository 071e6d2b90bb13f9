//! Telling a caller of better plans while the search goes on.

use std::fmt::{self, Debug};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use crate::incumbent::Incumbent;
use crate::{Context, Cost, Outcome, Settings, Solution, Strategy, Walk};

type Callback<P, C> = dyn Fn(&Improvement<P, C>) + Send + Sync;

/// A callback for the better plans `P` of a search with costs `C`. The default has none, and costs nothing.
///
/// The callback has a thread of its own, so a slow one does not hold up the search, and has no say in its result.
///
/// ```
/// use std::sync::mpsc;
/// use std::time::Duration;
///
/// use metaheur::ready::{Flip, Subset};
/// use metaheur::{Annealing, Budget, Feed, Settings};
///
/// let (sender, plans) = mpsc::channel();
/// let mut count = 0;
/// let feed = Feed::every(Duration::from_millis(100), move |better| {
///     count += 1;
///     let _ = sender.send((count, better.plan()));
/// });
///
/// // A problem's `Options::feed` does the rest for its own search.
/// let start = Subset::new(5, |taken| taken.iter().filter(|&&is_taken| !is_taken).count() as i64);
/// let settings = Settings::new().budget(Budget::new().iterations(20));
/// let plan = |subset: &Subset<_>| Some(subset.values().to_vec());
/// feed.search(&settings, Some(0), plan, |_| (start.clone(), Annealing::new().moves(Flip, 50)));
/// assert_eq!(plans.try_iter().last().and_then(|(_, plan)| plan), Some(vec![true; 5]));
/// ```
pub struct Feed<P, C> {
    callback: Option<Arc<Callback<P, C>>>,
    interval: Duration,
    delay: Duration,
}

/// A solution that is better than any that the callback has seen.
#[non_exhaustive]
pub struct Improvement<'i, P, C> {
    /// Its cost, as an observer sees it.
    pub cost: C,
    /// When it was found.
    pub elapsed: Duration,
    /// Whether the search has ended meanwhile.
    pub has_ended: bool,
    build: &'i dyn Fn() -> Option<P>,
}

impl<P, C> Improvement<'_, P, C> {
    /// Builds the plan and checks it. It is `None` while the search has no valid one.
    pub fn plan(&self) -> Option<P> {
        (self.build)()
    }
}

impl<P, C: Cost> Feed<P, C> {
    /// Calls back with the first solution, and then with the best one whenever that is new and `interval` has passed since
    /// the last call ended. The last improvement does not wait for that if the search ends.
    pub fn every(interval: Duration, callback: impl FnMut(&Improvement<P, C>) + Send + 'static) -> Self {
        // Copies of a feed share the callback, and may serve searches at the same time.
        let callback = Mutex::new(callback);
        let in_turns =
            move |better: &Improvement<P, C>| callback.lock().unwrap_or_else(PoisonError::into_inner)(better);
        Self { callback: Some(Arc::new(in_turns)), interval, delay: Duration::ZERO }
    }

    /// Holds the first call back for so long.
    #[must_use]
    pub fn after(self, delay: Duration) -> Self {
        Self { delay, ..self }
    }

    /// Runs [`Settings::search`], and feeds the callback. `plan` makes a solution's plan, if that is valid.
    pub fn search<S, M>(
        &self,
        settings: &Settings<C>,
        target: Option<C>,
        plan: impl Fn(&S) -> Option<P> + Sync,
        setup: impl Fn(&mut Context) -> (S, M) + Sync,
    ) -> Outcome<S>
    where
        S: Solution<Cost = C> + Send,
        M: Strategy<S> + Send,
    {
        let incumbent = &Incumbent::new();
        let plan = &plan;
        let (bell, rung) = mpsc::sync_channel(1);
        // Nothing is sent on this. Its end says that the search has ended.
        let (running, ended) = mpsc::channel();
        thread::scope(move |scope| {
            let _running = running;
            let bell = self.callback.as_deref().map(|callback| {
                scope.spawn(move || self.relay(callback, incumbent, plan, [rung, ended]));
                bell
            });
            settings.search(target, |cx| {
                let (start, strategy) = setup(cx);
                (start, Posting { strategy, incumbent, bell: bell.clone(), posted: None })
            })
        })
    }

    fn relay<S: Solution<Cost = C>>(
        &self,
        callback: &Callback<P, C>,
        incumbent: &Incumbent<S>,
        plan: &dyn Fn(&S) -> Option<P>,
        [rung, ended]: [Receiver<()>; 2],
    ) {
        let mut pause = self.delay;
        let mut told = None;
        loop {
            let has_ended = ended.recv_timeout(pause) == Err(RecvTimeoutError::Disconnected);
            if rung.recv().is_err() {
                return;
            }
            // A copy, so that the search need not wait for the callback.
            let mut news = None;
            incumbent.read(&mut 0, |best, cost, found| news = Some((best.clone(), cost, found)));
            if let Some((best, cost, elapsed)) = news.filter(|news| told != Some(news.1)) {
                callback(&Improvement { cost, elapsed, has_ended, build: &|| plan(&best) });
                told = Some(cost);
            }
            pause = self.interval;
        }
    }
}

/// A strategy that posts each new best solution, and rings the bell, if there is one.
struct Posting<'b, S: Solution, M> {
    strategy: M,
    incumbent: &'b Incumbent<S>,
    bell: Option<SyncSender<()>>,
    posted: Option<S::Cost>,
}

impl<S: Solution, M> Posting<'_, S, M> {
    fn post(&mut self, walk: &Walk<S>, cx: &Context) {
        if let Some(bell) = &self.bell
            && self.posted.replace(walk.best_cost()) != Some(walk.best_cost())
        {
            self.incumbent.post(walk, cx.elapsed());
            // If that fails, it is ringing already.
            let _ = bell.try_send(());
        }
    }
}

impl<S: Solution, M: Strategy<S>> Strategy<S> for Posting<'_, S, M> {
    fn start(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        self.strategy.start(walk, cx);
        self.post(walk, cx);
    }

    fn iterate(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        self.strategy.iterate(walk, cx);
        self.post(walk, cx);
    }

    fn adopt(&mut self, walk: &mut Walk<S>) {
        self.strategy.adopt(walk);
    }
}

impl<P, C> Default for Feed<P, C> {
    fn default() -> Self {
        Self { callback: None, interval: Duration::ZERO, delay: Duration::ZERO }
    }
}

impl<P, C> Clone for Feed<P, C> {
    fn clone(&self) -> Self {
        Self { callback: self.callback.clone(), ..*self }
    }
}

impl<P, C> Debug for Feed<P, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").field("interval", &self.interval).finish_non_exhaustive()
    }
}

impl<P, C: Debug> Debug for Improvement<'_, P, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Improvement").field("cost", &self.cost).field("elapsed", &self.elapsed).finish_non_exhaustive()
    }
}
