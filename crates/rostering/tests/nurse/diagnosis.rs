//! What is said when nothing is feasible.

use metaheur::Status;
use metaheur_rostering::nurse::{Planner, Wishes, solve};

use crate::wards::{iterations, plan, ward};

fn reasons(days: usize, rest: &str) -> Vec<String> {
    let solved = solve(&ward(days, rest), &iterations(30)).unwrap();
    assert_eq!(solved.status, if solved.conflicts.is_empty() { Status::Unknown } else { Status::Infeasible });
    assert!(!solved.report.as_ref().unwrap().is_feasible());
    solved.conflicts.iter().map(ToString::to_string).collect()
}

#[test]
fn the_day_and_shift_that_cannot_be_covered() {
    let staff = r#""nurses": [{"id": "A", "skills": ["senior"], "leave": ["2027-03-02"]}, {"id": "B"}, {"id": "C"}]"#;
    assert_eq!(
        reasons(3, &format!(r#"{staff}, "cover": [{{"shift": "E", "skill": "senior", "least": 1}}]"#)),
        ["shift E on 2027-03-02 needs 1 nurse with the skill senior, but only 0 can work then"]
    );
    assert_eq!(
        reasons(3, &format!(r#"{staff}, "cover": [{{"shift": "E", "least": 2}}, {{"shift": "L", "least": 1}}]"#)),
        ["shifts E, L on 2027-03-02 together need 3 nurses, but only 2 can work then"]
    );
}

#[test]
fn the_contract_that_contradicts_itself_with_only_the_rules_to_blame() {
    let rules = r#"{"rest": {"hours": 11, "weight": "hard"}}, {"shifts": {"least": 12, "weight": "hard"}},
        {"working_days_in_a_row": {"most": 3, "weight": "hard"}}, {"working_weekends": {"most": 2, "weight": "hard"}}"#;
    let rest = format!(
        r#""contracts": [{{"id": "full", "rules": [{rules}]}}], "nurses": [{{"id": "A", "contract": "full"}}, {{"id": "B"}}],
        "cover": [{{"shift": "E"}}]"#
    );
    assert_eq!(
        reasons(14, &rest),
        ["nurse A (contract full) cannot keep all of: at least 12 shifts; at most 3 working days in a row"]
    );
}

#[test]
fn leave_that_leaves_too_few_hours() {
    let nurse = r#"{"id": "A", "leave": ["2027-03-01..2027-03-04"], "rules": [{"working_hours": {"least": 40, "weight": "hard"}}]}"#;
    assert_eq!(
        reasons(7, &format!(r#""nurses": [{nurse}], "cover": [{{"shift": "E"}}]"#)),
        ["nurse A cannot keep all of: at least 40 hours; the nurse's leave"]
    );
}

#[test]
fn too_much_or_too_little_work_for_the_staff() {
    let with = |rule: &str| {
        let cover = r#""cover": [{"shift": "N", "least": 1, "most": 1}]"#;
        reasons(
            21,
            &format!(r#""nurses": [{{"id": "A"}}, {{"id": "B"}}], {cover}, "rules": [{{{rule}, "weight": "hard"}}}}]"#),
        )
    };
    assert_eq!(
        with(r#""shifts": {"of": "N", "most": 10"#),
        ["the cover needs 21 N shifts, but the nurses' hard rules allow at most 20"]
    );
    assert_eq!(
        with(r#""shifts": {"least": 11"#),
        ["the nurses' hard rules call for 22 shifts, but the cover has room for 21"]
    );
    assert_eq!(
        with(r#""shifts": {"most": 3, "per": "week""#)[0],
        "the cover needs 21 shifts, but the nurses' hard rules allow at most 18"
    );
    assert_eq!(
        with(r#""working_weekends": {"most": 1"#),
        ["the cover needs 3 working weekends, but the nurses' hard rules allow at most 2"]
    );
}

#[test]
fn without_a_proof_the_least_broken_roster_is_not_called_infeasible() {
    let rest = r#""nurses": [{"id": "A"}], "rules": [{"rest": {"hours": 11, "weight": "hard"}}],
        "cover": [{"shift": "L", "weekdays": ["mon"], "least": 1}, {"shift": "E", "weekdays": ["tue"], "least": 1}]"#;
    let solved = solve(&ward(3, rest), &iterations(30)).unwrap();
    assert_eq!((solved.status, solved.report.as_ref().unwrap().hard_units()), (Status::Unknown, 1));
}

#[test]
fn an_absence_that_cannot_be_covered() {
    let instance = ward(2, r#""nurses": [{"id": "A"}, {"id": "B"}], "cover": [{"shift": "E", "least": 1, "most": 1}]"#);
    let planner = Planner::new(instance.clone(), plan(&instance, &["EE", "--"])).unwrap();
    let solved = planner.reoptimize(&Wishes::new().absent(0, 1..=1).pin(1, 0..=1), &iterations(10)).unwrap().solved;
    assert_eq!(solved.conflicts[0].to_string(), "shift E on 2027-03-02 needs 1 nurse, but only 0 can work then");
}
