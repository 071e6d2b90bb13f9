//! The readers and the check.

use metaheur_rostering::cohorts::{check, format};

use crate::random;

const WORKPLACE: &str = r#"{"problem": "cohorts", "version": 1, "name": "small", "rotation": ["early", "late"],
 "sectors": [{"id": "cold", "max_group_size": 2, "shifts": [
   {"id": "early", "min_hours": 10, "max_hours": 30, "required_hours": 20},
   {"id": "late", "max_hours": 35, "required_hours": 30},
   {"id": "sat", "extra_to": "early", "min_hours": 4, "max_hours": 6}]},
  {"id": "dry", "shifts": [{"id": "early", "max_hours": 9}, {"id": "late", "max_hours": 9}]}],
 "employees": [{"id": "A", "contract_hours": 36, "max_hours": 36},
  {"id": "B", "contract_hours": 20.5, "sectors": ["cold"]}, {"id": "C", "contract_hours": 12}]}"#;
const PLAN: &str = r#"{"problem": "cohorts", "version": 1, "instance": "small", "objective": 11, "assignments": [
 {"employee": "A", "sector": "cold", "first_shift": "early", "weeks": [{"early": 30, "sat": 6}, {"late": 35, "sat": 0}]},
 {"employee": "B", "sector": "cold", "first_shift": "late", "weeks": [{"late": 20.5}, {"early": 20}]},
 {"employee": "C", "sector": "cold", "first_shift": "late", "weeks": [{"late": 12}, {"early": 21.5}]}]}"#;

fn judge(plan: &str) -> metaheur_rostering::Result<metaheur_rostering::cohorts::Report> {
    let instance = format::parse_instance(WORKPLACE)?;
    Ok(check(&instance, &format::parse_plan(&instance, plan)?))
}

#[test]
fn deviation_and_risk_are_as_by_hand() {
    let report = judge(PLAN).unwrap();
    assert_eq!(report.violations, []);
    assert_eq!((report.deviation(), report.risk().to_string()), (11.into(), "0.667".into()));
    assert_eq!(report.sectors[0].weekly_deviation, [0.into(), 11.into()]);
}

#[test]
fn each_rule_is_named() {
    for (old, new, rule) in [
        (r#""employee": "C""#, r#""employee": "B""#, "repeated-employee"),
        (r#""employee": "C""#, r#""employee": "B""#, "missing-employee"),
        (r#""employee": "C""#, r#""employee": "Z""#, "unknown-employee"),
        (r#""B", "sector": "cold""#, r#""B", "sector": "dry""#, "unqualified"),
        (r#""B", "sector": "cold""#, r#""B", "sector": "wet""#, "unknown-sector"),
        (r#""first_shift": "early""#, r#""first_shift": "late""#, "group-size"),
        (r#""first_shift": "early""#, r#""first_shift": "sat""#, "unknown-shift"),
        (r#", {"early": 20}"#, "", "week-count"),
        (r#""sat": 0"#, r#""sat": -1"#, "negative-hours"),
        (r#""sat": 0"#, r#""sat": 4"#, "wrong-shift"),
        (r#""sat": 6"#, r#""sat": 3.9"#, "shift-hours"),
        (r#"{"early": 20}"#, "{}", "shift-hours"),
        (r#""late": 35"#, r#""late": 36.001"#, "employee-hours"),
        (r#""late": 12"#, r#""late": 9.499"#, "uncovered"),
        ("small", "large", "wrong-instance"),
        ("11,", "11.002,", "wrong-objective"),
    ] {
        let report = judge(&PLAN.replace(old, new)).unwrap();
        assert!(report.violations.iter().any(|violation| violation.rule() == rule), "{rule}: {:?}", report.violations);
    }
}

#[test]
fn faults_are_named_with_their_place() {
    for (old, new, message) in [
        (
            r#""required_hours": 30"#,
            r#""required": 30"#,
            "line 4: sectors[0].shifts[1].required: unknown key `required`",
        ),
        (r#""min_hours": 4"#, r#""min_hours": 7"#, "line 5: sectors[0].shifts[2].min_hours: it is more than max_hours"),
        (r#""extra_to": "early", "#, "", "sat is not in the rotation"),
        (r#", {"id": "late", "max_hours": 9}"#, "", "line 6: sectors[1].shifts: the main shift late is missing"),
        (r#"["cold"]"#, r#"["colt"]"#, "line 8: employees[1].sectors[0]: unknown sector `colt`; did you mean `cold`?"),
        ("20.5", "-1", "employees[1].contract_hours: -1 is negative"),
        ("20.5", "1e9", "more than the limit of 10000"),
    ] {
        let error = format::parse_instance(&WORKPLACE.replace(old, new)).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    assert!(judge(&PLAN.replace("\"sat\": 6", "\"early\": 6")).unwrap_err().cause().contains("twice"));
}

#[test]
fn workplaces_survive_a_round_trip() {
    for instance in (0..50).map(|seed| random(seed, 6)) {
        assert_eq!(format::parse_instance(&format::write_instance(&instance)).unwrap().problem(), instance.problem());
    }
}
