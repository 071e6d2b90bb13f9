//! What the benchmarks rest on: both sides do the same work, and the core's and the nurses' moves do not allocate.

use metaheur::{Budget, Context, Descent, Improve};
use metaheur_benches::{
    Map, anneal, anneal_by_hand, descend, descend_by_hand, rebuild, rebuild_by_hand, tabu_search, tabu_search_by_hand,
};
use metaheur_rostering::nurse::search::{BlockSwaps, Model, Roster};
use metaheur_rostering::nurse::{Generator, Options, solve};

fn allocations<T>(work: impl FnOnce() -> T) -> u64 {
    allocation_counter::measure(|| drop(work())).count_total
}

#[test]
fn the_core_and_the_hand_written_loops_end_at_the_same_tour() {
    let map = Map::random(1);
    assert_eq!(anneal(&map, 5), anneal_by_hand(&map, 5));
    assert_eq!(rebuild(&map, 5), rebuild_by_hand(&map, 5));
    assert_eq!([1, 9].map(|it| tabu_search(&map, it)), [1, 9].map(|it| tabu_search_by_hand(&map, it)));
    assert!(tabu_search(&map, 9) < descend(&map, false));
    assert_eq!(
        [descend(&map, true), descend(&map, false)],
        [descend_by_hand::<true>(&map), descend_by_hand::<false>(&map)]
    );
}

#[test]
fn more_moves_take_no_more_allocations() {
    let map = Map::random(1);
    assert_eq!(allocations(|| anneal(&map, 1)), allocations(|| anneal(&map, 20)));
    assert_eq!(allocations(|| rebuild(&map, 1)), allocations(|| rebuild(&map, 20)));

    let instance = Generator::new().nurses(17).generate(1).unwrap();
    let (model, mut cx) = (Model::new(&instance), Context::new(1, Budget::new()));
    let mut roster = Roster::greedy(&model, &mut cx);
    // The one is the entry in the statistics.
    assert_eq!(allocations(|| Descent::first(BlockSwaps::new(1..=2)).improve(&mut roster, &mut cx)), 1);

    // The final check allocates for each broken rule, so two solves differ a little.
    let tuned =
        |iterations| allocations(|| solve(&instance, &Options::new().budget(Budget::new().iterations(iterations))));
    // From 300 on it would try a proof, and on a larger ward sweeps. Both do allocate.
    assert!(tuned(290) <= tuned(20) + 100);
}
