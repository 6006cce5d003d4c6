//! Slips that are made every time, and other people's conventions followed by mistake.

use std::mem::discriminant;

use super::{Miscount, Slip, Spot};
use crate::cipher::{Conventions, Deck, DeckStep, Extraction, Letter, Phase, Step, SuitOrder, Wrap};
use crate::work::{Key, Spaces, Umlauts};

/// Where a habit names a phase, it is kept in that phase only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Habit {
    Wrap(Wrap),
    /// Cards are valued by another suit order. If `laid_out`, the unkeyed deck was sorted by it too.
    SuitOrder {
        order: SuitOrder,
        laid_out: bool,
    },
    PlaceJokers(bool),
    Extraction(Extraction),
    Spaces(Spaces, Option<Phase>),
    Umlauts(Umlauts, Option<Phase>),
    /// The starting deck was laid out upside down.
    BottomFirst,
    /// A slip wherever it can happen.
    Always {
        slip: Slip,
        spots: &'static [Spot],
        only: Option<Phase>,
    },
}

const JOKER_A: Spot = Spot::Cards(Step::JokerA);
const JOKER_B: Spot = Spot::Cards(Step::JokerB);
const TRIPLE_CUT: Spot = Spot::Cards(Step::TripleCut);
const COUNT_CUT: Spot = Spot::Cards(Step::CountCut);
const LETTER_CUT: Spot = Spot::Cards(Step::LetterCut);

impl Habit {
    pub fn always(slip: Slip, spots: &'static [Spot]) -> Self {
        Self::Always { slip, spots, only: None }
    }

    /// Every habit with the cards, the key numbers and the passphrase that someone with this key could have.
    pub fn all(key: &Key, rules: Conventions) -> Vec<Self> {
        [
            other_conventions(key, rules),
            of_moving_cards(key),
            of_reading_outputs(),
            of_keying(key, rules),
        ]
        .concat()
    }

    /// Whether courses teach it or published programs have it. These are tried where there is no time for all.
    pub fn is_common(self) -> bool {
        match self {
            Self::Wrap(_) | Self::PlaceJokers(_) | Self::Spaces(..) | Self::Umlauts(..) => true,
            Self::SuitOrder { .. } | Self::Extraction(_) | Self::BottomFirst => false,
            Self::Always { slip, spots, only } => match slip {
                Slip::AIsZero
                | Slip::KeyLetterFromZero
                | Slip::JokerAsLetter
                | Slip::JokerAsNumber
                | Slip::CountedCardRead
                | Slip::LastTwoLeftOut
                | Slip::LetterCutReplacesCountCut
                | Slip::SpaceKeyed { cut: 0 } => true,
                Slip::BBeforeA | Slip::EmptyPacketIgnored | Slip::UnderBottomCard => only.is_none(),
                Slip::Count(Miscount::JokerBOneHigher) => only.is_none() && spots == [COUNT_CUT, Spot::Output],
                Slip::Count(Miscount::Off(-1)) => spots == [LETTER_CUT],
                _ => false,
            },
        }
    }

    /// Whether it can change the deck that keying leaves, or how that deck's cards are numbered.
    pub fn affects_keying(self) -> bool {
        match self {
            Self::Wrap(_) | Self::SuitOrder { .. } | Self::PlaceJokers(_) | Self::BottomFirst => true,
            Self::Extraction(_) => false,
            Self::Spaces(_, only) | Self::Umlauts(_, only) => only != Some(Phase::Message),
            Self::Always { spots, only, .. } => {
                only != Some(Phase::Message) && matches!(spots[0], Spot::Passphrase | Spot::Cards(_))
            }
        }
    }

    /// Whether the two are not sought together, mostly because they are two ways of doing one thing.
    pub fn excludes(self, other: Self) -> bool {
        match (self, other) {
            // With one key number for every letter, the letters say nothing of any other habit.
            (Self::Always { slip: Slip::OneKeyForAll | Slip::FixedKey(_), .. }, _)
            | (_, Self::Always { slip: Slip::OneKeyForAll | Slip::FixedKey(_), .. }) => true,
            (Self::Always { spots, only, .. }, Self::Always { spots: other_spots, only: other_only, .. }) => {
                let share_a_phase = only.is_none() || other_only.is_none() || only == other_only;
                share_a_phase && spots.iter().any(|spot| other_spots.contains(spot))
            }
            _ => discriminant(&self) == discriminant(&other),
        }
    }

    /// Whether it is this slip, made every time.
    pub fn repeats(self, slip: Slip) -> bool {
        match (self, slip) {
            (Self::Always { slip: own, .. }, _) => own == slip,
            (Self::Wrap(own), Slip::Wrap(wrap)) => own == wrap,
            _ => false,
        }
    }

    /// Whether an option of the commands makes this habit the right way to work with this key.
    pub fn is_an_option(self, key: &Key) -> bool {
        match self {
            Self::Wrap(_) | Self::Extraction(_) => true,
            Self::SuitOrder { laid_out, .. } => laid_out || !is_sorted(key.start()),
            Self::PlaceJokers(places) => places,
            Self::Spaces(_, only) | Self::Umlauts(_, only) => only.is_none(),
            Self::BottomFirst | Self::Always { .. } => false,
        }
    }

    /// A stable name for scripts, as [`Slip::kind`].
    pub fn kind(self) -> &'static str {
        match self {
            Self::Wrap(wrap) => Slip::Wrap(wrap).kind(),
            Self::SuitOrder { .. } => "suit-order",
            Self::PlaceJokers(_) => "place-jokers",
            Self::Extraction(_) => "extraction",
            Self::Spaces(..) => "spaces",
            Self::Umlauts(..) => "umlauts",
            Self::BottomFirst => Slip::ReadBottomFirst.kind(),
            Self::Always { slip, .. } => slip.kind(),
        }
    }
}

fn is_sorted(deck: Deck) -> bool {
    deck == Deck::ordered(deck.size())
}

fn other_conventions(key: &Key, rules: Conventions) -> Vec<Habit> {
    let mut habits = vec![Habit::BottomFirst];
    habits.extend(
        Wrap::ALL
            .iter()
            .filter(|&&wrap| wrap != rules.wrap)
            .map(|&wrap| Habit::Wrap(wrap)),
    );
    let extractions = Extraction::ALL.iter().filter(|&&extraction| extraction != rules.extraction);
    habits.extend(extractions.map(|&extraction| Habit::Extraction(extraction)));

    // In a small deck, many orders give the same values, and others give values that the deck does not have.
    let start = key.start();
    let mut valuations = vec![start];
    for order in SuitOrder::all() {
        let valued = start.renumbered(rules.suit_order, order);
        if valuations.contains(&valued) || Deck::sized_from_cards(start.size(), valued.cards()).is_err() {
            continue;
        }
        valuations.push(valued);
        if is_sorted(start) {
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
            for &spots in spots_of(slip, step.step())
                .iter()
                .filter(|spots| is_keyed || !spots.contains(&LETTER_CUT))
            {
                for &only in phases {
                    let has_own_name = slip == Slip::Skipped && spots == [COUNT_CUT] && only == Some(Phase::Keying);
                    let slip = if has_own_name {
                        Slip::LetterCutReplacesCountCut
                    } else {
                        slip
                    };
                    habits.push(Habit::Always { slip, spots, only });
                }
            }
        }
    }
    habits
}

/// Where a habit that is found at this step may be kept. Whoever has it there often has it at a like step too.
fn spots_of(slip: Slip, step: Step) -> &'static [&'static [Spot]] {
    let is_of_order = matches!(slip, Slip::OutOfOrder | Slip::BBeforeA | Slip::Skipped);
    match (slip, step) {
        // Wrapping is a convention, with a habit of its own.
        (Slip::Wrap(_), _) => &[],
        (Slip::Count(Miscount::Off(_) | Miscount::WrongEnd), _) => {
            &[&[COUNT_CUT, Spot::Output], &[COUNT_CUT, LETTER_CUT], &[COUNT_CUT]]
        }
        (Slip::Count(_), _) => &[&[COUNT_CUT, Spot::Output, Spot::Key], &[COUNT_CUT, Spot::Output], &[COUNT_CUT]],
        (_, Step::JokerA) if is_of_order => &[&[JOKER_A]],
        (_, Step::JokerA) => &[&[JOKER_A, JOKER_B], &[JOKER_A]],
        (_, Step::JokerB) => &[&[JOKER_B]],
        (_, Step::CountCut) if is_of_order => &[&[COUNT_CUT]],
        (_, Step::CountCut) => &[&[COUNT_CUT, LETTER_CUT], &[COUNT_CUT]],
        _ => &[&[TRIPLE_CUT]],
    }
}

fn of_reading_outputs() -> Vec<Habit> {
    let mut habits = Vec::new();
    habits.extend(Slip::of_output().into_iter().map(|slip| Habit::always(slip, &[Spot::Output])));
    habits.extend(Slip::AFTER_OUTPUT.map(|slip| Habit::always(slip, &[Spot::After(Step::Output)])));
    let of_keys = Slip::KEY
        .into_iter()
        .chain([Slip::KeyLetterFromZero, Slip::KeyUsedTwice, Slip::OneKeyForAll]);
    let of_keys = of_keys.chain(Letter::alphabet().map(Slip::FixedKey));
    habits.extend(of_keys.map(|slip| Habit::always(slip, &[Spot::Key])));
    habits
}

fn of_keying(key: &Key, rules: Conventions) -> Vec<Habit> {
    let Some(passphrase) = key.passphrase() else {
        return Vec::new();
    };
    let of_letter_cut = Slip::of_step(DeckStep::LetterCut(Letter::wrapping(1))).into_iter();
    let mut habits: Vec<_> = of_letter_cut.map(|slip| Habit::always(slip, &[LETTER_CUT])).collect();
    habits.push(Habit::always(Slip::KeyLetterRepeated, &[Spot::Passphrase]));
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
