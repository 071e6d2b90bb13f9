//! From one roster to the next.

use metaheur_rostering::nurse::{Plan, check, follow, next, solve};

use crate::safeguards::{plan, ward};
use crate::wards::iterations;

const WARD: &str = r#""nurses": [{"id": "A", "history": ["N"]}, {"id": "B"}], "even_shares": [{"of": "D", "weight": 1}],
    "cover": [{"shift": "D", "least": 1, "most": 1}, {"shift": "N", "least": 0, "dates": ["2027-04-01"]}],
    "requests": [{"nurse": "A", "date": "2027-04-01", "for": "off", "weight": 0}, {"nurse": "A", "weekdays": ["mon"], "for": "off", "weight": 1}]"#;

#[test]
fn the_next_ward_evens_out_what_the_last_one_left() {
    let first = ward(2, 4, WARD);
    let second = next(&first, &plan(&first, &["D D D D", "- - - -"]), None).unwrap();
    let ward = second.problem();
    assert_eq!(second.period().to_string(), "2027-04-05..2027-04-08");
    assert_eq!((ward.nurses[0].history.join(" "), ward.cover.len(), ward.requests.len()), ("N D D D D".into(), 1, 1));
    assert_eq!(ward.even_shares[0].carried.values().map(|it| it.to_f64()).collect::<Vec<_>>(), [2.0, -2.0]);
    let roster = solve(&second, &iterations(20)).unwrap().plan.unwrap();
    assert_eq!((&roster, check(&second, &roster).objective()), (&plan(&second, &["- - - -", "D D D D"]), 0));
    assert!(next(&second, &roster, None).unwrap().problem().even_shares[0].carried.is_empty());
}

#[test]
fn a_month_is_followed_by_a_month_and_by_nothing_with_a_gap() {
    let april = ward(2, 30, WARD);
    let roster = Plan::new(&april);
    assert_eq!(next(&april, &roster, None).unwrap().period().to_string(), "2027-05-01..2027-05-31");
    assert_eq!(next(&april, &roster, "2027-05-09".parse().ok()).unwrap().days(), 9);
    assert!(follow(april.problem().clone(), &april, &roster).unwrap_err().to_string().contains("start on 2027-05-01"));
}
