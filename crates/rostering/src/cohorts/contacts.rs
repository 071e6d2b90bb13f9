//! Who meets whom in any schedule, with fixed groups or not: the paper's contact graphs, and its risk (2.1) and (2.2).
//!
//! ```
//! use metaheur_rostering::cohorts::contacts::Schedule;
//!
//! let table = "employee,sector,start,end\nA,drugs,06:00,12:00\nB,drugs,09:00,15:00\nC,drugs,12:00,20:00\n";
//! let contacts = Schedule::parse(table)?.value.contacts()?;
//! // B meets both of the others, who do not meet each other.
//! assert_eq!(contacts.sectors[0].weeks[0].edges, [[0, 1], [1, 2]]);
//! assert_eq!(contacts.risk(), 4.0 / 3.0);
//! # Ok::<(), metaheur_rostering::Error>(())
//! ```

mod graph;
mod schedule;
mod table;

pub use graph::{Contacts, Graph, SectorContacts};
pub use schedule::Schedule;
