//! The large neighbourhood search, on tours that lose and regain cities.

use std::sync::Mutex;

use metaheur::accept::{Always, Annealed, Better, LateAcceptance, Metropolis, Threshold};
use metaheur::lns::{Limit, Pricing, Repaired, Selection};
use metaheur::testing::check_operators;
use metaheur::{
    Acceptance, Annealing, Budget, Context, Lns, Neighborhood, Outcome, Price, Restarts, Reversible, Rng, Sample,
    Search, Solution, Strategy,
};

use crate::tsp::{Tour, TwoOpt};

#[derive(Clone, Debug)]
struct Draft {
    tour: Tour,
    removed: Vec<(i64, i64)>,
    kept: Tour,
}

impl Draft {
    fn random(cities: usize) -> Self {
        Self { tour: Tour::random(cities, 1), removed: Vec::new(), kept: Tour::random(cities, 1) }
    }
}

impl Solution for Draft {
    type Cost = i64;

    fn evaluate(&self) -> i64 {
        self.tour.evaluate()
    }
}

impl Reversible for Draft {
    fn commit(&mut self) {
        self.kept = self.tour.clone();
    }

    fn rollback(&mut self) {
        self.tour = self.kept.clone();
        self.removed.clear();
    }
}

fn take_three(draft: &mut Draft, cx: &mut Context) {
    for _ in 0..3 {
        draft.removed.push(draft.tour.0.remove(cx.rng().below(draft.tour.0.len())));
    }
}

fn cheapest(draft: &mut Draft, limit: Limit<Draft>, _: &mut Context) -> Repaired {
    while let Some(city) = draft.removed.pop() {
        let with = |at: usize| Tour([&draft.tour.0[..at], &[city], &draft.tour.0[at..]].concat());
        draft.tour = (0..draft.tour.0.len()).map(with).min_by_key(Tour::evaluate).unwrap();
        if limit.is_passed(draft) {
            return Repaired::GaveUp;
        }
    }
    Repaired::Whole
}

fn lns<'a>(acceptance: impl Acceptance<i64> + Send + 'a) -> Lns<'a, Draft> {
    Lns::new(acceptance).destroy("Three", take_three).repair("Cheapest", cheapest)
}

fn run(cities: usize, iterations: u64, strategy: impl Strategy<Draft>) -> Outcome<Draft> {
    Search::new(Budget::new().iterations(iterations)).run(Draft::random(cities), strategy)
}

fn tried(outcome: &Outcome<Draft>, name: &str) -> u64 {
    outcome.effort.statistics.operators().iter().find(|it| it.name == name).map_or(0, |it| it.tried)
}

/// Each rule with temperatures, and whether it knows its limit beforehand.
fn under_each_rule<'a>() -> [(Lns<'a, Draft>, bool); 8] {
    let searches = [
        (lns(Better), true),
        (lns(Threshold::above_current(50)), true),
        (lns(Threshold::above_best(100)), true),
        (lns(LateAcceptance::new(10)), true),
        (lns(Metropolis), true),
        (lns(Annealed::new(300.0, 1.0)), true),
        (lns(Always), false),
        (lns(|candidate: i64, current: i64, _: i64, _: &mut Context| candidate < current + 20), false),
    ];
    searches.map(|(search, knows)| (search.restarts(Restarts::new(100.0, 1.0)), knows))
}

#[test]
fn every_rule_finds_the_optimum() {
    let optimum = Tour::random(8, 1).shortest(1);
    for (search, _) in under_each_rule().into_iter().chain([(lns(Annealed::fitted()), true)]) {
        let outcome = run(8, 3, search);
        assert_eq!([outcome.cost, outcome.best.evaluate()], [optimum; 2]);
    }
}

#[test]
fn the_early_exit_saves_work_and_changes_nothing() {
    let to_the_end = |draft: &mut Draft, _: Limit<Draft>, cx: &mut Context| cheapest(draft, Limit::none(), cx);
    let candidates = Mutex::new(0);
    for ((hasty, knows), (patient, _)) in under_each_rule().into_iter().zip(under_each_rule()) {
        let hasty = run(20, 3, hasty.on_candidate(|_| *candidates.lock().unwrap() += 1));
        let patient = run(20, 3, patient.repair("Cheapest", to_the_end));
        assert_eq!((hasty.best.tour, hasty.effort.statistics), (patient.best.tour, patient.effort.statistics));
        assert_eq!(std::mem::take(&mut *candidates.lock().unwrap()) < 300, knows);
    }
}

#[test]
fn a_ceiling_decides_as_its_rule_does() {
    fn agree(mut asked: impl Acceptance<i64>, mut told: impl Acceptance<i64>) {
        let cx = &mut Context::new(1, Budget::new());
        let mut current = 50;
        for _ in 0..500 {
            let candidate = current + cx.rng().below(9) as i64 - 3;
            let is_accepted = asked.accept(candidate, current, 40, cx);
            assert_eq!(told.ceiling(current, 40, cx).unwrap().admits(candidate), is_accepted);
            current = if is_accepted { candidate } else { current };
        }
    }
    agree(Better, Better);
    agree(Threshold::above_best(12), Threshold::above_best(12));
    agree(Threshold::above_current(1), Threshold::above_current(1));
    [1, 2, 7].into_iter().for_each(|length| agree(LateAcceptance::new(length), LateAcceptance::new(length)));
}

#[test]
fn adaptive_selection_learns_to_drop_useless_operators() {
    let share = |selection: Selection| {
        let search = lns(Metropolis).restarts(Restarts::new(200.0, 100.0)).selection(selection);
        let search = search.destroy("Idle", |_: &mut Draft, _: &mut Context| {});
        let search =
            search.destroy("Shuffle", |draft: &mut Draft, cx: &mut Context| cx.rng().shuffle(&mut draft.tour.0));
        let outcome = run(40, 100, search);
        ["Idle", "Shuffle"].map(|name| tried(&outcome, name) / 100)
    };
    let adaptive = share(Selection::adaptive());
    assert!(share(Selection::fixed()).iter().all(|percent| (30..37).contains(percent)));
    assert!(adaptive.iter().all(|&percent| percent < 8) && adaptive == share(Selection::adaptive()), "{adaptive:?}");
    assert!(share(Selection::adaptive().reaction(0.9)) < adaptive);
    assert!(share(Selection::adaptive().segment(2000)) > adaptive);
    assert_eq!(share(Selection::adaptive().rewards(0, 0, 0)), share(Selection::fixed()));
}

#[test]
fn parts_are_weighed_and_mistakes_are_named() {
    let both = || lns(Better).destroy("Other", take_three);
    let outcome = run(10, 20, both().reweigh("Other", 3.0));
    assert!((1400..1600).contains(&tried(&outcome, "Other")) && tried(&outcome, "Cheapest") == 2000);
    assert_eq!(tried(&run(10, 1, both().without("Three")), "Other"), 100);
    assert_eq!(both().reweigh("Three", 0.5).parts(), [("Three", 0.5), ("Other", 1.0), ("Cheapest", 1.0)]);
    assert_eq!(both().validate(), Ok(()));
    for (search, message) in [
        (both().without("three"), "no part \"three\"; use one of Three, Other, Cheapest"),
        (both().reweigh("Three", f64::NAN), "cannot be weighed by NaN"),
        (both().reweigh("Three", -1.0), "cannot be weighed by -1"),
        (both().without("Cheapest"), "no repair operator"),
        (both().schedule(|runs| runs), "no schedule"),
        (both().restarts(Restarts::new(-1.0, 0.0)), "temperature cannot be -1"),
    ] {
        assert!(search.validate().unwrap_err().to_string().contains(message), "{message}");
        assert!(run(10, 1, search).cost <= Draft::random(10).cost());
    }
}

#[test]
fn statistics_and_hooks_count_the_same_steps() {
    let changes = Mutex::new(Vec::new());
    let search = lns(Threshold::above_current(300)).batches(3, 150).named("Step");
    let outcome = run(20, 2, search.on_commit(|it| changes.lock().unwrap().push(it.cost() - it.kept.evaluate())));
    let changes = changes.into_inner().unwrap();
    let steps = outcome.effort.statistics.kinds()[0];
    let operator = outcome.effort.statistics.operators()[0];
    assert_eq!((steps.kind, steps.tried, steps.applied), ("Step", 900, changes.len() as u64));
    assert_eq!(operator.better, changes.iter().filter(|&&change| change < 0).count() as u64);
    assert!(operator.accepted == steps.applied && 0 < operator.best && operator.best < operator.better);
}

#[test]
fn a_new_best_is_kept_though_it_is_refused_unless_saving_is_by_batch() {
    let refusing = || lns(|_: i64, _: i64, _: i64, _: &mut Context| false);
    let start = Draft::random(20).cost();
    let outcome = run(20, 1, refusing());
    assert!(outcome.cost < start && outcome.best.kept.evaluate() == outcome.cost);
    assert_eq!(run(20, 1, refusing().saving_by_batch()).cost, start);
    assert_eq!(run(20, 1, lns(Better).saving_by_batch()).cost, run(20, 1, lns(Better)).cost);
}

struct Reversal;

impl Neighborhood<Draft> for Reversal {
    type Move = (usize, usize);

    fn visit(
        &self,
        draft: &Draft,
        f: impl FnMut(Self::Move) -> std::ops::ControlFlow<()>,
    ) -> std::ops::ControlFlow<()> {
        TwoOpt.visit(&draft.tour, f)
    }

    fn apply(&self, draft: &mut Draft, step: Self::Move) {
        TwoOpt.apply(&mut draft.tour, step);
    }
}

impl Sample<Draft> for Reversal {
    fn sample(&self, draft: &Draft, rng: &mut Rng) -> Option<Self::Move> {
        TwoOpt.sample(&draft.tour, rng)
    }
}

#[test]
fn small_moves_between_the_steps_outlast_a_refusal() {
    let refusing = lns(|_: i64, _: i64, _: i64, _: &mut Context| false).saving_by_batch();
    let outcome = run(20, 2, refusing.moves(Reversal, 5).reweigh("Reversal", 0.5));
    let moves = outcome.effort.statistics.kinds()[1];
    assert!(moves.tried == 500 && moves.applied > 10 && outcome.cost < Draft::random(20).cost() * 2 / 3);
}

/// Seeks the longest tour, and notes its calls.
struct Perverse<'l>(&'l Mutex<String>, f64);

impl Pricing<Draft> for Perverse<'_> {
    type Price = Price;

    fn price(&self, draft: &Draft) -> Price {
        (-draft.cost() as f64).into()
    }

    fn bound(&self, _: &Draft) -> Price {
        f64::MIN.into()
    }

    fn scale(&self, _: &Draft) -> f64 {
        self.1
    }

    fn adapt(&mut self, _: &mut Draft, _: &mut Context) {
        self.0.lock().unwrap().push('a');
    }

    fn learn(&mut self, _: &Draft) {
        self.0.lock().unwrap().push('l');
    }

    fn restart(&mut self, _: &mut Context) {
        self.0.lock().unwrap().push('r');
    }
}

#[test]
fn a_price_steers_the_steps_and_the_cost_chooses_the_best() {
    for (scale, expected) in [(0.0, 0), (1e9, 6)] {
        let calls = Mutex::new(String::new());
        let search = Lns::priced(Perverse(&calls, scale), Metropolis).destroy("Three", take_three);
        let search = search.repair("Cheapest", cheapest).batches(1, 2).restarts(Restarts::new(1.0, 1.0).length(2));
        let outcome = run(20, 3, search);
        assert!(outcome.effort.statistics.kinds()[0].applied == expected && outcome.cost < Draft::random(20).cost());
        assert_eq!(calls.into_inner().unwrap(), "allallrall");
    }
}

#[test]
fn a_repair_sees_the_temperature_wherever_it_comes_from() {
    let seen = Mutex::new(Vec::new());
    let watching = |draft: &mut Draft, limit: Limit<Draft>, cx: &mut Context| {
        seen.lock().unwrap().push(cx.temperature().round());
        cheapest(draft, limit, cx)
    };
    let watched = || lns(Metropolis).batches(1, 1).repair("Cheapest", watching);
    run(9, 2, watched().restarts(Restarts::new(100.0, 1.0)));
    run(9, 2, watched().acceptance(Annealed::new(400.0, 4.0)));
    run(9, 2, Annealing::new().burst(watched()).temperatures(900.0, 9.0));
    assert_eq!(seen.into_inner().unwrap(), [10.0, 1.0, 40.0, 4.0, 90.0, 9.0]);
}

#[test]
fn an_outer_strategy_ends_a_batch_and_a_cancellation_ends_any() {
    let cancel = metaheur::Cancel::new();
    let cx = &mut Context::new(1, Budget::new().cancelled_by(&cancel));
    let mut draft = Draft::random(20);
    let goal = draft.cost() * 3 / 4;
    let steps = lns(Better).batch_while(&mut draft, cx, |draft| draft.cost() > goal);
    assert!(draft.cost() <= goal && (1..100).contains(&steps));
    cancel.cancel();
    assert_eq!(lns(Better).batches(1, u64::MAX).batch_while(&mut draft, cx, |_| true), 0);
}

#[test]
fn the_kit_finds_a_change_that_a_rollback_misses() {
    assert_eq!(check_operators(&mut take_three, &mut cheapest, &mut Draft::random(12), 50, 1), Ok(()));
    let mut leaky = |draft: &mut Draft, cx: &mut Context| cx.rng().shuffle(&mut draft.kept.0);
    let fault = check_operators(&mut leaky, &mut cheapest, &mut Draft::random(12), 50, 1).unwrap_err();
    assert!(fault.to_string().contains("after rollback()"), "{fault}");
}
