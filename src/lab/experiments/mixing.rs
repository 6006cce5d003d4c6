//! Section 4: how many neighbouring cards stay neighbours.

use crate::cipher::{Deck, DeckSize, Wrap};
use crate::lab::Estimate;
use crate::lab::batch::Batch;
use crate::lab::report::*;
use crate::lab::study::Study;
use crate::lab::tally::Tally;

pub struct Mixing;

const PAIRS: usize = 53;
/// Each deck is followed for this many updates.
const UPDATES: usize = 150;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    /// Pairs that are neighbours, in their first order, after this many updates.
    Intact(usize),
    /// Decks left with fewer than 45 pairs by one update.
    Under45,
}

impl Study for Mixing {
    type Key = Key;

    const BATCH_ROUNDS: u64 = 200 * UPDATES as u64;
    const DEFAULT_ROUNDS: u64 = 500 * Self::BATCH_ROUNDS;

    fn count(batch: Batch, tally: &mut Tally<Key>) {
        let mut rng = batch.rng();
        for _ in 0..batch.rounds.div_ceil(UPDATES as u64) {
            let mut deck = Deck::shuffled(DeckSize::Full, &mut rng);
            let mut under = [0; PAIRS + 2];
            neighbours(&deck).for_each(|(upper, lower)| under[upper] = lower);
            for updates in 1..=UPDATES {
                deck = deck.updated(Wrap::Standard);
                if !is_reported(updates) {
                    continue;
                }
                let intact = neighbours(&deck).filter(|&(upper, lower)| under[upper] == lower).count();
                tally.add(Key::Intact(updates), intact, PAIRS);
                if updates == 1 {
                    tally.add(Key::Under45, intact < 45, 1);
                }
            }
            tally.rounds += UPDATES as u64;
        }
    }

    fn results(tally: &Tally<Key>) -> Results {
        let intact = |updates| tally.rate(Key::Intact(updates)).times(PAIRS as f64);
        let modelled = |updates| PAIRS as f64 * (45.0 / PAIRS as f64).powi(updates as i32);
        let after = |updates| {
            let label = format!("pairs intact after update {updates}");
            Finding::new(format!("pairs_after_{updates}"), label, intact(updates))
        };
        let against_model = |updates| after(updates).printed(&format!("{:.2}", modelled(updates)));
        let under_45 = Estimate::exact(tally.get(Key::Under45).hits());
        let reported = || (1..=UPDATES).filter(|&updates| is_reported(updates));
        let row = |updates| [Cell::text(updates), Cell::Measured(intact(updates)), Cell::Exact(modelled(updates))];
        Results {
            findings: vec![
                after(1).claimed("45 or more", 45.0..=53.0),
                Finding::new("decks_under_45", "decks with under 45 after one", under_45),
                against_model(7),
                against_model(25),
                after(100),
            ],
            tables: vec![Table::new("Pairs intact, of 53", ["updates", "measured", "model"], reported().map(row))],
            chart: Chart {
                title: "Neighbouring pairs that survive",
                x_label: "updates",
                y_label: "pairs intact, of 53",
                y_scale: Scale::Linear,
                series: vec![
                    Series::measured("measured", reported(), intact),
                    Series::exact("the paper's model", reported(), modelled),
                ],
            },
            notes: vec![
                "The model is 53(45/53)^s for s updates; a shuffle would leave about one pair. Mixing is slower than \
                 that because a joker puts back together the pair that it parted a round before."
                    .into(),
            ],
        }
    }
}

fn is_reported(updates: usize) -> bool {
    updates <= 10 || (updates <= 50 && updates.is_multiple_of(5)) || updates.is_multiple_of(10)
}

/// The number of each card and of the one under it.
fn neighbours(deck: &Deck) -> impl Iterator<Item = (usize, usize)> {
    deck.cards()
        .windows(2)
        .map(|pair| (pair[0].number(DeckSize::Full), pair[1].number(DeckSize::Full)))
}
