//! `metaheur nurse next`.

use std::path::{Path, PathBuf};

use clap::Args;
use metaheur_files::{Date, Locate, Result, Warning};
use metaheur_rostering::nurse::rules::{Per, Rule};
use metaheur_rostering::nurse::{self, Instance, Period, Plan, Tables, format};

use super::understood;
use crate::command::read;
use crate::reply::lines;
use crate::{Call, OutputPath, Reply};

#[derive(Args)]
pub(super) struct Next {
    /// The ward
    instance: PathBuf,
    /// Its roster, as it was worked
    roster: PathBuf,
    /// The last day [default: that of the next month, or after as many days again]
    #[arg(long, value_name = "DATE")]
    end: Option<String>,
    /// Take staff, cover, rules, leave and requests from the ward's workbook as it is now
    #[arg(long, value_name = "PATH")]
    workbook: Option<PathBuf>,
    /// Write the next ward to this file [default: print it]
    #[arg(long, short, value_name = "PATH")]
    output: Option<OutputPath>,
}

impl Next {
    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        let output = self.output.as_deref().map(|path| call.claim_json(path)).transpose()?;
        let end = self.end.as_deref().map(str::parse::<Date>).transpose().within("--end")?;
        let previous: Instance = read(&self.instance, call)?;
        let roster = format::read_plan(&previous, &self.roster)?;
        let (instance, tables) = match &self.workbook {
            Some(path) => imported(path, previous.next_period(end)?, &previous, &roster, call)?,
            None => (nurse::next(&previous, &roster, end)?, String::new()),
        };
        if instance.days() != previous.days() && has_bounds_per_roster(&instance) {
            let cause = format!(
                "the roster has {} days after {}, and bounds over the whole roster stay as they are",
                instance.days(),
                previous.days()
            );
            call.warn([Warning::new(cause, "check that they still fit")]);
        }
        Reply::document_with_remark(format::write_instance(&instance), output, tables + &understood::ward(&instance))
    }
}

/// The ward, and how its tables were read.
fn imported(
    path: &Path,
    period: Period,
    previous: &Instance,
    roster: &Plan,
    call: &mut Call,
) -> Result<(Instance, String)> {
    let tables = previous.problem().leave_codes.iter().fold(Tables::workbook(path), Tables::leave_code);
    let imported = tables.without_history().import(period)?;
    call.warn(imported.warnings.clone());
    let mut ward = imported.value.problem().clone();
    ward.name.clone_from(&previous.problem().name);
    Ok((nurse::follow(ward, previous, roster).in_file(path)?, lines(&imported.accounts)))
}

fn has_bounds_per_roster(instance: &Instance) -> bool {
    instance.problem().all_rules().any(|rule| match rule {
        Rule::Shifts(rule) => rule.per == Per::Roster && rule.days.is_none() && rule.most != Some(0),
        Rule::WorkingHours(rule) => rule.per == Per::Roster && rule.days.is_none(),
        _ => false,
    })
}
