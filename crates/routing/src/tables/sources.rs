//! Where the tables of a week of visits are.

use std::path::{Path, PathBuf};

/// The tables of a week of visits, for [home care](crate::homecare::format::import) and for patrols: clients, visits and staff.
#[derive(Clone, Debug)]
pub struct Tables {
    pub(super) paths: [PathBuf; 3],
    /// It may have a sheet of times.
    pub(super) workbook: Option<PathBuf>,
    pub(super) times: Option<PathBuf>,
    pub(super) speed: Option<f64>,
    #[cfg(feature = "osrm")]
    pub(super) server: Option<crate::osrm::Server>,
}

impl Tables {
    /// From three files, with travel in straight lines at 30 km/h.
    pub fn new(clients: impl AsRef<Path>, visits: impl AsRef<Path>, staff: impl AsRef<Path>) -> Self {
        Self {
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
}
