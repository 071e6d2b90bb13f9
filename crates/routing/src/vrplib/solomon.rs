//! Solomon's layout.

use metaheur_files::{Error, Locate, Result, at_most, text};

use super::numbered_row;

pub(crate) struct Solomon {
    pub(crate) name: String,
    pub(crate) vehicles: usize,
    pub(crate) capacity: f64,
    /// The line of those two.
    pub(crate) line: usize,
    /// For the depot and each customer, its line, and x, y, demand, ready time, due date and service time.
    pub(crate) rows: Vec<(usize, [f64; 6])>,
}

fn is_heading(words: &[&str], heading: &str) -> bool {
    matches!(words, [word] if word.eq_ignore_ascii_case(heading))
}

pub(crate) fn is_solomon(text: &str) -> bool {
    text::words(text).take(20).any(|(_, words)| is_heading(&words, "VEHICLE"))
}

/// Of at most so many customers.
pub(crate) fn read(text: &str, most: usize) -> Result<Solomon> {
    let mut rest = text::words(text);
    let title = rest.by_ref().take_while(|(_, words)| !is_heading(words, "VEHICLE")).last();
    let numbers = |words: &[&str]| words.iter().filter(|word| word.parse::<f64>().is_ok()).count();
    let mut rows = rest.filter(|(_, words)| numbers(&words[..1]) == 1 || 2 * numbers(words) > words.len());
    let (line, fleet) = rows.next().unwrap_or((1, Vec::new()));
    let [vehicles, capacity] = fleet[..] else {
        return Err(Error::new("the fleet is missing", "write its number and capacity below VEHICLE").at_line(line));
    };
    let row = |(number, (line, words)): (usize, (usize, Vec<&str>))| {
        at_most(number, most, "customers").at_line(line)?;
        let columns = ["x", "y", "demand", "ready time", "due date", "service time"];
        Ok((line, numbered_row(&words, number, columns).at_line(line)?))
    };
    Ok(Solomon {
        name: title.map(|(_, words)| words.join(" ")).unwrap_or_default(),
        capacity: text::number(capacity).at_line(line)?,
        vehicles: text::whole(vehicles).at_line(line)? as usize,
        line,
        rows: rows.enumerate().map(row).collect::<Result<_>>()?,
    })
}
