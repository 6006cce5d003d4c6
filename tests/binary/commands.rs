//! `encrypt`, `decrypt`, `keystream` and `deck`, and the key options.

use crate::support::Home;

#[test]
fn schneiers_sample_goes_there_and_back() {
    let home = Home::new();
    let sent = home.run(&["encrypt", "--passphrase", "cryptonomicon"], "Solitaire!");
    assert_eq!((sent.status, sent.out.as_str()), (0, "KIRAK SFJAN\n"));
    assert_eq!(sent.err, "note: the passphrase has 13 letters; a real key needs at least 64\n");
    assert_eq!(home.run(&["decrypt", "--passphrase", "Crypto nomicon"], sent.out).out, "SOLIT AIREX\n");
    assert_eq!(
        home.run(&["encrypt", "--passphrase", "cryptonomicon", "--no-pad"], "solitaire")
            .out,
        "KIRAK SFJA\n"
    );
}

#[test]
fn armor_is_written_and_read_among_other_text() {
    let home = Home::new();
    let sent = home.run(&["encrypt", "--unkeyed", "--armor"], "aaaaa").out;
    assert_eq!(sent, "-----BEGIN PONTIFEX MESSAGE-----\nEXKYI\n-----END PONTIFEX MESSAGE-----\n");
    assert_eq!(home.run(&["decrypt", "--unkeyed"], format!("Hello,\n{sent}Bye")).out, "AAAAA\n");
}

#[test]
fn the_unkeyed_keystream_is_schneiers() {
    // His 4 49 10 24 8 51 44 6 4 33, each less 26 if over.
    assert_eq!(
        Home::new().run(&["keystream", "--unkeyed", "--count", "10"], "").out,
        "4 23 10 24 8 25 18 6 4 7\n"
    );
}

fn deck(home: &Home, args: &[&str], input: &str) -> String {
    home.run(&[&["deck"], args].concat(), input).out
}

#[test]
fn a_printed_deck_is_a_key_and_a_seed_repeats_a_shuffle() {
    let home = Home::new();
    let shuffled = deck(&home, &["--shuffle", "--seed", "7"], "");
    let as_numbers = deck(&home, &["--shuffle", "--seed", "7", "--format", "numbers"], "");
    assert_eq!(deck(&home, &["--deck", "-"], &as_numbers), shuffled);
    assert_ne!(deck(&home, &["--shuffle"], ""), deck(&home, &["--shuffle"], ""));
}

#[test]
fn unusable_input_exits_2_with_the_cause_and_no_result() {
    let home = Home::new();
    home.write("classroom.txt", home.run(&["deck", "--unkeyed", "--cards", "28"], "").out);
    for (args, input, cause) in [
        (&["encrypt"][..], "abc", "no key was given"),
        (&["encrypt", "--passphrase", "1234"], "abc", "no letters"),
        (&["encrypt", "--unkeyed"], "1234", "left out 4 digits"),
        (&["encrypt", "--unkeyed", "absent.txt"], "", "absent.txt"),
        (&["encrypt", "--unkeyed", "--passphrase", "a"], "abc", "cannot be used with"),
        (&["encrypt", "--passphrase-file", "-"], "abc", "already in use"),
        (&["encrypt", "--unkeyed", "--wrap", "swop"], "abc", "standard, swap, top"),
        (&["encrypt", "--unkeyed", "--place-jokers"], "abc", "give a passphrase"),
        (&["deck", "--deck", "classroom.txt", "--cards", "54"], "", "has 28 cards"),
        (&["deck", "--unkeyed", "--seed", "1"], "", "--shuffle"),
    ] {
        let ran = home.run(args, input);
        assert!(ran.status == 2 && ran.out.is_empty() && ran.err.contains(cause), "{args:?}: {ran:?}");
    }
}

#[test]
fn an_error_gives_its_cause_once() {
    let long = "a".repeat(10_001);
    for args in [
        ["deck", "--passphrase", &long, "--cards=54"],
        ["worksheet", "--unkeyed", "--encrypt", &long],
    ] {
        assert_eq!(Home::new().run(&args, "").err.matches("the limit is").count(), 1);
    }
}

#[test]
fn the_version_is_the_newest_in_the_changelog() {
    let mut headings = include_str!("../../CHANGELOG.md")
        .lines()
        .filter_map(|line| line.strip_prefix("## "));
    assert_eq!(
        Home::new().run(&["--version"], "").out,
        format!("pontifex {}\n", headings.next().unwrap())
    );
}
