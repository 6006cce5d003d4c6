//! `check` on slips that the catalogue does not name, on decks alone and on habits together, and what it then says.

use serde_json::{Value, json};

use crate::sender::{
    BEYOND, Chance, Kind, MORE_NAMED, PASSPHRASE_SLIPS, Planned, Slip, Trial, UNNAMED, When, names, rounds_of, send,
    send_from, stories,
};
use crate::support::Home;

const KEY: &str = "CRYPT ONOMI CON";
const TEXT: &str = "WEWILLWAITFORYOUATTHEOLDBRIDGE";

fn trial(slips: &[Slip]) -> Trial {
    Trial::new(KEY, TEXT, slips)
}

fn report(args: &[&str], input: &str) -> Value {
    Home::new().run(&[args, &["--json"]].concat(), input).json()
}

/// The report for people, on one line.
fn prose(args: &[&str], input: &str) -> String {
    Home::new().run(args, input).out_on_one_line()
}

/// The kinds of a story's slips, sorted.
fn kinds(story: &Value) -> Vec<&str> {
    let mut kinds: Vec<_> = story
        .as_array()
        .unwrap()
        .iter()
        .map(|slip| slip["kind"].as_str().unwrap())
        .collect();
    kinds.sort_unstable();
    kinds
}

#[test]
fn any_slip_of_the_hands_is_placed_from_the_two_texts_and_from_the_deck_alone() {
    let mut chance = Chance::seeded(10);
    for kind in UNNAMED.into_iter().chain(MORE_NAMED) {
        let trial = chance.trial(10, TEXT, &[Planned::Once(kind, 0..12)]);
        let by_texts = report(&trial.check_args(), "");
        assert!(by_texts["explained"] == true && trial.is_listed_in(&by_texts), "{trial:?}: {by_texts}");
        let by_deck =
            report(&["check", "--passphrase", &trial.passphrase, "--deck-now", "-"], &names(&trial.sent.deck));
        assert!(by_deck["explained"] == true && trial.is_listed_in(&by_deck), "{trial:?}: {by_deck}");
    }
}

#[test]
fn a_cut_of_any_count_is_one_slip() {
    let trial = trial(&[Slip {
        choice: 33,
        ..Slip::new("far off", "count-cut", When::Message(7))
    }]);
    let found = report(&trial.check_args(), "");
    assert!(trial.is_told_by(&found["slips"]), "{found}");
    assert!(found["slips"][0]["explanation"].as_str().unwrap().contains("you cut 33."), "{found}");
}

#[test]
fn a_slip_with_no_name_is_told_by_its_cards() {
    // The seven of clubs is left out in sorting the deck, and put in after the jack of diamonds.
    let laid_out: Vec<_> = (1..=6).chain(8..=24).chain([7]).chain(25..=54).collect();
    let sent = send_from(laid_out, "", TEXT, &[]);
    let told = prose(&["check", "--unkeyed", "--plaintext", TEXT, "--ciphertext", &sent.ciphertext], "");
    assert!(told.contains("Somewhere from laying the deck out to round 3,"), "{told}");
    assert!(told.contains("7♣ left its place under 6♣ and went back under J♦."), "{told}");
}

#[test]
fn a_stretch_of_rounds_that_fit_equally_is_given_once() {
    let trial = trial(&[Slip {
        choice: 3,
        ..Slip::new("far cards exchanged", "triple-cut", When::Message(15))
    }]);
    let args = ["check", "--passphrase", KEY, "--deck-now", "-", "--after", "30"];
    let found = report(&args, &names(&trial.sent.deck));
    let rounds = rounds_of(&found["slips"][0]).unwrap();
    assert!(rounds.start() < rounds.end() && trial.is_placed_by(&found["slips"]), "{found}");
    assert_eq!(prose(&args, &names(&trial.sent.deck)).matches("changed places").count(), 1);
}

#[test]
fn each_way_of_miscopying_a_passphrase_is_found() {
    let mut chance = Chance::seeded(11);
    for kind in PASSPHRASE_SLIPS {
        let trial = chance.miscopied_passphrase(80, &TEXT[..10], kind);
        let found = report(&trial.check_args(), "");
        assert!(found["explained"] == true && trial.is_listed_in(&found), "{trial:?}: {found}");
    }
}

#[test]
fn two_slips_in_keying_are_found_from_the_keyed_deck() {
    let mut chance = Chance::seeded(12);
    for kinds in [["one packet", "off by one"], ["large packet dropped", "cards reversed"]] {
        let [first, second] = kinds.map(|name| Kind { steps: &["triple-cut", "count-cut"], ..Kind::named(name) });
        let trial = chance.trial(30, TEXT, &[Planned::InKeying(first, 3..10), Planned::InKeying(second, 20..30)]);
        let keyed = names(&send(&trial.passphrase, "", &trial.slips).deck);
        let found = report(&["check", "--passphrase", &trial.passphrase, "--deck-now", "-"], &keyed);
        assert!(found["explained"] == true && trial.is_listed_in(&found), "{trial:?}: {found}");
    }
}

#[test]
fn two_slips_in_keying_are_found_from_letters_by_the_thorough_search_that_the_report_offers() {
    let plan = [("joker travels", 4..8), ("off by one", 20..26)].map(|(name, places)| {
        let kind = Kind::named(name);
        Planned::InKeying(Kind { steps: &kind.steps[..1], ..kind }, places)
    });
    let trial = Chance::seeded(13).trial(28, TEXT, &plan);
    let usual = prose(&trial.check_args(), "");
    assert!(usual.contains("that I can't name") && usual.contains("add --thorough"), "{usual}");
    let found = report(&[&trial.check_args()[..], &["--thorough"]].concat(), "");
    assert!(found["explained"] == true && trial.is_listed_in(&found), "{found}");
}

#[test]
fn habits_are_found_together_and_with_a_slip_on_top() {
    let wrap = Slip::new("wrap by swap", "joker-a", When::Always);
    let no_count_cut = Slip::new("key: no count cut", "count-cut", When::Always);
    let counted_card = Slip::new("counted-to card", "output", When::Always);
    let reversed = Slip::new("packet reversed", "letter-cut", When::Always);
    let once = Slip::new("under the bottom card", "count-cut", When::Message(14));
    for (slips, named) in [
        (vec![reversed, counted_card], vec!["counted-card", "packet-reversed"]),
        (vec![wrap, no_count_cut, counted_card], vec!["counted-card", "no-count-cut", "wrap"]),
        (
            vec![no_count_cut, counted_card, once],
            vec!["counted-card", "no-count-cut", "under-bottom-card"],
        ),
        (
            vec![Slip {
                choice: 21,
                ..Slip::new("key: space given a cut", "letter-cut", When::Always)
            }],
            vec!["spaces-keyed"],
        ),
        (vec![Slip::new("one key for all", "output", When::Always)], vec!["one-key"]),
    ] {
        let found = report(&trial(&slips).check_args(), "");
        assert_eq!((&found["explained"], kinds(&found["slips"])), (&true.into(), named), "{found}");
    }
}

#[test]
fn another_spelling_is_named_with_the_option_that_makes_it_right() {
    for (passphrase, plaintext, option) in [
        ("REDXFOX", "DIEXBRUCKEXISTXZU", "--spaces x"),
        ("RED FOX", "DIEBRUECKEISTZU", "--umlauts spelled"),
    ] {
        let sent = send(passphrase, plaintext, &[]);
        let args = [
            "check",
            "--passphrase",
            "red fox",
            "--plaintext",
            "Die Brücke ist zu",
            "--ciphertext",
            &sent.ciphertext,
        ];
        assert_eq!(report(&args, "")["slips"][0]["option"], option);
        let with_option: Vec<_> = args.into_iter().chain(option.split(' ')).collect();
        assert_eq!(report(&with_option, "")["ok"], true);
    }
}

#[test]
fn key_letters_written_from_zero_are_a_habit() {
    // Schneier's unkeyed deck gives DWJXH YRFDG, and each of these is one letter later.
    let found = report(&["check", "--unkeyed", "--keystream", "EXKYI ZSGEH"], "");
    assert_eq!((kinds(&found["slips"]), &found["slips"][0]["round"]), (vec!["a-is-zero"], &Value::Null));
}

#[test]
fn any_padding_is_right_and_is_said_to_have_been_taken_as_padding() {
    let sent = send(KEY, "SEVENUPQZK", &[]);
    let args = ["check", "--passphrase", KEY, "--plaintext", "seven up", "--ciphertext", &sent.ciphertext];
    assert_eq!(report(&args, "")["ok"], true);
    assert!(prose(&args, "").starts_with("All 7 letters are right. The padding after that decrypts to QZK"));
}

#[test]
fn a_cause_beyond_the_search_is_called_unnamed_and_not_told_as_a_pile_of_slips() {
    for kind in &BEYOND[BEYOND.len() - 2..] {
        let trial = trial(&[Slip::new(kind.name, "triple-cut", When::Message(8))]);
        let round = trial.sent.rounds[0];
        let found = report(&trial.check_args(), "");
        assert_eq!((&found["explained"], &found["slips"]), (&false.into(), &json!([])), "{found}");
        assert!(found["unnamed"]["round"].as_u64().unwrap().abs_diff(round as u64) <= 1, "{found}");
    }
    let trial = trial(&[Slip::new("overhand shuffle", "triple-cut", When::Message(8))]);
    let told = prose(&["check", "--passphrase", KEY, "--deck-now", "-"], &names(&trial.sent.deck));
    assert!(
        told.contains(&format!("Something happened near round {} that I can't name.", trial.sent.rounds[0])),
        "{told}"
    );
}

#[test]
fn a_slip_is_stated_only_if_nothing_else_fits() {
    let certain = trial(&[Slip::new("packet reversed", "count-cut", When::Message(5))]);
    assert_eq!(report(&certain.check_args(), "")["settled"], true);
    assert!(!prose(&certain.check_args(), "").contains("likel"));

    // One wrong letter could come from the output or from the sum.
    let likely = trial(&[Slip::new("counted-to card", "output", When::Message(5))]);
    let found = report(&likely.check_args(), "");
    assert!(
        found["settled"] == false && stories(&found).any(|story| kinds(story) == ["wrong-sum"]),
        "{found}"
    );
    assert!(prose(&likely.check_args(), "").contains("This is the likeliest cause:"));
}

#[test]
fn a_miscopied_letter_needs_only_that_letter_changed() {
    let right = trial(&[]).sent.ciphertext;
    let wrong = trial(&[Slip::new("wrong sum", "arithmetic", When::Message(6))]);
    let told = prose(&wrong.check_args(), "");
    let change = format!("change letter 7 from {} to {}.", &wrong.sent.ciphertext[6..7], &right[6..7]);
    assert!(told.contains(&change) && !told.contains("lay out"), "{told}");
}

#[test]
fn a_right_deck_that_is_behind_the_work_is_right() {
    let whole = trial(&[]);
    let deck = names(&send(KEY, &TEXT[..23], &[]).deck);
    for count in [&[][..], &["--after", "30"]] {
        let args = [&whole.check_args()[..], &["--deck-now", "-"], count].concat();
        assert_eq!(report(&args, &deck)["ok"], true);
        assert!(prose(&args, &deck).contains("7 letters behind"));
    }
    // With no letters to vouch for it, the count is in doubt, and no slip is made up to account for that.
    let args = ["check", "--passphrase", KEY, "--deck-now", "-", "--after", "30"];
    assert_eq!((&report(&args, &deck)["ok"], &report(&args, &deck)["slips"]), (&false.into(), &json!([])));
    assert!(prose(&args, &deck).ends_with("The cards themselves are right, for going on with letter 24."));
    let one_behind = report(&["check", "--passphrase", KEY, "--deck-now", "-", "--after", "24"], &deck);
    assert_eq!((&one_behind["explained"], &one_behind["slips"]), (&false.into(), &json!([])));
    assert_eq!(kinds(&one_behind["alternatives"][0]), ["key-twice"]);
}

#[test]
fn no_report_repeats_a_line() {
    let mut chance = Chance::seeded(14);
    for (nth, kind) in UNNAMED.into_iter().chain(MORE_NAMED).enumerate() {
        // Few letters follow, so that many stories fit.
        let plan = [Planned::Once(Kind::named("wrong sum"), 0..3), Planned::Once(kind, 11..15)];
        let trial = chance.trial(5, &TEXT[..18], &plan[nth % 2..]);
        let out = Home::new().run(&trial.check_args(), "").out.replace("\n  ", " ");
        let mut items: Vec<_> = out.lines().filter(|line| line.starts_with("- ")).collect();
        let count = items.len();
        items.sort_unstable();
        items.dedup();
        assert_eq!(items.len(), count, "{out}");
    }
}

#[test]
fn a_habit_of_counting_one_short_is_told_at_both_counts_and_blames_no_round() {
    // An odd choice makes a count that is off by one too small.
    let habit = ["count-cut", "output"].map(|step| Slip { choice: 1, ..Slip::new("off by one", step, When::Always) });
    let mut chance = Chance::seeded(24);
    for _ in 0..12 {
        let deck = chance.deck();
        let ciphertext = send_from(deck.clone(), "", TEXT, &habit).ciphertext;
        let report = report(&["check", "--deck", "-", "--plaintext", TEXT, "--ciphertext", &ciphertext], &names(&deck));
        let told = report["slips"][0]["explanation"].as_str().unwrap();
        assert!(told.contains("at the count cut and the output card"), "{report}");
        assert!(told.contains("you cut") && told.contains("you counted down"), "{report}");
        assert!(stories(&report).all(|story| story.as_array().unwrap().len() == 1), "{report}");
    }
}
