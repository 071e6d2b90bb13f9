//! Routes by lot, for problems of a few jobs.

use metaheur::lns::{Limit, Repaired};
use metaheur::{Context, Repair, Rng};

use super::repair::Cheapest;
use super::routes::Routes;
use crate::engine::Node;

/// The draws of one step.
const DRAWS: usize = 8;

/// Puts several jobs at random into one route at once, and then the rest where they are cheapest. Among a few jobs, that
/// finds routes which are valid or worthwhile only as a whole.
#[derive(Clone, Debug, Default)]
pub struct Draw(Cheapest);

impl Draw {
    /// The operator.
    pub fn new() -> Self {
        Self::default()
    }
}

impl<'a> Repair<Routes<'a>> for Draw {
    fn repair(&mut self, routes: &mut Routes<'a>, limit: Limit<Routes<'a>>, cx: &mut Context) -> Repaired {
        for _ in 0..cx.rng().between(1, 2) {
            (0..DRAWS).find_map(|_| draw(routes, cx.rng()));
        }
        self.0.repair(routes, limit, cx)
    }
}

fn draw(routes: &mut Routes, rng: &mut Rng) -> Option<()> {
    let model = routes.model;
    let used = routes.used().nth(rng.below(routes.tally.used + 1)).map(|(index, _)| index);
    let index = used.or_else(|| routes.spare_route())?;
    let own = used.map(|index| routes.routes[index].kind);
    let kind = own.filter(|_| rng.chance(0.7)).or_else(|| routes.spare_kind(rng))?;
    let share = rng.unit();
    let drawn: Vec<_> = routes.removed.iter().chain(&routes.unplaced).copied().filter(|_| rng.chance(share)).collect();

    let mut nodes: Vec<_> = routes.routes[index].nodes().collect();
    let mut insert = |node: Node, from: usize, rng: &mut Rng| {
        let at = rng.between(from, nodes.len());
        nodes.insert(at, node);
        at
    };
    for &request in &drawn {
        let first = *rng.choose(&model.requests[request as usize].ways)?;
        let at = insert(first, 0, rng);
        if model.visit(first).partner > 0 {
            insert(model.visit(first).partner, at + 1, rng);
        }
    }
    while let Some(&reload) = rng.choose(&model.kinds[kind].reloads).filter(|_| rng.chance(0.4)) {
        insert(reload, 0, rng);
    }
    routes.rewrite(index, kind, nodes).then(|| drawn.into_iter().for_each(|request| routes.note_placed(request)))
}
