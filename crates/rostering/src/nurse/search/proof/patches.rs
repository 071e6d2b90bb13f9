//! Improves a roster that is too long for a proof, by branch and price on one window of it after another.

use metaheur::{Context, Rng, Solution, Walk};
use metaheur_milp::Error;
use metaheur_milp::columns::BranchAndPrice;

use super::nurses::Nurses;
use super::window::{Area, Window};
use crate::nurse::search::{HARD, Model, REGULATION, Roster};
use crate::nurse::terms::Symbol;

/// The days and nurses of a window. Longer ones with fewer nurses gain less.
const DAYS: usize = 14;
const NURSES: usize = 60;

pub(super) struct Patches<'a> {
    ward: Nurses<'a>,
    patch: Option<Patch<'a>>,
}

/// One window's search.
struct Patch<'a> {
    search: BranchAndPrice<Window<'a>>,
    area: Area,
    /// The roster around the window.
    cells: Vec<Symbol>,
    /// The cost of that roster, less what the search knows of.
    rest: i64,
}

impl<'a> Patches<'a> {
    pub(super) fn new(ward: Nurses<'a>) -> Self {
        Self { ward, patch: None }
    }

    /// One linear solve. Returns whether a window has ended. The best roster must be valid.
    pub(super) fn step(&mut self, walk: &mut Walk<Roster<'a>>, cx: &mut Context) -> Result<bool, Error> {
        let Some(mut patch) = self.patch.take().or_else(|| self.open(walk, cx.rng())) else { return Ok(true) };
        if let Some(patterns) = patch.search.step(cx)? {
            patch.take_over(&patterns, self.ward.unit, walk);
        }
        self.patch = (!patch.search.is_finished() && patch.search.dives() == 0).then_some(patch);
        Ok(self.patch.is_none())
    }

    fn open(&self, walk: &Walk<Roster<'a>>, rng: &mut Rng) -> Option<Patch<'a>> {
        let best = walk.best();
        let area = area(best.model, rng);
        let (window, rows) = Window::new(&self.ward, area.clone(), &best.cells);
        let patterns = area.cut_from(&best.cells);
        let cost = window.total(&patterns, &rows)?;
        let mut search = BranchAndPrice::new(window, &rows);
        search.offer(&patterns, Some(cost));
        Some(Patch {
            search,
            area,
            cells: best.cells.clone(),
            rest: walk.best_cost()[REGULATION] / self.ward.unit - cost,
        })
    }
}

impl<'a> Patch<'a> {
    /// Another thread may have bettered the roster meanwhile, and then the patterns are tried on that one too.
    fn take_over(&mut self, patterns: &[Symbol], unit: i64, walk: &mut Walk<Roster<'a>>) {
        let pasted = |cells: &[Symbol]| Roster::from_cells(walk.best().model, &self.area.paste(patterns, cells));
        let rosters = [pasted(&self.cells), pasted(&walk.best().cells)];
        let cost = rosters[0].evaluate();
        self.search.offer(patterns, (cost[HARD] == 0).then(|| cost[REGULATION] / unit - self.rest));
        if let Some(roster) =
            rosters.into_iter().min_by_key(Roster::evaluate).filter(|it| it.evaluate() <= walk.best_cost())
        {
            walk.change(|current| *current = roster);
        }
    }
}

fn area(model: &Model, rng: &mut Rng) -> Area {
    let length = DAYS.min(model.days);
    // The days at the edges are in as many windows as the others.
    let first = rng.below(model.days + length / 2).saturating_sub(length * 3 / 4).min(model.days - length);
    let mut nurses: Vec<_> = (0..model.nurses).collect();
    rng.shuffle(&mut nurses);
    nurses.truncate(NURSES);
    Area { nurses, days: first..first + length, width: model.days }
}
