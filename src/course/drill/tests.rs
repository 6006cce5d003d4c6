use super::*;
use crate::cipher::testing::rng;
use crate::cipher::{Deck, DeckSize, Joker};
use crate::course::testing::{day, exercises, progress_after, record_on};
use crate::engine::{Action, Trainer};
use crate::work::{Move, Place, Task};

fn joker_a(exercise: &Exercise) -> usize {
    exercise.deck.joker_position(Joker::A)
}

fn joker_b(exercise: &Exercise) -> usize {
    exercise.deck.joker_position(Joker::B)
}

/// What an exercise's sum comes to, before it is brought into 1 to 26.
fn total(exercise: &Exercise) -> Option<i32> {
    let Task::Sum { text, key, direction } = exercise.task else {
        return None;
    };
    Some(direction.unwrapped(text, key))
}

#[test]
fn one_run_of_a_drill_meets_each_of_its_rare_cases() {
    type IsCase = fn(&Exercise) -> bool;
    let cases: [(Skill, IsCase); 12] = [
        (Skill::JokerA, |exercise| joker_a(exercise) == 54),
        (Skill::JokerA, |exercise| joker_a(exercise) + 1 == joker_b(exercise)),
        (Skill::JokerB, |exercise| joker_b(exercise) == 54),
        (Skill::JokerB, |exercise| joker_b(exercise) == 53),
        (Skill::TripleCut, |exercise| joker_a(exercise).abs_diff(joker_b(exercise)) == 1),
        (Skill::TripleCut, |exercise| joker_a(exercise).min(joker_b(exercise)) == 1),
        (Skill::TripleCut, |exercise| joker_a(exercise).abs_diff(joker_b(exercise)) == 53),
        (Skill::CountCut, |exercise| joker_a(exercise).max(joker_b(exercise)) == 54),
        (Skill::Output, |exercise| joker_a(exercise).min(joker_b(exercise)) == 1),
        (Skill::Output, |exercise| Rules::default().output(&exercise.deck).joker().is_some()),
        (Skill::Adding, |exercise| total(exercise).is_some_and(|total| total > 26)),
        (Skill::Subtracting, |exercise| total(exercise) == Some(0)),
    ];
    for seed in 0..20 {
        for (index, (skill, is_case)) in cases.iter().enumerate() {
            let setup = drill(Some(*skill), &Progress::of(&[], day(0)), &mut rng(seed));
            assert!(exercises(&setup).iter().any(is_case), "case {index}, seed {seed}");
        }
    }
}

/// Plays mixed drills, erring at the `weak` skill 40% of the time and at the others 3%, and slow at another.
/// Returns the weak skill's share of the exercises in the last five of ten drills.
fn share_for_planted_weakness(weak: Skill, seed: u64) -> f64 {
    let mut rng = rng(seed);
    let mut records = Vec::new();
    let mut practised = 0;
    let slow = if weak == Skill::Adding {
        Skill::Output
    } else {
        Skill::Adding
    };
    for run in 0..10 {
        let mut trainer = Trainer::new(drill(None, &Progress::of(&records, day(0)), &mut rng));
        let of_weak = exercises(trainer.setup())
            .iter()
            .filter(|exercise| Skill::of(exercise.task) == weak)
            .count();
        if run >= 5 {
            practised += of_weak;
        }
        while let Some((task, right)) = trainer.task().zip(trainer.right_move()) {
            if rng.random_bool(if Skill::of(task) == weak { 0.4 } else { 0.03 }) {
                trainer.take(Action::Move(Move::Card(trainer.deck().at(20), Place::At(40))), 5);
            }
            trainer.take(Action::Move(right), if Skill::of(task) == slow { 50 } else { 5 });
        }
        records.push(record_on(&trainer, day(0)));
    }
    practised as f64 / (5 * RUN_LENGTH) as f64
}

#[test]
fn a_planted_weakness_gets_the_practice_ahead_of_a_slow_skill() {
    for &weak in Skill::ALL {
        let share = (0..10).map(|seed| share_for_planted_weakness(weak, seed)).sum::<f64>() / 10.0;
        println!("{weak}: {share:.2}");
        // An even mix would give it one in nine.
        assert!(share > 0.4, "{weak}: {share}");
    }
}

fn wraps_joker_b(exercise: &Exercise) -> bool {
    Skill::of(exercise.task) == Skill::JokerB && joker_b(exercise) >= 53
}

#[test]
fn a_slip_made_in_an_ordinary_session_comes_back() {
    let mut trainer = Trainer::new(Setup::new(Deck::ordered(DeckSize::Full), Rules::default(), Goal::Keystream));
    // Joker B, last but one, is put on top. Many right rounds follow, so that its skill is not the weakest.
    trainer.play("move JA 54; move JB 1");
    trainer.play_rightly(300);
    let progress = progress_after(&trainer);
    assert_ne!(progress.weakest(), Some(Skill::JokerB));
    for seed in 0..20 {
        assert!(exercises(&drill(None, &progress, &mut rng(seed))).iter().any(wraps_joker_b));
    }
}
