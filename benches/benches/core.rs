//! What the core costs beside hand-written loops.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use metaheur_benches::{DRAWS, Map, anneal, anneal_by_hand, descend, descend_by_hand};

fn main() {
    let (mut criterion, map) = (Criterion::default().configure_from_args(), Map::random(1));
    let map = || black_box(&map);

    let mut group = criterion.benchmark_group("annealing");
    group.throughput(Throughput::Elements(30 * DRAWS));
    group.bench_function("core", |b| b.iter(|| anneal(map(), 30)));
    group.bench_function("by hand", |b| b.iter(|| anneal_by_hand(map(), 30)));
    group.finish();

    criterion.bench_function("first improvement/core", |b| b.iter(|| descend(map(), true)));
    criterion.bench_function("first improvement/by hand", |b| b.iter(|| descend_by_hand::<true>(map())));
    criterion.bench_function("best improvement/core", |b| b.iter(|| descend(map(), false)));
    criterion.bench_function("best improvement/by hand", |b| b.iter(|| descend_by_hand::<false>(map())));
    criterion.final_summary();
}
