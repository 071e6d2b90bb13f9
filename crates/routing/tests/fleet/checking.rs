//! The check by hand, and the faults of a problem.

use metaheur_routing::fleet::{Report, check, format};

const PROBLEM: &str = r#"{"problem": "fleet", "version": 1, "travel": {"speed": 0.5},
 "locations": [{"id": "yard", "x": 0, "y": 0}, {"id": "mill", "x": 0, "y": 3}, {"id": "inn", "x": 4, "y": 3}],
 "vehicles": [{"id": "van", "count": 2, "start": "yard", "end": "yard", "shift": ["06:00", "09:00"], "capacity": {"kg": 10},
  "costs": {"fixed": 7, "distance": 2, "time": 0.5, "overtime": 1, "regular_time": 60}, "skills": ["cold"], "max_stops": 4,
  "max_distance": 22, "max_duration": 77, "breaks": [{"id": "tea", "window": ["07:05", "07:08"], "duration": 15}],
  "reloads": [{"location": "yard", "duration": 5}], "max_trips": 2}, {"id": "bike", "capacity": {"kg": 1}}],
 "jobs": [{"id": "a", "location": "mill", "pickup": {"kg": 4}, "windows": [["07:00", "07:00"]], "service": 2, "setup": 1},
  {"id": "b", "location": "inn", "from": "a", "skills": ["Cold"], "vehicles": ["van"]},
  {"id": "c", "location": "inn", "delivery": {"kg": 6}, "setup": 9, "pinned": "van 2", "group": "g"},
  {"id": "d", "location": "inn", "delivery": {"kg": 9}, "release": "07:51", "backhaul": false},
  {"id": "e", "location": "mill", "group": "g"}, {"id": "f", "location": "mill", "prize": 3, "priority": 2}]}"#;
const PLAN: &str = r#"{"problem": "fleet", "version": 1, "routes": [{"vehicle": "van 2",
 "stops": [{"job": "a"}, {"break": "tea"}, {"job": "b"}, {"job": "c"}, {"reload": "yard"}, {"job": "d"}]}]}"#;

fn judge(old: &str, new: &str) -> Report {
    let instance = format::parse_instance(&PROBLEM.replace(old, new)).unwrap();
    check(&instance, &format::parse_plan(&instance, &PLAN.replace(old, new)).unwrap())
}

#[test]
fn times_loads_and_costs_are_as_by_hand() {
    let report = judge("?", "");
    let events = &report.routes[0].events;
    let column = |of: fn(&_) -> f64| events.iter().map(of).collect::<Vec<_>>();
    assert_eq!(report.violations, []);
    assert_eq!(column(|it| it.end), [414.0, 423.0, 440.0, 446.0, 446.0, 471.0, 481.0, 491.0]);
    assert_eq!(column(|it| it.load[0].to_f64()), [6.0, 10.0, 10.0, 6.0, 0.0, 9.0, 0.0, 0.0]);
    let costs = report.costs;
    assert_eq!([costs.fixed, costs.distance, costs.time, costs.overtime, costs.prizes], [7.0, 44.0, 38.5, 17.0, 3.0]);
    assert_eq!((report.objective(), report.lost_priority, report.unserved), (109.5, 2, vec![5]));
}

#[test]
fn each_rule_is_named() {
    for (old, new, rule) in [
        ("\"kg\": 10", "\"kg\": 9.999", "capacity"),
        ("\"09:00\"", "\"08:10\"", "late"),
        ("\"06:00\"", "\"06:55\"", "late"),
        ("[\"07:05\", \"07:08\"]", "[\"06:50\", \"07:01\"]", "break"),
        ("stops\": 4", "stops\": 3", "max-stops"),
        ("distance\": 22", "distance\": 21.999", "max-distance"),
        ("duration\": 77", "duration\": 76.999", "max-duration"),
        ("trips\": 2", "trips\": 1", "reload"),
        ("{\"location\": \"yard\"", "{\"location\": \"inn\"", "reload"),
        ("[\"cold\"]", "[]", "skills"),
        ("[\"van\"]", "[\"bike\"]", "allowed-vehicles"),
        ("\"pinned\": \"van 2\"", "\"pinned\": \"van 1\"", "pinned"),
        ("{\"job\": \"b\"}, ", "", "pair"),
        ("false", "true", "backhaul"),
        ("\"prize\": 3, \"priority\": 2", "\"service\": 0", "missing-job"),
        ("\"backhaul\": false", "\"group\": \"G\"", "group"),
        ("{\"break\": \"tea\"}", "{\"job\": \"z\"}", "unknown-stop"),
        ("\"routes\": [", "\"routes\": [{\"vehicle\": \"van 3\", \"stops\": [{}]}, ", "unknown-vehicle"),
        ("\"routes\": [", "\"routes\": [{\"vehicle\": \"van 2\", \"stops\": [{\"job\": \"f\"}]}, ", "repeated-vehicle"),
        ("\"routes\": [", "\"routes\": [{\"vehicle\": \"van\", \"stops\": [{\"job\": \"d\"}]}, ", "repeated-job"),
        ("0.5},", "0.5, \"distances\": [[0, 3, 5], [3, 0, null], [5, 4, 0]]},", "no-road"),
    ] {
        let rules: Vec<_> = judge(old, new).violations.iter().map(|violation| violation.rule()).collect();
        assert_eq!(rules, [rule], "{new}");
    }
}

#[test]
fn a_fault_of_the_problem_is_placed() {
    for (old, new, said) in [
        ("{\"kg\": 1}", "{\"m3\": 1}", "vehicles[0]: it has no capacity for `m3`"),
        ("{\"kg\": 4}", "{\"kh\": 4}", "line 7: jobs[0].pickup: unknown unit `kh`"),
        ("\"from\": \"a\"", "\"from\": \"b\"", "in a pair already"),
        ("\"from\": \"a\"", "\"from\": \"c\"", "a pair has no `delivery`"),
        ("\"pinned\": \"van 2\"", "\"pinned\": \"van\"", "name one, such as `van 1`"),
        ("\"id\": \"bike\"", "\"id\": \"van 2\"", "another vehicle is called van 2"),
        ("\"mill\", \"group\"", "\"mill\", \"prize\": 1, \"group\"", "not that of c"),
        ("\"09:00\"", "\"05:00\"", "vehicles[0].shift: the window from 360 to 300 is empty"),
        ("\"speed\": 0.5", "\"speed\": 0", "travel: the way to travel is not clear"),
        ("\"speed\": 0.5", "\"times\": [[0]]", "travel.times: it has 1 items for 3"),
        ("\"fixed\": 7", "\"fixed\": -7", "costs.fixed"),
        ("\"travel\"", "\"goals\": [\"cost\", \"cost\"], \"travel\"", "a goal stands twice"),
    ] {
        let error = format::parse_instance(&PROBLEM.replace(old, new)).unwrap_err().to_string();
        assert!(error.contains(said), "{error}");
    }
    let warnings = format::parse_instance(&PROBLEM.replace("Cold", "Colt")).unwrap().warnings();
    assert_eq!(warnings[0].cause(), "job b needs `colt`, which no vehicle has");
}
