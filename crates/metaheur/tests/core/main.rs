//! The core's behaviour, on a small travelling salesman.

mod accept;
mod archives;
mod descent;
mod feed;
mod kit;
mod lns;
mod local_search;
mod methods;
mod perturb;
mod phases;
mod pointers;
mod ready;
mod restarts;
mod rng;
mod search;
mod traps;
mod tsp;
