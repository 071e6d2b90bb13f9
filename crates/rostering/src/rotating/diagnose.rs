//! Proofs by counting that no valid roster exists, in a planner's words.

use metaheur::Violation;

use super::Instance;
use super::symbol::{OFF, Symbol};

/// Days of one kind, whose runs have limits.
struct Track {
    /// A plural, such as `days off`.
    name: String,
    counts: Vec<usize>,
    fewest: usize,
    most: usize,
}

/// Reasons why no valid roster exists. There may be none though no roster exists.
pub(super) fn conflicts(instance: &Instance) -> Vec<Violation> {
    let overfull: Vec<_> = overfull_days(instance).collect();
    if !overfull.is_empty() {
        return overfull;
    }
    let [fewest, most] = instance.problem().working_days_in_a_row;
    let track = |name, count: &dyn Fn(usize) -> usize, [fewest, most]: [u32; 2]| {
        let counts = (0..instance.days()).map(count).collect();
        Track { name, counts, fewest: fewest.max(1) as usize, most: most as usize }
    };
    let of_symbol = |symbol: Symbol| {
        let (name, [shortest, longest]) = (format!("days of {}", instance.id(symbol)), instance.run(symbol));
        track(name, &|day| instance.required(symbol, day), [shortest, longest.min(most)])
    };
    let work = track("working days".into(), &|day| instance.working(day), [fewest, most]);
    let off = track("days off".into(), &|day| instance.required(OFF, day), instance.run(OFF));
    if let Some(conflict) = unmatched_blocks(&work, &off) {
        return vec![conflict];
    }
    let tracks = [work, off].into_iter().chain((1..instance.symbols() as Symbol).map(of_symbol));
    tracks.filter_map(|it| it.uneven().or_else(|| it.cut_short(instance)).or_else(|| it.unrelieved(instance))).collect()
}

pub(super) fn overfull_days(instance: &Instance) -> impl Iterator<Item = Violation> {
    (0..instance.days()).filter(|&day| instance.working(day) > instance.employees()).map(|day| {
        let (name, needed, employees) = (instance.day_name(day), instance.working(day), instance.employees());
        Violation::new("too-few-employees", format!("{name} needs {needed} employees, and there are {employees}"))
    })
}

/// Blocks of work and of days off take turns, so there are as many of one as of the other.
fn unmatched_blocks(work: &Track, off: &Track) -> Option<Violation> {
    let (many, few) = if work.fewest_runs() > off.most_runs() { (work, off) } else { (off, work) };
    let text = format!(
        "the {} {} make at least {} blocks of up to {}, but the {} {} between them make at most {} of {} or more",
        many.total(),
        many.name,
        many.fewest_runs(),
        many.most,
        few.total(),
        few.name,
        few.most_runs(),
        few.fewest
    );
    (many.fewest_runs() > few.most_runs()).then(|| Violation::new("unmatched-blocks", text))
}

impl Track {
    fn total(&self) -> usize {
        self.counts.iter().sum()
    }

    fn fewest_runs(&self) -> usize {
        self.total().div_ceil(self.most.max(1))
    }

    fn most_runs(&self) -> usize {
        self.total() / self.fewest
    }

    /// The count of a day, some days later or earlier.
    fn count(&self, day: usize, later: isize) -> usize {
        self.counts[(day as isize + later).rem_euclid(self.counts.len() as isize) as usize]
    }

    fn uneven(&self) -> Option<Violation> {
        let Self { name, fewest, most, .. } = self;
        let text = format!("the {} {name} cannot be divided into runs of {fewest} to {most}", self.total());
        (self.total() > self.most_runs() * most).then(|| Violation::new("indivisible", text))
    }

    /// Where the count rises, runs start, and they last for the fewest days at least.
    fn cut_short(&self, instance: &Instance) -> Option<Violation> {
        (0..self.counts.len()).find_map(|day| {
            let rise = |back: isize| self.count(day, -back).saturating_sub(self.count(day, -back - 1));
            let (begun, room) = ((0..self.fewest as isize).map(rise).sum::<usize>(), self.counts[day]);
            let (name, fewest, day) = (&self.name, self.fewest, instance.day_name(day));
            let text = format!(
                "{name} come {fewest} or more in a row, so at least {begun} of the runs that must start before {day} \
                 last into it, but it has room for {room}"
            );
            (begun > room).then(|| Violation::new("runs-cut-short", text))
        })
    }

    /// Whoever is in a run must be out of it on one of the next days.
    fn unrelieved(&self, instance: &Instance) -> Option<Violation> {
        (0..self.counts.len()).find_map(|day| {
            let others = (1..=self.most as isize).map(|later| instance.employees() - self.count(day, later));
            let (relief, count) = (others.sum::<usize>(), self.counts[day]);
            let (name, most, day) = (&self.name, self.most, instance.day_name(day));
            let text = format!(
                "{name} come at most {most} in a row, so the {count} employees who have one on {day} each need \
                 another kind of day in the next {most}, but these have only {relief}"
            );
            (count > relief).then(|| Violation::new("runs-too-long", text))
        })
    }
}
