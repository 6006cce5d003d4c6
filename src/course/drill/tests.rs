use super::*;
use crate::cipher::Joker;
use crate::cipher::testing::rng;
use crate::course::testing::{day, progress_after, record_on};
use crate::engine::{Action, Trainer};
use crate::work::{Move, Place, Task};

fn exercises(setup: &Setup) -> &[Exercise] {
    let Goal::Exercises(exercises) = &setup.goal else {
        unreachable!()
    };
    exercises
}

#[test]
fn one_run_of_a_drill_meets_each_of_its_rare_cases() {
    let a = |exercise: &Exercise| exercise.deck.joker_position(Joker::A);
    let b = |exercise: &Exercise| exercise.deck.joker_position(Joker::B);
    let total = |exercise: &Exercise| match exercise.task {
        Task::Sum { text, key, direction } => direction.unwrapped(text, key),
        _ => 1,
    };
    type IsCase<'a> = &'a dyn Fn(&Exercise) -> bool;
    let cases: [(Skill, IsCase); 12] = [
        (Skill::JokerA, &|it| a(it) == 54),
        (Skill::JokerA, &|it| a(it) + 1 == b(it)),
        (Skill::JokerB, &|it| b(it) == 54),
        (Skill::JokerB, &|it| b(it) == 53),
        (Skill::TripleCut, &|it| a(it).abs_diff(b(it)) == 1),
        (Skill::TripleCut, &|it| a(it).min(b(it)) == 1),
        (Skill::TripleCut, &|it| a(it).abs_diff(b(it)) == 53),
        (Skill::CountCut, &|it| a(it).max(b(it)) == 54),
        (Skill::Output, &|it| a(it).min(b(it)) == 1),
        (Skill::Output, &|it| it.deck.output(Conventions::default()).joker().is_some()),
        (Skill::Adding, &|it| total(it) > 26),
        (Skill::Subtracting, &|it| total(it) == 0),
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
    let (mut rng, mut records, mut practised) = (rng(seed), Vec::new(), 0);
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
        practised += if run >= 5 { of_weak } else { 0 };
        while let Some((task, right)) = trainer.task().zip(trainer.right_move()) {
            if rng.random_bool(if Skill::of(task) == weak { 0.4 } else { 0.03 }) {
                trainer.take(Action::Move(Move::Card(trainer.deck().at(20), Place::At(40))), 5);
            }
            trainer.take(Action::Move(right), if Skill::of(task) == slow { 50 } else { 5 });
        }
        records.push(record_on(&trainer, day(0)));
    }
    practised as f64 / (5 * LENGTH) as f64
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

#[test]
fn a_slip_made_in_an_ordinary_session_comes_back() {
    let mut trainer = Trainer::new(Setup::new(Deck::ordered(DeckSize::Full), Conventions::default(), Goal::Keystream));
    // Joker B, last but one, is put on top. Many right rounds follow, so that its skill is not the weakest.
    trainer.play("move JA 54; move JB 1");
    trainer.play_rightly(300);
    let progress = progress_after(&trainer);
    assert_ne!(progress.weakest(), Some(Skill::JokerB));
    for seed in 0..20 {
        let wraps_b = |it: &Exercise| Skill::of(it.task) == Skill::JokerB && it.deck.joker_position(Joker::B) >= 53;
        assert!(exercises(&drill(None, &progress, &mut rng(seed))).iter().any(wraps_b));
    }
}
