//! Your own acceptance rule on nurse rosters, beside the paper's. Give a ward's file, or a generated ward is used.

use metaheur::accept::Better;
use metaheur::perturb::{RandomMove, Strength};
use metaheur::{Acceptance, Budget, Context, Descent, Ils, Search};
use metaheur_rostering::Result;
use metaheur_rostering::nurse::search::{BlockSwaps, Model, Roster, Rotations, Score};
use metaheur_rostering::nurse::{Generator, Plan, check, format};

/// Old bachelor acceptance (Hu, Kahng and Tsao, 1995): the longer it has refused, the more it puts up with.
#[derive(Default)]
struct OldBachelor {
    refusals: i64,
}

impl Acceptance<Score> for OldBachelor {
    fn accept(&mut self, candidate: Score, current: Score, _best: Score, _: &mut Context) -> bool {
        // Level 0 of a score counts broken hard rules, and level 1 is the objective.
        let mut tolerated = current;
        tolerated[1] += self.refusals / 20;
        let accepted = candidate <= tolerated;
        self.refusals = if accepted { 0 } else { self.refusals + 1 };
        accepted
    }
}

fn search_with(model: &Model, acceptance: impl Acceptance<Score>) -> Plan {
    let start = Roster::greedy(model, &mut Context::new(1, Budget::new()));
    let kick = Strength::fixed(RandomMove(Rotations::new(4)), 2);
    let ils = Ils::new(Descent::first(BlockSwaps::new(1..=7)), kick, acceptance);
    Search::new(Budget::new().iterations(500)).seed(1).run(start, ils).best.plan()
}

fn main() -> Result<()> {
    let instance = std::env::args().nth(1).map_or_else(|| Generator::new().generate(1), format::read_instance)?;
    let model = Model::new(&instance);
    for (name, plan) in
        [("better", search_with(&model, Better)), ("old bachelor", search_with(&model, OldBachelor::default()))]
    {
        println!("{name}: {}", check(&instance, &plan).objective());
    }
    Ok(())
}
