//! `check` and `rescue`, on work that was done with a card missing.

use serde_json::Value;

use crate::sender::{CARD_LOST, Chance, Planned, Slip, Trial, When, face, send};
use crate::support::Home;

const KEY: &str = "CRYPT ONOMI CON";
const TEXT: &str = "WEWILLWAITFORYOUATTHEOLDBRIDGEUNTILTHEMOONHASRISENOVERTHEHILL";
const SEVEN_OF_DIAMONDS: u8 = 20;

/// The card falls out as the round after this many letters begins.
fn loss(card: u8, letters: usize) -> Slip {
    Slip {
        choice: usize::from(card) - 1,
        ..Slip::new(CARD_LOST.name, "joker-a", When::Message(letters))
    }
}

fn report(trial: &Trial) -> Value {
    Home::new().run(&[&trial.check_args()[..], &["--json"]].concat(), "").json()
}

#[test]
fn a_card_that_is_lost_on_the_way_is_named_with_its_round() {
    let trial = Trial::new(KEY, TEXT, &[loss(SEVEN_OF_DIAMONDS, 5)]);
    let told = Home::new().run(&trial.check_args(), "").out_on_one_line();
    assert!(told.contains("on, 7♦ was not in your deck.") && told.contains("find the card"), "{told}");
    assert!(trial.is_placed_by(&report(&trial)["slips"]));
}

#[test]
fn a_card_is_named_whether_it_went_in_the_message_in_keying_or_was_left_in_the_box() {
    let mut chance = Chance::seeded(24);
    for _ in 0..4 {
        for trial in [
            chance.trial(10, TEXT, &[Planned::Once(CARD_LOST, 0..12)]),
            chance.card_left_in_the_box(10, TEXT),
        ] {
            let report = report(&trial);
            let explanation = report["slips"][0]["explanation"].as_str().unwrap();
            let is_named = explanation.contains(&format!(" {}", face(trial.sent.lost_card().unwrap())));
            assert!(is_named && trial.is_listed_in(&report), "{trial:?}: {report}");
        }
    }
}

#[test]
fn where_several_cards_would_give_the_same_letters_all_are_named_and_nothing_is_settled() {
    let text = &TEXT[..20];
    let trial = Trial::new(KEY, text, &[loss(SEVEN_OF_DIAMONDS, 5)]);
    let gives_the_same = |&card: &u8| send(KEY, text, &[loss(card, 5)]).ciphertext == trial.sent.ciphertext;
    let alike: Vec<_> = (1..=52).filter(gives_the_same).collect();
    assert!(alike.len() > 1, "this case must be one that the letters cannot settle");
    let report = report(&trial);
    let explanation = report["slips"][0]["explanation"].as_str().unwrap();
    assert!(alike.iter().all(|&card| explanation.contains(&face(card))), "{alike:?}: {report}");
    assert_eq!(report["settled"], false);
}

#[test]
fn rescue_reads_a_message_whose_sender_lost_a_card() {
    let mut chance = Chance::seeded(25);
    for trial in [
        Trial::new(KEY, TEXT, &[loss(SEVEN_OF_DIAMONDS, 5)]),
        chance.card_left_in_the_box(10, TEXT),
    ] {
        let args = ["rescue", "--json", "--passphrase", &trial.passphrase];
        let report = Home::new().run(&args, &trial.sent.ciphertext).json();
        assert!(report["plaintext"] == TEXT && report["slips"][0]["kind"] == "card-missing", "{report}");
    }
}
