//! Our JSON, and the field's files.

use metaheur_routing::fleet::format::{self, PlanFormat};
use metaheur_routing::fleet::{Instance, check, solve};
use metaheur_routing::vrp;

use crate::iterations;
use crate::random::random;

const POINTS: &str = "NODE_COORD_SECTION\n1 0 0\n2 1 2\n3 4 6\n4 -8 6\n";
const FILE: &str = "TYPE : CVRP\nDIMENSION : 4\nCAPACITY : 9\nEDGE_WEIGHT_TYPE : EUC_2D\n\
    NODE_COORD_SECTION\n1 0 0\n2 1 2\n3 4 6\n4 -8 6\nDEMAND_SECTION\n1 0\n2 2\n3 3\n4 4\nEOF\n";

fn least(text: &str) -> Option<f64> {
    solve(&format::parse_instance(text).unwrap(), &iterations(3)).unwrap().objective()
}

#[test]
fn problems_and_plans_come_back_from_json() {
    for seed in 0..100 {
        let instance = random(seed, 9);
        assert_eq!(format::parse_instance(&format::write_instance(&instance)).unwrap().problem(), instance.problem());
        let plan = solve(&instance, &iterations(0)).unwrap().plan.unwrap();
        assert_eq!(format::parse_plan(&instance, &format::write_plan(&instance, &plan).unwrap()).unwrap(), plan);
    }
}

/// The legs of the one tour are √5, 5, 12 and 10; the shortcut from the third node to the depot is √52.
#[test]
fn each_key_has_its_meaning() {
    let matrix = "EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_UNIT_OF_MEASUREMENT : km\nEDGE_WEIGHT_SECTION\n\
        0 1 5 9\nnull 0 2147483647 4\n7 3 0 1\n2 1 6 0\n";
    for (old, new, value) in [
        ("?", "", 29.0),
        ("EUC_2D", "EXACT_2D", 29.236068),
        ("EUC_2D", "CEIL_2D", 30.0),
        ("EUC_2D", "MAN_2D", 36.0),
        ("EUC_2D", "ATT", 11.0),
        ("CVRP", "OVRP", 17.0),
        ("CAPACITY : 9", "CAPACITY : 9\nDISTANCE : 21", 34.0),
        ("CAPACITY : 9", "CAPACITY : 9\nDISTANCE : 31\nSERVICE_TIME : 1", 33.0),
        ("CAPACITY : 9", "CAPACITY : 9\nVEHICLES_MAX_DISTANCE : 31\nSERVICE_TIME : 1", 29.0),
        ("CAPACITY : 9", "CAPACITY_SECTION\n1 3\n2 6", 36.0),
        ("CAPACITY : 9", "CAPACITY : 9\nVEHICLES_FIXED_COST : 4\nVEHICLES_UNIT_DISTANCE_COST : 2", 62.0),
        ("CAPACITY : 9", "CAPACITY : 5\nVEHICLES : 1\nVEHICLES_RELOAD_DEPOT_SECTION\n1 1", 34.0),
        ("EOF", "PRIZE_SECTION\n1 0\n2 0\n3 0\n4 8", 22.0),
        ("EOF", "MUTUALLY_EXCLUSIVE_GROUP_SECTION\n1 3 4", 14.0),
        ("EOF", "DEPOT_SECTION\n3\n-1", 29.0),
        ("EOF", "DEPOT_SECTION\n1\n4", 14.0),
        (&format!("EUC_2D\n{POINTS}"), matrix, 14.0),
        (
            "1 0 0\n2 1 2\n3 4 6\n4 -8 6\nDEMAND_SECTION\n1 0\n2 2\n3 3\n4 4",
            "0 0 0\n1 1 2\n2 4 6\n3 -8 6\nDEMAND_SECTION\n0 0\n1 2\n2 3\n3 4",
            29.0,
        ),
    ] {
        assert_eq!(least(&FILE.replace(old, new)), Some(value), "{new}");
    }
}

#[test]
fn tours_are_read_and_written() {
    let tsp = format!("TYPE : TSP\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : EUC_2D\n{POINTS}");
    let instance = format::parse_instance(&tsp).unwrap();
    let plan = format::parse_plan(&instance, "TOUR_SECTION\n3 4\n1\n2\n-1\nEOF").unwrap();
    assert_eq!(check(&instance, &plan).objective(), 29.0);
    assert!(format::write_plan_as(&instance, &plan, PlanFormat::Tour).unwrap().ends_with("1\n2\n3\n4\n-1\nEOF\n"));
    // One degree of latitude is 111.3 km, which the format takes as 112.
    assert_eq!(
        least("TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 9.30 4\n2 10.30 4"),
        Some(224.0)
    );
}

#[test]
fn a_route_line_is_its_vehicles() {
    let instance = format::parse_instance(&FILE.replace("CAPACITY : 9", "CAPACITY_SECTION\n1 3\n2 3\n3 6")).unwrap();
    let rules = |text: &str| {
        let report = check(&instance, &format::parse_plan(&instance, text).unwrap());
        report.violations.iter().map(|violation| violation.rule()).collect::<Vec<_>>().join(" ")
    };
    let valid = "Route #2: 2\nRoute #3: 1 3\nCost 36\n";
    assert_eq!(rules(valid), "");
    assert_eq!(rules("Route #1: 1 3\nRoute #2:\nRoute #3: 2"), "capacity");
    assert_eq!(rules("Route #4: 2\nRoute #3: 1 0 3 7"), "unknown-vehicle unknown-stop missing-job reload");
    let plan = format::parse_plan(&instance, valid).unwrap();
    assert_eq!(format::write_plan_as(&instance, &plan, PlanFormat::Solution).unwrap(), valid);
    let mut shared = instance.problem().clone();
    shared.jobs[0].location = "3".into();
    assert!(format::write_plan_as(&Instance::new(shared).unwrap(), &plan, PlanFormat::Solution).is_err());
}

#[test]
fn pairs_come_from_li_and_lims_layout() {
    let text = "2 10 1\r\n0 0 0 0 0 99 0 0 0\r\n1 0 3 -5 0 99 1 2 0\r\n2 0 7 5 0 99 1 0 1\r\n";
    assert_eq!(least(text), Some(14.0));
    assert_eq!(format::parse_instance(&text.replace("-5", "-4")).unwrap_err().line(), Some(3));
}

#[test]
fn vrp_points_to_fleet_only_where_that_helps() {
    let remedy =
        |old: &str, new: &str| vrp::format::parse_instance(&FILE.replace(old, new)).unwrap_err().remedy().to_owned();
    assert!(remedy("EUC_2D", "ATT").ends_with("`fleet`, which reads this file"));
    assert!(!remedy("EUC_2D", "XRAY1").contains("fleet"));
    let error = format::parse_instance(&FILE.replace("CAPACITY", "SPEED : 3\nCAPACITY")).unwrap_err();
    assert_eq!((error.line(), error.cause()), (Some(3), "unknown key `SPEED`"));
}
