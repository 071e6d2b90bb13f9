//! Pieces of a route that join in constant time.

/// All that a route needs to know of a run of its stops, in any whole units.
///
/// A vehicle that would be late is moved back in time to the window's end, and that much counts as lateness: see Vidal,
/// Crainic, Gendreau and Prins, Computers & Operations Research 40 (2013).
///
/// ```
/// use metaheur_routing::Segment;
///
/// let (first, second) = (Segment::stop(3, [0, 10], 2), Segment::stop(4, [20, 25], 1));
/// let joined = first.then(5, second);
/// assert_eq!((joined.load(), joined.duration(), joined.lateness()), (7, 11, 0));
/// assert_eq!(second.then(5, first).lateness(), 16);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Segment {
    load: i64,
    duration: i64,
    lateness: i64,
    earliest: i64,
    latest: i64,
}

impl Segment {
    /// One stop. The window bounds the start of its service.
    #[inline]
    pub fn stop(load: i64, [earliest, latest]: [i64; 2], service: i64) -> Self {
        Self { load, duration: service, lateness: 0, earliest, latest }
    }

    /// This segment, a drive, and the next.
    #[inline]
    #[must_use]
    pub fn then(self, drive: i64, next: Self) -> Self {
        let offset = self.duration - self.lateness + drive;
        let wait = (next.earliest - offset - self.latest).max(0);
        let late = (self.earliest + offset - next.latest).max(0);
        Self {
            load: self.load + next.load,
            duration: self.duration + drive + wait + next.duration,
            lateness: self.lateness + late + next.lateness,
            earliest: self.earliest.max(next.earliest - offset) - wait,
            latest: self.latest.min(next.latest - offset) + late,
        }
    }

    /// The sum of its loads.
    #[inline]
    pub fn load(self) -> i64 {
        self.load
    }

    /// The least time for its services, drives and waits.
    #[inline]
    pub fn duration(self) -> i64 {
        self.duration
    }

    /// The least lateness. Every window can be met if it is 0.
    #[inline]
    pub fn lateness(self) -> i64 {
        self.lateness
    }

    /// The starts of the first service that give the least duration and lateness.
    #[inline]
    pub fn starts(self) -> [i64; 2] {
        [self.earliest, self.latest]
    }
}
