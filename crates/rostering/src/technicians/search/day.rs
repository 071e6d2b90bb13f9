//! One day's teams, and how a team gets the people that it lacks.

use metaheur::Rng;

use super::counts::{Counts, Mask};
use crate::technicians::limits;

pub(crate) const FREE: u16 = u16::MAX;
const ABSENT: u16 = u16::MAX - 1;

/// By technician, the requirements met, and how many those are.
#[derive(Debug)]
pub(crate) struct Staff<const W: usize> {
    pub(crate) skills: Vec<Mask<W>>,
    pub(crate) richness: Vec<i32>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Team<const W: usize> {
    pub(crate) have: Counts<W>,
    /// The most that any of its jobs asks for.
    pub(crate) need: Counts<W>,
    /// The requirements that it falls short of, and those that it would with one holder less.
    lack: Mask<W>,
    tight: Mask<W>,
    /// It is not in use if this is 0.
    pub(crate) size: i32,
    /// The duration of its jobs.
    pub(crate) load: i32,
}

impl<const W: usize> Team<W> {
    const EMPTY: Self =
        Self { have: Counts::ZERO, need: Counts::ZERO, lack: Mask::NONE, tight: Mask::NONE, size: 0, load: 0 };
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub(crate) job: u16,
    pub(crate) team: u16,
    /// From the start of day 0.
    pub(crate) start: i32,
}

#[derive(Debug)]
pub(crate) struct Day<const W: usize> {
    pub(crate) teams: Vec<Team<W>>,
    /// By technician.
    pub(crate) team_of: Vec<u16>,
    pub(crate) slots: Vec<Slot>,
    pub(crate) free: i32,
}

metaheur::clone_reusing!(Day<const W> { teams, team_of, slots, free });

/// A technician joins a team. If that leaves a gap in another, someone fills it: a member of the first, or one who is free.
#[derive(Clone, Copy)]
struct Transfer {
    joins: usize,
    replacement: Option<usize>,
}

impl<const W: usize> Day<W> {
    pub(crate) fn new(present: impl Iterator<Item = bool>) -> Self {
        let team_of: Vec<_> = present.map(|is| if is { FREE } else { ABSENT }).collect();
        Self {
            teams: Vec::new(),
            free: team_of.iter().filter(|&&it| it == FREE).count() as i32,
            team_of,
            slots: Vec::new(),
        }
    }

    /// The size of a small team with these counts when all are present, or 0.
    pub(super) fn smallest_team(staff: &Staff<W>, need: &Counts<W>) -> i32 {
        let rng = &mut Rng::new(0);
        let least = Counts::ZERO.deficit(need);
        let mut sizes = (0..4).filter_map(|_| {
            let mut day = Self::new(staff.skills.iter().map(|_| true));
            let team = day.spare_team();
            day.staff(staff, team, need, false, rng).then(|| day.teams[team].size)
        });
        sizes.next().map_or(0, |first| if first == least { first } else { sizes.fold(first, i32::min) })
    }

    pub(crate) fn spare_team(&mut self) -> usize {
        self.teams.iter().position(|team| team.size == 0).unwrap_or_else(|| {
            self.teams.push(Team::EMPTY);
            self.teams.len() - 1
        })
    }

    #[inline]
    pub(crate) fn transfer(&mut self, staff: &Staff<W>, technician: usize, to: u16) {
        let from = std::mem::replace(&mut self.team_of[technician], to);
        for (index, sign) in [(from, -1), (to, 1)] {
            let Some(team) = self.teams.get_mut(usize::from(index)) else {
                self.free += sign;
                continue;
            };
            if sign > 0 {
                team.have.add(staff.skills[technician])
            } else {
                team.have.remove(staff.skills[technician])
            }
            [team.lack, team.tight] = team.have.below(&team.need);
            team.size += sign;
        }
    }

    /// Sets what a team needs, and lets go of those whom it can spare.
    pub(crate) fn relax(&mut self, staff: &Staff<W>, index: usize, need: Counts<W>, rng: &mut Rng) {
        let team = &mut self.teams[index];
        let people = self.team_of.len();
        team.need = need;
        [team.lack, team.tight] = team.have.below(&need);
        let first = rng.below(people);
        for technician in (first..people).chain(0..first) {
            if usize::from(self.team_of[technician]) == index
                && (staff.skills[technician] & self.teams[index].tight).is_empty()
            {
                self.transfer(staff, technician, FREE);
            }
        }
    }

    /// Makes a team meet one more need, from those who are free and, if `poach`, from other teams. Those keep theirs, and
    /// so does this one if it fails.
    pub(crate) fn staff(
        &mut self,
        staff: &Staff<W>,
        index: usize,
        need: &Counts<W>,
        poach: bool,
        rng: &mut Rng,
    ) -> bool {
        let team = &mut self.teams[index];
        let old = team.need;
        let new = team.need.max(need);
        let spare = team.have.below(&old)[1];
        team.need = new;
        [team.lack, team.tight] = team.have.below(&new);
        let mut kept = spare;
        if team.lack.is_empty() {
            return true;
        }
        while let Some(Transfer { joins, replacement }) = self.best_transfer(staff, index, poach.then_some(kept), rng) {
            replacement.into_iter().for_each(|other| self.transfer(staff, other, self.team_of[joins]));
            self.transfer(staff, joins, index as u16);
            kept = self.teams[index].have.below(&old)[1];
        }
        let staffed = self.teams[index].lack.is_empty();
        self.relax(staff, index, if staffed { new } else { old }, rng);
        staffed
    }

    /// The transfer that makes up most of what a team lacks, best without adding to those at work. With `kept`, other teams
    /// are poached from, and the team may give a member in return if it loses none of those requirements.
    #[inline]
    fn best_transfer(&self, staff: &Staff<W>, index: usize, kept: Option<Mask<W>>, rng: &mut Rng) -> Option<Transfer> {
        let team = Some(&self.teams[index]).filter(|team| !team.lack.is_empty())?;
        let skills = &staff.skills[..];
        let mut members = [0u16; 64];
        let mut idle = [0u16; 64];
        let mut counts = [0; 2];
        for (technician, &of) in self.team_of.iter().enumerate().filter(|_| kept.is_some()) {
            (members[counts[0] & 63], idle[counts[1]]) = (technician as u16, technician as u16);
            counts = [counts[0] + usize::from(usize::from(of) == index), (counts[1] + usize::from(of == FREE)).min(16)];
        }
        let may_grow = self.free > 0 && team.size < limits::TEAM as i32;
        let mut chance = rng.bits() | 1;
        let mut best = None;
        let mut highest = i32::MIN;
        for (joins, (&of, &own)) in self.team_of.iter().zip(skills).enumerate() {
            if (own & team.lack).is_empty() || of == ABSENT || usize::from(of) == index || of != FREE && kept.is_none()
            {
                continue;
            }
            chance = chance.wrapping_mul(0x9E37_79B9_7F4A_7C15);
            let gain = (own & team.lack).len();
            let luck = (chance >> 58) as i32 - 64 * staff.richness[joins] / (staff.richness[joins] + 16);
            let hurt = self.teams.get(usize::from(of)).map_or(Mask::NONE, |other| own & other.tight);
            let covers = |other: &&u16| (hurt & !skills[usize::from(**other)]).is_empty();
            if let Some(kept) = kept.filter(|_| highest < 1 << 20 | (128 * gain + luck)) {
                let loses = |other: u16| skills[usize::from(other)] & !own & team.tight;
                let gains = |other: u16| (own & !skills[usize::from(other)] & team.lack).len() - loses(other).len();
                let swap = members[..counts[0]]
                    .iter()
                    .filter(covers)
                    .find(|&&it| (loses(it) & kept).is_empty() && gains(it) > 0);
                if let Some((&other, score)) =
                    swap.map(|it| (it, (1 << 20) + 128 * gains(*it) + luck)).filter(|it| it.1 > highest)
                {
                    best = Some(Transfer { joins, replacement: Some(other.into()) });
                    highest = score;
                }
            }
            if may_grow && 128 * gain + luck > highest {
                let replacement =
                    idle[..counts[1]].iter().find(covers).map(|&it| usize::from(it)).filter(|_| !hurt.is_empty());
                if hurt.is_empty() || replacement.is_some() {
                    best = Some(Transfer { joins, replacement });
                    highest = 128 * gain + luck;
                }
            }
        }
        best
    }
}
