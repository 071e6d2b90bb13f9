//! What version 2 of a ward adds, each on a small case with its value worked out by hand.

use metaheur::{Rng, Status};
use metaheur_rostering::nurse::{Instance, Plan, Planner, Wishes, check, format, solve};

use crate::wards::{Dice, iterations, random_plan};

const SHIFTS: &str = r#"{"id": "D", "start": "07:00", "end": "19:00"}, {"id": "N", "start": "20:00", "end": "09:00"},
    {"id": "C", "start": "19:00", "end": "23:00", "skills": ["icu"]}"#;
const OPEN: &str = r#""cover": [{"shift": ["D", "N", "C"], "least": 0}]"#;

/// From Thursday 2027-04-01. `rest` is the members of its JSON that are left.
fn text(version: u32, days: u32, rest: &str) -> String {
    format!(
        r#"{{"problem": "nurse", "version": {version}, "start": "2027-04-01", "end": "2027-04-{days:02}", "shifts": [{SHIFTS}], {rest}}}"#
    )
}

pub(crate) fn ward(version: u32, days: u32, rest: &str) -> Instance {
    format::parse_instance(&text(version, days, rest)).unwrap()
}

/// From a word for each day.
pub(crate) fn plan(instance: &Instance, rows: &[&str]) -> Plan {
    let mut plan = Plan::new(instance);
    for (nurse, row) in rows.iter().enumerate() {
        row.split(' ').enumerate().for_each(|(day, word)| plan.set(nurse, day, instance.find_duty(word).unwrap()));
    }
    plan
}

/// The hard units and the objective.
fn judged(version: u32, rest: &str, rows: &[&str]) -> (i64, i64) {
    let instance = ward(version, rows[0].split(' ').count() as u32, &format!("{rest}, {OPEN}"));
    let report = check(&instance, &plan(&instance, rows));
    (report.hard_units(), report.objective())
}

#[test]
fn each_trap_of_version_1_is_warned_of_kept_by_migration_and_closed_in_version_2() {
    let week = r#""nurses": [{"id": "A", "history": ["D", "D", "D"]}], "rules": [{"shifts": {"most": 4, "per": "week", "weight": 1}}]"#;
    let share = r#""nurses": [{"id": "A", "leave": ["2027-04-03..2027-04-08"]}, {"id": "B"}], "even_shares": [{"of": "D", "weight": 1}]"#;
    let cases: [(_, &[_], _, [_; 2]); 5] = [
        (r#""nurses": [{"id": "A"}]"#, &["N D"], "overlap", [(0, 0), (1, 0)]),
        (r#""nurses": [{"id": "A", "leave": ["2027-04-03"]}]"#, &["- N"], "into a day of leave", [(0, 0), (1, 0)]),
        (r#""nurses": [{"id": "A"}]"#, &["C -"], "without its skills", [(0, 0), (1, 0)]),
        (week, &["D D D D"], "weekly limits", [(0, 0), (0, 3)]),
        (share, &["D - - - - - - -", "D D D D - - - -"], "allow for leave", [(0, 2), (0, 0)]),
    ];
    for (rest, rows, warning, expected) in cases {
        assert_eq!([1, 2].map(|version| judged(version, rest, rows)), expected, "{rest}");
        assert_eq!(judged(2, &format!("\"safeguards\": [], {rest}"), rows), expected[0]);
        let old = ward(1, rows[0].split(' ').count() as u32, &format!("{rest}, {OPEN}"));
        assert!(old.warnings().iter().any(|it| it.cause().contains(warning)), "{rest}");
        let migrated = format::parse_instance(&format::write_instance(&old)).unwrap();
        assert!(migrated.problem() == old.problem() && migrated.warnings().is_empty());
    }
}

#[test]
fn each_newer_rule_costs_what_it_should() {
    let one = |own: &str, rule: &str| {
        format!(
            r#""pairs": [["D", "C"]], "nurses": [{{"id": "A", "skills": ["icu"], {own} "rules": [{rule}]}}, {{"id": "B"}}]"#
        )
    };
    let sick = r#""absences": [{"dates": "2027-04-02", "code": "S", "hours": 12}],"#;
    let cases: [(_, &[_], _); 12] = [
        (one("", r#"{"working_hours": {"most": 24, "days": 3, "weight": 1}}"#), &["- - D D D -"], 12),
        (one(r#""history": ["D", "D"],"#, r#"{"shifts": {"most": 2, "days": 3, "weight": 1}}"#), &["D - D"], 1),
        (one(r#""history": ["D", "D", "D"],"#, r#"{"shifts": {"most": 1, "days": 4, "weight": 1}}"#), &["- -"], 0),
        (one(sick, r#"{"working_hours": {"least": 36, "leave_day": 5, "weight": 1}}"#), &["D - -"], 12),
        (one("", r#"{"weekly_rest": {"hours": 36, "weight": 7}}"#), &["- - - - D D D - D D D"], 0),
        (one("", r#"{"weekly_rest": {"hours": 36, "weight": 7}}"#), &["- - - - D D N - D D D"], 7),
        (one("", r#"{"shifts": {"most": 1, "weight": 1}}"#), &["D+C D"], 2),
        (one("", r#"{"working_hours": {"most": 10, "weight": 1}}"#), &["D+C"], 6),
        (one("", r#"{"together": {"with": "B", "weight": 1}}"#), &["D D N -", "D - - D"], 2),
        (one("", r#"{"apart": {"from": ["B"], "of": "D", "weight": 1}}"#), &["D+C N", "D N"], 1),
        (one("", r#"{"fixed": {"dates": ["2027-03-30..2027-04-02"], "shift": "D", "weight": 1}}"#), &["D - -"], 1),
        (one("", r#"{"pattern": {"days": ["D", "D"], "weight": -3}}"#), &["D D D -"], -6),
    ];
    for (rest, rows, cost) in cases {
        assert_eq!(judged(2, &rest, rows), (0, cost), "{rest}");
    }
}

#[test]
fn shares_and_requests_read_their_newer_keys() {
    let cases: [(_, &[_], _); 6] = [
        (r#""even_shares": [{"of": "hours", "weight": 1}]"#, &["D D", "D -"], 12),
        (
            r#""even_shares": [{"of": "any", "dates": ["2027-04-01..2027-04-02"], "weight": 1}]"#,
            &["D D - -", "- - D D"],
            2,
        ),
        (r#""even_shares": [{"of": "D", "carried": {"A": 4}, "weight": 1}]"#, &["D D - -", "- - D D"], 4),
        (r#""even_shares": [{"of": "D", "carried": {"A": 4}, "weight": 1}]"#, &["- - - -", "D D D D"], 0),
        (
            r#""requests": [{"nurse": "A", "date": "2027-03-30..2027-04-02", "for": "off", "weight": 5}]"#,
            &["D D D"],
            10,
        ),
        (
            r#""requests": [{"nurse": "A", "weekdays": ["fri"], "against": "D", "weight": 5}]"#,
            &["D D D - - - - - D"],
            10,
        ),
    ];
    for (rest, rows, cost) in cases {
        assert_eq!(
            judged(2, &format!(r#""nurses": [{{"id": "A"}}, {{"id": "B"}}], {rest}"#), rows),
            (0, cost),
            "{rest}"
        );
    }
}

const ROLES: &str = r#""cover": [{"shift": "D", "least": 2, "most": 2}, {"shift": "D", "role": "charge", "least": 1},
    {"shift": "D", "role": "ecmo", "least": 1}]"#;

#[test]
fn a_nurse_fills_one_role_and_a_sheet_need_not_say_which() {
    let staff = |skills| {
        ward(
            2,
            1,
            &format!(
                r#""nurses": [{{"id": "A", "skills": ["charge", "ecmo"]}}, {{"id": "B", "skills": [{skills}]}}], {ROLES}"#
            ),
        )
    };
    assert_eq!(solve(&staff(""), &iterations(20)).unwrap().status, Status::Infeasible);
    let instance = staff("\"charge\"");
    let read = format::parse_plan(&instance, "nurse,1\nA,D\nB,d\n").unwrap();
    assert_eq!(read, plan(&instance, &["D:ecmo", "D:charge"]));
    let answer =
        Planner::new(instance, read).unwrap().reoptimize(&Wishes::new().prefer(0, 0, Some(0)), &iterations(5)).unwrap();
    assert!(answer.refusals.is_empty() && answer.changes.is_empty());
}

#[test]
fn a_shortage_of_a_skill_is_named_whichever_rule_causes_it() {
    let cases = [
        (r#"{"shifts": {"most": 5, "weight": "hard"}}"#, "7 senior shifts", 5),
        (r#"{"working_hours": {"most": 50, "weight": "hard"}}"#, "84 senior hours", 50),
        (r#"{"shifts": {"of": "off", "least": 4, "weight": "hard"}}"#, "7 senior shifts", 3),
    ];
    for ((rule, needed, able), key) in cases.into_iter().flat_map(|case| [(case, "skill"), (case, "role")]) {
        let rest = format!(
            r#""rules": [{rule}], "nurses": [{{"id": "A", "skills": ["senior"]}}, {{"id": "B"}}, {{"id": "C"}}],
            "cover": [{{"shift": "D", "least": 1}}, {{"shift": "D", "{key}": "senior", "least": 1}}]"#
        );
        let solved = solve(&ward(2, 7, &rest), &iterations(20)).unwrap();
        let expected = format!("the cover needs {needed}, but the nurses' hard rules allow at most {able}");
        assert!(solved.conflicts.iter().any(|it| it.to_string() == expected), "{rule} {key}: {:?}", solved.conflicts);
    }
}

#[test]
fn a_shortage_of_hours_is_named() {
    let rest = r#""rules": [{"working_hours": {"most": 28, "weight": "hard"}}], "nurses": [{"id": "A"}, {"id": "B", "skills": ["icu"]}],
        "pairs": [["D", "C"]], "cover": [{"shift": "D", "least": 1}, {"shift": "C", "least": 1}]"#;
    let unpaired = rest.replace(r#""pairs": [["D", "C"]],"#, "");
    let solved = solve(&ward(2, 4, &unpaired), &iterations(20)).unwrap();
    assert!(solved.conflicts.iter().any(|it| it.to_string().contains("needs 64 hours")), "{:?}", solved.conflicts);
    assert_eq!(solve(&ward(2, 3, rest), &iterations(20)).unwrap().status, Status::Optimal);
}

#[test]
fn wards_and_rosters_survive_their_files() {
    for seed in 0..100 {
        let instance = Dice::safeguarded(seed, [3, 9, 2, seed as usize % 4]);
        let text = format::write_instance(&instance);
        let read = format::parse_instance(&text).unwrap();
        let roster = random_plan(&instance, &mut Rng::new(seed));
        let again = format::parse_plan(&read, &format::write_plan(&instance, &roster).unwrap()).unwrap();
        assert_eq!((format::write_instance(&read), &again), (text, &roster));
        assert_eq!(check(&read, &again), check(&instance, &roster));
    }
}

#[test]
fn a_grid_is_read_as_wards_write_it() {
    let rest = r#""leave_codes": ["ST"], "pairs": [["D", "C"]], "nurses": [{"id": "1", "name": "Nurse One", "leave": ["2027-04-03"]},
        {"id": "2", "name": "Nurse Two"}]"#;
    let instance = ward(2, 3, &format!("{rest}, {OPEN}"));
    let rows = "nurse one,C+D,N,AL\nNurse  Two,st,,D\n";
    for head in [
        "Name,1,2,3",
        "April\n,Thu,Fri,Sat\nStaff,1,2,3",
        "Name,Thu 1,Fri 2,Sat 3",
        ",1.4.,2.4.,3.4.",
        "Name,1 Apr,2 Apr,3 Apr",
    ] {
        assert_eq!(
            format::parse_plan(&instance, &format!("{head}\n{rows}")).unwrap(),
            plan(&instance, &["D+C N -", "- - D"]),
            "{head}"
        );
    }
    let fault = |text: String| format::parse_plan(&instance, &text).unwrap_err().to_string();
    assert!(fault(format!("Name,Mon 1,Tue 2,Wed 3\n{rows}")).contains("Thursday 2027-04-01"));
    assert!(fault(format!("Name,1,2,3\n{}", rows.replace("st", "AL"))).contains("codes for leave"));
}

#[test]
fn faults_in_the_newer_keys_are_named() {
    let cases = [
        (r#""pairs": [["N", "C"]]"#, "overlap"),
        (r#""leave_codes": ["d"]"#, "both a shift and a code"),
        (r#""rules": [{"shifts": {"most": 1, "days": 7, "per": "week", "weight": 1}}]"#, "both `per` and `days`"),
        (r#""rules": [{"together": {"with": "Z", "weight": 1}}]"#, "unknown nurse"),
        (r#""requests": [{"nurse": "A", "for": "off", "weight": 1}]"#, "`date` is missing"),
        (r#""even_shares": [{"of": "weekends", "dates": ["2027-04-01"], "weight": 1}]"#, "has no dates"),
    ];
    for (rest, cause) in cases {
        let error =
            format::parse_instance(&text(2, 3, &format!(r#""nurses": [{{"id": "A"}}], {rest}, {OPEN}"#))).unwrap_err();
        assert!(error.to_string().contains(cause) && error.line().is_some(), "{error}");
    }
    let ros = format::parse_instance("<SchedulingPeriod><FixedAssignments/></SchedulingPeriod>").unwrap_err();
    assert!(ros.to_string().contains(".ros"));
}
