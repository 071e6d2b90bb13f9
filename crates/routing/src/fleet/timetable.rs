//! The check's times for a route: of all choices of windows and of legs for the breaks, the shortest day, and of those the
//! earliest.

mod choice;

use choice::{Choice, best_choice};
use metaheur_files::{Decimal, Minutes};

use super::custom::Call;
use super::drive::Drive;
use super::problem::Break;
use super::report::{Activity, Event};
use crate::floats::is_past;

const ALWAYS: [f64; 2] = [0.0, f64::INFINITY];

/// The start, a call or the end, with the leg that leads to it.
struct Halt {
    activity: Activity,
    location: Option<usize>,
    drive: f64,
    /// By their openings.
    windows: Vec<[f64; 2]>,
    work: f64,
    /// The vehicle goes on no earlier.
    release: f64,
    /// What is on board then.
    load: Vec<Decimal>,
}

struct Rest {
    /// By their openings.
    windows: Vec<[f64; 2]>,
    duration: f64,
    on_route: bool,
    /// By unit.
    max_load: Vec<Option<Decimal>>,
}

impl Rest {
    fn of(pause: &Break, units: &[String]) -> Self {
        Self {
            windows: pause.windows().into_iter().map(floats).collect(),
            duration: pause.duration.to_f64(),
            on_route: pause.on_route,
            max_load: units.iter().map(|unit| pause.max_load.get(unit).copied()).collect(),
        }
    }

    fn allows(&self, load: &[Decimal]) -> bool {
        self.max_load.iter().zip(load).all(|(most, load)| most.is_none_or(|most| *load <= most))
    }
}

pub(super) struct Timetable {
    pub(super) events: Vec<Event>,
    /// The time of set-ups, services and reloads.
    pub(super) work: f64,
    /// Whether the windows can be kept only without the breaks.
    pub(super) lacks_breaks: bool,
}

impl Timetable {
    /// If no choice keeps all windows, the vehicle leaves in time for the first and takes no break, so that the lateness shows.
    pub(super) fn of(drive: &Drive) -> Self {
        let halts = halts(drive);
        let rests: Vec<_> = drive.vehicle().breaks.iter().map(|it| Rest::of(it, drive.instance.units())).collect();
        let rested = best_choice(&halts, &rests);
        let restless = if rested.is_none() && !rests.is_empty() { best_choice(&halts, &[]) } else { None };
        let lacks_breaks = restless.is_some();
        let in_time = halts[0].release.max((halts[1].windows[0][0] - halts[1].drive).min(halts[0].windows[0][1]));
        let hasty = || Choice { departure: in_time, rests: vec![0; halts.len()] };
        let choice = rested.or(restless).unwrap_or_else(hasty);
        let work = halts.iter().map(|halt| halt.work).sum();
        Self { events: follow(drive, &halts, &rests, &choice), work, lacks_breaks }
    }

    pub(super) fn duration(&self) -> f64 {
        self.events[self.events.len() - 1].start - self.events[0].end
    }
}

fn floats(window: [Minutes; 2]) -> [f64; 2] {
    window.map(|it| it.0.to_f64())
}

fn halts(drive: &Drive) -> Vec<Halt> {
    let links = drive.links();
    let shift = drive.vehicle().shift.map_or(ALWAYS, floats);
    let release = |at: usize| drive.trip_from(at).map(|job| drive.job(job).release.0.to_f64()).fold(shift[0], f64::max);
    let terminal = |activity, location| Halt {
        activity,
        location,
        drive: 0.0,
        windows: vec![shift],
        work: 0.0,
        release: 0.0,
        load: Vec::new(),
    };
    let leaves = if links.under_way.is_some() { [shift[0]; 2] } else { shift };
    let mut halts = vec![Halt { release: release(0), windows: vec![leaves], ..terminal(Activity::Start, links.start) }];
    for (at, &call) in drive.calls.iter().enumerate() {
        let location = Some(drive.location(call));
        let halt = Halt { windows: vec![ALWAYS], ..terminal(Activity::Reload, location) };
        halts.push(match call {
            Call::Job(job) => job_halt(drive, job, halts[at].location == location, halt),
            Call::Reload(place) => {
                let reload = links.reloads.iter().zip(&drive.vehicle().reloads).find(|it| *it.0 == place);
                Halt { work: reload.map_or(0.0, |it| it.1.duration.to_f64()), release: release(at + 1), ..halt }
            }
        });
    }
    halts.push(terminal(Activity::End, links.end));
    for (halt, leg) in halts[1..].iter_mut().zip(drive.legs()) {
        halt.drive = leg.and_then(|leg| drive.driving(leg)).unwrap_or(0.0);
    }
    halts.iter_mut().zip(drive.loads()).for_each(|(halt, load)| halt.load = load);
    halts[drive.calls.len() + 1].load = halts[drive.calls.len()].load.clone();
    halts
}

fn job_halt(drive: &Drive, index: usize, is_there: bool, mut halt: Halt) -> Halt {
    let job = drive.job(index);
    if !job.windows.is_empty() {
        halt.windows = job.windows.iter().copied().map(floats).collect();
        halt.windows.sort_by(|a, b| a[0].total_cmp(&b[0]));
    }
    let [setup, service] = job.times(drive.vehicle().class.as_deref());
    let work = if is_there { service } else { setup + service };
    Halt { activity: Activity::Job(index), work: work.to_f64(), ..halt }
}

/// Does everything as early as it can from the departure on. It drives on while it waits for a break's window.
fn follow(drive: &Drive, halts: &[Halt], rests: &[Rest], choice: &Choice) -> Vec<Event> {
    let mut events = Vec::new();
    let mut time = choice.departure;
    for (at, halt) in halts.iter().enumerate() {
        let mut left = halt.drive;
        for (index, rest) in rests.iter().enumerate().take(choice.rests[at]).skip(choice.rests[at.saturating_sub(1)]) {
            let window = first_open(&rest.windows, time);
            let driven = left.min((window[0] - time).max(0.0));
            left -= driven;
            let pause = event(Activity::Break(index), time + driven, window, rest.duration);
            time = pause.end;
            events.push(Event { load: halts[at - 1].load.clone(), ..pause });
        }
        let arrival = time + left;
        let event = event(halt.activity, arrival, first_open(&halt.windows, arrival), halt.work);
        time = event.end.max(halt.release);
        let stop = at.checked_sub(1).and_then(|call| drive.stops.get(call)).copied();
        events.push(Event { stop, location: halt.location, end: time, load: halt.load.clone(), ..event });
    }
    events
}

/// The first window that has not closed at a time, or else the one that closed last.
fn first_open(windows: &[[f64; 2]], time: f64) -> [f64; 2] {
    let last = windows.iter().copied().fold(windows[0], |a, b| if b[1] > a[1] { b } else { a });
    windows.iter().copied().find(|window| !is_past(time, window[1])).unwrap_or(last)
}

fn event(activity: Activity, arrival: f64, window: [f64; 2], work: f64) -> Event {
    let start = arrival.max(window[0]);
    let window = window[1].is_finite().then_some(window);
    Event { activity, stop: None, location: None, arrival, start, end: start + work, window, load: Vec::new() }
}
