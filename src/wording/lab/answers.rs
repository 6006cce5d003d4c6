//! Each experiment's answer in plain words, from its findings as they stand.

use super::{Estimate, Experiment, Finding, Results};

const TOO_EARLY: &str = "Too few rounds have been played to answer yet.";
/// A bias is ruled out once it is bounded to one in 100,000.
const WANTED_BOUND: f64 = 1e-5;
const CHANCE: f64 = 1.0 / 26.0;

pub fn answer(experiment: Experiment, results: &Results) -> String {
    let findings = Findings(&results.findings);
    let answer = match experiment {
        Experiment::Uniformity => findings.uniformity(),
        Experiment::Repeats => findings.repeats(),
        Experiment::Distance => findings.distance(),
        Experiment::Entropy => findings.entropy(),
        Experiment::Credentials => findings.credentials(),
        Experiment::Plaintexts => findings.plaintexts(),
        Experiment::Model => findings.model(),
        Experiment::Mechanisms => findings.mechanisms(),
        Experiment::Mixing => findings.mixing(),
        Experiment::Modifications => findings.modifications(),
        Experiment::Mend => findings.mend(),
        Experiment::Cycles => findings.cycles(),
    };
    answer.unwrap_or_else(|| TOO_EARLY.into())
}

struct Findings<'a>(&'a [Finding]);

impl Findings<'_> {
    fn get(&self, id: &str) -> Option<Estimate> {
        self.0.iter().find(|finding| finding.id == id).map(|finding| finding.ours)
    }

    /// A figure that is known to within a fifth of itself.
    fn firm(&self, id: &str) -> Option<f64> {
        self.get(id)
            .filter(|estimate| estimate.margin() <= estimate.value.abs() / 5.0)
            .map(|estimate| estimate.value)
    }

    fn percent(&self, id: &str) -> Option<f64> {
        self.firm(id).map(|share| 100.0 * share)
    }

    fn uniformity(&self) -> Option<String> {
        Some(if self.get("p_value")?.value >= 0.01 {
            "As far as this count can tell, every letter is as common as any other.".into()
        } else {
            "This count is more uneven than 99 in 100 would be by luck. Try another seed before you believe it.".into()
        })
    }

    fn repeats(&self) -> Option<String> {
        let rate = self.get("letter_repeat_rate").filter(|rate| rate.low > CHANCE)?.value;
        let runs = self.firm("run_of_3_ratio")?;
        Some(format!(
            "A letter repeats 1 time in {:.1}, and not 1 in 26. Three in a row are {runs:.2} times as common as by chance.",
            1.0 / rate
        ))
    }

    fn distance(&self) -> Option<String> {
        let is_seen = |distance: &usize| {
            self.get(&format!("excess_at_{distance}"))
                .is_some_and(|excess| excess.low > 0.0)
        };
        let farthest = [1, 2, 3, 10, 26]
            .into_iter()
            .take_while(is_seen)
            .last()
            .filter(|&distance| distance > 1)?;
        Some(format!(
            "The deck remembers at least {farthest} letters back, though far more faintly than one letter back."
        ))
    }

    fn entropy(&self) -> Option<String> {
        Some(format!(
            "Very little: about one bit for every {:.0} letters.",
            1.0 / self.firm("leak_bits")?
        ))
    }

    fn credentials(&self) -> Option<String> {
        Some(format!(
            "Yes. With 50,000 messages the attack worked in {:.0}% of these tries.",
            self.percent("success_rate")?
        ))
    }

    fn plaintexts(&self) -> Option<String> {
        Some(format!(
            "Counting repeats picked out the true text in {:.1}% of these messages.",
            self.percent("success_rate")?
        ))
    }

    fn model(&self) -> Option<String> {
        let [story, further] = [self.percent("story_share")?, self.percent("further_share")?];
        Some(format!(
            "The paper's story makes {story:.0}% of the bias, and two like it {further:.0}%. Small effects of both signs \
             remain, which \"{}\" counts.",
            Experiment::Mechanisms.title()
        ))
    }

    fn mechanisms(&self) -> Option<String> {
        let [near, far] =
            [self.get("share_counted_at_1")?, self.get("share_counted_at_3")?].map(|share| share.times(100.0));
        Some(format!(
            "Counting gives {near}% of the excess at distance 1, and {far}% at distance 3. There the old top card has cut \
             the deck by its own value, which lines the old output up again."
        ))
    }

    fn mixing(&self) -> Option<String> {
        let left = self.firm("pairs_after_25")?;
        Some(format!(
            "More than 25. After that many, {left:.0} of the 53 pairs are still together, where a shuffle leaves one."
        ))
    }

    fn modifications(&self) -> Option<String> {
        let [sum, double, joker] = [
            self.percent("bias_left_sum")?,
            self.percent("bias_left_double")?,
            self.percent("bias_left_third_joker")?,
        ];
        Some(format!(
            "No one cheap change ends it. A summed index leaves {sum:.0}% of the bias, a third joker {joker:.0}%, and a \
             second look-up {double:.0}%."
        ))
    }

    fn mend(&self) -> Option<String> {
        let Some(cheapest) = self.0.iter().find(|finding| finding.id == "cheapest_clean_work") else {
            return Some("Each variant that was tried with 54 cards has a bias, or none was tried.".into());
        };
        // The standard cipher's own bias must be well beyond what could be hiding.
        let bound = self.get("cheapest_clean_bound").filter(|bound| bound.value < 1e-3)?.value;
        let variant = cheapest.label.trim_start_matches("work of ");
        let work = cheapest.ours.value / self.get("standard_work")?.value;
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

    fn cycles(&self) -> Option<String> {
        let exponent = self.get("cycle_growth_exponent").filter(|exponent| exponent.high < 0.9)?;
        Some(format!(
            "Cycles grow as the states to the power {exponent}, as in a random map and not a bijection. By extrapolation, \
             54 cards would still give some 10^{:.0} rounds, which no message nears.",
            self.get("extrapolated_cycle_digits")?.value
        ))
    }
}
