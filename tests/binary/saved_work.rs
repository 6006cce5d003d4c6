//! Nothing that was answered is lost, and nothing is overwritten.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::learner::Learner;
use crate::pty::Pty;
use crate::support::{Home, binary};

const NEW: [&str; 5] = ["train", "--unkeyed", "--plain", "--session", "s"];
const RESUME: [&str; 4] = ["train", "--plain", "--session", "s"];

/// A home with a session of two moves in `s`, and that file's text.
fn two_moves() -> (Home, String) {
    let home = Home::new();
    home.run(&NEW, "move JA 54\nmove JB 2\n");
    let text = fs::read_to_string(home.path().join("s")).unwrap();
    (home, text)
}

/// How many moves `replay` lists for a session, which must open.
fn moves_in(home: &Home, file: &str) -> usize {
    let replayed = home.run(&["replay", file], "");
    assert_eq!(replayed.status, 0, "{replayed:?}");
    replayed.out.lines().filter(|line| line.starts_with("  ")).count()
}

#[test]
fn a_kill_at_any_moment_loses_no_answered_move() {
    let plaintext = "A".repeat(30);
    let moves = Learner::unkeyed().encrypt(&plaintext).join("\n");
    for answers in [1, 2, 7, 23, 60, 150] {
        let home = Home::new();
        let mut command = home.command(binary());
        let command = command
            .args(NEW)
            .args(["--encrypt", &plaintext])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        writeln!(child.stdin.as_mut().unwrap(), "{moves}").unwrap();
        let lines = BufReader::new(child.stdout.take().unwrap()).lines();
        let mut oks = lines.map(Result::unwrap).filter(|line| line.starts_with("ok"));
        oks.nth(answers - 1).unwrap();
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(moves_in(&home, "s") >= answers + oks.count());
        assert_eq!(home.run(&RESUME, "").status, 0);
    }
}

#[test]
fn a_torn_last_write_is_recovered_with_a_notice() {
    let (home, text) = two_moves();
    home.write("s", text + "{\"ms\":12,\"do\":\"trip");
    assert!(home.run(&RESUME, "triple 1 0\n").err.contains("cut short"));
    assert_eq!(moves_in(&home, "s"), 3);
    assert_eq!(home.run(&["replay", "s"], "").err, "");
}

#[test]
fn a_file_saved_again_by_an_editor_opens_and_goes_on() {
    let (home, text) = two_moves();
    let marked = format!("\u{FEFF}{}", text.trim_end().replace('\n', "\r\n"));
    let wide = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [marked.clone().into_bytes(), wide, text.replace(",\"", ",\n  \"").into_bytes()] {
        home.write("s", bytes);
        assert!(home.run(&RESUME, "triple 1 0\n").out.contains("ok: Triple cut"));
        assert_eq!(moves_in(&home, "s"), 3);
    }
}

#[test]
fn bad_files_are_named_left_untouched_and_do_not_stop_the_list() {
    let (home, text) = two_moves();
    fs::create_dir_all(home.path().join("data/sessions")).unwrap();
    home.write("data/sessions/good.jsonl", &text);
    for (name, spoiled, cause) in [
        ("damaged", text.replace("JA 54", "JA \u{1b}[2J"), "it is damaged"),
        ("newer", text.replace("\"version\":1", "\"version\":99"), "it is from a newer"),
    ] {
        let path = home.write(&format!("data/sessions/{name}.jsonl"), &spoiled);
        let ran = home.run(&["train", "--plain", "--session", name], "undo\n");
        assert!(ran.status == 2 && ran.err.contains(cause), "{ran:?}");
        assert_eq!(fs::read_to_string(path).unwrap(), spoiled);
    }
    let listed = home.run(&["sessions"], "");
    assert_eq!(
        (listed.status, listed.out.lines().count(), listed.out.matches("cannot be opened").count()),
        (0, 3, 2)
    );
    assert_eq!(home.run(&["progress", "--json"], "").json()["sessions"], 1);
}

#[test]
fn a_file_neither_decides_verdicts_nor_sends_control_codes() {
    let (home, text) = two_moves();
    let text = text
        .replace("JB 2\"", "JB 3\",\"verdict\":\"ok\"")
        .replace("\"level\"", "\"title\":\"\\u001b]0;hi\\u0007\\u009b\",\"level\"");
    fs::create_dir_all(home.path().join("data/sessions")).unwrap();
    home.write("data/sessions/s.jsonl", text);
    fs::remove_file(home.path().join("s")).unwrap();
    assert_eq!(home.run(&["replay", "s", "--json"], "").json()["mistakes"], 1);
    for args in [&["sessions"][..], &["sessions", "--json"], &["replay", "s"], &RESUME] {
        let out = home.run(args, "").out;
        assert!(out.contains("0;hi") && !out.contains(|c: char| c.is_control() && c != '\n'), "{out:?}");
    }
}

#[test]
fn a_session_has_one_writer_and_never_replaces_a_file() {
    let (home, text) = two_moves();
    let replacing = home.run(&NEW, "move JA 54\n");
    assert!(replacing.status == 2 && replacing.err.contains("never replaces"));
    let mut command = home.command(binary());
    let mut first = command
        .args(RESUME)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    writeln!(first.stdin.as_mut().unwrap(), "save s").unwrap();
    let mut answers = BufReader::new(first.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(answers.any(|line| line.contains("a file of that name exists")));
    let second = home.run(&RESUME, "triple 1 0\n");
    assert!(second.status == 2 && second.err.contains("another trainer"), "{second:?}");
    // It can still be read while it is open.
    assert_eq!(moves_in(&home, "s"), 2);
    first.wait().unwrap();
    assert_eq!(fs::read_to_string(home.path().join("s")).unwrap(), text);
}

#[cfg(unix)]
#[test]
fn on_unix_the_command_that_resumes_a_session_works_as_it_is_printed() {
    for name in ["my session", "it's $HOME", "-x"] {
        let home = Home::new();
        let told = home
            .run(&["train", "--unkeyed", "--plain", &format!("--session={name}")], "a 1\n")
            .err;
        let command = told.split('`').nth(1).unwrap().replacen("pontifex", "\"$0\"", 1) + " --plain";
        let resumed = home.run_program("sh", &["-c", &command, binary()], "b 1\n");
        assert!(resumed.out.contains("joker B"), "{told}");
    }
}

#[test]
fn no_save_writes_nothing() {
    let home = Home::new();
    home.run(&["train", "--unkeyed", "--plain", "--no-save"], "move JA 54\nsave\n");
    home.run(&[&NEW[..], &["--no-save"]].concat(), "move JA 54\n");
    assert_eq!(fs::read_dir(home.path()).unwrap().count(), 0);
}

#[test]
fn an_unwritable_folder_is_reported_on_screen() {
    let home = Home::new();
    home.write("data", "a file where the folder should be");
    let mut pty = Pty::open(&home, &["train", "--unkeyed"]);
    pty.sees("Joker A")
        .send("move JA 54\r")
        .sees("Not saved")
        .send("move JB 2\rsave kept\r")
        .sees("Saved, and saving");
    assert_eq!(moves_in(&home, "kept"), 2);
}

#[test]
fn every_file_in_saves_opens() {
    let home = Home::new();
    let saves = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/saves")).unwrap();
    let counts: Vec<_> = saves
        .map(|entry| moves_in(&home, entry.unwrap().path().to_str().unwrap()))
        .collect();
    assert!(counts.len() >= 6 && counts.iter().all(|&moves| moves > 0));
}

#[test]
fn a_real_cards_session_of_version_1_keeps_its_meaning_as_it_is_upgraded() {
    let home = Home::new();
    home.write("s", include_str!("../../saves/real-cards-version-1.jsonl"));
    let before = home.run(&["replay", "s", "--json"], "").json();
    assert_eq!((&before["letters"], &before["mistakes"]), (&"I".into(), &1.into()));
    // Its keying was not checked, and its deck was taken to be mended after the cuts of round 2.
    assert!(home.run(&RESUME, "").out.contains("Read your deck as it now lies"));
    assert!(fs::read_to_string(home.path().join("s")).unwrap().contains("\"version\":2"));
    assert_eq!(home.run(&["replay", "s", "--json"], "").json(), before);
    // Schneier's second sample is ITHZU.
    assert!(home.run(&RESUME, "T\nH\nZ\nU\n").out.contains("with 1 mistake: ITHZU"));
}

#[cfg(unix)]
#[test]
fn on_unix_session_files_are_private() {
    use std::os::unix::fs::PermissionsExt;
    let (home, _) = two_moves();
    home.run(&["train", "--unkeyed", "--plain"], "move JA 54\n");
    let mut sessions = fs::read_dir(home.path().join("data/sessions")).unwrap();
    let listed = sessions.next().unwrap().unwrap().path();
    for path in [home.path().join("s"), listed] {
        assert_eq!(fs::metadata(path).unwrap().permissions().mode() & 0o777, 0o600);
    }
}

/// A limit on file size makes a write fail part way through, as a full disk does.
#[cfg(unix)]
#[test]
fn on_unix_a_full_disk_is_reported_and_the_session_goes_on() {
    let home = Home::new();
    let script = "trap '' XFSZ; ulimit -f 2; exec \"$0\" train --unkeyed --encrypt AAAAAAAAAAAAAAA --session s";
    let mut pty = Pty::running(&home, &["sh", "-c", script, binary()]);
    let moves = Learner::unkeyed().encrypt("AAAAAAAAAAAAAAA");
    pty.sees("Joker A")
        .send(&moves.join("\r"))
        .send("\r")
        .sees("EXKYI ZSGEH UNTIQ")
        .sees("Not saved");
    assert!((10..moves.len()).contains(&moves_in(&home, "s")));
}

#[test]
fn events_that_are_now_refused_still_open_and_a_reopened_exam_still_counts() {
    let home = Home::new();
    fs::create_dir_all(home.path().join("data/sessions")).unwrap();
    home.write("data/sessions/s.jsonl", include_str!("../../saves/reopened-exam.jsonl"));
    // It puts a joker back where it was, cuts 54, finishes, and undoes that.
    assert_eq!(moves_in(&home, "s"), 5);
    assert_eq!(home.run(&["progress", "--json"], "").json()["skills"][1]["tries"], 1);
}

#[test]
fn a_session_of_puzzles_opens_with_its_answers() {
    let home = Home::new();
    home.write("s", include_str!("../../saves/puzzles.jsonl"));
    // The step is found, and then three wrong names are given for the slip.
    assert_eq!(home.run(&["replay", "s", "--json"], "").json()["mistakes"], 3);
}
