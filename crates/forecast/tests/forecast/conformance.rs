//! The two public files, as they are.

use metaheur_forecast::{Columns, Orders, Table};

use crate::common::path;

fn orders(file: &str, columns: &Columns) -> Orders {
    Orders::read(&Table::read(path(&format!("leadtime/{file}")), &columns.headings()).unwrap(), columns).unwrap()
}

#[test]
#[ignore = "needs the benchmark files"]
fn the_public_files_have_their_known_rows() {
    let features = ["SupplierCode", "Quantity", "Distance", "Supplier_lead_time"];
    let pharma = orders(
        "pharma/1-2018.xlsx",
        &Columns::new("Total_lead time", features).date("Year,Month_name,Day_of_Costumer_Order").cap(32.0),
    );
    assert_eq!((pharma.lines(), pharma.dropped().total()), (40_061, 2692));
    assert_eq!(pharma.leaks().iter().map(|it| &*it.feature).collect::<Vec<_>>(), ["Supplier_lead_time"]);
    let scms = orders(
        "scms/SCMS_Delivery_History_Dataset.csv",
        &Columns::new("Delivered to Client Date", ["Vendor"]).date("PO Sent to Vendor Date"),
    );
    assert_eq!(
        (scms.lines(), scms.dropped().reasons().iter().map(|it| it.1).collect::<Vec<_>>()),
        (4587, vec![5732, 5])
    );
}
