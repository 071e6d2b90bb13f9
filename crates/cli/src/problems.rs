//! What each of our problems adds to the verbs and flags that all have.

pub(crate) mod cleaning;
pub(crate) mod cohorts;
pub(crate) mod fleet;
mod handout;
pub(crate) mod homecare;
pub(crate) mod nurse;
mod patience;
pub(crate) mod patrol;
pub(crate) mod rotating;
pub(crate) mod technicians;
mod template;
mod visits;
pub(crate) mod vrp;
pub(crate) mod windows;
