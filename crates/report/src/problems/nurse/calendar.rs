//! A roster as iCalendar (RFC 5545).
//!
//! Importing a calendar replaces the events that it has, and removes none. So each day has one event, a free one too, and its id
//! depends on the ward's name, the nurse and the date alone.

use std::collections::HashSet;
use std::time::{SystemTime, UNIX_EPOCH};

use ics::properties::{DtEnd, DtStart, Sequence, Status, Summary, Transp};
use ics::{Event, ICalendar, escape_text, parameters};
use metaheur_files::Date;
use metaheur_rostering::nurse::Instance;

use super::handout::title;
use crate::Checked;
use crate::text::printable;
use crate::view::Calendars;

/// The most characters of a nurse's name in a file's name.
const LONGEST_NAME: usize = 40;

pub(super) fn calendars(checked: &Checked<Instance>) -> Calendars {
    let now = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |time| time.as_secs());
    let writer = Writer { checked, now };
    let nurses = &checked.instance.problem().nurses;
    let mut taken = HashSet::new();
    let mut calendars = vec![(String::new(), writer.calendar(0..nurses.len(), true))];
    for (index, nurse) in nurses.iter().enumerate() {
        let mut suffix: String =
            nurse.shown().chars().map(|c| if c.is_alphanumeric() { c } else { '_' }).take(LONGEST_NAME).collect();
        // Some file systems ignore case.
        if !taken.insert(suffix.to_lowercase()) {
            suffix = format!("{suffix}-{}", index + 1);
        }
        calendars.push((suffix, writer.calendar(index..index + 1, false)));
    }
    calendars
}

struct Writer<'a> {
    checked: &'a Checked<'a, Instance>,
    /// Seconds since 1970.
    now: u64,
}

fn digits(date: Date) -> String {
    date.to_string().replace('-', "")
}

/// A time without a zone, which a calendar shows as it is.
fn local_time(date: Date, minutes: u32) -> String {
    format!("{}T{:02}{:02}00", digits(date.plus(minutes as isize / 1440)), minutes / 60 % 24, minutes % 60)
}

/// Text as a part of an id.
fn encoded(text: &str) -> String {
    text.bytes()
        .map(|byte| if byte.is_ascii_alphanumeric() { char::from(byte).into() } else { format!("%{byte:02X}") })
        .collect()
}

impl Writer<'_> {
    fn calendar(&self, nurses: std::ops::Range<usize>, is_shared: bool) -> String {
        let mut calendar = ICalendar::new("2.0", "-//metaheur//roster//EN");
        for nurse in nurses {
            (0..self.checked.instance.days()).for_each(|day| calendar.add_event(self.event(nurse, day, is_shared)));
        }
        calendar.to_string()
    }

    fn stamp(&self) -> String {
        let epoch = Date::new(1970, 1, 1).expect("that is a date");
        let time = local_time(epoch.plus((self.now / 86_400) as isize), (self.now % 86_400 / 60) as u32);
        format!("{}{:02}Z", &time[..time.len() - 2], self.now % 60)
    }

    fn event(&self, index: usize, day: usize, is_shared: bool) -> Event<'static> {
        let ward = self.checked.instance.problem();
        let nurse = &ward.nurses[index];
        let date = self.checked.instance.date(day);
        let duty = self.checked.duty(index, day);
        let id = format!("{}-{}-{}@metaheur", digits(date), encoded(&nurse.id), encoded(&ward.name));
        let mut event = Event::new(id, self.stamp());
        // It must grow from one export to the next, and fit 31 bits.
        event.push(Sequence::new(self.now.saturating_sub(1_700_000_000).min(i32::MAX as u64).to_string()));
        let what =
            duty.map_or_else(|| self.checked.leave(index, day, "Leave").unwrap_or("Off").into(), |it| title(ward, it));
        let summary = if is_shared { format!("{}: {what}", nurse.shown()) } else { what };
        event.push(Summary::new(escape_text(printable(&summary))));
        let (mut start, mut end) = (DtStart::new(digits(date)), DtEnd::new(digits(date.plus(1))));
        match duty.and_then(|duty| duty.times()) {
            Some(times) => {
                (start, end) = (DtStart::new(local_time(date, times.start)), DtEnd::new(local_time(date, times.end)))
            }
            None => {
                start.append(parameters!("VALUE" => "DATE"));
                end.append(parameters!("VALUE" => "DATE"));
            }
        }
        event.push(start);
        event.push(end);
        event.push(if duty.is_some() { Transp::opaque() } else { Transp::transparent() });
        // Everybody's free days would bury the shifts.
        event.push(if is_shared && duty.is_none() { Status::cancelled() } else { Status::confirmed() });
        event
    }
}
