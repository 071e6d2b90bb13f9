//! Readers, writers and the check.

use metaheur_routing::vrp::{Plan, Rounding, check, format};

use crate::random;

const VRPLIB: &str = "NAME : three\nTYPE : VRPTW\nDIMENSION : 3\nVEHICLES : 1\nCAPACITY : 10\nSERVICE_TIME : 2
EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n3 3 4\nDEMAND_SECTION\n1 0\n2 4\n3 6
TIME_WINDOW_SECTION\n1 0 20\n2 0 5\n3 0 7\nDEPOT_SECTION\n1\n-1\nEOF\n";
const SOLOMON: &str =
    "three\n\nVEHICLE\nNUMBER CAPACITY\n 1 10\n \nCUSTOMER\nCUST NO. XCOORD. YCOORD. DEMAND READY TIME
0 0 0 0 0 20 0\n1 1 1 4 0 5 2\n2 3 4 6 0 7 2";

#[test]
fn problems_and_plans_survive_a_round_trip() {
    for instance in (0..60).map(|seed| random(seed, seed as usize % 9)) {
        let read = format::parse_instance(&format::write_instance(&instance)).unwrap();
        assert_eq!(read.with_rounding(instance.rounding()).problem(), instance.problem());
    }
    let (instance, mut plan) = (random(0, 3), Plan::new(vec![vec![3, 1], vec![], vec![2]]));
    plan.cost = Some(12.5);
    assert_eq!(format::parse_plan(&instance, &format::write_plan(&instance, &plan).unwrap()).unwrap(), plan);
    assert_eq!(
        format::parse_plan(&instance, "By hand\nroute 1 : 3, 1\nROUTE#2:\nRoute #3:\t2 \ncost: 12.5\nTime 3").unwrap(),
        plan
    );
    assert!(
        ["", "Route #1 3 1", "Route #1: x", "Cost 12,5"]
            .iter()
            .all(|text| format::parse_plan(&instance, text).is_err())
    );
}

#[test]
fn both_layouts_and_loose_typing_give_one_problem() {
    let expected = format::parse_instance(VRPLIB).unwrap();
    for text in [
        SOLOMON.to_owned(),
        format!("My town\n\n{}", VRPLIB.to_lowercase().replace(" : ", ":\t")),
        VRPLIB.replace(' ', ";"),
    ] {
        assert_eq!(format::parse_instance(&text).unwrap().problem(), expected.problem());
    }
}

#[test]
fn every_matrix_layout_is_unfolded() {
    for (layout, numbers) in [
        ("FULL_MATRIX", "9 1 2\n1 9 3 2 3 9"),
        ("LOWER_ROW", "1 2 3"),
        ("UPPER_ROW", "1 2 3"),
        ("LOWER_DIAG_ROW", "0 1 0 2 3 0"),
        ("UPPER_DIAG_ROW", "0 1 2 0 3 0"),
        ("UPPER_DIAG_COL", "0 1 0 2 3 0"),
    ] {
        let explicit = format!("EXPLICIT\nEDGE_WEIGHT_FORMAT : {layout}\nEDGE_WEIGHT_SECTION\n{numbers}");
        let instance = format::parse_instance(&VRPLIB.replace("EUC_2D", &explicit)).unwrap();
        assert_eq!([(1, 0), (0, 2), (2, 1), (1, 1)].map(|(a, b)| instance.leg(a, b)), [1.0, 2.0, 3.0, 0.0], "{layout}");
    }
}

#[test]
fn the_rounding_decides_cost_and_lateness() {
    let instance = format::parse_instance(VRPLIB).unwrap();
    let plan = format::parse_plan(&instance, "Route #1: 1 2\nCost 10").unwrap();
    let judge = |rounding| {
        let report = check(&instance.clone().with_rounding(rounding), &plan);
        (report.objective(), report.is_feasible(), report.cost_matches)
    };
    assert_eq!(instance.rounding(), Rounding::Dimacs);
    assert_eq!(judge(Rounding::Dimacs), (10.0, true, Some(true)));
    assert_eq!(judge(Rounding::Nearest), (10.0, true, Some(true)));
    assert_eq!(judge(Rounding::Exact), (10.019765, false, Some(false)));
}

#[test]
fn each_rule_is_named() {
    let report = check(&format::parse_instance(VRPLIB).unwrap(), &Plan::new(vec![vec![2, 2, 7], vec![0]]));
    let rules: Vec<_> = report.violations.iter().map(|violation| violation.rule()).collect();
    assert_eq!(
        rules,
        ["unknown-customer", "unknown-customer", "missing-visit", "repeated-visit", "too-many-routes", "over-capacity"]
    );
}

#[test]
fn faults_are_named_with_their_line_and_none_panics() {
    for (text, old, new, message) in [
        (VRPLIB, "VEHICLES", "DISTANCE", "line 4: unknown key `DISTANCE`"),
        (VRPLIB, "2 0 5", "2 6 5", "line 18: the window from 6 to 5 is empty"),
        (VRPLIB, "2 4\n", "2 -4\n", "line 14: -4 is not from 0"),
        (VRPLIB, "2 1 1\n", "", "line 8: NODE_COORD_SECTION has 2 lines, and DIMENSION is 3"),
        (VRPLIB, "2 1 1", "2 1,5 1", "line 10: the line has 4 values"),
        (VRPLIB, ": 3\n", ": 999999\n", "line 3: 999998 customers are more than the limit"),
        (VRPLIB, "1\n-1", "2\n-1", "line 20: node 1 is not the only depot"),
        (SOLOMON, "2 3 4", "3 3 4", "line 11: node 3 stands where 2 is expected"),
    ] {
        let error = format::parse_instance(&text.replace(old, new)).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
        for (at, insert) in (0..text.len()).flat_map(|at| ["", "0", "1e300", "\n"].map(|insert| (at, insert))) {
            let _ = format::parse_instance(&format!("{}{insert}{}", &text[..at], &text[at + 1..]));
        }
    }
}

#[test]
fn a_bad_number_in_a_matrix_is_blamed_on_its_own_line() {
    let read = |numbers: &str| {
        let explicit = format!("EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n{numbers}");
        let text = VRPLIB.replace("EUC_2D", &explicit);
        let first = 2 + text.lines().position(|line| line == "EDGE_WEIGHT_SECTION").unwrap();
        format::parse_instance(&text).map_err(|error| (error.line().unwrap() - first, error.to_string()))
    };
    for (numbers, words) in [("0 1 2\n1 0 3\n2 -3 0", "from node 3 to node 2: -3"), ("0 1 2\n\n1 0 3 2 x 0", "`x`")] {
        let (line, error) = read(numbers).unwrap_err();
        assert!(line == 2 && error.contains(words), "{error}");
    }
    assert_eq!(read("-1 1 2.125 # a remark\n1 1e10 3\n2 3 -1").unwrap().leg(0, 2), 2.125);
    assert_eq!(read("0 1 2\n1 0 3\n2 3 0\nVEHICLES : some").unwrap_err().0, 3);
}

/// Its one line of numbers is longer than any other problem's file may be.
#[test]
fn a_large_matrix_is_read_in_pieces() {
    let size = 1500;
    let leg = |from: usize, to: usize| (from * size + to) as f64 / 7.0;
    let numbers: String = (0..size * size).map(|at| format!("{} ", leg(at / size, at % size))).collect();
    let demands: String = (1..=size).map(|node| format!("{node} 1\n")).collect();
    let head =
        format!("DIMENSION : {size}\nCAPACITY : 9\nEDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX");
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, format!("{head}\nEDGE_WEIGHT_SECTION\n{numbers}\nDEMAND_SECTION\n{demands}")).unwrap();
    assert!(numbers.len() > 32 << 20);
    let instance = format::read_instance(&file).unwrap();
    assert!((0..size).all(|from| (0..size).all(|to| from == to || instance.leg(from, to) == leg(from, to))));
    let hurried = format::read_instance_while(file.path(), &mut || Err(metaheur_routing::Error::new("late", "wait")));
    assert_eq!(hurried.unwrap_err().cause(), "late");
}
