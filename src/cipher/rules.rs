//! The rules in force, as one value.
//!
//! Whatever two people must agree on is in [`Rules`], and so is all that follows from it: which face a card wears,
//! which steps a round has, which card is its output and which key number that gives. Options, forms, sheets and
//! session files are each resolved into it once, and every other room asks it.
//!
//! The released functions take [`Conventions`], which are the part of the rules that they have always had. They turn
//! those into rules and call the code here, so there is one cipher.

use std::borrow::Cow;
use std::num::NonZeroU8;

use super::{
    Alphabet, Card, Conventions, Deck, DeckSize, DeckStep, Extraction, Face, Joker, Letter, Phase, Round, SuitOrder,
    Wrap, named,
};

/// The steps of a round with the most updates. A round with fewer has the first of them.
static UPDATES: [[DeckStep; 4]; u8::MAX as usize] = [DeckStep::UPDATE; _];

/// The steps that key each letter. The search asks for them millions of times, so they are laid out beforehand.
static KEYING_STEPS: [[DeckStep; 5]; Alphabet::MOST_SYMBOLS] = {
    let [joker_a, joker_b, triple_cut, count_cut] = DeckStep::UPDATE;
    let mut table = [[joker_a; 5]; _];
    let mut index = 0;
    while index < table.len() {
        let letter_cut = DeckStep::LetterCut(Letter(index as u8 + 1));
        table[index] = [joker_a, joker_b, triple_cut, count_cut, letter_cut];
        index += 1;
    }
    table
};

/// What a joker does when it comes as the output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum JokerOutput {
    /// It gives no letter, and another round follows, as Schneier specifies.
    #[default]
    Skip,
    /// It gives a key number by its count, as any other card does.
    Key,
}
named!(JokerOutput { Skip = "skip", Key = "key" });

/// What the cipher is. The default is Schneier's. [`Conventions`] explains the fields that it shares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rules {
    pub size: DeckSize,
    pub alphabet: Alphabet,
    pub suit_order: SuitOrder,
    pub wrap: Wrap,
    pub place_jokers: bool,
    pub extraction: Extraction,
    pub updates: NonZeroU8,
    pub joker_output: JokerOutput,
}

impl Default for Rules {
    fn default() -> Self {
        Self::of(DeckSize::Full, Conventions::default())
    }
}

impl Rules {
    /// Schneier's cipher, but for the size of the deck and these conventions.
    pub fn of(size: DeckSize, conventions: Conventions) -> Self {
        let Conventions { suit_order, wrap, place_jokers, extraction, updates } = conventions;
        Self {
            size,
            alphabet: Alphabet::STANDARD,
            suit_order,
            wrap,
            place_jokers,
            extraction,
            updates,
            joker_output: JokerOutput::Skip,
        }
    }

    /// The same rules, for decks of this one's size.
    #[must_use]
    pub fn for_deck(self, deck: &Deck) -> Self {
        Self { size: deck.size(), ..self }
    }

    pub fn ordered_deck(self) -> Deck {
        Deck::ordered(self.size)
    }

    pub fn face(self, card: Card) -> Face {
        self.suit_order.face(card)
    }

    /// A letter as people are shown it.
    pub fn shown(self, letter: Letter) -> char {
        self.alphabet.shown(letter)
    }

    /// A letter as a sentence has it.
    pub fn named(self, letter: Letter) -> String {
        self.alphabet.named(letter)
    }

    /// What a card counts as in a cut or the output.
    #[inline]
    pub fn count(self, card: Card) -> usize {
        card.count(self.size)
    }

    /// Step 5: the output card, which may be a joker.
    #[inline]
    pub fn output(self, deck: &Deck) -> Card {
        deck.at(self.extraction.position(deck))
    }

    /// The key number that a card gives as the output, if it gives one.
    #[inline]
    pub fn key(self, card: Card) -> Option<Letter> {
        let gives_key = card.joker().is_none() || !self.skips_jokers();
        gives_key.then(|| self.alphabet.wrapping(self.count(card) as i32))
    }

    /// Whether a joker as the output gives no letter.
    #[inline]
    pub fn skips_jokers(self) -> bool {
        self.joker_output == JokerOutput::Skip
    }

    /// The steps that move cards in one round of a message.
    #[inline]
    pub fn round_steps(self) -> &'static [DeckStep] {
        UPDATES[..self.updates.get().into()].as_flattened()
    }

    /// The steps that key one letter: steps 1–4 and a letter cut.
    #[inline]
    pub fn keying_steps(letter: Letter) -> &'static [DeckStep] {
        &KEYING_STEPS[letter.index()]
    }

    /// The steps that place the jokers by the last two of these letters, if there are two.
    pub fn placing_steps(letters: &[Letter]) -> Option<[DeckStep; 2]> {
        let &[for_a, for_b] = letters.last_chunk()?;
        Some([DeckStep::Place(Joker::A, for_a), DeckStep::Place(Joker::B, for_b)])
    }

    /// The last round of keying: there is one for each letter, and one more if the jokers are placed. With no
    /// passphrase this is [`Round::LAYOUT`].
    #[inline]
    pub fn end_of_keying(self, passphrase: &[Letter]) -> Round {
        Round::keying(passphrase.len() + usize::from(self.place_jokers && passphrase.len() > 1))
    }

    /// The steps that move cards in a round. Laying the deck out and the pause after keying have none.
    #[inline]
    pub fn steps(self, round: Round, passphrase: &[Letter]) -> Cow<'static, [DeckStep]> {
        let Some(index) = round.number.checked_sub(1) else {
            return Cow::Borrowed(&[]);
        };
        if round.phase == Phase::Message {
            return self.round_steps().into();
        }
        if let Some(&letter) = passphrase.get(index) {
            return Self::keying_steps(letter).into();
        }
        let placing = Self::placing_steps(passphrase).filter(|_| round == self.end_of_keying(passphrase));
        placing.into_iter().flatten().collect()
    }

    /// The deck after the passphrase has been keyed into it.
    pub fn keyed(self, mut deck: Deck, passphrase: &[Letter]) -> Deck {
        for number in 1..=self.end_of_keying(passphrase).number {
            deck = deck.after_steps(&self.steps(Round::keying(number), passphrase), self.wrap);
        }
        deck
    }

    /// The deck after the steps of one round of a message.
    #[inline]
    pub fn after_round(self, deck: Deck) -> Deck {
        deck.after_steps(self.round_steps(), self.wrap)
    }
}
