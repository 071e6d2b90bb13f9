//! Exchanges between nurses who cannot fill the same roles.

use super::lattice::Pick;
use super::model::Model;
use super::roster::Roster;
use crate::nurse::terms::{OFF, Symbol, has, symbols_of};

/// Whether two nurses have a duty in common, without which they have nothing to exchange.
pub(super) fn are_alike(model: &Model, nurses: [usize; 2]) -> bool {
    let [a, b] = nurses.map(|nurse| model.rules.rows[nurse].able);
    a & b != 0
}

/// Two nurses exchange a day, and one who cannot fill the other's role takes the most needed one of that shift that she can.
/// `None` if there is none, or nothing would change.
pub(super) fn exchange(roster: &Roster, nurses: [usize; 2], day: usize) -> Option<Pick<2>> {
    let model = roster.model;
    let margins = &roster.screen.margins[day * model.symbols..][..model.symbols];
    let present = nurses.map(|nurse| roster.row(nurse)[day]);
    let mut symbols = [present[1], present[0]];
    let mut energy = 0.0;
    for (symbol, nurse) in symbols.iter_mut().zip(nurses) {
        let able = model.rules.rows[nurse].able;
        if *symbol != OFF && !has(able, *symbol) {
            let one_more = |role: Symbol| margins[usize::from(role)][1];
            let roles = symbols_of(able & model.rules.same_shift[usize::from(*symbol)]);
            let role = roles.min_by(|&a, &b| one_more(a).total_cmp(&one_more(b)))?;
            energy += margins[usize::from(*symbol)][0] + one_more(role);
            *symbol = role;
        }
    }
    (symbols != present).then_some((symbols, energy))
}
