//! Broken rules as marks in a picture.

use std::collections::HashMap;

use metaheur::{Place, Violation};

/// The most sentences in the note of one mark.
const NOTED: usize = 4;

/// The broken rules by their place.
#[derive(Clone, Debug)]
pub struct Marks(HashMap<Place, Vec<String>>);

impl Marks {
    /// Those of a check.
    pub fn of(violations: &[Violation]) -> Self {
        let mut marks = HashMap::<_, Vec<_>>::new();
        for violation in violations {
            marks.entry(violation.place().clone()).or_default().push(violation.to_string());
        }
        Self(marks)
    }

    /// What is broken at any of the places.
    pub fn at(&self, places: impl IntoIterator<Item = Place>) -> Option<String> {
        let found = places.into_iter().filter_map(|place| self.0.get(&place)).flatten();
        let sentences: Vec<_> = found.take(NOTED).map(String::as_str).collect();
        (!sentences.is_empty()).then(|| sentences.join("\n"))
    }

    /// What is broken wherever the thing with this id is.
    pub fn named(&self, id: &str) -> Option<String> {
        self.at([Place::named(id)])
    }
}
