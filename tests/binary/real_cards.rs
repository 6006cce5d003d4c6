//! Real cards, in plain lines.

use crate::cardholder::{Mix, Plan, play};
use crate::sender::{BEYOND, Chance, names, send};
use crate::support::Home;

const UNKEYED: [&str; 7] = ["train", "--unkeyed", "--real-cards", "--plain", "--ascii", "--encrypt", "AAAAAAAAAA"];
const KEYING: [&str; 9] = [
    "train",
    "--passphrase",
    "foo",
    "--key-by-hand",
    "--real-cards",
    "--plain",
    "--ascii",
    "--encrypt",
    "AAAAA",
];

/// What a session printed.
struct Printed {
    /// The first word of each answer.
    answers: String,
    out: String,
}

fn session(args: &[&str], lines: &str) -> Printed {
    let out = Home::new().run(args, lines).out;
    let words: Vec<_> = out
        .lines()
        .filter_map(|line| ["ok", "wrong", "error"].into_iter().find(|word| line.starts_with(word)))
        .collect();
    Printed { answers: words.join(" "), out }
}

/// The unkeyed deck after a first round with a count cut of 2 for 1. That leaves 3♣ on top, so 6♣ is read.
fn miscut_deck() -> String {
    let cards: Vec<_> = (3..=52).chain([53, 54, 2, 1]).collect();
    names(&cards)
}

#[test]
fn whatever_the_hands_do_the_session_ends_right_and_nothing_false_is_said() {
    let mixes = [
        Mix::of(1),
        Mix::of(3),
        Mix { is_in_one_round: true, makes_a_typo: true, ..Mix::of(2) },
        Mix { every: 5, ..Mix::of(2) },
        Mix { is_in_keying: true, every: 5, ..Mix::of(2) },
        Mix { kinds: vec![BEYOND.into()], ..Mix::of(1) },
    ];
    for (seed, mix) in (0..18).zip(mixes.iter().cycle()) {
        let plan = Plan::drawn(mix, &mut Chance::seeded(seed));
        let tally = play(&plan);
        assert!(tally.ends_right && tally.false_statements == 0, "{plan:?}\n{}", tally.transcript);
    }
}

#[test]
fn nothing_is_named_or_repaired_until_the_deck_is_confirmed() {
    let before = session(&UNKEYED, "6C\n").out;
    assert!(before.contains("A guess at your deck") && !before.contains("you cut") && !before.contains("repair:"));
    let Printed { answers, out } = session(&UNKEYED, &format!("6C\nheld {}\nyes\n4C\n", miscut_deck()));
    assert_eq!(answers, "wrong wrong ok ok");
    assert!(out.contains("you cut 2.") && out.contains("\nrepair: 2C on top\n"), "{out}");
}

#[test]
fn a_slow_search_leaves_stdout_the_same_on_every_run() {
    // No slips explain so thorough a jumble, and the search takes a while to find that out.
    let jumbled: Vec<_> = (1..=54_u16).map(|position| (position * 7 % 55) as u8).collect();
    let lines = format!("6C\nheld {}\n", names(&jumbled));
    let out = session(&UNKEYED, &lines).out;
    assert!(out.contains("wrong: Your deck is out of order.") && !out.contains("Working out"), "{out}");
    assert_eq!(session(&UNKEYED, &lines).out, out);
}

#[test]
fn a_right_deck_is_not_faulted() {
    // The first outputs are 4♣ and 10♠, whose value is 49 and whose key number is 23.
    for (lines, answers, told) in [
        ("E\n49\n23\nX\n", "ok wrong ok ok", "49 becomes 23"),
        ("W\n4C\nE\n", "wrong ok ok", "you subtracted the key number"),
        ("Q\nE\n", "wrong ok", "ok: A + 4 = E"),
        ("5\n4\nE\n", "wrong ok ok", "gives key 4"),
        ("Q\nskip\nskip\nE\nX\n", "wrong ok ok ok ok", "has not been checked"),
        (
            &format!("3C\nheld {}\nE\n", names(&send("", "A", &[]).deck)),
            "wrong ok ok",
            "the last card counted",
        ),
    ] {
        let Printed { answers: found, out } = session(&UNKEYED, lines);
        assert!(found == answers && out.contains(told) && !out.contains("repair:"), "{found}: {out}");
    }
}

#[test]
fn a_wrong_sum_among_five_letters_leaves_the_deck_where_it_is() {
    let deck = names(&send("", "AAAAA", &[]).deck);
    let Printed { answers, out } = session(&UNKEYED, &format!("every 5\nEXQYI\nheld {deck}\nKYI\nZSGEH\n"));
    assert_eq!(answers, "ok ok ok wrong ok ok ok ok ok ok ok ok ok");
    assert!(
        out.contains("The output card was 10C") && out.contains("with 1 mistake: EXKYI ZSGEH"),
        "{out}"
    );
    assert!(out.trim_end().ends_with("type \"look\" to go over your deck."), "{out}");
}

#[test]
fn keying_is_checked_letter_by_letter_unless_the_learner_goes_straight_to_the_message() {
    let tops = ["F", "FO", "FOO"].map(|keyed| names(&send(keyed, "", &[]).deck[..1]));
    assert_eq!(session(&KEYING, &format!("{}\nI\n", tops.join("\n"))).answers, "ok ok ok ok");
    assert_eq!(session(&KEYING, &format!("{}\nI\n{}\n", tops[0], tops[0])).answers, "ok error wrong");
    // Schneier's second sample is ITHZU.
    assert_eq!(session(&KEYING, "I\nT\nH\nZ\nU\n").answers, "ok ok ok ok ok");
}

#[test]
fn a_session_goes_on_from_the_middle_of_a_repair() {
    let home = Home::new();
    let held = miscut_deck();
    home.run(&[&UNKEYED[..], &["--session", "s"]].concat(), format!("every 5\n6C\nheld {held}\n"));
    let out = home.run(&["train", "--session", "s", "--plain"], "E\n").out;
    assert!(
        out.contains("after the cuts of round 1") && out.contains("Work AAAA with your cards"),
        "{out}"
    );
}

#[test]
fn what_needs_real_cards_is_refused_on_screen() {
    let Printed { answers, out } =
        session(&["train", "--unkeyed", "--plain"], "look\nskip\ntop AC\nevery 5\nletters AB\n");
    assert_eq!(answers, "error error error error error");
    assert_eq!(out.matches("--real-cards").count(), 5);
}
