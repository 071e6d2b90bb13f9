//! The timetable against longest paths from scratch, on random walks.

use metaheur::Rng;

use super::{Delays, NONE, Network, Routes, Task};
use crate::engine::Table;

const ROUTES: u32 = 3;
const SITES: usize = 7;

/// Windows, lateness, pauses and ties. Where `repeats`, there are gaps and several windows in place of ties.
fn network<'a>(legs: &'a Table<'a>, repeats: bool, rng: &mut Rng) -> Network<'a> {
    let mut network = Network::new(legs, (0..ROUTES).map(|route| (route, [route as i32, 200], route as i32)));
    network.minds_worst = true;
    for number in 0..14 {
        let [site, service, ready, width] = rng.below_each([SITES, 9, 90, 90]).map(|it| it as i32);
        let mut task = Task::new(site as u32, service, [ready, ready + width + 30]);
        match number {
            0 | 1 => task.is_pause = true,
            _ if repeats => (task.gap, task.closed) = (12, [[ready + 5, ready + 25]].into()),
            _ => (task.on_time, task.rate) = (ready + width / 3, 2),
        }
        network.add(task);
    }
    for first in (8..20).step_by(2).filter(|_| !repeats) {
        let least = rng.below(3) as i32 * 8;
        network.tie([first, first + 1], least, rng.chance(0.7).then(|| least + rng.below(2) as i32 * 9), false);
    }
    network
}

/// The least starts of the tasks in these orders, or `None` if there are none.
fn longest_paths(network: &Network, orders: &[Vec<u32>], chain: &[u32]) -> Option<Vec<i64>> {
    let mut arcs: Vec<_> = chain.windows(2).map(|pair| (pair[0], pair[1], 12)).collect();
    for (route, order) in (0..).zip(orders) {
        let mut from = network.start(route);
        let mut site = route;
        for &to in order.iter().chain([&network.end(route)]) {
            let task = network.task(to);
            let next_site = if task.is_pause { site } else { task.site };
            arcs.push((from, to, network.task(from).service + network.legs.get(site, next_site)));
            let ties = task.ties.iter().filter(|tie| orders.concat().contains(&tie.other));
            arcs.extend(ties.map(|tie| (to, tie.other, tie.before)));
            (from, site) = (to, next_site);
        }
    }
    let mut times: Vec<_> = network.tasks.iter().map(|task| i64::from(task.ready)).collect();
    while let Some(&(from, to, lag)) =
        arcs.iter().find(|arc| times[arc.1 as usize] < times[arc.0 as usize] + i64::from(arc.2))
    {
        times[to as usize] = network.task(to).next_open(times[from as usize] + i64::from(lag));
        (times[to as usize] <= network.task(to).due.into()).then_some(())?;
    }
    Some(times)
}

/// Inserts a task or removes some, in both the routes and the plain lists. Returns whether the routes took it.
fn change(routes: &mut Routes, orders: &mut [Vec<u32>], chain: &mut Vec<u32>, rng: &mut Rng) -> bool {
    let network = routes.network;
    let task = 2 * ROUTES + rng.below(14) as u32;
    if routes.is_placed(task) {
        let gone: Vec<_> =
            orders.concat().into_iter().filter(|&it| network.is_visit(it) && (it == task || rng.chance(0.1))).collect();
        orders.iter_mut().chain([chain]).for_each(|list| list.retain(|it| !gone.contains(it)));
        return routes.remove(&gone, |_, _, _| {});
    }
    let route = rng.below(orders.len());
    let at = rng.below(orders[route].len() + 1);
    let after = at.checked_sub(1).map_or(network.start(route as u32), |at| orders[route][at]);
    orders[route].insert(at, task);
    let mut repeats = [NONE; 2];
    if network.task(task).gap > 0 && rng.chance(0.4) {
        let turn = rng.below(chain.len() + 1);
        repeats = [turn.wrapping_sub(1), turn].map(|at| chain.get(at).copied().unwrap_or(NONE));
        chain.insert(turn, task);
    }
    routes.insert(task, after, repeats, |_| true)
}

#[test]
fn starts_are_the_longest_paths_and_a_change_is_refused_if_there_are_none() {
    let mut counts = [0; 3];
    for seed in 0..300 {
        let rng = &mut Rng::new(seed);
        let times: Vec<_> =
            (0..SITES * SITES).map(|_| if rng.chance(0.05) { 60 } else { rng.below(12) as i32 }).collect();
        let legs = Table::new(SITES, move |from, to| if from == to { 0 } else { times[from * SITES + to] });
        let repeats = seed % 2 == 0;
        let network = network(&legs, repeats, rng);
        let mut routes = Routes::new(&network);
        let mut lists = (vec![Vec::new(); ROUTES as usize], Vec::new());
        for _ in 0..120 {
            let mark = routes.mark();
            let before = lists.clone();
            let is_taken = change(&mut routes, &mut lists.0, &mut lists.1, rng);
            let exists = longest_paths(&network, &lists.0, &lists.1).is_some();
            // A jump to a later window can look like a deadlock, so with those a valid change may be refused.
            assert!(is_taken == exists || exists && repeats, "seed {seed}");
            counts[usize::from(is_taken) + usize::from(exists)] += 1;
            if !is_taken || rng.chance(0.2) {
                routes.undo_to(mark);
                lists = before;
            }
            let times = longest_paths(&network, &lists.0, &lists.1).unwrap();
            assert!((0..network.size()).map(|task| routes.start(task)).eq(times.iter().copied()), "seed {seed}");
            let each = network.tasks.iter().zip(times).map(|(task, time)| network.delay(task, time));
            let sum =
                each.fold(Delays::default(), |a, b| Delays { cost: a.cost + b.cost, worst: a.worst.max(b.worst) });
            assert_eq!(routes.delays(), sum, "seed {seed}");
        }
    }
    assert!(counts[0] > 3000 && counts[2] > 10_000 && 100 * counts[1] < counts[2], "{counts:?}");
}
