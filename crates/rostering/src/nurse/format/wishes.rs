//! A planner's wishes as a file.

use metaheur_files::{Locate, Result};
use serde::Deserialize;

use crate::nurse::{Instance, Wishes};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct File {
    prefer: Vec<String>,
    absent: Vec<String>,
    pin: Vec<String>,
    freeze_until: Option<String>,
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
