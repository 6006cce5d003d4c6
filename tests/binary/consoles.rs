//! What reaches a terminal that has few colours, or no UTF-8.

use std::process::Output;

use crate::pty::Pty;
use crate::support::{Home, binary};

fn in_locale(locale: &str, args: &str) -> Output {
    Home::new()
        .command(binary())
        .env("LC_ALL", locale)
        .args(args.split(' '))
        .output()
        .unwrap()
}

#[test]
fn every_command_keeps_to_ascii_where_the_locale_is_not_utf8() {
    let check = "check --unkeyed --plaintext aaaaaaaaaaé --ciphertext IQLIGADCZC";
    for args in [
        check,
        &format!("{check} --json"),
        "--help",
        "man",
        "replay mistakes",
        "learn count-cut --plain",
        "find-slip --plain",
        "daily --plain",
        "progress",
        "worksheet --unkeyed --html --pages answers,reference",
        "trace --unkeyed --rounds 1",
        "lab repeats --rounds 1000",
        "lab distance --rounds 1000 --json",
        "deck --deck é♦",
        "deck --wrap é",
    ] {
        let ran = in_locale("en_GB.ISO-8859-1", args);
        let printed = [ran.stdout, ran.stderr].concat();
        assert!(printed.is_ascii() && !printed.is_empty(), "{args}: {}", String::from_utf8_lossy(&printed));
    }
    let json = |locale| {
        serde_json::from_slice::<serde_json::Value>(&in_locale(locale, "check --unkeyed --keystream 5C --json").stdout)
            .unwrap()
    };
    assert_eq!(json("C"), json("C.UTF-8"));
}

#[test]
fn the_linux_console_gets_eight_colours_and_a_paste_as_one_input() {
    let home = Home::new();
    let deck = home.run(&["deck", "--passphrase", "cryptonomicon"], "").out.replace('\n', "\r");
    let mut pty = Pty::running(&home, &["env", "TERM=linux", "LC_ALL=C", binary()]);
    pty.sees("Try it now")
        .send("\x1b[B\x1b[B\x1b[B\x1b[B\x1b[B\r\x1b[A\r \t")
        .sees("Type or paste the cards")
        .send(&deck)
        .sees("AC  9S");
    pty.send("\r").sees("letter 1 of 10").sees("7C   8C   9C");
    let cells = (0..24).flat_map(|row| (0..80).map(move |column| (row, column)));
    let colours = cells
        .filter_map(|(row, column)| pty.screen().cell(row, column))
        .flat_map(|cell| [cell.fgcolor(), cell.bgcolor()]);
    let numbers: Vec<_> = colours
        .filter_map(|colour| {
            if let vt100::Color::Idx(number) = colour {
                Some(number)
            } else {
                None
            }
        })
        .collect();
    assert!(numbers.contains(&1) && numbers.iter().all(|&number| number < 8) && pty.screen().contents().is_ascii());
}

#[test]
fn a_bad_option_cannot_send_control_codes() {
    let home = Home::new();
    for args in [["deck", "--wrap"], ["deck", "--suit-order"], ["deck", "--unkeyed"], ["trace", "--rounds"]] {
        let mut pty = Pty::open(&home, &[&args[..], &["a\x1b[?1049hb\x07\u{9b}c"]].concat());
        pty.sees("For more information");
        assert!(
            !pty.screen().alternate_screen() && pty.screen().contents().contains("?c"),
            "{}",
            pty.screen().contents()
        );
    }
}
