//! Our own method.

use metaheur::{Annealing, Context};

use super::model::Model;
use super::{BlockSwaps, Rewrites, Roster, tune};

pub(super) fn weights(_: &Model) -> [f64; 5] {
    [tune("H", 200.0), 1.0, 0.3, 0.1, 0.01]
}

pub(crate) fn strategy<'a>(roster: &Roster<'a>, _cx: &mut Context) -> Annealing<'a, Roster<'a>> {
    let mut annealing = Annealing::new().moves(BlockSwaps::new(1..=tune("L", 10.0) as usize), 1000).rounds(50);
    if !roster.model.rules.needs.iter().all(|need| need.is_rigid() || need.most == i32::MAX && need.wanted == 0) {
        annealing = annealing.moves(Rewrites::new(4), 500);
    }
    annealing.temperatures(tune("T0", 2.0), tune("T1", 0.1)).reheat_every(tune("RE", 1e9) as u64)
}
