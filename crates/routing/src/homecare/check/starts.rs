//! The earliest starts of some visits that wait for each other, by Bellman and Ford's longest paths.

use metaheur_files::Decimal;

/// One visit starts at least so long after another.
pub(super) struct Wait {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) lag: Decimal,
}

/// Raises the `starts` until every wait holds. If that cannot end, the error has a circle of visits of which each waits for the one before.
pub(super) fn earliest(starts: &mut [Decimal], waits: &[Wait]) -> Result<(), Vec<usize>> {
    let mut causes = vec![None; starts.len()];
    loop {
        let mut is_settled = true;
        for &Wait { from, to, lag } in waits {
            if starts[to] < starts[from] + lag {
                starts[to] = starts[from] + lag;
                causes[to] = Some(from);
                is_settled = false;
            }
        }
        if is_settled {
            return Ok(());
        }
        circle(&causes).map_or(Ok(()), Err)?;
    }
}

fn circle(causes: &[Option<usize>]) -> Option<Vec<usize>> {
    let mut reached_from = vec![None; causes.len()];
    let way = |first| std::iter::successors(Some(first), |&visit| causes[visit]);
    (0..causes.len()).find_map(|first| {
        let known =
            way(first).find(|&visit| reached_from[visit].is_some() || reached_from[visit].replace(first).is_some())?;
        (reached_from[known] == Some(first)).then(|| {
            let mut circle: Vec<_> = way(known).skip(1).take_while(|&visit| visit != known).chain([known]).collect();
            circle.reverse();
            circle
        })
    })
}
