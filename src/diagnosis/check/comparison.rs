//! The work beside the right work, part by part, with no word of why they differ.
//!
//! This alone decides whether work is right. The search only explains what is found wrong here.

use super::extent::{is_padding, text_letter};
use super::right_work::{RightWork, Whereabouts};
use crate::cipher::{Card, Deck, Direction, Letter, RightRound, Round, Step};
use crate::work::{LetterDeck, Output, RoundDeck, Work};

/// A part is None if the work does not have it.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub letters: Option<SeriesCheck<Letter>>,
    pub keystream: Option<SeriesCheck<Output>>,
    pub round_outputs: Option<SeriesCheck<Output>>,
    pub decks: Option<DeckCheck>,
    /// The right result, for the whole of the text or of what was written.
    pub right_letters: Vec<Letter>,
    /// What the last letters decrypt to, if they are padding and it is not all X.
    pub other_padding: Vec<Letter>,
}

/// Letters or outputs, up to the first that is wrong.
#[derive(Clone, Copy, Debug)]
pub struct SeriesCheck<T> {
    /// How many letters come before the mismatch, or with none, how many the series reaches to.
    pub right: usize,
    pub mismatch: Option<Mismatch<T>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Mismatch<T> {
    pub round: Round,
    pub written: T,
    /// None if there should be nothing there.
    pub right: Option<T>,
}

#[derive(Clone, Copy, Debug)]
pub enum DeckCheck {
    /// Every deck is one that the right work passes through. `last` says where the last of them belongs, and `behind`
    /// how many letters short that is of where it was meant to be.
    Right {
        count: usize,
        last: Whereabouts,
        behind: usize,
        /// The first deck that is right for another count of letters than it is given for, but for one that is `behind`.
        miscounted: Option<MiscountedDeck>,
    },
    Wrong(WrongDeck),
}

#[derive(Clone, Copy, Debug)]
pub struct MiscountedDeck {
    pub given_letters: usize,
    pub belongs: Whereabouts,
}

/// The first deck that is not right.
#[derive(Clone, Copy, Debug)]
pub struct WrongDeck {
    pub noted_at: NotedAt,
    /// The round by which it had gone wrong, if it says.
    pub round: Option<Round>,
    /// Where it would be right.
    pub elsewhere: Option<Whereabouts>,
    pub difference: Option<FirstDifference>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotedAt {
    Round(Round, Option<Step>),
    Letters(usize),
    Nowhere,
}

#[derive(Clone, Copy, Debug)]
pub struct FirstDifference {
    pub position: usize,
    pub held: Card,
    pub right: Card,
}

impl Comparison {
    pub(super) fn new(work: &Work, right: &RightWork) -> Self {
        let right_letters = right_letters(work, right);
        let letters = compare_letters(work, right, &right_letters);
        Self {
            other_padding: letters.map_or(Vec::new(), |letters| other_padding(work, right, letters.right)),
            letters,
            keystream: compare_keystream(work, right),
            round_outputs: compare_round_outputs(work, right),
            decks: compare_decks(work, right),
            right_letters,
        }
    }

    pub fn is_right(&self) -> bool {
        self.first_wrong_letter().is_none() && self.wrong_deck().is_none()
    }

    /// Counted from 1.
    pub fn first_wrong_letter(&self) -> Option<usize> {
        let of_letters = self.letters.and_then(SeriesCheck::first_wrong);
        let of_keystream = self.keystream.and_then(SeriesCheck::first_wrong);
        let of_round_outputs = self.round_outputs.and_then(SeriesCheck::first_wrong);
        [of_letters, of_keystream, of_round_outputs].into_iter().flatten().min()
    }

    /// Where the wrong deck belongs, if it is a right deck with the wrong count of letters and no letter is wrong.
    pub fn deck_out_of_step(&self) -> Option<Whereabouts> {
        if self.first_wrong_letter().is_some() {
            return None;
        }
        self.wrong_deck()?.out_of_step()
    }

    /// Whether the last deck is a right one that has done fewer letters than the rest of the work.
    pub(super) fn is_deck_behind(&self) -> bool {
        matches!(self.decks, Some(DeckCheck::Right { behind: 1.., .. }))
    }

    pub fn wrong_deck(&self) -> Option<WrongDeck> {
        match self.decks? {
            DeckCheck::Right { .. } => None,
            DeckCheck::Wrong(wrong) => Some(wrong),
        }
    }
}

impl WrongDeck {
    /// One that was given for no stated place, and is right for none.
    const NOWHERE: Self = Self {
        noted_at: NotedAt::Nowhere,
        round: None,
        elsewhere: None,
        difference: None,
    };

    /// Where it belongs, if only its count of letters is wrong. A deck that is half keyed is wrong in more than that.
    fn out_of_step(self) -> Option<Whereabouts> {
        let is_by_letters = matches!(self.noted_at, NotedAt::Letters(_));
        self.elsewhere.filter(|place| is_by_letters && place.round >= Round::KEYED)
    }
}

impl<T> SeriesCheck<T> {
    fn first_wrong(self) -> Option<usize> {
        self.mismatch.map(|_| self.right + 1)
    }
}

fn right_letters(work: &Work, right: &RightWork) -> Vec<Letter> {
    let count = work.text().len().max(work.written().len());
    let mut letters = Vec::new();
    for (index, key) in right.keys().take(count).enumerate() {
        let Some(text) = text_letter(work, work.plaintext.spelling(), index) else {
            break;
        };
        letters.push(work.rules.alphabet.combine(work.direction, text, key));
    }
    letters
}

fn compare_letters(work: &Work, right: &RightWork, right_letters: &[Letter]) -> Option<SeriesCheck<Letter>> {
    if work.written().is_empty() {
        return None;
    }
    for (index, &written) in work.written().iter().enumerate() {
        let right_letter = right_letters.get(index).copied();
        if right_letter != Some(written) && !is_padding(work, work.plaintext.spelling(), index) {
            let mismatch = Mismatch {
                round: right.round_of_letter(index + 1),
                written,
                right: right_letter,
            };
            return Some(SeriesCheck { right: index, mismatch: Some(mismatch) });
        }
    }
    Some(SeriesCheck { right: work.written().len(), mismatch: None })
}

/// The padding among the first `count` letters, unless it is X.
fn other_padding(work: &Work, right: &RightWork, count: usize) -> Vec<Letter> {
    let alphabet = work.rules.alphabet;
    let decrypted = work
        .written()
        .iter()
        .zip(right.keys())
        .map(|(&written, key)| alphabet.combine(Direction::Decrypt, written, key));
    let padding: Vec<_> = decrypted.take(count).skip(work.text().len()).collect();
    if padding.iter().all(|&letter| letter == alphabet.padding()) {
        Vec::new()
    } else {
        padding
    }
}

fn compare_keystream(work: &Work, right: &RightWork) -> Option<SeriesCheck<Output>> {
    if work.outputs.is_empty() {
        return None;
    }
    let mut outputs = work.outputs.iter().peekable();
    let mut count = 0;
    for round in right.rounds() {
        let Some(card) = round.output else { continue };
        let Some(&&written) = outputs.peek() else { break };
        if written.is_from(card, work.rules) {
            outputs.next();
            count = round.letters;
        } else if round.key.is_some() || written.is_joker() {
            // The only output that may go unwritten is a joker that gives no key number.
            let mismatch = Mismatch {
                round: right.round_of_letter(count + 1),
                written,
                right: in_notation_of(written, round),
            };
            return Some(SeriesCheck { right: count, mismatch: Some(mismatch) });
        }
    }
    Some(SeriesCheck { right: count, mismatch: None })
}

fn compare_round_outputs(work: &Work, right: &RightWork) -> Option<SeriesCheck<Output>> {
    let mut count = None;
    for noted in &work.round_outputs {
        let round = right.round(noted.round);
        let card = round.and_then(|round| round.output);
        if !card.is_some_and(|card| noted.output.is_from(card, work.rules)) {
            let mismatch = Mismatch {
                round: noted.round,
                written: noted.output,
                right: round.and_then(|round| in_notation_of(noted.output, round)),
            };
            return Some(SeriesCheck {
                right: round.map_or(0, RightRound::letters_before),
                mismatch: Some(mismatch),
            });
        }
        count = round.map(|round| round.letters);
    }
    Some(SeriesCheck { right: count?, mismatch: None })
}

/// The round's output, if it has one, in the notation of the one that was written.
fn in_notation_of(written: Output, right: &RightRound) -> Option<Output> {
    match (written, right.key) {
        (Output::Key(_), Some(key)) => Some(Output::Key(key)),
        (Output::Key(_), None) | (Output::Card(_) | Output::Joker, _) => right.output.map(Output::Card),
    }
}

fn compare_decks(work: &Work, right: &RightWork) -> Option<DeckCheck> {
    let last = work.decks().last()?;
    let by_round = work.round_decks.iter().filter_map(|noted| wrong_round_deck(noted, right));
    let by_letters = work
        .letter_decks
        .iter()
        .filter_map(|noted| wrong_letter_deck(noted, work, right));
    let mut wrong: Vec<_> = by_round.chain(by_letters).collect();
    wrong.sort_by_key(|wrong| wrong.round);
    let mut unplaced = work.other_decks.iter().chain(&work.deck_now);
    if unplaced.any(|&deck| right.whereabouts(deck).is_none()) {
        wrong.push(WrongDeck::NOWHERE);
    }
    // A deck that is only out of step must not hide a later one whose cards are wrong.
    let worst = wrong.iter().find(|wrong| wrong.out_of_step().is_none()).or(wrong.first());
    if let Some(&wrong) = worst {
        return Some(DeckCheck::Wrong(wrong));
    }

    let Some(whereabouts) = right.whereabouts(last) else {
        return Some(DeckCheck::Wrong(WrongDeck::NOWHERE));
    };
    let behind = letters_expected_of(last, work).saturating_sub(whereabouts.letters);
    let miscounted = work
        .letter_decks
        .iter()
        .filter(|noted| !right.has_deck_after(noted.deck, noted.letters))
        .find(|noted| behind == 0 || noted.deck != last)
        .and_then(|noted| {
            let belongs = right.whereabouts(noted.deck)?;
            Some(MiscountedDeck { given_letters: noted.letters, belongs })
        });
    Some(DeckCheck::Right {
        count: work.decks().count(),
        last: whereabouts,
        behind,
        miscounted,
    })
}

/// How many letters the work's last deck is meant to have done, or 0 if it cannot be called behind.
fn letters_expected_of(last: Deck, work: &Work) -> usize {
    // Only the deck in hand can fall behind. One that was noted along the way is meant to be earlier.
    if work.deck_now.is_some() {
        return work.letters_given();
    }
    match work.letter_decks.last() {
        Some(noted) if noted.deck == last => noted.letters,
        Some(_) | None => 0,
    }
}

fn wrong_round_deck(noted: &RoundDeck, right: &RightWork) -> Option<WrongDeck> {
    let right_decks = right.decks_at(noted.round, noted.step);
    if right_decks.contains(&noted.deck) {
        return None;
    }
    Some(WrongDeck {
        noted_at: NotedAt::Round(noted.round, noted.step),
        round: Some(noted.round),
        elsewhere: right.whereabouts(noted.deck),
        difference: right_decks.first().and_then(|right| first_difference(&noted.deck, right)),
    })
}

fn wrong_letter_deck(noted: &LetterDeck, work: &Work, right: &RightWork) -> Option<WrongDeck> {
    let elsewhere = right.whereabouts(noted.deck);
    let is_in_place = right.has_deck_after(noted.deck, noted.letters);
    // A right deck at the wrong count can mean that a key number was dropped or reused. If letters were given as far
    // as that count, they would show such a slip themselves, so the deck is not held to be wrong.
    let is_left_to_the_letters = elsewhere.is_some() && work.letters_given() >= noted.letters.max(1);
    if is_in_place || is_left_to_the_letters {
        return None;
    }
    let round = right.round_of_letter(noted.letters);
    Some(WrongDeck {
        noted_at: NotedAt::Letters(noted.letters),
        round: Some(round),
        elsewhere,
        difference: right.round(round).and_then(|right| first_difference(&noted.deck, &right.deck)),
    })
}

fn first_difference(held: &Deck, right: &Deck) -> Option<FirstDifference> {
    let position = held.first_difference(right)?;
    Some(FirstDifference { position, held: held.at(position), right: right.at(position) })
}
