//! Work on which `check` and `rescue` could say more than they know, or pass what they did not look at.

use crate::support::{Home, Ran};

const KEY: &str = "cryptonomicon";
/// Schneier's first example: fifteen As from the unkeyed deck.
const UNKEYED_CIPHERTEXT: &str = "EXKYI ZSGEH UNTIQ";

fn check(sheet: &str) -> Ran {
    Home::new().run(&["check"], sheet)
}

/// The deck that these options give, on one line.
fn deck(options: &[&str]) -> String {
    Home::new().run(&[&["deck"], options].concat(), "").out_on_one_line()
}

fn deck_after(letters: &str) -> String {
    deck(&["--passphrase", KEY, "--skip", letters])
}

fn assert_says(ran: &Ran, status: i32, words: &str) {
    let said = format!("{} {}", ran.out_on_one_line(), ran.err);
    assert!(ran.status == status && said.contains(words), "expected {status} and \"{words}\": {ran:?}");
}

#[test]
fn a_deck_that_is_behind_does_not_vouch_for_the_last_letters() {
    let ciphertext = UNKEYED_CIPHERTEXT.replace('Q', "P");
    let behind = deck(&["--unkeyed", "--skip", "5"]);
    let ran = check(&format!(
        "Unkeyed\nPlaintext: AAAAA AAAAA AAAAA\nCiphertext: {ciphertext}\nDeck now: {behind}"
    ));
    assert_says(&ran, 1, "Your deck is most likely right");
}

#[test]
fn a_deck_that_is_half_keyed_is_not_called_ready() {
    let ran = check(&format!("Passphrase: {KEY}\nAfter 0 letters: {}", deck(&["--passphrase", "cry"])));
    assert_says(&ran, 1, "lay out this deck");
}

#[test]
fn a_deck_that_is_out_of_step_does_not_hide_a_wrong_one() {
    let wrong = deck(&["--passphrase", "other"]);
    let ran = check(&format!(
        "Passphrase: {KEY}\nAfter 1 letters: {}\nAfter 3 letters: {wrong}",
        deck_after("2")
    ));
    assert_says(&ran, 1, "Your deck after 3 letters is not right");
}

#[test]
fn a_right_deck_at_the_wrong_count_is_pointed_out() {
    let texts = format!("Passphrase: {KEY}\nPlaintext: solitaire\nCiphertext: KIRAK SFJAN");
    let ran = check(&format!(
        "{texts}\nAfter 5 letters: {}\nAfter 9 letters: {}",
        deck_after("5"),
        deck_after("17")
    ));
    assert_says(&ran, 0, "with 17 letters done");
}

#[test]
fn a_table_with_no_key_and_no_sum_is_not_passed() {
    let ran = check("Keystream: 4 23\nLetter,Top card\nA,7H\nA,9S");
    assert_says(&ran, 2, "no key");
}

#[test]
fn json_names_what_could_not_be_checked_and_does_not_settle_on_a_guess() {
    let sheet = "Keystream: 4 23\nLetter,Top card,Result\nA,7H,E\nA,9S,W";
    let ran = Home::new().run(&["check", "--json", "--skip", "1"], sheet);
    assert!(ran.json()["not_checked"].as_str().unwrap().contains("2 figures"), "{ran:?}");
    // A + 23 is X. Counting from A = 0 gives W, but so does a wrong sum.
    assert_eq!(ran.json()["settled"], false);
    assert_says(&ran, 1, "no letters were skipped");
}

#[test]
fn only_a_jokers_own_letter_stands_for_it() {
    // With this key, the first round leaves joker B on top.
    for (written, status) in [("B", 0), ("J", 0), ("A", 1), ("Q", 1)] {
        let ran = check(&format!("Passphrase: vd\nLetter,Top card,Result\nA,{written},Y"));
        assert_eq!(ran.status, status, "{written}: {ran:?}");
    }
}

#[test]
fn a_rescue_names_a_slip_that_gives_its_own_reading() {
    // Letter 23 of 50 is left out. A key number that was dropped would leave a message of 49.
    let ciphertext = "LBKYFDAAOKEPBFAPTGQDLRDJQPURNQGJOTXYSFBSAUIRNRGTZ";
    let report = Home::new().run(&["rescue", "--json", "--passphrase", KEY], ciphertext).json();
    assert_eq!(report["plaintext"].as_str().unwrap().len(), 50);
    assert_eq!(report["slips"][0]["kind"], "letter-dropped");
}

#[test]
fn a_wrong_letter_from_real_cards_is_not_put_down_to_a_slip_that_only_fits() {
    // Y + 4 is C, and Z could be a sum that stopped at 26 or a wrong deck. A + 4 is E, and Q could be anything.
    for (message, typed) in [("YYYYY", "Z\n"), ("AAAAA", "Q\n4C\n")] {
        let home = Home::new();
        let ran = home.run(&["train", "--plain", "--unkeyed", "--real-cards", "--encrypt", message], typed);
        assert!(ran.out.contains("output card"), "{ran:?}");
        let progress = home.run(&["progress"], "").out;
        assert!(!progress.contains("1x "), "{progress}");
    }
}

#[test]
fn a_lesson_that_was_cut_short_says_so_when_it_is_resumed() {
    let home = Home::new();
    home.run(&["learn", "joker-a", "--plain"], "hint\n");
    let listed = home.run(&["sessions", "--json"], "").json();
    let path = listed[0]["file"].as_str().unwrap();
    std::fs::write(path, std::fs::read_to_string(path).unwrap() + "{\"ms\":1").unwrap();
    assert_says(&home.run(&["learn", "joker-a", "--plain"], ""), 0, "cut short");
}

#[test]
fn a_short_run_of_the_lab_concludes_nothing() {
    assert_says(&Home::new().run(&["lab", "uniformity", "--rounds", "1"], ""), 0, "Too few rounds");
    // The summed index has all but the same bias as the standard cipher, so no run should rank it as better.
    let mend = Home::new().run(&["lab", "mend", "--rounds", "2e4", "--seed", "2"], "");
    assert!(mend.out.contains("train --shuffle") && !mend.out.contains("--extract sum"), "{mend:?}");
}

#[test]
fn a_sheet_is_not_passed_while_some_of_its_work_is_unread() {
    let texts = "Plaintext: AAAAA AAAAA\nCiphertext: EXKYI";
    let ordered = deck(&["--unkeyed", "--format", "numbers"]);
    let joker_a_moved = ordered.replace("53 54", "54 53");
    let armored = "-----BEGIN PONTIFEX MESSAGE-----\nEXKYI\n-----END PONTIFEX MESSAGE-----";
    for (sheet, asked) in [
        (format!("{texts}\nStarting deck: {ordered}\nZZZZZ ZZZZZ"), "line 4"),
        (format!("Before joker A: {ordered}\nJoker A: {joker_a_moved}\nAnswer: ZZZZZ"), "line 3"),
        (format!("Deck to key: {joker_a_moved}\nStarting deck: {ordered}\n{texts}"), "line 1"),
    ] {
        assert_says(&check(&sheet), 2, &format!("error: {asked}"));
    }
    let after_armor = format!("Unkeyed\nPlaintext: AAAAA AAAAA\nCiphertext: {armored}\nCiphertext: ZZZZZ");
    assert_says(&check(&after_armor), 1, "Letter 7 is Z and should be S");
    // B is 2 and C is 3, but these values rise as a column of row numbers would.
    assert_says(
        &check("Unkeyed\nLetter,Value,Result\nA,1,E\nB,1,Y\nC,2,M"),
        1,
        "\"Value\" has 1 and should have 2",
    );
    assert_says(&check(&format!("Unkeyed\n{texts}\nSkip: 2 groups")), 2, "expected a number of letters");
}

#[test]
fn right_work_is_not_blamed_for_what_its_sheet_does_not_say() {
    let after_two = deck(&["--unkeyed", "--skip", "2"]);
    assert_says(
        &check(&format!("Unkeyed\nPlaintext: AA\nCiphertext: EX\nAfter: {after_two}")),
        0,
        "2 letters done",
    );
    // Schneier's first outputs, with their joker.
    let table = "Unkeyed\nPlain,Output,Cipher\nAAAAA,4 49 10 53 24 8,EXKYI\nAAAAA,51 44 6 4 33,ZSGEH";
    assert_says(&check(table), 0, "All 10 letters are right");
}
