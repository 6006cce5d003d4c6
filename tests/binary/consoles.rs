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
    assert_eq!(json_in_locale("C"), json_in_locale("C.UTF-8"));
}

fn json_in_locale(locale: &str) -> serde_json::Value {
    let ran = in_locale(locale, "check --unkeyed --keystream 5C --json");
    serde_json::from_slice(&ran.stdout).unwrap()
}

/// The palette number of each foreground and background in the 80x24 window that has one.
fn palette_numbers(screen: &vt100::Screen) -> Vec<u8> {
    let mut numbers = Vec::new();
    for row in 0..24 {
        for column in 0..80 {
            let Some(cell) = screen.cell(row, column) else { continue };
            for colour in [cell.fgcolor(), cell.bgcolor()] {
                if let vt100::Color::Idx(number) = colour {
                    numbers.push(number);
                }
            }
        }
    }
    numbers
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
    let numbers = palette_numbers(pty.screen());
    assert!(numbers.contains(&1) && numbers.iter().all(|&number| number < 8) && pty.screen().contents().is_ascii());
}

#[test]
fn a_long_paste_that_is_not_marked_arrives_whole_without_another_key() {
    let paste = format!("{}cut 12345", "a".repeat(3000));
    for term in ["TERM=linux", "TERM=xterm"] {
        let home = Home::new();
        let mut pty = Pty::running(&home, &["env", term, binary(), "train", "--unkeyed"]);
        pty.sees("Joker A").send(&paste).sees("cut 12345");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_pasted_line_that_the_terminal_cuts_short_is_refused() {
    let home = Home::new();
    for (letters, status) in [(4000, 0), (6000, 2)] {
        let mut pty = Pty::open(&home, &["encrypt", "--unkeyed"]);
        pty.sees("Ctrl-D").send(&format!("{}\r\x04", "A".repeat(letters)));
        pty.sees(if status == 0 {
            "EXKYI ZSGEH"
        } else {
            "passed on only 4095 bytes"
        });
        assert_eq!(pty.exit().exit_code(), status);
    }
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
