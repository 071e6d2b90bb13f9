//! What a nurse can do on a working day: a shift, a shift in a role, or two shifts.

use metaheur_files::{Error, Names, Result, at_most};

use super::{Shift, limits};

/// What a nurse does on a working day. Each shift is a duty, and has the same number as one. After them come the shifts in a
/// role, and the pairs of shifts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Duty {
    /// As a roster writes it: `D`, `D:charge` or `D+C`.
    pub id: String,
    /// Its one or two shifts.
    pub shifts: Vec<usize>,
    /// The role, if it has one.
    pub role: Option<String>,
    /// Its start and end in minutes after the midnight before it, if a shift of it has times.
    pub(crate) span: Option<(u32, u32)>,
    pub(crate) minutes: Option<u32>,
}

impl Duty {
    /// The hours that it counts for, if its shifts say.
    pub fn hours(&self) -> Option<metaheur_files::Hours> {
        self.minutes.map(metaheur_files::Hours::from_minutes)
    }

    /// Its start and end in minutes after the midnight before it, if a shift of it has times.
    pub fn times(&self) -> Option<std::ops::Range<u32>> {
        self.span.map(|(start, end)| start..end)
    }
}

/// A ward's duties. In a mask, bit 0 is the day off and each duty has the bit after its number.
#[derive(Clone, Debug)]
pub(crate) struct Duties {
    pub(crate) all: Vec<Duty>,
    pub(crate) names: Names,
    pub(crate) shift_names: Names,
}

impl Duties {
    pub(crate) fn new(shifts: &[Shift], shift_names: Names) -> Self {
        let plain = |(index, shift): (usize, &Shift)| Duty {
            id: shift.id.clone(),
            shifts: vec![index],
            role: None,
            span: shift.span(),
            minutes: shift.minutes(),
        };
        Self { all: shifts.iter().enumerate().map(plain).collect(), names: shift_names.clone(), shift_names }
    }

    fn add(&mut self, duty: Duty) -> Result<()> {
        at_most(self.all.len() + 1, limits::SHIFTS, "shifts, roles of a shift and pairs of shifts")?;
        self.names.add(&duty.id)?;
        self.all.push(duty);
        Ok(())
    }

    pub(crate) fn add_role(&mut self, shift: &str, role: &str) -> Result<()> {
        let shift = self.shift_names.find(shift)?;
        if role.trim().is_empty() {
            return Err(Error::new("the role has no name", "name a skill, or leave `role` out"));
        }
        if self.in_role(shift, role).is_some() {
            return Ok(());
        }
        let plain = self.all[shift].clone();
        self.add(Duty { id: format!("{}:{}", plain.id, role.trim()), role: Some(role.trim().into()), ..plain })
    }

    pub(crate) fn add_pair(&mut self, [one, other]: &[String; 2]) -> Result<()> {
        let shifts = [self.shift_names.find(one)?, self.shift_names.find(other)?];
        let [one, other] = shifts.map(|shift| &self.all[shift]);
        let overlap = one.span.zip(other.span).is_some_and(|(a, b)| a.0 < b.1 && b.0 < a.1);
        if overlap || shifts[0] == shifts[1] {
            let cause = format!("the shifts {} and {} overlap", one.id, other.id);
            return Err(Error::new(cause, "pair shifts of which one ends before the other starts"));
        }
        if self.pair(shifts[0], shifts[1]).is_some() {
            return Err(Error::new("the pair is listed twice", "keep one"));
        }
        self.add(Duty {
            id: format!("{}+{}", one.id, other.id),
            shifts: shifts.into(),
            role: None,
            span: one.span.into_iter().chain(other.span).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))),
            minutes: one.minutes.zip(other.minutes).map(|(a, b)| a + b),
        })
    }

    /// The duty of a shift in a role. As for skills, letter case does not count.
    pub(crate) fn in_role(&self, shift: usize, role: &str) -> Option<usize> {
        let role = role.trim().to_lowercase();
        self.all
            .iter()
            .position(|duty| duty.shifts == [shift] && duty.role.as_ref().is_some_and(|it| it.to_lowercase() == role))
    }

    pub(crate) fn pair(&self, one: usize, other: usize) -> Option<usize> {
        self.all.iter().position(|duty| duty.shifts == [one, other] || duty.shifts == [other, one])
    }

    pub(crate) fn mask(&self, test: impl Fn(&Duty) -> bool) -> u64 {
        (1..).zip(&self.all).filter(|(_, duty)| test(duty)).fold(0, |mask, (bit, _)| mask | 1 << bit)
    }

    /// The duties that a duty stands for in a rule: a shift stands for each that has it.
    pub(crate) fn meant_by(&self, duty: usize) -> u64 {
        self.mask(|it| it.shifts.contains(&duty)) | 2 << duty
    }

    /// Whether a duty can end after one of a later day starts.
    pub(crate) fn can_overlap(&self) -> bool {
        let spans = || self.all.iter().filter_map(|duty| duty.span);
        spans().any(|(_, end)| spans().any(|(start, _)| end > start + 1440))
    }

    /// The pairs of which the mask has both shifts.
    pub(crate) fn twice_in(&self, mask: u64) -> u64 {
        self.mask(|duty| duty.shifts.len() == 2 && duty.shifts.iter().all(|shift| mask & 2 << shift != 0))
    }
}
