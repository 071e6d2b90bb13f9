//! Solomon's layout.

use metaheur_files::{Error, Lines, Locate, Result, at_most, text};

use super::numbered_row;
use crate::vrp::{Node, Problem, limits};

fn is_heading(words: &[&str], heading: &str) -> bool {
    matches!(words, [word] if word.eq_ignore_ascii_case(heading))
}

pub(super) fn is_solomon(text: &str) -> bool {
    text::words(text).take(20).any(|(_, words)| is_heading(&words, "VEHICLE"))
}

pub(super) fn read(text: &str, lines: &mut Lines) -> Result<Problem> {
    let mut rest = text::words(text);
    let title = rest.by_ref().take_while(|(_, words)| !is_heading(words, "VEHICLE")).last();
    let numbers = |words: &[&str]| words.iter().filter(|word| word.parse::<f64>().is_ok()).count();
    let mut rows = rest.filter(|(_, words)| numbers(&words[..1]) == 1 || 2 * numbers(words) > words.len());
    let (line, fleet) = rows.next().unwrap_or((1, Vec::new()));
    let [vehicles, capacity] = fleet[..] else {
        return Err(Error::new("the fleet is missing", "write its number and capacity below VEHICLE").at_line(line));
    };
    lines.note("capacity", line);
    let mut problem = Problem::new(Node::at(0.0, 0.0), text::number(capacity).at_line(line)?);
    problem.name = title.map(|(_, words)| words.join(" ")).unwrap_or_default();
    (problem.vehicles, problem.nodes) = (Some(text::whole(vehicles).at_line(line)? as usize), Vec::new());
    lines.note("nodes", line);
    for (number, (line, words)) in rows.enumerate() {
        at_most(number, limits::CUSTOMERS, "customers").at_line(line)?;
        let columns = ["x", "y", "demand", "ready time", "due date", "service time"];
        let [x, y, demand, ready, due, service] = numbered_row(&words, number, columns).at_line(line)?;
        problem.nodes.push(Node::at(x, y).demand(demand).window(ready, due).service(service));
        lines.note(format!("nodes[{number}]"), line);
    }
    Ok(problem)
}
