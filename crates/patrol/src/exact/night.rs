//! The model (5.1) to (5.12) for one period, in minutes.
//!
//! A job's visits are made in their order, which narrows each one's window and each big M. Two valid inequalities bound
//! the return: by all driving and service, and by each visit's earliest start.

use metaheur_milp::{self as milp, Expression, Solution, Var, sum};

use crate::search::{Job, Model, Round, Shift};

struct Vertex<'a> {
    job: &'a Job,
    index: u32,
    turn: usize,
    /// Its earliest and latest start.
    window: [i64; 2],
    /// The shortest time from it to the depot.
    back: i64,
    y: Var<bool>,
    s: Var<f64>,
}

/// `None` is the depot.
struct Arc {
    ends: [Option<usize>; 2],
    /// The service at its tail, and the drive.
    time: i64,
    x: Var<bool>,
}

pub(super) struct Night<'a> {
    model: &'a Model<'a>,
    shift: &'a Shift,
    pub(super) period: usize,
    vertices: Vec<Vertex<'a>>,
    arcs: Vec<Arc>,
    end: Var<f64>,
    pub(super) objective: Expression,
}

fn minutes(time: impl Into<i64>) -> f64 {
    time.into() as f64 / 1000.0
}

impl<'a> Night<'a> {
    pub(super) fn add(milp: &mut milp::Model, model: &'a Model<'a>, period: usize) -> Self {
        let shift = &model.shifts[period];
        let (end, vertices) = (milp.continuous(0.0..=minutes(shift.length)), vertices(milp, model, shift));
        let score = sum(vertices.iter().map(|it| it.job.values[it.turn] as f64 / 1e6 * it.y));
        let objective = score - minutes(model.rate) * end;
        let mut night = Self { model, shift, period, vertices, arcs: Vec::new(), end, objective };
        night.add_arcs(milp);
        night.add_flow(milp);
        night.add_times(milp);
        night.add_ranks(milp);
        night
    }

    /// The node and variable of each visit.
    pub(super) fn visits(&self) -> impl Iterator<Item = (u32, Var<bool>)> {
        self.vertices.iter().map(|vertex| (vertex.job.node, vertex.y))
    }

    fn add_arcs(&mut self, milp: &mut milp::Model) {
        let all = || [None].into_iter().chain((0..self.vertices.len()).map(Some));
        for ends in all().flat_map(|from| all().map(move |to| [from, to])) {
            let [from, to] = ends.map(|end| end.map(|at| &self.vertices[at]));
            let leg = self.model.legs.get(from.map_or(0, |it| it.job.node), to.map_or(0, |it| it.job.node));
            let time = i64::from(from.map_or(0, |it| it.job.service) + leg);
            let in_order = match (from, to) {
                (Some(from), Some(to)) => from.index != to.index || to.turn == from.turn + 1,
                (None, Some(to)) => to.turn == 0,
                _ => true,
            };
            if in_order
                && from.map_or(0, |it| it.window[0]) + time <= to.map_or(self.shift.length.into(), |it| it.window[1])
            {
                self.arcs.push(Arc { ends, time, x: milp.binary() });
            }
        }
    }

    /// (5.2) and (5.3), with an arc for the empty route.
    fn add_flow(&self, milp: &mut milp::Model) {
        for side in 0..2 {
            let mut flows = vec![Vec::new(); self.vertices.len() + 1];
            self.arcs.iter().for_each(|arc| flows[arc.ends[side].map_or(0, |at| at + 1)].push(arc.x));
            for (flow, vertex) in flows.into_iter().zip([None].into_iter().chain(self.vertices.iter().map(Some))) {
                milp.add(sum(flow).equals(vertex.map_or(Expression::from(1), |it| it.y.into())));
            }
        }
    }

    /// (5.5) to (5.8).
    fn add_times(&self, milp: &mut milp::Model) {
        for &Arc { ends, time, x } in &self.arcs {
            let [from, to] = ends.map(|end| end.map(|at| &self.vertices[at]));
            let big = minutes(from.map_or(0, |it| it.window[1]) + time - to.map_or(0, |it| it.window[0]));
            let left = from.map_or(Expression::default(), |it| it.s.into()) + minutes(time) - big + big * x;
            if big > 0.0 {
                milp.add(left.at_most(to.map_or(self.end, |it| it.s)));
            }
        }
        for pair in self.vertices.windows(2).filter(|pair| pair[1].turn > 0) {
            let (before, after, gap) = (&pair[0], &pair[1], minutes(pair[1].job.gap.max(pair[1].job.service)));
            milp.add(after.y.at_most(before.y));
            let big = (minutes(before.window[1] - after.window[0]) + gap).max(0.0);
            milp.add((before.s + gap - big + big * after.y).at_most(after.s));
        }
        milp.add(sum(self.arcs.iter().map(|arc| minutes(arc.time) * arc.x)).at_most(self.end));
        for visits in self.vertices.chunk_by(|a, b| a.index == b.index) {
            let earliest = |it: &Vertex| it.window[0] + i64::from(it.job.service) + it.back;
            let steps = visits
                .iter()
                .map(|it| minutes(earliest(it) - it.turn.checked_sub(1).map_or(0, |at| earliest(&visits[at]))) * it.y);
            milp.add(sum(steps).at_most(self.end));
        }
    }

    /// Times cannot rule out a cycle of arcs that take none.
    fn add_ranks(&self, milp: &mut milp::Model) {
        let (count, mut ranks) = (self.vertices.len() as f64, vec![None; self.vertices.len()]);
        for arc in self.arcs.iter().filter(|arc| arc.time < 10) {
            let [Some(from), Some(to)] = arc.ends else { continue };
            let [from, to] = [from, to].map(|at| *ranks[at].get_or_insert_with(|| milp.continuous(0.0..=count)));
            milp.add((from + (count + 1.0) * arc.x - count).at_most(to));
        }
    }

    fn path(&self, round: &Round) -> Vec<Option<usize>> {
        let turn = |at: usize| round.jobs[..at].iter().filter(|&&job| job == round.jobs[at]).count();
        let vertex = |at| self.vertices.iter().position(|it| it.index == round.jobs[at] && it.turn == turn(at));
        [None].into_iter().chain((0..round.jobs.len()).map(vertex)).chain([None]).collect()
    }

    pub(super) fn start(&self, milp: &mut milp::Model, round: &Round) {
        let path = self.path(round);
        self.arcs.iter().for_each(|arc| milp.start(arc.x, path.windows(2).any(|pair| pair == arc.ends)));
        self.vertices.iter().enumerate().for_each(|(at, it)| milp.start(it.y, path.contains(&Some(at))));
    }

    pub(super) fn read(&self, solution: &Solution) -> Option<Round> {
        let next = |from| self.arcs.iter().find(|arc| arc.ends[0] == from && solution.value(arc.x))?.ends[1];
        let path = std::iter::successors(next(None), |&at| next(Some(at))).take(self.vertices.len());
        Round::of(self.model, self.shift, path.map(|at| self.vertices[at].index).collect())
    }
}

/// For each job, the shortest time from the depot, by way of any others; with `leg` turned round, the shortest back.
fn nearest(shift: &Shift, leg: impl Fn(u32, u32) -> i32) -> Vec<i64> {
    let (jobs, mut open): (_, Vec<_>) = (&shift.jobs, (0..shift.jobs.len()).collect());
    let mut times: Vec<_> = jobs.iter().map(|job| i64::from(leg(0, job.node))).collect();
    while let Some(at) = (0..open.len()).min_by_key(|&at| times[open[at]]) {
        let from = open.swap_remove(at);
        for &to in &open {
            times[to] =
                times[to].min(times[from] + i64::from(jobs[from].service + leg(jobs[from].node, jobs[to].node)));
        }
    }
    times
}

/// With (5.4). A visit that no window is left for has no vertex, unless it is mandatory.
fn vertices<'a>(milp: &mut milp::Model, model: &Model, shift: &'a Shift) -> Vec<Vertex<'a>> {
    let mut vertices = Vec::new();
    let (there, back) = (nearest(shift, |a, b| model.legs.get(a, b)), nearest(shift, |a, b| model.legs.get(b, a)));
    for (job, index) in shift.jobs.iter().zip(0..) {
        let first = there[index as usize].max(job.ready.into());
        let last = (i64::from(shift.length - job.service) - back[index as usize]).min(job.due.into());
        for turn in 0..job.values.len() {
            let earliest = first + turn as i64 * i64::from(job.gap.max(job.service));
            if earliest > last && !job.mandatory {
                break;
            }
            let (window, y) = ([earliest, last.max(earliest)], milp.binary());
            if job.mandatory {
                milp.add(y.equals(1));
                milp.add(y.at_most(i32::from(earliest <= last)));
            }
            vertices.push(Vertex {
                job,
                index,
                turn,
                window,
                back: back[index as usize],
                y,
                s: milp.continuous(minutes(window[0])..=minutes(window[1])),
            });
        }
    }
    vertices
}
