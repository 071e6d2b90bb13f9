//! One annealing run after another, with other work between them.

use std::fmt::{self, Debug};

use crate::cooling::{CoolingSchedule, OPEN_ENDED};
use crate::parts::{Handle, Mistake, Part};
use crate::{Context, Parameter, ParameterError, Perturbation, Solution, Walk};

/// With no known end, a run takes this share of the iterations before it.
const GROWING: f64 = 0.7;
/// The share of the fall from hot to cold that such a run leaves out at each end, where least is gained.
const TRIMMED: f64 = 0.15;

/// The schedule of a search that is made of *runs*, in each of which the temperature falls from hot to cold.
///
/// Give it to [`Lns::restarts`](crate::Lns::restarts) or [`Annealing::restarts`](crate::Annealing::restarts), or call
/// [`advance`](Self::advance) from a strategy of your own. A run hurries to end with the budget. Where that has no known
/// end, the runs start short and grow to their full length, and until then keep to the middle temperatures. Whenever the
/// search is stopped, it has then ended a run not long before.
///
/// ```
/// use metaheur::{Budget, Context, Restarts, Solution, Walk};
/// # #[derive(Clone)]
/// # struct Plan;
/// # impl Solution for Plan { type Cost = i64; fn evaluate(&self) -> i64 { 0 } }
///
/// let mut restarts = Restarts::new(100.0, 1.0).length(500).growth(1.1).reheat(0.3, 10.0);
/// let cx = &mut Context::new(1, Budget::new().iterations(10_000));
/// let temperature = restarts.advance(&mut Walk::new(Plan), cx);
/// assert!(temperature.is_some_and(|it| it > 99.0));
/// ```
pub struct Restarts<'a, S> {
    temperatures: (f64, f64),
    unit: Box<dyn Fn(&S) -> f64 + Send + 'a>,
    /// Of the next run.
    length: f64,
    growth: f64,
    reheats: Reheats,
    until: f64,
    from_best: bool,
    fresh: Option<(f64, Box<dyn Perturbation<S> + Send + 'a>)>,
    interludes: Vec<Part<dyn Interlude<S> + Send + 'a>>,
    mistake: Mistake,
    run: Option<Run>,
    runs: u64,
}

/// Which runs start only warm, and so keep the shape of the solution.
struct Reheats {
    chance: f64,
    temperature: Option<f64>,
    is_first: bool,
    after: f64,
}

struct Run {
    cooling: CoolingSchedule,
    temperatures: (f64, f64),
}

trait Interlude<S: Solution> {
    fn run(&mut self, walk: &mut Walk<S>, cx: &mut Context);
}

impl<S: Solution, F: FnMut(&mut Walk<S>, &mut Context)> Interlude<S> for F {
    fn run(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        self(walk, cx);
    }
}

impl<'a, S: Solution> Restarts<'a, S> {
    /// Runs from `hot` to `cold`, each from the best solution. Until a [`length`](Self::length) is set, one takes the
    /// whole budget.
    pub fn new(hot: f64, cold: f64) -> Self {
        let restarts = Self {
            temperatures: (0.0, 0.0),
            unit: Box::new(|_| 1.0),
            length: f64::INFINITY,
            growth: 1.0,
            reheats: Reheats { chance: 0.0, temperature: None, is_first: false, after: f64::INFINITY },
            until: 1.0,
            from_best: true,
            fresh: None,
            interludes: Vec::new(),
            mistake: Mistake::default(),
            run: None,
            runs: 0,
        };
        restarts.temperatures(hot, cold)
    }

    /// Sets the first and last temperature of a run.
    #[must_use]
    pub fn temperatures(mut self, hot: f64, cold: f64) -> Self {
        if self.mistake.admit("a temperature", hot) && self.mistake.admit("a temperature", cold) {
            self.temperatures = (hot, cold);
        }
        self
    }

    /// Counts all temperatures in a unit that each run takes from the best solution, such as its mean leg.
    #[must_use]
    pub fn unit(mut self, unit: impl Fn(&S) -> f64 + Send + 'a) -> Self {
        self.unit = Box::new(unit);
        self
    }

    /// Sets the iterations of the first run. [`Parameter::LENGTH`] multiplies them.
    #[must_use]
    pub fn length(mut self, iterations: u64) -> Self {
        self.length = iterations as f64;
        self
    }

    /// Makes each run this many times as long as the last.
    #[must_use]
    pub fn growth(mut self, factor: f64) -> Self {
        if self.mistake.admit("the growth of the runs", factor) {
            self.growth = factor;
        }
        self
    }

    /// Sets the chance that a later run is a reheat, which starts only warm and so keeps the shape of the solution, and
    /// the temperature that it starts at. By default that is the geometric mean of hot and cold.
    #[must_use]
    pub fn reheat(mut self, chance: f64, temperature: f64) -> Self {
        if self.mistake.admit("a chance", chance) && self.mistake.admit("a temperature", temperature) {
            self.reheats.chance = chance;
            self.reheats.temperature = Some(temperature);
        }
        self
    }

    /// Makes the first run a reheat, for a start that is good already. That of a [resumed](Context::earlier_iterations)
    /// search with a known end always is.
    #[must_use]
    pub fn reheat_first(mut self) -> Self {
        self.reheats.is_first = true;
        self
    }

    /// Makes a reheat of each run that begins after this share of the budget.
    #[must_use]
    pub fn reheat_after(mut self, share: f64) -> Self {
        self.reheats.after = share;
        self
    }

    /// Ends the runs by this share of the budget, but for those that begin after it or are [late](Self::reheat_after).
    #[must_use]
    pub fn cold_at(mut self, share: f64) -> Self {
        self.until = share;
        self
    }

    /// Begins a run where the last one ended, and not from the best solution.
    #[must_use]
    pub fn continuing(mut self) -> Self {
        self.from_best = false;
        self
    }

    /// With this chance, a later run that is no reheat begins afresh: from what `start` makes of the solution.
    #[must_use]
    pub fn afresh(mut self, chance: f64, start: impl Perturbation<S> + Send + 'a) -> Self {
        self.fresh = Some((chance, Box::new(start)));
        self
    }

    /// Adds work that is done between two runs, in an iteration of its own. It can [offer](Walk::offer) what it finds.
    #[must_use]
    pub fn between(mut self, name: &'static str, work: impl FnMut(&mut Walk<S>, &mut Context) + Send + 'a) -> Self {
        Part::<dyn Interlude<S> + Send + 'a>::new(name, Box::new(work)).join(&mut self.interludes);
        self
    }

    /// # Errors
    /// If a number was out of range, and so has been ignored.
    pub fn validate(&self) -> Result<(), ParameterError> {
        self.mistake.clone().into_result()
    }

    /// The runs that have begun.
    pub fn runs(&self) -> u64 {
        self.runs
    }

    /// Whether the last iteration ended a run.
    pub fn is_cold(&self) -> bool {
        self.run.as_ref().is_some_and(|run| run.cooling.done >= 1.0)
    }

    /// Call it once an iteration. It returns the temperature to search at, or `None` if it has spent the iteration
    /// between two runs.
    pub fn advance(&mut self, walk: &mut Walk<S>, cx: &mut Context) -> Option<f64> {
        if self.is_cold() {
            self.run = None;
            if self.work_between(walk, cx) {
                return None;
            }
        }
        let run = self.run.take().unwrap_or_else(|| self.begin(walk, cx));
        let run = self.run.insert(run);
        Some(run.cooling.temperature(run.temperatures, cx))
    }

    /// Returns whether there was any.
    fn work_between(&mut self, walk: &mut Walk<S>, cx: &mut Context) -> bool {
        let mut has_worked = false;
        for interlude in &mut self.interludes {
            for _ in 0..interlude.turns(1.0) {
                interlude.inner.run(walk, cx);
                has_worked = true;
            }
        }
        has_worked
    }

    fn begin(&mut self, walk: &mut Walk<S>, cx: &mut Context) -> Run {
        let full = self.length * cx.value(Parameter::LENGTH);
        let length = full.min(affordable(cx));
        let is_growing = length < full;
        let is_late = cx.progress().is_some_and(|spent| spent >= self.reheats.after);
        let is_reheat = match self.runs {
            0 => self.reheats.is_first || cx.earlier_iterations() > 0 && !is_growing,
            _ => is_late || !is_growing && cx.rng().chance(self.reheats.chance),
        };
        if self.runs > 0 {
            self.go_to_start(walk, !is_reheat && !is_growing, cx);
        }
        self.runs += 1;
        if !is_growing {
            self.length *= self.growth;
        }
        let hurries = !is_late && cx.progress().is_some_and(|spent| spent < self.until);
        let cooling = CoolingSchedule::lasting(length.ceil() as u64, if hurries { self.until } else { 1.0 });
        let range = self.range(walk.best(), is_reheat);
        Run { cooling, temperatures: if is_growing && !is_reheat { trimmed(range) } else { range } }
    }

    fn go_to_start(&mut self, walk: &mut Walk<S>, may_be_fresh: bool, cx: &mut Context) {
        if self.from_best {
            walk.return_to_best();
        }
        if let Some((chance, start)) = &mut self.fresh
            && may_be_fresh
            && cx.rng().chance(*chance)
        {
            walk.change(|solution| start.perturb(solution, cx));
        }
    }

    fn range(&self, best: &S, is_reheat: bool) -> (f64, f64) {
        let (hot, cold) = self.temperatures;
        let warm = self.reheats.temperature.unwrap_or_else(|| (hot * cold).sqrt());
        let unit = (self.unit)(best);
        (unit * if is_reheat { warm } else { hot }, unit * cold)
    }

    pub(crate) fn handles(&mut self) -> impl Iterator<Item = Handle<'_>> {
        self.interludes.iter_mut().map(Part::handle)
    }

    pub(crate) fn weights(&self) -> impl Iterator<Item = (&'static str, f64)> {
        self.interludes.iter().map(|part| (part.name, part.weight))
    }
}

fn trimmed((hot, cold): (f64, f64)) -> (f64, f64) {
    let factor = if hot > 0.0 && cold > 0.0 { (hot / cold).powf(TRIMMED) } else { 1.0 };
    (hot / factor, cold * factor)
}

/// The longest run that a search may risk if it can be stopped at any time.
fn affordable(cx: &Context) -> f64 {
    match cx.progress() {
        Some(_) => f64::INFINITY,
        None => (GROWING * (cx.earlier_iterations() + cx.iterations()) as f64).max(OPEN_ENDED as f64),
    }
}

impl<S> Debug for Restarts<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Restarts");
        fields.field("temperatures", &self.temperatures).field("length", &self.length).field("runs", &self.runs);
        fields.finish_non_exhaustive()
    }
}
