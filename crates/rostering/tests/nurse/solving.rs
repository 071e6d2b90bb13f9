use metaheur::{Budget, Cancel, Rng, Status, Stop};
use metaheur_rostering::nurse::{Generator, Method, Options, Rank, Report, Weight, check, format, solve};

use crate::wards::{Dice, Steady, all_plans, iterations, random_plan, sample, ward};

const METHODS: [Method; 4] = [Method::Tuned, Method::Published, Method::OneSwap, Method::BlockSwap];

fn goals(report: &Report, ranked: bool) -> [i64; 3] {
    let first = if ranked { report.cost_of_rank(Rank::Regulation) } else { report.objective() };
    [report.hard_units(), first, report.objective() - first]
}

#[test]
fn tuned_matches_enumeration_and_claims_only_what_is_true() {
    let mut proofs = 0;
    for seed in 0..90 {
        let (nurses, days, shifts) = [(2, 3, 2), (1, 10, 1), (3, 3, 1)][seed as usize % 3];
        let (instance, ranked) = (Dice::ward(seed, nurses, days, shifts), seed % 2 == 0);
        let on_duty = |report: &Report| report.breaches().iter().all(|breach| breach.rule != "leave");
        let reports = all_plans(&instance).map(|plan| check(&instance, &plan)).filter(on_duty);
        let best = reports.map(|report| goals(&report, ranked)).min().unwrap();
        let solved = solve(&instance, &iterations(120).ranked(ranked)).unwrap();
        assert_eq!(goals(solved.report.as_ref().unwrap(), ranked), best, "seed {seed}");
        match solved.status {
            Status::Optimal => assert_eq!((best, solved.bound), ([0; 3], Some(0))),
            Status::Feasible => assert_eq!((best[0], solved.bound), (0, None)),
            _ => assert!(best[0] > 0),
        }
        proofs += usize::from(solved.status == Status::Infeasible);
    }
    assert!(proofs >= 10, "{proofs}");
}

/// `solve` fails if its running cost and the check disagree, so this tests every large move's delta.
#[test]
fn no_method_returns_a_roster_worse_than_its_start() {
    for seed in 0..40 {
        let instance = Dice::ward(seed, 1 + seed as usize % 6, 1 + seed as usize * 2, 3);
        let mut start = random_plan(&instance, &mut Rng::new(seed));
        // This shift may fall on leave.
        start.set(0, 0, Some(0));
        for method in METHODS {
            let solved = solve(&instance, &iterations(6).method(method).initial(start.clone())).unwrap();
            assert!(
                goals(solved.report.as_ref().unwrap(), false) <= goals(&check(&instance, &start), false),
                "seed {seed}, {method}"
            );
        }
    }
}

#[test]
fn the_methods_rank_as_they_should() {
    let instance = Generator::new().generate(1).unwrap();
    let [tuned, published, one, block] = METHODS
        .map(|method| solve(&instance, &iterations(100).method(method)).unwrap().report.as_ref().unwrap().objective());
    assert!(tuned < published && published < block && block < one, "{tuned} {published} {block} {one}");
}

#[test]
fn every_generated_ward_has_a_roster_at_once() {
    for (seed, nurses) in (0..30).zip([10, 1, 2, 3, 37].into_iter().cycle()) {
        let instance = Generator::new().nurses(nurses).days(1 + seed as usize * 3).generate(seed).unwrap();
        assert_eq!((instance.nurses(), instance.days()), (nurses, 1 + seed as usize * 3));
        assert!(solve(&instance, &iterations(0)).unwrap().report.as_ref().unwrap().is_feasible());
    }
    assert!(Generator::new().nurses(0).generate(0).is_err() && Generator::new().days(usize::MAX).generate(0).is_err());
}

#[test]
fn an_iteration_budget_repeats() {
    let instance = format::read_instance(sample("ward.json")).unwrap();
    for (method, threads) in [(Method::Tuned, 1), (Method::Tuned, 3), (Method::Published, 2)] {
        let run =
            |seed| solve(&instance, &iterations(70).method(method).threads(threads).seed(seed)).unwrap().plan.unwrap();
        assert_eq!(run(1), run(1));
        assert_ne!(run(1), run(2));
    }
}

#[test]
fn the_samples_have_valid_rosters_within_twenty_iterations() {
    for name in ["ward.json", "inrc.txt", "curtois.txt"] {
        let solved = solve(&format::read_instance(sample(name)).unwrap(), &iterations(20)).unwrap();
        assert!(solved.report.as_ref().unwrap().is_feasible(), "{name}");
    }
}

#[test]
fn a_cancelled_search_still_covers_every_shift() {
    let cancel = Cancel::new();
    cancel.cancel();
    let options = Options::new().budget(Budget::new().cancelled_by(&cancel));
    let solved = solve(&Generator::new().nurses(50).generate(1).unwrap(), &options).unwrap();
    assert_eq!((solved.effort.stop, solved.status), (Stop::Cancelled, Status::Feasible));
}

#[test]
fn ranking_puts_regulations_before_any_comfort() {
    let instance = ward(
        7,
        r#""nurses": [{"id": "A"}], "cover": [{"shift": "E"}, {"shift": "E", "weekdays": ["sat"], "least": 1}],
        "rules": [{"complete_weekends": {"weight": 50}}, {"shifts": {"most": 1, "weight": 1}}]"#,
    );
    let objective =
        |ranked| solve(&instance, &iterations(20).ranked(ranked)).unwrap().report.as_ref().unwrap().objective();
    assert_eq!([objective(false), objective(true)], [1, 50]);
}

#[test]
fn a_users_rule_is_heeded_and_reported() {
    let plain = Generator::new().generate(2).unwrap();
    let steady = plain.clone().with_rule(Steady(Weight::Soft(20))).unwrap();
    let cost = |instance| {
        check(&steady, &solve(instance, &iterations(100)).unwrap().plan.unwrap()).by_rule().get("steady").copied()
    };
    assert!(cost(&steady).unwrap_or(0) < cost(&plain).unwrap() / 4);
}

#[test]
fn a_roster_of_another_ward_is_an_error() {
    let (small, large) = (Generator::new().generate(1).unwrap(), Generator::new().nurses(11).generate(1).unwrap());
    let plan = random_plan(&small, &mut Rng::new(1));
    assert_eq!(check(&large, &plan).violations().map(|it| &*it.rule).collect::<Vec<_>>(), ["size"]);
    assert!(solve(&large, &iterations(1).initial(plan)).is_err());
}
