//! What each rule charges, worked out by hand.

use metaheur_rostering::nurse::{Instance, Report, check};

use crate::wards::{plan, ward};

const OPEN: &str = r#""cover": [{"shift": "E"}, {"shift": "L"}, {"shift": "N"}]"#;

/// The cost of one nurse's row. `nurse` has more members of the nurse's JSON, each after a comma.
fn cost(rule: &str, nurse: &str, row: &str) -> i64 {
    let contracts = r#""contracts": [{"id": "long", "weekend": ["sun", "fri", "sat"]}]"#;
    let instance =
        ward(row.len(), &format!(r#""rules": [{rule}], {contracts}, "nurses": [{{"id": "A"{nurse}}}], {OPEN}"#));
    report(&instance, &[row]).objective()
}

fn report(instance: &Instance, rows: &[&str]) -> Report {
    check(instance, &plan(instance, rows))
}

#[test]
fn each_rule_charges_its_units() {
    for (rule, row, expected) in [
        (r#""shifts": {"least": 3, "most": 4"#, "EEL-NN-", 1),
        (r#""shifts": {"of": ["N", "L"], "least": 5"#, "EEL-NN-", 2),
        (r#""shifts": {"of": "off", "least": 2, "per": "week""#, "EEEEEE-EEEEEEEEE", 3),
        (r#""working_hours": {"most": 23.5"#, "EN-L", 3),
        (r#""working_hours": {"least": 10, "most": 16, "per": "week""#, "E------EEE", 2 + 8),
        (r#""working_days_in_a_row": {"least": 3, "most": 4"#, "E-EE-EEEEEE-E", 1 + 2),
        (r#""working_days_in_a_row": {"least": 3, "edges": "closed""#, "E-EE-EEEEEE-E", 2 + 1 + 2),
        (r#""working_days_in_a_row": {"of": "N", "most": 1"#, "NNNEENN", 3),
        (r#""free_days_in_a_row": {"least": 2, "most": 3"#, "-E-E-----E", 1 + 2),
        (r#""working_weekends": {"most": 1"#, "-----E------EE-----E", 2),
        (r#""working_weekends_in_a_row": {"most": 1"#, "-----E-------E--------------", 1),
        (r#""working_weekends_in_a_row": {"least": 2"#, "------------E---------------", 1),
        (r#""rest": {"hours": 11"#, "LENL-NEEL", 3),
        (r#""rest": {"hours": 30"#, "N-E-E--E", 1),
        (r#""pattern": {"days": ["E", ["L", "N"], "any"]"#, "ELEN-ENE", 2),
        (r#""pattern": {"days": ["E", "E"], "on": "tue""#, "EEEEEEEEEE", 2),
        (r#""work_after_free_day": {"on": "fri", "within": 2"#, "------E-----EE-----E", 2),
    ] {
        assert_eq!(cost(&format!(r#"{{{rule}, "weight": 3}}}}"#), "", row), 3 * expected, "{rule}");
    }
}

#[test]
fn weekends_cost_what_the_competitions_evaluator_charges() {
    let weekends = ["E-", "EL", "E--", "-E-", "EE-", "EL-", "E-E", "E-L", "EEL", "ELN", "EEE", "--"];
    let costs = |rule: &str| {
        weekends.map(|days| {
            let contract = if days.len() == 3 { r#", "contract": "long""# } else { "" };
            cost(&format!(r#"{{"{rule}": {{"weight": 1}}}}"#), contract, &format!("{days:->7}"))
        })
    };
    assert_eq!(costs("complete_weekends"), [1, 0, 2, 2, 1, 1, 4, 4, 0, 0, 0, 0]);
    assert_eq!(costs("identical_weekends"), [1, 2, 2, 2, 1, 4, 1, 4, 3, 6, 0, 0]);
}

#[test]
fn history_counts_but_is_not_charged_again() {
    let history = r#", "history": ["off", "E", "E", "E", "N"]"#;
    assert_eq!(cost(r#"{"working_days_in_a_row": {"most": 2, "weight": 1}}"#, history, "NN-"), 2);
    assert_eq!(cost(r#"{"working_days_in_a_row": {"most": 2, "weight": 1}}"#, history, "---"), 0);
    assert_eq!(cost(r#"{"working_days_in_a_row": {"least": 6, "weight": 1}}"#, history, "---"), 2);
    assert_eq!(cost(r#"{"rest": {"hours": 11, "weight": 1}}"#, history, "E--"), 1);
    assert_eq!(cost(r#"{"identical_weekends": {"weight": 1}}"#, history, "---"), 0);
    assert_eq!(cost(r#"{"shifts": {"most": 1, "weight": 1}}"#, history, "E--"), 0);
}

#[test]
fn skills_and_leave() {
    let rule = r#"{"skills": {"weight": 1}}"#;
    assert_eq!([cost(rule, "", "NEN"), cost(rule, r#", "skills": ["Nights"]"#, "NEN")], [2, 0]);
    let rule = r#"{"working_hours": {"least": 24, "leave_day": 6, "weight": 1}}"#;
    assert_eq!(cost(rule, r#", "leave": ["2027-02-20..2027-03-02"]"#, "--E"), 4);
    let instance = ward(2, &format!(r#""nurses": [{{"id": "A", "leave": ["2027-03-02"]}}], {OPEN}"#));
    assert_eq!(report(&instance, &["EE"]).breaches()[0].to_string(), "nurse A, 2027-03-02: works while on leave");
}

#[test]
fn the_most_specific_line_of_cover_wins_and_a_shift_without_one_is_closed() {
    let instance = ward(
        3,
        r#""nurses": [{"id": "A", "skills": ["senior"]}, {"id": "B"}], "cover": [
        {"shift": "E", "dates": ["2027-03-03"], "wanted": 0, "over": 7}, {"shift": "E", "wanted": 2},
        {"shift": "E", "weekdays": ["tue", "wed"], "least": 2, "weight": 30}, {"shift": "L", "skill": "senior", "most": 0}]"#,
    );
    let report = report(&instance, &["ELN", "LEE"]);
    assert_eq!(Vec::from_iter(report.by_rule()), [("least_cover", 30), ("over_cover", 7), ("under_cover", 100)]);
    let violations: Vec<_> = report.violations().map(ToString::to_string).collect();
    let expected = [
        "shift L, 2027-03-02: has 1 nurse with the skill senior, may have at most 0",
        "shift N, 2027-03-03: has 1 nurse, may have at most 0",
    ];
    assert_eq!(violations, expected);
}

#[test]
fn every_request_is_charged_at_its_own_weight() {
    let request = |side: &str, weight| format!(r#"{{"nurse": "A", "date": "2027-03-01", {side}, "weight": {weight}}}"#);
    let requests =
        [(r#""for": "off""#, 1), (r#""for": "off""#, 2), (r#""against": ["E", "N"]"#, 4), (r#""for": "L""#, 8)];
    let requests = requests.map(|(side, weight)| request(side, weight)).join(",");
    let instance = ward(1, &format!(r#""nurses": [{{"id": "A"}}], "requests": [{requests}], {OPEN}"#));
    assert_eq!(["-", "E", "L"].map(|row| report(&instance, &[row]).objective()), [8, 15, 3]);
}

#[test]
fn an_even_share_follows_the_contracts() {
    let costs = |share: &str| {
        let staff = r#""contracts": [{"id": "half", "percent": 50}], "nurses": [{"id": "A"}, {"id": "B", "contract": "half"}, {"id": "C"}]"#;
        let instance = ward(7, &format!(r#"{staff}, "even_shares": [{{{share}, "weight": 1}}], {OPEN}"#));
        Vec::from_iter(report(&instance, &["N-----E", "-NNNN-E", "EE-----"]).by_nurse())
    };
    assert_eq!(costs(r#""of": "N""#), [(0, 1), (1, 3), (2, 2)]);
    assert_eq!(costs(r#""of": "N", "tolerance": 2"#), [(1, 1)]);
    assert_eq!(costs(r#""of": "N", "among": ["A", "B"]"#), [(0, 2), (1, 2)]);
    assert_eq!(costs(r#""of": "weekends""#), []);
}
