//! `metaheur fleet roads`, and the flags for road servers.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use metaheur_files::{Locate, Result, Warning, json, text};
use metaheur_routing::fleet::{Instance, Roads, format, limits, vroom};
use metaheur_routing::osrm::Server;

use crate::flags::seconds;
use crate::{Call, OutputPath, Reply};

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

#[derive(Args)]
pub(super) struct Fetch {
    /// The problem, or VROOM's request, with latitudes and longitudes
    instance: PathBuf,
    /// An OSRM server, as in http://127.0.0.1:5000; give one for each profile, as in bike=http://127.0.0.1:5001
    #[arg(long, value_name = "[PROFILE=]URL", required = true)]
    osrm: Vec<String>,
    #[command(flatten)]
    patience: Patience,
    /// Write it with its matrices to this file [default: print it]
    #[arg(long, short, value_name = "PATH")]
    output: Option<OutputPath>,
}

impl Fetch {
    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        let output = self.output.as_deref().map(|path| call.claim_json(path)).transpose()?;
        let roads = self.patience.roads(&self.osrm).within("--osrm")?;
        let text = text::bytes(&self.instance, limits::BYTES).and_then(|bytes| text::decode(&bytes));
        let (text, warnings) = text.and_then(|text| with_matrices(&text, &roads)).in_file(&self.instance)?;
        call.warn_of(&self.instance, warnings);
        Ok(Reply::document(text, output))
    }
}

/// A request stays one.
fn with_matrices(text: &str, roads: &Roads) -> Result<(String, Vec<Warning>)> {
    if json::is_json(text) && vroom::is_request(text) {
        let mut request = vroom::Request::parse(text)?;
        let warnings = request.add_matrices(roads, true)?;
        return Ok((request.json(), warnings));
    }
    let mut problem = format::parse_instance(text)?.problem().clone();
    let warnings = roads.add_matrices(&mut problem)?;
    Ok((format::write_instance(&Instance::new(problem)?), warnings))
}
