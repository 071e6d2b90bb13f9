//! The check's times for a route: of all choices of windows and of legs for the breaks, the shortest day, and of those the
//! earliest.

mod choice;

use choice::{Choice, best_choice};

use super::custom::Call;
use super::drive::Drive;
use super::report::{Activity, Event};
use crate::floats::TOLERANCE;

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
}

#[derive(Clone, Copy)]
struct Rest {
    window: [f64; 2],
    duration: f64,
}

pub(super) struct Timetable {
    /// They have no loads yet.
    pub(super) events: Vec<Event>,
    /// Whether the windows can be kept only without the breaks.
    pub(super) lacks_breaks: bool,
}

impl Timetable {
    /// If no choice keeps all windows, the vehicle leaves in time for the first and takes no break, so that the lateness shows.
    pub(super) fn of(drive: &Drive) -> Self {
        let halts = halts(drive);
        let rest = |it: &super::problem::Break| Rest {
            window: it.window.map(|it| it.0.to_f64()),
            duration: it.duration.to_f64(),
        };
        let rests: Vec<_> = drive.vehicle().breaks.iter().map(rest).collect();
        let rested = best_choice(&halts, &rests);
        let restless = if rested.is_none() && !rests.is_empty() { best_choice(&halts, &[]) } else { None };
        let lacks_breaks = restless.is_some();
        let in_time = halts[0].release.max(halts[1].windows[0][0] - halts[1].drive);
        let hasty = || Choice { departure: in_time, rests: vec![0; halts.len()] };
        let choice = rested.or(restless).unwrap_or_else(hasty);
        Self { events: follow(drive, &halts, &rests, &choice), lacks_breaks }
    }

    pub(super) fn duration(&self) -> f64 {
        self.events[self.events.len() - 1].start - self.events[0].end
    }
}

fn halts(drive: &Drive) -> Vec<Halt> {
    let links = drive.links();
    let legs = drive.instance.legs(links.profile);
    let shift = drive.vehicle().shift.map_or(ALWAYS, |shift| shift.map(|it| it.0.to_f64()));
    let release = |at: usize| drive.trip_from(at).map(|job| drive.job(job).release.0.to_f64()).fold(shift[0], f64::max);
    let terminal =
        |activity, location| Halt { activity, location, drive: 0.0, windows: vec![shift], work: 0.0, release: 0.0 };
    let mut halts = vec![Halt { release: release(0), ..terminal(Activity::Start, links.start) }];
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
        halt.drive = leg.map(|[from, to]| legs.time(from, to)).filter(|time| time.is_finite()).unwrap_or(0.0);
    }
    halts
}

fn job_halt(drive: &Drive, index: usize, is_there: bool, mut halt: Halt) -> Halt {
    let job = drive.job(index);
    if !job.windows.is_empty() {
        halt.windows = job.windows.iter().map(|window| window.map(|it| it.0.to_f64())).collect();
        halt.windows.sort_by(|a, b| a[0].total_cmp(&b[0]));
    }
    let work = if is_there { job.service } else { job.service + job.setup };
    Halt { activity: Activity::Job(index), work: work.to_f64(), ..halt }
}

/// Does everything as early as it can from the departure on. It drives on while it waits for a break's window.
fn follow(drive: &Drive, halts: &[Halt], rests: &[Rest], choice: &Choice) -> Vec<Event> {
    let mut events = Vec::new();
    let mut time = choice.departure;
    for (at, halt) in halts.iter().enumerate() {
        let mut left = halt.drive;
        for (index, rest) in rests.iter().enumerate().take(choice.rests[at]).skip(choice.rests[at.saturating_sub(1)]) {
            let driven = left.min((rest.window[0] - time).max(0.0));
            left -= driven;
            events.push(event(Activity::Break(index), time + driven, rest.window, rest.duration));
            time = events[events.len() - 1].end;
        }
        let arrival = time + left;
        let last = halt.windows.iter().copied().fold(halt.windows[0], |a, b| if b[1] > a[1] { b } else { a });
        let window = halt.windows.iter().copied().find(|window| arrival <= window[1] + TOLERANCE).unwrap_or(last);
        let event = event(halt.activity, arrival, window, halt.work);
        time = event.end.max(halt.release);
        let stop = at.checked_sub(1).and_then(|call| drive.stops.get(call)).copied();
        events.push(Event { stop, location: halt.location, end: time, ..event });
    }
    events
}

fn event(activity: Activity, arrival: f64, window: [f64; 2], work: f64) -> Event {
    let start = arrival.max(window[0]);
    let window = window[1].is_finite().then_some(window);
    Event { activity, stop: None, location: None, arrival, start, end: start + work, window, load: Vec::new() }
}
