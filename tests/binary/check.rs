//! `check` and `trace`, on the work of a sender who slips to order.

use serde_json::{Value, json};

use crate::sender::{Chance, JOKER_A, KINDS, Planned, Slip, Trial, When, names, send, stories};
use crate::support::Home;

const KEY: &str = "CRYPT ONOMI CON";
const TEXT: &str = "WEWILLWAITFORYOUATTHEOLDBRIDGE";

fn trial(slips: &[Slip]) -> Trial {
    Trial::new(KEY, TEXT, slips)
}

fn miscount() -> Trial {
    trial(&[Slip::new("off by one", "count-cut", When::Message(11))])
}

/// The JSON report, which the exit status must agree with.
fn check(args: &[&str], input: impl AsRef<[u8]>) -> Value {
    let ran = Home::new().run(&[args, &["--json"]].concat(), input);
    assert_eq!(ran.status, i32::from(ran.json()["ok"] == false));
    ran.json()
}

fn check_ciphertext(ciphertext: &str) -> Value {
    check(&["check", "--passphrase", KEY, "--plaintext", TEXT, "--ciphertext", ciphertext], "")
}

fn is_listed(trial: &Trial, report: &Value) -> bool {
    stories(report).any(|story| trial.is_told_by(story) || (has_stretch(story) && trial.is_placed_by(story)))
}

/// Whether a slip of the story fits a stretch of rounds, and so is listed once for all of them.
fn has_stretch(story: &Value) -> bool {
    story.as_array().unwrap().iter().any(|slip| slip["rounds"].is_array())
}

#[test]
fn the_sender_gives_schneiers_sample_and_the_other_wrap_rules_answers() {
    assert_eq!(send(KEY, "SOLITAIREX", &[]).ciphertext, "KIRAKSFJAN");
    for (kind, ciphertext) in [("wrap by swap", "IQLIGADCZC"), ("wrap to top", "GKGWDKZEIC")] {
        let habit = Slip::new(kind, "joker-a", When::Always);
        assert_eq!(send("", "AAAAAAAAAA", &[habit]).ciphertext, ciphertext);
    }
}

#[test]
fn right_work_is_right_in_every_form() {
    let sent = trial(&[]).sent;
    let right = json!({
        "ok": true,
        "first_wrong_letter": null,
        "explained": true,
        "settled": true,
        "slips": [],
        "alternatives": [],
    });
    for work in [
        &["--plaintext", TEXT, "--ciphertext", &sent.ciphertext][..],
        &["--plaintext", TEXT, "--ciphertext", &sent.ciphertext[..7]],
        &["--plaintext", TEXT, "--ciphertext", &sent.ciphertext, "--decrypting"],
        &["--plaintext", "solitaire", "--ciphertext", "kirak sfjan"],
        &["--keystream", &sent.card_names()],
        &["--deck-now", "-"],
        &[
            "--deck-now",
            "-",
            "--after",
            "30",
            "--plaintext",
            TEXT,
            "--ciphertext",
            &sent.ciphertext,
            "--keystream",
            &sent.card_names(),
        ],
    ] {
        assert_eq!(
            check(&[&["check", "--passphrase", KEY], work].concat(), names(&sent.deck)),
            right,
            "{work:?}"
        );
    }
}

#[test]
fn a_miscount_is_told_with_its_letter_its_decks_and_the_deck_to_restart_from() {
    let home = Home::new();
    let trial = miscount();
    let right = send(KEY, &TEXT[..11], &[]);
    let ran = home.run(&trial.check_args(), "");
    let prose = ran.out_on_one_line();
    let round = format!("In round {} you cut", trial.sent.rounds[0]);
    for sentence in [
        "Letters 1–11 are right.",
        &round,
        "With that one slip, all of your other 18 letters follow.",
        "Right Yours",
    ] {
        assert!(prose.contains(sentence), "{}", ran.out);
    }
    assert!(ran.status == 1 && prose.ends_with(&names(&right.deck).replace('T', "10")));
    let resumed = home.run(&[&trial.check_args()[..], &["--train", "--plain"]].concat(), "");
    assert!(resumed.out.contains("next (letter 12 of 30): Joker A."), "{}", resumed.out);
}

#[test]
fn every_kind_of_slip_is_listed_in_its_round_and_step() {
    let mut chance = Chance::seeded(1);
    for kind in KINDS {
        let trial = chance.trial(12, TEXT, &[Planned::Once(kind, 0..20)]);
        let report = check(&trial.check_args(), "");
        let right = send(&trial.passphrase, TEXT, &[]).ciphertext;
        let first_wrong = right
            .bytes()
            .zip(trial.sent.ciphertext.bytes())
            .position(|(right, sent)| right != sent)
            .unwrap()
            + 1;
        assert!(
            report["explained"] == true && report["first_wrong_letter"] == first_wrong && is_listed(&trial, &report),
            "{trial:?}: {report}"
        );
    }
}

#[test]
fn each_kind_of_evidence_is_enough_alone() {
    let trial = miscount();
    let numbers: Vec<_> = trial.sent.cards.iter().map(u8::to_string).collect();
    let numbers = numbers.join(",");
    let letters: String = trial
        .sent
        .cards
        .iter()
        .filter(|&&card| card < JOKER_A)
        .map(|card| char::from(b'a' + (card - 1) % 26))
        .collect();
    for work in [
        &["--keystream", &numbers][..],
        &["--keystream", &letters],
        &["--keystream", &trial.sent.card_names()],
        &["--deck-now", "-", "--after", "30"],
        &["--deck-now", "-"],
        &["--decrypting", "--plaintext", TEXT, "--ciphertext", &trial.sent.ciphertext],
    ] {
        let report = check(&[&["check", "--passphrase", KEY], work].concat(), names(&trial.sent.deck));
        assert!(trial.is_told_by(&report["slips"]), "{work:?}: {report}");
    }
}

#[test]
fn three_slips_are_found_apart_or_close_together() {
    for [first, second, third] in
        [[When::Keying(4), When::Message(11), When::Message(21)], [5, 6, 8].map(When::Message)]
    {
        let trial = trial(&[
            Slip::new("joker travels", "triple-cut", first),
            Slip::new("packet reversed", "count-cut", second),
            Slip::new("one place long", "joker-b", third),
        ]);
        let report = check(&trial.check_args(), "");
        assert!(is_listed(&trial, &report), "{:?}: {report}", trial.slips);
    }
}

#[test]
fn a_habit_has_no_round_and_names_its_option() {
    let report = check(&["check", "--unkeyed", "--plaintext", "AAAAAAAAAA", "--ciphertext", "GKGWD KZEIC"], "");
    assert_eq!(
        (&report["slips"][0]["round"], &report["slips"][0]["option"]),
        (&Value::Null, &"--wrap top".into())
    );
    for (kind, step, named) in [
        ("A=0", "arithmetic", "a-is-zero"),
        ("key: space given a round", "letter-cut", "spaces-keyed"),
    ] {
        let slips = &check(&trial(&[Slip::new(kind, step, When::Always)]).check_args(), "")["slips"];
        assert_eq!(
            (&slips[0]["round"], &slips[0]["kind"], &slips[0]["step"], &slips[1]),
            (&Value::Null, &named.into(), &step.into(), &Value::Null)
        );
    }
}

#[test]
fn another_suit_order_is_named() {
    // Valued in the order DCHS, a deck of these faces is the unkeyed deck, whose answer is Schneier's.
    let cards: Vec<_> = (14..=26).chain(1..=13).chain(27..=54).collect();
    let deck = names(&cards);
    let report = check(&["check", "--deck", "-", "--plaintext", "AAAAAAAAAA", "--ciphertext", "EXKYIZSGEH"], deck);
    assert_eq!(report["slips"][0]["option"], "--suit-order DCHS");
}

#[test]
fn it_does_not_invent_slips() {
    let right = trial(&[]).sent.ciphertext;
    for ciphertext in [&format!("{}QQQ", &right[..27]), "QQQ", &Chance::seeded(2).letters(30)] {
        let report = check_ciphertext(ciphertext);
        assert_eq!((&report["explained"], &report["slips"]), (&false.into(), &json!([])), "{ciphertext}");
    }
    let last_letter = check_ciphertext(&format!("{}Q", &right[..29]));
    assert!(last_letter["settled"] == false && last_letter["alternatives"] != json!([]));
}

#[test]
fn a_wrong_deck_far_past_any_other_evidence_is_faulted_without_a_search() {
    let deck = names(&Chance::seeded(3).deck());
    let ran = Home::new().run(&["check", "--unkeyed", "--deck-now", "-", "--after", "10000"], deck);
    assert!(ran.status == 1 && ran.out.contains("at most 500 letters"), "{ran:?}");
}

#[test]
fn a_trace_is_a_sheet_and_a_slip_in_it_is_found_at_its_step() {
    let home = Home::new();
    for options in [
        &["--keying", "--place-jokers"][..],
        &["--wrap", "swap", "--updates", "2", "--extract", "sum"],
        &["--cards", "28", "--suit-order", "HSCD"],
    ] {
        let trace = home
            .run(&[&["trace", "--passphrase", "foo", "--rounds", "40"], options].concat(), "")
            .out;
        assert_eq!(check(&["check"], trace)["ok"], true, "{options:?}");
    }
    let trace = home
        .run(&["trace", "--unkeyed", "--rounds", "2", "--wrap", "top"], "")
        .out
        .replace("Wrap: top", "");
    assert_eq!(check(&["check", "-"], trace)["slips"][0]["step"], "joker-b");
}

#[test]
fn a_trace_in_json_has_schneiers_first_round() {
    let trace = Home::new().run(&["trace", "--unkeyed", "--rounds", "4", "--json"], "").json();
    let after_count_cut: Vec<_> = (2..=52).chain([53, 54, 1]).collect();
    assert_eq!(trace["rounds"][0]["steps"][3], json!({"step": "count-cut", "deck": after_count_cut}));
    assert_eq!(
        (&trace["rounds"][1]["output"], &trace["rounds"][1]["key"], &trace["rounds"][3]["key"]),
        (&49.into(), &23.into(), &Value::Null)
    );
}

/// The lines of a sheet that give the sender's deck after so many letters.
fn deck_noted(trial: &Trial, letters: usize) -> String {
    let sent = send(KEY, &TEXT[..letters], &trial.slips);
    format!("After {letters} letters:\n{}\n", names(&sent.deck))
}

#[test]
fn decks_noted_along_the_way_find_a_slip() {
    let trial = miscount();
    let sheet = format!("My notes\r\npassphrase: {KEY}\r\n{}{}", deck_noted(&trial, 20), deck_noted(&trial, 10));
    let utf16: Vec<_> = format!("\u{FEFF}{sheet}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(trial.is_told_by(&check(&["check"], utf16)["slips"]));
}

#[test]
fn work_that_cannot_be_checked_is_refused_with_the_remedy() {
    let long = "A".repeat(501);
    for (args, input, cause) in [
        (&["--unkeyed", "--plaintext", "abc"][..], "", "nothing to check; give your ciphertext"),
        (&["--unkeyed", "--ciphertext", "abc"], "", "only against the plaintext"),
        (
            &["--unkeyed", "--plaintext", "a", "--ciphertext", "abcdefghijk"],
            "",
            "give the whole plaintext",
        ),
        (&["--unkeyed", "--keystream", "4 99"], "", "\"99\" is not"),
        (&["--unkeyed", "--after", "3"], "", "--deck-now"),
        (&["--unkeyed"], "Key: foo\nKeystream: 8", "keep one of the two"),
        (&[], "Keystream: 8", "no key was given"),
        (&["--passphrase", &long, "--keystream", "8"], "", "at most 500"),
        (&["--unkeyed", "--updates", "200", "--keystream", "ABC"], "", "at most 2 letters"),
    ] {
        let ran = Home::new().run(&[&["check"], args].concat(), input);
        assert!(ran.status == 2 && ran.out.is_empty() && ran.err.contains(cause), "{args:?}: {ran:?}");
    }
}

#[test]
fn a_deck_from_before_the_slip_does_not_vouch_for_the_deck_in_hand() {
    // Schneier's first example ends in H, and its first round leaves the ace of clubs at the bottom.
    let numbers: Vec<_> = (2..=54).chain([1]).map(|number| number.to_string()).collect();
    let deck = numbers.join(" ");
    for place in ["After 1 letters", "Round 1\nCount cut"] {
        let sheet = format!("Unkeyed\nPlaintext: AAAAAAAAAA\nCiphertext: EXKYIZSGEG\n{place}: {deck}");
        let report = Home::new().run(&["check"], sheet).out_on_one_line();
        assert!(report.contains("give the deck now in your hand"), "{report}");
        assert!(report.contains("Your deck is most likely right"), "{report}");
    }

    // The first letter should be E, and here the deck is from after it.
    let sheet = format!("Unkeyed\nPlaintext: A\nCiphertext: D\nAfter 1 letters: {deck}");
    let report = Home::new().run(&["check"], sheet).out_on_one_line();
    assert!(report.contains("Your deck is right as it is"), "{report}");
}
