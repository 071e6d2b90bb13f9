//! Signs that a problem is not what was meant.

use metaheur_files::{Warning, Weekday};

use super::{Instance, Report};

/// In minutes: a way out that is longer than any in home care, and a whole day.
const FAR: i32 = 120;
const LONGEST_DAY: i32 = 24 * 60;

impl Instance {
    /// Says so if there is nothing to plan, or if coordinates, speed or travel times seem to have another unit.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = self.roads.warnings_in_minutes(self.places[0], &self.places[1..], FAR.into());
        warnings.extend((self.visits() == 0).then(|| Warning::nothing_to_plan("there is no request")));
        warnings
    }
}

impl Report {
    /// Says so if a working day is longer than a day.
    pub fn warnings(&self, instance: &Instance) -> Vec<Warning> {
        let weeks = self.workloads.iter().zip(&instance.problem().nurses);
        let days = weeks.flat_map(|(week, nurse)| week.days.into_iter().zip(Weekday::ALL).map(|day| (day, &nurse.id)));
        let longest = days.max().filter(|((minutes, _), _)| *minutes > LONGEST_DAY.into());
        let warning = longest.map(|((minutes, day), nurse)| {
            let cause = format!("nurse {nurse} works a day of {:.1} hours on {day}", minutes.to_f64() / 60.0);
            Warning::new(cause, "check that all times are minutes and not seconds, or set max_overtime")
        });
        warning.into_iter().collect()
    }
}
