//! More work than the staff may do over the whole roster, or less than it must.

use std::collections::BTreeMap;

use metaheur_files::Hours;

use super::{Conflict, day};
use crate::nurse::demands::Demand;
use crate::nurse::search::{Model, StepBudget};
use crate::nurse::terms::{Symbol, WORK, symbols_of};
use crate::nurse::{Instance, Weight};

/// Some duties, worked by the nurses who have a skill.
struct Work {
    symbols: u64,
    /// The skill's bit, or 0 for all nurses.
    skill: u64,
    /// What stands before "shifts", with a space after it.
    name: String,
}

impl Work {
    /// Hard demands of a day that this work alone can meet, and of which no nurse can meet two.
    fn demands<'a>(&self, instance: &'a Instance, day: usize) -> Vec<&'a Demand> {
        let takes_skill = |demand: &Demand| {
            symbols_of(demand.symbols)
                .all(|symbol| (demand.skill | instance.roles[usize::from(symbol)]) & self.skill == self.skill)
        };
        let is_own = |it: &&Demand| {
            it.weight == Weight::Hard && it.least > 0 && it.symbols & !self.symbols == 0 && takes_skill(it)
        };
        let mut all: Vec<_> =
            instance.demands.of_day(day).map(|demand| &instance.demands.all[demand]).filter(is_own).collect();
        all.sort_by_key(|demand| std::cmp::Reverse(demand.least));
        let mut taken = 0;
        all.retain(|demand| {
            let is_apart = taken & demand.symbols == 0;
            taken |= if is_apart { demand.symbols } else { 0 };
            is_apart
        });
        all
    }

    fn places(&self, instance: &Instance, day: usize) -> usize {
        self.demands(instance, day).iter().map(|demand| demand.least as usize).sum()
    }

    fn nurses(&self, instance: &Instance) -> impl Iterator<Item = usize> {
        (0..instance.nurses()).filter(|&nurse| instance.members[nurse].skills & self.skill == self.skill)
    }

    fn lacks_shifts(&self, model: &Model, steps: &mut StepBudget) -> Option<String> {
        let needed: usize = (0..model.instance.days()).map(|day| self.places(model.instance, day)).sum();
        let mut able = 0;
        for nurse in self.nurses(model.instance) {
            able += if able < needed { model.most_days(nurse, self.symbols, steps) } else { return None };
        }
        (able < needed).then(|| {
            format!("the cover needs {needed} {}shifts, but the nurses' hard rules allow at most {able}", self.name)
        })
    }

    fn lacks_hours(&self, model: &Model) -> Option<String> {
        let frame = model.instance.frame();
        let shortest =
            |demand: &Demand| symbols_of(demand.symbols).map(|symbol| frame.minutes(symbol)).min().unwrap_or(0);
        let demands = (0..frame.days).flat_map(|day| self.demands(model.instance, day));
        let needed: usize = demands.map(|demand| demand.least as usize * shortest(demand) as usize).sum();
        let longest = frame.each_symbol().map(|symbol| frame.minutes(symbol)).max()? as usize;
        let able: usize = self.nurses(model.instance).map(|nurse| model.most_minutes(nurse, longest)).sum();
        let [needed, able] = [needed, able].map(|minutes| u32::try_from(minutes).ok().map(Hours::from_minutes));
        let (needed, able) = needed.zip(able).filter(|(needed, able)| able.minutes() < needed.minutes())?;
        Some(format!("the cover needs {needed} {}hours, but the nurses' hard rules allow at most {able}", self.name))
    }
}

/// The work of each skill that the cover asks for, as a skill or as a role.
fn skilled_work(instance: &Instance) -> Vec<Work> {
    let mut names = BTreeMap::new();
    for demand in &instance.demands.all {
        let Some(cover) = demand.line.map(|line| &instance.problem().cover[line]) else { continue };
        names.extend(cover.skill.as_ref().map(|name| (demand.skill, name)));
        names.extend(cover.role.as_ref().map(|name| (instance.roles[demand.symbols.trailing_zeros() as usize], name)));
    }
    names.into_iter().map(|(skill, name)| Work { symbols: WORK, skill, name: format!("{name} ") }).collect()
}

fn shift_work(instance: &Instance) -> Vec<Work> {
    let shifts = &instance.problem().shifts;
    let work = |(index, shift): (usize, &crate::nurse::Shift)| Work {
        symbols: instance.duties.meant_by(index),
        skill: 0,
        name: format!("{} ", shift.id),
    };
    shifts.iter().enumerate().filter(|_| shifts.len() > 1).map(work).collect()
}

fn lacks_room(model: &Model) -> Option<String> {
    let instance = model.instance;
    let room_on = |day| {
        let own = |symbol: Symbol| day::most(model, day, symbol);
        let mut left = instance.duties.mask(|_| true);
        let mut room = 0;
        for demand in instance.demands.joint(day).map(|demand| &instance.demands.all[demand]) {
            if let (Some(most), 0, Weight::Hard) = (demand.most, demand.skill, demand.weight) {
                room += (most as usize).min(symbols_of(demand.symbols & left).map(own).sum());
                left &= !demand.symbols;
            }
        }
        room + symbols_of(left).map(own).sum::<usize>()
    };
    let room: usize = (0..instance.days()).map(room_on).sum();
    let owed: usize = (0..instance.nurses()).map(|nurse| model.fewest_shifts(nurse)).sum();
    (owed > room).then(|| format!("the nurses' hard rules call for {owed} shifts, but the cover has room for {room}"))
}

fn lacks_weekends(model: &Model, work: &Work) -> Option<String> {
    let instance = model.instance;
    let weekend = instance.members[0].weekend;
    if instance.members.iter().any(|member| member.weekend != weekend) {
        return None;
    }
    let weekends = weekend.ranges(instance.problem().start.weekday(), instance.days());
    let needed: usize =
        weekends.iter().filter_map(|days| days.clone().map(|day| work.places(instance, day)).max()).sum();
    let able: usize = work.nurses(instance).map(|nurse| model.most_weekends(nurse).unwrap_or(weekends.len())).sum();
    let name = &work.name;
    (needed > able).then(|| {
        format!("the cover needs {needed} {name}working weekends, but the nurses' hard rules allow at most {able}")
    })
}

pub(super) fn conflicts(model: &Model, steps: &mut StepBudget) -> Vec<Conflict> {
    let mut by_skill = vec![Work { symbols: WORK, skill: 0, name: String::new() }];
    by_skill.extend(skilled_work(model.instance));
    let mut texts = Vec::new();
    for work in &by_skill {
        texts.extend(work.lacks_shifts(model, steps).or_else(|| work.lacks_hours(model)));
    }
    texts.extend(shift_work(model.instance).iter().filter_map(|work| work.lacks_shifts(model, steps)));
    texts.extend(lacks_room(model));
    texts.extend(by_skill.iter().filter_map(|work| lacks_weekends(model, work)));
    texts.into_iter().map(|text| Conflict::of_roster(model, None, text)).collect()
}
