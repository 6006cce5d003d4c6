//! The habits that are worth looking for in someone's work.

use super::{Habit, Miscount, Slip, Spot};
use crate::cipher::{Deck, DeckStep, Extraction, Phase, Rules, Step, SuitOrder, Wrap};
use crate::work::{Key, Spaces};

impl Habit {
    /// Every habit with the cards, the key numbers and the passphrase that someone with this key could have.
    pub fn all(key: &Key, rules: Rules) -> Vec<Self> {
        let mut habits = other_conventions(key, rules);
        habits.extend(of_moving_cards(key));
        habits.extend(of_reading_outputs(rules));
        habits.extend(of_keying(key, rules));
        habits
    }
}

fn other_conventions(key: &Key, rules: Rules) -> Vec<Habit> {
    let mut habits = vec![Habit::BottomFirst];
    for &wrap in Wrap::ALL.iter().filter(|&&wrap| wrap != rules.wrap) {
        habits.push(Habit::Wrap(wrap));
    }
    for &extraction in Extraction::ALL.iter().filter(|&&extraction| extraction != rules.extraction) {
        habits.push(Habit::Extraction(extraction));
    }
    if !rules.skips_jokers() {
        habits.push(Habit::JokersSkipped);
    }
    habits.extend(other_suit_orders(key, rules));
    habits
}

/// One suit order for each other way in which the key's cards could be valued.
fn other_suit_orders(key: &Key, rules: Rules) -> Vec<Habit> {
    let mut habits = Vec::new();
    let start = key.start();
    let mut valuations = vec![start];
    for order in SuitOrder::all() {
        let valued = start.renumbered(rules.suit_order, order);
        // In a small deck, many orders give the same values, and others give values that the deck does not have.
        let is_a_deck = Deck::sized_from_cards(start.size(), valued.cards()).is_ok();
        if valuations.contains(&valued) || !is_a_deck {
            continue;
        }
        valuations.push(valued);
        // Only a deck that starts sorted can have been sorted by the wrong order too.
        if start.is_ordered() {
            habits.push(Habit::SuitOrder { order, laid_out: true });
        }
        habits.push(Habit::SuitOrder { order, laid_out: false });
    }
    habits
}

/// The habits in steps 1 to 4. With a passphrase, each may be kept in one phase and not in the other.
fn of_moving_cards(key: &Key) -> Vec<Habit> {
    let is_keyed = key.passphrase().is_some();
    let phases: &[_] = if is_keyed {
        &[None, Some(Phase::Message), Some(Phase::Keying)]
    } else {
        &[None]
    };
    let mut habits = Vec::new();
    for step in DeckStep::UPDATE {
        for slip in [Slip::of_order(step, Phase::Message), Slip::of_step(step)].concat() {
            for &spots in spots_of(slip, step.step()) {
                if !is_keyed && spots.contains(&Spot::LETTER_CUT) {
                    continue;
                }
                habits.extend(phases.iter().map(|&only| kept_always(slip, spots, only)));
            }
        }
    }
    let from_zero = Slip::Count(Miscount::CardsFromZero);
    habits.push(Habit::always(from_zero, &[Spot::COUNT_CUT, Spot::Output]));
    habits.push(Habit::always(from_zero, &[Spot::COUNT_CUT, Spot::Output, Spot::Key]));
    habits
}

fn kept_always(slip: Slip, spots: &'static [Spot], only: Option<Phase>) -> Habit {
    // Leaving out the count cut in keying alone has a name of its own.
    if slip == Slip::Skipped && spots == [Spot::COUNT_CUT] && only == Some(Phase::Keying) {
        return Habit::Always { slip: Slip::LetterCutReplacesCountCut, spots, only };
    }
    Habit::Always { slip, spots, only }
}

/// Where a habit that is found at this step may be kept. Whoever has it there often has it at a like step too,
/// so each choice is a set of spots.
fn spots_of(slip: Slip, step: Step) -> &'static [&'static [Spot]] {
    let is_out_of_turn_or_left_out = matches!(slip, Slip::OutOfOrder | Slip::BBeforeA | Slip::Skipped);
    match (slip, step) {
        // Wrapping is a convention, with a habit of its own.
        (Slip::Wrap(_), _) => &[],
        // A slip in counting off cards may be made wherever cards are counted.
        (Slip::Count(Miscount::Off(_) | Miscount::WrongEnd), _) => {
            &[&[Spot::COUNT_CUT, Spot::Output], &[Spot::COUNT_CUT, Spot::LETTER_CUT], &[Spot::COUNT_CUT]]
        }
        // A slip in valuing a card may be made wherever a card is valued.
        (Slip::Count(_), _) => &[
            &[Spot::COUNT_CUT, Spot::Output, Spot::Key],
            &[Spot::COUNT_CUT, Spot::Output],
            &[Spot::COUNT_CUT],
        ],
        // A step that is left out or made out of turn says nothing of the steps that are like it.
        (_, Step::JokerA) if is_out_of_turn_or_left_out => &[&[Spot::JOKER_A]],
        (_, Step::JokerA) => &[&[Spot::JOKER_A, Spot::JOKER_B], &[Spot::JOKER_A]],
        (_, Step::JokerB) => &[&[Spot::JOKER_B]],
        (_, Step::CountCut) if is_out_of_turn_or_left_out => &[&[Spot::COUNT_CUT]],
        (_, Step::CountCut) => &[&[Spot::COUNT_CUT, Spot::LETTER_CUT], &[Spot::COUNT_CUT]],
        // Of an update's four steps, only the triple cut is left.
        _ => &[&[Spot::TRIPLE_CUT]],
    }
}

fn of_reading_outputs(rules: Rules) -> Vec<Habit> {
    let mut habits = Vec::new();
    habits.extend(Slip::of_output().into_iter().map(|slip| Habit::always(slip, &[Spot::Output])));
    habits.extend(Slip::AFTER_OUTPUT.map(|slip| Habit::always(slip, &[Spot::After(Step::Output)])));
    let of_keys = Slip::KEY
        .into_iter()
        .chain([Slip::KeyLetterFromZero, Slip::KeyUsedTwice, Slip::OneKeyForAll]);
    let of_keys = of_keys.chain(rules.alphabet.letters().map(Slip::FixedKey));
    habits.extend(of_keys.map(|slip| Habit::always(slip, &[Spot::Key])));
    habits
}

fn of_keying(key: &Key, rules: Rules) -> Vec<Habit> {
    let Some(passphrase) = key.passphrase() else {
        return Vec::new();
    };
    // A letter cut has the same slips whatever its letter.
    let of_letter_cut = Slip::of_step(DeckStep::LetterCut(rules.alphabet.first())).into_iter();
    let mut habits: Vec<_> = of_letter_cut.map(|slip| Habit::always(slip, &[Spot::LETTER_CUT])).collect();
    habits.push(Habit::always(Slip::KeyLetterRepeated, &[Spot::Passphrase]));
    // Placing the jokers takes the last two letters, so both of these need at least two.
    if key.letters().len() > 1 {
        habits.push(Habit::always(Slip::LastTwoLeftOut, &[Spot::Passphrase]));
        habits.push(Habit::PlaceJokers(!rules.place_jokers));
    }
    if passphrase.spelling().spaces == Spaces::Skip && !passphrase.agreed().gaps.is_empty() {
        // A program that takes a space for a letter cuts by whatever its arithmetic makes of the space's code.
        let cuts = 0..key.start().len() as u8 - 1;
        habits.extend(cuts.map(|cut| Habit::always(Slip::SpaceKeyed { cut }, &[Spot::Passphrase])));
    }
    habits
}
