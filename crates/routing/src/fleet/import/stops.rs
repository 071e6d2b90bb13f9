//! The table of stops. Each row is a location and, unless it is a depot, a job.

use std::collections::{BTreeSet, HashMap};

use metaheur_files::table::Unit;
use metaheur_files::table::import::{Cells, Field, Import, Times};
use metaheur_files::{Error, Minutes, Names, Result, Warning, text};

use super::loads::Columns;
use crate::fleet::limits;
use crate::fleet::problem::{Job, Vehicle};
use crate::tables::cells::{duration, line, location, numbered, windows, words};
use crate::travel::Location;

pub(super) const FIELDS: [Field; 18] = [
    Field::optional(
        "stop",
        &[
            "id",
            "stop id",
            "stop no",
            "no",
            "nr",
            "number",
            "job",
            "job id",
            "order",
            "order id",
            "order no",
            "reference",
        ],
    ),
    Field::optional("name", &["customer", "customer name", "stop name", "client", "company", "recipient", "shop"]),
    Field::optional("address", &["street", "street address", "full address", "delivery address", "location", "place"]),
    Field::optional("postcode", &["zip", "zip code", "postal code"]),
    Field::optional("town", &["city"]),
    Field::optional("type", &["kind", "stop type"]),
    Field::optional("lat", &["latitude"]),
    Field::optional("lon", &["longitude", "lng", "long"]),
    Field::optional("x", &[]).measured_in(Unit::Kilometres),
    Field::optional("y", &[]).measured_in(Unit::Kilometres),
    Field::optional("window", &["windows", "time window", "time windows", "delivery window", "slot", "time slot"]),
    Field::optional(
        "earliest",
        &["from", "window from", "window start", "time from", "opens", "open", "ready", "not before", "start"],
    ),
    Field::optional(
        "latest",
        &[
            "to",
            "until",
            "window to",
            "window end",
            "time to",
            "closes",
            "close",
            "due",
            "deadline",
            "not after",
            "end",
        ],
    ),
    Field::optional(
        "service",
        &["service time", "service minutes", "duration", "minutes", "stop time", "unloading", "unloading time"],
    )
    .measured_in(Unit::Minutes),
    Field::optional("skills", &["skill", "needs", "requires"]),
    Field::optional("priority", &[]),
    Field::optional("vehicle", &["van", "driver", "vehicles"]),
    Field::optional("note", &["notes", "comment", "comments", "instructions", "remarks"]),
];

struct Stop {
    location: Location,
    job: Job,
    /// Its name and its street, by which other tables may know it too.
    aliases: [String; 2],
    is_depot: bool,
    /// The vehicles or their kinds that may serve it.
    vehicles: Vec<String>,
}

pub(super) struct Stops {
    rows: Vec<Stop>,
    ids: Names,
    /// In lower case. Several rows may share one.
    aliases: HashMap<String, Vec<usize>>,
}

impl Stops {
    pub(super) fn read(table: &Import, loads: &Columns) -> Result<Self> {
        if !["stop", "name", "address"].iter().any(|name| table.has(name)) {
            return Err(table.at_headings(Error::new("no column names the stops", "add `stop`, `name` or `address`")));
        }
        let times = table.times(&["earliest", "latest"]);
        let mut ids = Names::new("stop");
        let mut repeats = HashMap::new();
        let rows = table.rows(limits::JOBS, |cells| {
            let id = id(cells, &mut repeats)?;
            ids.add(&id)?;
            stop(cells, id, loads, times)
        })?;
        let mut aliases: HashMap<_, Vec<_>> = HashMap::new();
        for (row, stop) in rows.iter().enumerate() {
            let own: BTreeSet<_> = stop.aliases.iter().chain([&stop.job.address]).map(|it| it.to_lowercase()).collect();
            own.into_iter().filter(|it| !it.is_empty()).for_each(|alias| aliases.entry(alias).or_default().push(row));
        }
        Ok(Self { rows, ids, aliases })
    }

    fn len(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn id(&self, row: usize) -> &str {
        &self.rows[row].job.id
    }

    /// What another table may call each row, the surest first.
    pub(super) fn names(&self) -> Vec<Vec<&str>> {
        self.rows
            .iter()
            .map(|Stop { job, aliases, .. }| vec![&*job.id, &job.address, &aliases[1], &aliases[0]])
            .collect()
    }

    /// The one row that has an id, a name or an address.
    pub(super) fn find(&self, name: &str) -> Result<usize> {
        let name = &line(name);
        match self.aliases.get(&name.to_lowercase()).map(Vec::as_slice) {
            Some(&[row]) if self.ids.get(name).is_none() => Ok(row),
            _ => self.ids.find(name),
        }
    }

    /// The row for vehicles that name none.
    pub(super) fn only_depot(&self) -> Result<usize> {
        match (0..self.len()).filter(|&row| self.rows[row].is_depot).collect::<Vec<_>>()[..] {
            [row] => Ok(row),
            [] => Err(Error::new("it has no depot", "add a stop called Depot, or name a stop in the column `depot`")),
            _ => Err(Error::new("there are several depots", "name one in the column `depot`")),
        }
    }

    /// When a depot is open, if its row says so.
    pub(super) fn hours(&self, row: usize) -> Option<[Minutes; 2]> {
        self.rows[row].job.windows.iter().copied().reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
    }

    pub(super) fn locations(&self) -> impl Iterator<Item = Location> {
        self.rows.iter().map(|stop| stop.location.clone())
    }

    /// Each with its row. `depots` are the rows at which vehicles start or end.
    pub(super) fn jobs(&self, depots: &BTreeSet<usize>, vehicles: &[Vehicle]) -> Vec<(usize, Job)> {
        let is_kind = |name: &String| vehicles.iter().any(|vehicle| vehicle.id.to_lowercase() == name.to_lowercase());
        let job = |(row, stop): (usize, &Stop)| {
            let job = match &stop.vehicles[..] {
                [name] if !is_kind(name) => stop.job.clone().pinned(name),
                kinds => kinds.iter().fold(stop.job.clone(), Job::vehicle),
            };
            (row, job)
        };
        self.rows.iter().enumerate().filter(|(row, stop)| !stop.is_depot && !depots.contains(row)).map(job).collect()
    }

    pub(super) fn loaded_depots(&self, depots: &BTreeSet<usize>, table: &Import) -> Vec<Warning> {
        let is_loaded = |job: &Job| job.delivery.values().chain(job.pickup.values()).any(|amount| !amount.is_zero());
        let doubt = |(row, stop): (usize, &Stop)| {
            let cause = format!("{} is a depot, so its amounts are not used", stop.job.id);
            table.cells(table.table().row(row)).place(Warning::new(cause, "give a stop there a row of its own"))
        };
        let rows = self.rows.iter().enumerate();
        rows.filter(|(row, stop)| (stop.is_depot || depots.contains(row)) && is_loaded(&stop.job)).map(doubt).collect()
    }
}

/// A name or an address may stand for an id, and is numbered if it comes again.
fn id(cells: &Cells, repeats: &mut HashMap<String, usize>) -> Result<String> {
    let own = line(cells.text("stop"));
    if !own.is_empty() {
        return Ok(own);
    }
    let name = ["name", "address"].into_iter().map(|name| line(cells.text(name))).find(|it| !it.is_empty());
    let name = name.ok_or_else(|| Error::new("the stop has no id, name or address", "give it one"))?;
    Ok(numbered(name, repeats))
}

fn stop(cells: &Cells, id: String, loads: &Columns, times: Times) -> Result<Stop> {
    let [name, street, postcode, town] = ["name", "address", "postcode", "town"].map(|name| line(cells.text(name)));
    let town = line(&format!("{postcode} {town}"));
    let address = [&name, &street, &town].into_iter().filter(|part| !part.is_empty() && **part != id);
    let location = location(cells, id.clone())?;
    let job = Job {
        delivery: loads.delivery(cells)?,
        pickup: loads.pickup(cells)?,
        windows: windows(cells, ["window", "earliest", "latest"], times)?,
        service: duration(cells, "service")?.unwrap_or_default(),
        skills: words(cells.text("skills")),
        priority: cells.read("priority", text::whole)?,
        address: address.cloned().collect::<Vec<_>>().join(", "),
        note: line(cells.text("note")),
        ..Job::new(&id, &id)
    };
    Ok(Stop {
        is_depot: [&*id, &name, cells.text("type")].iter().any(|it| it.eq_ignore_ascii_case("depot")),
        location,
        job,
        aliases: [name, street],
        vehicles: words(cells.text("vehicle")),
    })
}
