//! The contact graphs of any schedule.

use metaheur::Rng;
use metaheur_rostering::cohorts::contacts::{Contacts, Schedule};
use metaheur_rostering::cohorts::{Generator, Method, check, solve};

use crate::options;

fn contacts(table: &str) -> Contacts {
    Schedule::parse(table).unwrap().value.contacts().unwrap()
}

#[test]
fn the_graph_agrees_with_a_count_of_half_hours() {
    for seed in 0..50 {
        let rng = &mut Rng::new(seed);
        let mut table = String::from("employee,sector,day,start,end\n");
        // By employee, a bit for each half hour of Monday and Tuesday.
        let mut present = [0_u128; 6];
        for employee in (0..6).chain(0..6) {
            let [day, start, length] = rng.below_each([2, 48, 16]);
            let [from, to] = [start, (start + length + 1) % 48].map(|it| format!("{}:{:02}", it / 2, it % 2 * 30));
            table += &format!("e{employee},store,{},{from},{to}\n", ["mon", "tue"][day]);
            present[employee] |= ((2 << length) - 1) << (48 * day + start);
        }
        let pairs = (0..6).flat_map(|one| (one + 1..6).map(move |other| [one, other]));
        let edges: Vec<_> = pairs.filter(|&[a, b]| (present[a] & present[b]).count_ones() >= 2).collect();
        let found = contacts(&table);
        assert_eq!(found.sectors[0].weeks[0].edges, edges, "{table}");
        assert_eq!(found.risk(), edges.len() as f64 / 3.0);
    }
}

#[test]
fn risks_are_means_over_weeks_and_then_sectors() {
    let found = contacts(
        "Name;Department;Date;Shift\nA;x;2027-01-04;early\nB;x;2027-01-04;Early\nC;x;2027-01-04;early\n\
         A;x;2027-01-11;early\nB;x;2027-01-12;early\nC;y;2027-01-11;late\n",
    );
    let weeks: Vec<_> = found.sectors[0].weeks.iter().map(|graph| (graph.week, graph.risk())).collect();
    assert_eq!((weeks, found.risk()), (vec![(1, 2.0), (2, 0.0)], 0.5));
}

#[test]
fn a_plan_has_the_risk_that_its_check_gives() {
    let instance = Generator::new().generate(1).unwrap();
    let plan = solve(&instance, &options(Method::Tuned)).unwrap().plan.unwrap();
    let risk = Schedule::of_plan(&plan).unwrap().contacts().unwrap().risk();
    assert!(risk > 0.0 && (risk - check(&instance, &plan).risk().to_f64()).abs() < 1e-3, "{risk}");
}

#[test]
fn a_row_that_does_not_say_when_is_refused() {
    for (table, cause) in [
        ("employee,sector\nA,x\n", "does not say when"),
        ("employee,sector,start,end\nA,x,06:00,14:00\nB,x,,14:00\n", "no start"),
        ("employee,sector,day,shift\nA,x,someday,early\n", "is no day"),
    ] {
        let error = Schedule::parse(table).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn an_accent_has_one_spelling() {
    assert_eq!(contacts("employee,sector,shift\nA,café,tôt\nB,cafe\u{301},to\u{302}t\n").risk(), 1.0);
}
