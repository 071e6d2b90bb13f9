//! Nurses as a sheet calls them.

use std::collections::HashMap;

use metaheur_files::{Error, Result, quoted, unknown};

use crate::nurse::Nurse;

/// Finds a nurse by id, by name, or by both. Case and spacing count only where they tell two ids apart.
pub(crate) struct People<'a> {
    nurses: &'a [Nurse],
    ids: HashMap<&'a str, usize>,
    spellings: HashMap<String, Vec<usize>>,
}

fn plain(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

impl<'a> People<'a> {
    pub(crate) fn new(nurses: &'a [Nurse]) -> Self {
        let mut spellings = HashMap::<_, Vec<_>>::new();
        for (index, nurse) in nurses.iter().enumerate() {
            spellings.entry(plain(&nurse.id)).or_default().push(index);
        }
        let ids = spellings.clone();
        for (index, nurse) in nurses.iter().enumerate().filter(|(_, nurse)| !nurse.name.is_empty()) {
            let names = [plain(&nurse.name), plain(&format!("{} {}", nurse.id, nurse.name))];
            names
                .into_iter()
                .filter(|name| !ids.contains_key(name))
                .for_each(|name| spellings.entry(name).or_default().push(index));
        }
        Self { nurses, ids: nurses.iter().map(|nurse| nurse.id.trim()).zip(0..).collect(), spellings }
    }

    pub(crate) fn find(&self, cell: &str) -> Result<usize> {
        // An export puts an apostrophe before text that would run as a formula.
        let bare = cell.strip_prefix('\'').unwrap_or(cell);
        if let Some(&nurse) = self.ids.get(cell.trim()).or(self.ids.get(bare)) {
            return Ok(nurse);
        }
        match self.spellings.get(&plain(cell)).or(self.spellings.get(&plain(bare))).map(Vec::as_slice) {
            Some(&[nurse]) => Ok(nurse),
            Some(_) => Err(Error::new(format!("several nurses are called {}", quoted(cell)), "write the id")),
            None => {
                let known = self.nurses.iter().flat_map(|nurse| [&*nurse.id, &*nurse.name]);
                Err(unknown("nurse", cell, known.filter(|it| !it.is_empty())))
            }
        }
    }
}
