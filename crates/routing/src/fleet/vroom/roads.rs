//! What a request needs of road servers.

use metaheur_files::{Error, Result, Warning, quoted};

use super::data::USUAL_PROFILE;
use super::request::Request;
use super::solution::Solution;
use crate::fleet::problem::Matrix;
use crate::fleet::roads::Roads;
use crate::osrm::Server;

impl Request {
    /// Tells whether servers could give all that is needed, without asking one. A car may use that without a profile.
    ///
    /// # Errors
    /// If a profile that needs a server has none, or a place then has no coordinates.
    #[doc(hidden)]
    pub fn admit_roads(&self, roads: &Roads, geometry: bool) -> Result<()> {
        let profiles =
            if geometry { self.matrices.keys().map(String::as_str).collect() } else { self.lacking_profiles(false) };
        profiles.into_iter().try_for_each(|profile| server(roads, profile).and_then(|_| self.places.points().map(drop)))
    }

    /// Fetches the matrices that it [lacks](Self::lacking_profiles), and returns the doubts about its places.
    ///
    /// # Errors
    /// As [`admit_roads`](Self::admit_roads), or if a server fails.
    pub fn add_matrices(&mut self, roads: &Roads, geometry: bool) -> Result<Vec<Warning>> {
        let lacking: Vec<_> = self.lacking_profiles(geometry).into_iter().map(String::from).collect();
        let mut warnings = Vec::new();
        for (profile, matrices) in self.matrices.iter_mut().filter(|it| lacking.contains(it.0)) {
            let table = server(roads, profile)?.table(&self.places.points()?)?;
            warnings.extend(table.warnings(|place| self.places.name(place)));
            matrices.durations.get_or_insert_with(|| whole(table.seconds));
            matrices.distances.get_or_insert_with(|| whole(table.metres));
        }
        Ok(warnings)
    }

    /// Gives each route of its solution its `geometry`.
    ///
    /// # Errors
    /// As [`add_matrices`](Self::add_matrices).
    pub fn add_geometry(&self, roads: &Roads, solution: &mut Solution) -> Result<()> {
        let points = self.places.points()?;
        for route in &mut solution.routes {
            let mut way: Vec<_> = route.way.1.iter().map(|&place| points[place]).collect();
            way.dedup();
            let mut line = server(roads, self.data.vehicles[route.way.0].profile())?.legs(&way)?.concat();
            line.dedup();
            route.geometry = Some(crate::lines::encode(if line.is_empty() { &way } else { &line }));
        }
        Ok(())
    }
}

fn server<'r>(roads: &'r Roads, profile: &str) -> Result<&'r Server> {
    let usual = roads.servers.get(&None).filter(|_| profile == USUAL_PROFILE);
    let lacking =
        || Error::new(format!("the profile {} has no road server", quoted(profile)), "name one, or give matrices");
    roads.servers.get(&Some(profile.to_owned())).or(usual).ok_or_else(lacking)
}

fn whole(mut rows: Vec<Vec<f64>>) -> Matrix {
    rows.iter_mut().flatten().for_each(|leg| *leg = leg.round());
    Matrix::new(rows)
}
