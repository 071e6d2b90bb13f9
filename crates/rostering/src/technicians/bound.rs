//! A lower bound for the whole problem, outsourcing included.
//!
//! Some priorities cannot all have ended before the staff has had the time for their work, less the most that the budget
//! could take away, nor before their longest chain that the budget cannot cut. Priorities end in some order, and the bound
//! is that of the cheapest.

use super::search::model::Model;
use super::search::requirements;

pub(super) struct Bound {
    /// By group, the last being all jobs.
    pub(super) ends: Vec<i32>,
    pub(super) cost: i64,
}

pub(super) fn bound<const W: usize>(model: &Model<W>) -> Bound {
    let (all, resources) = (model.weights.len() - 1, Resource::all(model));
    // Every end is a sum of durations and days.
    let step = model.tasks.iter().map(|task| task.duration).fold(model.length, gcd);
    let finish = |set: usize| {
        let is_in = |job: usize| set >> model.tasks[job].group & 1 == 1;
        let end = resources.iter().map(|it| it.finish(model, is_in)).fold(longest_chain(model, is_in), i32::max);
        (end + step - 1) / step * step
    };
    let finishes: Vec<_> = (0..1 << all).chain([(2 << all) - 1]).map(finish).collect();
    let mut costs = vec![0; 1 << all];
    for set in 1..1usize << all {
        let last = (0..all).filter(|group| set >> group & 1 == 1);
        costs[set] = last
            .map(|group| costs[set ^ 1 << group] + model.weights[group] * i64::from(finishes[set]))
            .min()
            .unwrap_or(0);
    }
    let ends: Vec<_> = (0..=all).map(|group| finishes[1 << group]).collect();
    Bound { cost: costs[(1 << all) - 1] + model.weights[all] * i64::from(ends[all]), ends }
}

fn gcd(a: i32, b: i32) -> i32 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// Those that would end later can only be outsourced, with all that follow them.
fn longest_chain<const W: usize>(model: &Model<W>, is_in: impl Fn(usize) -> bool) -> i32 {
    let end = |job: usize| model.tasks[job].head + model.tasks[job].duration;
    let (mut jobs, mut gone): (Vec<_>, _) =
        ((0..model.tasks.len()).filter(|&job| is_in(job)).collect(), vec![false; model.tasks.len()]);
    jobs.sort_by_key(|&job| -end(job));
    let mut left = i64::from(model.instance.problem().budget);
    for job in jobs {
        let mut open = vec![job];
        while let Some(next) = open.pop() {
            if !std::mem::replace(&mut gone[next], true) {
                left = model.tasks[next].cost.map_or(-1, |cost| left - cost);
                open.extend(model.tasks[next].after.iter().map(|&it| usize::from(it)));
            }
        }
        if left < 0 {
            return end(job);
        }
    }
    0
}

/// The holders of one requirement, or all technicians.
struct Resource {
    /// Each job that needs it, with its work and cost. Those that give most for their cost come first.
    uses: Vec<(usize, i64, Option<i64>)>,
    holders: i64,
    /// By day.
    absent: Vec<i64>,
}

impl Resource {
    fn all<const W: usize>(model: &Model<W>) -> Vec<Self> {
        let (instance, asked) = (model.instance, requirements(model.instance).into_iter().map(Some));
        let resource = |asked: Option<(usize, u32)>| {
            let counts = instance.needs.iter().map(|needs| {
                needs.iter().filter(|it| asked.is_none_or(|asked| asked == (it.0, it.1))).map(|it| it.2).max()
            });
            let counts =
                counts.map(|count| i64::from(count.unwrap_or(asked.is_none().into()))).zip(&model.tasks).enumerate();
            let mut uses: Vec<_> = counts
                .filter(|it| it.1.0 > 0)
                .map(|(job, (count, task))| (job, count * i64::from(task.duration), task.cost))
                .collect();
            uses.sort_by(|a, b| (b.1 * a.2.unwrap_or(0)).cmp(&(a.1 * b.2.unwrap_or(0))));
            let (mut holders, mut absent) = (0, vec![0; model.days - model.tasks.len()]);
            for (person, _) in instance
                .problem()
                .technicians
                .iter()
                .zip(&instance.levels)
                .filter(|it| asked.is_none_or(|(skill, level)| it.1[skill] >= level))
            {
                holders += 1;
                person
                    .days_off
                    .iter()
                    .collect::<std::collections::BTreeSet<_>>()
                    .into_iter()
                    .for_each(|&day| absent[day as usize - 1] += 1);
            }
            Self { uses, holders, absent }
        };
        asked.chain([None]).map(resource).filter(|it| it.holders > 0).collect()
    }

    /// When its holders have had the time for some jobs, if parts of jobs could be outsourced.
    fn finish<const W: usize>(&self, model: &Model<W>, is_in: impl Fn(usize) -> bool) -> i32 {
        let (mut budget, mut work) = (i64::from(model.instance.problem().budget), 0);
        for &(_, own, cost) in self.uses.iter().filter(|it| is_in(it.0)) {
            let paid = cost.map_or(0, |cost| cost.min(budget));
            work += cost.map_or(own, |cost| if paid == cost { 0 } else { own * (cost - paid) / cost });
            budget -= paid;
        }
        let length = i64::from(model.length);
        for (present, day) in self.absent.iter().map(|absent| self.holders - absent).zip(0..) {
            if work <= present * length {
                return (day * length + (work + present - 1).max(0) / present.max(1)) as i32;
            }
            work -= present * length;
        }
        (self.absent.len() as i64 * length + (work + self.holders - 1) / self.holders).min(model.days as i64 * length)
            as i32
    }
}
