//! A client of the table and route services of [OSRM](https://project-osrm.org), a server of roads.
//!
//! ```no_run
//! use metaheur_routing::osrm::Server;
//!
//! let table = Server::new("http://127.0.0.1:5000")?.table(&[[8.54, 47.37], [8.56, 47.36]])?;
//! println!("{} s", table.seconds[0][1]);
//! # Ok::<(), metaheur_routing::Error>(())
//! ```

mod exchange;
mod route;
mod table;

use std::time::Duration;

use metaheur_files::{Error, Result, quoted};
pub use table::Table;

/// Longitude and latitude, in the order of OSRM and of GeoJSON.
pub type Point = [f64; 2];

/// The most places of a table.
pub const MAX_PLACES: usize = 5000;

/// One server. Each has the roads of one kind of vehicle.
#[derive(Clone, Debug)]
pub struct Server {
    /// Without a slash at its end.
    address: String,
    agent: ureq::Agent,
    timeout: Duration,
    places: usize,
}

impl Server {
    /// The server at an address such as `http://127.0.0.1:5000`. Nothing is sent yet, and a redirect is never followed.
    ///
    /// # Errors
    /// If that is no such address.
    pub fn new(address: &str) -> Result<Self> {
        let bare = address.trim().trim_end_matches('/');
        let full = if bare.contains("://") { bare.to_owned() } else { format!("http://{bare}") };
        let uri = full.parse::<ureq::http::Uri>().ok().filter(|uri| uri.query().is_none() && !full.contains('#'));
        let Some(uri) = uri.filter(|uri| matches!(uri.scheme_str(), Some("http" | "https"))) else {
            let cause = format!("{} is not the address of a server", quoted(address));
            return Err(Error::new(cause, "write it as in http://127.0.0.1:5000"));
        };
        if uri.scheme_str() == Some("https") && !cfg!(feature = "https") {
            return Err(Error::new("this build cannot use https", "build it with the feature `https`"));
        }
        let host = uri.host().unwrap_or_default().trim_matches(['[', ']']);
        let is_local = host == "localhost" || host.parse().is_ok_and(|ip: std::net::IpAddr| ip.is_loopback());
        let config = ureq::Agent::config_builder().http_status_as_error(false).max_redirects(0);
        let config = if is_local { config.proxy(None) } else { config };
        Ok(Self { address: full, agent: config.build().into(), timeout: Duration::from_secs(15), places: 100 })
    }

    /// Sets how long one answer may take; 15 s by default. A request is tried three times.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: timeout.min(Duration::from_secs(86_400)), ..self }
    }

    /// Sets the most places of one request; 100 by default, as in OSRM. If the server says that they are too many, it gets fewer.
    #[must_use]
    pub fn places(self, places: usize) -> Self {
        Self { places: places.max(2), ..self }
    }

    /// An error that names the server, but not its password. `what` follows the name.
    fn error(&self, what: impl std::fmt::Display, remedy: &str) -> Error {
        let shown = self.address.rsplit('@').next().unwrap_or_default();
        Error::new(format!("the road server at {shown} {what}"), remedy)
    }

    /// Runs `work` with ever fewer places in a request, until the server takes them.
    fn shrinking<T>(&self, mut work: impl FnMut(usize) -> std::result::Result<T, exchange::Failure>) -> Result<T> {
        let mut places = self.places;
        loop {
            match work(places) {
                Err(failure) if failure.is_too_big && places > 2 => places = (places / 2).max(2),
                result => return result.map_err(|failure| failure.error),
            }
        }
    }
}

/// Where a location lies, for a server.
pub(crate) fn point(location: &crate::travel::Location) -> Result<Point> {
    let lacking = || Error::new(format!("{} has no `lat` and `lon`", location.id), "a road server needs them");
    location.lon.zip(location.lat).map(Into::into).ok_or_else(lacking)
}
