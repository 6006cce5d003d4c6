use super::*;
use crate::cipher::testing::rng;
use crate::course::testing::{day, exercises, progress_after, record_on};
use crate::course::{Next, Results, StreakEffect, drill, find_the_slip, test_for};
use crate::engine::{Action, Level, Setup, Trainer};

fn figures(trainer: &Trainer, skill: Skill) -> SkillFigures {
    progress_after(trainer).skills.swap_remove(skill as usize)
}

#[track_caller]
fn assert_figures(trainer: &Trainer, skill: Skill, tries: usize, accuracy: Option<f64>, seconds: Option<f64>) {
    let figures = figures(trainer, skill);
    assert_eq!(figures.tries, tries);
    assert_eq!(figures.accuracy, accuracy);
    assert_eq!(figures.seconds, seconds);
}

#[test]
fn only_first_unhinted_tries_count() {
    let mut trainer = Trainer::on_paper_deck(Level::Practice);
    trainer.play("move JA 9; undo; move JA 9; hint; move JB 33; triple 9 21; triple 8 20; triple 8 21");
    assert_figures(&trainer, Skill::JokerA, 1, Some(1.0), Some(1.0));
    assert_figures(&trainer, Skill::JokerB, 0, None, None);
    assert_figures(&trainer, Skill::TripleCut, 1, Some(0.0), None);
    assert_figures(&trainer.branch(), Skill::JokerA, 0, None, None);
}

#[test]
fn a_break_spoils_neither_a_skills_time_nor_a_letters() {
    let mut trainer = Trainer::on_paper_deck(Level::Practice);
    trainer.take(Action::Move(trainer.right_move().unwrap()), 3600);
    trainer.play_rightly(9);
    assert_eq!(trainer.written().len(), 2);
    assert_figures(&trainer, Skill::JokerA, 2, Some(1.0), Some(1.0));
    assert_eq!(progress_after(&trainer).seconds_per_letter, Some(5.0));
}

#[test]
fn an_exam_in_progress_gives_nothing_away() {
    let mut trainer = Trainer::on_paper_deck(Level::Exam);
    trainer.play("move JA 10");
    assert_eq!(figures(&trainer, Skill::JokerA).tries, 0);
    trainer.play("finish");
    assert_figures(&trainer, Skill::JokerA, 1, Some(0.0), None);
}

fn lesson_setup(lesson: &'static Lesson) -> Setup {
    let (_, setup) = lesson.open();
    setup
}

/// Plays what the ladder offers next, faultlessly.
fn follow(next: Next, progress: &Progress) -> Trainer {
    let mut trainer = Trainer::new(match next {
        Next::Lesson(lesson) => lesson_setup(lesson),
        Next::Test(rung) => test_for(rung, progress, &mut rng(1)),
        Next::FindTheSlip => find_the_slip(&mut rng(1)),
        other => panic!("a faultless learner is sent to {other:?}"),
    });
    trainer.play_rightly(1000);
    trainer
}

#[test]
fn doing_what_is_next_climbs_the_whole_ladder_and_takes_every_lesson() {
    let mut records = Vec::new();
    let mut progress = Progress::of(&[], day(0));
    while progress.rung().is_some() && records.len() < 30 {
        records.push(record_on(&follow(progress.next(), &progress), day(0)));
        progress = Progress::of(&records, day(0));
    }
    assert!(progress.ladder.iter().all(|standing| standing.passed), "{:?}", progress.ladder);
    assert_eq!(progress.lessons_done.len(), LESSONS.len());
    assert_eq!(progress.next(), Next::Daily);
}

#[test]
fn a_slip_or_a_hint_fails_a_faultless_test_and_passing_one_skips_the_rungs_below() {
    let start = Progress::of(&[], day(0));
    for (rung, fault) in [
        (Rung::Practice, "hint"),
        (Rung::Exam, "cut 3; undo"),
        (Rung::Keying, "cut 3"),
        (Rung::KeyedByHand, "top JB"),
    ] {
        let mut trainer = Trainer::new(test_for(rung, &start, &mut rng(2)));
        trainer.play_rightly(7);
        trainer.play(fault);
        trainer.play_rightly(1000);
        assert!(trainer.is_complete() && !progress_after(&trainer).has_passed(rung), "{rung}");
    }
    assert_eq!(progress_after(&follow(Next::Test(Rung::Exam), &start)).rung(), Some(Rung::Keying));
}

#[test]
fn the_mixed_drill_leans_on_the_skill_that_is_next() {
    // One miss in one try looks worse than two in ten, but only the second is known to be shaky.
    let mut once = Trainer::on_paper_deck(Level::Practice);
    once.play("move JA 20; move JA 9");
    let mut cuts = Trainer::new(drill(Some(Skill::TripleCut), &progress_after(&once), &mut rng(1)));
    for moves in [1, 9] {
        cuts.play("cut 5");
        cuts.play_rightly(moves);
    }
    let progress = Progress::of(&[record_on(&once, day(0)), record_on(&cuts, day(0))], day(0));
    assert_eq!(progress.next(), Next::Drill(Skill::TripleCut));
    assert_eq!(progress.weakest(), Some(Skill::TripleCut));
}

#[test]
fn results_give_the_score_the_best_before_and_just_the_missed_exercises() {
    let lesson = Lesson::named("joker-a").unwrap();
    let mut perfect = Trainer::new(lesson_setup(lesson));
    let mut flawed = perfect.clone();
    perfect.play_rightly(9);
    flawed.play("move JA 5; move JA 29; move JA 26; move JA 28; move JA 41");
    let results = Results::of(&flawed, &progress_after(&perfect), StreakEffect::NotTheDaysMessage).unwrap();
    assert_eq!(results.score.right, 2);
    assert_eq!(results.score.tasks, 3);
    assert_eq!(results.score.took.as_secs(), 5);
    assert_eq!(results.best.map(Score::percent), Some(100));
    assert_eq!(results.slips.len(), 2);
    assert_ne!(results.slips[0].title(), results.slips[1].title());
    assert_eq!(exercises(&results.retry.unwrap()), &exercises(flawed.setup())[1..2]);
}

#[test]
fn days_keep_each_way_of_working_apart() {
    let trainers = [Level::Guided, Level::Practice, Level::Exam, Level::Practice].map(|level| {
        let mut trainer = Trainer::on_paper_deck(level);
        trainer.play_rightly(10);
        trainer.play("finish");
        trainer
    });
    let records: Vec<_> = trainers
        .iter()
        .zip([0, 0, 0, 3])
        .map(|(trainer, number)| record_on(trainer, day(number)))
        .collect();
    let days: Vec<_> = Progress::of(&records, day(3))
        .days
        .into_iter()
        .map(|day| (day.date.day(), day.footing))
        .collect();
    assert_eq!(days, [(1, Footing::Guided), (1, Footing::Unaided), (4, Footing::Unaided)]);
}
