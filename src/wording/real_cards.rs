//! What is asked of someone with real cards, and what they are told when their deck is not at fault.

use super::layout::end_of;
use super::task::less_if_over_cards;
use crate::cipher::{Alphabet, Card, Deck, DeckStep, Letter, RightRound, Round, Step};
use crate::course::{Discrepancy, Inquiry, slip_in_reading, slip_in_writing};
use crate::engine::{Goal, HeldDeck, Position, Setup, Stage, Trainer, Verdict};
use crate::notation::listed;
use crate::slips::Slip;
use crate::work::{Move, Task};

pub const WHICH_OUTPUT_CARD: &str =
    "Keep your deck as it is. Which output card did you read? Type it like 7H, or type \"skip\".";

const OFFER_OF_A_LOOK: &str = "A slip can hide for twenty rounds, so type \"look\" to go over your deck.";

impl Trainer {
    /// What to do with real cards now. None where that is the same as on screen.
    pub(super) fn real_cards_prompt(&self) -> Option<String> {
        let at = self.position();
        let is_deck_ahead = self.worked() > Round::message(at.round);
        match at.stage {
            Stage::Keying { .. } => Some(self.keying_prompt()),
            Stage::Output | Stage::Letter(_) if is_deck_ahead => Some(self.prompt_with_the_card_given(&at)),
            Stage::Output if self.has_just_keyed() => {
                Some(format!("The deck is keyed. {OFFER_OF_A_LOOK} Or go on. {}", self.output_prompt(&at)))
            }
            Stage::Output => Some(self.output_prompt(&at)),
            Stage::Done if !self.is_deck_confirmed() => Some(format!("{}\n{OFFER_OF_A_LOOK}", self.summary())),
            Stage::Done | Stage::Letter(_) | Stage::Update { .. } | Stage::Exercise { .. } | Stage::Puzzle(_) => None,
        }
    }

    /// Whether the last entry ended the keying. It does not count if that was a look at the deck, which needs no other.
    fn has_just_keyed(&self) -> bool {
        let Some(last) = self.log().last() else { return false };
        matches!(last.before.stage, Stage::Keying { .. }) && !matches!(last.verdict, Verdict::Held(_))
    }

    /// Whether the last thing that happened was that the deck was found right.
    pub fn is_deck_confirmed(&self) -> bool {
        self.log()
            .last()
            .is_some_and(|last| last.verdict == Verdict::Held(HeldDeck::Right))
    }

    fn keying_prompt(&self) -> String {
        let passphrase = &self.setup().keying;
        let letters = passphrase.get(self.letters_in_hand()).unwrap_or_default();
        let mut sentences = Vec::new();
        let less = less_if_over_cards(self.setup().rules);
        let valued = |&letter| valued(letter, self.setup().rules.alphabet);
        match letters {
            // The round that places the jokers has no letter of its own.
            [] => {}
            [letter] => {
                sentences.push(format!("Key in {}: do steps 1 to 4, then cut by that value{less}.", valued(letter)))
            }
            _ => sentences.push(format!(
                "Key in {}: for each, do steps 1 to 4 and then cut by its value{less}.",
                listed(letters.iter().map(valued))
            )),
        }
        sentences.extend(self.joker_placings());
        sentences.push("Then type the top card.".into());
        sentences.join(" ")
    }

    /// A sentence for each joker that is placed in the round whose top card is due.
    fn joker_placings(&self) -> Vec<String> {
        let Some(due) = self.top_card_due() else {
            return Vec::new();
        };
        let mut sentences = Vec::new();
        for step in self.plan.steps_of(due).iter() {
            if let DeckStep::Place(joker, letter) = step {
                sentences.push(match self.deck().size().count_for(*letter) {
                    0 => format!("Take out joker {joker} and put it on top."),
                    count => format!("Take out joker {joker} and put it under card {count}."),
                });
            }
        }
        sentences
    }

    fn output_prompt(&self, at: &Position) -> String {
        let are_cuts_made = self.worked() == Round::message(at.round);
        let task = if are_cuts_made {
            "Read your deck as it now lies"
        } else {
            "Work a round with your cards"
        };
        let Goal::Message(_, text) = &self.setup().goal else {
            return format!("{task}. Type the output card, or its key number.");
        };
        match &text[self.letters_in_hand()] {
            &[letter] => format!(
                "{task}. Type the output card, or the letter that {} becomes.",
                self.setup().rules.named(letter)
            ),
            letters => {
                format!(
                    "Work {} with your cards. Type the {} letters that you get.",
                    self.setup().rules.alphabet.grouped(letters),
                    letters.len()
                )
            }
        }
    }

    fn prompt_with_the_card_given(&self, at: &Position) -> String {
        let setup = self.setup();
        let card = setup.rules.face(setup.rules.output(&at.deck));
        let wanted = match &setup.goal {
            Goal::Message(_, text) => format!("the letter that {} becomes", setup.rules.named(text[at.letters])),
            Goal::Keying | Goal::Keystream | Goal::Exercises(_) | Goal::Puzzles(_) => "its key number".into(),
        };
        format!("Leave your deck, which is past this letter. The output card was {card}. Type {wanted}.")
    }

    /// The last hint in keying. It is for one round, whatever the pace.
    pub(super) fn top_card_shown(&self, at: &Position) -> String {
        let round = Round::keying(at.round);
        let top = self.plan.right_round(round).map_or(at.deck.top(), |right| right.deck.top());
        format!("After {round} the top card is {}.", self.setup().rules.face(top))
    }
}

/// The answer to a wrong report, which says no more than is known without seeing the deck.
pub(super) fn wrong_report(made: Move, slip: Option<Slip>, alphabet: Alphabet) -> String {
    match made {
        Move::Key(number) if slip == Some(Slip::NoWrap) => format!(
            "A key number runs from 1 to {}, so {number} becomes {}. Keep your deck as it is.",
            alphabet.len(),
            alphabet.wrapping(number as i32).value()
        ),
        Move::Key(number) => format!("{number} is not the right key number."),
        Move::Letter(letter) => format!("{} is not the right letter.", alphabet.named(letter)),
        Move::Output(_) | Move::Value(_) | Move::Card(..) | Move::Swap(..) | Move::Triple { .. } | Move::Cut(_) => {
            "That is not the right output card.".into()
        }
    }
}

/// `C (3)`.
fn valued(letter: Letter, alphabet: Alphabet) -> String {
    format!("{} ({})", alphabet.named(letter), letter.value())
}

/// For someone who wrote `made`, wrongly, and then named the right output card.
pub fn right_card(setup: &Setup, at: &Position, card: Card, made: Move) -> String {
    format!(
        "That is the right card, so keep your deck as it is. {}",
        slip_after_reading(setup, at, card, made)
    )
}

/// What went wrong between reading the right card and writing `made`.
fn slip_after_reading(setup: &Setup, at: &Position, card: Card, made: Move) -> String {
    if setup.rules.key(card).is_none() {
        return "A joker gives no letter, and another round follows.".into();
    }
    if let Some((slip, task)) = slip_in_writing(setup, at, card, made) {
        if slip == Slip::WrongSum {
            return "The slip is in its key number or in the sum.".into();
        }
        if matches!(task, Task::Sum { .. }) {
            return looks_like(slip, task, &at.deck, setup);
        }
    }
    format!("The slip was in its key number. {}", Task::Key(card).answer(&at.deck, setup.rules))
}

fn looks_like(slip: Slip, task: Task, deck: &Deck, setup: &Setup) -> String {
    format!("It looks as if you {}.", slip.deed(task, deck, setup.rules))
}

/// For someone whose deck has been confirmed, and is the right one for this round.
pub fn right_deck(inquiry: &Inquiry, right: RightRound) -> String {
    let setup = &inquiry.plan.setup;
    let as_it_should_lie = format!("Your deck is right, as it should lie {}.", end_of(right.round));
    let Discrepancy::Outputs(outputs) = &inquiry.discrepancy else {
        return as_it_should_lie;
    };
    let Some(wanted) = inquiry.round_of_next_letter() else {
        return as_it_should_lie;
    };
    if right.round < Round::message(inquiry.at.round) {
        return format!("{as_it_should_lie} This letter's round is still to be worked.");
    }
    if right.round < wanted.round {
        return format!("{as_it_should_lie} Its output is a joker, which gives no letter, so another round follows.");
    }
    if right.round > inquiry.supposed().round {
        return format!("{as_it_should_lie} That is further than you have reported, so an output was passed over.");
    }
    let mut sentences = vec!["Your deck is right, so the slip was in reading it or in the sum.".to_owned()];
    if let Some((slip, task)) = slip_in_reading(setup, &wanted.deck, outputs[0]) {
        sentences.push(looks_like(slip, task, &wanted.deck, setup));
    }
    // The answer names positions, so it is given only while the deck in hand still lies that way.
    if right.round == wanted.round {
        sentences.push(Task::Output.answer(&wanted.deck, setup.rules));
    }
    sentences.join(" ")
}

pub fn right_so_far(round: Round, step: Step) -> String {
    format!("Your deck is right, as far as {} of {round}. Finish that round from there.", step.noun())
}
