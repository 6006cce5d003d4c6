//! A seed means the same in every release and on every machine. These values are those of release 0.1.0.

use crate::support::Home;

/// What a command prints, on one line.
fn words(args: &str) -> String {
    let args: Vec<_> = args.split(' ').collect();
    Home::new().run(&args, "").out_on_one_line()
}

#[test]
fn a_seed_gives_the_deck_that_it_always_has() {
    for (options, deck) in [
        (
            "--seed 7",
            "28 43 19 53 26 49 51 36 41 5 9 8 15 45 34 7 17 20 25 40 6 11 35 42 46 29 38 30 37 13 18 44 50 1 48 22 10 14 21 31 52 \
             47 23 24 2 39 4 12 54 16 33 32 3 27",
        ),
        (
            "--seed 18446744073709551615",
            "35 52 41 22 34 6 24 11 3 39 44 27 19 5 38 26 17 37 2 23 48 15 28 1 46 43 9 10 20 18 50 53 16 42 32 29 47 45 49 13 40 \
             33 8 25 54 31 30 7 14 12 51 21 4 36",
        ),
        (
            "--seed 7 --cards 28",
            "28 23 19 3 26 27 16 22 24 5 9 8 15 2 1 7 17 20 25 18 6 11 12 4 21 10 14 13",
        ),
    ] {
        assert_eq!(words(&format!("deck --shuffle --format numbers {options}")), deck);
    }
}

#[test]
fn a_worksheet_has_the_message_and_the_answer_that_it_always_has() {
    for (options, plaintext, ciphertext) in [
        ("--shuffle --seed 7", "LOOKI NTHEW ELLXX", "HJRGK UVYIY WDOQN"),
        ("--shuffle --seed 2027", "TRUST NOCLO CKXXX", "GEPQF ZQYZR WCUGN"),
        ("--unkeyed --seed 3", "THETI DEISO UTXXX", "XEORQ CWOWV OGQFN"),
        ("--unkeyed", "STAYB YTHEG ATEXX", "WQKWJ XLNIN UGXFN"),
        ("--passphrase cryptonomicon", "LEAVE ATDAW NXXXX", "DYGNV SQVWM EJULE"),
    ] {
        let answers = words(&format!("worksheet --pages answers {options}"));
        assert!(answers.contains(plaintext) && answers.contains(ciphertext), "{options}: {answers}");
    }
}

#[test]
fn the_lab_counts_what_it_always_has() {
    for (seed, letters, rate) in [(&["--seed", "7"][..], 96_275, 0.045_011_066), (&[], 96_352, 0.045_234_635)] {
        let report = Home::new()
            .run(&[&["lab", "repeats", "--rounds", "100000", "--json"], seed].concat(), "")
            .json();
        assert_eq!(report["letters"], letters);
        assert!((report["letter_repeat_rate"].as_f64().unwrap() - rate).abs() < 1e-9);
    }
}
