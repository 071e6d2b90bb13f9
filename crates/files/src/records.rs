//! Lines of separated fields, typed by hand or saved from a spreadsheet.

use crate::{Error, Locate, Result, at_most};

/// The most fields in one file.
pub const MAX_FIELDS: usize = 4_000_000;

/// One line that is neither empty nor a comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record {
    line: usize,
    fields: Vec<String>,
}

impl Record {
    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The fields, trimmed, without the empty ones at the end. There is at least one.
    pub fn fields(&self) -> &[String] {
        &self.fields
    }

    /// The fields of a line that should have the given columns, of which the first `required` must be there.
    ///
    /// # Errors
    /// If there are too few or too many.
    pub fn columns<const N: usize>(&self, names: [&str; N], required: usize) -> Result<[&str; N]> {
        if !(required..=N).contains(&self.fields.len()) {
            let cause = format!("the line has {} fields where {N} are expected", self.fields.len());
            return Err(Error::new(cause, format!("write: {}", names.join(", "))).at_line(self.line));
        }
        Ok(std::array::from_fn(|column| self.fields.get(column).map_or("", String::as_str)))
    }
}

/// Splits text at commas, semicolons or tabs, whichever most lines use. Fields may be quoted as in CSV. Empty lines,
/// lines that start with `#`, and a spreadsheet's `sep=` line are left out.
///
/// # Errors
/// If a quote is left open, or there are more than [`MAX_FIELDS`] fields.
pub fn split(text: &str) -> Result<Vec<Record>> {
    let is_data = |line: &&str| !line.trim_start().starts_with('#') && !line.starts_with("sep=");
    let has = |line: &str, separator: u8| line.split('"').step_by(2).any(|bare| bare.as_bytes().contains(&separator));
    let uses = |&separator: &u8| text.lines().filter(is_data).filter(|line| has(line, separator)).count();
    // The last of equals wins, since commas beside semicolons or tabs are decimal ones.
    let separator = [b',', b';', b'\t'].into_iter().max_by_key(uses).unwrap_or(b',');
    // Blanking a line keeps the numbers of the others. The space stops the reader from skipping it uncounted.
    let data: String = text.lines().flat_map(|line| [if is_data(&line) { line } else { "" }, " \n"]).collect();
    at_most(data.bytes().filter(|&byte| byte == separator || byte == b'\n').count(), MAX_FIELDS, "fields")?;
    let mut reader = csv::ReaderBuilder::new();
    reader.delimiter(separator).has_headers(false).flexible(true);
    let mut records = Vec::new();
    for row in reader.from_reader(data.as_bytes()).into_records() {
        let row = row.map_err(|error| Error::new(error.to_string(), "check the quotes"))?;
        let line = row.position().map_or(1, |position| position.line() as usize);
        if row.as_slice().contains('\n') {
            return Err(Error::new("a quote is not closed on its line", "close it or remove it").at_line(line));
        }
        let mut fields: Vec<_> = row.iter().map(|field| field.trim().to_owned()).collect();
        while fields.pop_if(|last| last.is_empty()).is_some() {}
        if !fields.is_empty() {
            records.push(Record { line, fields });
        }
    }
    Ok(records)
}

/// Writes fields as one line, ended by `\n`, that [`split`] reads back.
pub fn join<'a>(fields: impl IntoIterator<Item = &'a str>) -> String {
    let quote = |field: &str| match field.contains([',', ';', '\t', '"']) || field.starts_with('#') {
        true => format!("\"{}\"", field.replace('"', "\"\"")),
        false => field.to_owned(),
    };
    fields.into_iter().map(quote).collect::<Vec<_>>().join(",") + "\n"
}
