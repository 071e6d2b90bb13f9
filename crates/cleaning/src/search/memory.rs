//! Who did what in an earlier plan.

pub(crate) const NOBODY: u16 = u16::MAX;

#[derive(Debug)]
pub(crate) struct Memory {
    /// By task and day, the earlier route, counted from 1; or 0.
    pub(super) routes: Vec<[u32; 7]>,
    /// For each of those routes, an employee for each week.
    pub(super) crews: Vec<Vec<u16>>,
    /// What it costs that a visit has another day, or in one week another employee.
    pub(crate) price: i64,
}

impl Memory {
    pub(super) fn crew_of_route(&self, index: usize) -> &[u16] {
        &self.crews[index + 1]
    }

    pub(super) fn days_of(&self, task: u32) -> u8 {
        (0..7).filter(|&day| self.routes[task as usize][day] > 0).map(|day| 1 << day).sum()
    }

    /// The weeks in which a visit is not as it was. A task that is new has none.
    #[inline]
    pub(super) fn changes(&self, site: u32, day: usize, crew: &[u16]) -> i32 {
        match self.routes.get(site as usize) {
            Some(routes) if routes[day] > 0 => {
                self.crews[routes[day] as usize].iter().zip(crew).filter(|(was, is)| was != is).count() as i32
            }
            Some(routes) if *routes != [0; 7] => crew.len() as i32,
            _ => 0,
        }
    }

    /// The share of these visits, in all weeks, that have the same day and employee in a later plan.
    pub(crate) fn kept_in(&self, later: &Self) -> f64 {
        let mut same = 0;
        let mut all = 0;
        for (was, is) in self.routes.iter().flatten().zip(later.routes.iter().flatten()).filter(|it| *it.0 > 0) {
            let crew = &self.crews[*was as usize];
            same += crew.iter().zip(&later.crews[*is as usize]).filter(|(was, is)| was == is).count();
            all += crew.len();
        }
        if all == 0 { 1.0 } else { same as f64 / all as f64 }
    }
}
