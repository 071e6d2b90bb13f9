//! What the core costs beside hand-written loops.

use std::hint::black_box;
use std::time::Instant;

use criterion::{Criterion, Throughput};
use metaheur_benches::{
    DRAWS, Map, STEPS, anneal, anneal_by_hand, descend, descend_by_hand, rebuild, rebuild_by_hand, tabu_search,
    tabu_search_by_hand,
};

fn main() {
    let (mut criterion, map) = (Criterion::default().configure_from_args(), Map::random(1));
    let map = || black_box(&map);

    let mut group = criterion.benchmark_group("annealing");
    group.throughput(Throughput::Elements(30 * DRAWS));
    group.bench_function("core", |b| b.iter(|| anneal(map(), 30)));
    group.bench_function("by hand", |b| b.iter(|| anneal_by_hand(map(), 30)));
    group.finish();

    let mut group = criterion.benchmark_group("large neighbourhood search");
    group.throughput(Throughput::Elements(4 * STEPS));
    group.bench_function("core", |b| b.iter(|| rebuild(map(), 4)));
    group.bench_function("by hand", |b| b.iter(|| rebuild_by_hand(map(), 4)));
    group.finish();

    criterion.bench_function("first improvement/core", |b| b.iter(|| descend(map(), true)));
    criterion.bench_function("first improvement/by hand", |b| b.iter(|| descend_by_hand::<true>(map())));
    criterion.bench_function("best improvement/core", |b| b.iter(|| descend(map(), false)));
    criterion.bench_function("best improvement/by hand", |b| b.iter(|| descend_by_hand::<false>(map())));
    criterion.bench_function("tabu search/core", |b| b.iter(|| tabu_search(map(), 4)));
    criterion.bench_function("tabu search/by hand", |b| b.iter(|| tabu_search_by_hand(map(), 4)));
    criterion.final_summary();

    compare("annealing", || anneal(map(), 30), || anneal_by_hand(map(), 30));
    compare("large neighbourhood search", || rebuild(map(), 4), || rebuild_by_hand(map(), 4));
    compare("tabu search", || tabu_search(map(), 4), || tabu_search_by_hand(map(), 4));
    compare("first improvement", || descend(map(), true), || descend_by_hand::<true>(map()));
    compare("best improvement", || descend(map(), false), || descend_by_hand::<false>(map()));
}

/// A shared machine's speed drifts by more than the difference, so the two are also timed in turns.
fn compare(name: &str, core: impl Fn() -> i32, by_hand: impl Fn() -> i32) {
    let seconds = |work: &dyn Fn() -> i32| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    };
    let mut ratios: Vec<_> = (0..301).map(|_| seconds(&core) / seconds(&by_hand)).collect();
    ratios.sort_by(f64::total_cmp);
    println!("{name}: the core takes {:.3} of the time by hand (median of 301 pairs)", ratios[150]);
}
