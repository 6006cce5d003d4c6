//! The check screen.

use super::*;
use crate::cipher::testing::letters;
use crate::cipher::{Alphabet, Deck, DeckSize, Direction, Keystream, Rules};

fn at_the_form() -> Player {
    let mut player = Player::at_home();
    // Unfolded, with the cursor back on the first field.
    player.click("Check").click("More options").keys("↑");
    player
}

#[test]
fn wrong_work_is_explained_and_leads_to_the_trainer() {
    let mut player = at_the_form();
    // Ten As under the wrap rule of programming courses.
    player
        .keys("↓←↓aaaaa aaaaa↓IQLIG ADCZC\n")
        .wait_for("Your work is wrong")
        .sees("--wrap swap")
        .sees("Yours");
    player
        .keys("d")
        .sees("start again at round 1")
        .keys("⎋\n")
        .sees("letter 1 of 10")
        .keys("move JA 54\n")
        .sees("✓ JA down 1");
}

#[test]
fn a_pasted_sheet_is_checked_and_a_faulty_one_is_kept() {
    let mut player = at_the_form();
    player
        .keys("→→↓")
        .paste("Plaintext: solitaire\rCiphertext: KIRAK SFJAN")
        .keys("\n")
        .wait_for("here is no key");
    player
        .keys("⎋")
        .paste("\rKey: cryptonomicon")
        .keys("\n")
        .wait_for("Your work is right")
        .sees("All 10 letters are right.");
}

#[test]
fn a_message_is_rescued() {
    let mut player = at_the_form();
    let rules = Rules::default();
    let plaintext = letters("we will wait for you at the house until the end of the week");
    let mut sent = rules.encrypted(rules.ordered_deck(), &plaintext);
    sent.remove(13);
    player
        .keys("←↓←↓")
        .paste(&Alphabet::STANDARD.grouped(&sent))
        .keys("\n")
        .wait_for("Rescued");
    player.sees("WEWIL LWAIT FORyO UATTH EHOUS").sees("dropped a letter in copying");
}

#[test]
fn the_deck_now_is_taken_by_confirming_it() {
    // From the unkeyed deck, the first count cut is of one card. This one was of two.
    let rules = Rules::default();
    let held = Deck::ordered(DeckSize::Full).updated(rules.wrap).cut(1);
    let mut player = at_the_form();
    player
        .keys("↓←↓↓↓↓→\n")
        .sees("say how many letters")
        .keys("1\n")
        .wait_for("A guess at your deck");
    assert!(player.thumb_through(held) <= 2);
    player.wait_for("Your work is wrong").sees("you cut 2");
}

#[test]
fn a_report_from_letters_offers_to_take_the_deck() {
    let rules = Rules::default();
    let slipped = Deck::ordered(DeckSize::Full).updated(rules.wrap).card_moved(1, 30);
    let mut stream = Keystream::under(slipped, rules);
    let later: Vec<_> = stream
        .by_ref()
        .take(14)
        .map(|key| Direction::Encrypt.apply(letters("A")[0], key))
        .collect();
    let mut player = at_the_form();
    player
        .keys("↓←↓aaaaa aaaaa aaaaa↓E")
        .paste(&Alphabet::STANDARD.grouped(&later))
        .keys("\n")
        .wait_for("Your work is wrong");
    player.keys("n").wait_for("A guess at your deck");
    assert!(player.thumb_through(stream.deck()) <= 2);
    player.wait_for("Your work is wrong").does_not_see("give the deck now");
}

#[test]
fn sums_and_single_steps_are_checked_with_no_key() {
    at_the_form()
        .keys("↓←←↓RTFRQ↓solit↓KIRAQ\n")
        .wait_for("Your work is wrong")
        .sees("Letter 5 is given as Q");
    let mut player = at_the_form();
    player
        .keys("←←↓←←↓B 2 ... 52 A 1↓2 ... 52 A B 1\n")
        .wait_for("Your work is right")
        .sees("The count cut is right");
}

#[test]
fn a_mistyped_file_name_is_reported_and_not_deciphered() {
    at_the_form()
        .keys("←↓←↓~/no-such-mesage.txt\n")
        .sees("cannot read the file")
        .does_not_see("file ~");
}

#[test]
fn the_end_of_a_long_paste_is_read() {
    // Schneier's first example starts with the key numbers 4 and 23.
    let sheet = format!("Unkeyed\rPlaintext: AA\rCiphertext: EX\r{}\rKeystream: 1 2", " ".repeat(150_000));
    at_the_form()
        .keys("→→↓")
        .paste(&sheet)
        .keys("\n")
        .wait_for("Your work is wrong");
}

#[test]
fn a_question_about_a_sheet_is_settled_by_giving_its_part_a_role() {
    let mut player = at_the_form();
    player
        .keys("→→↓")
        .paste("cryptonomicon\rsolitaire\rKIRAK SFJAN\r\r3 19 7 22 4 11")
        .keys("\n")
        .wait_for("Your sheet, as it was read")
        .sees("passphrase")
        .sees("The chosen part: unread work")
        .sees("Line 5");
    player.click("remark").keys("\n").wait_for("Your work is right");
}
