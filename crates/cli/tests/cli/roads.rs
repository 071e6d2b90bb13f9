//! Times and shapes from a road server.

use metaheur_routing::fleet::Shape;
use serde_json::{Value, json};

use crate::Folder;
use crate::osrm::{Mood, StandIn};

const TABLES: &str = "fleet import --stops day/stops.csv --vehicles day/vehicles.csv";

fn value(folder: &Folder, name: &str) -> Value {
    serde_json::from_str(&folder.read(name)).unwrap()
}

fn stderr(folder: &Folder, status: i32, arguments: &str) -> String {
    String::from_utf8(folder.expect(status, arguments).stderr).unwrap()
}

#[test]
fn tiles_and_retries_give_the_same_matrices() {
    let folder = Folder::of("fleet");
    let fetched = |mood, flags: &str| {
        let server = StandIn::new(mood);
        folder.expect(0, &format!("{TABLES} --osrm {} {flags} -o day.json", server.address()));
        (value(&folder, "day.json")["travel"].clone(), server.requests())
    };
    let (whole, requests) = fetched(Mood::Good, "");
    assert_eq!(requests, 1);
    let depot = &value(&folder, "day.json")["locations"];
    let apart = ["lat", "lon"].map(|key| (depot[0][key].as_f64().unwrap() - depot[1][key].as_f64().unwrap()).abs());
    let kilometres = whole["distances"][0][1].as_f64().unwrap();
    assert!((kilometres - 100.0 * (apart[0] + apart[1])).abs() < 0.11, "{kilometres}");
    assert!((whole["times"][0][1].as_f64().unwrap() - kilometres / 0.6).abs() < 0.001);
    // The last tile is one place with itself, which needs no request.
    assert_eq!(fetched(Mood::Good, "--osrm-places 40"), (whole.clone(), 15));
    assert_eq!(fetched(Mood::Small(30), "").0, whole);
    assert_eq!(fetched(Mood::Busy, ""), (whole, 3));
    folder.expect(0, "fleet solve day.json --iterations 1");
}

#[test]
fn a_place_without_a_road_is_named_and_left_out() {
    let folder = Folder::of("fleet");
    folder.write("day/stops.csv", folder.read("day/stops.csv") + "Isle,,,61,9\n");
    folder.expect(0, &format!("{TABLES} -o day.json"));
    let server = StandIn::new(Mood::Good);
    let warnings =
        stderr(&folder, 0, &format!("fleet roads day.json --osrm http://{} -o roads.json", server.address()));
    assert!(
        warnings.contains("Isle is 2500 m from the nearest road") && warnings.contains("122 legs have no road"),
        "{warnings}"
    );
    assert_eq!(folder.json(1, "solve roads.json --iterations 1")["unserved"][0]["rule"], "no-road");
    assert!(
        folder.error(&format!("roads day.json --osrm bike={}", server.address())).contains("unknown profile `bike`")
    );
    assert!(folder.error(&format!("roads bakery.json --osrm {}", server.address())).contains("has no `lat` and `lon`"));
}

#[test]
fn a_server_that_fails_is_named_and_no_file_is_lost() {
    let folder = Folder::of("fleet");
    folder.expect(0, &format!("{TABLES} -o day.json"));
    // A socket that is bound and does not listen refuses every connection.
    let closed = tokio::net::TcpSocket::new_v4().unwrap();
    closed.bind(([127, 0, 0, 1], 0).into()).unwrap();
    let cases = [
        (None, "cannot be reached"),
        (Some(Mood::Silent), "does not answer within 0.2 s, in 3 tries"),
        (Some(Mood::Broken), "HTTP status 503"),
        (Some(Mood::Refusing), "`NoSegment`: `no segment for coordinate 2`"),
        (Some(Mood::Short), "is not the 61 by 61"),
        (Some(Mood::Foreign), "is no table"),
        (Some(Mood::Small(1)), "`TooBig`"),
    ];
    for (mood, cause) in cases {
        let server = mood.map(StandIn::new);
        let address = server.as_ref().map_or(closed.local_addr().unwrap().to_string(), StandIn::address);
        let timeout = if mood == Some(Mood::Silent) { 0.2 } else { 60.0 };
        folder.write("roads.json", "old");
        let error = folder.error(&format!("roads day.json --osrm {address} --osrm-timeout {timeout} -o roads.json"));
        assert!(error.contains(cause) && error.contains(&address), "{error}");
        assert_eq!(folder.read("roads.json"), "old");
    }
    assert!(folder.error("roads day.json --osrm ftp://127.0.0.1").contains("is not the address of a server"));
}

#[test]
fn shapes_reach_the_maps_and_a_plan_does_not_need_them() {
    let folder = Folder::of("fleet");
    folder.expect(0, "fleet import day.xlsx -o day.json");
    let solved = |mood| {
        let server = StandIn::new(mood);
        let solve = format!(
            "fleet solve day.json --iterations 5 --threads 1 -o plan.json --report day.html --shapes {}",
            server.address()
        );
        let warnings = stderr(&folder, 0, &solve);
        folder.expect(0, "fleet handout day.json plan.json -o routes.geojson");
        let points =
            value(&folder, "routes.geojson")["features"][0]["geometry"]["coordinates"].as_array().unwrap().len();
        (warnings, points, folder.read("day.html").contains("dashes"))
    };
    let (warnings, straight, has_dashes) = solved(Mood::Short);
    assert!(warnings.contains("the maps have straight lines") && has_dashes, "{warnings}");
    assert_eq!(solved(Mood::Small(7)), (String::new(), 2 * straight - 1, false));
}

#[test]
fn a_request_gets_its_roads_and_is_then_answered_offline() {
    let folder = Folder::of("fleet");
    let jobs = json!([{ "id": 1, "location": [9.01, 47.5] }, { "id": 2, "location": [9.01, 47.52] }]);
    folder.write(
        "in.json",
        json!({ "vehicles": [{ "id": 1, "profile": "bike", "start": [9.0, 47.5] }], "jobs": jobs }).to_string(),
    );
    let server = StandIn::new(Mood::Good);
    folder.expect(0, &format!("fleet vroom -i in.json -o out.json -r osrm -a bike:0.0.0.0 -p bike:{} -g", server.port));
    let route = &value(&folder, "out.json")["routes"][0];
    assert_eq!([&route["cost"], &route["distance"], &route["steps"][1]["distance"]], [300, 3000, 1000]);
    assert_eq!(route["geometry"], Shape::new("", ["", ""], &[[9.0, 47.5], [9.01, 47.5], [9.01, 47.52]]).line);
    assert!(route["steps"][1].get("location_index").is_none());

    folder.expect(0, &format!("fleet roads in.json --osrm bike={} -o saved.json", server.address()));
    let offline: Value = serde_json::from_str(&folder.text(0, "vroom -i saved.json")).unwrap();
    assert_eq!(offline["summary"]["cost"], 300);
    assert!(stderr(&folder, 2, "fleet vroom -i in.json").contains("`bike` has no road server"));
    assert!(stderr(&folder, 2, "fleet vroom -i in.json -r valhalla").contains("valhalla cannot be asked"));

    let solution = folder.read("out.json");
    let server = StandIn::new(Mood::Refusing);
    for _ in 0..2 {
        folder.expect(3, &format!("fleet vroom -i in.json -o out.json -p bike:{}", server.port));
        assert_eq!(
            (&value(&folder, "out.json")["code"], folder.read("out-previous.json")),
            (&json!(3), solution.clone())
        );
    }
}
