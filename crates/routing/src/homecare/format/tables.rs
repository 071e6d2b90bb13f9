//! A problem from tables of patients, visits and staff.

use std::collections::{BTreeSet, HashMap};

use metaheur_files::table::Unit;
use metaheur_files::table::import::{Cells, Field, Times};
use metaheur_files::{Decimal, Error, Imported, Locate, Result, Weekday, text};

use crate::homecare::{After, Break, Instance, Nurse, Patient, Problem, Request, Service, limits};
use crate::tables::book::Book;
use crate::tables::cells::{BREAK, days, duration, line, numbered, rest, single, windows, words};
use crate::tables::{FromTables, WeekTables};

/// The service of a visit that needs no skill.
const CARE: &str = "care";
/// What a new face costs a patient, in minutes of travel.
const LOYALTY: i32 = 15;

const PATIENT: Field =
    Field::required("patient", &["client", "name", "patient name", "client name", "service user", "id"]);

const PATIENTS: [Field; 3] = [
    PATIENT,
    Field::optional("preferred", &["prefers", "preferred carers", "preferred carer"]),
    Field::optional("refused", &["refuses", "refused carers", "refused carer", "excluded"]),
];

const VISITS: [Field; 9] = [
    PATIENT,
    Field::optional("per_week", &["times a week", "visits a week", "frequency"]),
    Field::optional("days_apart", &["min days apart"]),
    Field::optional("carers", &["nurses", "number of carers", "people"]),
    Field::optional("skill", &["needs", "requires", "qualification"]),
    Field::optional("late_cost", &["cost of lateness"]),
    Field::optional("after", &["follows"]),
    Field::optional("min_gap", &["least gap", "minimum gap"]).measured_in(Unit::Minutes),
    Field::optional("max_gap", &["most gap", "maximum gap"]).measured_in(Unit::Minutes),
];

const STAFF: [Field; 5] = [
    Field::required("carer", &["nurse", "name", "staff", "employee", "carer name", "id"]),
    Field::optional("skills", &["skill", "qualifications"]),
    Field::optional("home", &["starts at", "base"]),
    Field::optional("regular_hours", &["hours a day", "contract hours"]).measured_in(Unit::Hours),
    Field::optional("max_overtime", &["overtime"]).measured_in(Unit::Minutes),
];

/// Where an agency's tables are.
///
/// ```
/// # let workbook = concat!(env!("CARGO_MANIFEST_DIR"), "/../../data/homecare/agency.xlsx");
/// let imported = metaheur_routing::homecare::Tables::workbook(workbook).speed(25.0).import()?;
/// assert_eq!(imported.value.problem().patients.len(), 80);
/// # Ok::<(), metaheur_routing::Error>(())
/// ```
///
/// | Table | Columns |
/// | --- | --- |
/// | clients | `patient`. Then `address`, `postcode`, `town`, `lat` and `lon` or `x` and `y`, `preferred`, `refused`. The office and the carers' homes are rows too. |
/// | visits | `patient`, `duration`. Then `visit`, `days`, `per_week`, `days_apart`, `window` or `earliest` and `latest`, `late_cost`, `carers`, `skill`, `after`, `min_gap`, `max_gap`, `note`. |
/// | staff | `carer`. Then `days`, `shift` or `shift_start` and `shift_end`, `break`, `break_window` or `break_from` and `break_to`, `skills`, `home`, `regular_hours`, `max_overtime`. |
pub type Tables = WeekTables<Instance>;

impl FromTables for Instance {
    fn from_tables(tables: &Tables) -> Result<Imported<Self>> {
        import(tables)
    }
}

fn import(tables: &Tables) -> Result<Imported<Instance>> {
    let mut book = Book::open(tables, "patient", [&PATIENTS, &VISITS, &[&STAFF[..], &BREAK].concat()])?;
    let requests = requests(&book)?;
    let times = book.staff.times(&["shift_start", "shift_end", "break_from", "break_to"]);
    let nurses = book.staff.rows(limits::NURSES, |cells| nurse(cells, times, &book))?;
    let office = book.base(&nurses.iter().map(|it| it.home.as_deref()).collect::<Vec<_>>(), "Office")?;
    let (rows, patients) = patients(&book, &requests)?;

    let mut problem = Problem::new(book.locations(), book.travel(tables)?, office);
    problem.weights.loyalty = LOYALTY.into();
    problem.services = services(&requests, &nurses);
    problem.patients = patients;
    problem.requests = requests;
    problem.nurses = nurses;
    let instance = Instance::new(problem).map_err(|error| book.at_its_row(error, "nurses", &rows))?;
    Ok(book.imported(instance))
}

/// Those that have a visit, with their rows.
fn patients(book: &Book, requests: &[Request]) -> Result<(Vec<usize>, Vec<Patient>)> {
    let visited: BTreeSet<_> = requests.iter().map(|request| &request.patient).collect();
    let likings =
        book.clients.rows(usize::MAX, |cells| Ok(["preferred", "refused"].map(|name| words(cells.text(name)))))?;
    let rows = book.places.iter().zip(likings).enumerate();
    let patients = rows.filter(|(_, (place, _))| visited.contains(&place.location.id)).map(
        |(row, (place, [preferred, refused]))| {
            let id = &place.location.id;
            (row, Patient { preferred, refused, address: place.address.clone(), ..Patient::new(id, id) })
        },
    );
    Ok(patients.unzip())
}

/// Each request has its own duration.
fn services(requests: &[Request], nurses: &[Nurse]) -> Vec<Service> {
    let skills = nurses.iter().flat_map(|nurse| nurse.services.iter().flatten());
    let ids: BTreeSet<_> = requests.iter().map(|request| &request.service).chain(skills).collect();
    ids.into_iter().map(|id| Service::new(id, 0)).collect()
}

fn requests(book: &Book) -> Result<Vec<Request>> {
    let times = book.visits.times(&["earliest", "latest"]);
    let mut repeats = HashMap::new();
    book.visits.rows(limits::REQUESTS, |cells| {
        let patient = &book.place(cells, "patient")?.location.id;
        let skill = Some(line(cells.text("skill")).to_lowercase()).filter(|it| !it.is_empty());
        let id = numbered(request_id(patient, cells.text("visit")), &mut repeats);
        let days = days(cells)?;
        cells.required("duration")?;
        Ok(Request {
            frequency: cells.read("per_week", text::whole)?.unwrap_or(days.as_ref().map_or(1, Vec::len) as u32),
            min_days_apart: cells.read("days_apart", text::whole)?.unwrap_or(1),
            days,
            duration: duration(cells, "duration")?,
            window: single(&windows(cells, ["window", "earliest", "latest"], times)?, "window")?,
            late_cost: cells.decimal("late_cost")?,
            carers: cells.read("carers", text::whole)?.unwrap_or(1),
            after: after(cells, patient)?,
            note: line(cells.text("note")),
            ..Request::new(id, patient, skill.as_deref().unwrap_or(CARE))
        })
    })
}

fn request_id(patient: &str, visit: &str) -> String {
    format!("{patient}: {}", if visit.is_empty() { "visit".to_owned() } else { line(visit) })
}

fn after(cells: &Cells, patient: &str) -> Result<Option<After>> {
    let (least, most) = (duration(cells, "min_gap")?, duration(cells, "max_gap")?);
    match cells.text("after") {
        "" if least.or(most).is_none() => Ok(None),
        "" => {
            Err(Error::new("a gap is given, but no visit to count it from", "name one of the same patient")
                .within("after"))
        }
        visit => Ok(Some(After { most, ..After::new(request_id(patient, visit), least.unwrap_or_default()) })),
    }
}

fn nurse(cells: &Cells, times: Times, book: &Book) -> Result<Nurse> {
    let usual = Nurse::new(line(cells.required("carer")?), days(cells)?.unwrap_or(Weekday::ALL.into()));
    let skills: BTreeSet<_> =
        words(&cells.text("skills").to_lowercase()).into_iter().chain([CARE.to_owned()]).collect();
    let regular = cells.hours("regular_hours", 24)?.map(|hours| Decimal::from(hours.minutes() as i32));
    // With several windows, one break is taken in each.
    let (length, break_windows) = rest(cells, times)?.unwrap_or_default();
    Ok(Nurse {
        services: Some(skills.into_iter().collect()),
        regular_time: regular.unwrap_or(usual.regular_time),
        max_overtime: duration(cells, "max_overtime")?,
        hours: single(&windows(cells, ["shift", "shift_start", "shift_end"], times)?, "shift")?,
        home: book.other_place(cells, "home")?,
        breaks: break_windows.into_iter().map(|window| Break::new(window, length)).collect(),
        ..usual
    })
}
