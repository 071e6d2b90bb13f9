//! A roster as lines of shift ids, typed by hand or saved from a spreadsheet.

use metaheur_files::{Error, Locate, Result, text};

use crate::rotating::symbol::Symbol;
use crate::rotating::{Instance, Plan};

pub(super) fn read(instance: &Instance, text: &str) -> Result<Plan> {
    let known = |word: &&str| instance.symbol(word).is_ok();
    // A title or a line of weekdays is mostly other words. Should that drop a row, the count of rows tells.
    let is_heading = |words: &[&str]| 2 * words.iter().copied().filter(known).count() <= words.len();
    text::admit_words(text)?;
    let lines: Vec<_> = text::words(text).collect();
    let extra = lines.len().saturating_sub(instance.employees());
    let headings = lines[..extra].iter().take_while(|(_, words)| is_heading(words)).count();
    let rows = lines[headings..].iter().zip(1..).map(|((line, words), number)| {
        let numbered = words.len() == instance.days() + 1 && words[0].parse() == Ok(number);
        row(instance, &words[usize::from(numbered)..]).at_line(*line)
    });
    plan(instance, rows.collect::<Result<_>>()?).at_line(lines.last().map_or(1, |last| last.0))
}

pub(super) fn row(instance: &Instance, ids: &[impl AsRef<str>]) -> Result<Vec<Symbol>> {
    if ids.len() != instance.days() {
        let cause = format!("the row has {} days where {} are expected", ids.len(), instance.days());
        return Err(Error::new(cause, "write a shift's id or `-` for each day"));
    }
    ids.iter()
        .map(|id| instance.symbol(&id.as_ref().replace(['–', '—'], "-")).or_else(|_| instance.symbol(id.as_ref())))
        .collect()
}

pub(super) fn plan(instance: &Instance, rows: Vec<Vec<Symbol>>) -> Result<Plan> {
    if rows.len() != instance.employees() {
        let cause = format!("there are {} rows where {} are expected", rows.len(), instance.employees());
        return Err(Error::new(cause, "write one for each employee"));
    }
    Ok(Plan { days: instance.days(), cells: rows.concat() })
}
