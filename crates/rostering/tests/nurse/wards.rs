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
        let away = |day: &usize| nurse.leave_on(instance.date(*day)).is_some();
        for day in (0..instance.days()).filter(|day| !away(day)) {
            plan.set(index, day, rng.chance(0.6).then(|| rng.below(instance.duties().len())));
        }
    }
    plan
}

/// Every roster of a tiny ward.
pub(crate) fn all_plans(instance: &Instance) -> impl Iterator<Item = Plan> {
    let base = instance.duties().len() + 1;
    let cells = instance.nurses() * instance.days();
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

    /// A ward with what version 2 has added, too. It has up to `extra` duties beside its shifts.
    pub(crate) fn safeguarded(seed: u64, [nurses, days, shifts, extra]: [usize; 4]) -> Instance {
        let mut ward = Self::ward(seed, nurses, days, shifts).problem().clone();
        let mut dice = Self { rng: Rng::new(!seed), shifts, days };
        ward.safeguards = Safeguard::ALL.iter().copied().filter(|_| dice.rng.chance(0.7)).collect();
        ward.rules.truncate(1);
        (0..extra.min(2 * shifts)).for_each(|index| dice.add_duty(&mut ward, index));
        if shifts > 1 && dice.rng.chance(0.5) {
            let mut cover = dice.line(0);
            cover.other_shifts = vec!["s1".into()];
            cover.skill = dice.rng.chance(0.5).then(|| "b".into());
            ward.cover.push(cover);
        }
        for index in 0..nurses {
            let mut absence = Absence::new(dice.period(ward.start, 3));
            absence.hours = dice.rng.chance(0.7).then(|| Hours::new(dice.rng.below(9) as u16));
            ward.nurses[index].absences.extend(dice.rng.chance(0.3).then_some(absence));
            let count = dice.rng.below(3);
            ward.nurses[index].rules.extend((0..count).map(|_| dice.newer_rule(ward.start, nurses)));
        }
        for request in &mut ward.requests {
            request.lasts =
                [Lasting::OneDay, Lasting::Until(request.date.plus(2)), Lasting::Standing][dice.rng.below(3)];
            request.weekdays.extend(dice.weekday());
        }
        if dice.rng.chance(0.5) {
            let of = if dice.rng.chance(0.5) { "hours".into() } else { dice.choice() };
            let mut share = EvenShare::new(of, dice.weight());
            share.dates = (0..dice.rng.below(3)).map(|_| dice.period(ward.start, 1)).collect();
            share.carried.insert("n0".into(), (dice.rng.below(17) as f64 / 4.0 - 2.0).to_string().parse().unwrap());
            ward.even_shares.push(share);
        }
        Instance::new(ward).unwrap()
    }

    fn line(&mut self, shift: usize) -> Cover {
        let mut cover = Cover::new(format!("s{shift}"));
        (cover.least, cover.most) = self.bounds(2);
        cover.weight = Some(self.weight());
        cover
    }

    fn add_duty(&mut self, ward: &mut Problem, index: usize) {
        if index == 0 && self.shifts > 1 && self.rng.chance(0.5) {
            ward.shifts[1].start = ward.shifts[0].start.map(|it| (it.minutes() + 720).to_string().parse().unwrap());
            ward.shifts[1].end =
                ward.shifts[1].start.map(|it| ((it.minutes() + 300) % 1440).to_string().parse().unwrap());
            return ward.pairs.push(["s0".into(), "s1".into()]);
        }
        let mut cover = self.line(index / 2 % self.shifts);
        cover.role = Some(["a", "b"][index % 2].into());
        ward.cover.push(cover);
    }

    /// It starts among `spread` times the roster's days.
    fn period(&mut self, start: Date, spread: usize) -> Period {
        let first = start.plus(self.rng.below(spread * self.days + 3) as isize - 3);
        Period::new(first, first.plus(self.rng.below(3) as isize)).unwrap()
    }

    fn newer_rule(&mut self, start: Date, nurses: usize) -> Rule {
        let (least, most) = self.bounds(4);
        let weight = self.weight();
        let hours = |shifts: Option<u32>| shifts.map(|shifts| Hours::from_minutes(shifts * 470));
        let colleagues: Vec<_> = (0..self.rng.between(1, 2)).map(|_| format!("n{}", self.rng.below(nurses))).collect();
        let mut rule = match self.rng.below(7) {
            0 => Shifts::new(least, most, weight).into(),
            1 => WorkingHours::new(hours(least), hours(most), weight).into(),
            2 => WeeklyRest::new(Hours::new(self.rng.below(70) as u16), weight).into(),
            3 => Fixed::new(self.period(start, 1), self.choice()).into(),
            4 => Together::new(colleagues, weight).into(),
            5 => Apart::new(colleagues, weight).into(),
            _ => {
                let days: Vec<_> = (0..self.rng.between(1, 3)).map(|_| self.choice()).collect();
                Pattern::wanted(days, self.rng.below(6) as u32).into()
            }
        };
        let days = Some(self.rng.between(1, 8) as u32);
        let of = self.rng.chance(0.5).then(|| self.choice());
        match &mut rule {
            Rule::Shifts(rule) => (rule.of, rule.days) = (of, days),
            Rule::WorkingHours(rule) => (rule.leave_day, rule.days) = (hours(least), days),
            Rule::Fixed(rule) => rule.weight = weight,
            Rule::Together(rule) => rule.of = of,
            Rule::Apart(rule) => rule.of = of,
            _ => {}
        }
        rule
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
