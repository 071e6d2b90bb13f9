//! The names that have successors still do what they did.
#![allow(deprecated)]

use std::path::Path;

use metaheur::Journal;
use metaheur_routing::windows::format;

#[test]
fn a_journal_keeps_and_undoes() {
    let mut parts = Journal::new(vec![1, 2]);
    *parts.edit(0) = 3;
    parts.keep();
    *parts.edit(1) = 4;
    parts.undo();
    assert_eq!(*parts, [3, 2]);
}

#[test]
fn the_older_readers_give_what_their_successors_do() {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("../data");
    let [rooms, tasks, staff] = ["rooms", "tasks", "staff"].map(|name| data.join(format!("cleaning/{name}.csv")));
    let hospital = metaheur_cleaning::Tables::new(&rooms, &tasks, &staff).import(|_| {}).unwrap().value;
    assert_eq!(metaheur_cleaning::import(rooms, tasks, staff, |_| {}).unwrap().problem(), hospital.problem());

    let shops = format::read_instance(data.join("windows/shops.json")).unwrap();
    let day = data.join("windows/monday.csv");
    assert_eq!(format::read_day(&shops, &day).unwrap(), format::import_day(&shops, &day).unwrap().value);
}
