use metaheur::Rng;

#[test]
fn streams_repeat_and_differ() {
    assert_eq!(Rng::new(7).bits(), Rng::with_stream(7, 0).bits());
    assert_ne!(Rng::new(7).bits(), Rng::with_stream(7, 1).bits());
    assert_ne!(Rng::new(7).bits(), Rng::new(8).bits());
}

#[test]
fn one_draw_gives_independent_numbers() {
    let (mut rng, mut seen) = (Rng::new(1), [[0; 5]; 3]);
    for _ in 0..30_000 {
        let [a, b] = rng.below_each([3, 5]);
        seen[a][b] += 1;
    }
    assert!(seen.as_flattened().iter().all(|count| (1850..2150).contains(count)), "{seen:?}");
}

#[test]
fn ranges_include_their_ends_and_survive_being_empty() {
    let mut rng = Rng::new(1);
    let drawn: std::collections::BTreeSet<_> = (0..100).map(|_| rng.between(3, 5)).collect();
    assert!(drawn.into_iter().eq(3..=5));
    assert_eq!((rng.below(0), rng.between(4, 2), rng.choose::<u8>(&[])), (0, 4, None));
}

#[test]
fn every_order_comes_from_a_shuffle() {
    let mut rng = Rng::new(1);
    let orders = (0..100).map(|_| {
        let mut items = [1, 2, 3];
        rng.shuffle(&mut items);
        items
    });
    assert_eq!(orders.collect::<std::collections::BTreeSet<_>>().len(), 6);
}

#[test]
fn the_exponential_has_the_right_tail() {
    let mut rng = Rng::new(1);
    let draws: Vec<_> = (0..400_000).map(|_| rng.exponential()).collect();
    assert!(draws.iter().all(|&draw| draw > 0.0));
    for x in [0.1f64, 1.0, 2.5, 5.0] {
        let share = draws.iter().filter(|&&draw| draw > x).count() as f64 / draws.len() as f64;
        assert!((share / (-x).exp() - 1.0).abs() < 0.05, "P(X > {x}) = {share}");
    }
}
