//! A folder of numbered plans, with a table of them.

use std::fs;
use std::path::PathBuf;

use metaheur_files::{Output, Result, records};

use crate::files::{Files, make_folder};

/// The plans are `plan-1.json` and so on.
pub(crate) struct Series {
    folder: PathBuf,
    table: Output,
    /// The plans that the table of an earlier run lists.
    earlier: usize,
}

pub(crate) fn name(number: usize) -> String {
    format!("plan-{number}.json")
}

fn is_member(file: &str) -> bool {
    let number = file.strip_prefix("plan-").and_then(|rest| rest.strip_suffix(".json")?.parse().ok());
    number.is_some_and(|number| name(number) == file)
}

impl Series {
    /// Makes the folder, and refuses one that cannot be written. The other outputs must have been claimed.
    pub(crate) fn prepare(folder: PathBuf, table: &str, files: &mut Files) -> Result<Self> {
        make_folder(&folder)?;
        // The count of plans is not known yet, so no other file may have the name of any, or be linked to one.
        let present = fs::read_dir(&folder).into_iter().flatten().flatten().map(|entry| entry.file_name());
        for name in present.chain(files.names().map(Into::into)).filter(|it| it.to_str().is_some_and(is_member)) {
            files.admit_plan(&folder.join(name))?;
        }
        let path = folder.join(table);
        let table = files.claim(&path)?;
        let old = metaheur_files::text::read(&path, records::split).unwrap_or_default();
        let earlier = old.iter().skip(1).zip(1..).take_while(|(row, number)| row.fields()[0] == name(*number)).count();
        Ok(Self { folder, table, earlier })
    }

    /// The files to write. `rows` start with the titles. What is left of an earlier, longer series is removed, since it
    /// would pass for part of this one.
    pub(crate) fn files(self, rows: &[Vec<String>], plans: Vec<String>) -> Result<Vec<(Output, String)>> {
        let output = |number| Output::prepare(&self.folder.join(name(number)));
        for number in (plans.len() + 1..=self.earlier).filter(|&number| output(number).is_ok()) {
            let _ = fs::remove_file(self.folder.join(name(number)));
        }
        let files = plans.into_iter().zip(1..).map(|(plan, number)| Ok((output(number)?, plan)));
        let mut files = files.collect::<Result<Vec<_>>>()?;
        files.push((self.table, rows.iter().map(|row| records::join(row.iter().map(String::as_str))).collect()));
        Ok(files)
    }
}
