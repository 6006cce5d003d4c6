//! Section 3: the paper's model of the repeats, set against real streams.
//!
//! The paper counts the decks on which its story happens, and takes every other repeat to be chance. Here its sums are
//! worked out again. Then real decks are watched, and each pair of neighbouring letters is put down to a
//! [`RepeatCause`], which shows how much of the bias the story makes and where the rest comes from.

use std::ops::RangeInclusive;

use super::causes::RepeatCause;
use crate::kernel::{Glimpse, Jokers, LANES, ORDINARY};
use crate::lab::batch::Batch;
use crate::lab::chart::{Chart, ChartSeries, Scale};
use crate::lab::estimate::Estimate;
use crate::lab::finding::{DifferenceReason, LabFinding};
use crate::lab::letters::{ALPHABET, CHANCE, letter_of_card};
use crate::lab::note::LabNote;
use crate::lab::report::LabResults;
use crate::lab::story::RoundOutline;
use crate::lab::study::Study;
use crate::lab::table::{LabTable, TableCell};
use crate::lab::tally::Tally;

pub struct Model;

const CARDS: usize = 54;
/// The ways to choose the top card, the count card and the places of two jokers.
const ARRANGEMENTS: f64 = (54 * 53 * 52 * 51) as f64;
/// In the paper's sums for jokers A and B, how far the top card's value must fall short of the count card's position.
const SLOW_SHORTFALL: usize = 2;
const FAST_SHORTFALL: usize = 3;

/// Causes whose shares of the bias are reported together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum CauseGroup {
    One(RepeatCause),
    Story,
    /// The two ways of forcing a repeat that the paper does not have.
    Further,
    /// The story and the two further ways.
    Forced,
    /// A joker is on top at either reading.
    JokerTail,
}

impl CauseGroup {
    fn all() -> impl Iterator<Item = Self> {
        RepeatCause::ALL
            .map(Self::One)
            .into_iter()
            .chain([Self::Story, Self::Further, Self::Forced, Self::JokerTail])
    }

    fn causes(self) -> RangeInclusive<RepeatCause> {
        match self {
            Self::One(cause) => cause..=cause,
            Self::Story => RepeatCause::SlowStory..=RepeatCause::FastStory,
            Self::Further => RepeatCause::JokersTogether..=RepeatCause::MiddleInPlace,
            Self::Forced => RepeatCause::SlowStory..=RepeatCause::MiddleInPlace,
            Self::JokerTail => RepeatCause::JokerOnTop..=RepeatCause::JokerNextOnTop,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ModelKey {
    /// Of all pairs of letters, those in the group.
    Frequency(CauseGroup),
    /// Of the pairs in the group, those that match.
    Repeats(CauseGroup),
    /// Of the matches beyond chance, those in the group.
    Bias(CauseGroup),
    /// Of the rounds that start with this card number on top, those that repeat the output card, a joker too.
    CardRepeats(usize),
    /// Of all rounds, those in which the story's conditions hold.
    StoryRounds,
}

impl Study for Model {
    type Key = ModelKey;

    const DEFAULT_ROUNDS: u64 = 500_000_000;

    fn count(batch: Batch, tally: &mut Tally<ModelKey>) {
        let mut watchers: [CauseWatcher; LANES] = std::array::from_fn(|_| CauseWatcher::new());
        batch.watch(|lane, glimpse| watchers[lane].see(glimpse, lane));
        tally.rounds += batch.rounds;
        for watcher in &watchers {
            watcher.add_to(tally);
        }
    }

    fn results(tally: &Tally<ModelKey>) -> LabResults {
        let mut findings = papers_findings(tally);
        findings.extend(share_findings(tally));
        LabResults {
            findings,
            tables: vec![causes_table(tally), top_card_table(tally)],
            chart: chart(tally),
            notes: vec![LabNote::SharesOfBias, LabNote::JokersTogether, LabNote::MiddleInPlace],
        }
    }
}

fn papers_findings(tally: &Tally<ModelKey>) -> Vec<LabFinding> {
    let slow = papers_sum(SLOW_SHORTFALL);
    let fast = papers_sum(FAST_SHORTFALL);
    let predicted = with_chance((slow + fast) / ARRANGEMENTS, CHANCE);
    vec![
        LabFinding::exact("slow_sum", "the sum for joker A", slow).printed("21800"),
        LabFinding::exact("fast_sum", "the sum for joker B", fast).printed("20525"),
        LabFinding::exact("predicted_rate", "repeat rate that they predict", predicted).printed("0.043823"),
        LabFinding::new("story_rate", "rounds in which the story happens", tally.rate(ModelKey::StoryRounds))
            .printed("0.0055764")
            .differing_by(DifferenceReason::JokerPlacings),
    ]
}

fn share_findings(tally: &Tally<ModelKey>) -> Vec<LabFinding> {
    let mut findings = Vec::new();
    if let Some(share) = share_of_bias(tally, CauseGroup::Story) {
        let finding = LabFinding::new("story_share", "share of the bias from the story", share);
        findings.push(finding.claimed("most", 0.5..=f64::MAX));
    }
    if let Some(share) = share_of_bias(tally, CauseGroup::Further) {
        findings.push(LabFinding::new("further_share", "share from two further causes", share));
    }
    if let Some(share) = share_of_bias(tally, CauseGroup::Forced) {
        findings.push(LabFinding::new("forced_share", "share from all three", share));
    }
    if let Some(share) = share_of_bias(tally, CauseGroup::JokerTail) {
        findings.push(LabFinding::new("joker_tail_share", "share from a joker on top", share));
    }
    findings
}

/// None until there is clearly a bias to share out.
fn share_of_bias(tally: &Tally<ModelKey>, group: CauseGroup) -> Option<Estimate> {
    tally.get(ModelKey::Bias(group)).quotient()
}

fn causes_table(tally: &Tally<ModelKey>) -> LabTable {
    let rows = RepeatCause::ALL.map(|cause| {
        let group = CauseGroup::One(cause);
        let percent = match share_of_bias(tally, group) {
            Some(share) => TableCell::Measured(share.times(100.0)),
            None => TableCell::text("open"),
        };
        [
            TableCell::text(cause.label()),
            TableCell::Measured(tally.rate(ModelKey::Frequency(group)).times(10_000.0)),
            TableCell::Measured(tally.rate(ModelKey::Repeats(group))),
            percent,
        ]
    });
    LabTable::new("Causes", ["between letters", "in 10,000", "repeat rate", "% of the bias"], rows)
}

fn top_card_table(tally: &Tally<ModelKey>) -> LabTable {
    let rows = (1..=CARDS).map(|top| {
        [
            TableCell::text(top),
            TableCell::Measured(tally.rate(ModelKey::CardRepeats(top))),
            TableCell::Exact(modelled_card_repeats(top)),
        ]
    });
    LabTable::new("Card repeats by top card", ["top card", "measured", "model"], rows)
}

fn chart(tally: &Tally<ModelKey>) -> Chart {
    Chart {
        title: "Card repeats by top card",
        x_label: "top card (53 and 54 are the jokers)",
        y_label: "rate of repeats, joker outputs kept",
        y_scale: Scale::Linear,
        series: vec![
            ChartSeries::measured("measured", 1..=CARDS, |top| tally.rate(ModelKey::CardRepeats(top))),
            ChartSeries::exact("the paper's model", 1..=CARDS, modelled_card_repeats),
        ],
    }
}

/// How often the paper's model has the output card repeat, with this card number on top.
fn modelled_card_repeats(top: usize) -> f64 {
    let ways = papers_ways(top, SLOW_SHORTFALL) + papers_ways(top, FAST_SHORTFALL);
    // The top card is given, so the ways are out of one 54th of the arrangements.
    with_chance(ways * CARDS as f64 / ARRANGEMENTS, 1.0 / CARDS as f64)
}

/// The rate of something that is forced at the rate `forced`, and otherwise left to chance.
fn with_chance(forced: f64, chance: f64) -> f64 {
    forced + (1.0 - forced) * chance
}

fn papers_sum(shortfall: usize) -> f64 {
    (1..=ORDINARY.into()).map(|top| papers_ways(top, shortfall)).sum()
}

/// The terms of one of the paper's sums that belong to this top card. With the count card in position i, the top card
/// may be anything up to i less the `shortfall`, other than the count card's value, which the paper gives as 55 - i.
/// Each such choice leaves 53 - i places for the other joker, below the first.
fn papers_ways(top: usize, shortfall: usize) -> f64 {
    let mut ways = 0;
    for i in 3..=52 {
        let most = i - shortfall;
        // From i = 29 on the paper drops one value, even where the count card's is above `most`. The highest value is
        // then dropped in its place, so that the terms add up to the paper's sum.
        let is_dropped = i >= 29 && top == (55 - i).min(most);
        if top <= most && !is_dropped {
            ways += 53 - i;
        }
    }
    ways as f64
}

/// Pairs of outputs, and how many of them were the same twice.
#[derive(Clone, Copy, Default)]
struct RepeatCount {
    repeats: i64,
    pairs: i64,
}

impl RepeatCount {
    fn add_pair(&mut self, is_repeat: bool) {
        self.repeats += i64::from(is_repeat);
        self.pairs += 1;
    }

    fn total(counts: &[Self]) -> Self {
        Self {
            repeats: counts.iter().map(|count| count.repeats).sum(),
            pairs: counts.iter().map(|count| count.pairs).sum(),
        }
    }

    /// The repeats beyond chance, times 26 so that it is a whole number.
    fn scaled_excess(self) -> i64 {
        ALPHABET as i64 * self.repeats - self.pairs
    }
}

/// How a deck lay when its last output was read. Cards are given by number.
#[derive(Clone, Copy)]
struct LastOutput {
    top: u8,
    output: u8,
    jokers: Jokers,
}

/// Follows one deck from round to round.
struct CauseWatcher {
    last: Option<LastOutput>,
    last_letter: Option<u8>,
    letters: u64,
    /// Pairs of letters.
    by_cause: [RepeatCount; RepeatCause::ALL.len()],
    /// Pairs of output cards, by the top card at the first of the two.
    by_top: [RepeatCount; CARDS],
}

impl CauseWatcher {
    fn new() -> Self {
        Self {
            last: None,
            last_letter: None,
            letters: 0,
            by_cause: [RepeatCount::default(); _],
            by_top: [RepeatCount::default(); _],
        }
    }

    fn see(&mut self, glimpse: &Glimpse, lane: usize) {
        let top = glimpse.top[lane];
        let output = glimpse.output[lane];
        let letter = letter_of_card(output);
        if let Some(last) = self.last {
            self.by_top[usize::from(last.top - 1)].add_pair(output == last.output);
            if let Some(last_letter) = self.last_letter
                && let Some(letter) = letter
            {
                let cause = match letter_of_card(last.output) {
                    Some(_) => RepeatCause::of(RoundOutline::new(last.top, last.jokers, glimpse.bottom[lane]), top),
                    None => RepeatCause::JokerBetween,
                };
                self.by_cause[cause as usize].add_pair(letter == last_letter);
            }
        }
        let jokers = Jokers([glimpse.jokers[0][lane], glimpse.jokers[1][lane]]);
        self.last = Some(LastOutput { top, output, jokers });
        self.last_letter = letter.or(self.last_letter);
        self.letters += u64::from(letter.is_some());
    }

    fn count_of(&self, group: CauseGroup) -> RepeatCount {
        let (first, last) = group.causes().into_inner();
        RepeatCount::total(&self.by_cause[first as usize..=last as usize])
    }

    /// The deck is one sample of each figure.
    fn add_to(&self, tally: &mut Tally<ModelKey>) {
        let all = RepeatCount::total(&self.by_cause);
        for group in CauseGroup::all() {
            let count = self.count_of(group);
            tally.add(ModelKey::Frequency(group), count.pairs, all.pairs);
            tally.add(ModelKey::Repeats(group), count.repeats, count.pairs);
            tally.add(ModelKey::Bias(group), count.scaled_excess(), all.scaled_excess());
        }
        for (top, count) in (1..).zip(self.by_top) {
            tally.add(ModelKey::CardRepeats(top), count.repeats, count.pairs);
        }
        let rounds = RepeatCount::total(&self.by_top).pairs;
        tally.add(ModelKey::StoryRounds, self.count_of(CauseGroup::Story).pairs, rounds);
        tally.letters += self.letters;
    }
}
