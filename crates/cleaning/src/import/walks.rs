//! The table of corridors, and the tables of distances.

use std::path::Path;

use metaheur_files::table::import::{Cells, Field, Import};
use metaheur_files::table::{Row, Table, Unit};
use metaheur_files::{Decimal, Error, Locate, Names, Result, at_most, quoted};

use crate::{Corridor, Distances, limits};

pub(super) const FIELDS: [Field; 3] = [
    Field::required("from", &["from room", "start", "origin"]),
    Field::required("to", &["to room", "end", "destination"]),
    Field::optional("length", &["distance", "metres", "meters"]).measured_in(Unit::Metres),
];

pub(super) fn corridors(table: &Import) -> Result<Vec<Corridor>> {
    let corridor = |cells: &Cells| {
        let length = cells.amount("length", limits::LENGTH)?;
        Ok(Corridor { length, ..Corridor::new(cells.required("from")?, cells.required("to")?) })
    };
    table.rows(limits::CORRIDORS, corridor)
}

/// The column `room` names the rows, and each of those rooms heads a column. Of a walk and its way back, one may be empty.
pub(super) fn distances(path: &Path) -> Result<(Table, Distances)> {
    let table = Table::read(path, &["room"])?;
    let own = table.column("room")?;
    table.place(at_most(table.len().pow(2), limits::WALKS, "pairs of rooms"), table.headings())?;
    let mut rooms = Names::new("room");
    for row in table.rows() {
        table.place(rooms.add(row.get(own)), row)?;
    }
    let mut given = vec![vec![None; table.len()]; table.len()];
    for (column, heading) in table.columns().filter(|column| column.0 != own) {
        let to = table.place(rooms.find(heading), table.headings())?;
        for (from, row) in table.rows().enumerate().filter(|it| it.0 != to) {
            given[from][to] = table.place(length(&table, row.get(column)).within(heading), row)?;
        }
    }
    let row = |(from, row): (usize, Row)| {
        let length = |to: usize| {
            let lacking = || Error::new(format!("the walk to {} has no length", table.row(to).get(own)), "fill it in");
            given[from][to].or(given[to][from]).or((from == to).then_some(Decimal::ZERO)).ok_or_else(lacking)
        };
        table.place((0..table.len()).map(length).collect::<Result<Vec<_>>>(), row)
    };
    let lengths = table.rows().enumerate().map(row).collect::<Result<_>>()?;
    let distances = Distances::new(table.rows().map(|row| row.get(own)), lengths);
    Ok((table, distances))
}

fn length(table: &Table, cell: &str) -> Result<Option<Decimal>> {
    if ["", "-"].contains(&cell) {
        return Ok(None);
    }
    let metres = table.measure(cell, Unit::Metres, "");
    let metres = metres.ok_or_else(|| Error::new(format!("{} is no length", quoted(cell)), "write a number"))?;
    Decimal::nearest(metres).up_to(limits::LENGTH).map(Some)
}
