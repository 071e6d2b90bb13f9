//! Notes, dates, units and near misses.

use metaheur_files::table::{Table, Unit};
use metaheur_files::{Date, DateOrder, unknown};

#[test]
fn a_note_below_a_table_is_no_row_but_a_bare_name_is() {
    for (below, rows, warnings) in [
        ("\nUpdated on 3 March", 2, 1),
        ("Updated on 3 March", 2, 1),
        ("\nSource: payroll,2027\n* part time", 2, 2),
        ("\nTotal hours,13\nAverage,6.5\n\nSigned by the manager", 2, 1),
        (",13,9", 2, 0),
        ("e3", 3, 0),
        ("Anna van den Berg", 3, 0),
        ("\ne3", 3, 1),
        ("Total,12", 3, 1),
        ("\nTotal,12", 2, 1),
        ("\nthe new one,4,4", 3, 0),
    ] {
        let table = Table::parse(&format!("name,hours,days\ne1,8,5\ne2,5,4\n{below}"), &["name"]).unwrap();
        assert_eq!((table.len(), table.warnings().len()), (rows, warnings), "{below}");
    }
}

#[test]
fn a_row_as_full_as_another_is_no_note() {
    let table = Table::parse("vehicle,count,depot,a,b,c,d\nvan,2,yard\n\nsmall van,1,yard\n", &["vehicle"]).unwrap();
    assert_eq!((table.len(), table.warnings().len()), (2, 0));
}

#[test]
fn a_column_shows_whether_the_year_comes_first() {
    let order = |cells: &[&str], known: Option<&str>| {
        DateOrder::near(cells.iter().copied(), None, known.map(|date| date.parse().unwrap())).map(Option::unwrap)
    };
    assert_eq!(order(&["26-01-05", "26-01-28", "26-02-14"], None), Ok(DateOrder::YearFirst));
    assert_eq!(order(&["05-01-26", "28-01-26", "14-02-26"], None), Ok(DateOrder::DayFirst));
    assert_eq!(order(&["26-05-04"], Some("2026-03-01")), Ok(DateOrder::YearFirst));
    assert_eq!(order(&["26-05-04"], Some("2004-03-01")), Ok(DateOrder::DayFirst));
    assert_eq!(order(&["26/05/04"], None), Ok(DateOrder::DayFirst));
    assert!(
        order(&["26-05-04"], None).unwrap_err().cause().starts_with("`26-05-04` could have its year first or last")
    );
    assert_eq!(DateOrder::YearFirst.read("26-01-05").unwrap().to_string(), "2026-01-05");
}

#[test]
fn a_long_date_is_read_and_its_weekday_must_fit() {
    for text in ["Monday, March 01, 2027", "Mon 1 Mar 2027", "Monday the 1st of March 2027", "Mo. 01.03.2027"] {
        assert_eq!(text.parse::<Date>().unwrap().to_string(), "2027-03-01");
        assert_eq!(DateOrder::read_in(None, text), text.parse().ok());
    }
    assert_eq!(DateOrder::of(["Mon 01/03/2027"], None), Ok(Some(DateOrder::DayFirst)));
    assert!("Tuesday, March 1, 2027".parse::<Date>().unwrap_err().cause().contains("2027-03-01 is a Monday"));
}

#[test]
fn a_number_may_have_a_unit_or_a_currency_but_a_code_is_none() {
    let table = Table::parse("a,b\n1.5,2", &[]).unwrap();
    assert_eq!(
        ["€12.50", "-$1,200", "3 Days"].map(|it| table.quantity(it).unwrap()),
        [(12.5, "€"), (-1200.0, "$"), (3.0, "d")]
    );
    assert!(["12A", "P62", "m5", "7 h 30", "9 working days"].iter().all(|cell| table.quantity(cell).is_none()));
    assert_eq!(["2 weeks", "36h", "5 kg"].map(|it| table.measure(it, Unit::Days, "")), [Some(14.0), Some(1.5), None]);
    let commas = Table::parse("a\tb\n12,5 m²\t2", &[]).unwrap();
    assert_eq!(commas.measure("12,5 m²", Unit::SquareMetres, ""), Some(12.5));
}

#[test]
fn only_a_like_word_is_offered_and_the_choices_stay_in_sight() {
    let remedy = |word, known: &[&str]| unknown("key", word, known.iter().copied()).remedy().to_owned();
    assert_eq!(remedy("window", &["id", "location"]), "use one of `id`, `location`");
    assert_eq!(remedy("Daniel", &["A", "D"]), "use one of `A`, `D`");
    assert_eq!(
        remedy("regular", &["id", "regular_time"]),
        "did you mean `regular_time`? If not, use one of `id`, `regular_time`"
    );
    assert_eq!(remedy("locaton", &["id", "location"]), "did you mean `location`?");
}
