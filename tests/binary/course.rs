//! The ladder, review, the daily message and puzzles, in plain lines.

use crate::cardholder;
use crate::learner::{JOKER_A, JOKER_B, Learner};
use crate::support::Home;

/// The cards of the first deck that was printed.
fn first_deck(out: &str) -> Vec<usize> {
    let lines: Vec<_> = out.lines().collect();
    cardholder::first_deck(&lines).into_iter().map(usize::from).collect()
}

#[test]
fn a_days_message_is_the_same_for_everyone_and_is_told_only_at_the_end() {
    let args = ["daily", "--date", "2027-03-14", "--plain", "--ascii", "--level", "practice"];
    let home = Home::new();
    let start = home.run(&args, "").out;
    assert_eq!(start, Home::new().run(&args, "").out);

    // Decrypting makes the moves that encrypting does, and writes the plaintext.
    let plaintext = "PIEISTHEONLYCONSTANT";
    let mut letters = plaintext.chars();
    let mut moves = Learner { deck: first_deck(&start) }.encrypt(plaintext);
    for made in moves.iter_mut().filter(|made| made.starts_with("letter")) {
        *made = letters.next().unwrap().to_string();
    }
    let (most, last) = moves.split_at(moves.len() - 1);
    let begun = home.run(&args, format!("hint\n{}\n", most.join("\n"))).out;
    assert!(!begun.contains("constant") && !begun.contains("wrong"), "{begun}");
    let ended = home.run(&args[..5], &last[0]).out;
    assert!(ended.contains("\"Pie is the only constant.\""), "{ended}");
    let shared = ended.lines().find_map(|line| line.strip_prefix("To share: ")).unwrap();
    assert!(shared.starts_with("Pontifex 2027-03-14 o**** ***** ***** ***** "), "{shared}");
}

#[test]
fn a_day_that_does_not_exist_is_refused() {
    let ran = Home::new().run(&["daily", "--date", "2027-02-29", "--plain"], "");
    assert!(ran.status == 2 && ran.err.contains("like 2027-01-31"), "{ran:?}");
}

#[test]
fn a_miss_comes_back_in_review_and_the_ladder_says_what_is_next() {
    let home = Home::new();
    assert!(home.run(&["review", "--plain"], "").out.starts_with("Nothing to review."));
    home.run(&["train", "--unkeyed", "--plain", "--level", "practice"], "a1\nmove JB 1\nmove JB 2\n");
    let review = home.run(&["review", "--plain", "--ascii"], "").out;
    assert!(
        review.contains("Make joker B's move") && first_deck(&review)[52..].contains(&JOKER_B),
        "{review}"
    );

    let progress = home.run(&["progress", "--json"], "").json();
    assert_eq!((&progress["reviews_due"], &progress["ladder"][0]["passed"]), (&1.into(), &false.into()));
    let lesson = progress["next"].as_str().unwrap().strip_prefix("pontifex learn ").unwrap();
    assert_eq!(home.run(&["next", "--plain"], "").out, home.run(&["learn", lesson, "--plain"], "").out);
}

#[test]
fn five_letters_in_an_exam_pass_that_rung() {
    let home = Home::new();
    let moves = Learner::unkeyed().encrypt("HELLO").join("\n");
    let out = home
        .run(&["train", "--unkeyed", "--plain", "--level", "exam", "--encrypt", "hello"], moves)
        .out;
    assert!(out.contains("Exam passed") && out.contains("(100%)"), "{out}");
    let progress = home.run(&["progress", "--json"], "").json();
    let ladder = progress["ladder"].as_array().unwrap();
    let passed: Vec<_> = ladder
        .iter()
        .filter(|rung| rung["passed"] == true)
        .map(|rung| rung["name"].as_str().unwrap())
        .collect();
    assert_eq!(passed, ["message", "practice", "exam"]);
}

#[test]
fn a_lesson_goes_on_and_ends_with_results_and_a_retry() {
    let home = Home::new();
    home.run(&["learn", "joker-a", "--plain"], "1\n2\n");
    let out = home.run(&["learn", "joker-a", "--plain"], "1\n1\nretry\na1\n").out;
    for told in ["exercise 2 of 3", "2 of 3 (66%)", "1x Wrong distance", "Retry.", "1 of 1 (100%)"] {
        assert!(out.contains(told), "{told}: {out}");
    }
}

#[test]
fn the_message_lesson_keeps_each_key_number_back_until_it_is_given() {
    let out = Home::new()
        .run(&["learn", "message", "--plain", "--ascii"], "1;2;36 3;28;5s\n18\ny\n")
        .out;
    let (before, after) = out.split_once("ok: 5S gives key 18").unwrap();
    let (_, round) = before.split_once("ok: Output 5S").unwrap();
    assert!(round.contains("Which key number does 5S give?") && !round.contains("18"), "{round}");
    assert!(after.contains("ok: G + 18 = Y"), "{after}");
}

#[test]
fn the_lesson_on_recovering_quotes_what_check_says() {
    let home = Home::new();
    let texts = ["--plaintext", "meet me at the old bridge", "--ciphertext", "EYKLD WXLPX VUEOO ZMSLK"];
    let report = home
        .run(&[&["check", "--passphrase", "cryptonomicon"][..], &texts].concat(), "")
        .out
        .replace('\n', " ");
    let lesson = include_str!("../../assets/lessons/recovering.txt");
    let quotes: Vec<_> = lesson
        .split('"')
        .skip(1)
        .step_by(2)
        .filter(|quote| quote.ends_with('.'))
        .collect();
    assert!(
        quotes.len() == 3 && quotes.iter().all(|quote| report.contains(quote)),
        "{quotes:?}: {report}"
    );

    let mut learner = Learner::unkeyed();
    learner.key("CRYPTONOMICON");
    learner.encrypt("MEETMEATTHE");
    let ran = home.run(&["learn", "recovering", "--plain"], learner.encrypt("OLDB").join("\n"));
    assert!(ran.out.contains("mistakes: AIRI"));
}

#[test]
fn a_slip_can_be_found_from_what_is_printed() {
    let args = ["find-slip", "--seed", "3", "--plain", "--ascii"];
    let out = Home::new().run(&args, "").out;
    let decks: Vec<_> = out.split("After step").map(first_deck).collect();
    let mut learner = Learner { deck: decks[0].clone() };
    let moves = learner.encrypt("A");
    // The rules give the deck that each move should leave, and the first that differs is the slip.
    let wrong_step = (1..=4)
        .find(|&step| deck_after(&decks[step - 1], &moves[step - 1]) != decks[step])
        .expect("this seed slips in a move");
    let answers = Home::new().run(&args, format!("cut 3\n9\n{wrong_step}\n")).out;
    let words: Vec<_> = answers
        .lines()
        .filter_map(|line| line.split_once(':'))
        .map(|(word, _)| word)
        .filter(|word| ["ok", "wrong", "error"].contains(word))
        .collect();
    assert_eq!(words, ["error", "error", "ok"]);
    assert!(answers.contains("What went wrong in that step?"));
}

/// The deck that one of the learner's moves leaves.
fn deck_after(deck: &[usize], made: &str) -> Vec<usize> {
    let words: Vec<_> = made.split(' ').collect();
    let number: usize = words.last().unwrap().parse().unwrap();
    let mut deck = deck.to_vec();
    match words[..] {
        ["move", joker, _] => {
            let card = if joker == "JA" { JOKER_A } else { JOKER_B };
            deck.retain(|&own| own != card);
            deck.insert(number - 1, card);
        }
        ["triple", top, _] => {
            let top = top.parse().unwrap();
            deck = [&deck[54 - number..], &deck[top..54 - number], &deck[..top]].concat();
        }
        _ => deck[..53].rotate_left(number),
    }
    deck
}

#[test]
fn an_unseen_message_is_not_printed() {
    let out = Home::new().run(&["train", "--unseen", "--plain"], "finish\n").out;
    assert!(
        out.starts_with("An unseen message.") && out.contains("You stopped before the end") && !out.contains('"'),
        "{out}"
    );
}
