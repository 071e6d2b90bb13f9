//! A problem's matrices and a plan's shapes, from road servers.

use std::collections::BTreeMap;

use metaheur_files::{Error, Locate, Result, Warning, each, unknown};

use super::instance::Instance;
use super::plan::Shape;
use super::problem::{Matrix, Problem, Travel};
use super::report::Report;
use crate::osrm::{Server, point};

/// The servers for a problem's ways to travel.
///
/// ```no_run
/// use metaheur_routing::fleet::{Instance, Roads, format};
/// use metaheur_routing::osrm::Server;
///
/// let mut problem = format::read_instance("day.json")?.problem().clone();
/// let roads = Roads::new().server(Server::new("http://127.0.0.1:5000")?);
/// for warning in roads.add_matrices(&mut problem)? {
///     eprintln!("{warning}");
/// }
/// let instance = Instance::new(problem)?;
/// # Ok::<(), metaheur_routing::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Roads {
    /// By the name of their profile. That of the problem's `travel` has none.
    pub(super) servers: BTreeMap<Option<String>, Server>,
}

impl Roads {
    /// Without a server.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the server for the vehicles without a profile.
    #[must_use]
    pub fn server(mut self, server: Server) -> Self {
        self.servers.insert(None, server);
        self
    }

    /// Sets the server for a profile.
    #[must_use]
    pub fn profile(mut self, name: impl Into<String>, server: Server) -> Self {
        self.servers.insert(Some(name.into()), server);
        self
    }

    /// Gives each way to travel that has a server its matrices: in minutes and kilometres, or in seconds and metres if the
    /// problem counts in seconds. Returns the doubts about its places.
    ///
    /// # Errors
    /// If a location lacks `lat` and `lon`, a profile is not the problem's, or a server fails. Nothing has changed then.
    pub fn add_matrices(&self, problem: &mut Problem) -> Result<Vec<Warning>> {
        let names = || problem.profiles.keys().map(String::as_str);
        if let Some(name) = self.servers.keys().flatten().find(|&name| !problem.profiles.contains_key(name)) {
            return Err(unknown("profile", name, names()));
        }
        let unclear = || Error::new("the unit of its times is not known", "set `clock` or `seconds`").within("clock");
        let units = if problem.minute().ok_or_else(unclear)? == 1.0 { [60.0, 1000.0] } else { [1.0; 2] };
        let points = each("locations", &problem.locations, point)?;
        let tables: Vec<_> = self.servers.values().map(|server| server.table(&points)).collect::<Result<_>>()?;
        let mut warnings = Vec::new();
        for (name, table) in self.servers.keys().zip(tables) {
            warnings.extend(table.warnings(|place| problem.locations[place].id.clone()));
            let travel = name.as_ref().and_then(|name| problem.profiles.get_mut(name)).unwrap_or(&mut problem.travel);
            let roads = Travel::by_times(matrix(table.seconds, units[0])).distances(matrix(table.metres, units[1]));
            *travel = Travel { tolls: travel.tolls.take(), ..roads };
        }
        Ok(warnings)
    }

    /// The roads of the legs of a checked plan. A profile without a server takes that of the vehicles that have no profile.
    ///
    /// # Errors
    /// If a location lacks `lat` and `lon`, or a server fails.
    pub fn shapes(&self, instance: &Instance, report: &Report) -> Result<Vec<Shape>> {
        let problem = instance.problem();
        let mut shapes = Vec::new();
        for route in &report.routes {
            let own = self.servers.get(&problem.vehicles[route.vehicle].profile);
            let Some(server) = own.or(self.servers.get(&None)) else { continue };
            let mut places: Vec<_> =
                route.events.iter().filter_map(|it| Some(&problem.locations[it.location?])).collect();
            places.dedup_by_key(|place| &place.id);
            let points: Vec<_> = places.iter().map(|place| point(place)).collect::<Result<_>>()?;
            let legs = places.windows(2).zip(server.legs(&points)?);
            shapes.extend(legs.map(|(ends, line)| Shape::new(&route.name, [&ends[0].id, &ends[1].id], &line)));
        }
        Ok(shapes)
    }
}

/// To a thousandth of the unit.
fn matrix(mut rows: Vec<Vec<f64>>, unit: f64) -> Matrix {
    rows.iter_mut().flatten().for_each(|leg| *leg = (1000.0 * *leg / unit).round() / 1000.0);
    Matrix::new(rows)
}
