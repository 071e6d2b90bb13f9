use metaheur::accept::{Always, Annealed, Better, LateAcceptance, Threshold};
use metaheur::{Acceptance, Budget, Context, Lex};

/// The answers to candidates in turn, from a current cost of 10 and a best of 8.
fn answers(mut rule: impl Acceptance<i64>, candidates: &[i64]) -> Vec<bool> {
    let (mut current, mut cx) = (10, Context::new(0, Budget::new()));
    let answer = |&candidate: &i64| {
        let accepted = rule.accept(candidate, current, 8, &mut cx);
        current = if accepted { candidate } else { current };
        accepted
    };
    candidates.iter().map(answer).collect()
}

#[test]
fn plain_rules() {
    assert_eq!(answers(Better, &[11, 10, 9]), [false, false, true]);
    assert_eq!(answers(Always, &[11, 99]), [true, true]);
    assert_eq!(answers(Threshold::above_current(2), &[13, 12, 14]), [false, true, true]);
    assert_eq!(answers(Threshold::above_best(3), &[12, 11, 12]), [false, true, false]);
}

#[test]
fn late_acceptance_looks_back_its_length() {
    assert_eq!(answers(LateAcceptance::new(2), &[5, 9, 10, 9]), [true, true, false, true]);
    assert_eq!(answers(LateAcceptance::new(1), &[5, 9]), [true, false]);
}

#[test]
fn a_threshold_on_ranked_costs_guards_the_first_level() {
    let (mut rule, mut cx) = (Threshold::above_current(Lex([0, 5])), Context::new(0, Budget::new()));
    assert!(rule.accept(Lex([0, 5]), Lex([0, 0]), Lex([0, 0]), &mut cx));
    assert!(!rule.accept(Lex([1, -90]), Lex([0, 0]), Lex([0, 0]), &mut cx));
}

fn share_accepted(rule: &mut Annealed, rise: i64, trials: u32) -> f64 {
    let mut cx = Context::new(0, Budget::new().iterations(1 << 40));
    (0..trials).filter(|_| rule.accept(rise, 0, 0, &mut cx)).count() as f64 / f64::from(trials)
}

#[test]
fn annealed_follows_the_metropolis_rule() {
    assert!((share_accepted(&mut Annealed::new(4.0, 1.0), 6, 20_000) - (-1.5f64).exp()).abs() < 0.01);
}

#[test]
fn annealed_fits_itself_to_the_scale_of_the_costs() {
    for rise in [3, 3_000_000] {
        let mut rule = Annealed::fitted();
        assert_eq!(share_accepted(&mut rule, rise, 15), 0.0);
        assert!((share_accepted(&mut rule, rise, 20_000) - (-2.0f64).exp()).abs() < 0.01);
    }
}
