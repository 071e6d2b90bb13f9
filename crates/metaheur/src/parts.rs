//! The named parts of a method, which a user may take out or weigh anew.

use crate::ParameterError;

/// An operator, a move or the like. With a weight of 0 it is out of use.
pub(crate) struct Part<T: ?Sized> {
    pub(crate) name: &'static str,
    pub(crate) weight: f64,
    /// The fraction of a turn that it is owed.
    credit: f64,
    pub(crate) inner: Box<T>,
}

/// A part's name, and its weight to change.
pub(crate) type Handle<'p> = (&'static str, &'p mut f64);

impl<T: ?Sized> Part<T> {
    pub(crate) fn new(name: &'static str, inner: Box<T>) -> Self {
        Self { name, weight: 1.0, credit: 0.0, inner }
    }

    /// Adds it to a list, in place of any that has its name.
    pub(crate) fn join(self, parts: &mut Vec<Self>) {
        parts.retain(|other| other.name != self.name);
        parts.push(self);
    }

    pub(crate) fn handle(&mut self) -> Handle<'_> {
        (self.name, &mut self.weight)
    }

    /// How often to run it now, so that on average that is its weight times the `usual` number.
    #[inline]
    pub(crate) fn turns(&mut self, usual: f64) -> u64 {
        self.credit += self.weight * usual;
        let turns = self.credit as u64;
        self.credit -= turns as f64;
        turns
    }
}

/// The position of the part that is owed most. Over many calls, each has the share of the turns that its weight has.
pub(crate) fn next_in_turn<T: ?Sized>(parts: &mut [Part<T>]) -> Option<usize> {
    let total: f64 = parts.iter().map(|part| part.weight).sum();
    parts.iter_mut().for_each(|part| part.credit += part.weight);
    let in_use = (0..parts.len()).filter(|&at| parts[at].weight > 0.0);
    let next = in_use.min_by(|&a, &b| parts[b].credit.total_cmp(&parts[a].credit))?;
    parts[next].credit -= total;
    Some(next)
}

/// The largest weight. More would keep a search from its clock.
const HEAVIEST: f64 = 1e4;

/// The first mistake in the calls of a builder, kept for its `validate`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Mistake(Option<ParameterError>);

impl Mistake {
    pub(crate) fn note(&mut self, cause: String, remedy: String) {
        self.0.get_or_insert(ParameterError { cause, remedy });
    }

    /// Notes a mistake unless a number is finite and not negative. Returns whether it is.
    pub(crate) fn admit(&mut self, what: &str, number: f64) -> bool {
        let is_sound = number.is_finite() && number >= 0.0;
        if !is_sound {
            self.note(format!("{what} cannot be {number}"), "give a finite number from 0".into());
        }
        is_sound
    }

    /// Multiplies the weight of the parts that have a name.
    pub(crate) fn reweigh<'p>(&mut self, parts: impl Iterator<Item = Handle<'p>>, name: &str, factor: f64) {
        let (named, others): (Vec<_>, Vec<_>) = parts.partition(|part| part.0 == name);
        if named.is_empty() {
            let known: Vec<_> = others.iter().map(|part| part.0).collect();
            self.note(format!("the method has no part {name:?}"), format!("use one of {}", known.join(", ")));
        }
        for (_, weight) in named {
            if (0.0..=HEAVIEST).contains(&(*weight * factor)) && factor >= 0.0 {
                *weight *= factor;
            } else {
                let remedy = format!("give a factor that leaves its weight between 0 and {HEAVIEST}");
                self.note(format!("{name:?} cannot be weighed by {factor}"), remedy);
            }
        }
    }

    pub(crate) fn into_result(self) -> Result<(), ParameterError> {
        self.0.map_or(Ok(()), Err)
    }
}
