//! Quadratic assignment by a memetic algorithm that improves each child by tabu search: `qap FILE [SECONDS [SEED]]`.
//! The file is QAPLIB's: the size, the flows between facilities, and the distances between locations.

use std::ops::ControlFlow;

use metaheur::ready::cross_by_position;
use metaheur::{Attributes, Context, Memetic, Neighborhood, Solution, TabuSearch, testing};
use metaheur_examples::classic::{Call, Result};

struct Matrix {
    size: usize,
    cells: Vec<i64>,
    /// For each two indices, the part of a swap's delta that concerns those two alone.
    mutual: Vec<i64>,
}

impl Matrix {
    fn new(size: usize, cells: &[i64]) -> Self {
        let at = |i: usize, j: usize| cells[i * size + j];
        let mutual = (0..size).flat_map(|i| (0..size).map(move |j| at(i, i) + at(j, j) - at(i, j) - at(j, i)));
        Self { size, cells: cells.to_vec(), mutual: mutual.collect() }
    }

    fn at(&self, i: usize, j: usize) -> i64 {
        self.cells[i * self.size + j]
    }

    /// For each index, its cells in column `a` and in row `a`, less those in `b`.
    fn differences(&self, a: usize, b: usize) -> Vec<[i64; 2]> {
        (0..self.size).map(|i| [self.at(i, a) - self.at(i, b), self.at(a, i) - self.at(b, i)]).collect()
    }
}

#[derive(Clone)]
struct Layout<'a> {
    flows: &'a Matrix,
    distances: &'a Matrix,
    /// Each facility's location.
    places: Vec<usize>,
    /// What each facility would cost at each location, were all others to stay. With it a delta takes constant time.
    costs: Vec<i64>,
}

impl<'a> Layout<'a> {
    fn new(flows: &'a Matrix, distances: &'a Matrix, places: Vec<usize>) -> Self {
        let size = places.len();
        let both_ways = |i, at, j: usize| {
            flows.at(i, j) * distances.at(at, places[j]) + flows.at(j, i) * distances.at(places[j], at)
        };
        let costs =
            (0..size * size).map(|cell| (0..size).map(|j| both_ways(cell / size, cell % size, j)).sum()).collect();
        Self { flows, distances, places, costs }
    }
}

impl Solution for Layout<'_> {
    type Cost = i64;

    fn evaluate(&self) -> i64 {
        let placed = || self.places.iter().enumerate();
        placed().flat_map(|(i, &a)| placed().map(move |(j, &b)| self.flows.at(i, j) * self.distances.at(a, b))).sum()
    }
}

/// Two facilities exchange their locations.
struct Swap;

impl Neighborhood<Layout<'_>> for Swap {
    type Move = (usize, usize);

    fn visit(&self, layout: &Layout, mut f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()> {
        (0..layout.places.len()).try_for_each(|i| (0..i).try_for_each(|j| f((i, j))))
    }

    #[inline(always)]
    fn delta(&self, layout: &Layout, (i, j): Self::Move) -> Option<i64> {
        let Layout { flows, distances, places, costs } = layout;
        let [size, a, b] = [places.len(), places[i], places[j]];
        let apart = costs[i * size + b] + costs[j * size + a] - costs[i * size + a] - costs[j * size + b];
        Some(apart + flows.mutual[i * size + j] * distances.mutual[a * size + b])
    }

    fn apply(&self, layout: &mut Layout, (i, j): Self::Move) {
        layout.places.swap(i, j);
        let distances = layout.distances.differences(layout.places[i], layout.places[j]);
        for (row, flow) in layout.costs.chunks_mut(distances.len()).zip(layout.flows.differences(i, j)) {
            for (cost, distance) in row.iter_mut().zip(&distances) {
                *cost += flow[0] * distance[0] + flow[1] * distance[1];
            }
        }
    }
}

/// An attribute is a facility at a location.
impl Attributes<Layout<'_>> for Swap {
    fn gained(&self, Layout { places, .. }: &Layout, (i, j): Self::Move) -> impl IntoIterator<Item = usize> {
        [i * places.len() + places[j], j * places.len() + places[i]]
    }

    fn lost(&self, Layout { places, .. }: &Layout, (i, j): Self::Move) -> impl IntoIterator<Item = usize> {
        [i * places.len() + places[i], j * places.len() + places[j]]
    }
}

fn randomize(layout: &mut Layout, cx: &mut Context) {
    cx.rng().shuffle(&mut layout.places);
    *layout = Layout::new(layout.flows, layout.distances, layout.places.clone());
}

fn cross<'a>(mother: &Layout<'a>, father: &Layout<'a>, cx: &mut Context) -> Layout<'a> {
    Layout::new(mother.flows, mother.distances, cross_by_position(&mother.places, &father.places, cx.rng()))
}

fn distance(one: &Layout, other: &Layout) -> f64 {
    one.places.iter().zip(&other.places).filter(|(a, b)| a != b).count() as f64
}

fn main() -> Result<()> {
    let call = Call::read()?;
    let numbers = call.numbers()?;
    let size = numbers.first().map_or(0, |&size| size as usize);
    if size < 2 || size > numbers.len() || numbers.len() != 1 + 2 * size * size {
        return Err("the file needs a size of 2 or more, and two square matrices of that size".into());
    }
    let (flows, distances) = numbers[1..].split_at(size * size);
    let [flows, distances] = [flows, distances].map(|cells| Matrix::new(size, cells));
    let mut start = Layout::new(&flows, &distances, (0..size).collect());
    testing::check_moves(&Swap, &mut start, 100, call.seed)?;

    let tabu = TabuSearch::new(Swap).only_if_all().tenure(size / 10..=size / 2).patience(50 * size as u64);
    let outcome = call.search().run(start, Memetic::new(randomize, cross, tabu, distance).size(10));
    println!("cost {} at {:?}", outcome.cost, outcome.best.places);
    Ok(())
}
