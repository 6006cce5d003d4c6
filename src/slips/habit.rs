//! Slips that are made every time, and other people's conventions followed by mistake.

use super::{Miscount, Slip};
use crate::cipher::{Conventions, Deck, DeckStep, Extraction, Letter, Phase, Step, SuitOrder, Wrap};
use crate::notation::listed;
use crate::work::{Key, wrap_rule};

/// The part of a round in which a slip is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Spot {
    /// Following the passphrase from letter to letter.
    Passphrase,
    Cards(Step),
    /// Finding the output card.
    Output,
    /// Taking a key number from it.
    Key,
    /// Writing the key number in a list.
    List,
    /// Working the letter and writing it down.
    Writing,
}

impl Spot {
    pub fn step(self) -> Step {
        match self {
            Self::Passphrase => Step::LetterCut,
            Self::Cards(step) => step,
            Self::Output | Self::Key | Self::List => Step::Output,
            Self::Writing => Step::Arithmetic,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Habit {
    Wrap(Wrap),
    /// Cards are valued by another suit order. If `laid_out`, the unkeyed deck was sorted by it too.
    SuitOrder {
        order: SuitOrder,
        laid_out: bool,
    },
    PlaceJokers(bool),
    Extraction(Extraction),
    /// The starting deck was laid out upside down.
    BottomFirst,
    /// A slip wherever it can happen, in one phase or in both.
    Always {
        slip: Slip,
        spots: Vec<Spot>,
        only: Option<Phase>,
    },
}

impl Habit {
    pub fn always(slip: Slip, spot: Spot) -> Self {
        Self::Always { slip, spots: vec![spot], only: None }
    }

    /// Every habit that someone with this key could have, and the pairs that are found together.
    pub fn sets(key: &Key, rules: Conventions) -> Vec<Vec<Self>> {
        let schools = Self::schools(key, rules);
        let extractions = Extraction::ALL.iter().filter(|&&extraction| extraction != rules.extraction);
        let singles = [schools.concat(), extractions.copied().map(Self::Extraction).collect(), Self::of_the_hands(key)];
        let mut sets: Vec<_> = singles.concat().into_iter().map(|habit| vec![habit]).collect();
        for (index, school) in schools.iter().enumerate() {
            for other in schools[index + 1..].concat() {
                sets.extend(school.iter().map(|habit| vec![habit.clone(), other.clone()]));
            }
        }
        sets
    }

    /// What is taught in other places, in groups whose members exclude each other.
    fn schools(key: &Key, rules: Conventions) -> Vec<Vec<Self>> {
        let start = key.start();
        let unused = |order: SuitOrder| order.suits()[start.len() / 13..].to_vec();
        let orders =
            SuitOrder::all().filter(|&order| order != rules.suit_order && unused(order) == unused(rules.suit_order));
        let layouts: &[bool] = if start == Deck::ordered(start.size()) { &[true, false] } else { &[false] };
        let mut schools = vec![
            Wrap::ALL.iter().filter(|&&wrap| wrap != rules.wrap).map(|&wrap| Self::Wrap(wrap)).collect(),
            orders.flat_map(|order| layouts.iter().map(move |&laid_out| Self::SuitOrder { order, laid_out })).collect(),
            vec![Self::always(Slip::AIsZero, Spot::Writing)],
            [Slip::JokerAsLetter, Slip::JokerAsNumber].map(|slip| Self::always(slip, Spot::Key)).into(),
        ];
        if key.letters().len() > 1 {
            schools.push(vec![Self::PlaceJokers(!rules.place_jokers)]);
            schools.push(vec![Self::always(Slip::LastTwoLeftOut, Spot::Passphrase)]);
        }

        schools
    }

    fn of_the_hands(key: &Key) -> Vec<Self> {
        let is_keyed = !key.letters().is_empty();
        let [joker_a, joker_b, count_cut, letter_cut] =
            [Step::JokerA, Step::JokerB, Step::CountCut, Step::LetterCut].map(Spot::Cards);
        let mut slips: Vec<(Slip, Vec<Spot>)> = Vec::new();
        for step in DeckStep::UPDATE {
            let spot = Spot::Cards(step.step());
            for slip in [Slip::of_order(step, Phase::Message), Slip::of_step(step)].concat() {
                // A slip of one step often goes with its twin.
                let twins = match (slip, step.step()) {
                    (Slip::Wrap(_), _) => continue,
                    (Slip::Count(Miscount::Off(_) | Miscount::WrongEnd), _) => {
                        vec![vec![spot, Spot::Output], vec![spot, letter_cut]]
                    }
                    (Slip::Count(_), _) => vec![vec![spot, Spot::Output, Spot::Key], vec![spot, Spot::Output]],
                    (Slip::OutOfOrder | Slip::BBeforeA | Slip::Skipped, _) => vec![],
                    (_, Step::JokerA) => vec![vec![joker_a, joker_b]],
                    (_, Step::CountCut) => vec![vec![count_cut, letter_cut]],
                    _ => vec![],
                };
                let twins = twins.into_iter().filter(|spots| is_keyed || !spots.contains(&letter_cut));
                slips.extend(twins.chain([vec![spot]]).map(|spots| (slip, spots)));
            }
        }
        let phases: &[_] = if is_keyed { &[None, Some(Phase::Message), Some(Phase::Keying)] } else { &[None] };
        let in_phases = |(slip, spots): (Slip, Vec<Spot>)| {
            let is_named_apart = slip == Slip::Skipped && spots == [count_cut];
            phases.iter().map(move |&only| match only {
                Some(Phase::Keying) if is_named_apart => {
                    Self::Always { slip: Slip::LetterCutReplacesCountCut, spots: spots.clone(), only }
                }
                _ => Self::Always { slip, spots: spots.clone(), only },
            })
        };
        let mut habits: Vec<_> = slips.into_iter().flat_map(in_phases).chain([Self::BottomFirst]).collect();
        let mut add = |slips: &[Slip], spot| habits.extend(slips.iter().map(|&slip| Self::always(slip, spot)));
        add(&Slip::of_output(), Spot::Output);
        add(&[&Slip::KEY[2..], &[Slip::KeyUsedTwice]].concat(), Spot::Key);
        add(&[Slip::WrongDirection, Slip::NoWrapAt26], Spot::Writing);
        if is_keyed {
            add(&Slip::of_step(DeckStep::LetterCut(Letter::wrapping(1))), letter_cut);
            add(&[Slip::SpacesKeyed, Slip::KeyLetterRepeated], Spot::Passphrase);
        }
        habits
    }

    /// A stable name for scripts, as [`Slip::kind`].
    pub fn kind(&self) -> &'static str {
        match *self {
            Self::Wrap(wrap) => Slip::Wrap(wrap).kind(),
            Self::SuitOrder { .. } => "suit-order",
            Self::PlaceJokers(_) => "place-jokers",
            Self::Extraction(_) => "extraction",
            Self::BottomFirst => Slip::ReadBottomFirst.kind(),
            Self::Always { slip, .. } => slip.kind(),
        }
    }

    /// What was done, in the past tense and with no subject. A slip made every time is told by its first case.
    pub fn deed(&self) -> Option<String> {
        Some(match *self {
            Self::Wrap(wrap) => format!("kept to another wrap rule, that a joker at the bottom {}", wrap_rule(wrap)),
            Self::SuitOrder { order, laid_out } => {
                let verb = if laid_out { "sorted and valued" } else { "valued" };
                format!("{verb} the suits in the order {}", listed(order.suits().map(|suit| suit.name())))
            }
            Self::PlaceJokers(true) => "placed the jokers by the passphrase's last two letters".into(),
            Self::PlaceJokers(false) => "did not place the jokers after keying".into(),
            Self::Extraction(extraction) => format!("found the output card by the {extraction} rule"),
            Self::BottomFirst => "laid the starting deck out bottom first".into(),
            Self::Always { .. } => return None,
        })
    }

    /// The option under which this habit is right, if there is one.
    pub fn option(&self, key: &Key) -> Option<String> {
        match *self {
            Self::Wrap(wrap) => Some(format!("--wrap {wrap}")),
            Self::SuitOrder { order, laid_out } => {
                let is_sorted = key.start() == Deck::ordered(key.start().size());
                (laid_out || !is_sorted).then(|| format!("--suit-order {order}"))
            }
            Self::PlaceJokers(true) => Some("--place-jokers".into()),
            Self::Extraction(extraction) => Some(format!("--extract {extraction}")),
            _ => None,
        }
    }
}
