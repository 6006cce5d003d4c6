//! Sheets as people type them. Each is Schneier's sample, once right and once with its eighth letter wrong.

use crate::support::{Home, Ran};

const PLAIN: &str = "SOLITAIREX";
const KEYS: [i32; 10] = [18, 20, 6, 18, 17, 18, 23, 18, 22, 16];
const RIGHT: &str = "KIRAKSFJAN";
const WRONG: &str = "KIRAKSFKAN";

#[derive(Clone, Copy)]
struct Row {
    number: usize,
    plain: char,
    key: i32,
    cipher: char,
}

impl Row {
    /// The sum before 26 is taken off.
    fn sum(self) -> i32 {
        value(self.plain) + self.key
    }
}

/// A capital letter's place in the alphabet, from 1.
fn value(letter: char) -> i32 {
    letter as i32 - 'A' as i32 + 1
}

fn letter(value: i32) -> char {
    char::from(b'A' + value as u8 - 1)
}

fn rows(cipher: &str) -> Vec<Row> {
    let letters = PLAIN.chars().zip(KEYS).zip(cipher.chars());
    (1..)
        .zip(letters)
        .map(|(number, ((plain, key), cipher))| Row { number, plain, key, cipher })
        .collect()
}

fn check(sheet: &str, options: &[&str]) -> Ran {
    Home::new().run(&[&["check"], options].concat(), sheet)
}

/// A table with its headings, and then a line for each letter.
fn down(cipher: &str, headings: &str, write_row: impl Fn(Row) -> String) -> String {
    let lines: Vec<_> = rows(cipher).into_iter().map(write_row).collect();
    format!("{headings}\n{}", lines.join("\n"))
}

/// One line with its heading, and then a cell for each letter.
fn line(cipher: &str, heading: &str, gap: &str, write_cell: impl Fn(Row) -> String) -> String {
    let cells: Vec<_> = rows(cipher).into_iter().map(write_cell).collect();
    format!("{heading}{gap}{}\n", cells.join(gap))
}

/// A table with a line each for the plaintext, the key numbers and the ciphertext.
fn across(cipher: &str, gap: &str, [plain_heading, key_heading, cipher_heading]: [&str; 3]) -> String {
    line(cipher, plain_heading, gap, |row| row.plain.into())
        + &line(cipher, key_heading, gap, |row| row.key.to_string())
        + &line(cipher, cipher_heading, gap, |row| row.cipher.into())
}

fn markdown_row(row: Row) -> String {
    format!(
        "| {} | {} | {} | {} | {} | **{}** | fine |",
        row.number,
        row.plain,
        value(row.plain),
        row.key,
        row.sum(),
        row.cipher
    )
}

fn aligned_row(row: Row) -> String {
    format!(
        "{:<4}{:8}{:<13}{:16}{}",
        row.number,
        row.plain,
        row.key,
        format!("{} + {} = {}", value(row.plain), row.key, row.sum()),
        row.cipher
    )
}

fn equation_row(row: Row) -> String {
    format!(
        "{}. {} ({}) + {} = {} -> {}",
        row.number,
        row.plain,
        value(row.plain),
        row.key,
        row.sum(),
        row.cipher
    )
}

fn tables_down(cipher: &str) -> Vec<String> {
    vec![
        down(cipher, "plain,key,cipher", |row| format!("{},{},{}", row.plain, row.key, row.cipher)),
        down(cipher, "#\tMy letter\tShift\tWhat I got", |row| {
            format!("{}\t{}\t{}\t{}", row.number, row.plain, row.key, row.cipher)
        }),
        down(cipher, "P;K;C", |row| {
            format!("\"{}\";\"{}\";\"{}\"", row.plain, letter(row.key), row.cipher)
        }),
        down(cipher, "Mine | Deck says | Sent\n--|--|--", |row| {
            format!("{} | {} | {}", row.plain, row.key, row.cipher)
        }),
        down(
            cipher,
            "| # | Letter | Value | Key | Sum | Letter | Notes |\n|-|-|-|-|-|-|-|",
            markdown_row,
        ),
        down(cipher, "#   Plain   Key number   Working         Cipher", aligned_row),
        down(cipher, "plain key cipher", |row| {
            format!("{} {} {}", row.plain.to_ascii_lowercase(), row.key, row.cipher.to_ascii_lowercase())
        }),
        down(cipher, "plaintext,keystream,ciphertext", |row| {
            format!("{}.0,{},{}", value(row.plain), row.key, value(row.cipher))
        }),
        down(cipher, "Plain,From 0,Key,Cipher", |row| {
            format!("{},{},{},{}", row.plain, value(row.plain) - 1, row.key, row.cipher)
        }),
        down(cipher, "", equation_row),
        down(cipher, "", |row| format!("{},{},{}", row.plain, row.key, row.cipher)),
        format!("Plain,Key,Cipher\nSOLIT,RTFRQ,{}\nAIREX,RWRVP,{}", &cipher[..5], &cipher[5..]),
        down(cipher, "My table\n,No.,Letter,Key,Result,", |row| {
            format!(",{},{},{},{},", row.number, row.plain, row.key, row.cipher)
        }) + "\n,Total,,176,,",
    ]
}

fn tables_across(cipher: &str) -> Vec<String> {
    vec![
        across(cipher, ",", [",Message", ",Plus key", ",Answer"]),
        format!(
            "My note on it\n  SOLIT AIREX\n+ RTFRQ RWRVP\n-------------\n  {} {}",
            &cipher[..5],
            &cipher[5..]
        ),
        line(cipher, "plain ", " ", |row| row.plain.into())
            + &line(cipher, "", " ", |row| value(row.plain).to_string())
            + &line(cipher, "key  +", " ", |row| row.key.to_string())
            + &line(cipher, "-----\n", " ", |row| row.sum().to_string())
            + &line(cipher, "cipher ", " ", |row| row.cipher.into()),
        across(cipher, ",", ["plain", "key", "cipher"]),
        across(cipher, "\t", ["Message", "Key stream", "Encrypted message"]),
        across(cipher, " | ", ["| Text", "| From the cards", "| Result"]),
        across(cipher, "  ", ["Plain ", "Key   ", "Cipher"]),
        line(cipher, "Plaintext:", " ", |row| row.plain.into())
            + &line(cipher, "As numbers:", " ", |row| value(row.plain).to_string())
            + &line(cipher, "Key:", " ", |row| row.key.to_string())
            + &line(cipher, "Totals", " ", |row| row.sum().to_string())
            + &line(cipher, "Ciphertext:", " ", |row| row.cipher.into()),
    ]
}

fn tables(cipher: &str) -> Vec<String> {
    [tables_down(cipher), tables_across(cipher)].concat()
}

/// Sheets that label each text. The ciphertext goes where the `@` is.
fn labelled_sheets(cipher: &str) -> Vec<String> {
    let sheets = [
        "Passphrase - cryptonomicon\nMessage – solitaire\nEncrypted -> @",
        "1) Key: cryptonomicon\n2) Original message: solitaire\n3) My final answer: @",
        "| Field | Value |\n|---|---|\n| Passphrase | cryptonomicon |\n| Plaintext | solitaire |\n| Ciphertext | @ | checked twice |",
        "Key,Plaintext,Ciphertext,Date\ncryptonomicon,solitaire,@,Monday",
        "Passphrase,cryptonomicon,from the book\nPlaintext,solitaire,one word\nCiphertext,@,ok",
        "Passphrase: cryptonomicon (the novel)\nPlaintext: solitaire (padded with X)\nCiphertext: @ <- not sure",
        "Passphrase: cryptonomicon\nPlaintext: solitaire\nthis took an hour\nCiphertext: @\nI think I slipped",
        "Passphrase: cryptonomicon\nWeather: fine\nPlaintext: solitaire\nNote: on the train\nMy answer is @ I hope",
        "The passphrase is cryptonomicon\nThe message is solitaire\nI got: @\nmy answer is probably wrong",
        "Passphrase: cryptonomicon\nMy message was SOLITAIRE and the keystream I got was RTFRQ RWRVP.\nThe ciphertext came out as @.",
        "Key: cryptonomicon\nPlaintext: solitaire\nKey: RTFRQ RWRVP\nCiphertext: @",
        "Passphrase: crypto #1 nomicon\nPlaintext: solitaire # nine letters\nCiphertext: @",
        "Passphrase: cryptonomicon\nPlaintext: 19 15 12 9 20 1 9 18 5 24\nOutput cards: 5S\nKey numbers: 18 20 6 (then I lost count)\nCiphertext: @",
    ];
    sheets
        .map(|sheet| sheet.replace('@', &format!("{} {}", &cipher[..5], &cipher[5..])))
        .into()
}

fn sheets(cipher: &str) -> Vec<String> {
    let with_key = tables(cipher)
        .into_iter()
        .map(|table| format!("Passphrase: cryptonomicon\n\n{table}"));
    with_key.chain(labelled_sheets(cipher)).collect()
}

#[test]
fn right_work_passes_in_every_layout_with_all_of_its_letters_read() {
    for sheet in sheets(RIGHT) {
        let ran = check(&sheet, &[]);
        let report = ran.out_on_one_line();
        assert!(
            ran.status == 0 && report.contains("ciphertext, 10") && report.contains("All 10 letters are right"),
            "{sheet}\n{ran:?}"
        );
        assert!(
            report.starts_with("Read: passphrase, 13 letters; plaintext, ") && !report.contains(" more."),
            "{sheet}\n{ran:?}"
        );
    }
}

#[test]
fn a_wrong_letter_is_found_in_every_layout() {
    for sheet in sheets(WRONG) {
        let ran = check(&sheet, &["--json"]);
        assert!(ran.status == 1 && ran.json()["first_wrong_letter"] == 8, "{sheet}\n{ran:?}");
    }
}

#[test]
fn with_no_key_every_table_has_its_sums_checked_and_says_so() {
    for (right, wrong) in tables(RIGHT).into_iter().zip(tables(WRONG)) {
        let ran = check(&right, &[]);
        assert!(
            ran.status == 0 && ran.out_on_one_line().contains("only the sums were checked"),
            "{right}\n{ran:?}"
        );
        assert!(
            check(&wrong, &[])
                .out_on_one_line()
                .contains("Letter 8 is given as K. R is 18: 18 + 18 = 36"),
            "{wrong}"
        );
    }
}

#[test]
fn a_wrong_cell_of_working_is_named_though_the_letters_are_right() {
    let table = &sheets(RIGHT)[4];
    for (right, wrong, told) in [
        ("| L | 12 |", "| L | 11 |", "Line 7, letter 3: \"Value\" has 11 and should have 12."),
        (
            "| 17 | 37 |",
            "| 17 | 38 |",
            "Line 9, letter 5: \"Sum\" has 38 and should have 37, which comes to 11.",
        ),
    ] {
        let ran = check(&table.replace(right, wrong), &[]);
        assert!(ran.status == 1 && ran.out_on_one_line().contains(told), "{ran:?}");
    }
    let beside_a_line = format!("Plaintext: solitaire\nCiphertext: {RIGHT}\n{}", sheets(WRONG)[0]);
    assert_eq!(check(&beside_a_line, &["--json"]).json()["wrong_cells"][0]["letter"], 8);
    let with_a_gap = sheets(WRONG)[0].replace("L,6,R", "L,6,");
    assert_eq!(check(&with_a_gap, &["--json"]).json()["first_wrong_letter"], 8);
}

#[test]
fn a_round_that_gave_a_joker_may_have_a_row() {
    // Schneier's first sample: the fourth output is a joker.
    let table = "Unkeyed\nLetter|Top card|Output|Result\nA|2C|4|E\nA|?|49|X\nA||10|K\nA||53|-\nA||24|Y\nA||8|I";
    let ran = check(table, &[]);
    assert!(
        ran.status == 0
            && ran
                .out_on_one_line()
                .contains("All 5 letters are right. All 5 key numbers are right."),
        "{ran:?}"
    );
    assert!(
        check(&table.replace("2C", "3C"), &[])
            .out_on_one_line()
            .contains("\"Top card\" has 3♣ and should have 2♣")
    );
}

#[test]
fn a_table_that_starts_from_the_ciphertext_is_a_decryption() {
    let table = "Theirs,C#,Key,C-K,Decoded\nK,11,18,-7,S\nI,9,20,-11,O";
    assert_eq!(check(table, &["--passphrase", "cryptonomicon"]).status, 0);
}

#[test]
fn whatever_is_not_read_is_named() {
    let sheet = "Monday\nPassphrase: cryptonomicon # mine\nWeather: fine\nPlain,Cipher,Seconds,Mood\nS,K,90,good\nO,I,75,bad,really";
    let report = check(sheet, &[]).out_on_one_line();
    for part in [
        "line 1, \"Monday\"",
        "\"# mine\" on line 2",
        "line 3, \"Weather",
        "under \"Seconds\"",
        "under \"Mood\"",
        "\"really\" on line 6",
    ] {
        assert!(report.contains(part), "{part}: {report}");
    }
    assert_eq!(check(sheet, &["--json"]).err.matches("not read: ").count(), 6);
}

#[test]
fn what_looks_like_work_and_cannot_be_read_is_refused_with_an_example() {
    for sheet in ["KIRAK SFJAN", "Passphrase: cryptonomicon\nKeystream: 18 20 6\n\nAt last: KIRAK QQQQQ"] {
        let ran = check(sheet, &[]);
        let start = ran.err.find("  Passphrase:").unwrap_or_else(|| panic!("{ran:?}"));
        let example = &ran.err[start..];
        assert_eq!((ran.status, check(example, &[]).status), (2, 0));
    }
}

#[test]
fn a_plaintext_keeps_its_own_brackets_and_lines() {
    let plaintext = "meet me (alone) at\nthe old - very old - bridge";
    let ciphertext = Home::new().run(&["encrypt", "--unkeyed"], plaintext).out;
    for letters in [ciphertext.trim(), &ciphertext[..17]] {
        let ran = check(&format!("Unkeyed\nPlaintext: {plaintext}\nCiphertext: {letters}"), &[]);
        assert!(ran.status == 0 && ran.out.contains("plaintext, 32"), "{ran:?}");
    }
}

#[test]
fn schneiers_first_round_can_be_checked_with_its_runs_as_he_writes_them() {
    let trace = "Joker A: 1 2 3 4 ... 52 B A\nJoker B: 1 B 2 3 4 ... 52 A\nTriple cut: B 2 3 4 ... 52 A 1\nCount cut: 2 3 4 ... 52 A B 1\nOutput: 4";
    for start in ["Unkeyed\nRound 1", "Before joker A: 1 2 ... 52 A B"] {
        assert_eq!(check(&format!("{start}\n{trace}"), &[]).status, 0);
    }
    let ran = check("Before count cut: B 2 3 ... 52 A 1\nCount cut: 2 3 ... 52 A 1 B", &["--json"]);
    assert!(ran.status == 1 && ran.json()["slips"][0]["step"] == "count-cut", "{ran:?}");
    assert_eq!(
        check("Cards: 6\nBefore letter cut: 1 2 3 4 A B\nLetter: G\nAfter: 3 4 A 1 2 B", &[]).status,
        0
    );
    assert_eq!(check("Before count cut: 1 ... 54", &[]).status, 2);
}
