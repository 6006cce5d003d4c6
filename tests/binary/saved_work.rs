//! Nothing that was answered is lost, and nothing is overwritten.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use serde_json::json;

use crate::learner::Learner;
use crate::support::{Home, binary};

pub const NEW: [&str; 5] = ["train", "--unkeyed", "--plain", "--session", "s"];
pub const RESUME: [&str; 4] = ["train", "--plain", "--session", "s"];

/// A home with a session of two moves in `s`, and that file's text.
pub fn two_moves() -> (Home, String) {
    let home = Home::new();
    home.run(&NEW, "move JA 54\nmove JB 2\n");
    let text = fs::read_to_string(home.path().join("s")).unwrap();
    (home, text)
}

/// How many moves `replay` lists for a session, which must open.
pub fn moves_in(home: &Home, file: &str) -> usize {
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
    let refusal = answers.find(|line| line.starts_with("error")).unwrap();
    assert!(refusal.contains("of that name exists"), "{refusal}");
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

#[test]
fn a_key_number_that_no_card_has_is_refused_when_typed_and_opens_where_a_release_saved_it() {
    let home = Home::new();
    let typed = home.run(&[&NEW[..], &["--real-cards"]].concat(), "122\n4\n");
    assert!(typed.out.contains("error") && typed.out.contains("ok"), "{typed:?}");
    assert_eq!(moves_in(&home, "s"), 1);

    // Release 0.2.0 saved this when 122 was typed, and then could not open it.
    home.write("s", include_str!("../../saves/key-number-122.jsonl"));
    assert!(home.run(&["replay", "s"], "").out.contains("122"));
    assert_eq!(home.run(&["replay", "s", "--json"], "").json()["mistakes"], 1);
    assert_eq!(home.run(&RESUME, "every 5\n").status, 0);
    assert_eq!(moves_in(&home, "s"), 2);
}

#[test]
fn a_session_whose_deck_gives_only_jokers_can_be_read_but_not_gone_on_with() {
    let home = Home::new();
    let header = json!({
        "format": "pontifex-session", "version": 2, "started": "2027-01-01T12:00:00Z",
        "level": "guided", "hands": "real-cards", "real_cards": {"every": 1, "checks_keying": true},
        "conventions": {
            "suit_order": "CDHS", "wrap": "standard", "place_jokers": false, "extract": "standard", "updates": 11,
        },
        // The tests of keys show that this deck is such a one.
        "deck": [1, 5, 2, 6, 4, 3], "keying": "", "goal": {"encrypt": "AAAAA"}, "inherited": 0,
    });
    fs::create_dir_all(home.path().join("data/sessions")).unwrap();
    home.write("data/sessions/s.jsonl", format!("{header}\n"));
    assert_eq!(home.run(&["progress", "--json"], "").json()["sessions"], 1);
    assert_eq!(home.run(&["replay", "s", "--json"], "").json()["letters"], "");
    let resumed = home.run(&RESUME, "B\n");
    assert!(resumed.status == 2 && resumed.err.contains("only jokers"), "{resumed:?}");

    // No release could have saved a letter from it, and looking for the letter must not hang.
    home.write("data/sessions/s.jsonl", format!("{header}\n{}\n", json!({"ms": 0, "do": "letter B"})));
    assert!(home.run(&["replay", "s"], "").err.contains("damaged"));
}

#[cfg(unix)]
#[test]
fn on_unix_a_draft_that_a_killed_trainer_left_is_removed_and_one_in_use_is_not() {
    let (home, text) = two_moves();
    let abandoned = home.write(".pontifex-draft-abcdef", &text);
    let in_use = home.write(".pontifex-draft-ghijkl", &text);
    let writer = fs::File::open(&in_use).unwrap();
    writer.lock().unwrap();
    // Outside the data folder, a name of this form may be another program's.
    let foreign = home.write(".tmpAbCdEf", "not ours");
    home.run(&RESUME, "");
    assert_eq!([abandoned, in_use, foreign].map(|path| path.exists()), [false, true, true]);

    fs::create_dir_all(home.path().join("data/sessions")).unwrap();
    let from_older_release = home.write("data/sessions/.tmpAbCdEf", &text);
    home.run(&["train", "--unkeyed", "--plain"], "hint\n");
    assert!(!from_older_release.exists());
}

/// Going over a limit on file size kills the program in the middle of its write.
#[cfg(target_os = "linux")]
#[test]
fn on_unix_a_migration_that_is_killed_leaves_the_session_as_it_was_and_no_copy_of_its_key() {
    let home = Home::new();
    let old = include_str!("../../saves/real-cards-version-1.jsonl");
    let path = home.write("s", old);
    let script = "ulimit -c 0; ulimit -f 1; \"$0\" train --plain --session s; kill -l $?";
    assert_eq!(home.run_program("sh", &["-c", script, binary()], "").out.trim(), "XFSZ");
    assert_eq!(fs::read_to_string(path).unwrap(), old);
    assert_eq!(fs::read_dir(home.path()).unwrap().count(), 1);
}
