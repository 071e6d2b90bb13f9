//! What a fleet's drivers and their dispatcher are handed.
//!
//! ```
//! use metaheur_report::{Checked, drivers};
//! use metaheur_routing::fleet::{Generator, Plan, Route, Stop, check};
//!
//! let instance = Generator::new().jobs(1).generate(1)?;
//! let plan = Plan::new(vec![Route::new("van", [Stop::job("j1")])]);
//! let report = check(&instance, &plan);
//! assert!(drivers::pages(&Checked::new(&instance, &plan, &report)).contains("<h2>van</h2>"));
//! # Ok::<(), metaheur_routing::Error>(())
//! ```

mod geojson;
mod pages;
mod rows;
mod sheets;

pub use geojson::geojson;
pub use pages::pages;
pub use sheets::sheets;
