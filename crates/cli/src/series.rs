//! A folder of numbered plans, with a table of them.

use std::fs;
use std::path::{Path, PathBuf};

use metaheur_files::{Output, Result, records};

use crate::flags::{make_folder, prepare_output};

/// The plans are `plan-1.json` and so on.
pub(crate) struct Series {
    folder: PathBuf,
    instance: PathBuf,
    table: Output,
    /// The plans that the table of an earlier run lists.
    earlier: usize,
}

pub(crate) fn name(number: usize) -> String {
    format!("plan-{number}.json")
}

impl Series {
    /// Makes the folder, and refuses one that cannot be written.
    pub(crate) fn prepare(folder: PathBuf, table: &str, instance: &Path) -> Result<Self> {
        make_folder(&folder)?;
        let path = folder.join(table);
        let table = prepare_output(&path, Some(instance))?;
        let old = metaheur_files::text::read(&path, records::split).unwrap_or_default();
        let earlier = old.iter().skip(1).zip(1..).take_while(|(row, number)| row.fields()[0] == name(*number)).count();
        Ok(Self { folder, instance: instance.to_owned(), table, earlier })
    }

    /// The files to write. `rows` start with the titles. What is left of an earlier, longer series is removed, since it
    /// would pass for part of this one.
    pub(crate) fn files(self, rows: &[Vec<String>], plans: Vec<String>) -> Result<Vec<(Output, String)>> {
        if plans.is_empty() {
            return Ok(Vec::new());
        }
        let output = |number| prepare_output(&self.folder.join(name(number)), Some(&self.instance));
        for number in (plans.len() + 1..=self.earlier).filter(|&number| output(number).is_ok()) {
            let _ = fs::remove_file(self.folder.join(name(number)));
        }
        let files = plans.into_iter().zip(1..).map(|(plan, number)| Ok((output(number)?, plan)));
        let mut files = files.collect::<Result<Vec<_>>>()?;
        files.push((self.table, rows.iter().map(|row| records::join(row.iter().map(String::as_str))).collect()));
        Ok(files)
    }
}
