//! Remembers which row each part of a ward came from, since most faults show only when the whole ward is validated.

use metaheur_files::table::import::{Cells, Import};
use metaheur_files::{Error, Result};

use crate::nurse::limits;

#[derive(Default)]
pub(super) struct Places {
    /// The table that is being read.
    table: usize,
    /// A path into the ward, with its table and row.
    rows: Vec<(String, usize, usize)>,
}

impl Places {
    pub(super) fn begin(&mut self, table: usize) {
        self.table = table;
    }

    /// Hands each row to `add`, which returns the paths of what it has added to the ward.
    pub(super) fn read(&mut self, import: &Import, mut add: impl FnMut(&Cells) -> Result<Vec<String>>) -> Result<()> {
        let paths =
            import.rows(limits::ENTRIES, |cells| if cells.is_comment() { Ok(Vec::new()) } else { add(cells) })?;
        for (row, paths) in paths.into_iter().enumerate() {
            self.rows.extend(paths.into_iter().map(|path| (path, self.table, row)));
        }
        Ok(())
    }

    pub(super) fn locate(&self, error: Error, imports: &[Import]) -> Error {
        let fitting = self.rows.iter().filter(|(path, ..)| error.path().starts_with(path));
        let Some(&(_, table, row)) = fitting.max_by_key(|(path, ..)| path.len()) else {
            return error;
        };
        let table = imports[table].table();
        table.locate(Error::new(error.cause(), error.remedy()), table.row(row))
    }
}

/// Adds an item to one of the ward's lists, and returns its path.
pub(super) fn push<T>(path: &str, list: &mut Vec<T>, item: T) -> Vec<String> {
    list.push(item);
    vec![format!("{path}[{}]", list.len() - 1)]
}
