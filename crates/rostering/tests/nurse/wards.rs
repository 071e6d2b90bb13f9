//! Wards and rosters for the tests.

use std::path::PathBuf;

use metaheur::{Budget, Rng};
use metaheur_rostering::nurse::rules::*;
use metaheur_rostering::nurse::*;
use metaheur_rostering::{Date, Hours, Weekday};

pub(crate) fn sample(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "../../data/nurse", name].iter().collect()
}

pub(crate) fn iterations(count: u64) -> Options {
    Options::new().budget(Budget::new().iterations(count))
}

/// A ward from Monday 2027-03-01 with the shifts E, L and N. `rest` is the members of its JSON that are left.
pub(crate) fn ward_text(days: usize, rest: &str) -> String {
    let end = Date::new(2027, 3, 1).unwrap().plus(days as isize - 1);
    let shifts = r#"{"id": "E", "start": "06:00", "end": "14:00"}, {"id": "L", "start": "14:00", "end": "22:00"},
        {"id": "N", "start": "22:00", "end": "06:00", "hours": 10, "skills": ["nights"]}"#;
    format!(
        r#"{{"problem": "nurse", "version": 1, "start": "2027-03-01", "end": "{end}", "shifts": [{shifts}], {rest}}}"#
    )
}

pub(crate) fn ward(days: usize, rest: &str) -> Instance {
    format::parse_instance(&ward_text(days, rest)).unwrap()
}

/// A roster from a letter for each day, with `-` for a day off.
pub(crate) fn plan(instance: &Instance, rows: &[&str]) -> Plan {
    let mut plan = Plan::new(instance);
    for (nurse, row) in rows.iter().enumerate() {
        for (day, letter) in row.chars().enumerate() {
            plan.set(nurse, day, instance.find_shift(&letter.to_string()).unwrap());
        }
    }
    plan
}

/// A roster that heeds nothing but leave.
pub(crate) fn random_plan(instance: &Instance, rng: &mut Rng) -> Plan {
    let mut plan = Plan::new(instance);
    for (index, nurse) in instance.problem().nurses.iter().enumerate() {
        let away =
            |day: &usize| nurse.leave.iter().any(|leave| (leave.first()..=leave.last()).contains(&instance.date(*day)));
        for day in (0..instance.days()).filter(|day| !away(day)) {
            plan.set(index, day, rng.chance(0.6).then(|| rng.below(instance.problem().shifts.len())));
        }
    }
    plan
}

/// Every roster of a tiny ward.
pub(crate) fn all_plans(instance: &Instance) -> impl Iterator<Item = Plan> {
    let (base, cells) = (instance.problem().shifts.len() + 1, instance.nurses() * instance.days());
    (0..base.pow(cells as u32)).map(move |number| {
        let mut plan = Plan::new(instance);
        for cell in 0..cells {
            plan.set(
                cell / instance.days(),
                cell % instance.days(),
                (number / base.pow(cell as u32) % base).checked_sub(1),
            );
        }
        plan
    })
}

/// Makes wards with every kind of rule, on any weekday.
pub(crate) struct Dice {
    rng: Rng,
    shifts: usize,
    days: usize,
}

impl Dice {
    pub(crate) fn ward(seed: u64, nurses: usize, days: usize, shifts: usize) -> Instance {
        let mut dice = Self { rng: Rng::new(seed), shifts, days };
        let start = Date::new(2027, 3, 1).unwrap().plus(dice.rng.below(7) as isize);
        let mut ward = Problem::new(start, start.plus(days as isize - 1));
        ward.shifts = (0..shifts).map(|index| dice.shift(index)).collect();
        ward.rules = dice.rules(3);
        ward.contracts = ["x", "y"].map(|id| dice.contract(id)).into();
        ward.nurses = (0..nurses).map(|index| dice.nurse(index, start)).collect();
        ward.cover = (0..shifts).flat_map(|shift| dice.cover(shift)).collect();
        for _ in 0..nurses {
            let (nurse, date) = (format!("n{}", dice.rng.below(nurses)), start.plus(dice.rng.below(days) as isize));
            let make = if dice.rng.chance(0.5) { Request::wanting } else { Request::against };
            ward.requests.push(make(nurse, date, dice.choice(), dice.weight()));
        }
        for of in [dice.choice(), "weekends".into()].into_iter().take(dice.rng.below(4).saturating_sub(1)) {
            let mut share = EvenShare::new(of, dice.weight());
            share.tolerance = dice.rng.below(2) as u32;
            ward.even_shares.push(share);
        }
        Instance::new(ward).unwrap()
    }

    fn weight(&mut self) -> Weight {
        if self.rng.chance(0.25) { Weight::Hard } else { Weight::Soft(self.rng.below(6) as u32) }
    }

    fn word(&mut self) -> String {
        self.rng.below(self.shifts + 1).checked_sub(1).map_or("off".into(), |shift| format!("s{shift}"))
    }

    fn choice(&mut self) -> Choice {
        if self.rng.chance(0.2) { "any".into() } else { Choice::new((0..self.rng.between(1, 2)).map(|_| self.word())) }
    }

    fn bounds(&mut self, top: usize) -> (Option<u32>, Option<u32>) {
        let ([a, b], kind) = (self.rng.below_each([top + 1; 2]).map(|bound| bound as u32), self.rng.below(3));
        ((kind != 0).then_some(a.min(b)), (kind != 1).then_some(a.max(b)))
    }

    fn weekday(&mut self) -> Option<Weekday> {
        Weekday::ALL.get(self.rng.below(14)).copied()
    }

    fn skills(&mut self) -> Vec<String> {
        ["a", "b"].into_iter().filter(|_| self.rng.chance(0.5)).map(Into::into).collect()
    }

    fn shift(&mut self, index: usize) -> Shift {
        let mut shift = Shift::new(format!("s{index}"));
        let start = self.rng.below(48) * 30;
        [shift.start, shift.end] =
            [start, (start + self.rng.between(8, 24) * 30) % 1440].map(|time| time.to_string().parse().ok());
        shift.skills = self.skills();
        shift
    }

    fn contract(&mut self, id: &str) -> Contract {
        let (mut contract, first) = (Contract::new(id, self.rules(4)), Weekday::ALL[self.rng.below(7)]);
        contract.weekend = (0..self.rng.below(5)).map(|offset| first.plus(offset as isize)).collect();
        contract.percent = Some(25 * self.rng.below(5) as u32);
        contract
    }

    fn nurse(&mut self, index: usize, start: Date) -> Nurse {
        let mut nurse = Nurse::new(format!("n{index}"));
        nurse.contract = ["x", "y"].get(self.rng.below(3)).map(|&id| id.into());
        (nurse.skills, nurse.rules) = (self.skills(), self.rules(1));
        nurse.history = (0..self.rng.below(20).saturating_sub(8)).map(|_| self.word()).collect();
        let first = start.plus(self.rng.below(3 * self.days) as isize - 2);
        nurse.leave.push(Period::new(first, first.plus(self.rng.below(3) as isize)).unwrap());
        nurse
    }

    fn cover(&mut self, shift: usize) -> Vec<Cover> {
        let line = |kind: usize| {
            let mut cover = Cover::new(format!("s{shift}"));
            (cover.least, cover.most) = self.bounds(2);
            cover.weight = Some(self.weight());
            cover.wanted = cover.most.filter(|_| self.rng.chance(0.5));
            cover.under = cover.wanted.map(|_| self.rng.below(9) as u32);
            cover.weekdays.extend((kind == 1).then_some(Weekday::Sat));
            cover.skill = (kind == 2).then(|| "a".into());
            self.rng.chance([0.9, 0.5, 0.2][kind]).then_some(cover)
        };
        (0..3).filter_map(line).collect()
    }

    fn rules(&mut self, most: usize) -> Vec<Rule> {
        (0..self.rng.below(most + 1)).map(|_| self.rule()).collect()
    }

    fn rule(&mut self) -> Rule {
        let ((least, most), (few, many), weight) = (self.bounds(4), self.bounds(self.days * 3 / 4), self.weight());
        let (edges, per) =
            ([Edges::Open, Edges::Closed][self.rng.below(2)], [Per::Roster, Per::Week][self.rng.below(2)]);
        let of = self.rng.chance(0.5).then(|| self.choice());
        let hours = |shifts: Option<u32>| shifts.map(|shifts| Hours::from_minutes(shifts * 470));
        let mut rule = match self.rng.below(12) {
            0 => Shifts::new(few, many, weight).into(),
            1 => WorkingHours::new(hours(few), hours(many), weight).into(),
            2 => WorkingDaysInARow::new(least, most, weight).into(),
            3 => FreeDaysInARow::new(least, most, weight).into(),
            4 => WorkingWeekends::new(least.map(|least| least / 2), most, weight).into(),
            5 => WorkingWeekendsInARow::new(least, most, weight).into(),
            6 => CompleteWeekends::new(weight).into(),
            7 => IdenticalWeekends::new(weight).into(),
            8 => Rest::new(Hours::new(self.rng.below(40) as u16), weight).into(),
            9 => Pattern::new((0..self.rng.between(1, 4)).map(|_| self.choice()), weight).into(),
            10 => WorkAfterFreeDay::new(self.weekday(), self.rng.between(1, 3) as u32, weight).into(),
            _ => Skills::new(weight).into(),
        };
        match &mut rule {
            Rule::Shifts(rule) => (rule.of, rule.per) = (of, per),
            Rule::WorkingHours(rule) => (rule.leave_day, rule.per) = (hours(least), per),
            Rule::WorkingDaysInARow(rule) => (rule.of, rule.edges) = (of, edges),
            Rule::FreeDaysInARow(rule) => rule.edges = edges,
            Rule::WorkingWeekendsInARow(rule) => rule.edges = edges,
            Rule::Pattern(rule) => rule.on = self.weekday(),
            _ => {}
        }
        rule
    }
}

/// A user's rule: a unit for each change of shift from one working day to the next.
pub(crate) struct Steady(pub(crate) Weight);

impl CustomRule for Steady {
    fn name(&self) -> &str {
        "steady"
    }

    fn weight(&self) -> Weight {
        self.0
    }

    fn rank(&self) -> Rank {
        Rank::Comfort
    }

    fn units(&self, schedule: &Schedule) -> u16 {
        let changes =
            |day: &usize| schedule.shift(*day).zip(schedule.shift(day + 1)).is_some_and(|(a, b)| a.id != b.id);
        (0..schedule.days()).filter(changes).count() as u16
    }
}
