//! `pontifex lab`. Expected figures are the paper's, or were measured by separate programs in C and Python.

use serde_json::Value;

use crate::support::{Home, Ran};

const EXPERIMENTS: [&str; 10] = [
    "uniformity",
    "repeats",
    "distance",
    "entropy",
    "credentials",
    "plaintexts",
    "model",
    "mixing",
    "modifications",
    "cycles",
];

fn lab_in(home: &Home, arguments: &str) -> Ran {
    let mut args = vec!["lab"];
    args.extend(arguments.split(' '));
    home.run(&args, "")
}

/// Runs the lab, which must succeed with nothing on standard error.
#[track_caller]
fn lab(arguments: &str) -> Ran {
    let ran = lab_in(&Home::new(), arguments);
    assert_eq!((ran.status, ran.err.as_str()), (0, ""), "{arguments}");
    ran
}

fn report(arguments: &str) -> Value {
    lab(&format!("{arguments} --json")).json()
}

/// The entry of a list that has this name in this field.
#[track_caller]
fn entry<'a>(list: &'a Value, field: &str, name: &str) -> &'a Value {
    list.as_array()
        .unwrap()
        .iter()
        .find(|entry| entry[field] == name)
        .unwrap_or_else(|| panic!("no {name}"))
}

fn finding<'a>(report: &'a Value, id: &str) -> &'a Value {
    entry(&report["findings"], "id", id)
}

#[track_caller]
fn row<'a>(report: &'a Value, table: &str, name: &str) -> &'a Value {
    entry(&report["tables"], "title", table)["rows"]
        .as_array()
        .unwrap()
        .iter()
        .find(|row| row[0] == name)
        .unwrap()
}

/// The figure must lie within `tolerance` of the truth, and its interval be no wider than that.
#[track_caller]
fn assert_near(estimate: &Value, truth: f64, tolerance: f64) {
    let low = estimate["low"].as_f64().unwrap();
    let value = estimate["value"].as_f64().unwrap();
    let high = estimate["high"].as_f64().unwrap();
    assert!(low <= value && value <= high && high - low < 2.0 * tolerance, "{estimate}");
    assert!((value - truth).abs() < tolerance, "{estimate} is not {truth}");
}

/// Each expected finding is given by its id, its true value and a tolerance.
#[track_caller]
fn assert_finds(report: &Value, expected: &[(&str, f64, f64)]) {
    for &(id, truth, tolerance) in expected {
        assert_near(&finding(report, id)["ours"], truth, tolerance);
        assert_eq!(report[id], finding(report, id)["ours"]["value"]);
    }
}

#[test]
fn repeats_bear_out_the_papers_rates_and_not_its_runs() {
    let report = report("repeats --rounds 2e7");
    assert_eq!((&report["rounds"], &report["complete"]), (&20_000_000.into(), &true.into()));
    assert!((report["letters"].as_f64().unwrap() / 2e7 - 52.0 / 54.0).abs() < 2e-4);
    assert_finds(
        &report,
        &[
            ("letter_repeat_rate", 0.04447, 2e-4),
            ("card_repeat_rate", 0.02536, 1.5e-4),
            ("run_of_3_rate", 2.02e-3, 5e-5),
            ("run_of_4_rate", 9.5e-5, 1e-5),
            ("run_of_5_rate", 4.5e-6, 2e-6),
        ],
    );
    assert_near(&row(&report, "Equal cards in a row", "2")[2], 0.02441, 1.5e-4);
    for (id, says, verdict) in [("letter_repeat_rate", "0.0444", "agrees"), ("run_of_3_rate", "4.89e-4", "differs")] {
        assert_eq!(finding(&report, id)["paper"], serde_json::json!({ "says": says, "verdict": verdict }));
    }
}

#[test]
fn letters_are_uniform_but_match_too_often_at_short_distances() {
    let letters = report("uniformity --rounds 5e6");
    // The middle 99.8% of chi-square with 25 degrees of freedom.
    assert!((8.6..52.7).contains(&letters["chi_square"].as_f64().unwrap()));
    assert_near(&row(&letters, "Letters", "Z")[2], 1.0 / 26.0, 3e-4);
    assert_finds(
        &report("distance --rounds 2e7"),
        &[("excess_at_1", 0.00601, 2e-4), ("excess_at_3", 4.6e-4, 1.5e-4)],
    );
}

#[test]
fn the_leak_is_what_the_papers_formula_gives_unrounded() {
    let expected = [
        ("flat_entropy_bits", 4.7004, 1e-4),
        ("formula_leak_bits", 0.00067, 5e-6),
        ("leak_bits", 0.00067, 7e-5),
    ];
    assert_finds(&report("entropy --rounds 1e7"), &expected);
}

#[test]
fn the_story_always_repeats_and_explains_most_of_the_bias() {
    let report = report("model --rounds 1e7");
    assert_finds(
        &report,
        &[("slow_sum", 21800.0, 0.1), ("fast_sum", 20525.0, 0.1), ("predicted_rate", 0.043823, 1e-6)],
    );
    // The paper's prediction is 0.89 of the way from 1/26 to the measured rate.
    assert_finds(&report, &[("story_share", 0.89, 0.06)]);
    for cause in ["story, joker A", "story, joker B", "jokers together", "middle in place"] {
        assert_eq!(row(&report, "Causes", cause)[2]["value"], 1.0, "{cause}");
    }
    for (top, rate) in [("1", 0.0366), ("14", 0.0287), ("28", 0.0226), ("50", 0.0185)] {
        assert_near(&row(&report, "Card repeats by top card", top)[1], rate, 1.5e-3);
    }
}

#[test]
fn both_cautionary_cases_come_off() {
    let credentials = report("credentials --rounds 1e7");
    // The deviation is a binomial count's: 50,000 messages at a chance of (1 - 0.04447) / 25.
    let expected = [
        ("true_step_count", 2222.0, 15.0),
        ("wrong_step_count", 1911.0, 3.0),
        ("wrong_step_deviation", 42.87, 1.6),
    ];
    assert_finds(&credentials, &expected);
    assert_eq!(
        ["1000", "50000"].map(|messages| &row(&credentials, "Success", messages)[1]["value"]),
        [0.0, 1.0]
    );
    let candidates = &entry(&credentials["tables"], "title", "What the first attack was left with")["rows"];
    assert_eq!(
        (candidates.as_array().unwrap().len(), candidates.to_string().matches("(sent)").count()),
        (26, 1)
    );
    assert_finds(
        &report("plaintexts --rounds 5e6"),
        &[("true_repeats", 444.0, 4.0), ("false_repeats", 385.0, 4.0)],
    );
}

#[test]
fn the_deck_mixes_more_slowly_than_the_papers_model() {
    let report = report("mixing --rounds 3e5");
    assert_finds(
        &report,
        &[
            ("pairs_after_1", 45.9, 0.25),
            ("pairs_after_7", 30.9, 0.35),
            ("pairs_after_25", 10.4, 0.35),
        ],
    );
    assert_eq!(report["decks_under_45"], 0.0);
    assert_eq!(finding(&report, "pairs_after_7")["paper"]["verdict"], "differs");
}

#[test]
fn each_modification_leaves_its_own_rate() {
    let report = report("modifications --rounds 2e6");
    for (variant, rate) in [("sum", 0.04439), ("double", 0.04135), ("triple", 0.04029), ("2 updates", 0.03857)] {
        assert_near(&row(&report, "Repeat rates", variant)[1], rate, 5e-4);
    }
}

#[test]
fn pre_images_and_small_cycles_are_counted_exactly() {
    let report = report("cycles --rounds 1000");
    assert_eq!(
        [0, 1, 2, 3].map(|count| &report[format!("pre_images_{count}")]),
        [105.0, 2653.0, 103.0, 1.0]
    );
    assert_eq!(["5", "6"].map(|cards| &row(&report, "Every cycle", cards)[1]), ["22 17 13", "66 39 11"]);
}

fn paper_with_seed_7(options: &str) -> String {
    lab(&format!("paper --json --seed 7 {options}")).out
}

fn repeat_rate(seed: u64) -> Value {
    report(&format!("repeats --rounds 1100001 --seed {seed}"))["letter_repeat_rate"].clone()
}

#[test]
fn only_the_seed_and_the_rounds_affect_the_result() {
    // More than two batches of keystream, the last of them partial.
    let usual = paper_with_seed_7("--rounds 1100001 --threads 1");
    assert!(usual == paper_with_seed_7("--rounds 1100001 --threads 3"));
    assert!(paper_with_seed_7("--rounds 10001") == paper_with_seed_7("--rounds 10001 --portable"));
    let reports: Value = serde_json::from_str(&usual).unwrap();
    let experiments: Vec<_> = reports.as_array().unwrap().iter().map(|report| &report["experiment"]).collect();
    assert_eq!(experiments, EXPERIMENTS);
    assert_eq!(repeat_rate(7), reports[1]["letter_repeat_rate"]);
    assert_ne!(repeat_rate(7), repeat_rate(8));
}

#[test]
fn a_single_round_gives_every_report_and_plot_and_claims_nothing() {
    let home = Home::new();
    let ran = lab_in(&home, "paper --rounds 1 --svg plots/new");
    assert!(ran.status == 0 && !ran.out.contains("NaN") && !ran.out.contains("inf "), "{ran:?}");
    assert!(
        ran.out
            .lines()
            .any(|line| line.contains("letter equals the one before") && line.ends_with("open"))
    );
    for name in EXPERIMENTS {
        let svg = std::fs::read_to_string(home.path().join(format!("plots/new/{name}.svg"))).unwrap();
        assert!(
            svg.starts_with("<svg") && svg.trim_end().ends_with("</svg>") && !svg.contains("NaN"),
            "{name}"
        );
    }
}

#[test]
fn a_plot_has_a_point_for_each_top_card() {
    let home = Home::new();
    lab_in(&home, "model --rounds 1e5 --svg .");
    let svg = std::fs::read_to_string(home.path().join("model.svg")).unwrap();
    let curves = svg
        .lines()
        .filter(|line| line.starts_with("<polyline") && line.matches(',').count() == 54);
    assert_eq!((curves.count(), svg.contains("Card repeats by top card")), (2, true));
}

#[test]
fn csv_holds_the_same_figures_as_json() {
    let text = lab("repeats --rounds 1e6 --csv").out;
    let json = report("repeats --rounds 1e6");
    assert_eq!(text.lines().next(), Some("experiment,table,row,column,value,low,high,paper,verdict"));
    let reader = csv::Reader::from_reader(text.as_bytes());
    let records: Vec<_> = reader.into_records().map(Result::unwrap).collect();
    let record = records.iter().find(|record| &record[2] == "run_of_3_rate").unwrap();
    assert_eq!(
        [&record[0], &record[1], &record[7], &record[8]],
        ["repeats", "findings", "4.89e-4", "differs"]
    );
    for (column, part) in [(4, "value"), (5, "low"), (6, "high")] {
        let expected = finding(&json, "run_of_3_rate")["ours"][part].as_f64().unwrap();
        assert!((record[column].parse::<f64>().unwrap() - expected).abs() < 1e-15);
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_reports_what_was_counted() {
    let home = Home::new();
    let mut pty = crate::pty::Pty::open(&home, &["lab", "repeats", "--rounds", "1e13", "--threads", "1"]);
    pty.sees("Ctrl-C reports so far")
        .send("\x03")
        .sees("seed 1, stopped early")
        .sees("letter equals the one before");
    assert!(pty.exit().success());
}

#[test]
fn bad_input_is_refused_with_what_was_expected() {
    let home = Home::new();
    home.write("taken", "");
    for (arguments, expected) in [
        ("repeets", "repeats"),
        ("repeats --rounds 0", "a whole number from 1"),
        ("repeats --rounds -5", "a whole number from 1"),
        ("repeats --rounds 1.5", "a whole number from 1"),
        ("repeats --rounds 1e30", "a whole number from 1"),
        ("repeats --rounds NaN", "a whole number from 1"),
        ("repeats --threads 0", "1..=1024"),
        ("repeats --json --csv", "cannot be used with"),
        ("repeats --svg taken", "cannot make the folder taken"),
    ] {
        let ran = lab_in(&home, arguments);
        assert!(
            ran.status == 2 && ran.out.is_empty() && ran.err.contains(expected),
            "{arguments}: {ran:?}"
        );
    }
}

fn has_own_reason(finding: &Value) -> bool {
    finding["reason"].as_str().is_some_and(|reason| !reason.contains("by luck"))
}

#[test]
fn every_difference_has_a_reason_of_its_own_and_every_report_an_answer() {
    let reports = report("paper --rounds 3e5");
    let findings = reports
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|report| report["findings"].as_array().unwrap());
    let differing: Vec<_> = findings.filter(|finding| finding["paper"]["verdict"] == "differs").collect();
    assert!(differing.len() >= 8 && differing.iter().copied().all(has_own_reason), "{differing:?}");
    let too_short = lab("repeats --rounds 1").out;
    assert!(too_short.trim_end().ends_with("Too few rounds have been played to answer yet."));
}

#[test]
fn cycles_grow_as_the_root_of_the_states() {
    let report = report("cycles --rounds 3e5");
    assert!((0.35..0.7).contains(&report["cycle_growth_exponent"].as_f64().unwrap()));
    assert_eq!(finding(&report, "cycle_growth_exponent")["paper"]["verdict"], "differs");
}

#[test]
fn counting_gives_the_excess_that_a_separate_program_measured() {
    let report = report("mechanisms --rounds 1e7");
    assert_finds(
        &report,
        &[("counted_excess_at_1", 0.04447 - 1.0 / 26.0, 4e-5), ("counted_excess_at_3", 4.6e-4, 1e-4)],
    );
    let moved = row(&report, "Chance of a match", "1: top back, its card moved");
    assert_near(&moved[2], 1.0 / 51.0, 1.5e-3);
}

#[test]
fn a_variant_that_is_called_clean_has_a_bound_and_the_standard_cipher_is_not_one() {
    let all = report("mend --rounds 2e6");
    let biases = "Extra matches in 100,000 letters, at the worst of 32 distances";
    assert!(
        ["standard", "sum", "double", "triple"]
            .iter()
            .all(|variant| row(&all, biases, variant)[6] == "seen")
    );
    assert!(
        all["answer"].as_str().unwrap().contains("no proof of security")
            || all["cheapest_clean_bound"].as_f64() > Some(1e-3)
    );
    // Run alone, a variant plays the same decks.
    assert_eq!(
        row(&report("mend --rounds 2e6 --extract double"), biases, "double"),
        row(&all, biases, "double")
    );
}
