//! A stand-in for OSRM on a port of its own. A leg goes east and then north at 10 m/s, and a degree is 100 km.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use metaheur_routing::fleet::Shape;
use serde_json::{Value, json};

/// No road leads to a place north of this, and it snaps from far away.
const ISLAND: f64 = 60.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mood {
    Good,
    /// It takes no more places than this.
    Small(usize),
    /// It fails twice, and is then good.
    Busy,
    Broken,
    Silent,
    Refusing,
    Short,
    Foreign,
}

pub(crate) struct StandIn {
    pub(crate) port: u16,
    requests: Arc<AtomicUsize>,
    has_ended: Arc<AtomicBool>,
}

impl StandIn {
    pub(crate) fn new(mood: Mood) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server =
            Self { port: listener.local_addr().unwrap().port(), requests: Arc::default(), has_ended: Arc::default() };
        let requests = server.requests.clone();
        let has_ended = server.has_ended.clone();
        std::thread::spawn(move || {
            let mut unanswered = Vec::new();
            for stream in listener.incoming().flatten().take_while(|_| !has_ended.load(Ordering::SeqCst)) {
                match requests.fetch_add(1, Ordering::SeqCst) {
                    _ if mood == Mood::Silent => unanswered.push(stream),
                    0 | 1 if mood == Mood::Busy => serve(stream, Mood::Broken),
                    _ => serve(stream, mood),
                }
            }
        });
        server
    }

    pub(crate) fn address(&self) -> String {
        format!("127.0.0.1:{}", self.port)
    }

    pub(crate) fn requests(&self) -> usize {
        self.requests.load(Ordering::SeqCst)
    }
}

impl Drop for StandIn {
    fn drop(&mut self) {
        self.has_ended.store(true, Ordering::SeqCst);
        let _ = TcpStream::connect(self.address());
    }
}

fn serve(mut stream: TcpStream, mood: Mood) {
    let head: Vec<_> =
        BufReader::new(&stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let (path, query) = head[0].split(' ').nth(1).unwrap().split_once('?').unwrap();
    let point = |text: &str| <[&str; 2]>::from(text.split_once(',').unwrap()).map(|it| it.parse().unwrap());
    let points: Vec<_> = path.rsplit('/').next().unwrap().split(';').map(point).collect();
    let (status, body) = match mood {
        Mood::Broken => (503, json!("later")),
        Mood::Foreign => (200, json!("<html>")),
        Mood::Refusing => (400, json!({ "code": "NoSegment", "message": "no segment for coordinate 2" })),
        Mood::Small(most) if points.len() > most => (400, json!({ "code": "TooBig" })),
        Mood::Short if path.starts_with("/table/") => (200, table(&points[1..], "")),
        Mood::Short => (200, route(&points[1..])),
        _ if path.starts_with("/table/") => (200, table(&points, query)),
        _ => (200, route(&points)),
    };
    let body = body.to_string();
    let _ = write!(stream, "HTTP/1.1 {status} -\r\nConnection: close\r\nContent-Length: {}\r\n\r\n{body}", body.len());
}

fn table(points: &[[f64; 2]], query: &str) -> Value {
    let chosen = |key: &str| match query.split('&').find_map(|pair| pair.strip_prefix(key)) {
        Some(list) => list.split(';').map(|index| points[index.parse::<usize>().unwrap()]).collect(),
        None => points.to_vec(),
    };
    let [sources, destinations] = ["sources=", "destinations="].map(chosen);
    // The way back is longer, so that a transposed tile shows.
    let metres = |a: &[f64; 2], b: &[f64; 2]| {
        let metres = 1e5 * ((a[0] - b[0]).abs() + (a[1] - b[1]).abs()) + if a[0] > b[0] { 100.0 } else { 0.0 };
        (a == b || a[1].max(b[1]) < ISLAND).then_some(metres.round())
    };
    let matrix = |per: f64| -> Vec<Vec<_>> {
        sources.iter().map(|a| destinations.iter().map(|b| metres(a, b).map(|it| it / per)).collect()).collect()
    };
    let snaps: Vec<_> = sources.iter().map(|it| json!({ "distance": if it[1] < ISLAND { 4 } else { 2500 } })).collect();
    json!({ "code": "Ok", "durations": matrix(10.0), "distances": matrix(1.0), "sources": snaps })
}

fn route(points: &[[f64; 2]]) -> Value {
    let step = |ends: [[f64; 2]; 2]| json!({ "geometry": Shape::new("", ["", ""], &ends).line });
    let leg = |ends: &[[f64; 2]]| {
        let corner = [ends[1][0], ends[0][1]];
        json!({ "steps": [step([ends[0], corner]), step([corner, ends[1]])] })
    };
    json!({ "code": "Ok", "routes": [{ "legs": points.windows(2).map(leg).collect::<Vec<_>>() }] })
}
