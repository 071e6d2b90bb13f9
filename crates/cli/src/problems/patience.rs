//! The flags for road servers.

use std::time::Duration;

use clap::Args;
use metaheur_files::Result;
use metaheur_routing::fleet::Roads;
use metaheur_routing::osrm::Server;

use crate::flags::seconds;

#[derive(Args)]
#[group(skip)]
pub(super) struct Patience {
    /// How long a road server may take for one answer; it gets three tries [default: 15]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    osrm_timeout: Option<Duration>,
    /// The most places in one request to it [default: 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(2..))]
    osrm_places: Option<u16>,
}

impl Patience {
    pub(super) fn apply(&self, server: Server) -> Server {
        let server = self.osrm_timeout.into_iter().fold(server, Server::timeout);
        self.osrm_places.map(usize::from).into_iter().fold(server, Server::places)
    }

    /// Of addresses that may each have a profile and `=` in front.
    pub(super) fn roads(&self, addresses: &[String]) -> Result<Roads> {
        addresses.iter().try_fold(Roads::new(), |roads, address| {
            Ok(match address.split_once('=').filter(|(profile, _)| !profile.contains([':', '/'])) {
                Some((profile, address)) => roads.profile(profile, self.apply(Server::new(address)?)),
                None => roads.server(self.apply(Server::new(address)?)),
            })
        })
    }
}
