//! An option that takes text never takes the name of a file for it unawares.

use crate::support::{Home, Ran};

/// Each command and option whose value `--help` calls TEXT, so that a new one cannot be forgotten.
fn text_options(home: &Home) -> Vec<(String, String)> {
    let help = home.run(&["--help"], "").out;
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .take_while(|line| !line.is_empty());
    let mut found = Vec::new();
    for command in listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next()) {
        let help = home.run(&["help", command], "").out;
        for line in help.lines().map(str::trim).filter(|line| line.starts_with("--")) {
            if let Some((option, _)) = line.split_once(" <TEXT>") {
                found.push((command.to_owned(), option.to_owned()));
            }
        }
    }
    found
}

/// Runs the command with that option, and with whatever else it needs to get as far as using it.
fn run_with_option(home: &Home, command: &str, option: &str, value: &str) -> Ran {
    let mut args = vec![command, option, value];
    let is_key = option == "--passphrase" || (option == "--keystream" && command != "check");
    if !is_key {
        args.push("--unkeyed");
    }
    match (command, option) {
        ("train", _) => args.extend(["--plain", "--no-save"]),
        ("keystream", _) => args.extend(["--count", "1"]),
        ("check", "--plaintext") => args.extend(["--ciphertext", "EXKYI"]),
        ("check", "--ciphertext") => args.extend(["--plaintext", "AAAAA"]),
        _ => {}
    }
    home.run(&args, if command == "train" { "" } else { "EXKYI" })
}

#[test]
fn every_option_reads_the_file_that_it_is_given_or_says_that_it_does_not() {
    let home = Home::new();
    home.write("hello.txt", "HELLO\n");
    let options = text_options(&home);
    assert!(options.len() >= 20, "{options:?}");
    for (command, option) in options {
        let named = run_with_option(&home, &command, &option, "hello.txt");
        let told = match option.as_str() {
            "--passphrase" => named.status == 2 && named.err.contains("--passphrase-file"),
            "--title" => named.err.contains("did not read the file"),
            _ => {
                assert_eq!(named.out, run_with_option(&home, &command, &option, "HELLO").out, "{command} {option}");
                named.err.contains("read the file hello.txt")
            }
        };
        assert!(told, "{command} {option}: {named:?}");
    }
}

#[test]
fn a_mistyped_name_is_refused_and_a_word_is_text_whatever_files_there_are() {
    let home = Home::new();
    let mistyped = home.run(&["encrypt", "--keystream", "keystraem.txt"], "hello");
    assert!(
        mistyped.status == 2 && mistyped.out.is_empty() && mistyped.err.contains("keystraem.txt"),
        "{mistyped:?}"
    );

    home.write("abcde", "9 9 9 9 9");
    let word = home.run(&["encrypt", "--keystream", "abcde"], "hello");
    // HELLO, moved on by 1, 2, 3, 4 and 5.
    assert_eq!(word.out, "IGOPT\n");
    assert!(word.err.contains("did not read the file"), "{word:?}");
}
