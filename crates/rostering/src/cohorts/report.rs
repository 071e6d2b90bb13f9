//! What a check finds.

use metaheur::Violation;
use metaheur_files::Decimal;

/// A plan's broken rules, its deviation and its risk.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Every broken rule. Its place is an assignment, a week of one, an employee or a sector.
    pub violations: Vec<Violation>,
    /// One for each sector.
    pub sectors: Vec<SectorReport>,
}

/// One sector's groups and deviation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SectorReport {
    /// For each week, the hours by which its employees miss their contracts, either way.
    pub weekly_deviation: Vec<Decimal>,
    /// The members of each group, in the order of their first shifts.
    pub group_sizes: Vec<usize>,
}

impl Report {
    /// Whether no rule is broken.
    pub fn is_feasible(&self) -> bool {
        self.violations.is_empty()
    }

    /// What is minimised: the [deviation](Self::deviation).
    pub fn objective(&self) -> Decimal {
        self.deviation()
    }

    /// The objective: the hours by which employees miss their contracts, in all weeks.
    pub fn deviation(&self) -> Decimal {
        self.sectors.iter().map(SectorReport::deviation).sum()
    }

    /// The mean risk of the sectors that have staff.
    pub fn risk(&self) -> Decimal {
        let risks: Vec<_> = self.sectors.iter().filter_map(SectorReport::mates).collect();
        nearest(risks.iter().sum::<f64>() / risks.len().max(1) as f64)
    }

    /// The members of the largest group.
    pub fn largest_group(&self) -> usize {
        self.sectors.iter().flat_map(|sector| &sector.group_sizes).copied().max().unwrap_or(0)
    }
}

impl SectorReport {
    /// The deviation of all weeks.
    pub fn deviation(&self) -> Decimal {
        self.weekly_deviation.iter().copied().sum()
    }

    /// The mean number of group mates of its employees.
    pub fn risk(&self) -> Decimal {
        nearest(self.mates().unwrap_or(0.0))
    }

    fn mates(&self) -> Option<f64> {
        let staff: usize = self.group_sizes.iter().sum();
        let pairs: usize = self.group_sizes.iter().map(|size| size * size.saturating_sub(1)).sum();
        (staff > 0).then(|| pairs as f64 / staff as f64)
    }
}

/// The margin rounds a half up even if the float falls just short of it.
fn nearest(number: f64) -> Decimal {
    Decimal::from_thousandths((1000.0 * number + 1e-7).round() as i64)
}
