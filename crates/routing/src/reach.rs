//! Proofs that no route can serve a customer in time.

/// A node's window and service time. Node 0 is the depot.
#[derive(Clone, Copy)]
pub(crate) struct Hours {
    pub(crate) window: [f64; 2],
    pub(crate) service: f64,
}

const MARGIN: f64 = 1e-6;
/// The most nodes among which paths are looked for. The time for that grows with their square.
const MOST_SEARCHED: usize = 30_001;

/// The customers that no route reaches within their window and leaves in time to return.
///
/// A way through another customer can be shorter than the direct leg, by at most `shortcut`. Unless every service takes as long, all
/// paths are tried before a customer is named; and if they are too many, none is.
pub(crate) fn unreachable(nodes: &[Hours], shortcut: f64, drive: impl Fn(usize, usize) -> f64) -> Vec<usize> {
    let [open, close] = nodes[0].window;
    let fails = |node: usize, arrival: f64, departure: f64| {
        let Hours { window: [ready, due], service } = nodes[node];
        arrival.max(ready) > due.min(departure - service) + MARGIN || arrival.is_infinite()
    };
    let late: Vec<_> =
        (1..nodes.len()).filter(|&node| fails(node, open + drive(0, node), close - drive(node, 0))).collect();
    if late.is_empty() || nodes[1..].iter().all(|node| node.service >= shortcut) {
        return late;
    }
    if nodes.len() > MOST_SEARCHED {
        return Vec::new();
    }
    let arrivals = earliest_arrivals(nodes, &drive);
    // With time running backwards, the latest departures are earliest arrivals too.
    let mirror = |it: &Hours| Hours { window: [-it.window[1] - it.service, -it.window[0] - it.service], ..*it };
    let departures = earliest_arrivals(&nodes.iter().map(mirror).collect::<Vec<_>>(), &|from, to| drive(to, from));
    (1..nodes.len()).filter(|&node| fails(node, arrivals[node], -departures[node])).collect()
}

/// Dijkstra's algorithm, through customers that are served on the way.
fn earliest_arrivals(nodes: &[Hours], drive: &impl Fn(usize, usize) -> f64) -> Vec<f64> {
    let mut arrivals: Vec<_> = (0..nodes.len()).map(|node| nodes[0].window[0] + drive(0, node)).collect();
    let mut open: Vec<_> = (1..nodes.len()).collect();
    while let Some(at) = (0..open.len()).min_by(|&a, &b| arrivals[open[a]].total_cmp(&arrivals[open[b]])) {
        let from = open.swap_remove(at);
        let Hours { window: [ready, due], service } = nodes[from];
        let departure = if arrivals[from] <= due + MARGIN { arrivals[from].max(ready) + service } else { continue };
        for &to in &open {
            if departure < arrivals[to] {
                arrivals[to] = arrivals[to].min(departure + drive(from, to));
            }
        }
    }
    arrivals
}
