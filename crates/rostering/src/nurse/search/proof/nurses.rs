//! A ward as blocks for branch and price: a nurse is a block, a day a slot, and a demand a row.
//!
//! It sees the first soft level of the score. Even shares, ties between nurses, the user's own rules and machines that did not fit into an
//! automaton are left out; no cost is negative, so a bound without them holds with them.

use metaheur::Context;
use metaheur_milp::columns::{Blocks, Request};

use super::cover::Cover;
use super::labels::Labels;
use super::network::Network;
use crate::nurse::search::{HARD, Model, REGULATION, Score};
use crate::nurse::terms::Symbol;

#[derive(Debug)]
pub(super) struct Nurses<'a> {
    model: &'a Model<'a>,
    /// Costs are handed over in multiples of this, so that a bound is rounded up to one.
    pub(super) unit: i64,
    cover: Cover,
    pub(super) networks: Vec<Network>,
    labels: Labels,
    /// By nurse and track. They are kept, since prices change slowly.
    tolls: Vec<Vec<f64>>,
    prices: Vec<f64>,
}

impl<'a> Nurses<'a> {
    /// `None` if the graphs are too large, or the search must stop.
    pub(super) fn new(model: &'a Model<'a>, cx: &mut Context) -> Option<Self> {
        let cover = Cover::new(model)?;
        let networks = Network::all(model, &cover.masks(model), cx)?;
        let tolls = networks.iter().map(|network| vec![0.0; network.tracks.len()]).collect();
        let unit = model.scale.divisor[REGULATION].max(1);
        Some(Self { model, unit, cover, networks, tolls, labels: Labels::default(), prices: Vec::new() })
    }

    pub(super) fn row_costs(&self) -> Vec<Vec<Option<i64>>> {
        self.cover.rows.iter().map(|costs| costs.iter().map(|&cost| Some(cost? / self.unit)).collect()).collect()
    }

    /// Up to `most` rows under the limit, and a value that none is under.
    pub(super) fn cheapest(
        &mut self,
        nurse: usize,
        prices: &[f64],
        limit: f64,
        beam: usize,
        most: usize,
    ) -> (Vec<Vec<Symbol>>, f64) {
        let own = self.model.cells_of(nurse).iter().map(|&cell| self.model.score(cell)[REGULATION] as f64);
        let unit = self.unit as f64;
        self.prices.clear();
        self.prices.extend(prices.iter().zip(own).map(|(price, own)| unit * price + own));
        let (rows, least) =
            self.labels.search(&self.networks[nurse], &self.prices, unit * limit, beam, &mut self.tolls[nurse]);
        (rows.take(most).collect(), least / unit)
    }
}

impl Blocks for Nurses<'_> {
    fn shape(&self) -> [usize; 3] {
        [self.model.nurses, self.model.days, self.model.symbols]
    }

    /// Unseen costs have no ceiling that is worth the name.
    fn ceiling(&self) -> i64 {
        let model = self.model;
        if model.has_unpriced_costs() {
            return i64::MAX - 1;
        }
        let dearest = model.palette.scores.iter().map(|score| score[REGULATION]).max().unwrap_or(0);
        let totals = model.rules.rows.iter().flat_map(|row| &row.totals);
        let totals = totals.map(|it| it.cost(0)[REGULATION] + it.cost(it.measure.ceiling() as i32)[REGULATION]);
        let cover = self.cover.rows.iter().filter_map(|costs| *costs.iter().max()?);
        let days = dearest.saturating_mul((model.nurses * (2 * model.days + 1)) as i64);
        totals.chain(cover).fold(days, i64::saturating_add) / self.unit
    }

    fn allowed(&self, nurse: usize, day: usize) -> u64 {
        self.cover.allowed(self.model, nurse, day)
    }

    fn rows(&self, nurse: usize, day: usize, symbol: u8) -> impl Iterator<Item = usize> {
        self.cover.counting(self.model, nurse, day, symbol)
    }

    fn cost(&self, nurse: usize, row: &[u8]) -> Option<i64> {
        let cells = self.model.cells_of(nurse).chunks(self.model.symbols).zip(row);
        let own: Score = cells.map(|(cells, &it)| self.model.score(cells[usize::from(it)])).sum();
        Some((own[REGULATION] + self.networks[nurse].cost(row).filter(|_| own[HARD] == 0)?) / self.unit)
    }

    fn price(&mut self, request: &Request, found: &mut Vec<Vec<u8>>) -> f64 {
        // Without tracks the completion bound is exact, and so is any beam.
        let beam = if self.networks[request.block].tracks.is_empty() { 4 } else { 16 << (3 * request.effort) };
        let (rows, least) = self.cheapest(request.block, request.prices, request.limit, beam, 2);
        found.extend(rows);
        least
    }
}
