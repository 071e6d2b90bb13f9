//! `metaheur fleet vroom`: VROOM's flags, streams and exit codes.

use std::collections::BTreeMap;
use std::io::{Read, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use metaheur::{Budget, Cancel};
use metaheur_files::{Error, Locate, Output, Result, at_most, beside, json, quoted, text, unknown};
use metaheur_routing::fleet::vroom::{Request, Solution};
use metaheur_routing::fleet::{Options, Roads, limits};
use metaheur_routing::osrm::Server;
use serde_json::json;

use crate::flags::{seconds, threads};
use crate::problems::patience::Patience;
use crate::{Call, OutputPath, Reply};

/// VROOM's codes, which are also its exit statuses.
const INTERNAL: u8 = 1;
const INPUT: u8 = 2;
const ROUTING: u8 = 3;

const ROUTERS: [&str; 4] = ["osrm", "libosrm", "ors", "valhalla"];
const DEEPEST: u32 = 5;

// Numbers are read later, so that a wrong one gets an error object too.
#[derive(Args)]
#[command(args_override_self = true)]
pub(super) struct Vroom {
    /// The request itself [default: standard input]
    #[arg(value_name = "JSON")]
    inline: Option<String>,
    /// Read the request from this file
    #[arg(long, short, value_name = "REQUEST")]
    input: Option<PathBuf>,
    /// Write the solution or the error to this file [default: print it]
    #[arg(long, short, value_name = "SOLUTION")]
    output: Option<OutputPath>,
    /// Wall time for the whole command, at most
    #[arg(long, short, value_name = "SECONDS", allow_hyphen_values = true)]
    limit: Option<String>,
    /// Threads that search [default: all cores, up to 4]
    #[arg(long, short, value_name = "N")]
    threads: Option<String>,
    /// How long to search, from 0 to 5; each level takes three times the one below [default: 5]
    #[arg(long, short = 'x', value_name = "LEVEL")]
    explore: Option<String>,
    /// Add each route's line and distances, from the road server
    #[arg(long, short)]
    geometry: bool,
    /// A profile's road server [default: car:127.0.0.1]
    #[arg(long, short = 'a', value_name = "PROFILE:HOST")]
    host: Vec<String>,
    /// Its port; 443 is https [default: car:5000]
    #[arg(long, short, value_name = "PROFILE:PORT")]
    port: Vec<String>,
    /// The kind of road server; only osrm can be asked
    #[arg(long, short, default_value = "osrm")]
    router: String,
    /// Do not search: choose times for the given steps, and name the rules that they break
    #[arg(long, short)]
    choose_eta: bool,
    /// Print the version of VROOM whose formats these are
    #[arg(long, short)]
    version: bool,
    #[command(flatten)]
    patience: Patience,
}

/// An error with its code.
struct Fault(u8, Error);

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self(INPUT, error)
    }
}

impl Vroom {
    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        if self.version {
            return Ok(Reply::text(format!("vroom 1.15.0 (metaheur {})\n", env!("CARGO_PKG_VERSION")), true));
        }
        let output = match self.output.as_deref().map(|path| call.claim(path)).transpose() {
            Ok(output) => output,
            Err(error) => return Ok(refusal(error.into(), None, call)),
        };
        Ok(match self.answer(call) {
            Ok(solution) => Reply::document(solution.json(), output),
            Err(fault) => refusal(fault, output, call),
        })
    }

    fn answer(&self, call: &mut Call) -> std::result::Result<Solution, Fault> {
        let roads = self.roads()?;
        let effort = self.effort()?;
        let mut request = self.request()?;
        if self.router != "osrm" && (self.geometry || !request.lacking_profiles(false).is_empty()) {
            return Err(Error::new(format!("{} cannot be asked", self.router), "use -r osrm, or give matrices").into());
        }
        request.admit_roads(&roads, self.geometry)?;
        call.warn(request.add_matrices(&roads, self.geometry).map_err(|error| Fault(ROUTING, error))?);
        let prepared = request.prepare()?;
        call.warn(prepared.warnings());

        let loaded = Instant::now();
        let mut solution = if self.choose_eta {
            prepared.choose_times()?
        } else {
            call.warn(prepared.admit_steps()?);
            prepared.solve(&effort.options(request.tasks(), call.started)).map_err(|error| Fault(INTERNAL, error))?
        };
        let solved = Instant::now();
        if self.geometry {
            request.add_geometry(&roads, &mut solution).map_err(|error| Fault(ROUTING, error))?;
        }
        Ok(solution.computing_times([loaded - call.started, solved - loaded, solved.elapsed()]))
    }

    fn request(&self) -> Result<Request> {
        match (&self.input, &self.inline) {
            (Some(_), Some(_)) => Err(Error::new("there are two requests", "give -i or the JSON itself")),
            (Some(path), None) => text::read_up_to(path, limits::BYTES, Request::parse),
            (None, Some(text)) if json::is_json(text) => Request::parse(text),
            (None, Some(text)) => {
                Err(Error::new(format!("{} is no JSON", quoted(text)), "put -i before a file's name"))
            }
            (None, None) => {
                let mut bytes = Vec::new();
                std::io::stdin().take(limits::BYTES as u64 + 1).read_to_end(&mut bytes).map_err(text::unreadable)?;
                at_most(bytes.len(), limits::BYTES, "bytes")?;
                let text = text::decode(&bytes)?;
                drop(bytes);
                Request::parse(&text)
            }
        }
    }

    fn roads(&self) -> Result<Roads> {
        if !ROUTERS.contains(&&*self.router) {
            return Err(unknown("router", &self.router, ROUTERS).within("-r"));
        }
        let hosts = by_profile(&self.host);
        let ports = by_profile(&self.port);
        let mut roads = Roads::new();
        for &profile in ["car"].iter().chain(hosts.keys()).chain(ports.keys()) {
            let port = ports.get(profile).map_or(Ok(5000), |port| text::whole(port)).within("-p")?;
            let address = hosts.get(profile).copied().unwrap_or("127.0.0.1");
            let (host, path) = address.split_once('/').unwrap_or((address, ""));
            // VROOM's own default, which many have copied into their settings, means this machine.
            let host = if host == "0.0.0.0" { "127.0.0.1" } else { host };
            let scheme = if port == 443 { "https" } else { "http" };
            let server = Server::new(&format!("{scheme}://{host}:{port}/{path}")).within("-a")?;
            roads = roads.profile(profile, self.patience.apply(server));
        }
        Ok(roads)
    }

    fn effort(&self) -> Result<Effort> {
        let whole = |flag: &Option<String>| flag.as_deref().map(|it| text::whole(it.trim())).transpose();
        let limit = |it: &str| seconds(it).map_err(|remedy| Error::new(format!("{} is no limit", quoted(it)), remedy));
        Ok(Effort {
            limit: self.limit.as_deref().map(limit).transpose().within("-l")?,
            threads: whole(&self.threads).within("-t")?.map_or(threads(None).min(4), |it| it.clamp(1, 1024) as usize),
            level: whole(&self.explore).within("-x")?.unwrap_or(DEEPEST).min(DEEPEST),
        })
    }
}

/// Of values such as `bike:5001`. One without a profile is the car's.
fn by_profile(values: &[String]) -> BTreeMap<&str, &str> {
    values.iter().map(|value| value.trim().split_once(':').unwrap_or(("car", value.trim()))).collect()
}

struct Effort {
    limit: Option<Duration>,
    threads: usize,
    level: u32,
}

impl Effort {
    /// A limit only ever shortens the search: a server that sets one for its largest requests still answers small ones at once.
    fn options(&self, tasks: usize, started: Instant) -> Options {
        let tasks = tasks as f64;
        let longest = if self.limit.is_some() { f64::MAX } else { 60.0 };
        let deepest = (0.01 + tasks * tasks / 2500.0).min(longest);
        let search = Duration::from_secs_f64(deepest / 3_f64.powi((DEEPEST - self.level) as i32));
        // For checking and writing.
        let reserve = Duration::from_secs_f64(0.002 + 1e-5 * tasks);
        let limit = self.limit.map_or(Duration::MAX, |limit| limit - reserve.min(limit / 2));
        let cancel = Cancel::new();
        let budget =
            Budget::new().counted_from(started).time(limit.min(started.elapsed() + search)).cancelled_by(&cancel);
        crate::signals::on_stop(move || cancel.cancel());
        Options::new().threads(self.threads).budget(budget)
    }
}

/// The error object goes where the solution would, so that no script takes an old solution for a new one. That is kept beside it.
fn refusal(Fault(code, error): Fault, output: Option<Output>, call: &mut Call) -> Reply {
    let _ = writeln!(std::io::stderr(), "[Error] {error}");
    let object = format!("{}\n", json!({ "code": code, "error": error.to_string() }));
    let output = output.filter(|output| keep_previous(output, call).is_ok());
    Reply::document(object, output).with_status(code)
}

fn keep_previous(output: &Output, call: &mut Call) -> Result<()> {
    if !output.is_file() || !output.path().exists() {
        return Ok(());
    }
    let old = text::bytes(output.path(), limits::BYTES)?;
    let is_error = serde_json::from_slice::<serde_json::Value>(&old).is_ok_and(|it| it["error"].is_string());
    if is_error || old.is_empty() { Ok(()) } else { call.claim(beside(output.path(), "previous"))?.write(old) }
}
