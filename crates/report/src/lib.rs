#![doc = include_str!("../README.md")]

pub mod contacts;
mod export;
pub mod grid;
mod html;
pub mod map;
mod marks;
mod page;
mod problems;
mod rounds;
mod rows;
pub mod sheet;
pub mod text;
pub mod timeline;
mod tours;
mod view;

pub use export::{Export, write};
pub use html::Html;
pub use marks::Marks;
pub use page::Page;
pub use problems::fleet::drivers;
pub use rounds::Rounds;
pub use sheet::Sheet;
pub use view::{Checked, View};
// The parts of two views that the command also uses in its own answers.
#[doc(hidden)]
pub use problems::{nurse, patrol};
