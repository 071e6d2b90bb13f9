//! Lines on the globe as encoded polylines, to five decimals. A point is its longitude and latitude.

/// It is empty if a point is not on the globe.
pub(crate) fn encode(points: &[[f64; 2]]) -> String {
    polyline::encode_coordinates(points.iter().map(|&[x, y]| geo_types::Coord { x, y }), 5).unwrap_or_default()
}

pub(crate) fn decode(text: &str) -> Option<Vec<[f64; 2]>> {
    Some(polyline::decode_polyline(text, 5).ok()?.into_iter().map(|point| [point.x, point.y]).collect())
}
