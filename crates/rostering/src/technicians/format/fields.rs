//! The challenge's lines: numbers, and lists of them in brackets.

use metaheur_files::{Error, Locate, Result, text};

/// One line, cut at its brackets.
pub(super) struct Line {
    pub(super) number: usize,
    /// Before the first list, and after the last.
    pub(super) head: Vec<i64>,
    pub(super) lists: Vec<Vec<u32>>,
    pub(super) tail: Vec<u32>,
}

/// The lines from the first that starts with a number.
pub(super) fn lines(source: &str) -> Result<Vec<Line>> {
    let spaced = source.replace('[', " [ ").replace(']', " ] ");
    text::admit_words(&spaced)?;
    let rows = text::words(&spaced).skip_while(|(_, words)| text::number(words[0]).is_err());
    rows.map(|(number, words)| line(number, &words).at_line(number)).collect()
}

fn line(number: usize, words: &[&str]) -> Result<Line> {
    let (mut line, mut open) = (Line { number, head: Vec::new(), lists: Vec::new(), tail: Vec::new() }, false);
    let unmatched = || Error::new("the brackets do not match", "write each list as in [ 1 3 ]");
    for &word in words {
        match (word, open, line.lists.last_mut()) {
            ("[", false, _) if line.tail.is_empty() => line.lists.push(Vec::new()),
            ("]", true, _) => {}
            ("[" | "]", ..) => return Err(unmatched()),
            (_, true, Some(list)) => list.push(text::whole(word)?),
            (_, _, Some(_)) => line.tail.push(text::whole(word)?),
            _ => line.head.push(
                word.strip_prefix('-')
                    .map_or_else(|| text::whole(word).map(i64::from), |it| text::whole(it).map(|it| -i64::from(it)))?,
            ),
        }
        open = word == "[" || open && word != "]";
    }
    if open { Err(unmatched()) } else { Ok(line) }
}

impl Line {
    pub(super) fn misfit(&self, columns: &str) -> Error {
        Error::new("the line does not have the expected fields", format!("write: {columns}")).at_line(self.number)
    }

    pub(super) fn whole(&self, value: i64) -> Result<u32> {
        text::whole(&value.to_string()).at_line(self.number)
    }
}

pub(super) fn list(numbers: impl IntoIterator<Item = impl ToString>) -> String {
    format!("[ {}]", numbers.into_iter().map(|number| number.to_string() + " ").collect::<String>())
}

/// The number of each id.
pub(super) fn numbers<'a>(ids: impl Iterator<Item = &'a String> + Clone) -> Vec<u32> {
    let own = ids.clone().map(|id| id.parse().ok().filter(|number: &u32| number.to_string() == *id));
    own.collect::<Option<_>>().unwrap_or_else(|| (1..).take(ids.count()).collect())
}
