//! The two ways to find a nurse's row at given prices.

use std::sync::Arc;

use metaheur::{Context, Rng};
use rustc_hash::FxHashMap;

use super::corridor::{Corridor, Scratch};
use super::network::Network;
use super::scout::{Notes, Scout};
use crate::nurse::search::Model;
use crate::nurse::terms::Symbol;

pub(super) enum Planner<'a> {
    /// For each nurse.
    Corridors(Vec<(Network, Arc<Corridor>)>, Scratch),
    Scouts(Vec<Scout<'a>>, Box<Notes>),
}

impl<'a> Planner<'a> {
    /// `masks` has each nurse's symbols. `None` if the rules are too large for both, or the search must stop.
    pub(super) fn new(model: &'a Model<'a>, masks: &[u64], cx: &mut Context) -> Option<Self> {
        let networks = model.has_roles.then(|| Network::all(model, masks, cx)).flatten();
        match networks.filter(|networks| networks.iter().all(Corridor::suits)) {
            Some(networks) => Some(Self::Corridors(corridors(networks), Scratch::default())),
            None => Scout::all(model, masks, || cx.should_stop()).map(|scouts| Self::Scouts(scouts, Box::default())),
        }
    }

    /// The bundles of arcs that a turn of all nurses looks at.
    pub(super) fn size(&self) -> usize {
        match self {
            Self::Corridors(corridors, _) => corridors.iter().map(|(_, corridor)| corridor.size()).sum(),
            Self::Scouts(scouts, _) => scouts.iter().map(Scout::size).sum(),
        }
    }

    pub(super) fn improve(&mut self, nurse: usize, prices: &[f32], row: &mut [Symbol], stiffness: f32, rng: &mut Rng) {
        match self {
            Self::Corridors(corridors, scratch) => {
                corridors[nurse].1.improve(&corridors[nurse].0, prices, row, scratch)
            }
            Self::Scouts(scouts, notes) => scouts[nurse].improve(prices, row, stiffness, notes, rng),
        }
    }
}

/// Nurses who share a graph and a load share a corridor.
fn corridors(networks: Vec<Network>) -> Vec<(Network, Arc<Corridor>)> {
    let mut made = FxHashMap::default();
    let with_corridor = |network: Network| {
        let key = (Arc::as_ptr(&network.graph), network.load.amounts.clone());
        let corridor = Arc::clone(made.entry(key).or_insert_with(|| Arc::new(Corridor::new(&network))));
        (network, corridor)
    };
    networks.into_iter().map(with_corridor).collect()
}
