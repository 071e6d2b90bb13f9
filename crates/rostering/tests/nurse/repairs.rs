//! Absences, and the repair of a sick call.

use std::collections::BTreeMap;

use metaheur::{Rng, Status};
use metaheur_rostering::nurse::*;

use crate::wards::{Dice, all_plans, iterations, plan, sample, ward};

/// The nurses that each line of cover lacks on each day.
fn gaps(report: &Report) -> BTreeMap<String, u32> {
    let short = report.breaches().iter().filter(|it| ["least_cover", "under_cover"].contains(&&*it.rule));
    let key = |breach: &Breach| {
        let text = breach.to_string();
        let (shift, rest) = text.split_once(": has").unwrap();
        format!("{shift}{}", rest.split_once("nurse").unwrap().1.trim_start_matches('s'))
    };
    short.map(|breach| (key(breach), breach.units)).collect()
}

/// Changed cells, people and cost.
fn rank(instance: &Instance, old: &Plan, new: &Plan) -> (usize, usize, i64) {
    let changes = old.changes_to(new);
    let people: std::collections::BTreeSet<_> = changes.iter().map(|change| change.nurse).collect();
    (changes.len(), people.len(), check(instance, new).objective())
}

/// Every valid roster that keeps the past, and has the nurse absent.
fn valid_repairs(instance: &Instance, old: &Plan, nurse: usize, days: &std::ops::RangeInclusive<usize>) -> Vec<Plan> {
    let is_candidate = |new: &Plan| {
        days.clone().all(|day| new.duty(nurse, day).is_none())
            && old.changes_to(new).iter().all(|it| it.day >= *days.start())
    };
    let marked = |mut new: Plan| {
        for day in days.clone() {
            new.set(nurse, day, old.duty(nurse, day));
            new.set_absent(nurse, day);
        }
        new
    };
    all_plans(instance).filter(is_candidate).map(marked).filter(|new| check(instance, new).is_feasible()).collect()
}

#[test]
fn tiny_repairs_equal_enumeration() {
    let mut counts = [0; 4];
    for seed in 0..900 {
        let size = [[3, 4, 1, 0], [4, 3, 1, 0], [2, 4, 2, 0], [2, 6, 1, 0], [2, 3, 2, 1]][seed as usize % 5];
        let instance =
            if seed % 3 == 0 { Dice::ward(seed, size[0], size[1], size[2]) } else { Dice::safeguarded(seed, size) };
        let solved = solve(&instance, &iterations(3).seed(seed)).unwrap();
        let Some(old) = solved.plan.filter(|_| solved.report.is_some_and(|it| it.is_feasible())) else { continue };
        let mut rng = Rng::new(seed);
        let cells = (0..size[0]).flat_map(|nurse| (0..size[1] - 1).map(move |day| (nurse, day)));
        let worked: Vec<_> = cells.filter(|&(nurse, day)| old.duty(nurse, day).is_some()).collect();
        let Some(&(nurse, day)) = rng.choose(&worked) else { continue };
        let days = day..=day + rng.below(2);

        let valid = valid_repairs(&instance, &old, nurse, &days);
        let before = gaps(&check(&instance, &old));
        let keeps_cover =
            |new: &&Plan| gaps(&check(&instance, new)).iter().all(|(line, gap)| before.get(line) >= Some(gap));
        let best = valid.iter().filter(keeps_cover).map(|new| rank(&instance, &old, new)).min();
        let planner = Planner::new(instance.clone(), old.clone()).unwrap();
        let repairs = planner.repair(&Wishes::new().absent(nurse, days), &iterations(200)).unwrap();
        let found = &repairs.ways[0];
        assert_eq!(
            repairs.solved.status,
            if valid.is_empty() { Status::Infeasible } else { Status::Feasible },
            "seed {seed}"
        );
        assert_eq!(repairs.is_fewest.then(|| rank(&instance, &old, &found.plan)), best, "seed {seed}");
        for way in &repairs.ways {
            assert!(way.changes.iter().all(|change| change.day >= day) && way.report == check(&instance, &way.plan));
            assert_eq!(way.report.is_feasible(), !valid.is_empty(), "seed {seed}");
        }
        counts[match best {
            None => usize::from(valid.is_empty()),
            Some((cells, ..)) => 2 + usize::from(cells > 2),
        }] += 1;
    }
    assert!(counts.iter().all(|&count| count >= 8), "{counts:?}");
}

#[test]
fn sick_calls_on_the_sample_ward_change_little() {
    let instance = format::read_instance(sample("ward.json")).unwrap();
    let old = solve(&instance, &iterations(200)).unwrap().plan.unwrap();
    let planner = Planner::new(instance, old.clone()).unwrap();
    let calls = (0..10)
        .flat_map(|nurse| [9, 16].map(|day| (nurse, day)))
        .filter(|&(nurse, day)| old.duty(nurse, day).is_some());
    let repairs =
        calls.map(|(nurse, day)| planner.repair(&Wishes::new().absent(nurse, day..=day), &iterations(100)).unwrap());
    let mut sizes: Vec<_> =
        repairs.filter(|it| it.solved.status == Status::Feasible).map(|it| it.ways[0].changes.len()).collect();
    sizes.sort_unstable();
    assert!(sizes.len() >= 10 && sizes[sizes.len() / 2] <= 3, "{sizes:?}");
}

/// One early shift on each of three days, which A works. B, C and D are free, and `rules` are A's.
fn three_days(rules: &str, cover: &str) -> (Instance, Plan) {
    let instance = ward(
        3,
        &format!(
            r#""nurses": [{{"id": "A", "rules": [{rules}]}}, {{"id": "B"}}, {{"id": "C"}}, {{"id": "D"}}],
            "cover": [{{"shift": "E", {cover}}}], "requests": [{{"nurse": "B", "date": "2027-03-02", "for": "off", "weight": 5}},
            {{"nurse": "D", "date": "2027-03-02", "for": "off", "weight": 9}}]"#
        ),
    );
    let roster = plan(&instance, &["EEE"]);
    (instance, roster)
}

#[test]
fn no_absence_breaks_a_rule_that_asks_for_the_missed_shift() {
    for rule in [
        r#"{"working_hours": {"least": 24, "weight": "hard"}}"#,
        r#"{"working_hours": {"least": 16, "days": 2, "weight": 3}}"#,
        r#"{"shifts": {"least": 3, "weight": "hard"}}"#,
        r#"{"shifts": {"of": "off", "most": 0, "weight": "hard"}}"#,
        r#"{"fixed": {"dates": ["2027-03-02"], "shift": "E"}}"#,
    ] {
        let (instance, old) = three_days(rule, r#""least": 1"#);
        let planner = Planner::new(instance.clone(), old).unwrap();
        let new = planner.repair(&Wishes::new().absent(0, 1..=1), &iterations(10)).unwrap().ways.remove(0).plan;
        assert_eq!((check(&instance, &new).breaches(), new.missed(0, 1)), (&[][..], Some(0)), "{rule}");
        let read = format::parse_plan(&instance, &format::write_plan(&instance, &new).unwrap()).unwrap();
        assert_eq!(read, new);
        let again = solve(&instance, &iterations(10).initial(new.clone())).unwrap();
        assert!(again.objective() == Some(0) && again.plan.unwrap().is_absent(0, 1), "{rule}");
        let mut forgotten = new;
        forgotten.set(0, 1, None);
        assert!(!check(&instance, &forgotten).breaches().is_empty(), "{rule}");
    }
}

#[test]
fn each_way_asks_another_colleague_and_the_last_nobody() {
    let (instance, old) = three_days("", r#""wanted": 1, "under": 1"#);
    let repairs =
        Planner::new(instance, old).unwrap().repair(&Wishes::new().absent(0, 1..=1), &iterations(10)).unwrap();
    let takers: Vec<_> =
        repairs.ways.iter().map(|way| (way.changes.get(1).map(|it| it.nurse), way.open.len())).collect();
    assert_eq!(takers, [(Some(2), 0), (Some(1), 0), (Some(3), 0), (None, 1)]);
}

#[test]
fn a_shift_that_nobody_can_take_stays_open_with_the_reasons() {
    let (instance, old) = three_days("", r#""least": 1"#);
    let mut ward = instance.problem().clone();
    ward.nurses[2].leave.push(instance.date(1).into());
    ward.nurses[3].rules.push(rules::Shifts::new(None, Some(0), Weight::Hard).into());
    let instance = Instance::new(ward).unwrap();
    let planner = Planner::new(instance.clone(), old).unwrap();
    let repairs = planner.repair(&Wishes::new().absent(0, 1..=2).pin(1, 1..=1), &iterations(10)).unwrap();
    let way = &repairs.ways[0];
    assert_eq!((repairs.solved.status, way.changes.len(), way.report.violations().count()), (Status::Infeasible, 3, 1));
    let obstacles: Vec<_> = way.open[0].obstacles.iter().map(|(_, obstacle)| obstacle).collect();
    assert!(matches!(obstacles[..], [Obstacle::Absent, Obstacle::Fixed, Obstacle::OnLeave, Obstacle::Breaks(_)]));
    assert!(way.plan.warnings(&instance)[0].to_string().contains("shift E on Tuesday 2027-03-02 is open"));

    let later = Planner::new(instance, way.plan.clone()).unwrap().repair(&Wishes::new(), &iterations(10)).unwrap();
    assert_eq!((later.solved.status, later.ways[0].changes.len()), (Status::Feasible, 1));
}

#[test]
fn a_repair_heeds_preferences_and_the_limit_on_changes() {
    let (instance, old) = three_days("", r#""least": 1, "most": 1"#);
    let planner = Planner::new(instance, old).unwrap();
    let repair = |wishes: Wishes| planner.repair(&wishes.absent(0, 1..=1), &iterations(10)).unwrap().ways.remove(0);
    assert_eq!(repair(Wishes::new().prefer(3, 1, Some(0))).plan.shift(3, 1), Some(0));
    assert_eq!(repair(Wishes::new().prefer(3, 1, Some(2))).refusals.len(), 1);
    assert_eq!(repair(Wishes::new().max_changes(1)).open.len(), 1);
}

#[test]
fn a_missed_shift_counts_in_the_next_roster() {
    let (instance, mut roster) =
        three_days(r#"{"working_hours": {"least": 16, "days": 2, "weight": "hard"}}"#, r#""least": 0"#);
    roster.set_absent(0, 2);
    let after = next(&instance, &roster, None).unwrap();
    assert!(check(&after, &plan(&after, &["EEE"])).is_feasible());
}
