//! `KEY : value` lines, and then sections of numbers.

use std::collections::BTreeMap;

use metaheur_files::{Error, Locate, Result, text, unknown};

use super::weights::Weights;

/// A key's line and value, and the lines below it.
pub(crate) struct Entry<'t> {
    pub(crate) line: usize,
    pub(crate) value: &'t str,
    pub(crate) rows: Vec<(usize, Vec<&'t str>)>,
}

pub(crate) struct File<'t>(BTreeMap<&'static str, Entry<'t>>);

impl<'t> File<'t> {
    /// The text lacks the lines of the `weights`. A key that is not among `keys` is refused.
    pub(crate) fn parse(text: &'t str, weights: &Weights, keys: &[&'static str]) -> Result<Self> {
        let (mut entries, mut section) = (BTreeMap::<_, Entry>::new(), None);
        let padding = |c: char| c.is_whitespace() || ",;:\"".contains(c);
        for (whole, line) in
            text.lines().map(|line| line.trim_matches(padding)).zip((1..).map(|line| weights.true_line(line)))
        {
            let (word, value) = whole.split_once(padding).unwrap_or((whole, ""));
            if word.eq_ignore_ascii_case("EOF") {
                break;
            } else if let Some(&key) = keys.iter().find(|key| key.eq_ignore_ascii_case(word)) {
                let entry = Entry { line, value: value.trim_matches(padding), rows: Vec::new() };
                if entries.insert(key, entry).is_some() && key != "COMMENT" {
                    return Err(Error::new(format!("{key} is given twice"), "keep one").at_line(line));
                }
                section = Some(key).filter(|key| key.ends_with("_SECTION"));
            } else if let Some((_, words)) = text::words(whole).next() {
                let is_title = entries.is_empty() && !(whole.contains(':') && word == word.to_uppercase());
                match section.and_then(|key| entries.get_mut(key)).filter(|_| !word.starts_with(char::is_alphabetic)) {
                    Some(entry) => entry.rows.push((line, words)),
                    // A title may stand above the first key.
                    None if is_title => {}
                    None => return Err(unknown("key", word, keys.iter().copied()).at_line(line)),
                }
            }
        }
        Ok(Self(entries))
    }

    pub(crate) fn entry(&self, key: &str) -> Result<&Entry<'t>> {
        self.0
            .get(key)
            .ok_or_else(|| Error::new(format!("{key} is missing"), "give a whole VRPLIB or Solomon file").at_line(1))
    }

    pub(crate) fn value<T>(&self, key: &str, parse: impl FnOnce(&'t str) -> Result<T>) -> Result<T> {
        self.entry(key).and_then(|entry| parse(entry.value).at_line(entry.line))
    }

    pub(crate) fn optional<T>(&self, key: &str, parse: impl FnOnce(&'t str) -> Result<T>) -> Result<Option<T>> {
        self.0.contains_key(key).then(|| self.value(key, parse)).transpose()
    }

    pub(crate) fn get(&self, key: &str) -> Option<&Entry<'t>> {
        self.0.get(key)
    }

    pub(crate) fn has(&self, key: &str) -> bool {
        self.0.contains_key(key)
    }

    /// The rows of a section that has one for each of so many things, whose number stands under `counted`.
    pub(crate) fn rows(&self, key: &str, count: usize, counted: &str) -> Result<&[(usize, Vec<&'t str>)]> {
        let entry = self.entry(key)?;
        if entry.rows.len() != count {
            let cause = format!("{key} has {} lines, and {counted} is {count}", entry.rows.len());
            let remedy =
                if counted == "DIMENSION" { "give one for each node, with the depot" } else { "give one for each" };
            return Err(Error::new(cause, remedy).at_line(entry.line));
        }
        Ok(&entry.rows)
    }
}
