//! Tries the wanted calls, the mandatory ones first, and makes the visits that pay for their time.

use std::collections::VecDeque;

use metaheur::lns::{Limit, Repaired};
use metaheur::{Context, Repair, Rng};
use metaheur_routing::linked::NONE;

use super::team::Team;

/// The most that waiting weighs against driving: where time is free, and where it has a weight.
const IDLE_FREE: f64 = 1.0;
const IDLE_PAID: f64 = 0.5;
/// The most that a step asks of a visit before it has its turn, in what time is worth.
const PICKY: f64 = 1.5;
/// The chances that a step is generous, and that a place is overlooked.
const BOOST: f64 = 0.2;
const BLINK: f64 = 0.02;
/// The places that the timetable may refuse for one visit.
const REFUSALS: usize = 4;

#[derive(Clone, Debug, Default)]
pub(super) struct Paying {
    keyed: Vec<(f32, u32)>,
    /// Each call to try, and whether it has been put off once.
    queue: VecDeque<(u32, bool)>,
    /// The tasks after which the timetable has refused the present visit, each with the visit that it would have repeated.
    refused: Vec<[u32; 2]>,
}

/// How readily one step inserts.
#[derive(Clone, Copy)]
struct Temper {
    /// What a unit weighs by which the return is put off, and a unit of waiting, beside one on the road.
    late: f32,
    idle: f32,
    /// A visit that earns less than this for each unit of its time waits until the others have had their turn.
    picky: f64,
    /// The factor on gains. Above 1, visits that pay only together get in.
    boost: f64,
}

#[derive(Clone, Copy)]
struct Place {
    after: u32,
    repeats: [u32; 2],
    /// The time that it adds on the road and at work, and by which it puts off the return.
    busy: i32,
    late: i32,
    price: f32,
}

impl<'a> Repair<Team<'a>> for Paying {
    fn repair(&mut self, team: &mut Team<'a>, _: Limit<Team<'a>>, cx: &mut Context) -> Repaired {
        let rng = cx.rng();
        // At random, the most gain first, the earliest due first, or the farthest first.
        let rule = rng.below(10);
        self.line_up(team, |team, call| match rule {
            0..4 => rng.unit(),
            4..8 => -team.prices.gain(team, call).unwrap_or(0.0) * (0.5 + rng.unit()),
            8 => team.layout.call(call).job.due.into(),
            _ => -f64::from(team.layout.model.legs.get(0, team.layout.call(call).job.node)),
        });
        let rate = team.layout.model.rate as f64;
        let most_idle = if rate == 0.0 { IDLE_FREE } else { IDLE_PAID };
        let temper = Temper {
            late: (rate / team.prices.time * rng.unit()) as f32,
            idle: if rng.chance(0.5) { 0.0 } else { (most_idle * rng.unit()) as f32 },
            picky: PICKY * team.prices.time * rng.unit(),
            boost: if rng.chance(BOOST) { 1.0 + rng.exponential() } else { 1.0 },
        };
        let is_whole = self.fill(team, temper, team.was_missing == 0, rng) && team.books.missing <= team.was_missing;
        if is_whole { Repaired::Whole } else { Repaired::GaveUp }
    }
}

impl Paying {
    /// Tries every call of a night, those that earn most first.
    pub(super) fn complete(&mut self, team: &mut Team, night: usize, rng: &mut Rng) {
        team.wanted.extend(team.layout.nights[night].calls.clone());
        self.line_up(team, |team, call| match team.layout.call(call).job {
            job if job.mandatory => (job.due - job.ready).into(),
            _ => -team.prices.gain(team, call).unwrap_or(0.0) * (1.0 + rng.unit()),
        });
        self.fill(team, Temper { late: 0.0, idle: 0.0, picky: team.prices.time, boost: 1.0 }, false, rng);
    }

    /// Queues the wanted calls by a key: the mandatory ones, then the lead, and then the others.
    fn line_up(&mut self, team: &mut Team, mut key: impl FnMut(&Team, u32) -> f64) {
        team.wanted.sort_unstable();
        team.wanted.dedup();
        self.keyed.clear();
        self.keyed.extend(team.wanted.iter().map(|&call| (key(team, call) as f32, call)));
        self.keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        team.wanted.clear();
        let layout = team.layout;
        let calls = |mandatory| {
            self.keyed.iter().map(|it| it.1).filter(move |&call| layout.call(call).job.mandatory == mandatory)
        };
        self.queue.clear();
        self.queue.extend(calls(true).chain(team.lead).chain(calls(false)).map(|call| (call, false)));
    }

    /// If `strict`, it gives up at a mandatory visit that has no place.
    fn fill(&mut self, team: &mut Team, temper: Temper, strict: bool, rng: &mut Rng) -> bool {
        let rate = team.layout.model.rate as f64;
        let mut lead = team.lead.take();
        self.refused.clear();
        while let Some((call, put_off)) = self.queue.pop_front() {
            let Some(gain) = team.prices.gain(team, call).map(|gain| gain * temper.boost) else { continue };
            let mandatory = team.layout.call(call).job.mandatory;
            team.gaps.refresh(team.layout, &team.routes, team.layout.call(call).night);
            let place = self
                .place(team, call, temper, || !mandatory && rng.chance(BLINK))
                .filter(|_| self.refused.len() < REFUSALS);
            let Some(place) = place else {
                if mandatory && strict {
                    return false;
                }
                self.refused.clear();
                continue;
            };
            let busy = f64::from(place.busy);
            let pays = gain > rate * f64::from(place.late);
            if !(mandatory || lead == Some(call) || pays && (put_off || gain >= temper.picky * busy)) {
                self.queue.extend((!put_off && gain > 0.5 * rate * busy).then_some((call, true)));
            } else if !team.place(call, place.after, place.repeats) {
                self.refused.push([place.after, place.repeats[0]]);
                self.queue.push_front((call, put_off));
                continue;
            } else if mandatory {
                self.queue.push_front((call, false));
            } else {
                lead = lead.filter(|&lead| lead != call);
                self.queue.push_back((call, false));
            }
            self.refused.clear();
        }
        true
    }

    /// The cheapest place for one more visit, between any two of the call's others. `skip` can overlook some.
    #[inline]
    fn place(&self, team: &Team, call: u32, temper: Temper, mut skip: impl FnMut() -> bool) -> Option<Place> {
        let mut best = None;
        let mut earlier = NONE;
        for later in team.turns(call).chain([NONE]) {
            self.scan(team, call, [earlier, later], temper, &mut best, &mut skip);
            earlier = later;
        }
        best
    }

    #[inline]
    fn scan(
        &self,
        team: &Team,
        call: u32,
        repeats: [u32; 2],
        temper: Temper,
        best: &mut Option<Place>,
        skip: &mut impl FnMut() -> bool,
    ) {
        let layout = team.layout;
        let routes = &team.routes;
        let task = layout.network.task(layout.call(call).tasks.start);
        let Some([into, out]) = layout.model.legs.around(task.site) else { return };
        let [earlier, later] = repeats.map(|visit| Some(visit).filter(|&visit| visit != NONE));
        let ready = earlier.map_or(task.ready, |it| task.ready.max(routes.start(it) as i32 + task.gap));
        let due = later.map_or(task.due, |it| task.due.min(team.gaps.latest(it) - task.gap));
        let mut lowest = best.map_or(f32::INFINITY, |best| best.price);
        for route in layout.nights[layout.call(call).night].routes.clone().take_while(|_| ready <= due) {
            let gaps = team.gaps.of(route);
            let position = |visit: Option<u32>| gaps.iter().position(|gap| Some(gap.after) == visit);
            let is_here = |visit: &u32| routes.node(*visit).route == route;
            let first = earlier.filter(is_here).and_then(|it| position(Some(it))).unwrap_or(0);
            let end = later.filter(is_here).and_then(|it| position(Some(it))).unwrap_or(gaps.len());
            let first = first.max(gaps.partition_point(|gap| gap.latest < ready + task.service)).min(end);
            for gap in gaps[first..end].iter().take_while(|gap| gap.free <= due) {
                let (into, out) = (into[gap.from as usize], out[gap.to as usize]);
                let detour = into + out - gap.leg;
                let arrival = gap.free + into;
                let start = arrival.max(ready);
                if start + task.service + out > gap.latest || start > due || detour as f32 >= lowest {
                    continue;
                }
                let start = task.next_open(start.into()) as i32;
                let onward = start + task.service + out;
                let late = (onward - gap.harmless).max(0);
                let price = detour as f32 + temper.late * late as f32 + temper.idle * (start - arrival) as f32;
                let is_open = start <= due && onward <= gap.latest && !self.refused.contains(&[gap.after, repeats[0]]);
                if price < lowest && is_open && !skip() {
                    lowest = price;
                    *best = Some(Place { after: gap.after, repeats, busy: detour + task.service, late, price });
                }
            }
        }
    }
}
