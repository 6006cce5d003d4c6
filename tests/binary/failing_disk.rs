//! What is said about saving stays true when a folder or a disk fails, and a key goes only where it was sent.

use std::fs;

use crate::pty::Pty;
use crate::saved_work::moves_in;
use crate::support::Home;
#[cfg(unix)]
use crate::{learner::Learner, saved_work::RESUME, support::binary};

#[test]
fn a_session_file_that_cannot_be_created_is_refused_before_any_work() {
    let home = Home::new();
    home.write("file", "");
    for path in ["nowhere/s", "file/s", &"s".repeat(300)] {
        let ran = home.run(&["train", "--passphrase", "secret", "--plain", "--session", path], "hint\n");
        assert!(
            ran.status == 2 && ran.out.is_empty() && ran.err.contains("cannot start a session in"),
            "{ran:?}"
        );
        assert!(ran.err.contains("os error") && !ran.err.contains("draft"), "{ran:?}");
    }
    assert_eq!(fs::read_dir(home.path()).unwrap().count(), 1);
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

/// A file stands where the folder should be, since no permissions keep the superuser out.
#[test]
fn an_unreadable_folder_is_never_taken_for_an_empty_one_on_screen_or_off() {
    let home = Home::new();
    fs::create_dir(home.path().join("data")).unwrap();
    home.write("data/sessions", "");
    for args in [&["progress"][..], &["progress", "--json"], &["sessions"], &["review", "--plain"]] {
        let ran = home.run(args, "");
        assert!(
            ran.status == 2 && ran.out.is_empty() && ran.err.contains("cannot list"),
            "{args:?}: {ran:?}"
        );
    }
    for command in ["learn", "next", "daily", "drill"] {
        let ran = home.run(&[command, "--plain"], "");
        assert!(ran.err.contains("your progress is not known"), "{command}: {ran:?}");
    }
    Pty::open(&home, &[])
        .sees("Your place on the ladder is not known")
        .sees("Open Progress to see why")
        .send("\x1b[A\x1b[A\r")
        .sees("PONTIFEX_HOME");
}

#[cfg(unix)]
#[test]
fn on_unix_a_deleted_folder_is_noticed_and_save_writes_the_whole_session_again() {
    let home = Home::new();
    let mut pty = Pty::open(&home, &["train", "--unkeyed", "--plain"]);
    pty.send("a1\r").sees("ok: JA down 1");
    fs::remove_dir_all(home.path().join("data")).unwrap();
    pty.send("move JB 2\r")
        .sees("Not saved")
        .send("save\r")
        .sees("Saved, and saving from now on");
    let listed = home.run(&["sessions", "--json"], "").json();
    assert_eq!(moves_in(&home, listed[0]["file"].as_str().unwrap()), 2);
}

#[cfg(unix)]
#[test]
fn on_unix_a_session_whose_own_folder_is_gone_ends_as_lost_and_is_not_written_elsewhere() {
    let home = Home::new();
    fs::create_dir(home.path().join("stick")).unwrap();
    let mut pty = Pty::open(&home, &["train", "--unkeyed", "--plain", "--session", "stick/s"]);
    pty.send("a1\r").sees("ok: JA down 1");
    fs::remove_dir_all(home.path().join("stick")).unwrap();
    pty.send("quit\r").sees("Leaving now loses");
    pty.send("quit\r").sees("the session was not saved");
    assert_eq!(pty.exit().exit_code(), 2);
    assert_eq!(fs::read_dir(home.path()).unwrap().count(), 0);
}

#[cfg(unix)]
#[test]
fn on_unix_a_file_that_is_replaced_by_its_copy_goes_on_being_saved_and_any_other_is_left_alone() {
    for is_copy in [true, false] {
        let home = Home::new();
        let path = home.path().join("s");
        let mut pty = Pty::open(&home, &["train", "--unkeyed", "--plain", "--session", "s"]);
        pty.send("a1\r").sees("ok: JA down 1");
        let text = fs::read_to_string(&path).unwrap();
        let replacement = if is_copy { &text } else { "a shopping list" };
        fs::rename(home.write("new", replacement), &path).unwrap();
        pty.send("move JB 2\rquit\r");
        if is_copy {
            pty.sees("go on with it");
            assert_eq!(moves_in(&home, "s"), 2);
        } else {
            pty.sees("Leaving now loses");
            assert_eq!(fs::read_to_string(&path).unwrap(), replacement);
        }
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
    let kept = moves_in(&home, "s");
    assert!((10..moves.len()).contains(&kept));
    drop(pty);
    assert!(!home.run(&RESUME, "").err.contains("recovered"));
}

#[cfg(target_os = "linux")]
#[test]
fn on_unix_the_moves_that_a_full_disk_refused_are_written_once_there_is_room() {
    use rustix::process::{Pid, Resource, Rlimit, prlimit};

    let home = Home::new();
    let script = "trap '' XFSZ; ulimit -S -f 1; exec \"$0\" train --unkeyed --plain --session s";
    let mut pty = Pty::running(&home, &["sh", "-c", script, binary()]);
    pty.send(&"a1\rundo\r".repeat(5)).send("a1; move JB 2\r").sees("ok: JB wrapped");
    assert!(moves_in(&home, "s") < 12);

    let trainer = Pid::from_raw(pty.child.process_id().unwrap() as i32);
    prlimit(trainer, Resource::Fsize, Rlimit { current: None, maximum: None }).unwrap();
    pty.send("t1 0\rquit\r").sees("go on with it");
    assert_eq!(moves_in(&home, "s"), 13);
}
