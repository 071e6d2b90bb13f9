//! A model that chooses a pattern for each group.
//!
//! Its relaxation is far tighter than the counting model's, since it cannot have four and a half members in a group.
//! It is solved by column generation. A better plan can then use only patterns whose reduced cost is within the gap,
//! and these are usually few enough for one small integer program.

use metaheur::Context;
use metaheur_milp::{self as milp, Expression, Limits, Outcome, Row, Var};

use super::patterns::{self, Kind, Pattern};
use super::staffing::{Seat, Staffing};
use crate::cohorts::search::{Division, Model, Score};

/// Patterns of one sector that join the relaxation at once.
const BATCH: usize = 10;

pub(super) struct Partition<'a> {
    model: &'a Model<'a>,
    staffing: Staffing,
    kinds: Vec<Kind>,
    patterns: Vec<Pattern>,
    /// The least cost, in grains, of a plan that uses a pattern, and the pattern; cheapest first.
    ranking: Vec<(f64, usize)>,
}

struct Master {
    milp: milp::Model,
    pools: Vec<Row>,
    /// For each sector: its number of groups, and of members.
    sectors: Vec<[Row; 2]>,
    /// For each kind, the members who belong to no pattern.
    spares: Vec<Var<f64>>,
}

impl<'a> Partition<'a> {
    /// Lists the patterns and solves the relaxation, unless they are too many or the search must stop.
    pub(super) fn new(base: &Division<'a>, limits: &Limits, cx: &mut Context) -> Option<Self> {
        let (model, staffing) = (base.model, Staffing::new(base, &(0..base.groups.len()).collect::<Vec<_>>()));
        let (kinds, patterns) = patterns::list(model, &staffing)?;
        let mut this = Self { model, staffing, kinds, patterns, ranking: Vec::new() };
        this.ranking = this.rank(limits, cx)?;
        Some(this)
    }

    fn master(&self) -> Master {
        let (model, mut milp) = (self.model, milp::Model::new());
        let pools = self.staffing.supply(&mut milp, vec![Expression::default(); self.staffing.pools.len()]);
        let rows = |seats: &usize| {
            [Expression::default().equals(model.weeks), Expression::default().at_most(seats * model.weeks)]
        };
        let sectors: Vec<_> = model.seats.iter().map(|seats| rows(seats).map(|row| milp.add(row))).collect();
        let spare =
            |it: &Kind| milp.column(0.0.., self.grains(it.cost), [(pools[it.pool], 1.0), (sectors[it.sector][1], 1.0)]);
        Master { spares: self.kinds.iter().map(spare).collect(), milp, pools, sectors }
    }

    fn grains(&self, cost: i64) -> f64 {
        (cost / self.model.grain) as f64
    }

    fn add(&self, master: &mut Master, pattern: usize) -> Var<f64> {
        let Pattern { sector, members, cost } = &self.patterns[pattern];
        let ([groups, seats], pools) = (master.sectors[*sector], &master.pools);
        let entries = members.iter().flat_map(|&kind| [(pools[self.kinds[kind as usize].pool], 1.0), (seats, 1.0)]);
        master.milp.column(0.0.., self.grains(*cost), entries.chain([(groups, 1.0)]))
    }

    fn rank(&self, limits: &Limits, cx: &mut Context) -> Option<Vec<(f64, usize)>> {
        let (mut master, mut added) = (self.master(), vec![false; self.patterns.len()]);
        // A dear group that covers anything keeps the relaxation feasible, and only weakens it.
        let dear = 10.0 * self.grains(self.patterns.iter().map(|pattern| pattern.cost).max()? + self.model.week);
        master.sectors.iter().for_each(|rows| _ = master.milp.column(0.0.., dear, [(rows[0], 1.0)]));
        loop {
            let Outcome::Optimal(relaxed) = master.milp.solve_in(cx, limits).ok()? else { return None };
            let dual = |kind: &Kind| {
                Some(relaxed.dual(master.pools[kind.pool])? + relaxed.dual(master.sectors[kind.sector][1])?)
            };
            let worth: Vec<_> = self.kinds.iter().map(dual).collect::<Option<_>>()?;
            let groups: Vec<_> = master.sectors.iter().map(|rows| relaxed.dual(rows[0])).collect::<Option<_>>()?;
            let earned =
                |it: &Pattern| groups[it.sector] + it.members.iter().map(|&kind| worth[kind as usize]).sum::<f64>();
            let mut prices: Vec<_> =
                self.patterns.iter().map(|it| self.grains(it.cost) - earned(it)).zip(0..).collect();
            let mut gains: Vec<_> =
                prices.iter().filter(|&&(price, pattern)| price < -1e-6 && !added[pattern]).collect();
            if gains.is_empty() {
                prices.sort_by(|a, b| a.0.total_cmp(&b.0));
                let floor = relaxed.objective() + prices[0].0.min(0.0) * self.model.groups() as f64;
                return Some(prices.into_iter().map(|(price, pattern)| (floor + price.max(0.0), pattern)).collect());
            }
            for sector in gains.chunk_by_mut(|a, b| self.patterns[a.1].sector == self.patterns[b.1].sector) {
                sector.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
                for &&(_, pattern) in sector.iter().take(BATCH) {
                    added[pattern] = true;
                    self.add(&mut master, pattern);
                }
            }
        }
    }

    /// The least cost of a plan that uses any but the first `count` patterns.
    pub(super) fn bound_beyond(&self, count: usize) -> Score {
        self.ranking.get(count).map_or(super::IMPOSSIBLE, |&(cost, _)| super::rounded_up(self.model, cost))
    }

    /// The patterns that a plan of less than this cost can use.
    pub(super) fn useful(&self, cost: Score) -> usize {
        self.ranking.partition_point(|&(least, _)| super::rounded_up(self.model, least) < cost)
    }

    /// Solves with the first `count` patterns. Returns the best plan found, and a bound for all plans.
    pub(super) fn solve(
        &self,
        count: usize,
        base: &Division<'a>,
        limits: &Limits,
        cx: &mut Context,
    ) -> (Option<Division<'a>>, Option<Score>) {
        let mut master = self.master();
        let chosen: Vec<_> =
            self.ranking[..count].iter().map(|&(_, pattern)| (pattern, self.add(&mut master, pattern))).collect();
        let chosen: Vec<_> =
            chosen.into_iter().map(|(pattern, times)| (pattern, master.milp.make_integer(times))).collect();
        let spares: Vec<_> = master.spares.iter().map(|&spare| master.milp.make_integer(spare)).collect();
        let Ok(outcome) = master.milp.solve_in(cx, limits) else { return (None, None) };
        let division = outcome.solution().and_then(|solution| {
            let repeated =
                |(index, times): (usize, Var<i64>)| std::iter::repeat_n(index, solution.value(times) as usize);
            let seats =
                self.seats(chosen.into_iter().flat_map(repeated), spares.into_iter().enumerate().flat_map(repeated))?;
            self.staffing.seat(base, seats.into_iter())
        });
        (division, super::bound(self.model, &outcome).map(|bound| bound.min(self.bound_beyond(count))))
    }

    /// Spare members join their sector's smallest group.
    fn seats(&self, patterns: impl Iterator<Item = usize>, spares: impl Iterator<Item = usize>) -> Option<Vec<Seat>> {
        let mut sectors = vec![Vec::<Vec<u32>>::new(); self.model.seats.len()];
        patterns.map(|it| &self.patterns[it]).for_each(|pattern| sectors[pattern.sector].push(pattern.members.clone()));
        for kind in spares {
            sectors[self.kinds[kind].sector].iter_mut().min_by_key(|members| members.len())?.push(kind as u32);
        }
        let members =
            sectors.iter().flatten().enumerate().flat_map(|(group, kinds)| kinds.iter().map(move |&it| (group, it)));
        let seat = |(group, kind): (usize, u32)| {
            (group, self.kinds[kind as usize].contract, self.kinds[kind as usize].choices.clone())
        };
        Some(members.map(seat).collect())
    }
}
