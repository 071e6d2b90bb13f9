//! Home care's part in `import`.

use metaheur_pages::number;
use metaheur_report::{Sheet, row};
use metaheur_routing::homecare::{Instance, Request, format};

use crate::problems::visits::Week;

impl Week for Instance {
    fn template() -> [Sheet; 3] {
        let patients = [
            row!["Office", "1 Yard Road", 47.38, 8.5],
            row!["Patient A", "12 Market Street", 47.37, 8.54, "Carer 1"],
            row!["Patient B", "3 Hill Lane", 47.39, 8.55],
        ];
        let mut visit_headings =
            row!["Patient", "Visit", "Duration (min)", "Days", "Window", "Carers", "Skill", "After"];
        visit_headings.extend(row!["Min gap (min)", "Max gap (min)", "Per week", "Days apart", "Late cost", "Note"]);
        let visits = [
            row!["Patient A", "Morning", 30, "Mon-Fri", "07:30-09:30", 1, "insulin"],
            row!["Patient A", "Afternoon", 15, "Mon-Fri", "13:00-16:00", 1, "insulin", "Morning", 360],
            row!["Patient B", "Bath", 45, "Mon, Thu", "09:00-12:00", 2],
        ];
        let staff_headings =
            row!["Carer", "Days", "Shift", "Break (min)", "Break window", "Skills", "Home", "Regular hours"];
        let staff = [
            row!["Carer 1", "Mon-Fri", "07:00-16:00", 30, "11:30-13:00", "insulin"],
            row!["Carer 2", "Mon, Tue, Thu", "08:00-13:00"],
        ];
        [
            Sheet::new("Patients", row!["Patient", "Address", "Lat", "Lon", "Preferred", "Refused"], patients),
            Sheet::new("Visits", visit_headings, visits),
            Sheet::new("Staff", staff_headings, staff),
        ]
    }

    fn json(&self) -> String {
        format::write_instance(self)
    }

    fn totals(&self) -> Vec<String> {
        let problem = self.problem();
        let visits = |test: fn(&Request) -> bool| {
            problem.requests.iter().filter(|it| test(it)).map(|it| it.frequency).sum::<u32>()
        };
        let days: usize = problem.nurses.iter().map(|nurse| nurse.days.len()).sum();
        vec![
            format!(
                "Patients: {} of {} rows. Routes start at {}.",
                problem.patients.len(),
                problem.locations.len(),
                problem.hospital.location
            ),
            format!(
                "Visits: {} in the week, with {} hours of care. With a window: {}. With several carers: {}.",
                visits(|_| true),
                number(self.service_time().to_f64() / 60.0),
                visits(|it| it.window.is_some()),
                visits(|it| it.carers > 1)
            ),
            format!("Carers: {}, on {days} working days.", problem.nurses.len()),
        ]
    }
}
