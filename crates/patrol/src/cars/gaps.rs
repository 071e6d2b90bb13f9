//! The places between a route's stops, side by side in memory, with the times that test an insertion in constant time.
//!
//! The latest starts heed a route's own windows. What a delay does to repeats on other routes is left to the timetable.

use metaheur_routing::linked::{NONE, Routes};

use super::layout::Layout;

#[derive(Clone, Copy, Debug)]
pub(super) struct Gap {
    /// The task before it, and when that one ends.
    pub(super) after: u32,
    pub(super) free: i32,
    pub(super) from: u32,
    pub(super) to: u32,
    pub(super) leg: i32,
    /// Of the task after it: its latest start, and the last that does not put off the return.
    pub(super) latest: i32,
    pub(super) harmless: i32,
}

#[derive(Clone, Debug)]
pub(super) struct Gaps {
    /// By route, and whether they are out of date.
    lists: Vec<Vec<Gap>>,
    is_stale: Vec<bool>,
    /// By task.
    latest: Vec<i32>,
}

impl Gaps {
    pub(super) fn new(layout: &Layout) -> Self {
        let routes = layout.night_of.len();
        Self { lists: vec![Vec::new(); routes], is_stale: vec![true; routes], latest: vec![0; layout.call_of.len()] }
    }

    pub(super) fn forget(&mut self) {
        self.is_stale.fill(true);
    }

    /// Notes that a route has changed.
    #[inline]
    pub(super) fn touch(&mut self, layout: &Layout, route: u32) {
        let night = &layout.nights[layout.night_of[route as usize]];
        let routes = if night.has_repeats { night.routes.clone() } else { route..route + 1 };
        self.is_stale[routes.start as usize..routes.end as usize].fill(true);
    }

    /// Brings a night's up to date.
    #[inline]
    pub(super) fn refresh(&mut self, layout: &Layout, routes: &Routes, night: usize) {
        for route in layout.nights[night].routes.clone() {
            if std::mem::take(&mut self.is_stale[route as usize]) {
                self.rebuild(layout, routes, route);
            }
        }
    }

    fn rebuild(&mut self, layout: &Layout, routes: &Routes, route: u32) {
        let list = &mut self.lists[route as usize];
        let mut next = layout.network.end(route);
        let mut latest = layout.network.task(next).due;
        let mut harmless = routes.start(next) as i32;
        list.clear();
        while routes.node(next).previous != NONE {
            let after = routes.node(next).previous;
            let task = layout.network.task(after);
            let node = routes.node(after);
            let free = routes.end(after) as i32;
            list.push(Gap {
                after,
                free,
                from: node.site,
                to: routes.node(next).site,
                leg: node.leg,
                latest,
                harmless,
            });
            latest = task.last_open((latest - node.leg - task.service).min(task.due).into()) as i32;
            harmless -= node.leg + task.service;
            self.latest[after as usize] = latest;
            next = after;
        }
        list.reverse();
    }

    #[inline]
    pub(super) fn of(&self, route: u32) -> &[Gap] {
        &self.lists[route as usize]
    }

    #[inline]
    pub(super) fn latest(&self, task: u32) -> i32 {
        self.latest[task as usize]
    }
}
