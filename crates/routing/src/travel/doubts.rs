//! Signs that places or travel times are not in the units that they are taken for.

use metaheur_files::{Decimal, Warning};

use crate::travel::{Roads, diagonal};

/// The largest region, in degrees, that is told from a plane.
const REGION: f64 = 15.0;
/// In kilometres a minute.
const FASTEST: f64 = 3.0;

/// Whether points on a plane look like degrees of latitude and longitude: fractions in a small patch, far from the origin.
pub fn look_like_degrees(points: &[[f64; 3]]) -> bool {
    let fits = |[x, y, _]: &[f64; 3]| x.abs().max(y.abs()) <= 180.0 && x.abs().min(y.abs()) <= 90.0;
    let fractions = points.iter().filter(|[x, y, _]| x.fract() != 0.0 && y.fract() != 0.0).count();
    let size = diagonal(points);
    let is_far = |[x, y, _]: &[f64; 3]| x.hypot(*y) > 3.0 * size;
    size > 0.0 && size < REGION && 2 * fractions > points.len() && points.iter().all(|it| fits(it) && is_far(it))
}

pub(crate) fn degrees(remedy: &str) -> Warning {
    Warning::new("the coordinates look like degrees of latitude and longitude, and are taken for a plane", remedy)
}

/// For a speed in kilometres a minute.
pub(crate) fn too_fast(speed: f64) -> Option<Warning> {
    let cause = format!("the speed is {speed} km a minute, which is {} km an hour", 60.0 * speed);
    (speed > FASTEST).then(|| Warning::new(cause, "if it is in km an hour, divide it by 60"))
}

impl Roads {
    /// For a problem whose times may have any unit.
    pub(crate) fn warnings(&self) -> Option<Warning> {
        (!self.globe && look_like_degrees(&self.points)).then(|| degrees("call them `lat` and `lon`, not `x` and `y`"))
    }

    /// For a problem whose times are minutes, and in which few `places` should be more than `far` from the `depot`.
    pub fn warnings_in_minutes(&self, depot: usize, places: &[usize], far: Decimal) -> Vec<Warning> {
        let speed = self.travel.speed.filter(|_| self.globe).and_then(too_fast);
        let mut times: Vec<_> = places.iter().filter_map(|&place| self.time(depot, place)).collect();
        times.sort_unstable();
        let typical = times.get(times.len() / 2).filter(|&&time| time > far && self.travel.times.is_some());
        let seconds = typical.map(|time| {
            let cause = format!("the typical way out takes {time} minutes, which is {:.1} hours", time.to_f64() / 60.0);
            Warning::new(cause, "if the travel times are in seconds, divide them by 60")
        });
        self.warnings().into_iter().chain(speed).chain(seconds).collect()
    }
}
