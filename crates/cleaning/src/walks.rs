//! The lengths of the walks on floors that have corridors or a matrix of distances.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use metaheur_files::{Decimal, Error, Locate, Names, Result, at_most, each};

use crate::{Corridor, Distances, Problem, limits};

/// The problem's corridors and matrices, by the positions of their locations. Lengths count thousandths.
pub(crate) struct Ways<'a> {
    problem: &'a Problem,
    /// By location, the other end and the length of each of its corridors.
    corridors: Vec<Vec<(usize, i64)>>,
    /// By location, the matrix that has it and its row there.
    rows: Vec<Option<(usize, usize)>>,
}

/// Where a floor's walks come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Straight,
    Corridors,
    Matrix,
}

impl<'a> Ways<'a> {
    /// `floors` has the floor of each location.
    pub(crate) fn new(problem: &'a Problem, ids: &Names, floors: &[u16]) -> Result<Self> {
        at_most(problem.corridors.len(), limits::CORRIDORS, "corridors").within("corridors")?;
        let mut ways = Self { problem, corridors: vec![Vec::new(); floors.len()], rows: vec![None; floors.len()] };
        each("corridors", &problem.corridors, |corridor| ways.add_corridor(corridor, ids, floors))?;
        let mut has_matrix = vec![false; floors.len()];
        for (index, matrix) in problem.distances.iter().enumerate() {
            ways.add_matrix(index, matrix, ids, (floors, &mut has_matrix)).within_item("distances", index)?;
        }
        Ok(ways)
    }

    fn add_corridor(&mut self, corridor: &Corridor, ids: &Names, floors: &[u16]) -> Result<()> {
        let from = ids.find(&corridor.from).within("from")?;
        let to = ids.find(&corridor.to).within("to")?;
        if floors[from] != floors[to] {
            let cause = format!("{} and {} are not on one floor", corridor.from, corridor.to);
            return Err(Error::new(cause, "leave it out: elevators link the floors"));
        }
        let [one, other] = [from, to].map(|at| &self.problem.locations[at]);
        let straight = 1000.0 * (one.x - other.x).to_f64().hypot((one.y - other.y).to_f64());
        let given = corridor.length.map(|length| length.up_to(limits::LENGTH)).transpose().within("length")?;
        let length = given.map_or(straight.round() as i64, Decimal::thousandths);
        self.corridors[from].push((to, length));
        self.corridors[to].push((from, length));
        Ok(())
    }

    fn add_matrix(
        &mut self,
        index: usize,
        matrix: &Distances,
        ids: &Names,
        (floors, has_matrix): (&[u16], &mut [bool]),
    ) -> Result<()> {
        let locations = each("locations", &matrix.locations, |id| ids.find(id))?;
        let Some(&first) = locations.first() else { return Err(Error::new("it has no location", "leave it out")) };
        if std::mem::replace(&mut has_matrix[usize::from(floors[first])], true) {
            return Err(Error::new(format!("the floor of {} has two matrices", matrix.locations[0]), "join them"));
        }
        for (row, (&location, id)) in locations.iter().zip(&matrix.locations).enumerate() {
            if floors[location] != floors[first] {
                let cause = format!("{} and {id} are not on one floor", matrix.locations[0]);
                return Err(Error::new(cause, "give each floor a matrix of its own"));
            }
            if self.rows[location].replace((index, row)).is_some() {
                return Err(Error::new(format!("{id} stands twice"), "keep one"));
            }
        }
        admit_lengths(matrix)
    }

    /// That of the floor that has these locations.
    pub(crate) fn source(&self, members: &[usize]) -> Result<Source> {
        let in_matrix = members.iter().find_map(|&member| self.rows[member]);
        match (in_matrix, self.corridors_at(members) > 0) {
            (Some((index, _)), true) => {
                Err(Error::new("its floor has corridors too", "keep one of the two").within_item("distances", index))
            }
            (Some(_), false) => Ok(Source::Matrix),
            (None, true) => Ok(Source::Corridors),
            (None, false) => Ok(Source::Straight),
        }
    }

    pub(crate) fn corridors_at(&self, members: &[usize]) -> usize {
        members.iter().map(|&member| self.corridors[member].len()).sum::<usize>() / 2
    }

    /// The walks from one location to others of its floor, which are among `members`. Both lists rise.
    pub(crate) fn lengths(
        &self,
        source: Source,
        from: usize,
        targets: &[usize],
        members: &[usize],
    ) -> Result<Vec<i64>> {
        let id = |location: usize| &self.problem.locations[location].id;
        if source == Source::Matrix {
            let lacking = |at: usize| {
                Error::new(format!("the matrix of its floor lacks {}", id(at)), "add it").within_item("locations", at)
            };
            let row = |at: usize| self.rows[at].ok_or_else(|| lacking(at));
            let (index, own) = row(from)?;
            let lengths = &self.problem.distances[index].lengths[own];
            return targets
                .iter()
                .map(|&to| Ok(if to == from { 0 } else { lengths[row(to)?.1].thousandths() }))
                .collect();
        }
        let paths = self.shortest_paths(from, members);
        let cut_off = |to: usize| {
            let error =
                Error::new(format!("no corridors lead from {} to {}", id(from), id(to)), "add one that links them");
            error.within_item("locations", if self.corridors[from].is_empty() { from } else { to })
        };
        targets.iter().map(|&to| paths[position(members, to)].ok_or_else(|| cut_off(to))).collect()
    }

    /// Dijkstra's algorithm, by position among the floor's locations.
    fn shortest_paths(&self, from: usize, members: &[usize]) -> Vec<Option<i64>> {
        let mut lengths = vec![None; members.len()];
        let mut open = BinaryHeap::from([(Reverse(0), from)]);
        lengths[position(members, from)] = Some(0);
        while let Some((Reverse(length), at)) = open.pop() {
            if lengths[position(members, at)] < Some(length) {
                continue;
            }
            for &(next, more) in &self.corridors[at] {
                let known = &mut lengths[position(members, next)];
                if known.is_none_or(|known| length + more < known) {
                    *known = Some(length + more);
                    open.push((Reverse(length + more), next));
                }
            }
        }
        lengths
    }
}

fn position(members: &[usize], location: usize) -> usize {
    members.partition_point(|&member| member < location)
}

fn admit_lengths(Distances { locations, lengths }: &Distances) -> Result<()> {
    let fits = |count: usize| match count == locations.len() {
        true => Ok(()),
        false => {
            Err(Error::new(format!("it has {count} items for {} locations", locations.len()), "give one for each"))
        }
    };
    fits(lengths.len()).within("lengths")?;
    each("lengths", lengths, |row| fits(row.len()))?;
    for (from, to) in (0..lengths.len()).flat_map(|from| (0..from).map(move |to| (from, to))) {
        let [there, back] = [lengths[from][to], lengths[to][from]];
        let verdict = if there == back {
            there.up_to(limits::LENGTH)
        } else {
            let cause = format!("from {} to {} it is {there}, but back it is {back}", locations[from], locations[to]);
            Err(Error::new(cause, "give both the same length"))
        };
        verdict.within_item("lengths", from)?;
    }
    Ok(())
}
