//! Section 4: how many neighbouring cards stay neighbours.

use crate::cipher::{Deck, DeckSize, Wrap};
use crate::lab::batch::Batch;
use crate::lab::chart::{Chart, ChartSeries, Scale};
use crate::lab::estimate::Estimate;
use crate::lab::finding::{DifferenceReason, LabFinding};
use crate::lab::note::LabNote;
use crate::lab::report::LabResults;
use crate::lab::study::Study;
use crate::lab::table::{LabTable, TableCell};
use crate::lab::tally::Tally;

pub struct Mixing;

const CARDS: usize = 54;
const PAIRS: usize = CARDS - 1;
/// The paper says that an update leaves at least this many pairs.
const PAPERS_PAIRS: usize = 45;
/// Each deck is followed for this many updates.
const UPDATES: usize = 150;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum MixingKey {
    /// Pairs that are neighbours, in their first order, after this many updates.
    Intact(usize),
    /// Decks left with fewer than 45 pairs by one update.
    Under45,
}

impl Study for Mixing {
    type Key = MixingKey;

    const BATCH_ROUNDS: u64 = 200 * UPDATES as u64;
    const DEFAULT_ROUNDS: u64 = 500 * Self::BATCH_ROUNDS;

    fn count(batch: Batch, tally: &mut Tally<MixingKey>) {
        let mut rng = batch.rng();
        for _ in 0..batch.rounds.div_ceil(UPDATES as u64) {
            follow(Deck::shuffled(DeckSize::Full, &mut rng), tally);
        }
    }

    fn results(tally: &Tally<MixingKey>) -> LabResults {
        LabResults {
            findings: findings(tally),
            tables: vec![table(tally)],
            chart: chart(tally),
            notes: vec![LabNote::MixingModel],
        }
    }
}

/// Updates one deck again and again, and counts how many of its first pairs are left.
fn follow(mut deck: Deck, tally: &mut Tally<MixingKey>) {
    // The card that lay under each card at the start. Card numbers run from 1, so the first entry is unused.
    let mut under_at_start = [0; CARDS + 1];
    for (upper, lower) in neighbours(&deck) {
        under_at_start[upper] = lower;
    }
    for updates in 1..=UPDATES {
        deck = deck.updated(Wrap::Standard);
        if !is_reported(updates) {
            continue;
        }
        let intact = neighbours(&deck)
            .filter(|&(upper, lower)| under_at_start[upper] == lower)
            .count();
        tally.add(MixingKey::Intact(updates), intact, PAIRS);
        if updates == 1 {
            tally.add(MixingKey::Under45, intact < PAPERS_PAIRS, 1);
        }
    }
    tally.rounds += UPDATES as u64;
}

/// The number of each card and of the one under it.
fn neighbours(deck: &Deck) -> impl Iterator<Item = (usize, usize)> {
    deck.cards()
        .windows(2)
        .map(|pair| (pair[0].number(DeckSize::Full), pair[1].number(DeckSize::Full)))
}

/// The table thins out as the curve flattens: every update to 10, every fifth to 50, and then every tenth.
fn is_reported(updates: usize) -> bool {
    updates <= 10 || (updates <= 50 && updates.is_multiple_of(5)) || updates.is_multiple_of(10)
}

fn reported_updates() -> impl Iterator<Item = usize> {
    (1..=UPDATES).filter(|&updates| is_reported(updates))
}

fn measured_pairs(tally: &Tally<MixingKey>, updates: usize) -> Estimate {
    tally.rate(MixingKey::Intact(updates)).times(PAIRS as f64)
}

/// In the paper's model each update keeps the same share of the pairs.
fn modelled_pairs(updates: usize) -> f64 {
    PAIRS as f64 * (PAPERS_PAIRS as f64 / PAIRS as f64).powi(updates as i32)
}

fn findings(tally: &Tally<MixingKey>) -> Vec<LabFinding> {
    let under_45 = tally.get(MixingKey::Under45).hits();
    vec![
        finding_after(tally, 1).claimed("45 or more", 45.0..=53.0),
        LabFinding::exact("decks_under_45", "decks with under 45 after one", under_45),
        finding_beside_model(tally, 7),
        finding_beside_model(tally, 25),
        finding_after(tally, 100),
    ]
}

fn finding_after(tally: &Tally<MixingKey>, updates: usize) -> LabFinding {
    let label = format!("pairs intact after update {updates}");
    LabFinding::new(format!("pairs_after_{updates}"), label, measured_pairs(tally, updates))
}

fn finding_beside_model(tally: &Tally<MixingKey>, updates: usize) -> LabFinding {
    finding_after(tally, updates)
        .printed(&format!("{:.2}", modelled_pairs(updates)))
        .differing_by(DifferenceReason::RejoinedPairs)
}

fn table(tally: &Tally<MixingKey>) -> LabTable {
    let rows = reported_updates().map(|updates| {
        [
            TableCell::text(updates),
            TableCell::Measured(measured_pairs(tally, updates)),
            TableCell::Exact(modelled_pairs(updates)),
        ]
    });
    LabTable::new("Pairs intact, of 53", ["updates", "measured", "model"], rows)
}

fn chart(tally: &Tally<MixingKey>) -> Chart {
    Chart {
        title: "Neighbouring pairs that survive",
        x_label: "updates",
        y_label: "pairs intact, of 53",
        y_scale: Scale::Linear,
        series: vec![
            ChartSeries::measured("measured", reported_updates(), |updates| measured_pairs(tally, updates)),
            ChartSeries::exact("the paper's model", reported_updates(), modelled_pairs),
        ],
    }
}
