//! Files of work that are read by their content: any labels or none, logs, and several messages.

use rand::RngExt;
use serde_json::Value;

use crate::layouts::{in_groups, layouts, log, numbers};
use crate::sender::{Chance, Slip, When, names, send};
use crate::support::{Home, Ran};

const KEY: &str = "HARBOUR LIGHT";
const TEXT: &str = "SAILONTHEMORNINGTIDE";
const RIGHT_SHEET: &str = "Passphrase: cryptonomicon\nPlaintext: solitaire\nCiphertext: KIRAK SFJAN\n";

fn check(sheet: &str) -> Ran {
    Home::new().run(&["check"], sheet)
}

fn check_json(sheet: &str) -> Ran {
    Home::new().run(&["check", "--json"], sheet)
}

fn right_files() -> Vec<String> {
    let mut files = layouts(KEY, TEXT);
    files.push(log(Chance::seeded(1).deck(), 3, 2));
    files
}

/// A ciphertext whose count cut is off by one at the letter with this index.
fn miscounted(letter: usize) -> String {
    in_groups(&send(KEY, TEXT, &[Slip::new("off by one", "count-cut", When::Message(letter))]).ciphertext)
}

#[test]
fn right_work_passes_however_it_is_set_out() {
    for file in right_files() {
        let ran = check(&file);
        assert_eq!(ran.status, 0, "{file}\n{ran:?}");
    }
}

#[test]
fn a_null_key_for_a_joker_starts_no_message() {
    // In Schneier's first example the fourth output is a joker.
    let plain_log = log((1..=54).collect(), 6, 2);
    let lines: Vec<_> = plain_log.lines().collect();
    let mut json = format!("{}\n", lines[0]);
    for round in lines[1..].chunks(5) {
        let deck = round[3].trim_start_matches("rotate ");
        let card: u8 = round[4].trim_start_matches("out ").parse().unwrap();
        let key = Value::from((card <= 52).then_some((card - 1) % 26 + 1));
        json += &format!("{{\"deck\": {deck}, \"card\": {card}, \"key\": {key}}}\n");
    }
    let ran = check(&json);
    assert_eq!(ran.status, 0, "{json}\n{ran:?}");
}

#[test]
fn the_letters_of_a_label_are_not_blamed_as_working() {
    let rows = [
        ("4C", 4, 'G', 'K'),
        ("10S", 23, 'O', 'L'),
        ("10C", 10, 'O', 'Y'),
        ("JD", 24, 'D', 'B'),
        ("8C", 8, 'N', 'V'),
    ];
    let rows =
        rows.map(|(card, key, plain, cipher)| format!("CARD {card}  KEY {key}  PLAIN {plain}  CIPHER {cipher}\n"));
    let ran = check(&format!("DECK IS UNKEYED\nMESSAGE? GOODN\n{}RESULT: KLYBV\n", rows.concat()));
    assert!(matches!(ran.status, 0 | 2), "{ran:?}");
}

#[test]
fn a_spreadsheet_may_write_a_figure_in_its_own_way_or_leave_it_out() {
    for (value, status) in [("19.0", 0), ("1.90E+01", 0), ("#N/A", 0), ("n/a", 0), ("1.70E+01", 1)] {
        let rows = "O,15,20,35,I\nL,12,6,18,R\nI,9,18,27,A\nT,20,17,37,K";
        let ran = check(&format!(
            "Passphrase,cryptonomicon\n\nLetter,Value,Key,Sum,Result\nS,{value},18,37,K\n{rows}"
        ));
        assert_eq!(ran.status, status, "{value}: {ran:?}");
    }
}

/// A line that anyone would take for work, made of random figures.
fn wrong_work(chance: &mut Chance) -> String {
    let groups = in_groups(&chance.letters(10));
    let deck = chance.deck();
    let keys: Vec<_> = chance.letters(8).bytes().map(|letter| letter - b'A' + 1).collect();
    let kinds = [
        groups.clone(),
        groups.to_lowercase(),
        format!("Ciphertext: {groups}"),
        format!("Note: {groups}"),
        format!("On the second try I got {groups}"),
        format!("Keystream: {}", numbers(&keys)),
        format!("Sums: {}", numbers(&keys)),
        numbers(&keys),
        names(&deck[..6]),
        format!("Deck now: {}", names(&deck)),
        numbers(&deck),
    ];
    kinds[chance.rng.random_range(0..kinds.len())].clone()
}

#[test]
fn wrong_work_added_anywhere_to_right_work_never_passes() {
    let mut chance = Chance::seeded(22);
    for file in right_files() {
        for _ in 0..12 {
            let mut lines: Vec<_> = file.lines().map(String::from).collect();
            lines.insert(chance.rng.random_range(0..=lines.len()), wrong_work(&mut chance));
            let spoiled = lines.join("\n");
            let ran = check(&spoiled);
            assert!(matches!(ran.status, 1 | 2), "{spoiled}\n{ran:?}");
        }
    }
}

#[test]
fn a_slip_is_found_under_labels_in_any_words_and_what_was_assumed_is_said() {
    let report = check_json(&format!("Salasana: {KEY}\nViesti: {TEXT}\nTulos: {}", miscounted(11))).json();
    assert_eq!(report["slips"][0]["step"], "count-cut", "{report}");
    assert_eq!(report["assumed"].as_array().map_or(0, Vec::len), 0, "{report}");

    // A slip in the first letter leaves the cipher nothing to vouch by.
    let ran = check(&format!("Password: {KEY}\nSecret: {TEXT}\nEncoded: {}", miscounted(0)));
    assert!(
        ran.status == 1 && ran.out_on_one_line().contains("Assumed, since the cipher cannot vouch"),
        "{ran:?}"
    );
}

#[test]
fn a_log_is_told_its_wrong_step_and_that_it_is_wrong_alike_each_time() {
    let wrong = log(Chance::seeded(2).deck(), 4, 1);
    let ran = check(&wrong);
    assert_eq!(ran.status, 1, "{ran:?}");
    assert!(
        ran.out_on_one_line()
            .contains("every time, from round 1 on, and in the same way"),
        "{ran:?}"
    );
    let report = check_json(&wrong).json();
    let [step] = &report["wrong_steps"].as_array().unwrap()[..] else {
        panic!("{report}")
    };
    assert_eq!(
        (&step["step"], &step["round"], &step["times_wrong"]),
        (&"joker-b".into(), &1.into(), &4.into())
    );
}

#[test]
fn each_of_several_messages_is_checked() {
    let second = format!("\nPassphrase: {KEY}\nPlaintext: {TEXT}\nCiphertext: {}\n", miscounted(11));
    let sheet = format!("{RIGHT_SHEET}{second}");
    let ran = check(&sheet);
    assert!(
        ran.status == 1 && ran.out.starts_with("There are 2 messages. Message 2 is wrong."),
        "{ran:?}"
    );
    let report = check_json(&sheet).json();
    let lines: Vec<_> = report["messages"]
        .as_array()
        .unwrap()
        .iter()
        .map(|message| &message["line"])
        .collect();
    assert_eq!(lines, [1, 5]);
}

#[test]
fn a_message_with_an_early_slip_keeps_its_own_key() {
    let block = |key: &str, slips: &[Slip]| {
        let sent = send(key, TEXT, slips);
        format!(
            "Key: {key}\nPlain: {TEXT}\nCards: {}\nCipher: {}\n\n",
            sent.card_names(),
            in_groups(&sent.ciphertext)
        )
    };
    let ran = check(&(block("RED KITE", &[]) + &block(KEY, &[Slip::new("off by one", "count-cut", When::Message(3))])));
    assert!(
        ran.status == 1 && ran.out.starts_with("There are 2 messages. Message 2 is wrong."),
        "{ran:?}"
    );
}

#[test]
fn what_cannot_be_placed_is_asked_about_by_its_line_and_a_label() {
    let sheet = format!("{RIGHT_SHEET}\n3 19 7 22 4 11\n");
    let ran = check(&sheet);
    assert!(
        ran.status == 2 && ran.err.contains("line 5") && ran.err.contains("\"Keystream:\""),
        "{ran:?}"
    );
    let report = check_json(&sheet).json();
    assert_eq!(
        (&report["ok"], &report["questions"][0]["line"]),
        (&Value::Bool(false), &5.into()),
        "{report}"
    );
}

#[test]
fn a_digit_for_a_letter_is_a_question_and_not_a_slip() {
    let ciphertext = in_groups(&send(KEY, "LOOKBEHINDTHECLOCKXX", &[]).ciphertext);
    let ran = check(&format!("Passphrase: {KEY}\nPlaintext: L00K BEHIND THE CLOCK\nCiphertext: {ciphertext}"));
    assert!(
        ran.status == 2 && ran.out.is_empty() && ran.err.contains("if it stands for LOOK"),
        "{ran:?}"
    );
}

#[test]
fn sums_are_not_blamed_while_the_deck_that_may_be_their_key_is_unread() {
    let deck = names(&Chance::seeded(3).deck()).replace("6H", "6G");
    let ran = check(&format!("Deck: {deck}\nPlaintext: AAAAA\nKeystream: 1 2 3 4 9\nCiphertext: BCDEF"));
    assert!(ran.status == 2 && ran.err.contains("\"6G\" is not a card"), "{ran:?}");
}

#[test]
fn a_tidied_file_gets_the_same_report() {
    let mut files = right_files();
    files.push(format!("{KEY}\n{TEXT}\n{}", miscounted(11)));
    files.push(log(Chance::seeded(2).deck(), 4, 1));
    // Schneier's first example, whose fourth output is a joker.
    files
        .push("Unkeyed\nLetter,Card,Key,Result\nA,4C,4,E\nA,10S,23,X\nA,10C,10,K\n,JB,,\nA,JD,24,Y\nA,8C,8,I\n".into());
    files.push(format!("{RIGHT_SHEET}\n3 19 7 22 4 11\n"));
    for file in files {
        let tidied = Home::new().run(&["check", "--tidy"], &file);
        assert_eq!(tidied.status, 0, "{file}\n{tidied:?}");
        let [before, after] = [&file, &tidied.out].map(|sheet| {
            let ran = check_json(sheet);
            let mut report = ran.json();
            // These tell of the file, by its lines, and not of the work.
            for field in ["not_read", "assumed", "questions"] {
                report.as_object_mut().unwrap().remove(field);
            }
            (ran.status, report)
        });
        assert_eq!(before, after, "{file}\n{}", tidied.out);
    }
}
