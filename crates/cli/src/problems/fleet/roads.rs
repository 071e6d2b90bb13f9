//! `metaheur fleet roads`.

use std::path::PathBuf;

use clap::Args;
use metaheur_files::{Locate, Result, Warning, json, text};
use metaheur_routing::fleet::{Instance, Roads, format, limits, vroom};

use crate::problems::patience::Patience;
use crate::{Call, OutputPath, Reply};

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
        let (text, warnings) = text::read_up_to(&self.instance, limits::BYTES, |text| with_matrices(text, &roads))?;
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
