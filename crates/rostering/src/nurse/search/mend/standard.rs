//! What a mended roster must meet, and where a roster falls short of it.

use super::suspects::Suspects;
use crate::nurse::Weight;
use crate::nurse::terms::{Symbol, has};

/// The goals of a repair, the gravest first. No rule is broken to fill a shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Grade {
    Rule,
    HardCover,
    WantedCover,
    Preference,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    /// A nurse's row breaks hard rules.
    Row(usize),
    /// Hard ties or even shares are broken.
    Links,
    /// A demand is beyond a hard bound.
    Bound(usize),
    /// A demand has lost a nurse whom it wants.
    Gap(usize),
    /// A cell has none of the symbols that were asked for.
    Wish(usize, u64),
}

impl Fault {
    pub(super) fn grade(self) -> Grade {
        match self {
            Self::Row(_) | Self::Links => Grade::Rule,
            Self::Bound(_) => Grade::HardCover,
            Self::Gap(_) => Grade::WantedCover,
            Self::Wish(..) => Grade::Preference,
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Cover {
    least: i32,
    most: i32,
    wanted: i32,
}

impl Cover {
    const ANY: Self = Self { least: 0, most: i32::MAX, wanted: 0 };
}

#[derive(Clone, Debug)]
pub(super) struct Standard {
    /// The hard units that each nurse's row may have, and the ties and shares.
    pub(super) rows: Vec<i64>,
    pub(super) links: i64,
    cover: Vec<Cover>,
    /// Cells, and the symbols that they may have.
    pub(super) wishes: Vec<(usize, u64)>,
}

impl Standard {
    /// Every hard rule and wish, and as much of the wanted cover as the `staffed` roster has. It asks nothing of the past.
    pub(super) fn ideal(suspects: &Suspects, staffed: &[Symbol], wishes: Vec<(usize, u64)>) -> Self {
        let model = suspects.model;
        let demands = &model.instance.demands;
        let counts = model.count_cover(staffed);
        let mut cover = vec![Cover::ANY; counts.len()];
        for position in (suspects.first_day..model.days).flat_map(|day| demands.of_day(day)) {
            let demand = &demands.all[position];
            cover[position].wanted = counts[position].min(demand.enough() as i32);
            if demand.weight == Weight::Hard {
                cover[position].least = demand.least as i32;
                cover[position].most = demand.most.map_or(i32::MAX, |most| most as i32);
            }
        }
        Self { rows: vec![0; model.nurses], links: 0, cover, wishes }
    }

    /// The least and most nurses of a demand.
    #[inline]
    pub(super) fn bounds(&self, demand: usize) -> (i32, i32) {
        let Cover { least, most, wanted } = self.cover[demand];
        (least.max(wanted), most)
    }

    /// Whether it lets no hard rule but those of cover be broken.
    pub(super) fn keeps_rules(&self) -> bool {
        self.links == 0 && self.rows.iter().all(|&units| units == 0)
    }

    /// The gravest first.
    pub(super) fn faults(&self, suspects: &Suspects, cells: &[Symbol]) -> Vec<Fault> {
        let counts = suspects.model.count_cover(cells);
        let demands = || self.cover.iter().zip(&counts).enumerate();
        let rows =
            (0..self.rows.len()).filter(|&nurse| suspects.row_units(nurse, cells) > self.rows[nurse]).map(Fault::Row);
        let links = (suspects.link_units(cells) > self.links).then_some(Fault::Links);
        let bounds = demands().filter(|(_, (cover, count))| !(cover.least..=cover.most).contains(count));
        let gaps = demands().filter(|(_, (cover, count))| **count < cover.wanted);
        let wishes = self.wishes.iter().filter(|&&(cell, mask)| !has(mask, cells[cell]));
        rows.chain(links)
            .chain(bounds.map(|(demand, _)| Fault::Bound(demand)))
            .chain(gaps.map(|(demand, _)| Fault::Gap(demand)))
            .chain(wishes.map(|&(cell, mask)| Fault::Wish(cell, mask)))
            .collect()
    }

    /// The same, loosened until a roster meets it.
    pub(super) fn met_by(&self, suspects: &Suspects, cells: &[Symbol]) -> Self {
        let loosened = |(cover, count): (&Cover, i32)| Cover {
            least: cover.least.min(count),
            most: cover.most.max(count),
            wanted: cover.wanted.min(count),
        };
        Self {
            rows: (0..self.rows.len()).map(|nurse| suspects.row_units(nurse, cells)).collect(),
            links: suspects.link_units(cells),
            cover: self.cover.iter().zip(suspects.model.count_cover(cells)).map(loosened).collect(),
            wishes: self.wishes.iter().copied().filter(|&(cell, mask)| has(mask, cells[cell])).collect(),
        }
    }

    /// The same without the goals below a grade.
    pub(super) fn up_to(mut self, grade: Grade) -> Self {
        match grade {
            Grade::Rule => self.cover.fill(Cover::ANY),
            Grade::HardCover => self.cover.iter_mut().for_each(|cover| cover.wanted = 0),
            Grade::WantedCover | Grade::Preference => {}
        }
        self.wishes.retain(|_| grade == Grade::Preference);
        self
    }

    /// One unit nearer to the `ideal` in one fault.
    pub(super) fn lessening(mut self, fault: Fault, ideal: &Self) -> Self {
        match fault {
            Fault::Row(nurse) => self.rows[nurse] -= 1,
            Fault::Links => self.links -= 1,
            Fault::Bound(demand) if self.cover[demand].least < ideal.cover[demand].least => {
                self.cover[demand].least += 1
            }
            Fault::Bound(demand) => self.cover[demand].most -= 1,
            Fault::Gap(demand) => self.cover[demand].wanted += 1,
            Fault::Wish(cell, mask) => self.wishes.push((cell, mask)),
        }
        self
    }
}
