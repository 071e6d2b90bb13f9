//! A planner's wishes as a file.

use metaheur_files::{Locate, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::nurse::terms::symbol;
use crate::nurse::{Instance, Preference, Wishes};

/// Each key is written like the flag of that name.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(super) struct File {
    prefer: Vec<String>,
    absent: Vec<String>,
    pin: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    freeze_until: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_changes: Option<u32>,
}

pub(super) fn from_json(instance: &Instance, file: &File) -> Result<Wishes> {
    let add = |wishes, key, texts: &[String], parse: fn(Wishes, &Instance, &str) -> Result<Wishes>| {
        texts
            .iter()
            .enumerate()
            .try_fold(wishes, |wishes, (index, text)| parse(wishes, instance, text).within_item(key, index))
    };
    let mut wishes = add(Wishes::new(), "prefer", &file.prefer, Wishes::parse_preference)?;
    wishes = add(wishes, "absent", &file.absent, Wishes::parse_absence)?;
    wishes = add(wishes, "pin", &file.pin, Wishes::parse_pin)?;
    wishes.frozen_until =
        file.freeze_until.as_deref().map(|day| instance.find_day(day)).transpose().within("freeze_until")?;
    wishes.max_changes = file.max_changes.map(|cells| cells as usize);
    Ok(wishes)
}

pub(super) fn to_json(instance: &Instance, wishes: &Wishes) -> File {
    let cell = |(nurse, day): (usize, usize)| format!("{}:{}", instance.problem().nurses[nurse].id, instance.date(day));
    let preference = |it: &Preference| format!("{}:{}", cell((it.nurse, it.day)), instance.word(symbol(it.shift)));
    File {
        prefer: wishes.preferences.iter().map(preference).collect(),
        absent: wishes.absences().map(cell).collect(),
        pin: wishes.pins().map(cell).collect(),
        freeze_until: wishes.frozen_until.map(|day| instance.date(day).to_string()),
        max_changes: wishes.max_changes.map(|cells| cells.try_into().unwrap_or(u32::MAX)),
    }
}
