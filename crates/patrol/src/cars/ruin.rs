//! Taking visits out of a night, and choosing the calls to try in it.

use metaheur::{Context, Destroy, Rng};
use metaheur_routing::linked::NONE;

use super::layout::Night;
use super::team::Team;

/// The most strings, their usual limit, and the chance and the limit of long ones.
const STRINGS: usize = 3;
const LONGEST: usize = 5;
const LONG: f64 = 0.03;
const LONGEST_RARE: usize = 30;
/// The chance that a string is from anywhere, and that a call which is left out is made whatever that costs.
const ANYWHERE: f64 = 0.2;
const LEAD: f64 = 0.5;
/// The calls that are invited beyond those taken out: as a rule, and now and then.
const INVITED: f64 = 6.0;
const INVITED_RARE: f64 = 30.0;
/// The mean rank of an invited call among the neighbours, and the chance that it is from anywhere.
const RANK: f64 = 6.0;
const FAR: f64 = 0.15;

impl<'a> Team<'a> {
    /// A call of any night, and that night.
    fn seed(&self, rng: &mut Rng) -> Option<(u32, &'a Night<'a>)> {
        let calls = self.layout.calls.len();
        let mut draws = std::iter::repeat_with(|| rng.below(calls) as u32).take(if calls > 0 { 20 } else { 0 });
        let first = draws.next()?;
        let is_missed = |&call: &u32| self.layout.call(call).job.mandatory && self.next_value(call).is_some();
        let call = draws.take_while(|_| self.books.missing > 0).find(is_missed).unwrap_or(first);
        Some((call, &self.layout.nights[self.layout.call(call).night]))
    }

    /// The visits of a night at a node, and then at its neighbours.
    fn visits_around(&self, night: &Night, node: u32) -> impl Iterator<Item = u32> {
        let nodes = [node].into_iter().chain(self.layout.model.neighbours[node as usize].iter().copied());
        let tasks = nodes.flat_map(|node| night.calls_at(node)).flat_map(|call| self.layout.call(call).tasks.clone());
        tasks.filter(|&task| self.routes.is_placed(task))
    }

    /// Adds to the wanted calls some that have a visit left: near the seed, near those that are wanted, and anywhere.
    fn invite(&mut self, night: &Night, seed: u32, rng: &mut Rng) {
        let layout = self.layout;
        let removed = self.wanted.len();
        // A few more than were taken out, and now and then many.
        let most = removed + (if rng.chance(0.1) { INVITED_RARE } else { INVITED } + 0.5 * removed as f64) as usize;
        let mut wanted = std::mem::take(&mut self.wanted);
        let is_open = |call: &u32| self.next_value(*call).is_some();
        wanted.push(seed);
        for _ in 0..3 * most {
            if wanted.len() >= most {
                break;
            }
            let centre = layout.call(wanted[rng.below(removed + 1)]).job.node;
            let near = layout.model.neighbours[centre as usize].get((rng.exponential() * RANK) as usize);
            match near.filter(|_| !rng.chance(FAR)) {
                Some(&node) => wanted.extend(night.calls_at(node).filter(is_open)),
                None => wanted.extend(Some(night.calls.start + rng.below(night.calls.len()) as u32).filter(is_open)),
            }
        }
        let mandatory =
            night.calls.clone().take_while(|_| self.was_missing > 0).filter(|&call| layout.call(call).job.mandatory);
        wanted.extend(mandatory.filter(is_open).take(100));
        self.wanted = wanted;
    }
}

/// Strings of visits, mostly on neighbouring routes.
#[derive(Clone, Debug, Default)]
pub(super) struct Strings {
    taken: Vec<u32>,
    routes: Vec<u32>,
}

impl Destroy<Team<'_>> for Strings {
    fn destroy(&mut self, team: &mut Team, cx: &mut Context) {
        let rng = cx.rng();
        let Some((seed, night)) = team.seed(rng) else { return };
        team.gaps.refresh(team.layout, &team.routes, team.layout.call(seed).night);
        self.taken.clear();
        self.routes.clear();
        let longest = if rng.chance(LONG) { LONGEST_RARE } else { LONGEST };
        let mut near = team.visits_around(night, team.layout.call(seed).job.node);
        for _ in (0..rng.between(1, STRINGS)).take_while(|_| !night.routes.is_empty()) {
            let other =
                (!rng.chance(ANYWHERE)).then(|| near.find(|&it| !self.routes.contains(&team.routes.node(it).route)));
            let Some(visit) = other.flatten().or_else(|| any_visit(team, night, rng)) else { continue };
            self.routes.push(team.routes.node(visit).route);
            self.cut(team, visit, longest, rng);
        }
        drop(near);
        self.taken.sort_unstable();
        self.taken.dedup();
        team.lead = Some(seed).filter(|&seed| team.next_value(seed).is_some() && rng.chance(LEAD));
        team.take_out(&self.taken);
        team.wanted.extend(self.taken.iter().map(|&task| team.layout.call_of[task as usize]));
        team.invite(night, seed, rng);
    }
}

/// The night's gaps must be up to date.
fn any_visit(team: &Team, night: &Night, rng: &mut Rng) -> Option<u32> {
    let route = night.routes.start + rng.below(night.routes.len()) as u32;
    rng.choose(&team.gaps.of(route)[1..]).map(|gap| gap.after)
}

impl Strings {
    fn cut(&mut self, team: &Team, visit: u32, longest: usize, rng: &mut Rng) {
        let visits = &team.gaps.of(team.routes.node(visit).route)[1..];
        let length = rng.between(1, longest.min(visits.len()));
        let position = visits.iter().position(|gap| gap.after == visit).unwrap_or(0);
        let first = position.saturating_sub(rng.below(length)).min(visits.len() - length);
        self.taken.extend(visits[first..first + length].iter().map(|gap| gap.after));
    }
}

/// Two cars swap the rest of their night from some time on, and leave what lies near that time to the repair.
#[derive(Clone, Debug, Default)]
pub(super) struct Tails {
    taken: Vec<u32>,
    /// Each of those visits' start, call and new route.
    moves: Vec<(i64, u32, u32)>,
}

impl Destroy<Team<'_>> for Tails {
    fn destroy(&mut self, team: &mut Team, cx: &mut Context) {
        let rng = cx.rng();
        let Some((seed, night)) = team.seed(rng) else { return };
        let mut near = team.visits_around(night, team.layout.call(seed).job.node);
        let first = near.next().map(|visit| (team.routes.node(visit).route, team.routes.start(visit)));
        drop(near);
        let Some((one, time)) = first else { return };
        let other = night.routes.start + rng.below(night.routes.len()) as u32;
        let from = if rng.chance(0.05) { 0 } else { time };
        self.taken.clear();
        self.moves.clear();
        for (old, new) in [(one, other), (other, one)].into_iter().take(if one == other { 1 } else { 2 }) {
            for task in team.routes.tasks(old).filter(|&task| team.routes.start(task) >= from) {
                self.taken.push(task);
                self.moves.push((team.routes.start(task), team.layout.call_of[task as usize], new));
            }
        }
        self.moves.sort_by_key(|it| it.0);
        // A car alone turns some stops round instead.
        let turned = if one == other { rng.between(2, 12).min(self.moves.len()) } else { 0 };
        self.moves[..turned].reverse();
        if team.take_out(&self.taken) {
            let left = rng.below(3);
            for (at, &(start, call, route)) in self.moves.iter().enumerate() {
                let is_kept = at >= left && team.append(call, route, start);
                team.wanted.extend((!is_kept).then_some(call));
            }
        }
        team.invite(night, seed, rng);
    }
}

impl Team<'_> {
    /// Makes a visit the last of a route. Among its call's others, it has the turn of the `start` that it had.
    pub(super) fn append(&mut self, call: u32, route: u32, start: i64) -> bool {
        let is_earlier = |&task: &u32| self.routes.start(task) <= start || self.routes.node(task).route == route;
        let earlier = self.turns(call).filter(is_earlier).last();
        let later = earlier.map_or(self.turns(call).next(), |task| Some(self.routes.node(task).later));
        let last = self.routes.node(self.layout.network.end(route)).previous;
        self.place(call, last, [earlier, later].map(|task| task.unwrap_or(NONE)))
    }
}
