//! Routes and stops for other people's maps.

use metaheur_files::{Error, Result};
use metaheur_routing::fleet::{Activity, Event, Instance, RouteReport};
use serde_json::{Map, Value, json};

use super::rows::numbers;
use crate::Checked;
use crate::problems::fleet::roads::Shapes;
use crate::sheet::Cell;
use crate::tours::positions;

/// A `FeatureCollection`: a line for each route, and a point for each stop and for each job that is left out.
///
/// # Errors
/// If a location has no `lat` and `lon`.
pub fn geojson(checked: &Checked<Instance>) -> Result<String> {
    let problem = checked.instance.problem();
    let lacking = |id| Error::new(format!("{id} has no `lat` and `lon`"), "GeoJSON needs them for every location");
    let points = problem.locations.iter().map(|it| it.lon.zip(it.lat).ok_or_else(|| lacking(&it.id)));
    let points: Vec<_> = points.collect::<Result<_>>()?;
    let shapes = Shapes::of(checked);
    let mut features = Vec::new();
    for route in &checked.report.routes {
        let line = shapes.line(route).filter(|line| line.len() > 1);
        features.extend(line.map(|line| feature("LineString", json!(line), of_route(checked, route))));
        for (event, number) in route.events.iter().zip(numbers(route)) {
            features.extend(
                event.location.map(|at| feature("Point", json!(points[at]), of_stop(checked, route, event, number))),
            );
        }
    }
    let location = positions(problem.locations.iter().map(|it| &*it.id));
    for (job, [_, _, reason]) in checked.report.unserved.iter().map(|&job| &problem.jobs[job]).zip(checked.unserved()) {
        let properties = json!({ "what": "left out", "id": job.id, "address": job.address, "reason": reason });
        features.extend(location(&job.location).map(|at| feature("Point", json!(points[at]), properties)));
    }
    // Escaped, a name stays text even if the file is pasted into a page's script.
    let lines: Vec<_> = features.iter().map(|feature| feature.to_string().replace('<', "\\u003c")).collect();
    Ok(format!("{{\"type\":\"FeatureCollection\",\"features\":[\n{}\n]}}\n", lines.join(",\n")))
}

fn feature(kind: &str, coordinates: Value, properties: Value) -> Value {
    json!({ "type": "Feature", "geometry": { "type": kind, "coordinates": coordinates }, "properties": properties })
}

fn time(checked: &Checked<Instance>, time: f64) -> Value {
    match checked.rough_time(time) {
        Cell::Number(number) => json!(number),
        clock => json!(clock.text()),
    }
}

fn of_route(checked: &Checked<Instance>, route: &RouteReport) -> Value {
    let [leaves, back] = [route.events[0].end, route.events[route.events.len() - 1].start].map(|it| time(checked, it));
    json!({ "what": "route", "vehicle": route.name, "leaves": leaves, "back": back, "distance": route.distance, "cost": route.costs.total() })
}

fn of_stop(checked: &Checked<Instance>, route: &RouteReport, event: &Event, number: Option<usize>) -> Value {
    let (what, id) = checked.activity(route, event);
    let job = checked.job_at(event);
    let units = checked.instance.units().iter().cloned();
    json!({
        "what": what,
        "vehicle": route.name,
        "number": number,
        "id": Some(id).filter(|id| !id.is_empty()),
        "address": job.map(|job| &job.address),
        "window": checked.window(event),
        "arrival": time(checked, event.arrival),
        "leaves": time(checked, event.end),
        "load": units.zip(event.load.iter().map(|load| json!(load))).collect::<Map<_, _>>(),
        "note": job.filter(|_| matches!(event.activity, Activity::Job(_))).map(|job| &job.note),
    })
}
