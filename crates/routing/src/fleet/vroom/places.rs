//! The places that a request uses. Its matrices may have more.

use std::collections::HashMap;

use metaheur_files::{Error, Locate, Result};

use super::data::{Data, Rows, Vehicle};
use crate::fleet::problem::Matrix;
use crate::travel::Location;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Place {
    /// Its row in the request's matrices.
    pub(super) index: Option<usize>,
    /// Its longitude and latitude.
    pub(super) point: Option<[f64; 2]>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Places {
    pub(super) list: Vec<Place>,
    /// The position in that list of each task's place, and of each vehicle's start and end.
    pub(super) of_tasks: Vec<usize>,
    pub(super) of_vehicles: Vec<[Option<usize>; 2]>,
    /// By index if the request has matrices, and else by coordinates.
    known: HashMap<[u64; 2], usize>,
    are_indexed: bool,
}

impl Places {
    pub(super) fn of(data: &Data) -> Result<Self> {
        let mut places = Self { are_indexed: !data.matrices.is_empty(), ..Self::default() };
        for (index, vehicle) in data.vehicles.iter().enumerate() {
            let ends = places.ends(vehicle);
            places.of_vehicles.push(ends.within_item("vehicles", index)?);
        }
        for index in 0..data.task_count() {
            let task = data.task(index).1;
            let place = places.add("location", Place { index: task.location_index, point: task.location });
            places.of_tasks.push(place.map_err(|error| error.within(data.path(index)))?);
        }
        Ok(places)
    }

    fn ends(&mut self, vehicle: &Vehicle) -> Result<[Option<usize>; 2]> {
        let ends = [("start", vehicle.start_index, vehicle.start), ("end", vehicle.end_index, vehicle.end)];
        let [start, end] = ends.map(|(key, index, point)| {
            (index.is_some() || point.is_some()).then(|| self.add(key, Place { index, point })).transpose()
        });
        match [start?, end?] {
            [None, None] => Err(Error::new("it has neither a start nor an end", "give at least one")),
            ends => Ok(ends),
        }
    }

    /// `key` is that of its coordinates.
    fn add(&mut self, key: &str, place: Place) -> Result<usize> {
        let identity = match place {
            Place { index: Some(index), .. } if self.are_indexed => [index as u64, 0],
            _ if self.are_indexed => {
                return Err(Error::new(
                    format!("the key `{key}_index` is missing"),
                    "add it, since there are matrices",
                ));
            }
            Place { point: Some(point), .. } => point.map(f64::to_bits),
            _ => return Err(Error::new(format!("the key `{key}` is missing"), "add it, or give matrices")),
        };
        let position = *self.known.entry(identity).or_insert(self.list.len());
        match self.list.get_mut(position) {
            Some(known) => known.point = known.point.or(place.point),
            None => self.list.push(place),
        }
        Ok(position)
    }

    pub(super) fn name(&self, position: usize) -> String {
        match self.list[position] {
            Place { index: Some(index), .. } if self.are_indexed => format!("location {index}"),
            Place { point, .. } => format!("{:?}", point.unwrap_or_default()),
        }
    }

    /// Those of all places, if each has one on the globe.
    pub(super) fn points(&self) -> Result<Vec<[f64; 2]>> {
        let point = |(position, place): (usize, &Place)| match place.point {
            Some([lon, lat]) if lon.abs() <= 180.0 && lat.abs() <= 90.0 => Ok([lon, lat]),
            Some(point) => Err(Error::new(format!("{point:?} is not on the globe"), "write longitude, then latitude")),
            None => Err(Error::new(format!("{} has no coordinates", self.name(position)), "a road server needs them")),
        };
        self.list.iter().enumerate().map(point).collect()
    }

    pub(super) fn locations(&self) -> Vec<Location> {
        let points = self.points().unwrap_or_default();
        let location = |position: usize| match points.get(position) {
            Some(&[lon, lat]) => Location::on_globe(self.name(position), lat, lon),
            None => Location::new(self.name(position)),
        };
        (0..self.list.len()).map(location).collect()
    }

    /// The part of one of the request's matrices that is used.
    pub(super) fn matrix(&self, rows: &Rows) -> Result<Matrix> {
        if let Some(row) = rows.iter().position(|row| row.len() != rows.len()) {
            let cause = format!("row {row} has {} numbers, and there are {} rows", rows[row].len(), rows.len());
            return Err(Error::new(cause, "make the matrix square"));
        }
        let indices: Vec<_> = self.list.iter().filter_map(|place| place.index).collect();
        if let Some(index) = indices.iter().find(|&&index| index >= rows.len()) {
            let cause = format!("the index {index} is used, and there are {} rows", rows.len());
            return Err(Error::new(cause, "count the rows from 0, and give one for each location"));
        }
        let row = |&from: &usize| indices.iter().map(|&to| f64::from(rows[from][to])).collect();
        Ok(Matrix::new(indices.iter().map(row).collect()))
    }
}
