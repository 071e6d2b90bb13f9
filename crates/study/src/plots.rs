//! Convergence and performance profiles.

use std::collections::HashMap;

use maud::{Markup, html};
use metaheur_pages::{Chart, Draw, Series, section};

use crate::figures::{Entry, Results, mean};

const SAMPLES: usize = 80;
/// Shorter times are noise.
const INSTANT: f64 = 1e-3;

impl Results {
    fn chart(&self, limit: usize, axes: [&str; 2], log: bool, points: impl Fn(Vec<&Entry>) -> Vec<[f64; 2]>) -> Markup {
        let line = |(at, method): (usize, &crate::Method)| {
            Series(method.name.clone(), Draw::Steps, points(self.by_case(limit, at).flatten().collect()))
        };
        html! { (Chart { axes, log, series: self.study.methods.iter().enumerate().map(line).collect() }) }
    }

    fn convergence(&self, limit: usize) -> Markup {
        let end = self
            .runs(&[limit])
            .iter()
            .filter(|it| !it.steps.is_empty())
            .map(|it| it.seconds)
            .fold(2.0 * INSTANT, f64::max);
        self.chart(limit, ["seconds", "mean gap, %"], true, |mut runs| {
            runs.retain(|run| !run.steps.is_empty());
            let start = runs.iter().map(|run| run.steps[0][0]).fold(INSTANT, f64::max);
            let gap = |run: &Entry, time| run.objective_at(time).map(|it| self.references[run.at[1]].gap(it));
            let times = (0..=SAMPLES).map(|at| start * (end / start).max(1.0).powf(at as f64 / SAMPLES as f64));
            times.filter_map(|time| Some([time, mean(runs.iter().filter_map(|run| gap(run, time)))?])).collect()
        })
    }

    /// Dolan and Moré's, on the time to the target.
    fn profile(&self, limit: usize) -> Markup {
        let time = |run: &Entry| self.time_to_target(run).map(|time| time.max(INSTANT));
        let mut fastest = HashMap::<_, f64>::new();
        for (run, time) in self.runs(&[limit]).iter().filter_map(|run| Some((run, time(run)?))) {
            fastest.entry([run.at[1], run.at[3]]).and_modify(|least| *least = least.min(time)).or_insert(time);
        }
        let ratio = |run: &Entry| Some(time(run)? / fastest[&[run.at[1], run.at[3]]]);
        let widest = self.runs(&[limit]).iter().filter_map(ratio).fold(2.0, f64::max);
        self.shares(limit, ["time over the fastest method's", "runs at the target, %"], ratio, [1.0, widest])
    }

    /// The same on the objective, which also serves methods that say nothing on their way.
    fn quality_profile(&self, limit: usize) -> Markup {
        let mut least = HashMap::<_, f64>::new();
        for (run, gap) in self.runs(&[limit]).iter().filter_map(|run| Some((run, self.gap(run)?))) {
            least.entry([run.at[1], run.at[3]]).and_modify(|least| *least = least.min(gap)).or_insert(gap);
        }
        let lag = |run: &Entry| Some(self.gap(run)? - least[&[run.at[1], run.at[3]]]);
        let widest = self.runs(&[limit]).iter().filter_map(lag).fold(0.1, f64::max);
        self.shares(limit, ["gap above the best method's, %", "runs, %"], lag, [0.0, widest])
    }

    /// For each method, the share of its runs whose figure is at most each value. Ratios start at 1, on a logarithmic axis.
    fn shares(
        &self,
        limit: usize,
        axes: [&str; 2],
        figure: impl Fn(&Entry) -> Option<f64>,
        [least, widest]: [f64; 2],
    ) -> Markup {
        self.chart(limit, axes, least > 0.0, |runs| {
            let mut figures: Vec<_> = runs.iter().filter_map(|run| figure(run)).collect();
            figures.sort_by(f64::total_cmp);
            let share = |most: f64| 100.0 * figures.partition_point(|&it| it <= most) as f64 / runs.len().max(1) as f64;
            let steps = figures.iter().step_by(figures.len().div_ceil(4 * SAMPLES).max(1)).copied();
            [[least, 0.0]].into_iter().chain(steps.chain([1.2 * widest]).map(|most| [most, share(most)])).collect()
        })
    }

    pub(crate) fn plots(&self) -> Markup {
        let captions = [
            "Of the runs that end with a valid plan, from when all of them have one.",
            "Higher and further left is better.",
        ];
        html! { @for (at, limit) in self.study.limits.iter().enumerate() { div.side {
            (section(&format!("Convergence, {limit}"), captions[0], self.convergence(at)))
            (section(&format!("Performance profile, {limit}"), captions[1], self.profile(at)))
            (section(&format!("Profile of the objective, {limit}"), captions[1], self.quality_profile(at)))
        } } }
    }
}
