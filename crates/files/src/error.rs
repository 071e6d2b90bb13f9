//! Errors that give file, place, cause and remedy.

use std::collections::HashMap;
use std::fmt::{self, Debug, Display};
use std::path::{Path, PathBuf};

/// A result whose error is about a user's input or output.
pub type Result<T> = std::result::Result<T, Error>;

/// What is wrong with an input or output, where, and what to do about it. It prints as one line.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Default, PartialEq, Eq)]
struct Details {
    file: Option<PathBuf>,
    /// Empty unless the file is a workbook.
    sheet: String,
    line: Option<usize>,
    path: String,
    cause: String,
    remedy: String,
}

impl Error {
    /// An error that has no place yet. Both texts start in lower case and have no full stop.
    pub fn new(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self(Box::new(Details { cause: cause.into(), remedy: remedy.into(), ..Details::default() }))
    }

    /// A fault of the program and not of its input, such as a search and a check that disagree.
    pub fn internal(cause: impl Display) -> Self {
        Self::new(cause.to_string(), "report this with the instance")
    }

    /// The same with another remedy.
    #[must_use]
    pub fn with_remedy(mut self, remedy: impl Into<String>) -> Self {
        self.0.remedy = remedy.into();
        self
    }

    /// The file, if the input was one.
    pub fn file(&self) -> Option<&Path> {
        self.0.file.as_deref()
    }

    /// The line, from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The place in the data, such as `nurses[3].contract`, or an empty text.
    pub fn path(&self) -> &str {
        &self.0.path
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// What to do about it.
    pub fn remedy(&self) -> &str {
        &self.0.remedy
    }
}

/// Sets the line and its sheet, unless the message has a line already.
pub(crate) fn at_row<T: Locate>(message: T, sheet: &str, line: usize) -> T {
    message.amend(|error| {
        if error.0.line.is_none() {
            error.0.sheet = sheet.to_owned();
            error.0.line = Some(line);
        }
    })
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { file, sheet, line, path, cause, remedy } = &*self.0;
        let file = file.as_ref().map(|file| file.display().to_string());
        let sheet = (!sheet.is_empty()).then(|| format!("sheet {}", quoted(sheet)));
        let place: Vec<_> = [file, sheet, line.map(|line| format!("line {line}"))].into_iter().flatten().collect();
        if !place.is_empty() {
            write!(f, "{}: ", place.join(", "))?;
        }
        if !path.is_empty() {
            write!(f, "{path}: ")?;
        }
        write!(f, "{cause}; {remedy}")
    }
}

/// Prints the message, since `main` and `unwrap` show errors this way.
impl Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// Adds a place to an [`Error`], or to the error of a [`Result`]. The first file and line that it is given stay.
pub trait Locate: Sized {
    /// Changes the error, if there is one.
    #[must_use]
    fn amend(self, change: impl FnOnce(&mut Error)) -> Self;

    /// Sets the file.
    #[must_use]
    fn in_file(self, file: &Path) -> Self {
        self.amend(|error| _ = error.0.file.get_or_insert_with(|| file.to_owned()))
    }

    /// Sets the line.
    #[must_use]
    fn at_line(self, line: usize) -> Self {
        self.amend(|error| _ = error.0.line.get_or_insert(line))
    }

    /// Puts a key in front of the path.
    #[must_use]
    fn within(self, key: impl Display) -> Self {
        self.amend(|error| {
            let path = &mut error.0.path;
            *path = if path.is_empty() { key.to_string() } else { format!("{key}.{path}") };
        })
    }

    /// Puts an item of a list in front of the path.
    #[must_use]
    fn within_item(self, list: &str, index: usize) -> Self {
        self.within(format_args!("{list}[{index}]"))
    }
}

impl Locate for Error {
    fn amend(mut self, change: impl FnOnce(&mut Error)) -> Self {
        change(&mut self);
        self
    }
}

impl<T> Locate for Result<T> {
    fn amend(self, change: impl FnOnce(&mut Error)) -> Self {
        self.map_err(|error| error.amend(change))
    }
}

/// The line that each part of a model was read from, so that a fault found later can name it.
#[derive(Clone, Debug, Default)]
pub struct Lines(HashMap<String, usize>);

impl Lines {
    /// Notes the line of a path, such as `nurses[3]`.
    pub fn note(&mut self, path: impl Into<String>, line: usize) {
        self.0.insert(path.into(), line);
    }

    /// Replaces the error's path with the line of its longest noted beginning, if there is one.
    pub fn place(&self, mut error: Error) -> Error {
        let path = error.path();
        let ends = path.rmatch_indices(['.', '[']).map(|(end, _)| end);
        let Some(&line) = std::iter::once(path.len()).chain(ends).find_map(|end| self.0.get(&path[..end])) else {
            return error;
        };
        error.0.path.clear();
        error.at_line(line)
    }
}

/// Enforces a limit of size. `what` is a plural, such as `nurses`.
///
/// # Errors
/// If `count` is above `limit`.
pub fn at_most(count: usize, limit: usize, what: &str) -> Result<()> {
    if count <= limit {
        return Ok(());
    }
    Err(Error::new(format!("{count} {what} are more than the limit of {limit}"), "use fewer, or split the problem"))
}

/// Enforces a range.
///
/// # Errors
/// If the number is outside it.
pub fn within<T: PartialOrd + Display>(number: T, range: std::ops::RangeInclusive<T>) -> Result<T> {
    if range.contains(&number) {
        return Ok(number);
    }
    Err(Error::new(
        format!("{number} is not allowed"),
        format!("keep to the limit of {} to {}", range.start(), range.end()),
    ))
}

/// Reads each item of a list whose key is `list`.
///
/// # Errors
/// The first of `read`, with the item's path.
pub fn each<T, U>(list: &str, items: &[T], mut read: impl FnMut(&T) -> Result<U>) -> Result<Vec<U>> {
    items.iter().enumerate().map(|(index, item)| read(item).within_item(list, index)).collect()
}

/// A user's text, made fit to stand in a message: short, and without control characters.
pub fn quoted(text: &str) -> String {
    let mut shown: String = text.chars().take(60).map(|c| if c.is_control() { '\u{fffd}' } else { c }).collect();
    if text.chars().nth(60).is_some() {
        shown.push('…');
    }
    format!("`{shown}`")
}
