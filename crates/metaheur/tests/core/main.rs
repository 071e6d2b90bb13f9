//! The core's behaviour, on a small travelling salesman.

mod accept;
mod archives;
mod descent;
mod feed;
mod kit;
mod lns;
mod perturb;
mod phases;
mod restarts;
mod rng;
mod search;
mod tsp;
