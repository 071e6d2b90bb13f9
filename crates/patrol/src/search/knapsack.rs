//! The best choice of one route for each period that meets the floor on visits.

use metaheur::Pareto;

use super::Round;

/// A period's best route for each number of visits that is worth having. The costs are that of the route and its
/// visits negated, so the cheapest comes first and the fullest last.
pub(crate) type Shelf = Pareto<Round, 2>;

/// The position of a route on each shelf. If all fall short of the floor, the fullest. No shelf is empty.
pub(crate) fn choose(shelves: &[&Shelf], floor: i64) -> Vec<usize> {
    let visits = |shelf: &Shelf, at: usize| -shelf.entries()[at].0[1];
    let fullest: Vec<_> = shelves.iter().map(|shelf| shelf.entries().len() - 1).collect();
    if shelves.iter().zip(&fullest).map(|(shelf, &at)| visits(shelf, at)).sum::<i64>() <= floor {
        return fullest;
    }
    let lacking = (floor - shelves.iter().map(|shelf| visits(shelf, 0)).sum::<i64>()).max(0) as usize;
    // The least cost of at least so many visits beyond those of the cheapest routes.
    let mut costs: Vec<Option<i64>> = (0..=lacking).map(|more| (more == 0).then_some(0)).collect();
    let (mut picks, before) =
        (Vec::new(), |shelf, at, more: usize| more.saturating_sub((visits(shelf, at) - visits(shelf, 0)) as usize));
    for &shelf in shelves {
        let entries = shelf.entries().iter().enumerate();
        let best = |more| {
            entries.clone().filter_map(|(at, it)| Some((costs[before(shelf, at, more)]? + it.0[0], at as u16))).min()
        };
        let row: Vec<_> = (0..=lacking).map(best).collect();
        picks.push(row.iter().map(|it| it.map_or(0, |it| it.1)).collect::<Vec<_>>());
        costs = row.into_iter().map(|it| it.map(|it| it.0)).collect();
    }
    let (mut more, mut chosen) = (lacking, fullest);
    for (period, &shelf) in shelves.iter().enumerate().rev() {
        chosen[period] = picks[period][more].into();
        more = before(shelf, chosen[period], more);
    }
    chosen
}
