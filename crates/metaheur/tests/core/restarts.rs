//! The schedule of runs, and the parts of an annealing.

use metaheur::accept::{Better, Metropolis};
use metaheur::perturb::{Mix, RandomMove};
use metaheur::{Annealing, Budget, Burst, Context, Perturbation, Restarts, Settings, Solution, Walk};

use crate::tsp::{Tour, TwoOpt};

#[derive(Clone, Debug)]
struct Height(i64);

impl Solution for Height {
    type Cost = i64;

    fn evaluate(&self) -> i64 {
        self.0
    }
}

/// Notes the temperature and the height of each iteration, and climbs by one.
struct Climb<'l>(&'l std::sync::Mutex<Vec<(i64, i64)>>);

impl Burst<Height> for Climb<'_> {
    fn run(&mut self, walk: &mut Walk<Height>, temperature: f64, _: &mut Context) {
        self.0.lock().unwrap().push((temperature.round() as i64, walk.cost()));
        walk.change(|height| height.0 += 1);
    }
}

type Change = fn(Restarts<Height>) -> Restarts<Height>;

/// The temperatures and the heights, for runs of two iterations from 10,000 to 1.
fn trace(settings: Settings<i64>, change: Change) -> (Vec<i64>, Vec<i64>) {
    let log = std::sync::Mutex::default();
    let restarts = || change(Restarts::new(10_000.0, 1.0).length(2));
    settings.search(None, |_| (Height(10), Annealing::new().burst(Climb(&log)).restarts(restarts())));
    log.into_inner().unwrap().into_iter().unzip()
}

fn six() -> Settings<i64> {
    Settings::new().budget(Budget::new().iterations(6))
}

#[test]
fn each_setting_shapes_the_temperatures() {
    let cases: [(Change, &[i64]); 9] = [
        (|it| it, &[100, 1, 100, 1, 100, 1]),
        (|it| it.growth(2.0), &[100, 1, 1000, 100, 10, 1]),
        (|it| it.temperatures(400.0, 4.0), &[40, 4, 40, 4, 40, 4]),
        (|it| it.unit(|best| best.0 as f64), &[1000, 10, 1000, 10, 1000, 10]),
        (|it| it.reheat(1.0, 9.0), &[100, 1, 3, 1, 3, 1]),
        (|it| it.reheat_first(), &[10, 1, 100, 1, 100, 1]),
        (|it| it.reheat_after(0.6), &[100, 1, 100, 1, 10, 1]),
        (|it| it.length(100).cold_at(0.33), &[95, 1, 1000, 100, 10, 1]),
        (|it| it.between("Rest", |_, _| {}), &[100, 1, 100, 1]),
    ];
    for (change, expected) in cases {
        assert_eq!(trace(six(), change).0, expected);
    }
    assert_eq!(trace(six().parameter("length", 2.0), |it| it).0, [1000, 100, 10, 1, 100, 1]);
    assert_eq!(trace(six().resuming(50), |it| it).0, [10, 1, 100, 1, 100, 1]);
}

#[test]
fn a_run_starts_from_the_best_or_goes_on_or_starts_afresh() {
    let cases: [(Change, &[i64]); 4] = [
        (|it| it, &[10, 11, 10, 11, 10, 11]),
        (|it| it.continuing(), &[10, 11, 12, 13, 14, 15]),
        (|it| it.afresh(1.0, |height: &mut Height, _: &mut Context| height.0 = 50), &[10, 11, 50, 51, 50, 51]),
        (|it| it.between("Dig", |walk, _| _ = walk.offer(&Height(3), 3)), &[10, 11, 3, 4]),
    ];
    for (change, expected) in cases {
        assert_eq!(trace(six(), change).1, expected);
    }
}

#[test]
fn with_no_known_end_runs_start_short_and_grow_to_their_length() {
    let lengths = |settings: Settings<i64>| {
        let (_, heights) = trace(settings.budget(Budget::new().stagnation(400)), |it| it.length(100));
        heights.chunk_by(|a, b| a < b).map(<[_]>::len).collect::<Vec<_>>()
    };
    assert_eq!(lengths(Settings::new()), [16, 16, 23, 39, 66, 100, 100, 40]);
    assert_eq!(lengths(Settings::new().resuming(100))[..2], [70, 100]);
}

#[test]
fn an_annealing_weighs_its_parts_and_takes_another_rule() {
    let annealing = || Annealing::new().moves(TwoOpt, 100).temperatures(1e6, 1e6);
    let run = |annealing| metaheur::Search::new(Budget::new().iterations(10)).run(Tour::random(30, 1), annealing);
    let count = |annealing| run(annealing).effort.statistics.kinds()[0];
    assert!(count(annealing().reweigh("TwoOpt", 0.5)).tried < 501 && count(annealing()).tried > 900);
    assert!(run(annealing().without("TwoOpt")).effort.statistics.kinds().is_empty());
    assert!(
        count(annealing().acceptance(Metropolis)).applied > 900 && count(annealing().acceptance(Better)).applied < 100
    );
    assert!(run(annealing().acceptance(Better)).cost < run(annealing()).cost * 2 / 3);
    assert_eq!(annealing().parts(), [("TwoOpt", 1.0)]);
    assert!(annealing().without("Swap").validate().is_err() && annealing().validate().is_ok());
}

#[test]
fn a_mix_draws_its_perturbations_by_weight() {
    let up = |height: &mut Height, _: &mut Context| height.0 += 1;
    let stay = |_: &mut Height, _: &mut Context| {};
    let mut mix = Mix::new().with("Up", up).with("Stay", stay).reweigh("Stay", 3.0);
    let mut height = Height(0);
    let cx = &mut Context::new(1, Budget::new());
    (0..1000).for_each(|_| mix.perturb(&mut height, cx));
    assert!((200..300).contains(&height.0) && mix.validate().is_ok());
    assert!(Mix::<Tour>::new().with("Move", RandomMove(TwoOpt)).reweigh("Swap", 1.0).validate().is_err());
    assert_eq!(cx.rng().weighted([0.0, f64::NAN, -1.0].into_iter()), None);
}
