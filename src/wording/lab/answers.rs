//! Each experiment's answer in plain words, from its findings as they stand.
//!
//! The function for an experiment returns `None` if a figure that it needs is missing, or is still too rough.

use super::experiments::title;
use crate::lab::{CHANCE, Estimate, Experiment, LabReport, LabResults};

const TOO_EARLY: &str = "Too few rounds have been played to answer yet.";
/// Letters pass as uniform at this p-value or more.
const LEAST_P_VALUE: f64 = 0.01;
/// A bias is ruled out once it is bounded to one in 100,000.
const WANTED_BOUND: f64 = 1e-5;
/// With a bound this loose, a bias not far below the standard cipher's own could go unseen, so no answer is given.
const LOOSEST_BOUND: f64 = 1e-3;
/// Cycles that grow as a lower power of the states than this are not like a bijection's.
const LEAST_BIJECTION_EXPONENT: f64 = 0.9;

pub fn answer(report: &LabReport) -> String {
    let results = &report.results;
    let answer = match report.experiment {
        Experiment::Uniformity => uniformity(results),
        Experiment::Repeats => repeats(results),
        Experiment::Distance => distance(results),
        Experiment::Entropy => entropy(results),
        Experiment::Credentials => credentials(results),
        Experiment::Plaintexts => plaintexts(results),
        Experiment::Model => model(results),
        Experiment::Mechanisms => mechanisms(results),
        Experiment::Mixing => mixing(results),
        Experiment::Modifications => modifications(results),
        Experiment::Mend => mend(results),
        Experiment::Cycles => cycles(results),
    };
    answer.unwrap_or_else(|| TOO_EARLY.into())
}

pub fn labelled_answer(report: &LabReport) -> String {
    format!("The answer: {}", answer(report))
}

fn figure(results: &LabResults, id: &str) -> Option<Estimate> {
    results.finding(id).map(|finding| finding.ours)
}

/// A figure that is known to within a fifth of itself.
fn firm_figure(results: &LabResults, id: &str) -> Option<f64> {
    let estimate = figure(results, id)?;
    let is_firm = estimate.margin() <= estimate.value.abs() / 5.0;
    is_firm.then_some(estimate.value)
}

fn firm_percent(results: &LabResults, id: &str) -> Option<f64> {
    firm_figure(results, id).map(|share| 100.0 * share)
}

fn uniformity(results: &LabResults) -> Option<String> {
    let answer = if figure(results, "p_value")?.value >= LEAST_P_VALUE {
        "As far as this count can tell, every letter is as common as any other."
    } else {
        "This count is more uneven than 99 in 100 would be by luck. Try another seed before you believe it."
    };
    Some(answer.into())
}

fn repeats(results: &LabResults) -> Option<String> {
    let rate = figure(results, "letter_repeat_rate").filter(|rate| rate.low > CHANCE)?;
    let one_in = 1.0 / rate.value;
    let runs = firm_figure(results, "run_of_3_ratio")?;
    Some(format!(
        "A letter repeats 1 time in {one_in:.1}, and not 1 in 26. Three in a row are {runs:.2} times as common as by \
         chance."
    ))
}

fn distance(results: &LabResults) -> Option<String> {
    let mut farthest = 0;
    // These are the distances for which the experiment has a finding.
    for distance in [1, 2, 3, 10, 26] {
        let is_seen = figure(results, &format!("excess_at_{distance}")).is_some_and(|excess| excess.low > 0.0);
        if !is_seen {
            break;
        }
        farthest = distance;
    }
    // The answer compares a farther distance with the first, so it needs both.
    if farthest <= 1 {
        return None;
    }
    Some(format!(
        "The deck remembers at least {farthest} letters back, though far more faintly than one letter back."
    ))
}

fn entropy(results: &LabResults) -> Option<String> {
    let letters = 1.0 / firm_figure(results, "leak_bits")?;
    Some(format!("Very little: about one bit for every {letters:.0} letters."))
}

fn credentials(results: &LabResults) -> Option<String> {
    let success = firm_percent(results, "success_rate")?;
    Some(format!("Yes. With 50,000 messages the attack worked in {success:.0}% of these tries."))
}

fn plaintexts(results: &LabResults) -> Option<String> {
    let success = firm_percent(results, "success_rate")?;
    Some(format!("Counting repeats picked out the true text in {success:.1}% of these messages."))
}

fn model(results: &LabResults) -> Option<String> {
    let story = firm_percent(results, "story_share")?;
    let further = firm_percent(results, "further_share")?;
    Some(format!(
        "The paper's story makes {story:.0}% of the bias, and two like it {further:.0}%. Small effects of both signs \
         remain, which \"{}\" counts.",
        title(Experiment::Mechanisms)
    ))
}

fn mechanisms(results: &LabResults) -> Option<String> {
    let near = figure(results, "share_counted_at_1")?.times(100.0);
    let far = figure(results, "share_counted_at_3")?.times(100.0);
    Some(format!(
        "Counting gives {near}% of the excess at distance 1, and {far}% at distance 3. There the old top card has cut \
         the deck by its own value, which lines the old output up again."
    ))
}

fn mixing(results: &LabResults) -> Option<String> {
    let left = firm_figure(results, "pairs_after_25")?;
    Some(format!(
        "More than 25. After that many, {left:.0} of the 53 pairs are still together, where a shuffle leaves one."
    ))
}

fn modifications(results: &LabResults) -> Option<String> {
    let sum = firm_percent(results, "bias_left_sum")?;
    let double = firm_percent(results, "bias_left_double")?;
    let joker = firm_percent(results, "bias_left_third_joker")?;
    Some(format!(
        "No one cheap change ends it. A summed index leaves {sum:.0}% of the bias, a third joker {joker:.0}%, and a \
         second look-up {double:.0}%."
    ))
}

fn mend(results: &LabResults) -> Option<String> {
    // This finding names the cheapest variant in which no bias is seen, and is missing if there is none.
    let Some(cheapest) = results.finding("cheapest_clean_work") else {
        // The first table has a row for each variant that was tried.
        let is_run_alone = results.tables[0].rows.len() == 1;
        let tried = if is_run_alone {
            "this variant"
        } else {
            "every variant with 54 cards"
        };
        return Some(format!("A bias is seen in {tried}. The first table gives its size."));
    };
    let bound = figure(results, "cheapest_clean_bound")?.value;
    if bound >= LOOSEST_BOUND {
        return None;
    }
    let variant = cheapest.variant?.name();
    let work = cheapest.ours.value / figure(results, "standard_work")?.value;
    let caution = if bound > WANTED_BOUND {
        " A longer run may find one, as the notes say."
    } else {
        ""
    };
    Some(format!(
        "No bias is seen in \"{variant}\", at {work:.1} times the usual work; any is under {:.1} in 100,000.\
         {caution} This is no proof of security.",
        bound * 1e5
    ))
}

fn cycles(results: &LabResults) -> Option<String> {
    let exponent = figure(results, "cycle_growth_exponent").filter(|power| power.high < LEAST_BIJECTION_EXPONENT)?;
    let digits = figure(results, "extrapolated_cycle_digits")?.value;
    Some(format!(
        "Cycles grow as the states to the power {exponent}, as in a random map and not a bijection. By extrapolation, \
         54 cards would still give some 10^{digits:.0} rounds, which no message nears."
    ))
}
