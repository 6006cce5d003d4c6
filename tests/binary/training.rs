//! Whole sessions, on a terminal and in plain lines.

use crate::fingers::{Way, actions_for};
use crate::learner::Learner;
use crate::pty::Pty;
use crate::sender::Chance;
use crate::support::{Home, Ran};

/// The first word of each answer.
fn answers(ran: &Ran) -> Vec<&str> {
    ran.out.lines().filter_map(answer_word).collect()
}

fn answer_word(line: &str) -> Option<&'static str> {
    let line = line.to_lowercase();
    ["ok", "wrong", "error"].into_iter().find(|word| line.starts_with(word))
}

fn first_session_name(home: &Home) -> String {
    let sessions = home.run(&["sessions", "--json"], "").json();
    sessions[0]["name"].as_str().unwrap().to_owned()
}

#[test]
fn solitaire_is_keyed_and_encrypted_on_screen_across_a_break_and_replayed() {
    let home = Home::new();
    let mut learner = Learner::unkeyed();
    let moves = [learner.key("CRYPTONOMICON"), learner.encrypt("SOLITAIREX")].concat();
    let (first_half, second_half) = moves.split_at(90);
    let mut pty = Pty::open(&home, &[]);
    // Practise; then the folded options, which open on "Key"; then down to "Key by hand".
    pty.sees("Try it now")
        .send("\t\t\t\t\t\r")
        .sees("More options")
        .send("\x1b[A\r\t\t \r")
        .sees("keying 1 of 13");
    pty.send(&first_half.join("\r")).send("\rquit\r").sees("go on with it by");
    assert!(pty.exit().success());

    let mut pty = Pty::open(&home, &[]);
    pty.sees("Continue")
        .send("\t\r")
        .sees("letter 5 of 10")
        .send(&second_half.join("\r"))
        .send("\r");
    pty.sees("with no mistakes: KIRAK SFJAN")
        .send("\r")
        .sees("This is the deck at the start")
        .send("\x1b[F");
    pty.sees(&format!("{0} of {0}", moves.len())).send("\x03");
    assert!(pty.exit().success());

    let name = first_session_name(&home);
    let replayed = home.run(&["replay", &name, "--json"], "").json();
    assert_eq!(
        replayed,
        serde_json::json!({"deck": learner.deck, "letters": "KIRAKSFJAN", "mistakes": 0, "finished": true})
    );
}

#[test]
fn plain_answers_each_move_with_one_line_and_counts_only_wrong_ones() {
    let home = Home::new();
    let lines = "help\nMOVE ja 54\nmove JB 1\nhint\nhint\nshow\nmvoe JB 2\n\nmove JB 2\ndeck\nundo\nredo\ntriple 1 0\n";
    let ran = home.run(&["train", "--unkeyed", "--plain", "--ascii", "--session", "s"], lines);
    assert_eq!((ran.status, answers(&ran)), (0, vec!["ok", "wrong", "error", "ok", "ok", "ok", "ok"]));
    assert!(ran.out.is_ascii());
    assert_eq!(
        answers(&home.run(&["train", "--session", "s", "--plain"], "cut 1\r\noutput 4C")),
        ["ok", "ok"]
    );
    let replayed = home.run(&["replay", "s", "--json"], "").json();
    assert_eq!((&replayed["letters"], &replayed["mistakes"]), (&"D".into(), &1.into()));
}

#[test]
fn a_plain_exam_answers_ok_to_the_last_and_then_debriefs() {
    let args = ["train", "--unkeyed", "--decrypt", "E", "--level", "exam", "--plain"];
    let ran = Home::new().run(&args, "move JA 54\nmove JB 2\ntriple 1 0\ncut 1\noutput 4C\nletter I\n");
    assert_eq!(answers(&ran), ["ok"; 6]);
    assert!(ran.out.contains("Round 1: I is not the letter. It looks as if you added"), "{}", ran.out);
}

#[test]
fn a_lesson_and_a_drill_run_in_plain_lines_and_show_in_progress() {
    let home = Home::new();
    let lesson = home.run(&["learn", "joker-a", "--plain"], "move JA 5\nmove JA 29\nmove JA 28\nmove JA 41\n");
    assert_eq!(answers(&lesson), ["ok", "wrong", "ok", "ok"]);
    assert_eq!(answers(&home.run(&["drill", "adding", "--plain"], "cut 3\n")), ["wrong"]);
    let progress = home.run(&["progress", "--json"], "").json();
    assert_eq!((&progress["lessons_done"][0], &progress["sessions"]), (&"joker-a".into(), &2.into()));
    assert_eq!(
        (&progress["skills"][1]["tries"], &progress["slips"][0]["slip"]),
        (&3.into(), &"joker-distance".into())
    );
    assert!(home.run(&["progress"], "").out.contains("Joker A          3    67%"));
}

#[test]
fn a_passphrase_is_asked_for_unseen() {
    let home = Home::new();
    let mut pty = Pty::open(&home, &["keystream", "--count", "3"]);
    // Schneier's second sample starts 8, 19, 7.
    pty.sees("Passphrase (not shown):").send("foo\r").sees("8 19 7");
    assert!(pty.exit().success());
}

#[cfg(unix)]
#[test]
fn the_rest_of_a_pasted_passphrase_never_reaches_the_shell() {
    let home = Home::new();
    let script = "\"$0\" keystream --count 3; echo ready; read next; echo \"shell got [$next]\"";
    let mut pty = Pty::running(&home, &["sh", "-c", script, crate::support::binary()]);
    // It is longer than the terminal's library reads at once.
    pty.sees("Passphrase (not shown):")
        .send(&format!("foo\r{}baz", "bar\r".repeat(300)))
        .sees("903 characters after it")
        .sees("ready");
    pty.send("mine\r").sees("shell got [mine]");
}

#[test]
fn a_faultless_letter_takes_at_most_twenty_keys_or_ten_mouse_actions() {
    for (way, most) in [(Way::Mixed, 20), (Way::Mouse, 10)] {
        let mut chance = Chance::seeded(2);
        let mut actions = 0;
        for _ in 0..3 {
            let deck: Vec<_> = chance.deck().into_iter().map(usize::from).collect();
            actions += actions_for(&deck, &chance.letters(10), "practice", way);
        }
        assert!(actions <= 30 * most, "{way:?}: {actions}");
    }
}

/// Schneier's first round from the unkeyed deck, which outputs the four of clubs.
const FIRST_ROUND: &str = "a1; move jb 2; t1 0; c1; 4c";

fn plain(level: &str, text: &str, lines: &str) -> Ran {
    Home::new().run(&["train", "--unkeyed", "--plain", "--ascii", "--level", level, "--encrypt", text], lines)
}

#[test]
fn any_letter_that_is_due_is_that_letter() {
    for (text, letter) in ('A'..='Z').zip(('A'..='Z').cycle().skip(4)) {
        let ran = plain(
            "practice",
            &text.to_string(),
            &format!("{FIRST_ROUND}\n{}\n", letter.to_ascii_lowercase()),
        );
        assert!(ran.out.contains(&format!("ok: {text} + 4 = {letter}")), "{}", ran.out);
    }
}

#[test]
fn brief_moves_need_no_verb_only_where_the_step_is_named() {
    assert_eq!(
        answers(&plain("guided", "A", "1\n2\nmove jb 2\n1 0\n1\n4c\n5\ne\n")).join(" "),
        "ok error ok ok ok ok error ok"
    );
    assert_eq!(answers(&plain("practice", "A", "1\na1\nb2\ncut 54\n")).join(" "), "error ok error error");
}

#[test]
fn a_line_stops_at_a_wrong_move_but_not_in_an_exam_where_that_would_tell() {
    assert_eq!(answers(&plain("practice", "A", "a-1; a1\n")), ["wrong"]);
    assert_eq!(answers(&plain("exam", "A", "a-1; a1\n")), ["ok", "ok"]);
}

#[test]
fn an_exam_keeps_its_mistakes_from_every_command_and_a_guessed_letter_is_not_timed() {
    let home = Home::new();
    let exam = ["train", "--unkeyed", "--plain", "--level", "exam", "--decrypt", "EX"];
    home.run(&exam, "letter A\n");
    let name = first_session_name(&home);
    assert!(home.run(&["replay", &name, "--json"], "").json()["mistakes"].is_null());
    assert!(!home.run(&["replay", &name], "").out.contains("wrong"));
    let resumed = home.run(&["train", "--plain", "--session", &name], "letter A\n");
    assert!(resumed.out.contains("Exam failed"));
    assert!(home.run(&["progress", "--json"], "").json()["seconds_per_letter"].is_null());
}
