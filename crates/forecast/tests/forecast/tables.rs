//! Tables as they come, the rows that are left out, and leaks.

use metaheur_forecast::{Columns, Orders, Table, suppliers};

use crate::{columns, history, read};

const TABLE: &str =
    "Vendor,Sent,Arrived,Units\nA,2027-03-01,2027-03-13,1500.5\na,2027-03-20,2027-04-02,3\nB,2027-03-02,2027-03-04,7\n";

fn plain() -> Columns {
    Columns::new("arrived", ["vendor", "units"]).date("sent")
}

#[test]
fn usual_spellings_give_the_same_orders() {
    let summary = |text: &str, columns: &Columns| {
        let orders = read(text, columns);
        (orders.features().map(String::from).collect::<Vec<_>>(), orders.notes().total(), suppliers(&orders).unwrap())
    };
    let clean = summary(TABLE, &plain());
    assert_eq!((clean.2[0].lines, clean.2[0].typical, clean.0.len()), (2, 12.5, 5));
    for text in [
        "Orders\n\nVendor;Sent;Arrived;Units;\nA;1.3.2027;13.3.2027;1.500,5\n;;;\na;20.3.2027;2.4.2027;3\nB;2.3.2027;4.3.2027;7",
        "Vendor\tSent\tArrived\tUnits\nA\t3/1/27\t13-Mar-27\t\"1,500.5\"\na \t3/20/27\t2-Apr-27\t3\nB\t3/2/27\t4-Mar-27\t7\n",
        "sep=|\nVendor|Sent|Arrived|Units|Note\nA|2027-03-01T09:30:00|2027/3/13 0:00|1500.5|\"two\nlines\"\na|20270320|April 2, 2027|3\nB|2027-03-02|2027-03-04|7",
    ] {
        assert_eq!(summary(text, &plain()), clean, "{text}");
    }
    let parts = "Vendor,Y,M,D,Days,Units\nA,2027,March,1,12,1500.5\na,2027,March,20,13,3\nB,2027,March,2,2,7\n";
    assert_eq!(summary(parts, &Columns::new("days", ["vendor", "units"]).date("y,m,d")), clean);
}

#[test]
fn what_cannot_be_read_is_refused_with_its_cause() {
    for (text, columns, words) in [
        (
            TABLE
                .replace("2027-03-20", "3/4/27")
                .replace("A,2027-03-01", "A,3/1/27")
                .replace("B,2027-03-02", "B,3/2/27"),
            plain(),
            "two readings",
        ),
        (TABLE.to_owned(), Columns::new("arrived", ["vendor"]), "holds dates"),
        (TABLE.to_owned(), Columns::new("arived", ["vendor"]), "did you mean `Arrived`"),
        (TABLE.to_owned(), Columns::new("units", ["units"]), "is the target"),
        (TABLE.to_owned(), Columns::new("vendor", ["units"]), "none can be used"),
    ] {
        let error = Orders::read(&Table::parse(&text, &[]).unwrap(), &columns).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn every_row_is_accounted_for_and_filters_act_only_on_request() {
    let more = "B,2027-03-02,2027-03-04,7\nB,never,2027-03-04,7\nB,2027-03-02,,7\nB,2027-03-09,2027-03-04,7\nB,2027-03-02,2028-03-04,n/a\n";
    let (text, counts) = (TABLE.to_owned() + more, |orders: &Orders| {
        orders.dropped().reasons().iter().map(|it| it.1).collect::<Vec<_>>()
    });
    let all = read(&text, &plain());
    assert_eq!((all.lines(), counts(&all), all.notes().total(), all.filters().len()), (5, vec![1, 1, 1], 1, 0));
    for (columns, lines) in [(plain().without_duplicates(), 4), (plain().cap(12.0), 3), (plain().without_outliers(), 4)]
    {
        let some = read(&text, &columns);
        assert_eq!((some.lines(), some.dropped().total(), some.filters().len()), (lines, 8 - lines, 1));
    }
}

#[test]
fn a_feature_that_gives_the_target_away_is_named() {
    let text = history(400);
    assert!(read(&text, &columns()).leaks().is_empty());
    let date = |cell: &str| cell.parse::<metaheur_forecast::Date>().unwrap();
    let rows = text.lines().skip(1).enumerate().map(|(at, row)| {
        let dispatch = date(&row[11..21]).plus(-(at as isize % 3));
        format!("{row},{dispatch},{}\n", dispatch.since(date(&row[..10])))
    });
    let text = format!("{},shipped,days\n{}", text.lines().next().unwrap(), rows.collect::<String>());
    let orders = read(&text, &Columns::new("delivered", ["supplier", "shipped", "days"]).date("ordered"));
    assert_eq!(orders.leaks().iter().map(|it| &*it.feature).collect::<Vec<_>>(), ["shipped", "days"]);
}

#[test]
fn the_supplier_the_order_and_categories_can_be_named() {
    let table = |columns: Columns| suppliers(&read(&history(300), &columns)).unwrap();
    assert!(table(columns())[0].name.starts_with('S') && table(columns().supplier("product"))[0].name.starts_with('P'));
    assert_eq!(table(columns().order("category"))[0].orders, 1);
    assert!(
        table(Columns::new("delivered", ["quantity"]).date("ordered").categorical(["quantity"]))[0]
            .name
            .ends_with("00")
    );
}

#[test]
fn a_trend_is_in_days_a_month() {
    let first = metaheur_forecast::Date::new(2027, 1, 1).unwrap();
    let rows: String = (0..30).map(|at| format!("A,{},{}\n", first.plus(10 * at), 5 + at)).collect();
    let orders = read(&format!("vendor,sent,days\n{rows}"), &Columns::new("days", ["vendor"]).date("sent"));
    assert!((suppliers(&orders).unwrap()[0].trend.unwrap() - 3.0).abs() < 1e-9);
}
