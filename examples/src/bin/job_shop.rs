//! The job shop by tabu search, with the moves and estimates of Balas and Vazacopoulos (1998): `job_shop FILE [SECONDS [SEED]]`.
//! The file has the numbers of jobs and machines, and then each job's operations as a machine and a duration.

use std::ops::ControlFlow;

use metaheur::{Attributes, Neighborhood, Solution, TabuSearch};
use metaheur_examples::classic::{Call, Result};

/// Operations are numbered job by job.
#[derive(Clone)]
struct Schedule<'a> {
    durations: &'a [i64],
    /// For each operation, the one before it and the one after it in its job.
    links: &'a [[Option<usize>; 2]],
    /// Each machine's operations in order.
    orders: Vec<Vec<usize>>,
    /// The longest path up to each operation's end, and from its start.
    heads: Vec<i64>,
    tails: Vec<i64>,
    makespan: i64,
}

/// The longest paths from one side: each machine in turn goes on for as long as the jobs let it. 0 means not yet known.
fn paths(schedule: &Schedule, side: usize) -> Vec<i64> {
    let mut lengths = vec![0; schedule.durations.len()];
    let mut machines = vec![(0, 0); schedule.orders.len()];
    while machines.iter().zip(&schedule.orders).any(|(machine, order)| machine.0 < order.len()) {
        for ((done, time), order) in machines.iter_mut().zip(&schedule.orders) {
            while *done < order.len() {
                let operation = order[if side == 0 { *done } else { order.len() - 1 - *done }];
                let ready = schedule.links[operation][side].map(|other| lengths[other]);
                if ready == Some(0) {
                    break;
                }
                *time = ready.unwrap_or(0).max(*time) + schedule.durations[operation];
                lengths[operation] = *time;
                *done += 1;
            }
        }
    }
    lengths
}

impl Schedule<'_> {
    fn update(&mut self) {
        self.heads = paths(self, 0);
        self.tails = paths(self, 1);
        self.makespan = self.heads.iter().copied().max().unwrap_or(0);
    }

    /// The longest paths of an operation's job before it and after it.
    fn job_paths(&self, operation: usize) -> (i64, i64) {
        let [before, after] = self.links[operation];
        (before.map_or(0, |it| self.heads[it]), after.map_or(0, |it| self.tails[it]))
    }
}

impl Solution for Schedule<'_> {
    type Cost = i64;

    fn evaluate(&self) -> i64 {
        paths(self, 0).into_iter().max().unwrap_or(0)
    }

    fn cost(&self) -> i64 {
        self.makespan
    }
}

/// Moves an operation to or from an end of its block on a longest path. A move is the machine, and the old and new position.
struct Shift;

impl Neighborhood<Schedule<'_>> for Shift {
    type Move = [usize; 3];
    const ESTIMATES: bool = true;

    fn visit(&self, s: &Schedule, mut f: impl FnMut([usize; 3]) -> ControlFlow<()>) -> ControlFlow<()> {
        for (machine, order) in s.orders.iter().enumerate() {
            let mut first = 0;
            for block in order.chunk_by(|&a, &b| s.heads[a] + s.tails[b] == s.makespan) {
                let last = first + block.len() - 1;
                let with_first = (first + 1..=last).flat_map(|at| [[first, at], [at, first]]);
                let with_last = (first + 1..last).flat_map(|at| [[last, at], [at, last]]);
                with_first.chain(with_last).try_for_each(|[from, to]| f([machine, from, to]))?;
                first = last + 1;
            }
        }
        ControlFlow::Continue(())
    }

    /// By the longest path through the operations that change places, as if nothing else moved.
    fn delta(&self, s: &Schedule, [machine, from, to]: [usize; 3]) -> Option<i64> {
        let order = &s.orders[machine];
        let (head, tail) = s.job_paths(order[from]);
        let may_cycle = if from < to { s.tails[order[to]] <= tail } else { s.heads[order[to]] <= head };
        let mut time = order[..from.min(to)].last().map_or(0, |&before| s.heads[before]);
        let mut longest = 0;
        for at in from.min(to)..=from.max(to) {
            let neighbour = if from < to { at + 1 } else { at.max(1) - 1 };
            let operation = order[if at == to { from } else { neighbour }];
            let (head, tail) = s.job_paths(operation);
            time = time.max(head) + s.durations[operation];
            longest = longest.max(time + tail);
        }
        let after = order.get(from.max(to) + 1).map_or(0, |&after| s.tails[after]);
        (!may_cycle).then_some(longest.max(time + after) - s.makespan)
    }

    fn apply(&self, s: &mut Schedule, [machine, from, to]: [usize; 3]) {
        let operation = s.orders[machine].remove(from);
        s.orders[machine].insert(to, operation);
        s.update();
    }
}

/// An attribute says that one operation runs before another. These are of the one that moves and each that it passes.
fn precedences(s: &Schedule, [machine, from, to]: [usize; 3], is_first: bool) -> impl Iterator<Item = usize> {
    let (order, count) = (&s.orders[machine], s.durations.len());
    let passed = order[from.min(to)..=from.max(to)].iter().filter(move |&&it| it != order[from]);
    passed.map(move |&other| if is_first { order[from] * count + other } else { other * count + order[from] })
}

impl Attributes<Schedule<'_>> for Shift {
    fn gained(&self, s: &Schedule, step: [usize; 3]) -> impl IntoIterator<Item = usize> {
        precedences(s, step, step[2] < step[1])
    }

    fn lost(&self, s: &Schedule, step: [usize; 3]) -> impl IntoIterator<Item = usize> {
        precedences(s, step, step[1] < step[2])
    }
}

fn main() -> Result<()> {
    let call = Call::read()?;
    let [jobs, machines, ref rest @ ..] = call.numbers()?[..] else { return Err("the file is too short".into()) };
    let is_sound = |operation: &[i64]| operation[0] < machines && operation[1] > 0;
    if Some(rest.len() as i64) != jobs.checked_mul(2 * machines) || !rest.chunks(2).all(is_sound) {
        return Err("each job needs as many operations as there are machines, each with a duration".into());
    }
    let steps = machines as usize;
    let durations: Vec<_> = rest.chunks(2).map(|operation| operation[1]).collect();
    let link = |at: usize| [(!at.is_multiple_of(steps)).then(|| at - 1), Some(at + 1).filter(|it| it % steps > 0)];
    let links: Vec<_> = (0..durations.len()).map(link).collect();
    let orders = (0..machines).map(|it| (0..durations.len()).filter(|at| rest[2 * at] == it).collect()).collect();
    let mut start =
        Schedule { durations: &durations, links: &links, orders, heads: vec![], tails: vec![], makespan: 0 };
    start.update();
    println!("makespan {}", call.search().run(start, TabuSearch::new(Shift).tenure(4..=12)).cost);
    Ok(())
}
