//! The rounds as they should go, from laying the deck out through keying and on into the message.

use super::{Card, Deck, Letter, MOST_JOKERS_IN_A_ROW, Phase, Round, Rules, Step};

/// One round that is worked without a slip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RightRound {
    /// [`Round::LAYOUT`] stands for the deck as it is laid out, and has no steps.
    pub round: Round,
    /// The deck that the round starts with.
    pub before: Deck,
    /// The deck at the round's end.
    pub deck: Deck,
    /// None before the message.
    pub output: Option<Card>,
    /// The key number that the output gives, if it gives one.
    pub key: Option<Letter>,
    /// How many letters are done by the round's end.
    pub letters: usize,
}

impl RightRound {
    /// How many letters are done when the round starts.
    pub fn letters_before(&self) -> usize {
        self.letters - usize::from(self.key.is_some())
    }
}

/// The deck that a step left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StepDeck {
    pub step: Step,
    pub deck: Deck,
}

impl Rules {
    /// Every round, starting with [`Round::LAYOUT`]. They end only if the deck comes to give nothing but jokers.
    pub fn right_rounds(self, start: Deck, passphrase: &[Letter]) -> impl Iterator<Item = RightRound> {
        let laid_out = RightRound {
            round: Round::LAYOUT,
            before: start,
            deck: start,
            output: None,
            key: None,
            letters: 0,
        };
        let rounds = std::iter::successors(Some(laid_out), move |last| Some(self.right_round_after(last, passphrase)));
        let mut jokers_in_a_row = 0;
        rounds.take_while(move |right| {
            let gives_no_key = right.output.is_some() && right.key.is_none();
            jokers_in_a_row = if gives_no_key { jokers_in_a_row + 1 } else { 0 };
            jokers_in_a_row <= MOST_JOKERS_IN_A_ROW
        })
    }

    /// The rounds of the message that give this many letters.
    pub fn message_rounds(self, keyed: Deck, letters: usize) -> impl Iterator<Item = RightRound> {
        let rounds = self.right_rounds(keyed, &[]).skip(1);
        rounds.take_while(move |right| right.letters_before() < letters)
    }

    /// The round that follows this one. The first of the message follows the last of keying.
    pub fn round_after(self, round: Round, passphrase: &[Letter]) -> Round {
        if round < self.end_of_keying(passphrase) {
            return Round::keying(round.number + 1);
        }
        Round::message(round.in_message() + 1)
    }

    fn right_round_after(self, last: &RightRound, passphrase: &[Letter]) -> RightRound {
        let round = self.round_after(last.round, passphrase);
        let deck = last.deck.after_steps(&self.steps(round, passphrase), self.wrap);
        let output = (round.phase == Phase::Message).then(|| self.output(&deck));
        let key = output.and_then(|card| self.key(card));
        RightRound {
            round,
            before: last.deck,
            deck,
            output,
            key,
            letters: last.letters + usize::from(key.is_some()),
        }
    }

    /// The deck after each step of a right round.
    pub fn step_decks(self, right: &RightRound, passphrase: &[Letter]) -> Vec<StepDeck> {
        let mut deck = right.before;
        let mut decks = Vec::new();
        for &step in self.steps(right.round, passphrase).iter() {
            step.make(&mut deck, self.wrap);
            decks.push(StepDeck { step: step.step(), deck });
        }
        decks
    }
}
