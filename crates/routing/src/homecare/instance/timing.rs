//! Validates the rules of version 2, and looks up their ids.

use metaheur_files::{Decimal, Error, Locate, Minutes, Names, Result, at_most, each, within};

use super::Need;
use crate::homecare::{Nurse, Patient, Problem, Request, limits};
use crate::travel::Roads;

/// The minute at which routes start, unless the hospital or the nurse says otherwise.
const DEPARTURE: i32 = 8 * 60;

/// Where and when a nurse's routes start and end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hours {
    pub(crate) node: usize,
    pub(crate) open: Decimal,
    pub(crate) close: Decimal,
}

impl Hours {
    /// A home is added to the `places`.
    pub(super) fn new(problem: &Problem, nurse: &Nurse, roads: &Roads, places: &mut Vec<usize>) -> Result<Self> {
        let home = nurse.home.as_ref().map(|home| roads.find(home)).transpose().within("home")?;
        places.extend(home);
        let departure = problem.hospital.departure.map_or(DEPARTURE.into(), |departure| departure.0);
        let own = nurse.hours.map(|hours| Minutes::interval(hours, limits::HORIZON)).transpose().within("hours")?;
        let [open, close] = own.unwrap_or([departure, limits::HORIZON.into()]);
        at_most(nurse.breaks.len(), limits::BREAKS, "breaks").within("breaks")?;
        let mut free = open;
        let mut last_start = None;
        each("breaks", &nurse.breaks, |it| {
            let [earliest, latest] = Minutes::interval(it.window, limits::HORIZON).within("window")?;
            if last_start.replace(latest).is_some_and(|last| earliest <= last) {
                return Err(Error::new(
                    "its window does not come after that of the break before",
                    "list them in order, and apart",
                ));
            }
            let start = free.max(earliest);
            free = start + it.duration.up_to(limits::HORIZON).within("duration")?;
            if start > latest || free > close {
                return Err(Error::new("it does not fit into the nurse's hours", "move its window, or leave it out"));
            }
            Ok(())
        })?;
        Ok(Self { node: home.map_or(0, |_| places.len() - 1), open, close })
    }
}

/// The positions of a patient's preferred and refused nurses.
#[derive(Clone, Debug)]
pub(crate) struct Liking {
    preferred: Vec<usize>,
    pub(crate) refused: Vec<usize>,
}

impl Liking {
    pub(super) fn new(patient: &Patient, nurses: &Names) -> Result<Self> {
        let find = |key, ids: &[String]| {
            at_most(ids.len(), limits::NURSES, "nurses").within(key)?;
            each(key, ids, |id| nurses.find(id))
        };
        let liking =
            Self { preferred: find("preferred", &patient.preferred)?, refused: find("refused", &patient.refused)? };
        match liking.refused.iter().position(|nurse| liking.preferred.contains(nurse)) {
            Some(at) => Err(Error::new(format!("{} is preferred too", patient.refused[at]), "keep one of the two")
                .within("refused")),
            None => Ok(liking),
        }
    }

    /// Whether the patient prefers other nurses to this one.
    #[inline]
    pub(crate) fn prefers_others_to(&self, nurse: usize) -> bool {
        !self.preferred.is_empty() && !self.preferred.contains(&nurse)
    }
}

/// What a request follows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub(crate) leader: usize,
    pub(crate) least: Decimal,
    pub(crate) most: Option<Decimal>,
    pub(crate) other_nurse: bool,
}

pub(super) fn admit(request: &Request) -> Result<()> {
    within(request.carers, 1..=limits::CARERS).within("carers")?;
    request.window.map(|window| Minutes::interval(window, limits::HORIZON)).transpose().within("window")?;
    request.late_cost.map(|cost| cost.up_to(limits::RATE)).transpose().within("late_cost")?;
    if request.late_cost.is_some() && request.window.is_none() {
        return Err(
            Error::new("there is no window to be late for", "add `window`, or leave this out").within("late_cost")
        );
    }
    Ok(())
}

pub(super) fn links(requests: &[Request], ids: &Names, needs: &[Need]) -> Result<Vec<Option<Link>>> {
    let links = each("requests", requests, |request| link(request, requests, ids).within("after"))?;
    for (index, link) in links.iter().enumerate() {
        let Some(link) = link else { continue };
        let leaders = std::iter::successors(Some(link.leader), |&at| links[at].map(|link| link.leader));
        let error = if needs[link.leader].patient != needs[index].patient {
            Error::new("the other request is another patient's", "name one of the same patient")
        } else if leaders.take(limits::REQUESTS_EACH).any(|leader| leader == index) {
            Error::new("the request follows itself, in the end", "take one link out")
        } else {
            continue;
        };
        return Err(error.within("after").within_item("requests", index));
    }
    Ok(links)
}

fn link(request: &Request, requests: &[Request], ids: &Names) -> Result<Option<Link>> {
    let Some(after) = &request.after else { return Ok(None) };
    let leader = ids.find(&after.request).within("request")?;
    let least = after.least.up_to(limits::HORIZON).within("least")?;
    let most = after.most.map(|most| most.up_to(limits::HORIZON)).transpose().within("most")?;
    if most.is_some_and(|most| most < least) {
        return Err(Error::new("`most` is below `least`", "swap them"));
    }
    if request.frequency > requests[leader].frequency {
        let cause = format!("{} comes on fewer days, and this one falls only on those", after.request);
        return Err(Error::new(cause, "lower this frequency, or raise that one"));
    }
    Ok(Some(Link { leader, least, most, other_nurse: after.other_nurse }))
}
