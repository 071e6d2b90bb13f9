//! Fewer variables and rows: a node is bypassed wherever that makes no more paths than it ends.

use super::graph::Graph;

/// Arcs that are taken one after another.
#[derive(Clone, Debug)]
pub(super) struct Path {
    pub(super) tail: usize,
    pub(super) head: usize,
    pub(super) arcs: Vec<usize>,
}

struct Network {
    paths: Vec<Option<Path>>,
    /// For each node; they may still list paths that are gone.
    entering: Vec<Vec<usize>>,
    leaving: Vec<Vec<usize>>,
}

/// Paths whose balanced flows are those of the graph. Arcs that lie on no cycle drop out.
pub(super) fn contract(graph: &Graph) -> Vec<Path> {
    let lists = vec![Vec::new(); graph.nodes()];
    let mut network = Network { paths: Vec::new(), entering: lists.clone(), leaving: lists };
    for (index, arc) in graph.arcs.iter().enumerate() {
        network.add(Path { tail: arc.tail, head: arc.head, arcs: vec![index] });
    }
    // Dead ends go first, as they would make the other nodes look busier than they are.
    let dead = |entering: usize, leaving: usize| entering * leaving == 0;
    let thin = |entering: usize, leaving: usize| entering * leaving <= entering + leaving;
    for worthwhile in [&dead as &dyn Fn(usize, usize) -> bool, &thin] {
        while (0..graph.nodes()).filter(|&node| network.bypass(node, worthwhile)).count() > 0 {}
    }
    network.paths.into_iter().flatten().collect()
}

impl Network {
    fn add(&mut self, path: Path) {
        self.entering[path.head].push(self.paths.len());
        self.leaving[path.tail].push(self.paths.len());
        self.paths.push(Some(path));
    }

    fn bypass(&mut self, node: usize, worthwhile: &dyn Fn(usize, usize) -> bool) -> bool {
        let Self { paths, entering, leaving } = self;
        let (entering, leaving) = (&mut entering[node], &mut leaving[node]);
        entering.retain(|&path| paths[path].is_some());
        leaving.retain(|&path| paths[path].is_some());
        let loops = || leaving.iter().any(|&path| paths[path].as_ref().is_some_and(|path| path.head == node));
        if entering.len() + leaving.len() == 0 || !worthwhile(entering.len(), leaving.len()) || loops() {
            return false;
        }
        let mut take = |list: &mut Vec<usize>| list.drain(..).filter_map(|path| paths[path].take()).collect::<Vec<_>>();
        let (firsts, seconds) = (take(entering), take(leaving));
        for (first, second) in firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second))) {
            self.add(Path { tail: first.tail, head: second.head, arcs: [&first.arcs[..], &second.arcs].concat() });
        }
        true
    }
}
