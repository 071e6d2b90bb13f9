//! The iterated local search of Galvani, Ramalhinho and Malucelli, in parts that can be changed.

mod construct;
mod moves;
mod reinsert;

pub use construct::construct;
use metaheur::accept::Always;
use metaheur::{Context, Ils, IlsParts, Improve, Order, Strategy};
pub use moves::Operator;
pub use reinsert::Reinsertion;

use super::search::{Model, Week};

/// The paper's method, as [`Options::published`](super::Options::published) hands it over. Its parts are `LongestTour`,
/// `BusiestNurse`, `MostFrequentNurse`, `LeastBusyNurse` and `Reinsertion`.
pub type Published<'a> = IlsParts<'a, &'a Model<'a>, Week<'a>>;

/// The paper's Figure 2.
pub fn method<'a>() -> Published<'a> {
    Published::new(|model, cx: &mut Context| construct(model, cx.rng()))
        .order(Order::Rounds { most: 15, patience: 1 })
        .neighborhood("LongestTour", Operator::LongestTour)
        .neighborhood("BusiestNurse", Operator::BusiestNurse)
        .neighborhood("MostFrequentNurse", Operator::MostFrequentNurse)
        .neighborhood("LeastBusyNurse", Operator::LeastBusyNurse)
        .perturbation("Reinsertion", Reinsertion::new())
        .acceptance(Always)
}

/// The search, in which `watch` sees the end of each local search.
pub(super) fn watched<'a>(
    method: Published<'a>,
    mut watch: impl FnMut(&Week<'a>) + Send,
) -> impl Strategy<Week<'a>> + Send {
    let mut local_search = method.local_search;
    let descent = move |week: &mut Week<'a>, cx: &mut Context| {
        let has_gained = local_search.improve(week, cx);
        watch(week);
        has_gained
    };
    Ils::new(descent, method.perturbations, method.acceptance)
}
