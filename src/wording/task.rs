//! A task in words: its rule, a clue to it, and its answer.

use std::cmp::Ordering;

use crate::cipher::{Alphabet, Card, Deck, DeckStep, Direction, Extraction, Face, GROUP, Joker, Letter, Rules, Wrap};
use crate::notation::counted;
use crate::work::Task;

impl Task {
    /// The task as it is called in a heading.
    pub fn title(self) -> &'static str {
        match self {
            Self::Value(_) => "Card value",
            Self::Key(_) => "Key number",
            Self::Deck(_) | Self::Output | Self::Sum { .. } => self.step().title(),
        }
    }

    /// The rule, with nothing taken from the order of the deck.
    pub fn rule(self, deck: &Deck, rules: Rules) -> String {
        match self {
            Self::Deck(step) => step_rule(step, rules),
            Self::Output => output_rule(deck, rules.extraction),
            Self::Value(_) => value_rule(deck, rules),
            Self::Key(_) => format!("The key number is the card's value{}.", less_if_over_letters(rules)),
            Self::Sum { direction, .. } => sum_rule(direction, rules.alphabet),
        }
    }

    /// Where to look, short of the answer.
    pub fn clue(self, deck: &Deck, rules: Rules) -> String {
        match self {
            Self::Deck(DeckStep::Joker(joker)) => format!("Joker {joker} is card {}.", deck.joker_position(joker)),
            Self::Deck(DeckStep::TripleCut) => {
                let (above, below) = deck.outer_packets();
                format!("The jokers are cards {} and {}. They stay in the middle.", above + 1, deck.len() - below)
            }
            Self::Deck(DeckStep::CountCut) => {
                format!("The bottom card is {}. What does it count?", rules.face(deck.bottom()))
            }
            Self::Deck(DeckStep::LetterCut(letter) | DeckStep::Place(_, letter)) => {
                format!("The letter is {}. {}", rules.named(letter), where_to_count_from(rules.alphabet))
            }
            Self::Output => format!("The top card is {}. It is the first card that you count.", rules.face(deck.top())),
            Self::Value(card) | Self::Key(card) => match rules.face(card) {
                Face::Joker(_) => "Both jokers count one more than the highest card.".into(),
                Face::Suited(_, suit) => {
                    format!(
                        "Ace is 1, jack 11, queen 12, king 13; {} add {}.",
                        suit.name(),
                        rules.suit_order.offset(suit)
                    )
                }
            },
            Self::Sum { text, key, .. } => {
                format!("{} is {}, and the key number is {}.", rules.named(text), text.value(), key.value())
            }
        }
    }

    /// The right move, worked out from the cards on the table.
    pub fn answer(self, deck: &Deck, rules: Rules) -> String {
        let answers = Answers { deck, rules };
        match self {
            Self::Deck(DeckStep::Joker(joker)) => answers.joker_move(joker),
            Self::Deck(DeckStep::Place(joker, letter)) => answers.placing(joker, letter),
            Self::Deck(DeckStep::TripleCut) => answers.triple_cut(),
            Self::Deck(DeckStep::CountCut) => answers.count_cut(),
            Self::Deck(DeckStep::LetterCut(letter)) => answers.letter_cut(letter),
            Self::Output => answers.output(),
            Self::Value(card) => format!("{}.", answers.counts(card)),
            Self::Key(card) => answers.key_number(card),
            Self::Sum { text, key, direction } => sum(text, key, direction, rules.alphabet),
        }
    }
}

fn step_rule(step: DeckStep, rules: Rules) -> String {
    let less = less_if_over_cards(rules);
    match step {
        DeckStep::Joker(joker) => {
            let places = match joker {
                Joker::A => "one place",
                Joker::B => "two places",
            };
            let wrapping = match rules.wrap {
                Wrap::Standard => "puts it under the top card",
                Wrap::Swap => "trades it with the top card",
                Wrap::Top => "puts it on top",
            };
            format!("Move joker {joker} down {places}. From the bottom, one move {wrapping}.")
        }
        DeckStep::TripleCut => "Trade the cards above the upper joker with those below the lower one.".into(),
        DeckStep::CountCut => "Count off as many cards as the bottom card counts. They go just above that card.".into(),
        DeckStep::LetterCut(letter) => {
            let letter = rules.named(letter);
            format!("Cut again, by the value of the letter {letter}{less}. The bottom card stays.")
        }
        DeckStep::Place(joker, letter) => {
            let letter = rules.named(letter);
            format!("Take out joker {joker}, count down by the value of {letter}{less}, and put it under that card.")
        }
    }
}

fn output_rule(deck: &Deck, extraction: Extraction) -> String {
    match extraction {
        Extraction::Standard => "Count off as many cards as the top card counts, and read the next one.".into(),
        Extraction::Sum => {
            format!("Add the top two cards' values (less {} if over) and read the card there.", deck.len())
        }
        Extraction::Double => "Count down by the top card to the next card; count again by that one.".into(),
        Extraction::Triple => {
            "Count down by the top card to the next card; count twice more, by each card found.".into()
        }
    }
}

fn value_rule(deck: &Deck, rules: Rules) -> String {
    let suits_in_play = &rules.suit_order.suits()[..deck.size().suits()];
    let offsets: Vec<_> = suits_in_play
        .iter()
        .map(|&suit| format!("{} {}", suit.symbol(), rules.suit_order.offset(suit)))
        .collect();
    format!(
        "A card counts its rank plus its suit: {}. A joker is {}.",
        offsets.join(", "),
        deck.len() - 1
    )
}

/// The right moves on one deck.
struct Answers<'a> {
    deck: &'a Deck,
    rules: Rules,
}

impl Answers<'_> {
    fn joker_move(&self, joker: Joker) -> String {
        let after = DeckStep::Joker(joker).apply(*self.deck, self.rules.wrap);
        let from = self.deck.joker_position(joker);
        let to = after.joker_position(joker);
        let place = place_of(to, &after, self.rules);
        if to < from {
            let wrapping = wrap_rule(self.rules.wrap);
            return format!("From the bottom a joker {wrapping}, so {joker} ends {place}, as card {to}.");
        }
        format!("Joker {joker} goes down {}, from card {from} to card {to}, {place}.", joker.places())
    }

    fn placing(&self, joker: Joker, letter: Letter) -> String {
        let after = DeckStep::Place(joker, letter).apply(*self.deck, self.rules.wrap);
        let to = after.joker_position(joker);
        let place = place_of(to, &after, self.rules);
        format!("{}, so joker {joker} goes {place}, as card {to}.", letter_count(letter, self.rules))
    }

    fn triple_cut(&self) -> String {
        match self.deck.outer_packets() {
            (0, 0) => "There is a joker at each end, so nothing moves.".into(),
            (0, below) => format!("Nothing is above the jokers, so the packet of {} below goes on top.", cards(below)),
            (above, 0) => {
                format!("Nothing is below the jokers, so the packet of {} above goes underneath.", cards(above))
            }
            (above, below) => format!("The packets to trade are the top {above} and the bottom {below}."),
        }
    }

    fn count_cut(&self) -> String {
        let bottom = self.deck.bottom();
        if bottom.joker().is_some() {
            return format!("The bottom card is {}, a joker, so nothing moves.", self.face(bottom));
        }
        format!("The bottom card is {}.", self.valued(bottom))
    }

    fn letter_cut(&self, letter: Letter) -> String {
        let count = self.deck.size().count_for(letter);
        if count == usize::from(letter.value()) {
            return format!("The passphrase letter is {}, so the cut is {count}.", self.rules.named(letter));
        }
        format!("{}, so the cut is {count}.", letter_count(letter, self.rules))
    }

    fn output(&self) -> String {
        let deck = self.deck;
        let extraction = self.rules.extraction;
        let start = if extraction == Extraction::Sum {
            format!("The top cards are {} and {}", self.valued(deck.at(1)), self.valued(deck.at(2)))
        } else {
            format!("The top card is {}", self.valued(deck.top()))
        };
        let visits: Vec<_> = extraction
            .path(deck, extraction.first_count(deck))
            .map(|at| format!("card {at}, {}", self.face(deck.at(at))))
            .collect();
        format!("{start}. That leads to {}.", visits.join(", then "))
    }

    fn key_number(&self, card: Card) -> String {
        let Some(key) = self.rules.key(card) else {
            return "A joker gives no key number; the next round starts.".into();
        };
        let taken_off = self.rules.count(card) - usize::from(key.value());
        if taken_off > 0 {
            return format!("{}, less {taken_off} is {}.", self.counts(card), key.value());
        }
        format!("{}.", self.counts(card))
    }

    /// `A♦: 1 + 13 = 14`.
    fn valued(&self, card: Card) -> String {
        format!("{}: {}", self.face(card), self.working(card))
    }

    /// `A♦ counts 1 + 13 = 14`.
    fn counts(&self, card: Card) -> String {
        format!("{} counts {}", self.face(card), self.working(card))
    }

    /// How a card's value is reached. A joker, or a card of the lowest suit, needs no sum.
    fn working(&self, card: Card) -> String {
        let count = card.count(self.deck.size());
        match self.face(card) {
            Face::Suited(rank, _) if usize::from(rank) != count => {
                format!("{rank} + {} = {count}", count - usize::from(rank))
            }
            Face::Suited(..) | Face::Joker(_) => count.to_string(),
        }
    }

    fn face(&self, card: Card) -> Face {
        self.rules.face(card)
    }
}

/// `on top`, or `under 7♥`.
pub(super) fn place_of(position: usize, deck: &Deck, rules: Rules) -> String {
    if position == 1 {
        return "on top".into();
    }
    format!("under {}", rules.face(deck.at(position - 1)))
}

pub(super) fn sign_of(direction: Direction) -> char {
    match direction {
        Direction::Encrypt => '+',
        Direction::Decrypt => '-',
    }
}

/// `S is 19: 19 + 18 = 37, less 26 is 11, which is K.`
fn sum(text: Letter, key: Letter, direction: Direction, alphabet: Alphabet) -> String {
    let total = direction.unwrapped(text, key);
    let result = alphabet.combine(direction, text, key);
    let wrapped = match total.cmp(&result.value().into()) {
        Ordering::Less => format!(", plus {} is {}", alphabet.len(), result.value()),
        Ordering::Equal => String::new(),
        Ordering::Greater => format!(", less {} is {}", alphabet.len(), result.value()),
    };
    let value = text.value();
    format!(
        "{} is {value}: {value} {} {} = {total}{wrapped}, which is {}.",
        alphabet.named(text),
        sign_of(direction),
        key.value(),
        alphabet.named(result)
    )
}

fn sum_rule(direction: Direction, alphabet: Alphabet) -> String {
    let letters = alphabet.len();
    let values = format!("{}=1 to {}={letters}", alphabet.named(alphabet.first()), alphabet.named(alphabet.last()));
    match direction {
        Direction::Encrypt => {
            format!("Add the key number to the letter ({values}). Over {letters}, take {letters} off.")
        }
        Direction::Decrypt => format!("Take the key number from the letter ({values}). Under 1, add {letters}."),
    }
}

/// `Count from the nearest of E=5, J=10, O=15, T=20, Y=25.`
fn where_to_count_from(alphabet: Alphabet) -> String {
    const MOST_LANDMARKS: usize = 6;
    let apart = GROUP * (alphabet.len() / GROUP).div_ceil(MOST_LANDMARKS).max(1);
    let landmarks: Vec<_> = alphabet
        .letters()
        .filter(|letter| usize::from(letter.value()).is_multiple_of(apart))
        .map(|letter| format!("{}={}", alphabet.named(letter), letter.value()))
        .collect();
    if landmarks.len() < 2 {
        return format!("Count from {}=1.", alphabet.named(alphabet.first()));
    }
    format!("Count from the nearest of {}.", landmarks.join(", "))
}

/// `Z is 26`, or in a deck of 12, `Z is 26, which leaves 4 after taking off 11s`.
fn letter_count(letter: Letter, rules: Rules) -> String {
    let value = letter.value();
    let count = rules.size.count_for(letter);
    let letter = rules.named(letter);
    if count == usize::from(value) {
        return format!("{letter} is {value}");
    }
    format!("{letter} is {value}, which leaves {count} after taking off {}s", rules.size.cards() - 1)
}

/// What a rule must add where a letter can count past the end of the deck.
pub(super) fn less_if_over_cards(rules: Rules) -> String {
    let above_bottom = rules.size.cards() - 1;
    if above_bottom > rules.alphabet.len() {
        String::new()
    } else {
        format!(", less {above_bottom} for as long as you can")
    }
}

/// What a rule must add to bring a card's value into the range of the letters.
pub(super) fn less_if_over_letters(rules: Rules) -> String {
    let letters = rules.alphabet.len();
    if rules.size.ordinary_cards() > 2 * letters {
        format!(", less {letters} for as long as it is over {letters}")
    } else {
        format!(", less {letters} if it is over {letters}")
    }
}

pub(super) fn wrap_rule(wrap: Wrap) -> &'static str {
    match wrap {
        Wrap::Standard => "goes under the top card",
        Wrap::Swap => "trades places with the top card",
        Wrap::Top => "becomes the top card",
    }
}

pub(super) fn cards(count: usize) -> String {
    counted(count, "card")
}
