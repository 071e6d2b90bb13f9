//! The search's costs against the check, and its deltas against its costs, on random wards.

use metaheur::testing::{check_moves, check_samples};
use metaheur::{Rng, Solution};
use metaheur_rostering::nurse::rules::Pattern;
use metaheur_rostering::nurse::search::{BlockSwaps, Model, Rewrites, Roster, Rotations};
use metaheur_rostering::nurse::{Instance, Rank, Weight, check};

use crate::wards::{Dice, Steady, random_plan};

fn assert_agrees(instance: &Instance, roster: &Roster, seed: u64) {
    let report = check(instance, &roster.plan());
    let expected = [
        report.hard_units(),
        report.cost_of_rank(Rank::Regulation) + instance.most_reward(),
        0,
        report.cost_of_rank(Rank::Comfort),
        0,
    ];
    assert_eq!(roster.evaluate().0, expected, "seed {seed}");
}

#[test]
fn the_search_and_the_check_agree_on_random_rosters() {
    for seed in 0..600 {
        let (instance, mut rng) = (Dice::ward(seed, 4, 1 + seed as usize % 40, 1 + seed as usize % 3), Rng::new(seed));
        let model = Model::ranked(&instance);
        for _ in 0..4 {
            assert_agrees(&instance, &Roster::new(&model, &random_plan(&instance, &mut rng)).unwrap(), seed);
        }
    }
}

fn walk(instance: &Instance, seed: u64) {
    let model = Model::ranked(instance);
    let roster = &mut Roster::new(&model, &random_plan(instance, &mut Rng::new(seed))).unwrap();
    check_samples(&BlockSwaps::new(1..=32), roster, 60, seed).unwrap();
    check_samples(&Rewrites::new(5), roster, 60, seed).unwrap();
    check_samples(&Rotations::new(7), roster, 20, seed).unwrap();
    check_moves(&BlockSwaps::new(2..=3), roster, 5, seed).unwrap();
    check_moves(&Rewrites::new(2), roster, 5, seed).unwrap();
    check_moves(&Rotations::new(2), roster, 2, seed).unwrap();
    assert_agrees(instance, roster, seed);
}

#[test]
fn every_delta_is_right_on_random_walks() {
    for seed in 0..150 {
        walk(&Dice::ward(seed, 5, 8 + seed as usize % 70, 1 + seed as usize % 4), seed);
    }
}

#[test]
fn deltas_are_right_with_a_users_rule() {
    for (seed, weight) in [(1, Weight::Hard), (2, Weight::Soft(3))] {
        walk(&Dice::ward(seed, 5, 21, 3).with_rule(Steady(weight)).unwrap(), seed);
    }
}

#[test]
fn deltas_are_right_for_a_rule_too_large_for_the_automaton() {
    let mut ward = Dice::ward(3, 4, 40, 2).problem().clone();
    let days = ["s0"].into_iter().chain(["any"; 24]).map(|word| vec![word, "off"]).chain([vec!["s1"]]);
    ward.rules.insert(0, Pattern::new(days.map(metaheur_rostering::nurse::Choice::new), 2).into());
    walk(&Instance::new(ward).unwrap(), 3);
}

#[test]
fn costs_and_deltas_are_right_with_safeguards_roles_and_pairs() {
    for seed in 0..400 {
        let size = seed as usize;
        let instance = Dice::safeguarded(seed, [4, 1 + size % 37, 1 + size % 3, size % 4]);
        let model = Model::ranked(&instance);
        assert_agrees(&instance, &Roster::new(&model, &random_plan(&instance, &mut Rng::new(!seed))).unwrap(), seed);
        if seed % 3 == 1 && instance.days() > 7 {
            walk(&instance, seed);
        }
    }
}
