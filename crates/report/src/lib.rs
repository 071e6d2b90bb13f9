#![doc = include_str!("../README.md")]

pub mod contacts;
mod export;
pub mod grid;
mod handout;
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

#[doc(hidden)]
pub use export::Export;
pub use export::write;
pub use handout::{Handout, hand_out};
pub use html::Html;
pub use marks::Marks;
pub use page::Page;
pub use problems::fleet::geojson;
#[doc(inline)]
pub use problems::nurse::wall;
pub use sheet::Sheet;
pub use view::{Checked, View};
// The parts of two views that the command also uses in its own answers.
#[doc(hidden)]
pub use problems::{nurse, patrol};
