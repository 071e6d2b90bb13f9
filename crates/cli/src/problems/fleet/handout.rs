//! `metaheur fleet handout`.

use metaheur_files::Result;
use metaheur_report::geojson;
use metaheur_report::text::printable;
use metaheur_routing::fleet::{Instance, Report};

use crate::problems::handout::{Handouts, Writer};
use crate::{Call, Reply};

pub(super) fn run(handouts: Handouts, call: &mut Call) -> Result<Reply> {
    let map: Writer<Instance> = |checked| geojson(checked).map(String::into_bytes);
    handouts.run_with(&[("geojson", map)], drivers, call)
}

fn drivers(report: &Report) -> String {
    let names: Vec<_> = report.routes.iter().map(|route| printable(&route.name)).collect();
    format!("Drivers: {}.\n", names.join(", "))
}
