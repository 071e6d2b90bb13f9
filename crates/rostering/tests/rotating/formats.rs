//! Readers, writers and the check's words.

use metaheur::Rng;
use metaheur_rostering::rotating::format::{self, PlanFormat};
use metaheur_rostering::rotating::search::{Cycle, Model};
use metaheur_rostering::rotating::{Instance, check};

use crate::random;

const TEXT: &str = include_str!("../../../../data/rotating/plant.txt");
const CHALLENGE: &str = include_str!("../../../../data/rotating/plant.dzn");
const GROUPS: &str = "groups = 8; numShifts = 2; demand = [| 3,3,3,3,3,2,2, | 2,2,2,2,2,2,2 |];
    minShift = [2, 2]; maxShift = [6, 4]; minOff = 2; maxOff = 4; minOn = 3; maxOn = 6;
    forbidden = [{}, {1}]; forbidden3 = [| 2, 0, 1 |];";
const CAMEL: &str = "scheduleLength = 7; numberEmployees = 8; numberShifts = 2; shiftNames = [\"D\", \"N\"];
    requirements = array2d(1..2, 1..7, [3,3,3,3,3,2,2, 2,2,2,2,2,2,2]); minDaysShift = [2, 2]; maxDaysShift = [6, 4];
    minDaysOff = 2; maxDaysOff = 4; minDaysWork = 3; maxDaysWork = 6; % rules
    numberForbiddenShifts2 = 1; forbiddenShifts2 = [| 2, 1 |]; numberForbiddenShifts3 = 1; forbiddenShifts3 = [| 2, 1 |];";

fn plant() -> Instance {
    format::parse_instance(TEXT).unwrap()
}

#[test]
fn workplaces_and_rosters_survive_a_round_trip() {
    for seed in 0..50 {
        let instance = random(seed, 1 + seed as usize % 9, 1 + seed as usize % 8);
        assert_eq!(format::parse_instance(&format::write_instance(&instance)).unwrap().problem(), instance.problem());
        let plan = Cycle::random(&Model::new(&instance).unwrap(), &mut Rng::new(seed)).plan();
        for kind in [PlanFormat::Json, PlanFormat::Grid] {
            assert_eq!(
                format::parse_plan(&instance, &format::write_plan_as(&instance, &plan, kind).unwrap()).unwrap(),
                plan
            );
        }
    }
}

#[test]
fn all_dialects_give_one_workplace() {
    let mut expected = plant().problem().clone();
    assert_eq!(format::parse_instance(CHALLENGE).unwrap().problem(), &expected);
    expected.shifts.iter_mut().for_each(|shift| (shift.start, shift.hours) = (None, None));
    assert_eq!(format::parse_instance(CAMEL).unwrap().problem(), &expected);
    let numbered = format::write_instance(&format::parse_instance(GROUPS).unwrap());
    let named = numbered.replace("\"1\"", "\"D\"").replace("\"2\"", "\"N\"");
    assert_eq!(format::parse_instance(&named).unwrap().problem(), &expected);
}

#[test]
fn faults_are_named_with_their_line() {
    for (text, old, new, message) in [
        (TEXT, "3 3 3 3 3 2 2", "3 3 3 3 2 2", "line 7: the line has 6 values where 7 are expected"),
        (TEXT, "N - D", "N - X", "line 20: unknown shift `X`"),
        (TEXT, "3 6\n", "6 3\n", "line 15: the fewest, 6, are more than the most, 3"),
        (TEXT, "1 1\n", "1 0\n", "line 20: more follows"),
        (CHALLENGE, "min_work", "min_wrk", "line 5: unknown field `min_wrk`; did you mean `min_work`?"),
        (CHALLENGE, "nb_workers = 8", "nb_workers = 99999", "line 2: 99999 employees are more than the limit"),
        (CHALLENGE, "before = [2, 2]", "before = [2, 3]", "no shift has the number 3"),
        (GROUPS, "2,2, | 2,", "2,2,2, | ", "line 1: a row does not have 7 values"),
        (GROUPS, "maxOn = 6;", "maxOn = 6", "line 2: maxOn does not end in a semicolon"),
        (GROUPS, "forbidden = [{}, {1}];", "", "the field forbidden is missing"),
    ] {
        let error = format::parse_instance(&text.replace(old, new)).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn no_cut_or_changed_file_panics() {
    for text in [TEXT, CHALLENGE, GROUPS, CAMEL] {
        assert!(format::parse_instance(&text[..text.len() / 2]).is_err());
        for at in 0..text.len() {
            for insert in ["", "0", "4000000000", ";", "["] {
                let _ = format::parse_instance(&format!("{}{insert}{}", &text[..at], &text[at + 1..]));
            }
        }
    }
}

#[test]
fn a_grid_may_have_headings_numbers_and_separators_and_its_faults_are_placed() {
    let rows = ["D D D N N - -", "- D D D D D D", "D - - N N N N", "- - - - D D D"];
    let plain = rows.map(|row| format!("{row}\n")).concat().repeat(2);
    let numbered: String =
        plain.lines().zip(1..).map(|(row, n)| format!("{n};{}\n", row.replace(' ', ";").to_lowercase())).collect();
    let plan = format::parse_plan(&plant(), &plain).unwrap();
    assert_eq!(
        format::parse_plan(&plant(), &format!("Spring\n;Mon;Tue;Wed;Thu;Fri;Sat;Sun\n\n{numbered}")).unwrap(),
        plan
    );
    assert!(format::parse_plan(&plant(), &plain[14..]).unwrap_err().cause().contains("7 rows where 8"));

    let report = check(&plant(), &plan);
    let texts: Vec<_> = report.violations.iter().map(ToString::to_string).collect();
    for expected in [
        "D has 4 on Mon, and needs 3",
        "days of D: 7 in a row from Tue of row 2, where 2 to 6 are allowed",
        "working days: 8 in a row from Fri of row 8, where 3 to 6 are allowed",
    ] {
        assert!(texts.iter().any(|text| text == expected), "{texts:#?}");
    }
    assert_eq!(report.free_weekends, Some(2));
}
