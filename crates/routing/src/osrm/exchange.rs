//! One request to the server, with its retries and its error codes.

use std::time::Duration;

use metaheur_files::{Error, quoted};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::{Point, Server};

/// The pauses before the second try and the third.
const PAUSES: [Duration; 2] = [Duration::from_millis(200), Duration::from_millis(1000)];
/// The largest answer, in bytes.
const LARGEST: u64 = 512 << 20;

pub(super) struct Failure {
    pub(super) error: Error,
    /// Whether fewer places would do.
    pub(super) is_too_big: bool,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self { error, is_too_big: false }
    }
}

/// What every answer has.
#[derive(Deserialize)]
struct Verdict {
    code: String,
    #[serde(default)]
    message: String,
}

impl Server {
    pub(super) fn ask<T: DeserializeOwned>(
        &self,
        service: &str,
        points: &[Point],
        options: &str,
    ) -> Result<T, Failure> {
        let points: Vec<_> = points.iter().map(|[lon, lat]| format!("{lon:.6},{lat:.6}")).collect();
        let url = format!("{}/{service}/v1/driving/{}?generate_hints=false&{options}", self.address, points.join(";"));
        let (status, body) = self.fetch_patiently(&url)?;
        let verdict = serde_json::from_slice::<Verdict>(&body).ok();
        let is_too_big = [413, 414].contains(&status) || verdict.as_ref().is_some_and(|it| it.code == "TooBig");
        let error = match verdict {
            Some(verdict) if verdict.code != "Ok" => self.refusal(&verdict),
            _ if status != 200 => self.error(format!("answers with HTTP status {status}"), "check its address"),
            _ => match serde_json::from_slice(&body) {
                Ok(answer) => return Ok(answer),
                Err(_) => self.error(format!("gives an answer that is no {service}"), "check that it is OSRM"),
            },
        };
        Err(Failure { error, is_too_big })
    }

    /// Tries again after what may pass: no connection, no answer in time, too many requests, or a fault of the server.
    fn fetch_patiently(&self, url: &str) -> Result<(u16, Vec<u8>), Error> {
        let mut pauses = PAUSES.into_iter();
        loop {
            let (what, remedy) = match self.fetch(url) {
                Ok((status @ (429 | 500..), _)) => (format!("answers with HTTP status {status}"), "try again later"),
                Ok(answer) => return Ok(answer),
                Err(ureq::Error::Timeout(_)) => {
                    (format!("does not answer within {} s", self.timeout.as_secs_f64()), "allow more time")
                }
                Err(error) => (format!("cannot be reached ({error})"), "check its address, and that it runs"),
            };
            match pauses.next() {
                Some(pause) => std::thread::sleep(pause),
                None => return Err(self.error(format!("{what}, in {} tries", PAUSES.len() + 1), remedy)),
            }
        }
    }

    fn fetch(&self, url: &str) -> Result<(u16, Vec<u8>), ureq::Error> {
        let mut answer = self.agent.get(url).config().timeout_global(Some(self.timeout)).build().call()?;
        Ok((answer.status().as_u16(), answer.body_mut().with_config().limit(LARGEST).read_to_vec()?))
    }

    fn refusal(&self, verdict: &Verdict) -> Error {
        let remedy = match &*verdict.code {
            "NoSegment" | "InvalidValue" => {
                "check that latitude and longitude are not swapped, and that its map has the places"
            }
            "NoRoute" | "NoTable" => "check that roads of its map join the places",
            "TooBig" => "raise its limits",
            "NotImplemented" | "DisabledDataset" => "prepare its map with all of OSRM's data",
            _ => "check that the address is that of OSRM itself, without a service or options",
        };
        self.error(format!("answers {}: {}", quoted(&verdict.code), quoted(&verdict.message)), remedy)
    }
}
