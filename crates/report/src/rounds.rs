//! A week of visits for those who make them, and those who get them.

use maud::{Markup, html};
use metaheur::Violation;
use metaheur_files::{Decimal, Minutes};
use metaheur_pages::{document, list};

use crate::Sheet;
use crate::rows::{Rows, handouts, table};
use crate::sheet::Cell;

/// What the carers and patients of a home-care plan are handed, or the cars of a patrol plan.
pub(crate) struct Rounds {
    pub(crate) title: String,
    pub(crate) violations: Vec<Violation>,
    pub(crate) overview: Rows,
    /// Of the carers or cars. The first column of each is the day.
    pub(crate) staff: Vec<Diary>,
    pub(crate) patients: Vec<Diary>,
}

/// One person's week.
#[derive(Clone, Debug)]
pub(crate) struct Diary {
    pub(crate) name: String,
    pub(crate) remark: String,
    pub(crate) rows: Rows,
}

impl Rounds {
    /// An HTML file that loads nothing. Each carer, car and patient starts a new sheet of paper.
    pub(crate) fn pages(&self) -> String {
        let title = if self.title.is_empty() { "The week's visits" } else { &self.title };
        let body = html! {
            div.handout {
                (list("Rules broken", self.violations.iter().map(ToString::to_string)))
                (table(self.overview.clone(), |_| ""))
            }
            @for diary in &self.staff { (diary.page(title, by_day(&diary.rows))) }
            @for diary in &self.patients { (diary.page(title, table(diary.rows.clone(), |_| ""))) }
        };
        document(title, body)
    }

    /// The overview, who comes when to each patient, and a sheet for each carer or car.
    pub(crate) fn sheets(&self) -> Vec<Sheet> {
        let named = |name: &str, row: &[Cell]| [&[name.into()], row].concat();
        let patients = self.patients.first().map(|first| Rows {
            headings: named("patient", &first.rows.headings),
            rows: self.patients.iter().flat_map(|it| it.rows.rows.iter().map(|row| named(&it.name, row))).collect(),
        });
        let staff = self.staff.iter().map(|diary| (&*diary.name, diary.rows.clone()));
        handouts([("Overview", Some(self.overview.clone())), ("Patients", patients)], staff)
    }
}

impl Diary {
    fn page(&self, title: &str, body: Markup) -> Markup {
        html! { section.handout.driver { h2 { (self.name) } p { (title) } p { (self.remark) } (body) } }
    }
}

/// A table for each day, which a printer keeps together.
fn by_day(week: &Rows) -> Markup {
    let day = |rows: &[Vec<Cell>]| {
        let without_day =
            Rows { headings: week.headings[1..].to_vec(), rows: rows.iter().map(|row| row[1..].to_vec()).collect() };
        // Only a visit has a number.
        let class = |at: usize| if rows[at][1] == Cell::Empty { "other" } else { "" };
        html! { div.day { h3 { (rows[0][0].text()) } (table(without_day, class)) } }
    };
    html! { @for rows in week.rows.chunk_by(|a, b| a[0] == b[0]) { (day(rows)) } }
}

/// To the minute, and as a clock shows it after midnight.
pub(crate) fn clock(time: Decimal) -> Minutes {
    (time.to_f64().round() as i32 % (24 * 60)).into()
}

/// Empty without one.
pub(crate) fn window(window: Option<[Decimal; 2]>) -> Cell {
    window.map(|[from, to]| format!("{}–{}", clock(from), clock(to))).into()
}

/// An imported request's id has its client in front.
pub(crate) fn visit_name<'a>(id: &'a str, client: &str) -> &'a str {
    id.strip_prefix(client).and_then(|rest| rest.strip_prefix(": ")).unwrap_or(id)
}

/// A row that is no visit, as wide as those that are: a departure, a break or a return.
pub(crate) fn event(day: &str, times: &[Decimal], what: String, width: usize) -> Vec<Cell> {
    let mut row = vec![Cell::Empty; width];
    row[0] = day.into();
    times.iter().zip(&mut row[2..4]).for_each(|(&time, cell)| *cell = clock(time).into());
    row[4] = what.into();
    row
}
