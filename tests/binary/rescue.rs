//! `rescue`, on the messages of a sender who slips to order.

use serde_json::{Value, json};

use crate::pty::Pty;
use crate::sender::{Chance, KINDS, Kind, Planned, Slip, When, send};
use crate::support::Home;

const KEY: &str = "SEVEN GREEN DOORS";

fn letters(text: &str) -> String {
    text.to_ascii_uppercase().replace(|c: char| !c.is_ascii_alphabetic(), "")
}

fn message() -> String {
    letters(
        "The weather has turned against us, so we shall stay in the village for another week. Please send the money to \
         my brother, who will bring it over the mountain as soon as the road is open again. Tell nobody that you have \
         heard from me, and burn this letter.",
    )
}

/// The ciphertext of a sender who makes these slips.
fn slipped(plaintext: &str, slips: &[Slip]) -> String {
    send(KEY, plaintext, slips).ciphertext
}

/// The JSON report, which the exit status must agree with.
fn rescue(home: &Home, args: &[&str], ciphertext: &str) -> Value {
    let ran = home.run(&[&["rescue", "--json", "--passphrase"], args].concat(), ciphertext);
    assert_eq!(ran.status, i32::from(ran.json()["confident"] == false));
    assert_eq!(
        ran.json()["doubt"].is_string(),
        ran.json()["confident"] == false,
        "a doubt always has its reason"
    );
    ran.json()
}

#[test]
fn a_clean_message_has_no_slips_even_with_names_and_padding() {
    for plaintext in [
        message(),
        letters("Ask for Zbigniew at the Qatar desk and say that you come from Wojciech XXX"),
    ] {
        let read = rescue(&Home::new(), &[KEY], &slipped(&plaintext, &[]));
        assert_eq!(
            (&read["plaintext"], &read["confident"], &read["slips"]),
            (&plaintext.into(), &true.into(), &json!([]))
        );
    }
}

#[test]
fn every_kind_of_slip_costs_a_letter_at_most() {
    let home = Home::new();
    let mut chance = Chance::seeded(4);
    let plaintext = &message()[..50];
    for kind in KINDS {
        let trial = chance.trial(12, plaintext, &[Planned::Once(kind, 0..25)]);
        let read = rescue(&home, &[&trial.passphrase], &trial.sent.ciphertext);
        assert!(
            read["confident"] == true && strsim::levenshtein(read["plaintext"].as_str().unwrap(), plaintext) <= 1,
            "{trial:?}: {read}"
        );
    }
}

#[test]
fn a_slip_with_no_name_and_a_miscopied_passphrase_are_read_through() {
    let mut chance = Chance::seeded(7);
    let plaintext = &message()[..50];
    let mut trials = vec![chance.miscopied_passphrase(20, plaintext, "word left out")];
    // These move many cards, so they do not stay hidden as an odd wrong letter.
    for kind in ["large packet dropped", "top cards reversed"].map(Kind::named) {
        trials.push(chance.trial(8, plaintext, &[Planned::Once(kind, 0..20)]));
    }
    for trial in trials {
        let read = rescue(&Home::new(), &[&trial.passphrase], &trial.sent.ciphertext);
        assert_eq!((&read["plaintext"], &read["confident"]), (&plaintext.into(), &true.into()), "{trial:?}");
    }
}

#[test]
fn code_groups_in_a_clean_message_are_left_alone_wherever_they_stand() {
    let code = format!("{}ZQZQZQZQZQ", Chance::seeded(8).letters(15));
    for place in [0, 40, 80] {
        let mut plaintext = message()[..80].to_owned();
        plaintext.insert_str(place, &code);
        let read = rescue(&Home::new(), &[KEY], &slipped(&plaintext, &[]));
        assert_eq!((&read["plaintext"], &read["slips"]), (&plaintext.into(), &json!([])));
    }
}

#[test]
fn a_habit_five_slips_and_a_stray_letter_are_all_read_through() {
    let mut ciphertext = slipped(
        &message(),
        &[
            Slip::new("wrap by swap", "joker-a", When::Always),
            Slip::new("off by one", "count-cut", When::Message(27)),
            Slip::new("joker travels", "triple-cut", When::Message(55)),
            Slip::new("under the bottom card", "count-cut", When::Message(85)),
            Slip::new("key twice", "output", When::Message(115)),
            Slip::new("skipped", "triple-cut", When::Message(145)),
        ],
    );
    ciphertext.insert(172, 'Q');
    let read = rescue(&Home::new(), &[KEY], &ciphertext);
    assert_eq!(
        (&read["plaintext"], read["slips"].as_array().unwrap().len()),
        (&message().into(), 7),
        "{read}"
    );
    assert_eq!(
        (&read["slips"][0]["option"], &read["slips"][1]["step"]),
        (&"--wrap swap".into(), &"count-cut".into())
    );
}

#[test]
fn a_wrong_key_and_a_ruined_ending_are_not_called_recovered() {
    let home = Home::new();
    let ciphertext = slipped(&message()[..60], &[]);
    let wrong = rescue(&home, &["another key"], &ciphertext);
    assert_eq!(
        (&wrong["confident"], &wrong["slips"], &wrong["unsure"]),
        (&false.into(), &json!([]), &json!([[1, 60]]))
    );
    let ruined = rescue(&home, &[KEY], &(ciphertext + &Chance::seeded(5).letters(40)));
    assert!(
        ruined["confident"] == false && ruined["plaintext"].as_str().unwrap().starts_with(&message()[..60]),
        "{ruined}"
    );
    assert_eq!(ruined["unsure"][0][1], 100);
}

#[test]
fn a_crib_reads_what_is_not_english_and_must_be_found() {
    let home = Home::new();
    let plaintext = "SENDITTOXQZVKWJPQXZKV";
    let ciphertext = slipped(plaintext, &[Slip::new("off by one", "count-cut", When::Message(6))]);
    assert_ne!(rescue(&home, &[KEY], &ciphertext)["plaintext"], plaintext);
    let read = rescue(&home, &[KEY, "--crib", "xqzvkwjpqxzkv"], &ciphertext);
    assert_eq!((&read["plaintext"], &read["confident"]), (&plaintext.into(), &true.into()));
    assert_eq!(
        rescue(&home, &[KEY, "--crib", "submarine"], &slipped(&message(), &[]))["confident"],
        false
    );
}

/// So many words from a vocabulary of 26, each picked by a random letter.
fn random_text(chance: &mut Chance, words: &[String], count: usize) -> String {
    let picks = chance.letters(count);
    picks.bytes().map(|pick| words[usize::from(pick - b'A')].as_str()).collect()
}

#[test]
fn another_language_is_read_from_a_sample_of_it() {
    // A made-up language whose words are unlike English ones.
    let home = Home::new();
    let mut chance = Chance::seeded(6);
    let words: Vec<_> = (0..26).map(|_| chance.letters(5)).collect();
    home.write("sample.txt", random_text(&mut chance, &words, 2000));
    let plaintext = random_text(&mut chance, &words, 10);
    let ciphertext = slipped(&plaintext, &[Slip::new("one packet", "triple-cut", When::Message(20))]);
    assert_eq!(rescue(&home, &[KEY], &ciphertext)["confident"], false);
    assert_eq!(
        rescue(&home, &[KEY, "--language-sample", "sample.txt"], &ciphertext)["plaintext"],
        plaintext
    );
    home.write("sample.txt", "too short");
    let refused = home.run(&["rescue", "--unkeyed", "--language-sample", "sample.txt"], ciphertext);
    assert!(refused.status == 2 && refused.err.contains("at least 2000"), "{refused:?}");
}

#[test]
fn decrypt_points_to_rescue_on_a_terminal_only() {
    let home = Home::new();
    home.write(
        "sent",
        slipped(&message()[..70], &[Slip::new("off by one", "count-cut", When::Message(35))]),
    );
    Pty::open(&home, &["decrypt", "--passphrase", KEY, "sent"]).sees("`pontifex rescue` may read it");
    assert!(!home.run(&["decrypt", "--passphrase", KEY, "sent"], "").err.contains("rescue"));
}

#[cfg(unix)]
#[test]
fn a_long_run_shows_progress_and_ctrl_c_stops_it_with_nothing_concluded() {
    let home = Home::new();
    home.write(
        "sent",
        slipped(&message().repeat(50), &[Slip::new("off by one", "count-cut", When::Message(35))]),
    );
    let mut pty = Pty::open(&home, &["rescue", "--passphrase", KEY, "sent"]);
    pty.sees("Ctrl-C stops it").send("\x03").sees("so nothing is concluded");
    assert_eq!(pty.exit().exit_code(), 1);
}
