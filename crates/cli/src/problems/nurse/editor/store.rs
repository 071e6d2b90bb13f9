//! The roster's file, which another editor or command may change at any time.

use std::path::Path;

use metaheur_files::{Error, Locate, Output, Result, text};
use metaheur_rostering::nurse::format::{self, PlanFormat};
use metaheur_rostering::nurse::{Instance, Plan, Wishes};

pub(super) struct Store {
    output: Output,
    kind: PlanFormat,
    /// What was last read or written: the bytes, and what they stand for.
    known: Option<(Vec<u8>, Plan, Wishes)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Condition {
    AsKnown,
    Gone,
    Changed,
}

impl Store {
    pub(super) fn new(output: Output, kind: PlanFormat) -> Self {
        Self { output, kind, known: None }
    }

    pub(super) fn path(&self) -> &Path {
        self.output.path()
    }

    pub(super) fn keeps_marks(&self) -> bool {
        self.kind == PlanFormat::Json
    }

    /// Times of change are too coarse to be trusted, so the bytes are compared.
    pub(super) fn condition(&self) -> Condition {
        let is_known = |bytes: Vec<u8>| self.known.as_ref().is_some_and(|known| known.0 == bytes);
        match self.path().is_file() {
            false => Condition::Gone,
            true if text::bytes(self.path(), text::MAX_BYTES).is_ok_and(is_known) => Condition::AsKnown,
            true => Condition::Changed,
        }
    }

    pub(super) fn holds(&self, plan: &Plan, wishes: &Wishes) -> bool {
        self.known.as_ref().is_some_and(|known| (&known.1, &known.2) == (plan, wishes))
    }

    pub(super) fn read(&mut self, instance: &Instance) -> Result<(Plan, Wishes)> {
        let bytes = text::bytes(self.path(), text::MAX_BYTES).in_file(self.path())?;
        let (plan, wishes) = format::read_marked_plan(instance, self.path())?;
        self.known = Some((bytes.to_vec(), plan.clone(), wishes.clone()));
        Ok((plan, wishes))
    }

    /// Never replaces what it has not read.
    pub(super) fn write(&mut self, instance: &Instance, plan: &Plan, wishes: &Wishes) -> Result<()> {
        let text = match self.kind {
            PlanFormat::Json => format::write_marked_plan(instance, plan, wishes)?,
            kind => format::write_plan_as(instance, plan, kind)?,
        };
        if self.condition() == Condition::Changed {
            let error = Error::new("something else has written this file", "move it away, and save again");
            return Err(error.in_file(self.path()));
        }
        self.output.write(&text)?;
        self.known = Some((text.into_bytes(), plan.clone(), wishes.clone()));
        Ok(())
    }
}
