//! Ids, and help with the misspelt ones.

use std::collections::HashMap;

use crate::error::quoted;
use crate::{Error, Locate, Result};

/// The ids of a list of things, each with its position.
#[derive(Clone, Debug)]
pub struct Names {
    kind: &'static str,
    ids: Vec<String>,
    exact: HashMap<String, usize>,
    /// `None` where two ids differ in case alone.
    folded: HashMap<String, Option<usize>>,
}

impl Names {
    /// An empty list. `kind` names one of its things in messages, as in `nurse`.
    pub fn new(kind: &'static str) -> Self {
        Self { kind, ids: Vec::new(), exact: HashMap::new(), folded: HashMap::new() }
    }

    /// The ids of a list whose key is `list`.
    ///
    /// # Errors
    /// As [`add`](Self::add), with the item's path.
    pub fn of<'a>(kind: &'static str, list: &str, ids: impl IntoIterator<Item = &'a str>) -> Result<Self> {
        let mut names = Self::new(kind);
        ids.into_iter().enumerate().try_for_each(|(index, id)| names.add(id).map(drop).within_item(list, index))?;
        Ok(names)
    }

    /// Adds an id, and returns its position.
    ///
    /// # Errors
    /// If it is taken, empty, longer than 200 bytes, has a space at an end, or holds a control character.
    pub fn add(&mut self, id: &str) -> Result<usize> {
        let (kind, position) = (self.kind, self.ids.len());
        if id.is_empty() || id.len() > 200 || id.trim() != id || id.contains(char::is_control) {
            let remedy = "keep to the limit of 1 to 200 bytes, with no control character and no space at an end";
            return Err(Error::new(format!("{} cannot be the id of a {kind}", quoted(id)), remedy));
        }
        if self.exact.contains_key(id) {
            return Err(Error::new(format!("the {kind} {} is listed twice", quoted(id)), "give each its own id"));
        }
        self.exact.insert(id.to_owned(), position);
        self.folded.entry(id.to_lowercase()).and_modify(|found| *found = None).or_insert(Some(position));
        self.ids.push(id.to_owned());
        Ok(position)
    }

    /// The position of an id. Letter case counts only where it tells two ids apart.
    pub fn get(&self, id: &str) -> Option<usize> {
        self.exact.get(id).copied().or_else(|| *self.folded.get(&id.trim().to_lowercase())?)
    }

    /// Like [`get`](Self::get).
    ///
    /// # Errors
    /// If there is no such id; the message names the nearest.
    pub fn find(&self, id: &str) -> Result<usize> {
        self.get(id).ok_or_else(|| unknown(self.kind, id, self.ids.iter().map(String::as_str)))
    }

    /// For each thing, whether a list whose key is `list` names it. No list names all.
    ///
    /// # Errors
    /// As [`find`](Self::find), with the item's path.
    pub fn subset(&self, list: &str, ids: Option<&[String]>) -> Result<Vec<bool>> {
        let mut named = vec![ids.is_none(); self.ids.len()];
        crate::each(list, ids.unwrap_or_default(), |id| self.find(id).map(|position| named[position] = true))?;
        Ok(named)
    }
}

/// The error for a word that is none of the known ones. It names the nearest, or else lists some.
pub fn unknown<'a>(kind: &str, word: &str, known: impl IntoIterator<Item = &'a str>) -> Error {
    let known: Vec<_> = known.into_iter().collect();
    let typed: String = word.to_lowercase().chars().take(60).collect();
    let likeness = |other: &str| strsim::jaro_winkler(&typed, &other.to_lowercase());
    let nearest = known.iter().rev().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    let remedy = match nearest {
        None => "none is defined".to_owned(),
        Some(nearest) if likeness(nearest) >= 0.75 => format!("did you mean {}?", quoted(nearest)),
        Some(_) => {
            let listed: Vec<_> = known.iter().take(16).map(|word| quoted(word)).collect();
            format!("use one of {}{}", listed.join(", "), if known.len() > 16 { ", …" } else { "" })
        }
    };
    Error::new(format!("unknown {kind} {}", quoted(word)), remedy)
}

/// Whether a word is so near a known one that it was surely meant to be it. Case, spaces and punctuation do not count.
pub fn is_slip(word: &str, known: &str) -> bool {
    let [word, known] = [word, known].map(crate::table::key);
    word.len() < 100 && strsim::osa_distance(&word, &known) <= known.len().div_ceil(7).min(known.len() / 4)
}
