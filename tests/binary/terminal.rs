//! The terminal is given back as it was found, however the program ends.

use std::process::Stdio;

use rustix::process::{Pid, Signal, kill_process};

use crate::pty::Pty;
use crate::support::{Home, binary};

fn is_restored(screen: &vt100::Screen) -> bool {
    let has_mouse = screen.mouse_protocol_mode() != vt100::MouseProtocolMode::None;
    !(screen.alternate_screen() || screen.hide_cursor() || screen.bracketed_paste() || has_mouse)
}

/// The process id that the trainer's shell wrote down before it became the trainer.
fn trainer_pid(home: &Home) -> Pid {
    let text = std::fs::read_to_string(home.path().join("pid")).unwrap();
    Pid::from_raw(text.trim().parse().unwrap()).unwrap()
}

/// The writing end of a pipe that nobody reads.
fn closed_pipe() -> std::io::PipeWriter {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    writer
}

/// Runs the trainer under a shell that then says whether the line settings are as they were.
fn under_a_shell(home: &Home, environment: &str) -> Pty {
    let trainer = format!("sh -c 'echo $$ > pid; exec env {environment} \"$0\" train --unkeyed' \"$0\"");
    let script = format!("before=$(stty -g); {trainer}; echo status $?; test $before = $(stty -g) && echo as before");
    Pty::running(home, &["sh", "-c", &script, binary()])
}

#[test]
fn it_is_restored_after_quit_ctrl_c_and_sigterm() {
    for (keys, status) in [("quit\r", "status 0"), ("\x03", "status 0"), ("", "status 143")] {
        let home = Home::new();
        let mut pty = under_a_shell(&home, "");
        pty.sees("Joker A").until(|screen| !is_restored(screen)).send(keys);
        if keys.is_empty() {
            kill_process(trainer_pid(&home), Signal::TERM).unwrap();
        }
        pty.sees(status).sees("as before").until(is_restored);
    }
}

#[cfg(debug_assertions)]
#[test]
fn it_is_restored_after_a_panic_whose_message_can_be_read() {
    let home = Home::new();
    let mut pty = under_a_shell(&home, "PONTIFEX_TEST_PANIC=1 RUST_BACKTRACE=0");
    pty.sees("as before")
        .sees("panic on request")
        .sees("status 101")
        .until(is_restored);
}

#[test]
fn ctrl_z_suspends_and_fg_resumes() {
    let home = Home::new();
    let script =
        "set -m; before=$(stty -g); \"$0\" train --unkeyed; test $before = $(stty -g) && echo as before; read go; fg";
    let mut pty = Pty::running(&home, &["sh", "-c", script, binary()]);
    pty.sees("Joker A")
        .send("move JA 54\r")
        .sees("JA down 1")
        .send("\x1a")
        .sees("as before")
        .until(is_restored);
    pty.send("\r")
        .sees("JA down 1")
        .send("move JB 2\r")
        .sees("JB wrapped")
        .until(|screen| screen.bracketed_paste());
}

/// An interactive shell that has started the trainer as its first job.
fn as_a_job(home: &Home) -> (Pty, Pid) {
    let mut pty = Pty::running(home, &["env", "PS1=ready$ ", "HISTFILE=", "bash", "--norc", "--noprofile", "-i"]);
    pty.sees("ready$")
        .send(&format!("sh -c 'echo $$ > pid; exec \"$0\" train --unkeyed' '{}'\r", binary()))
        .sees("Joker A");
    (pty, trainer_pid(home))
}

#[test]
fn a_stopped_trainer_can_be_killed() {
    // The outcome can depend on timing, so each way of stopping is tried several times.
    for is_warned in [true, false].repeat(5) {
        let home = Home::new();
        let (mut pty, pid) = as_a_job(&home);
        if is_warned {
            pty.send("\x1a");
        } else {
            kill_process(pid, Signal::STOP).unwrap();
        }
        let pid = pid.as_raw_nonzero();
        pty.sees("Stopped")
            .send(&format!("kill %1; while kill -0 {pid}; do sleep 0.1; done; echo is $((1 - 1)) left\r"));
        pty.sees("is 0 left");
    }
}

#[test]
fn raw_mode_comes_back_after_a_stop_that_gave_no_warning() {
    let home = Home::new();
    let (mut pty, pid) = as_a_job(&home);
    kill_process(pid, Signal::STOP).unwrap();
    pty.sees("Stopped")
        .send("clear; fg\r")
        .until(|screen| !screen.contents().contains("Stopped"))
        .sees("Joker A");
    // Outside raw mode, this key would wait for an Enter.
    pty.send("?").sees("Keying: for each letter");
}

#[test]
fn a_verdict_stands_though_its_pipe_is_closed() {
    let home = Home::new();
    home.write("noise", "QQQQQ ZZZZZ");
    for args in [
        "check --unkeyed --keystream 5",
        "check --unkeyed --keystream 5 --json",
        "rescue --unkeyed noise",
    ] {
        let ran = home
            .command(binary())
            .args(args.split(' '))
            .stdout(closed_pipe())
            .output()
            .unwrap();
        assert_eq!(ran.status.code(), Some(1), "{args}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_trace_in_json_takes_little_memory() {
    let script = "ulimit -d 50000; \"$0\" trace --unkeyed --rounds 300 --updates 25 --json | tail -n 1";
    assert_eq!(Home::new().run_program("sh", &["-c", script, binary()], "").out, "}\n");
}

/// The terminal is not the process's controlling one, so no signal tells it; it has to notice.
#[cfg(target_os = "linux")]
#[test]
fn closing_the_terminal_ends_the_process() {
    use std::fs::File;
    use std::io::Read;

    use rustix::fs::{Mode, OFlags};
    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

    let master = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    grantpt(&master).unwrap();
    unlockpt(&master).unwrap();
    let name = ptsname(&master, Vec::new()).unwrap().into_string().unwrap();
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    let open_slave = || rustix::fs::open(&name, flags, Mode::empty()).unwrap();
    let home = Home::new();
    let mut child = home
        .command(binary())
        .env("TERM", "xterm")
        .stdin(open_slave())
        .stdout(open_slave())
        .stderr(open_slave())
        .spawn()
        .unwrap();
    let mut master = File::from(master);
    master.read_exact(&mut [0; 8]).unwrap();
    drop(master);
    let has_ended = ends_within_a_minute(&mut child);
    let _ = child.kill();
    let _ = child.wait();
    assert!(has_ended);
}

#[cfg(target_os = "linux")]
fn ends_within_a_minute(child: &mut std::process::Child) -> bool {
    for _ in 0..6000 {
        std::thread::sleep(std::time::Duration::from_millis(10));
        if child.try_wait().unwrap().is_some() {
            return true;
        }
    }
    false
}

#[test]
fn every_screen_survives_any_size() {
    let titles = [
        "page 1 of",
        "The message for",
        "Lessons",
        "Moves will appear",
        "Drills",
        "A new session",
        "with real cards",
        "A worksheet to print",
        "Check work",
        "Sessions",
        "The ladder",
        "Experiments",
    ];
    for (row, title) in titles.into_iter().enumerate() {
        let home = Home::new();
        let mut pty = Pty::open(&home, &[]);
        pty.sees("Try it now").send(&"\t".repeat(row)).send("\r").sees(title);
        pty.resize(1, 1)
            .until(|screen| screen.contents().trim() == "T")
            .resize(40, 3)
            .sees("Too small: 40x3");
        pty.resize(200, 70).sees(title).send("\x03");
        assert!(pty.exit().success());
    }
}

#[test]
fn a_pasted_deck_of_several_lines_is_one_input() {
    let home = Home::new();
    let deck = home.run(&["deck", "--passphrase", "cryptonomicon"], "").out.replace('\n', "\r");
    let mut pty = Pty::open(&home, &[]);
    pty.sees("Try it now")
        .send("\t\t\t\t\t\r\x1b[A\r \t")
        .send(&format!("\x1b[200~{deck}\x1b[201~"))
        .sees("AC  9S");
    pty.send("\r").sees("letter 1 of 10").sees("7♣   8♣   9♣");
}

#[test]
fn without_a_terminal_the_message_points_to_plain() {
    let home = Home::new();
    for args in [&[][..], &["train", "--unkeyed", "--session", "s"], &["learn"], &["drill"]] {
        let ran = home.run(args, "");
        assert!(ran.status == 2 && ran.err.contains("--plain"), "{ran:?}");
    }
    assert!(!home.path().join("s").exists());
}

#[test]
fn a_closed_pipe_ends_every_command_quietly() {
    for args in [
        "keystream --unkeyed --count 99999999999",
        "trace --unkeyed --rounds 1000",
        "trace --unkeyed --rounds 1000 --json",
        "train --unkeyed --plain --no-save",
        "replay schneier-foo",
        "worksheet --unkeyed",
        "lab repeats --rounds 1000",
        "progress",
        "completions bash",
        "man",
    ] {
        let home = Home::new();
        let ran = home
            .command(binary())
            .args(args.split(' '))
            .stdin(Stdio::null())
            .stdout(closed_pipe())
            .output()
            .unwrap();
        assert!(ran.status.success() && ran.stderr.is_empty(), "{args}: {ran:?}");
    }
}
