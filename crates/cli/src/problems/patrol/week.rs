//! The patrols' part in `import`.

use metaheur_patrol::{Instance, format};
use metaheur_report::{Sheet, row};

use crate::problems::visits::Week;

impl Week for Instance {
    fn template() -> [Sheet; 3] {
        let sites = [
            row!["Base", "1 Yard Road", 47.38, 8.5],
            row!["Bank", "12 Market Street", 47.37, 8.54],
            row!["School", "3 Hill Lane", 47.39, 8.55],
        ];
        let headings = row![
            "Site",
            "Visit",
            "Duration (min)",
            "Days",
            "Window",
            "Mandatory",
            "Per night",
            "Min gap (min)",
            "Score",
            "Note"
        ];
        let visits = [
            row!["Bank", "Lock up", 10, "Mon-Fri", "22:00-23:00", "yes", 1],
            row!["Bank", "Round", 5, "daily", "23:00-05:30", "no", 3, 90, 5],
            row!["School", "Round", 8, "Fri-Sun", "23:00-01:00; 03:00-05:00", "no", 1],
        ];
        let cars = [row!["Car 1", "daily", "22:00-06:00"], row!["Car 2", "Fri, Sat", "00:00-05:00"]];
        [
            Sheet::new("Sites", row!["Site", "Address", "Lat", "Lon"], sites),
            Sheet::new("Visits", headings, visits),
            Sheet::new("Cars", row!["Car", "Days", "Shift", "Base"], cars),
        ]
    }

    fn json(&self) -> String {
        format::write_instance(self)
    }

    fn totals(&self) -> Vec<String> {
        let problem = self.problem();
        let hours = problem.periods.iter().map(|it| format!("{} {} to {}", it.id, it.hours[0], it.hours[1]));
        vec![
            format!("Places: {}. Routes start at {}.", problem.locations.len(), problem.depot),
            format!("Visits: {} in the week. Cars: {}.", self.visits(), problem.cars.len()),
            format!("Nights, counted on past midnight: {}.", hours.collect::<Vec<_>>().join(", ")),
        ]
    }
}
