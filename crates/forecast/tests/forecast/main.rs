//! Forecasting through the public API.

#[allow(dead_code)]
#[path = "../../../../benches/sets.rs"]
mod common;
mod conformance;
mod models;
mod stock;
mod tables;

use metaheur_forecast::{Columns, Generator, Orders, Table};

fn columns() -> Columns {
    Columns::new("delivered", ["product", "supplier", "category", "quantity"]).date("ordered")
}

fn read(text: &str, columns: &Columns) -> Orders {
    Orders::read(&Table::parse(text, &columns.headings()).unwrap(), columns).unwrap()
}

fn history(lines: usize) -> String {
    Generator::new().lines(lines).generate(1).unwrap()
}
