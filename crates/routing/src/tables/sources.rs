//! Where the tables of a week of visits are.

use std::marker::PhantomData;
use std::path::{Path, PathBuf};

use metaheur_files::{Imported, Result};

/// An instance that can be built from the tables of a week.
pub trait FromTables: Sized {
    fn from_tables(tables: &WeekTables<Self>) -> Result<Imported<Self>>;
}

/// Where the tables of a week of visits are: clients, visits and staff. [Home care](crate::homecare::Tables) and patrols each call
/// this `Tables`, and list their columns there.
#[derive(Clone, Debug)]
pub struct WeekTables<I> {
    instance: PhantomData<fn() -> I>,
    pub(super) paths: [PathBuf; 3],
    /// It may have a sheet of times.
    pub(super) workbook: Option<PathBuf>,
    pub(super) times: Option<PathBuf>,
    pub(super) speed: Option<f64>,
    #[cfg(feature = "osrm")]
    pub(super) server: Option<crate::osrm::Server>,
}

impl<I: FromTables> WeekTables<I> {
    /// From three files, with travel in straight lines at 30 km/h.
    pub fn new(clients: impl AsRef<Path>, visits: impl AsRef<Path>, staff: impl AsRef<Path>) -> Self {
        Self {
            instance: PhantomData,
            paths: [clients.as_ref(), visits.as_ref(), staff.as_ref()].map(Path::to_owned),
            workbook: None,
            times: None,
            speed: None,
            #[cfg(feature = "osrm")]
            server: None,
        }
    }

    /// From the sheets of one workbook. The three are told by their columns, and a matrix by the name Times.
    pub fn workbook(path: impl AsRef<Path>) -> Self {
        Self { workbook: Some(path.as_ref().to_owned()), ..Self::new(&path, &path, &path) }
    }

    /// Sets the table of times. The places head both its rows, which are origins, and its columns.
    #[must_use]
    pub fn times(self, path: impl AsRef<Path>) -> Self {
        Self { times: Some(path.as_ref().to_owned()), ..self }
    }

    /// Sets the kilometres an hour, for tables that have no times.
    #[must_use]
    pub fn speed(self, speed: f64) -> Self {
        Self { speed: Some(speed), ..self }
    }

    /// Fetches the times from a road server.
    #[cfg(feature = "osrm")]
    #[must_use]
    pub fn server(self, server: crate::osrm::Server) -> Self {
        Self { server: Some(server), ..self }
    }

    /// Builds the problem, says how each table was read, and warns of what is not used.
    ///
    /// # Errors
    /// If a table cannot be read or the problem is not valid. The error gives file, line, cause and remedy.
    pub fn import(&self) -> Result<Imported<I>> {
        I::from_tables(self)
    }
}
