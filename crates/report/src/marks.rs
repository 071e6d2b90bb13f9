//! Broken rules as marks in a picture.

use std::collections::HashMap;

use metaheur::{Place, Violation};

/// The most sentences in the note of one mark.
const NOTED: usize = 4;

/// The broken rules by their place.
#[derive(Clone, Debug)]
pub struct Marks {
    by_place: HashMap<Place, Vec<Violation>>,
    by_period: HashMap<usize, Vec<Violation>>,
}

impl Marks {
    /// Those of a check.
    pub fn of(violations: &[Violation]) -> Self {
        let mut marks = Self { by_place: HashMap::new(), by_period: HashMap::new() };
        for violation in violations {
            marks.by_place.entry(violation.place().clone()).or_default().push(violation.clone());
            violation
                .periods()
                .iter()
                .for_each(|&period| marks.by_period.entry(period).or_default().push(violation.clone()));
        }
        marks
    }

    /// What is broken at any of the places.
    pub fn at(&self, places: impl IntoIterator<Item = Place>) -> Option<String> {
        note(self.found(places))
    }

    /// The same in the picture of one day, period or scenario. What is broken only [during](Violation::during) others is left out.
    pub fn at_during(&self, places: impl IntoIterator<Item = Place>, period: usize) -> Option<String> {
        note(self.found(places).filter(|it| it.periods().is_empty() || it.periods().contains(&period)))
    }

    /// What names a period as the one during which it is broken, such as a visit that is missing then.
    pub fn during(&self, period: usize) -> Option<String> {
        note(self.by_period.get(&period).into_iter().flatten())
    }

    /// What is broken wherever the thing with this id is.
    pub fn named(&self, id: &str) -> Option<String> {
        self.at([Place::named(id)])
    }

    fn found(&self, places: impl IntoIterator<Item = Place>) -> impl Iterator<Item = &Violation> {
        places.into_iter().filter_map(|place| self.by_place.get(&place)).flatten()
    }
}

fn note<'a>(violations: impl Iterator<Item = &'a Violation>) -> Option<String> {
    let sentences: Vec<_> = violations.take(NOTED).map(ToString::to_string).collect();
    (!sentences.is_empty()).then(|| sentences.join("\n"))
}
