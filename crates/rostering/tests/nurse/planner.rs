use metaheur::Rng;
use metaheur_rostering::nurse::{Barrier, Instance, Method, Plan, Planner, Rank, Wishes, check};

use crate::wards::{Dice, all_plans, iterations, plan, random_plan, ward};

const METHODS: [Method; 4] = [Method::Tuned, Method::Published, Method::OneSwap, Method::BlockSwap];

/// The ranked goal, from the check alone.
fn goals(instance: &Instance, old: &Plan, new: &Plan, wishes: &Wishes) -> [i64; 5] {
    let report = check(instance, new);
    let refused = wishes.preferences().iter().filter(|wish| new.shift(wish.nurse, wish.day) != wish.shift).count();
    let cells = (0..instance.nurses()).flat_map(|nurse| (0..instance.days()).map(move |day| (nurse, day)));
    let distance = cells.filter(|&(nurse, day)| old.shift(nurse, day) != new.shift(nurse, day)).count();
    [
        report.hard_units(),
        report.cost_of_rank(Rank::Regulation),
        refused as i64,
        report.cost_of_rank(Rank::Comfort),
        distance as i64,
    ]
}

fn preferences(instance: &Instance, count: usize, rng: &mut Rng) -> Wishes {
    (0..count).fold(Wishes::new(), |wishes, _| {
        let [nurse, day, symbol] =
            rng.below_each([instance.nurses(), instance.days(), instance.problem().shifts.len() + 1]);
        wishes.prefer(nurse, day, symbol.checked_sub(1))
    })
}

#[test]
fn pins_absences_frozen_days_and_the_limit_on_changes_always_hold() {
    for seed in 0..120 {
        let (instance, mut rng) = (Dice::ward(seed, 5, 14 + seed as usize % 30, 2), Rng::new(seed));
        let (old, days) = (random_plan(&instance, &mut rng), instance.days());
        let (frozen, most, pinned) = (rng.below(6), rng.between(3, 15), rng.below(days - 4));
        let absent = rng.between(frozen + 1, days - 3);
        let wishes = preferences(&instance, 6, &mut rng).freeze_until(frozen).max_changes(most);
        let wishes = wishes.absent(0, absent..=absent + 2).pin(1, pinned..=pinned + 4);
        let options = iterations(5).method(METHODS[seed as usize % 4]).threads(1 + seed as usize % 3 / 2);
        let answer = Planner::new(instance.clone(), old.clone()).unwrap().reoptimize(&wishes, &options).unwrap();
        let new = answer.solved.plan.as_ref().unwrap();
        assert!((absent..=absent + 2).all(|day| new.shift(0, day).is_none()), "seed {seed}");
        assert!((pinned..=pinned + 4).all(|day| new.shift(1, day) == old.shift(1, day)), "seed {seed}");
        assert!(
            (0..5).all(|nurse| (0..=frozen).all(|day| new.shift(nurse, day) == old.shift(nurse, day))),
            "seed {seed}"
        );
        let [_, _, refused, _, distance] = goals(&instance, &old, new, &wishes);
        assert!(distance <= most as i64, "seed {seed}");
        assert_eq!([answer.refusals.len() as i64, answer.changes.len() as i64], [refused, distance]);
    }
}

#[test]
fn asking_for_nothing_never_makes_a_roster_worse() {
    for seed in 0..80 {
        let instance = Dice::ward(seed, 4, 10, 2);
        // Odd rosters ignore leave too.
        let mut planner =
            Planner::new(instance.clone(), random_plan(&Dice::ward(seed + seed % 2, 4, 10, 2), &mut Rng::new(seed)))
                .unwrap();
        for round in 0..3 {
            let (old, nothing) = (planner.plan().clone(), Wishes::new());
            let new = planner
                .reoptimize(&nothing, &iterations(4).method(METHODS[(seed as usize + round) % 4]))
                .unwrap()
                .solved
                .plan
                .unwrap();
            assert!(goals(&instance, &old, &new, &nothing) <= goals(&instance, &old, &old, &nothing), "seed {seed}");
            planner.set_plan(new).unwrap();
        }
    }
}

#[test]
fn tuned_reaches_the_ranked_optimum_of_tiny_wards() {
    for seed in 0..40 {
        let (instance, mut rng) = (Dice::ward(seed, 3, 3, 1), Rng::new(seed));
        let (old, wishes) = (random_plan(&instance, &mut rng), preferences(&instance, 3, &mut rng));
        let on_duty = |plan: &Plan| check(&instance, plan).breaches().iter().all(|breach| breach.rule != "leave");
        let best = all_plans(&instance).filter(on_duty).map(|plan| goals(&instance, &old, &plan, &wishes)).min();
        let answer =
            Planner::new(instance.clone(), old.clone()).unwrap().reoptimize(&wishes, &iterations(300)).unwrap();
        assert_eq!(Some(goals(&instance, &old, answer.solved.plan.as_ref().unwrap(), &wishes)), best, "seed {seed}");
    }
}

/// A may not work at all on the 2nd, B should not, and C pays for more than one shift.
fn small_planner() -> Planner {
    let instance = ward(
        3,
        r#""nurses": [{"id": "A"}, {"id": "B"}, {"id": "C", "rules": [{"shifts": {"most": 0, "weight": 2}}]}, {"id": "D"},
            {"id": "F", "leave": ["2027-03-02"]}],
        "cover": [{"shift": "E", "least": 1, "most": 1}], "requests": [
            {"nurse": "A", "date": "2027-03-02", "for": "off", "weight": "hard"},
            {"nurse": "B", "date": "2027-03-02", "for": "off", "weight": 5}]"#,
    );
    Planner::new(instance.clone(), plan(&instance, &["E--", "--E", "---", "-E-", "---"])).unwrap()
}

#[test]
fn a_refusal_names_what_granting_would_break_or_undo() {
    let wishes = Wishes::new().prefer(3, 1, None).prefer(4, 1, Some(0)).prefer(0, 0, None).pin(0, 0..=0);
    let wishes = wishes.prefer(1, 2, Some(0)).prefer(3, 2, Some(0));
    let answer = small_planner().reoptimize(&wishes, &iterations(50)).unwrap();
    let [costly, away, pinned, rival] = &answer.refusals[..] else { panic!("{:?}", answer.refusals) };
    assert_eq!(
        (costly.partner, costly.breaks[0].to_string()),
        (Some(2), "nurse C, 2027-03-01..2027-03-03: 1 shift, at most 0".into())
    );
    assert_eq!([away.barrier, pinned.barrier, costly.barrier], [Some(Barrier::Away), Some(Barrier::Fixed), None]);
    assert_eq!((&rival.undoes[..], rival.breaks.len()), (&wishes.preferences()[3..4], 0));
}

#[test]
fn a_wish_that_needs_too_many_changes_is_refused_for_that() {
    let answer = |most| {
        small_planner().reoptimize(&Wishes::new().prefer(0, 0, None).max_changes(most), &iterations(20)).unwrap()
    };
    assert_eq!((answer(1).refusals[0].barrier, answer(2).changes.len()), (Some(Barrier::MaxChanges), 2));
}

#[test]
fn without_the_distance_goal_more_cells_change() {
    let instance = metaheur_rostering::nurse::Generator::new().generate(1).unwrap();
    let roster = metaheur_rostering::nurse::solve(&instance, &iterations(300).ranked(true)).unwrap().plan.unwrap();
    let (wishes, planner) = (preferences(&instance, 6, &mut Rng::new(1)), Planner::new(instance, roster).unwrap());
    let distance = |wishes| planner.reoptimize(wishes, &iterations(200)).unwrap().changes.len();
    assert!(distance(&wishes) < distance(&wishes.clone().ignore_distance()));
}

#[test]
fn wishes_that_contradict_each_other_are_errors() {
    let error = |wishes: Wishes| small_planner().reoptimize(&wishes, &iterations(1)).unwrap_err().to_string();
    assert!(
        error(Wishes::new().absent(0, 0..=1).freeze_until(0)).contains("absent, but the shift is pinned or frozen")
    );
    assert!(error(Wishes::new().absent(0, 0..=2).max_changes(0)).contains("the absences alone change 1"));
    assert!(error(Wishes::new().prefer(9, 0, None)).contains("no nurse 9"));
}

#[test]
fn replacements_come_best_first_with_what_they_break() {
    let choices = small_planner().replacements(3, 1).unwrap();
    let summary: Vec<_> =
        choices.iter().map(|one| (one.nurse, one.hard_units, one.cost, &*one.breaks[0].rule)).collect();
    assert_eq!(summary, [(2, 0, 2, "most_shifts"), (1, 0, 5, "request"), (0, 1, 0, "request")]);
    assert!(small_planner().replacements(3, 0).is_err());
}

#[test]
fn a_replacements_cost_is_that_of_the_whole_roster() {
    for seed in 0..40 {
        let instance = Dice::ward(seed, 5, 12, 2);
        let mut old = random_plan(&instance, &mut Rng::new(seed));
        old.set(0, 5, Some(1));
        for choice in Planner::new(instance.clone(), old.clone()).unwrap().replacements(0, 5).unwrap() {
            let mut new = old.clone();
            new.set(0, 5, None);
            new.set(choice.nurse, 5, Some(1));
            let [old, new] = [&old, &new].map(|plan| check(&instance, plan));
            assert_eq!(
                (choice.hard_units, choice.cost),
                (new.hard_units() - old.hard_units(), new.objective() - old.objective())
            );
        }
    }
}

#[test]
fn wishes_are_read_as_typed() {
    let instance = ward(3, r#""nurses": [{"id": "A"}, {"id": "A:1"}], "cover": []"#);
    let read = |text| Wishes::new().parse_preference(&instance, text);
    assert_eq!(read("a:2.3.2027:OFF"), Ok(Wishes::new().prefer(0, 1, None)));
    assert_eq!(read("A:1:2:l"), Ok(Wishes::new().prefer(1, 2, Some(1))));
    assert!(["A", "A:0", "Z:0:E", "A:3:E", "A:0:X"].iter().all(|text| read(text).is_err()));
    assert!(instance.find_cells("A:2..0").is_err());
}
