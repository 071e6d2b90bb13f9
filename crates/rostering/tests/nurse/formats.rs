use std::fs;

use metaheur::Rng;
use metaheur_rostering::nurse::format::{self, InstanceFormat, PlanFormat};
use metaheur_rostering::nurse::{Instance, Wishes, check};

use crate::wards::{Dice, plan, random_plan, sample, ward, ward_text};

fn text(name: &str) -> String {
    fs::read_to_string(sample(name)).unwrap()
}

fn through(instance: &Instance, kind: InstanceFormat) -> Instance {
    format::parse_instance(&format::write_instance_as(instance, kind).unwrap()).unwrap()
}

fn inrc_xml() -> String {
    format::write_instance_as(&format::parse_instance(&text("inrc.txt")).unwrap(), InstanceFormat::InrcXml).unwrap()
}

#[test]
fn any_ward_round_trips_through_json() {
    let samples = ["ward.json", "inrc.txt", "curtois.txt"].map(|name| format::read_instance(sample(name)).unwrap());
    for instance in (0..200).map(|seed| Dice::ward(seed, 3, 20, 3)).chain(samples) {
        assert_eq!(through(&instance, InstanceFormat::Json).problem(), instance.problem());
    }
}

#[test]
fn inrc_xml_keeps_every_cost_or_refuses_the_ward() {
    let (base, mut written) = (format::read_instance(sample("inrc.txt")).unwrap(), 0);
    for seed in 0..400 {
        let (mut ward, random) = (base.problem().clone(), Dice::ward(seed, 1, 14, 2));
        let rules = format::write_instance(&random).replace("s0", "E").replace("s1", "L");
        ward.contracts[0].rules = format::parse_instance(&rules).unwrap().problem().rules.clone();
        let instance = Instance::new(ward).unwrap();
        let Ok(xml) = format::write_instance_as(&instance, InstanceFormat::InrcXml) else { continue };
        let (copy, roster) = (format::parse_instance(&xml).unwrap(), random_plan(&instance, &mut Rng::new(seed)));
        let [old, new] = [&instance, &copy].map(|instance| check(instance, &roster));
        assert_eq!((old.by_rule(), old.hard_units()), (new.by_rule(), new.hard_units()), "seed {seed}");
        written += usize::from(!instance.problem().contracts[0].rules.is_empty());
    }
    assert!(written > 20, "{written}");
}

#[test]
fn any_roster_round_trips_in_every_format() {
    for seed in 0..30 {
        let mut ward = Dice::ward(seed, 3, 9, 2).problem().clone();
        ward.requests.clear();
        (ward.name, ward.nurses[0].id, ward.nurses[1].id) = ("<&\n\"".into(), "#a,\"b\";<c>".into(), "=1+1 é".into());
        let instance = Instance::new(ward).unwrap();
        let mut roster = random_plan(&instance, &mut Rng::new(seed));
        (0..27).filter(|_| seed == 0).for_each(|cell| roster.set(cell / 9, cell % 9, None));
        for kind in [PlanFormat::Json, PlanFormat::InrcXml, PlanFormat::Lines] {
            let written = format::write_plan_as(&instance, &roster, kind).unwrap();
            assert_eq!(format::parse_plan(&instance, &written).as_ref(), Ok(&roster), "{written}");
        }
    }
}

#[test]
fn the_inrc_sample_costs_what_was_worked_out_by_hand() {
    let instance = format::read_instance(sample("inrc.txt")).unwrap();
    let expected = [
        ("complete_weekends", 15),
        ("identical_weekends", 3),
        ("least_free_days_in_a_row", 2),
        ("least_working_days_in_a_row", 4),
        ("most_free_days_in_a_row", 1),
        ("most_shifts", 4),
        ("most_working_days_in_a_row", 3),
        ("request", 5),
        ("work_after_free_day", 1),
    ];
    for instance in [through(&instance, InstanceFormat::InrcXml), instance] {
        let roster = plan(&instance, &["EE----EEE-----", "L---LL-L---L--", "----L------LL-"]);
        let report = check(&instance, &roster);
        assert!(report.is_feasible());
        assert_eq!(Vec::from_iter(report.by_rule()), expected);
    }
}

#[test]
fn the_curtois_sample_has_hard_work_rules_and_soft_cover() {
    let instance = format::read_instance(sample("curtois.txt")).unwrap();
    let report = |rows: [&str; 3]| check(&instance, &plan(&instance, &rows));
    let valid = report(["-EEL---", "LL-----", "E---E-E"]);
    assert_eq!((valid.is_feasible(), valid.objective()), (true, 100 + 100 + 100 + 50 + 100 + 3));
    let broken = report(["EE-LLLE", "--E--LL", "-------"]);
    let rules: std::collections::BTreeSet<_> = broken.violations().map(|breach| &*breach.rule).collect();
    let expected = [
        "least_free_days_in_a_row",
        "least_working_days_in_a_row",
        "leave",
        "most_hours",
        "most_shifts",
        "most_working_weekends",
        "pattern",
    ];
    assert!(rules.iter().eq(&expected), "{rules:?}");
}

#[test]
fn text_formats_survive_spreadsheets_and_typing() {
    let same = |name: &str, change: &dyn Fn(&str) -> String| {
        let [clean, changed] = [text(name), change(&text(name))].map(|text| format::parse_instance(&text).unwrap());
        assert_eq!(clean.problem(), changed.problem());
    };
    same("curtois.txt", &|text| {
        format!("My ward\n{}", text.replace(',', ";").replace('\n', ";;\n").replace("SECTION", "Section"))
    });
    same("curtois.txt", &|text| text.replace(',', " \t"));
    same("inrc.txt", &|text| text.replace(";\n", "\n").replace("2027-03-16", "16 Mar 2027").replace("Monday", "MON"));
    let instance = ward(2, r#""nurses": [{"id": "A"}], "cover": []"#);
    for roster in [
        "A,1,E",
        "Roster\nNurse;Day;Shift\n\na;2027-03-02;e;\n",
        "SOLUTION = x;\nme, 0;\nASSIGNMENTS = 1;\n2027-03-02, A, E;",
    ] {
        assert_eq!(format::parse_plan(&instance, roster), Ok(plan(&instance, &["-E"])));
    }
}

#[test]
fn two_shifts_on_a_day_are_a_violation() {
    let instance =
        ward(1, r#""nurses": [{"id": "A"}], "cover": [{"shift": "E", "least": 1}, {"shift": "L", "least": 1}]"#);
    let report = check(&instance, &format::parse_plan(&instance, "A,0,E\nA,0,L").unwrap());
    assert_eq!(
        Vec::from_iter(report.violations().map(ToString::to_string)),
        ["nurse A, 2027-03-01: more than one shift"]
    );
}

#[test]
fn each_fault_is_placed_on_its_line() {
    let (json, inrc, xml, curtois) = (text("ward.json"), text("inrc.txt"), inrc_xml(), text("curtois.txt"));
    for (text, from, to, cause) in [
        (&json, "\"complete_weekends\"", "\"complete_weekend\"", "did you mean `complete_weekends`?"),
        (&json, "\"G\", \"contract\": \"full\"", "\"G\", \"contract\": \"ful\"", "unknown contract `ful`"),
        (&json, "\"least\": 80", "\"least\": 800", "above the higher"),
        (&json, "2027-03-04", "2027-04-04", "outside the roster"),
        (&json, "\"end\": \"2027-03-28\"", "\"end\": \"2031-03-28\"", "limit of 732"),
        (&json, "\"weight\": 6", "\"weight\": 6000000", "limit of 1000000"),
        (&json, "\"id\": \"K\"", "\"id\": \"A\"", "listed twice"),
        (&inrc, "1, Second, 0", "1, Second, 7", "unknown contract `7`"),
        (&inrc, "(L|Any)", "(X|Any)", "unknown shift `X`"),
        (&inrc, "EMPLOYEES 3", "EMPLOYEES 4", "announces 4 records"),
        (&inrc, "(0|0), (1|7)", "(1|1), (1|7)", "TwoFreeDaysAfterNightShifts is on"),
        (&inrc, "Tuesday, E, 1", "Monday, E, 2", "two lines of cover"),
        (&xml, "<Preferred>2<", "<Preferred>two<", "not a whole number"),
        (&xml, "<EmployeeID>1<", "<EmployeeID>9<", "unknown nurse `9`"),
        (&xml, "<Name>Third</Name>", "<Nmae>Third</Nmae>", "did you mean `Name`?"),
        (&xml, "</EndDate>", "</End>", "not well formed"),
        (&curtois, "L,500,E", "L,500,X", "unknown shift `X`"),
        (&curtois, "C,2,3", "C,2,7", "there is no day 7"),
        (&curtois, "5,L,1,50,2", "5,L,1,50", "4 fields where 5"),
        (&curtois, "E=0|L=7", "E=0|N=7", "unknown shift `N`"),
    ] {
        let error = format::parse_instance(&text.replacen(from, to, 1)).unwrap_err();
        let line = text[..text.find(from).unwrap()].matches('\n').count() + 1;
        assert!(error.line() == Some(line) && error.to_string().contains(cause), "line {line}, {to}: {error}");
    }
    assert!(
        format::parse_instance(&ward_text(1, r#""nurses": [], "cover": []"#))
            .unwrap_err()
            .cause()
            .contains("no nurses")
    );
}

#[test]
fn no_damage_makes_a_reader_or_the_search_panic() {
    let (mut rng, mut survivors) = (Rng::new(1), 0);
    let pieces =
        ["", "0", "1", "-1", "99999", "4294967295", "é", "\n", ",", "|", "(", "\"", "<", "[", "off", "any", "="];
    for original in [text("ward.json"), text("inrc.txt"), inrc_xml(), text("curtois.txt")] {
        let words: Vec<_> = original.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
        for _ in 0..600 {
            let (at, piece) = (rng.below(words.len()), pieces[rng.below(pieces.len())]);
            let end = if rng.chance(0.8) { &words[at][words[at].len() - 1..] } else { "" };
            if let Ok(instance) =
                format::parse_instance(&[&words[..at], &[piece, end], &words[at + 1..]].concat().concat())
            {
                metaheur_rostering::nurse::solve(&instance, &crate::wards::iterations(1)).unwrap();
                survivors += 1;
            }
        }
    }
    assert!(survivors > 100);
}

#[test]
fn the_sample_wishes_are_read() {
    let wishes = format::read_wishes(&format::read_instance(sample("ward.json")).unwrap(), sample("wishes.json"));
    let expected = Wishes::new().prefer(2, 17, None).prefer(8, 21, Some(1)).absent(5, 15..=16).pin(0, 14..=20);
    assert_eq!(wishes, Ok(expected.freeze_until(6).max_changes(24)));
}

#[test]
fn the_stored_schema_is_that_of_the_types() {
    assert!(
        text("ward.schema.json") == format::instance_schema(),
        "run: metaheur nurse schema > data/nurse/ward.schema.json"
    );
}

#[test]
fn inrc_xml_has_only_ids_that_its_schema_allows() {
    let mut ward = format::parse_instance(&text("inrc.txt")).unwrap().problem().clone();
    ward.requests.clear();
    ward.nurses[0].id = "Zoë B".into();
    ward.nurses[1].id = "Zo__B".into();
    ward.nurses[0].skills.push("Head-nurse".into());
    ward.shifts[0].skills.push("head-Nurse".into());
    let instance = Instance::new(ward).unwrap();
    let copy = through(&instance, InstanceFormat::InrcXml);
    assert_eq!([0, 1].map(|at| &*copy.problem().nurses[at].id), ["Zo__B_2", "Zo__B"]);
    assert!(copy.problem().nurses[0].skills.contains(&"head_Nurse".into()));
    let roster = random_plan(&instance, &mut Rng::new(1));
    assert_eq!(check(&copy, &roster).by_rule(), check(&instance, &roster).by_rule());
    let losses = |ward| metaheur_problem::Problem::losses(ward, "ward.xml".as_ref()).len();
    assert_eq!([losses(&instance), losses(&copy)], [1, 0]);
}

#[test]
fn the_lines_of_an_empty_roster_are_one_comment() {
    let instance = Dice::ward(1, 2, 3, 1);
    let empty = metaheur_rostering::nurse::Plan::new(&instance);
    assert_eq!(format::write_plan_as(&instance, &empty, PlanFormat::Lines).unwrap(), "# Nobody works.\n");
}
