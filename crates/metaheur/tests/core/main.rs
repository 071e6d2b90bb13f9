//! The core's behaviour, on a small travelling salesman.

mod accept;
mod archives;
mod descent;
mod kit;
mod perturb;
mod phases;
mod rng;
mod search;
mod tsp;
