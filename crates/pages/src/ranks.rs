//! Demšar's critical-difference diagram.

use maud::{Markup, Render, html};

use crate::{colour, ticks};

const WIDTH: f64 = 560.0;
/// The axis's ends, and its height.
const LEFT: f64 = 16.0;
const RIGHT: f64 = 360.0;
const AXIS: f64 = 50.0;
/// The heights of a bar's row and of a name's.
const BAR: f64 = 8.0;
const ROW: f64 = 18.0;

/// Methods on a line by their mean ranks, with bars that join those which are close.
#[derive(Clone, Debug)]
pub struct RankLine<'a> {
    /// Each method's name and mean rank, from 1.
    pub ranks: Vec<(&'a str, f64)>,
    /// The least difference that tells two apart.
    pub critical: f64,
}

/// The lowest and highest rank of each largest group within the critical difference, given ranks in rising order.
fn groups(ranks: &[f64], critical: f64) -> Vec<[f64; 2]> {
    let end = |first: usize| ranks.partition_point(|rank| rank - ranks[first] < critical);
    let is_new = |&first: &usize| end(first) > first + 1 && (first == 0 || end(first) > end(first - 1));
    (0..ranks.len()).filter(is_new).map(|first| [ranks[first], ranks[end(first) - 1]]).collect()
}

impl Render for RankLine<'_> {
    fn render(&self) -> Markup {
        let mut methods: Vec<_> = self.ranks.iter().copied().enumerate().collect();
        methods.sort_by(|a, b| a.1.1.total_cmp(&b.1.1));
        let bars = groups(&methods.iter().map(|it| it.1.1).collect::<Vec<_>>(), self.critical);
        let worst = (methods.len() as f64).max(2.0);
        let place = |rank: f64| (LEFT + (RIGHT - LEFT) * (rank - 1.0) / (worst - 1.0)).round();
        // The worst is named first, so that no two lines cross.
        let row = |at: usize| AXIS + BAR * bars.len() as f64 + ROW * (at + 1) as f64;
        let critical = format!("critical difference {:.2}", self.critical);
        html! { figure.chart {
            svg viewBox={ "0 0 " (WIDTH) " " (row(methods.len())) } role="img" aria-label="methods by mean rank" {
                text x=(LEFT) y="12" { (critical) }
                path.tie d={ "M" (LEFT) " 20H" (place(1.0 + self.critical).min(WIDTH)) } {}
                path.axis d={ "M" (LEFT) " " (AXIS) "H" (RIGHT) } {}
                @for tick in ticks([1.0, worst], worst.min(10.0)).into_iter().filter(|tick| tick.fract() == 0.0) {
                    path.axis d={ "M" (place(tick)) " " (AXIS) "v-5" } {}
                    text.middle x=(place(tick)) y=(AXIS - 9.0) { (tick) }
                }
                @for (at, &(index, (name, rank))) in methods.iter().rev().enumerate() {
                    path.series.(colour(index)) d={ "M" (place(rank)) " " (AXIS) "V" (row(at)) "H" (RIGHT + 8.0) } {}
                    text x=(RIGHT + 14.0) y=(row(at) + 4.0) { (format!("{rank:.2} {name}")) }
                }
                @for (at, [low, high]) in bars.iter().enumerate() {
                    path.tie d={ "M" (place(*low) - 4.0) " " (AXIS + BAR * (at + 1) as f64) "H" (place(*high) + 4.0) } {}
                }
            }
        } }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_largest_groups_get_a_bar() {
        assert_eq!(super::groups(&[1.0, 1.5, 1.8, 2.4, 5.0], 1.0), [[1.0, 1.8], [1.5, 2.4]]);
        assert_eq!(super::groups(&[1.0, 2.0], 0.5), [[0.0; 2]; 0]);
    }
}
