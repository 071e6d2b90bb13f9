//! What a fleet's drivers and their dispatcher are handed.

mod geojson;
mod pages;
mod rows;
mod sheets;

use metaheur_files::Result;
use metaheur_routing::fleet::Instance;

pub use self::geojson::geojson;
use crate::{Checked, Handout, sheet};

/// An overview with its map and the stops that are left out, and then a page or sheet for each driver.
impl Handout for Instance {
    fn pages(checked: &Checked<Self>) -> String {
        pages::pages(checked)
    }

    fn workbook(checked: &Checked<Self>) -> Result<Vec<u8>> {
        sheet::workbook(&sheets::sheets(checked))
    }
}
