//! The best choice of one route for each period that meets the floor on visits: a multiple-choice knapsack.

use metaheur::Pareto;

use super::Round;

/// A period's best route for each number of visits that is worth having. The costs are that of the route and its
/// visits negated, so the cheapest comes first and the fullest last.
pub(crate) type ParetoArchive = Pareto<Round, 2>;

/// Adds a route, unless another is as cheap and as full.
pub(crate) fn record(archive: &mut ParetoArchive, round: &Round) {
    archive.offer([round.cost, -(round.jobs.len() as i64)], || round.clone());
}

/// The visits of the route at a position. The cheapest is at 0.
pub(crate) fn visits_at(archive: &ParetoArchive, at: usize) -> i64 {
    let ([_, negated], _) = archive.entries()[at];
    -negated
}

/// The position of a route in each archive. If all fall short of the floor, the fullest. No archive is empty.
pub(crate) fn choose(archives: &[&ParetoArchive], floor: i64) -> Vec<usize> {
    let fullest: Vec<_> = archives.iter().map(|archive| archive.entries().len() - 1).collect();
    if archives.iter().zip(&fullest).map(|(archive, &at)| visits_at(archive, at)).sum::<i64>() <= floor {
        return fullest;
    }
    let lacking = (floor - archives.iter().map(|archive| visits_at(archive, 0)).sum::<i64>()).max(0) as usize;
    // The least cost of at least so many visits beyond those of the cheapest routes.
    let mut costs: Vec<Option<i64>> = (0..=lacking).map(|more| (more == 0).then_some(0)).collect();
    let mut picks = Vec::new();
    for &archive in archives {
        let best = |more| {
            let entries = archive.entries().iter().enumerate();
            entries
                .filter_map(|(at, ([cost, _], _))| Some((costs[still_lacking(archive, at, more)]? + cost, at as u16)))
                .min()
        };
        let row: Vec<_> = (0..=lacking).map(best).collect();
        picks.push(row.iter().map(|it| it.map_or(0, |(_, at)| at)).collect::<Vec<_>>());
        costs = row.into_iter().map(|it| it.map(|(cost, _)| cost)).collect();
    }
    let mut more = lacking;
    let mut chosen = fullest;
    for (period, &archive) in archives.iter().enumerate().rev() {
        chosen[period] = picks[period][more].into();
        more = still_lacking(archive, chosen[period], more);
    }
    chosen
}

/// How many of `more` visits are left to the other periods, if this one takes the route at a position.
fn still_lacking(archive: &ParetoArchive, at: usize, more: usize) -> usize {
    more.saturating_sub((visits_at(archive, at) - visits_at(archive, 0)) as usize)
}
