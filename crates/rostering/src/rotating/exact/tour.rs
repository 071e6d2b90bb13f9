//! From a balanced flow to closed walks, and from several walks to the cuts that rule them out.

use metaheur::Rng;

use super::graph::Graph;

/// One closed walk for each connected part of the flow (Hierholzer's algorithm). Each starts on the first day.
///
/// Arcs are drawn at random, so that a long roster does not repeat one kind of week for years.
pub(super) fn tours(graph: &Graph, flow: &[usize], rng: &mut Rng) -> Vec<Vec<usize>> {
    let mut unused = vec![Vec::new(); graph.nodes()];
    for (index, (arc, &times)) in graph.arcs.iter().zip(flow).enumerate() {
        unused[arc.tail].extend(std::iter::repeat_n(index, times));
    }
    unused.iter_mut().for_each(|arcs| rng.shuffle(arcs));
    let walk_from = |start: usize| {
        let (mut path, mut tour) = (vec![unused[start].pop()?], Vec::new());
        while let Some(&last) = path.last() {
            match unused[graph.arcs[last].head].pop() {
                Some(next) => path.push(next),
                None => tour.extend(path.pop()),
            }
        }
        tour.reverse();
        Some(tour)
    };
    (0..graph.nodes()).filter_map(walk_from).collect()
}

/// Sets of nodes that hold some of the tours but not all, and that no tour leaves.
///
/// Tours usually stay apart because their blocks begin on different days. A set of all nodes with such days rules out
/// every flow that is split in that way, where a tour's own nodes rule out only a few.
pub(super) fn separate_sets(graph: &Graph, tours: &[Vec<usize>]) -> Vec<Vec<bool>> {
    let tails = |tour: &[usize]| tour.iter().map(|&arc| graph.arcs[arc].tail).collect::<Vec<_>>();
    let mut families: Vec<u128> = Vec::new();
    for tour in tours {
        let phases = tails(tour).into_iter().fold(0, |phases, node| phases | 1 << graph.phase(node));
        let joined = families.extract_if(.., |family| *family & phases != 0).fold(phases, |all, family| all | family);
        families.push(joined);
    }
    let of_family = |family: &u128| (0..graph.nodes()).map(|node| family >> graph.phase(node) & 1 == 1).collect();
    let of_tour = |tour: &Vec<usize>| {
        let mut set = vec![false; graph.nodes()];
        tails(tour).into_iter().for_each(|node| set[node] = true);
        set
    };
    if families.len() > 1 { families.iter().map(of_family).collect() } else { tours.iter().map(of_tour).collect() }
}
