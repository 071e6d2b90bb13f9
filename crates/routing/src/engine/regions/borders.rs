//! Grouping pieces into regions. Routes run out from the depot, so the regions are sectors around it, drawn anew each time.

use metaheur::Rng;

use super::pieces::Piece;
use crate::engine::{Node, Routes};

/// The empty routes that a region may open.
const SPARES: usize = 6;

/// Up to `count` regions of about the same size.
pub(super) fn regions(routes: &Routes, pieces: Vec<Piece>, count: usize, rng: &mut Rng) -> Vec<Vec<Piece>> {
    let mut regions = Vec::new();
    split(routes, pieces, count, rng, &mut regions);
    rng.shuffle(&mut regions);
    let mut empty = (0..routes.routes.len()).filter(|&route| routes.routes[route].len() == 0);
    for _ in 0..SPARES {
        for (region, route) in regions.iter_mut().zip(&mut empty) {
            region.push(Piece::whole(routes, route));
        }
    }
    regions
}

fn split(routes: &Routes, mut pieces: Vec<Piece>, count: usize, rng: &mut Rng, regions: &mut Vec<Vec<Piece>>) {
    let Some(any) = rng.choose(&pieces).map(|piece| middle(routes, piece)) else { return };
    // From one side of a sector, the angle orders all of it.
    let middles = pieces.iter().map(|piece| middle(routes, piece));
    let side = middles.max_by_key(|&node| angle(routes, any, node)).unwrap_or(any);
    pieces.sort_by_cached_key(|piece| angle(routes, side, middle(routes, piece)));
    if count == 1 || pieces.len() == 1 {
        return regions.push(pieces);
    }
    let first = rng.between(count.div_ceil(3), count / 2);
    let mut left = pieces.iter().map(Piece::len).sum::<usize>() * first / count;
    let is_filled = |piece: &Piece| {
        left = left.saturating_sub(piece.len());
        left < piece.len().div_ceil(2)
    };
    let border = pieces.iter().position(is_filled).map_or(1, |last| last + 1).min(pieces.len() - 1);
    let rest = pieces.split_off(border);
    split(routes, pieces, first, rng, regions);
    split(routes, rest, count - first, rng, regions);
}

fn middle(routes: &Routes, piece: &Piece) -> Node {
    routes.routes[piece.route].stops[piece.ends[0].midpoint(piece.ends[1])].node
}

/// A number that grows with the angle at the depot between two nodes. The law of cosines needs no coordinates.
fn angle(routes: &Routes, one: Node, other: Node) -> i64 {
    let [a, b, across] =
        [(0, one), (0, other), (one, other)].map(|(from, to)| f64::from(routes.network.costs.get(from, to)));
    (1e9 * (across * across - a * a - b * b) / (a * b + 1.0)) as i64
}
