//! Ids, and help with the misspelt ones.

use std::collections::HashMap;

use crate::error::quoted;
use crate::{Error, Locate, Result};

/// A name or heading without case, spaces and punctuation.
pub(crate) fn key(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The most choices that a message lists.
const LISTED: usize = 24;
/// The least likeness at which a word is offered for another.
const LIKE: f64 = 0.6;

/// The ids of a list of things, each with its position.
///
/// ```
/// let shifts = metaheur_files::Names::of("shift", "shifts", ["early", "late"])?;
/// assert_eq!(shifts.find("Late")?, 1);
/// assert!(shifts.find("night").is_err());
/// # Ok::<(), metaheur_files::Error>(())
/// ```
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

/// The error for a word that is none of the known ones. It lists some, unless the word is a plain slip for one.
pub fn unknown<'a>(kind: &str, word: &str, known: impl IntoIterator<Item = &'a str>) -> Error {
    let known: Vec<_> = known.into_iter().collect();
    let slips: Vec<_> = known.iter().filter(|known| is_slip(word, known)).take(2).collect();
    let remedy = match (&slips[..], nearest(word, &known)) {
        _ if known.is_empty() => "none is defined".to_owned(),
        ([meant], _) => format!("did you mean {}?", quoted(meant)),
        (_, Some(nearest)) => format!("did you mean {}? If not, use one of {}", quoted(nearest), listed(&known)),
        (_, None) => format!("use one of {}", listed(&known)),
    };
    Error::new(format!("unknown {kind} {}", quoted(word)), remedy)
}

/// The first few words, for a message.
pub(crate) fn listed(words: &[&str]) -> String {
    let first: Vec<_> = words.iter().take(LISTED).map(|word| quoted(word)).collect();
    first.join(", ") + if words.len() > LISTED { ", …" } else { "" }
}

/// The known word that most resembles this one, if any does.
pub fn nearest<'a>(word: &str, known: &[&'a str]) -> Option<&'a str> {
    let typed: String = key(word).chars().take(60).collect();
    let rated = known.iter().rev().map(|&known| (likeness(&typed, &key(known)), known));
    rated.filter(|rated| rated.0 >= LIKE).max_by(|a, b| a.0.total_cmp(&b.0)).map(|rated| rated.1)
}

/// From 0 to 1: the share of letters that need no change. A word that is part of the other is like it, unless it is so
/// short that chance could put it there.
fn likeness(one: &str, other: &str) -> f64 {
    let [short, long] = if one.len() <= other.len() { [one, other] } else { [other, one] };
    let unchanged = 1.0 - strsim::osa_distance(short, long) as f64 / long.chars().count().max(1) as f64;
    let is_part = short.len() >= 4 && long.contains(short) || short.len() == 3 && long.starts_with(short);
    if is_part { LIKE + (1.0 - LIKE) * unchanged } else { unchanged }
}

/// Whether a word is so near a known one that it was surely meant to be it. Case, spaces and punctuation do not count.
pub fn is_slip(word: &str, known: &str) -> bool {
    let [word, known] = [word, known].map(key);
    word.len() < 100 && strsim::osa_distance(&word, &known) <= known.len().div_ceil(7).min(known.len() / 4)
}
