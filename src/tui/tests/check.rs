//! The check screen, and real cards.

use super::*;
use crate::cipher::testing::{letters, paper_deck};
use crate::cipher::{Conventions, Deck, Joker, encrypt};
use crate::engine::{Goal, Hands, Setup};
use crate::notation::grouped;

fn at_the_form() -> Player {
    let mut player = Player::at_home();
    player.click("Check");
    player
}

#[test]
fn wrong_work_is_explained_and_leads_to_the_trainer() {
    let mut player = at_the_form();
    // Ten As under the wrap rule of programming courses.
    player.keys("↓←↓aaaaa aaaaa↓IQLIG ADCZC\n").wait_for("Your work is wrong").sees("--wrap swap").sees("Yours");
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
    player.keys("→→↓").paste("Plaintext: solitaire\rCiphertext: KIRAK SFJAN").keys("\n").sees("the sheet has no key");
    player.paste("\rKey: cryptonomicon").keys("\n").wait_for("Your work is right").sees("All 10 letters are right.");
}

#[test]
fn a_message_is_rescued() {
    let (mut player, rules) = (at_the_form(), Conventions::default());
    let plaintext = letters("we will wait for you at the house until the end of the week");
    let mut sent = encrypt(Deck::ordered(Default::default()), rules, &plaintext);
    sent.remove(13);
    player.keys("←↓←↓").paste(&grouped(&sent)).keys("\n").wait_for("Rescued");
    player.sees("WEWIL LWAIT FORyO UATTH EHOUS").sees("dropped a letter in copying");
}

#[test]
fn real_cards_are_hidden_and_a_mismatch_is_asked_about_and_mended() {
    let setup = Setup { hands: Hands::RealCards, ..Setup::new(paper_deck(), Conventions::default(), Goal::Keystream) };
    let mut player = Player::training(COLOUR, Trainer::new(setup));
    let held = paper_deck().updated(Default::default()).cut(1);
    let name = |card| format!("{:#}\n", Conventions::default().suit_order.face(card));
    player.does_not_see("K♦").keys(&name(held.output(Conventions::default()))).sees("Keep your deck as it is");
    player.sees("Where is joker B?").keys(&format!("{}\n", held.joker_position(Joker::B)));
    player.sees("Which is card 32").keys(&name(held.at(32)));
    player
        .sees("In round 1 you cut 15.")
        .keys("\n")
        .sees("put it on top")
        .keys("\n\n")
        .sees("Read your deck as it now lies");
    player.keys("AC\n").sees("✓ Output A♣");
}
