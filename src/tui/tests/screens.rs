//! Getting about: home, forms, lessons, the browser and replay.

use super::*;
use crate::cipher::testing::paper_deck;
use crate::course::LESSONS;
use crate::notation::write_cards;
use crate::store::EXAMPLES;

fn replaying_mistakes() -> Player {
    Player::new(COLOUR, |_| Start::Replay(Box::new(EXAMPLES[0].open().trainer)))
}

#[test]
fn a_newcomer_holds_a_joker_after_three_keys_and_can_come_back_to_it() {
    let mut player = Player::at_home();
    player.keys("↓\n ").sees("> move JA 36").keys("→\n⎋").sees("Continue    Encrypt 10 letters, at letter 1 of 10");
    player.keys("\n").sees("✓ JA down 1").sees("▸JB");
}

#[test]
fn looking_without_moving_saves_nothing() {
    let mut player = Player::at_home();
    assert!(player.keys("↓\n⎋").desk.folder.files().unwrap().is_empty());
}

#[test]
fn the_form_takes_a_pasted_deck_and_keeps_one_that_it_refuses() {
    let cards = write_cards(&paper_deck(), SuitOrder::default()).replace('\n', "\r");
    let mut player = Player::at_home();
    player.click("Practise").keys("↓↓→↓→↓").paste(cards.trim_end_matches("6S")).keys("\n").sees("6♠ is missing");
    player.paste("6S").keys("\n").sees("practice").sees("K♦  10♣   4♠");
}

#[test]
fn the_whole_course_plays_through_with_every_page_in_view() {
    let mut player = Player::at_home();
    player.keys("\n\n");
    for lesson in LESSONS {
        let (slides, setup) = lesson.open();
        for _ in slides {
            player.sees(&lesson.heading()).does_not_see("↓ more").keys("\n");
        }
        let mut model = Trainer::new(setup);
        while let Some(made) = model.right_move() {
            player.paste(&made.words(SuitOrder::default())).keys("\n");
            model.play_rightly(1);
        }
        player.sees("with no mistakes").sees(&lesson.closing()[..20]).keys("\n");
    }
    assert_eq!(player.sees("Drill: mixed").desk.progress().0.lessons_done.len(), LESSONS.len());
}

#[test]
fn the_browser_deletes_only_after_asking() {
    let mut player = Player::at_home();
    player.keys("↓\n →\n⎋").click("Replay").keys("d").sees("for good?").keys("n");
    assert_eq!(player.desk.folder.files().unwrap().len(), 1);
    assert!(player.keys("dy").desk.folder.files().unwrap().is_empty());
}

#[test]
fn replay_steps_jumps_and_plays() {
    let mut player = replaying_mistakes();
    player.keys("→→").sees("Wrong way round the bottom").keys("←").sees("1 of 44").keys("mmm").sees("You cut 53");
    player.keys("↑").sees("8 of 44").keys("3\n").sees("letter 3 of 5").keys("99\n").sees("no round 99");
    player.keys("+++ ").wait_for("Finished, with 7 mistakes").sees("paused");
}

#[test]
fn a_branch_is_a_new_session_from_that_point() {
    let mut player = replaying_mistakes();
    player.keys("mmmbcut 52\n").sees("✓ Count cut 52");
    let saved = player.desk.folder.read_all(|saved| saved.trainer.log().len()).unwrap();
    assert_eq!(saved.into_iter().map(|listing| listing.read.unwrap()).collect::<Vec<_>>(), [13]);
}
