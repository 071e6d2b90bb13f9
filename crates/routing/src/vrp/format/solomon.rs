//! A problem in Solomon's layout.

use metaheur_files::{Lines, Result};

use crate::vrp::{Node, Problem, limits};
use crate::vrplib::solomon;

pub(super) fn read(text: &str, lines: &mut Lines) -> Result<Problem> {
    let file = solomon::read(text, limits::CUSTOMERS)?;
    lines.note("capacity", file.line);
    lines.note("nodes", file.line);
    let mut nodes = Vec::new();
    for (number, (line, [x, y, demand, ready, due, service])) in file.rows.into_iter().enumerate() {
        nodes.push(Node::at(x, y).demand(demand).window(ready, due).service(service));
        lines.note(format!("nodes[{number}]"), line);
    }
    Ok(Problem {
        name: file.name,
        nodes,
        vehicles: Some(file.vehicles),
        ..Problem::new(Node::at(0.0, 0.0), file.capacity)
    })
}
