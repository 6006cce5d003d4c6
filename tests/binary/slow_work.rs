//! Slow work shows its progress, and is still done where no thread can be started.

use crate::pty::Pty;
use crate::support::{Home, binary};

/// No system can give a thread a stack of this size.
const NO_THREADS: (&str, &str) = ("RUST_MIN_STACK", "1000000000000000");

#[test]
fn each_command_gives_the_same_answer_with_no_threads() {
    let home = Home::new();
    home.run(&["train", "--unkeyed", "--plain"], "a1\n");
    // Schneier's first sample, with a wrong seventh letter.
    let sheet = "key: unkeyed\nplaintext: AAAAA AAAAA\nciphertext: EXKYI ZTGEH\n";
    for (args, input) in [
        ("progress", ""),
        ("sessions", ""),
        ("check -", sheet),
        ("rescue --unkeyed", "EXKYI ZSGEH"),
        ("lab repeats --rounds 100000 --seed 1 --csv", ""),
        ("train --unkeyed --real-cards --plain --no-save", "5\nok\nok\nok\nok\nok\nok\n"),
    ] {
        let args: Vec<_> = args.split(' ').collect();
        let usual = home.run(&args, input);
        let alone = home.run_with(NO_THREADS, &args, input);
        assert!(usual.status < 2 && !usual.out.is_empty(), "{args:?}: {usual:?}");
        assert_eq!((alone.status, alone.out), (usual.status, usual.out), "{args:?}: {}", alone.err);
    }
}

#[test]
fn the_screen_says_why_it_cannot_start_with_no_threads() {
    let home = Home::new();
    let (name, value) = NO_THREADS;
    let mut pty = Pty::running(&home, &["env", &format!("{name}={value}"), binary()]);
    pty.sees("cannot start the threads").until(|screen| !screen.alternate_screen());
    assert_eq!(pty.exit().exit_code(), 2);
}

/// Each piece of work takes seconds on any machine, and is ended as soon as its bar is seen.
#[test]
fn long_work_shows_a_bar_on_a_terminal() {
    let home = Home::new();
    home.write("long", "A".repeat(10_000_000));
    for (command, shown) in [
        ("deck --skip 1000000", "skipping letters ["),
        ("keystream --count 1000000000", "drawing key numbers ["),
        ("trace --rounds 10000", "tracing ["),
        ("encrypt long", "letters in"),
    ] {
        let script = format!("exec \"$0\" {command} --unkeyed --updates 255 > /dev/null");
        Pty::running(&home, &["sh", "-c", &script, binary()]).sees(shown);
    }
}
