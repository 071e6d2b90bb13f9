//! The `metaheur` command as a library. A program of yours registers a problem, and gets `solve`, `check`, `generate`, JSON,
//! progress, signals, reports, exports and studies for it.
//!
//! ```no_run
//! use std::process::ExitCode;
//!
//! use metaheur_cli::{App, Command, NoFlags};
//! use metaheur_routing::vrp::{Generator, Instance};
//!
//! fn main() -> ExitCode {
//!     // Your own type takes the place of `Instance`, once it is a `Problem` and a `View`.
//!     let routes = Command::<Instance>::new("Routes for our vans").generate(|NoFlags, seed| Generator::new().generate(seed));
//!     App::new("vans").problem(routes).run()
//! }
//! ```
//!
//! Flags of your own are structs that derive `Args` from [`clap`] 4. [`Contract`] tests your program as ours is tested.

mod app;
mod bench;
mod call;
mod command;
mod contract;
mod files;
mod flags;
mod forecast;
mod handout;
mod help;
mod highs;
mod job;
mod problems;
mod progress;
mod reply;
mod signals;

pub use app::App;
pub use call::Call;
pub use clap;
pub use command::{Command, Text};
pub use contract::Contract;
pub use flags::{NoFlags, OutputPath};
pub use job::Job;
pub use reply::Reply;
