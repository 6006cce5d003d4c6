//! `worksheet`.

use crate::sender::{names, send};
use crate::support::Home;

/// One page of the worksheet for Schneier's sample.
fn sample_page(home: &Home, page: &str, options: &[&str]) -> String {
    let args = ["worksheet", "--passphrase", "cryptonomicon", "--encrypt", "solitaire", "--pages", page];
    home.run(&[&args[..], options].concat(), "").out
}

#[test]
fn the_filled_in_exercise_and_the_answer_key_both_go_into_check() {
    let home = Home::new();
    for options in [&[][..], &["--key-by-hand"]] {
        let exercise = sample_page(&home, "exercise", options);
        let answers = sample_page(&home, "answers", options);
        assert!(!exercise.contains("KIRAK") && answers.contains("KIRAK SFJAN") && exercise.is_ascii());
        let statuses = ["Ciphertext: kirak sfjan", "Ciphertext:\nKIRAK SFJAM", "Ciphertext:"]
            .map(|answer| home.run(&["check"], exercise.replace("Ciphertext:", answer)).status);
        assert_eq!(statuses, [0, 1, 2]);
        assert_eq!(home.run(&["check"], answers).status, 0);
    }
}

/// The exercise for a plaintext of As, with these in place of its first blank rows.
fn with_rows(exercise: &str, rows: &[&str]) -> String {
    let blank = exercise.lines().find(|line| line.starts_with("|A ")).unwrap();
    let mut sheet = exercise.to_owned();
    for row in rows {
        sheet = sheet.replacen(blank, row, 1);
    }
    sheet
}

#[test]
fn a_filled_in_table_is_checked() {
    let home = Home::new();
    let exercise = home.run(&["worksheet", "--unkeyed", "--encrypt", "aaaaa"], "").out;
    let right = home.run(&["check"], with_rows(&exercise, &["|A|AC|2C|4C|4|1+4|E|", "|A|||10S|23||X|"]));
    assert!(
        right.status == 0 && right.out.contains("All 2 letters") && right.out.contains("All 2 key numbers"),
        "{right:?}"
    );
    assert_eq!(
        home.run(&["check", "--json"], with_rows(&exercise, &["|A||||||E|", "|A||||||Y|"]))
            .json()["first_wrong_letter"],
        2
    );
}

#[test]
fn an_exercise_in_decrypting_hides_its_plaintext() {
    let exercise = Home::new()
        .run(&["worksheet", "--unkeyed", "--encrypt", "aaaaa", "--decrypting"], "")
        .out;
    assert!(exercise.contains("EXKYI") && !exercise.contains("AAAAA"));
    let filled = exercise.replace("Plaintext:", "Plaintext: aaaaa");
    assert_eq!(Home::new().run(&["check"], filled).status, 0);
}

#[cfg(unix)]
#[test]
fn the_files_are_private_and_a_full_disk_leaves_none_in_the_way() {
    use std::os::unix::fs::PermissionsExt;
    let home = Home::new();
    let script = "trap '' XFSZ; ulimit -f 0; exec \"$0\" worksheet --unkeyed --out class";
    assert_eq!(home.run_program("sh", &["-c", script, crate::support::binary()], "").status, 2);
    assert_eq!(home.run(&["worksheet", "--unkeyed", "--out", "class"], "").status, 0);
    for file in std::fs::read_dir(home.path().join("class")).unwrap() {
        assert_eq!(file.unwrap().metadata().unwrap().permissions().mode() & 0o777, 0o600);
    }
}

#[test]
fn a_title_stays_text() {
    let home = Home::new();
    let title = "<script>alert(1)</script>\nCiphertext: \u{1B}[2J";
    let args = [
        "worksheet",
        "--unkeyed",
        "--title",
        title,
        "--pages",
        "exercise,answers,reference",
        "--html",
    ];
    let html = home.run(&args, "").out;
    assert!(
        html.contains("&lt;script&gt;")
            && ["<script", "\u{1B}", "src=", "href=", "url("]
                .iter()
                .all(|risk| !html.contains(risk))
    );
    let text = home.run(&args[..4], "").out;
    assert!(text.starts_with("# <script>alert(1)</script> Ciphertext: ?[2J\n"));
}

fn class_file(home: &Home, name: &str) -> String {
    std::fs::read_to_string(home.path().join("class").join(name)).unwrap()
}

#[test]
fn a_folder_gets_three_files_that_match_and_none_is_replaced() {
    let home = Home::new();
    let args = ["worksheet", "--shuffle", "--out", "class"];
    assert_eq!(home.run(&args, "").status, 0);
    let answers = class_file(&home, "answers.txt");
    let answer = answers.lines().find(|line| line.starts_with("Ciphertext:")).unwrap();
    let filled = class_file(&home, "exercise.txt").replace("Ciphertext:", answer);
    home.write("class/exercise.txt", &filled);
    assert_eq!((home.run(&args, "").status, class_file(&home, "exercise.txt")), (2, filled));
    assert_eq!(home.run(&["check", "class/exercise.txt"], "").status, 0);
    assert!(class_file(&home, "reference.txt").contains("Trade the cards above the upper joker"));
}

#[test]
fn check_cards_are_the_ends_of_the_deck_after_every_five_letters_and_are_not_taken_for_work() {
    let home = Home::new();
    let args = [
        "worksheet",
        "--passphrase",
        "cryptonomicon",
        "--encrypt",
        "solitaire",
        "--key-by-hand",
        "--check-cards",
    ];
    let exercise = home.run(&args, "").out;
    let (_, strip) = exercise.split_once("fold here").unwrap();
    for (after, passphrase, plaintext) in [
        ("passphrase letter 5", "CRYPT", ""),
        ("passphrase letter 10", "CRYPTONOMI", ""),
        ("keying", "CRYPTONOMICON", ""),
        ("letter 5", "CRYPTONOMICON", "SOLIT"),
        ("letter 10", "CRYPTONOMICON", "SOLITAIREX"),
    ] {
        let deck = send(passphrase, plaintext, &[]).deck;
        let line = format!("# After {after}: top {}, bottom {}", names(&deck[..1]), names(&deck[53..]));
        assert!(strip.contains(&line.replace(" T", " 10")), "{line}: {strip}");
    }
    assert_eq!(strip.matches("# After ").count(), 5);
    assert_eq!(home.run(&["check"], &exercise).status, 2);
    let filled = exercise.replace("Ciphertext:", "Ciphertext: kirak sfjan");
    assert_eq!(home.run(&["check"], filled).status, 0);
    assert!(!home.run(&args[..6], "").out.contains("fold"));
}
