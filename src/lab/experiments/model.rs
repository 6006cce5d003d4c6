//! Section 3: the paper's model of the repeats, set against real streams.

use std::ops::RangeInclusive;

use super::CHANCE;
use super::causes::Cause;
use crate::kernel::{Glimpse, Jokers, LANES};
use crate::lab::Estimate;
use crate::lab::batch::{Batch, letter};
use crate::lab::report::*;
use crate::lab::story::Round;
use crate::lab::study::Study;
use crate::lab::tally::Tally;

pub struct Model;

/// The ways to choose the top card, the count card and the places of two jokers.
const ARRANGEMENTS: f64 = (54 * 53 * 52 * 51) as f64;

/// Causes whose shares of the bias are reported together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Group {
    One(Cause),
    Story,
    /// The two further ways in which a repeat is forced.
    Further,
    Forced,
    JokerTail,
}

impl Group {
    fn all() -> impl Iterator<Item = Self> {
        Cause::ALL
            .map(Self::One)
            .into_iter()
            .chain([Self::Story, Self::Further, Self::Forced, Self::JokerTail])
    }

    fn causes(self) -> RangeInclusive<Cause> {
        match self {
            Self::One(cause) => cause..=cause,
            Self::Story => Cause::SlowStory..=Cause::FastStory,
            Self::Further => Cause::JokersTogether..=Cause::MiddleInPlace,
            Self::Forced => Cause::SlowStory..=Cause::MiddleInPlace,
            Self::JokerTail => Cause::JokerOnTop..=Cause::JokerNextOnTop,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    /// Of all pairs of letters, those in the group.
    Frequency(Group),
    /// Of the pairs in the group, those that match.
    Repeats(Group),
    /// Of the matches beyond chance, those in the group.
    Bias(Group),
    /// Of the rounds that start with this card number on top, those that repeat the output card, a joker too.
    CardRepeats(usize),
    /// Of all rounds, those in which the story's conditions hold.
    StoryRounds,
}

impl Study for Model {
    type Key = Key;

    const DEFAULT_ROUNDS: u64 = 500_000_000;

    fn count(batch: Batch, tally: &mut Tally<Key>) {
        let mut watchers: [Watcher; LANES] = std::array::from_fn(|_| Watcher::default());
        batch.watch(|lane, glimpse| watchers[lane].see(glimpse, lane));
        tally.rounds += batch.rounds;
        watchers.iter().for_each(|watcher| watcher.enter(tally));
    }

    fn results(tally: &Tally<Key>) -> Results {
        let [slow, fast] = [2, 3].map(|shortfall| (1..=52).map(|top| papers_ways(top, shortfall)).sum::<f64>());
        let story = (slow + fast) / ARRANGEMENTS;
        let share = |group| tally.get(Key::Bias(group)).quotient();
        let mut findings = vec![
            Finding::new("slow_sum", "the sum for joker A", Estimate::exact(slow)).printed("21800"),
            Finding::new("fast_sum", "the sum for joker B", Estimate::exact(fast)).printed("20525"),
            Finding::new(
                "predicted_rate",
                "repeat rate that they predict",
                Estimate::exact(with_chance(story, CHANCE)),
            )
            .printed("0.043823"),
            Finding::new("story_rate", "rounds in which the story happens", tally.rate(Key::StoryRounds))
                .printed("0.0055764"),
        ];
        let shared = |id, label, group| share(group).map(|share| Finding::new(id, label, share));
        findings.extend(
            [
                shared("story_share", "share of the bias from the story", Group::Story)
                    .map(|finding| finding.claimed("most", 0.5..=f64::MAX)),
                shared("further_share", "share from two further causes", Group::Further),
                shared("forced_share", "share from all three", Group::Forced),
                shared("joker_tail_share", "share from a joker on top", Group::JokerTail),
            ]
            .into_iter()
            .flatten(),
        );
        let cause_row = |cause: Cause| {
            let group = Group::One(cause);
            let frequency = Cell::Measured(tally.rate(Key::Frequency(group)).times(10_000.0));
            let share = share(group).map_or(Cell::text("open"), |share| Cell::Measured(share.times(100.0)));
            [
                Cell::text(cause.label()),
                frequency,
                Cell::Measured(tally.rate(Key::Repeats(group))),
                share,
            ]
        };
        let measured = |top| tally.rate(Key::CardRepeats(top));
        let modelled = |top| with_chance((papers_ways(top, 2) + papers_ways(top, 3)) * 54.0 / ARRANGEMENTS, 1.0 / 54.0);
        let top_row = |top| [Cell::text(top), Cell::Measured(measured(top)), Cell::Exact(modelled(top))];
        let cause_columns = ["between letters", "in 10,000", "repeat rate", "% of the bias"];
        Results {
            findings,
            tables: vec![
                Table::new("Causes", cause_columns, Cause::ALL.map(cause_row)),
                Table::new("Card repeats by top card", ["top card", "measured", "model"], (1..=54).map(top_row)),
            ],
            chart: Chart {
                title: "Card repeats by top card",
                x_label: "top card (53 and 54 are the jokers)",
                y_label: "rate of repeats, joker outputs kept",
                y_scale: Scale::Linear,
                series: vec![
                    Series::measured("measured", 1..=54, measured),
                    Series::exact("the paper's model", 1..=54, modelled),
                ],
            },
            notes: NOTES.map(String::from).into(),
        }
    }
}

const NOTES: [&str; 3] = [
    "A cause's share is its repeats beyond 1 in 26, out of all repeats beyond 1 in 26. The shares add up to 100%, and a \
     cause that repeats less often than chance has a negative one.",
    "Jokers together: the jokers start side by side and move each other, and the top of the deck comes back as in the \
     story. The paper's sums take in some of these placings; our count of the story leaves them all out.",
    "Middle in place: the top card comes back and points between the jokers. The lower joker has stopped last but \
     one, so the single card under it fills the gap that the count card left.",
];

/// The rate of something that is forced at the rate `forced`, and otherwise left to chance.
fn with_chance(forced: f64, chance: f64) -> f64 {
    forced + (1.0 - forced) * chance
}

/// The terms of one of the paper's sums that belong to this top card. With the count card in position i, the top card
/// may be anything up to i less the `shortfall`, other than the count card's value, which the paper gives as 55 - i.
fn papers_ways(top: usize, shortfall: usize) -> f64 {
    let ways = |i: usize| {
        let most = i - shortfall;
        // The paper drops one value from i = 29 on, whether or not the count card's is within reach.
        let dropped = if i >= 29 { (55 - i).min(most) } else { 0 };
        if top <= most && top != dropped { 53 - i } else { 0 }
    };
    (3..=52).map(ways).sum::<usize>() as f64
}

/// Follows one deck from round to round. Counts are pairs of hits and trials.
struct Watcher {
    /// The top card, the output card and the jokers at the last reading.
    last: Option<(u8, u8, Jokers)>,
    last_letter: Option<u8>,
    letters: u64,
    by_cause: [[i64; 2]; Cause::ALL.len()],
    by_top: [[i64; 2]; 54],
}

impl Default for Watcher {
    fn default() -> Self {
        Self {
            last: None,
            last_letter: None,
            letters: 0,
            by_cause: [[0; 2]; _],
            by_top: [[0; 2]; _],
        }
    }
}

impl Watcher {
    fn see(&mut self, glimpse: &Glimpse, lane: usize) {
        let note =
            |[hits, trials]: &mut [i64; 2], is_hit: bool| (*hits, *trials) = (*hits + i64::from(is_hit), *trials + 1);
        let (top, output) = (glimpse.top[lane], glimpse.output[lane]);
        if let Some((last_top, last_output, jokers)) = self.last {
            note(&mut self.by_top[usize::from(last_top - 1)], output == last_output);
            if let (Some(before), Some(now)) = (self.last_letter, letter(output)) {
                let cause = match letter(last_output) {
                    Some(_) => Cause::of(Round::new(last_top, jokers, glimpse.bottom[lane]), top),
                    None => Cause::JokerBetween,
                };
                note(&mut self.by_cause[cause as usize], before == now);
            }
        }
        self.last = Some((top, output, Jokers([glimpse.jokers[0][lane], glimpse.jokers[1][lane]])));
        self.last_letter = letter(output).or(self.last_letter);
        self.letters += u64::from(letter(output).is_some());
    }

    fn enter(&self, tally: &mut Tally<Key>) {
        let total = |counts: &[[i64; 2]]| [0, 1].map(|part| counts.iter().map(|pair| pair[part]).sum::<i64>());
        let of_group = |group: Group| {
            let (first, last) = group.causes().into_inner();
            total(&self.by_cause[first as usize..=last as usize])
        };
        let [all_repeats, all_pairs] = total(&self.by_cause);
        for group in Group::all() {
            let [repeats, pairs] = of_group(group);
            tally.add(Key::Frequency(group), pairs, all_pairs);
            tally.add(Key::Repeats(group), repeats, pairs);
            tally.add(Key::Bias(group), 26 * repeats - pairs, 26 * all_repeats - all_pairs);
        }
        for (top, [repeats, rounds]) in (1..).zip(self.by_top) {
            tally.add(Key::CardRepeats(top), repeats, rounds);
        }
        tally.add(Key::StoryRounds, of_group(Group::Story)[1], total(&self.by_top)[1]);
        tally.letters += self.letters;
    }
}
