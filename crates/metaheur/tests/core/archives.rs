//! The Pareto archive and the journal.

use metaheur::{Journal, Pareto, Rng};

#[test]
fn the_archive_holds_exactly_the_points_that_no_other_beats() {
    for seed in 0..50 {
        let rng = &mut Rng::new(seed);
        let mut points: Vec<_> = (0..60).map(|_| rng.below_each([9; 3]).map(|it| it as i64)).collect();
        let archive: Pareto<(), 3> = points.iter().map(|&point| (point, ())).collect();
        let all = points.clone();
        points.retain(|point| !all.iter().any(|other| other != point && (0..3).all(|goal| other[goal] <= point[goal])));
        points.sort_unstable();
        points.dedup();
        assert_eq!(archive.into_iter().map(|entry| entry.0).collect::<Vec<_>>(), points);
    }
}

#[test]
fn journals_follow_plain_copies_through_edits_undoing_and_copying() {
    let rng = &mut Rng::new(1);
    let (mut journals, mut plain) = ([(); 2].map(|()| Journal::new(vec![0; 6])), [[[0; 6]; 2]; 2]);
    for value in 1..3000 {
        let [side, action, part] = rng.below_each([2, 6, 6]);
        let (source, [kept, now]) = (journals[1 - side].clone(), plain[side]);
        match action {
            0 => (journals[side].commit(), plain[side][0] = now).0,
            1 => (journals[side].rollback(), plain[side][1] = kept).0,
            2 => {
                let mut seen = now;
                journals[side]
                    .copy_from(&source, |journal| journal.changes().for_each(|(part, _, is)| seen[part] = *is));
                plain[side] = [plain[1 - side][1]; 2];
                assert_eq!(seen, plain[side][1]);
            }
            _ => (*journals[side].edit(part), plain[side][1][part]) = (value, value),
        }
        assert_eq!(*journals[side], plain[side][1]);
    }
}
