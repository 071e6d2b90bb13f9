//! Ids in INRC-2010's XML, whose schema allows only ASCII letters, digits, points and underscores.

use std::collections::{HashMap, HashSet};

use metaheur_files::{Warning, quoted};

use crate::nurse::Instance;

/// The ids of one list that the schema forbids, each with what is written in its place.
pub(super) struct Spellings(Vec<(String, String)>, HashMap<String, usize>);

pub(super) struct Ids {
    pub(super) nurses: Spellings,
    pub(super) shifts: Spellings,
    pub(super) contracts: Spellings,
    /// By their lower case, since a skill's case does not count.
    skills: Spellings,
}

fn is_allowed(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '.' || c == '_'
}

fn is_valid(id: &str) -> bool {
    !id.is_empty() && id.chars().all(is_allowed)
}

impl Spellings {
    /// No new id is another one of the list, in any letter case.
    fn of<'a>(ids: impl Iterator<Item = &'a str> + Clone, key: fn(&str) -> String) -> Self {
        let mut taken: HashSet<_> = ids.clone().map(str::to_lowercase).collect();
        let mut spellings = Self(Vec::new(), HashMap::new());
        for id in ids.filter(|id| !is_valid(id)) {
            if spellings.1.contains_key(&key(id)) {
                continue;
            }
            let stem = id.replace(|c| !is_allowed(c), "_");
            let mut numbered = [stem.clone()].into_iter().chain((2..).map(|number| format!("{stem}_{number}")));
            let free = numbered.find(|it| !it.is_empty() && taken.insert(it.to_lowercase())).unwrap_or_default();
            spellings.1.insert(key(id), spellings.0.len());
            spellings.0.push((id.to_owned(), free));
        }
        spellings
    }

    pub(super) fn written<'a>(&'a self, id: &'a str) -> &'a str {
        self.1.get(id).map_or(id, |&at| &self.0[at].1)
    }
}

impl Ids {
    pub(super) fn of(instance: &Instance) -> Self {
        let ward = instance.problem();
        let skills = ward.shifts.iter().flat_map(|it| &it.skills).chain(ward.nurses.iter().flat_map(|it| &it.skills));
        Self {
            nurses: Spellings::of(ward.nurses.iter().map(|it| &*it.id), str::to_owned),
            shifts: Spellings::of(ward.shifts.iter().map(|it| &*it.id), str::to_owned),
            contracts: Spellings::of(ward.contracts.iter().map(|it| &*it.id), str::to_owned),
            skills: Spellings::of(skills.map(|it| it.trim()), str::to_lowercase),
        }
    }

    pub(super) fn skill<'a>(&'a self, skill: &'a str) -> &'a str {
        self.skills.1.get(&skill.trim().to_lowercase()).map_or(skill.trim(), |&at| &self.skills.0[at].1)
    }
}

/// Names the ids that INRC-2010's XML spells in another way, if there are any.
pub(crate) fn renamed_for_inrc(instance: &Instance) -> Option<Warning> {
    let Ids { nurses, shifts, contracts, skills } = Ids::of(instance);
    let renamed = [nurses.0, shifts.0, contracts.0, skills.0].concat();
    let (id, written) = renamed.first()?;
    let others =
        if renamed.len() > 1 { format!(", and {} more ids likewise", renamed.len() - 1) } else { String::new() };
    let cause = format!("INRC-2010's schema forbids the id {}, so it is written as `{written}`{others}", quoted(id));
    Some(Warning::new(cause, "write JSON to keep every id"))
}
