//! Text for a terminal, in columns and sections.

use unicode_width::UnicodeWidthStr;

/// A user's text, without the control characters that a terminal would obey.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// `1 route`, `2 routes`.
pub(crate) fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

/// Lines up the rows. `gap` gives the spaces before each column, and `right` whether it is set to the right.
#[doc(hidden)]
pub fn columns(rows: &[Vec<String>], gap: impl Fn(usize) -> usize, right: impl Fn(usize) -> bool) -> String {
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let width =
        |column| rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.width()).max().unwrap_or(0);
    let widths: Vec<_> = (0..count).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
            let (before, after) = if right(column) { (width - cell.width(), 0) } else { (0, width - cell.width()) };
            format!("{}{cell}{}", " ".repeat(gap(column) + before), " ".repeat(after))
        });
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// A heading and indented lines, or nothing if there are no lines.
pub fn section(heading: &str, lines: impl IntoIterator<Item = impl ToString>) -> String {
    let lines: String = lines.into_iter().map(|line| format!("  {}\n", printable(&line.to_string()))).collect();
    if lines.is_empty() { lines } else { format!("\n{heading}\n{lines}") }
}

/// A section that is a table, with all but its first column set to the right, or nothing if there are no rows.
pub fn table(heading: &str, titles: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let titles = titles.iter().map(|&title| title.to_owned()).collect();
    let rows: Vec<_> = [titles].into_iter().chain(rows).collect();
    let text = columns(&rows, |column| 2 * usize::from(column > 0), |column| column > 0);
    if rows.len() > 1 { section(heading, text.lines()) } else { String::new() }
}
