//! The work beside the right work, part by part, with no word of why they differ.
//!
//! This alone decides whether work is right. The search only explains what is found wrong here.

use super::extent::{is_padding, text_letter};
use super::right_work::{RightWork, Whereabouts};
use crate::cipher::{Card, Deck, Direction, Letter, PADDING, Round, Step};
use crate::diagnosis::evidence::Drawn;
use crate::work::{LetterDeck, Output, RoundDeck, Work};

/// A part is None if the work does not have it.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub letters: Option<Series<Letter>>,
    pub keystream: Option<Series<Output>>,
    pub round_outputs: Option<Series<Output>>,
    pub decks: Option<DeckCheck>,
    /// The right result, for the whole of the text or of what was written.
    pub right_letters: Vec<Letter>,
    /// What the last letters decrypt to, if they are padding and it is not all X.
    pub other_padding: Vec<Letter>,
}

/// Letters or outputs, up to the first that is wrong.
#[derive(Clone, Copy, Debug)]
pub struct Series<T> {
    /// How many letters were rightly done.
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
    /// Every deck is a right one. `last` says where the last of them belongs.
    Right {
        count: usize,
        last: Whereabouts,
        behind: usize,
    },
    Wrong(WrongDeck),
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
        let spelling = work.plaintext.spelling();
        let keys = right.keys().take(work.text().len().max(work.written().len()));
        let right_letters = keys
            .enumerate()
            .map_while(|(index, key)| Some(work.direction.apply(text_letter(work, spelling, index)?, key)));
        let right_letters: Vec<_> = right_letters.collect();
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
        let of_letters = self.letters.and_then(Series::first_wrong);
        let of_outputs = [self.keystream, self.round_outputs]
            .into_iter()
            .flatten()
            .filter_map(Series::first_wrong);
        of_outputs.chain(of_letters).min()
    }

    /// Where the deck belongs, if all that is wrong is a right deck with the wrong count of letters.
    pub fn deck_out_of_step(&self) -> Option<Whereabouts> {
        let wrong = self
            .wrong_deck()
            .filter(|wrong| matches!(wrong.noted_at, NotedAt::Letters(_)))?;
        wrong.elsewhere.filter(|_| self.first_wrong_letter().is_none())
    }

    pub fn wrong_deck(&self) -> Option<WrongDeck> {
        match self.decks? {
            DeckCheck::Right { .. } => None,
            DeckCheck::Wrong(wrong) => Some(wrong),
        }
    }
}

impl<T> Series<T> {
    fn first_wrong(self) -> Option<usize> {
        self.mismatch.map(|_| self.right + 1)
    }
}

fn compare_letters(work: &Work, right: &RightWork, right_letters: &[Letter]) -> Option<Series<Letter>> {
    let written = Some(work.written()).filter(|written| !written.is_empty())?;
    let spelling = work.plaintext.spelling();
    let is_right =
        |&index: &usize| right_letters.get(index) == Some(&written[index]) || is_padding(work, spelling, index);
    let count = (0..written.len()).take_while(is_right).count();
    let mismatch = written.get(count).map(|&written| Mismatch {
        round: right.round_of_letter(count + 1),
        written,
        right: right_letters.get(count).copied(),
    });
    Some(Series { right: count, mismatch })
}

/// The padding among the first `count` letters, unless it is X.
fn other_padding(work: &Work, right: &RightWork, count: usize) -> Vec<Letter> {
    let decrypted = work
        .written()
        .iter()
        .zip(right.keys())
        .map(|(&written, key)| Direction::Decrypt.apply(written, key));
    let padding: Vec<_> = decrypted.take(count).skip(work.text().len()).collect();
    if padding.iter().all(|&letter| letter == PADDING) {
        Vec::new()
    } else {
        padding
    }
}

fn compare_keystream(work: &Work, right: &RightWork) -> Option<Series<Output>> {
    if work.outputs.is_empty() {
        return None;
    }
    let mut outputs = work.outputs.iter().peekable();
    let mut count = 0;
    for drawn in right.outputs() {
        let Some(&&written) = outputs.peek() else { break };
        if written.fits(drawn) {
            outputs.next();
            count += usize::from(drawn.key.is_some());
        } else if drawn.key.is_some() || written.is_joker() {
            let round = right.round_of_letter(count + 1);
            return Some(Series {
                right: count,
                mismatch: Some(Mismatch { round, written, right: Some(like(written, drawn)) }),
            });
        }
    }
    Some(Series { right: count, mismatch: None })
}

fn compare_round_outputs(work: &Work, right: &RightWork) -> Option<Series<Output>> {
    let mut count = None;
    for noted in &work.round_outputs {
        let played = right.played(noted.round);
        let drawn = played.and_then(|played| played.drawn);
        if !drawn.is_some_and(|drawn| noted.output.fits(drawn)) {
            let mismatch = Mismatch {
                round: noted.round,
                written: noted.output,
                right: drawn.map(|drawn| like(noted.output, drawn)),
            };
            return Some(Series {
                right: played.map_or(0, |played| played.before.cursor),
                mismatch: Some(mismatch),
            });
        }
        count = played.map(|played| played.after.cursor);
    }
    Some(Series { right: count?, mismatch: None })
}

/// The right output, in the notation of the one that was written.
fn like(written: Output, drawn: Drawn) -> Output {
    match (written, drawn.key) {
        (Output::Key(_), Some(key)) => Output::Key(key),
        _ => Output::Card(drawn.card),
    }
}

fn compare_decks(work: &Work, right: &RightWork) -> Option<DeckCheck> {
    let last = work.decks().last()?;
    let by_round = work.round_decks.iter().filter_map(|noted| wrong_round_deck(noted, right));
    let by_letters = work
        .letter_decks
        .iter()
        .filter_map(|noted| wrong_letter_deck(noted, work, right));
    if let Some(wrong) = by_round.chain(by_letters).min_by_key(|wrong| wrong.round) {
        return Some(DeckCheck::Wrong(wrong));
    }
    let are_unplaced_right = work
        .other_decks
        .iter()
        .chain(&work.deck_now)
        .all(|&deck| right.whereabouts(deck).is_some());
    let Some(whereabouts) = right.whereabouts(last).filter(|_| are_unplaced_right) else {
        return Some(DeckCheck::Wrong(WrongDeck {
            noted_at: NotedAt::Nowhere,
            round: None,
            elsewhere: None,
            difference: None,
        }));
    };
    // Only the deck in hand can fall behind. One that was noted along the way is meant to be earlier.
    let expected = match (work.deck_now, work.letter_decks.last()) {
        (Some(_), _) => work.letters_given(),
        (None, Some(noted)) if noted.deck == last => noted.letters,
        (None, _) => 0,
    };
    Some(DeckCheck::Right {
        count: work.decks().count(),
        last: whereabouts,
        behind: expected.saturating_sub(whereabouts.letters),
    })
}

fn wrong_round_deck(noted: &RoundDeck, right: &RightWork) -> Option<WrongDeck> {
    let played = right.played(noted.round);
    // With several updates, a round has each step more than once.
    let right_decks: Vec<_> = match noted.step {
        Some(step) => played
            .iter()
            .flat_map(|played| &played.steps)
            .filter(|made| made.step == step)
            .map(|made| made.deck)
            .collect(),
        None => played.iter().map(|played| played.after.deck).collect(),
    };
    (!right_decks.contains(&noted.deck)).then(|| WrongDeck {
        noted_at: NotedAt::Round(noted.round, noted.step),
        round: Some(noted.round),
        elsewhere: right.whereabouts(noted.deck),
        difference: right_decks.first().and_then(|right| first_difference(&noted.deck, right)),
    })
}

fn wrong_letter_deck(noted: &LetterDeck, work: &Work, right: &RightWork) -> Option<WrongDeck> {
    let elsewhere = right.whereabouts(noted.deck);
    let is_in_place = right
        .moments(noted.deck)
        .any(|at| at.letters == noted.letters && at.round >= Round::KEYED);
    // A right deck at the wrong count can mean that a key number was dropped or reused, but the letters would show it.
    let is_vouched_for = elsewhere.is_some() && work.letters_given() >= noted.letters.max(1);
    if is_in_place || is_vouched_for {
        return None;
    }
    let round = right.round_of_letter(noted.letters);
    Some(WrongDeck {
        noted_at: NotedAt::Letters(noted.letters),
        round: Some(round),
        elsewhere,
        difference: right
            .played(round)
            .and_then(|played| first_difference(&noted.deck, &played.after.deck)),
    })
}

fn first_difference(held: &Deck, right: &Deck) -> Option<FirstDifference> {
    let position = held.first_difference(right)?;
    Some(FirstDifference { position, held: held.at(position), right: right.at(position) })
}
