//! Columns by their synonyms and units, times of day, and the account of an import.

use metaheur_files::table::Unit;
use metaheur_files::table::import::{Field, Import};
use metaheur_files::{Imported, Result};

const FIELDS: [Field; 4] = [
    Field::required("task", &["job"]),
    Field::optional("minutes", &["duration"]).measured_in(Unit::Minutes),
    Field::optional("earliest", &["not before", "earliest start"]),
    Field::optional("latest", &[]),
];

fn import(text: &str) -> Result<Import> {
    Import::parse(text, &FIELDS).map(Option::unwrap)
}

#[test]
fn synonyms_and_units_are_understood_and_all_else_is_named() {
    let table = import("Job,Duration (h),Latest finish,colour\nmop,0.5,9:00,red,stray\nwax,20 min\nTotal,0.5").unwrap();
    let minutes = table.rows(9, |cells| Ok(cells.decimal("minutes")?.unwrap().to_f64())).unwrap();
    assert_eq!(minutes, [30.0, 20.0]);
    let Imported { accounts, warnings, .. } = Imported::new((), &[&table]);
    assert_eq!(
        accounts[0].to_string(),
        "2 rows, with the columns `Job` as task, `Duration (h)` as minutes. Not used: `Latest finish`, `colour`. \
         Line 4 is a total or a note."
    );
    let warnings: Vec<_> = warnings.iter().map(ToString::to_string).collect();
    assert_eq!(warnings[0], "line 1: the column `Latest finish` is not used; if it is `latest`, give it that name");
    assert!(warnings[1].contains("`colour` is not used; if it is one of `earliest`, `latest`"));
    assert!(warnings[2].contains("column E has no heading, so `stray` is not used"));
}

#[test]
fn two_columns_for_one_field_and_a_foreign_unit_are_refused() {
    let error = import("task,Not before,Earliest start\nmop").unwrap_err();
    assert_eq!(error.cause(), "both `Not before` and `Earliest start` could be the column `earliest`");
    let error = import("task,Duration\nmop,5 kg").unwrap().rows(9, |cells| cells.decimal("minutes")).unwrap_err();
    assert!(error.to_string().starts_with("line 2: Duration: `5 kg` is not a number"), "{error}");
}

#[test]
fn a_time_is_read_rightly_or_refused_as_it_was_written() {
    let window = |cells: &str| {
        let table = import(&format!("task;earliest;latest\nmop;{cells}"))?;
        let times = table.times(&["earliest", "latest"]);
        let row = table.cells(table.table().row(0));
        let read = |name| row.time(name, &times).map(|time| time.unwrap().to_string());
        Result::Ok([read("earliest")?, read("latest")?])
    };
    for cells in ["8:30;14:00", "8.30;14.00", "8,30;14", "0830;1400", "830;1400", "510;840", "8h30;14h", "8.30 am;2 PM"]
    {
        assert_eq!(window(cells).unwrap(), ["08:30", "14:00"], "{cells}");
    }
    for unclear in ["8.5", "8.3", "8.50", "0.25", "600", "8.75", "noon"] {
        assert!(
            window(&format!("{unclear};900")).unwrap_err().cause().starts_with(&format!("`{unclear}`")),
            "{unclear}"
        );
    }
}
