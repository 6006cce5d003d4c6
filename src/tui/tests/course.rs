//! The ladder, results, review, the daily message and puzzles on screen.

use super::*;
use crate::cipher::Rules;
use crate::cipher::testing::rng;
use crate::course::{LESSONS, daily, find_the_slip, message_of};
use crate::engine::Action;

/// Types the right moves of a session that is the same as the one on screen.
fn play_along(player: &mut Player, mut model: Trainer) {
    while let Some(action) = model.right_action() {
        player.paste(&action.words(Rules::default())).keys("\n");
        model.play_rightly(1);
    }
}

#[test]
fn the_whole_course_plays_through_from_the_home_screen_with_every_page_in_view() {
    let mut player = Player::at_home();
    player.sees("Rung 1 of 10").keys("\n");
    for lesson in LESSONS {
        let (slides, setup) = lesson.open();
        for _ in slides {
            player.sees(&lesson.heading()).does_not_see("↓ more").keys("\n");
        }
        play_along(&mut player, Trainer::new(setup));
        let last_word = lesson.closing().rsplit(' ').next().unwrap();
        player
            .sees("with no mistakes")
            .sees("(100%)")
            .sees(&lesson.closing()[..20])
            .sees(last_word)
            .keys("\n");
    }
    // The lessons have passed the first four rungs, so the last one leads to the test of the fifth.
    player
        .sees("letter 1 of 5")
        .sees("practice")
        .keys("⎋")
        .settle()
        .sees("●●●●○")
        .sees("Rung 5 of 10");
}

#[test]
fn a_lesson_goes_on_from_its_page_and_from_its_exercise() {
    let mut player = Player::at_home();
    player
        .click("Learn")
        .click("Joker A")
        .keys("\n⎋\n")
        .sees("page 2 of 3")
        .keys("\t↓\n⎋")
        .sees("half way");
    player.keys("\n").sees("exercise 2 of 3").keys("restart\n").sees("page 1 of 3");
}

#[test]
fn results_lead_to_a_retry_of_just_the_slips_and_a_flawed_lesson_gets_no_tick() {
    let mut player = Player::at_home();
    player
        .click("Learn")
        .click("Joker A")
        .keys("\t1\n2\n1\n1\n")
        .sees("2 of 3 (66%)")
        .sees("1x Wrong distance");
    player
        .keys("\t")
        .sees("Retry · exercise 1 of 1")
        .keys("a1\n")
        .sees("1 of 1 (100%)")
        .does_not_see("retry");
    player.keys("⎋").sees("done, 2 of 3 right").does_not_see("✓");
    player
        .click("Joker A")
        .keys("\t1\n1\n1\n")
        .sees("A personal best. It was 66%")
        .keys("⎋")
        .sees("✓ perfect");
}

#[test]
fn a_miss_is_offered_for_review() {
    let mut player = Player::at_home();
    player
        .click("Try it now")
        .keys("2\n1\n⎋")
        .settle()
        .click("Drill")
        .sees("1 kind of move to try again");
    player
        .click("Review")
        .sees("Review · exercise 1 of 2")
        .sees("Make joker A's move");
}

#[test]
fn the_daily_message_shows_only_when_it_is_earned() {
    let mut player = Player::at_home();
    let progress = player.desk.progress();
    let model = Trainer::new(daily(progress.today));
    let message = message_of(&model).unwrap();
    player.click("Daily").keys("\n").sees("plain  _");
    play_along(&mut player, model);
    player.sees(message).sees("Your streak is 1 day").sees("●●●●● ●●●●●");
    player.keys("⎋").settle().sees("✓ Done today").click("Daily").sees("To share");
}

#[test]
fn someone_elses_round_is_gone_through_and_its_slip_is_named() {
    let mut model = Trainer::new(find_the_slip(&mut rng(1)));
    let mut player = Player::training(COLOUR, model.clone());
    player.sees("Before their round").keys("→→→").sees("After step 3: Triple cut");
    let Some(Action::Answer(right)) = model.right_action() else {
        panic!("a puzzle starts with a question")
    };
    let wrong = right % 6 + 1;
    player.keys(&wrong.to_string()).sees("Try again").does_not_see("The answer is");
    while let Some(Action::Answer(choice)) = model.right_action() {
        player.keys(&choice.to_string()).sees("✓ Yes").keys("\n");
        model.play_rightly(1);
    }
    player.sees("9 of 10 (90%)").keys("\t").sees("Retry · round 1 of 1");
}

#[test]
fn progress_has_the_ladder_and_charts_by_date_beside_the_published_pace() {
    let mut player = Player::at_home();
    player
        .click("Try it now")
        .keys("1;2;36 3;28;5s;k\n⎋")
        .settle()
        .click("Progress")
        .sees("Finish five letters in an exam");
    let progress = player.desk.progress();
    let today = progress.today.strftime("%-d %b").to_string();
    player.keys("\t\t").sees("a beginner's 79").sees("guided").sees(&today);
    player.keys("\t").click("An exam").sees("Nothing is marked");
}
