//! What has to be done next, and the words for its rule, its clue and its answer.

use crate::cipher::{
    Card, Conventions, Deck, DeckSize, DeckStep, Direction, Extraction, Face, Joker, Letter, Step, Wrap,
};

/// One thing to do or work out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Deck(DeckStep),
    Output,
    /// Say what a card counts.
    Value(Card),
    /// Turn an output card into its key number.
    Key(Card),
    Sum {
        text: Letter,
        key: Letter,
        direction: Direction,
    },
}

impl Task {
    /// The step of the cipher that the task belongs to.
    pub fn step(self) -> Step {
        match self {
            Self::Deck(step) => step.step(),
            Self::Output | Self::Value(_) | Self::Key(_) => Step::Output,
            Self::Sum { .. } => Step::Arithmetic,
        }
    }

    /// The task as it is called in a heading.
    pub fn title(self) -> &'static str {
        match self {
            Self::Value(_) => "Card value",
            Self::Key(_) => "Key number",
            _ => self.step().title(),
        }
    }

    /// The rule, with nothing taken from the order of the deck.
    pub fn rule(self, deck: &Deck, rules: Conventions) -> String {
        match self {
            Self::Deck(DeckStep::Joker(joker)) => {
                let places = if joker == Joker::A { "one place" } else { "two places" };
                format!("Move joker {joker} down {places}. From the bottom, one move {}.", wrap_move(rules.wrap))
            }
            Self::Deck(DeckStep::TripleCut) => {
                "Trade the cards above the upper joker with those below the lower one.".into()
            }
            Self::Deck(DeckStep::CountCut) => {
                "Count off as many cards as the bottom card counts. They go just above that card.".into()
            }
            Self::Deck(DeckStep::LetterCut(letter)) => {
                format!(
                    "Cut again, by the value of the letter {letter}{}. The bottom card stays.",
                    less_if_over(deck)
                )
            }
            Self::Deck(DeckStep::Place(joker, letter)) => {
                let less = less_if_over(deck);
                format!(
                    "Take out joker {joker}, count down by the value of {letter}{less}, and put it under that card."
                )
            }
            Self::Output => match rules.extraction {
                Extraction::Standard => "Count off as many cards as the top card counts, and read the next one.".into(),
                Extraction::Sum => {
                    format!("Add the top two cards' values (less {} if over) and read the card there.", deck.len())
                }
                Extraction::Double => "Count down by the top card to the next card; count again by that one.".into(),
                Extraction::Triple => {
                    "Count down by the top card to the next card; count twice more, by each card found.".into()
                }
            },
            Self::Value(_) => {
                let suits = rules.suit_order.suits().into_iter().take(deck.size().suits());
                let offsets = suits.map(|suit| format!("{} {}", suit.symbol(), rules.suit_order.offset(suit)));
                let offsets = offsets.collect::<Vec<_>>().join(", ");
                format!("A card counts its rank plus its suit: {offsets}. A joker is {}.", deck.len() - 1)
            }
            Self::Key(_) => "The key number is the card's value, less 26 if it is over 26.".into(),
            Self::Sum { direction: Direction::Encrypt, .. } => {
                "Add the key number to the letter (A=1 to Z=26). Over 26, take 26 off.".into()
            }
            Self::Sum { direction: Direction::Decrypt, .. } => {
                "Take the key number from the letter (A=1 to Z=26). Under 1, add 26.".into()
            }
        }
    }

    /// The cards that decide the move.
    pub fn deciding_cards(self, deck: &Deck, rules: Conventions) -> Vec<Card> {
        match self {
            Self::Deck(DeckStep::Joker(joker) | DeckStep::Place(joker, _)) => vec![joker.card()],
            Self::Deck(DeckStep::TripleCut) => vec![Joker::A.card(), Joker::B.card()],
            Self::Deck(DeckStep::CountCut) => vec![deck.bottom()],
            Self::Output if rules.extraction == Extraction::Sum => vec![deck.at(1), deck.at(2)],
            Self::Output => vec![deck.top()],
            Self::Value(card) | Self::Key(card) => vec![card],
            Self::Deck(DeckStep::LetterCut(_)) | Self::Sum { .. } => vec![],
        }
    }

    /// Where to look, short of the answer.
    pub fn clue(self, deck: &Deck, rules: Conventions) -> String {
        let face = |card| rules.suit_order.face(card);
        match self {
            Self::Deck(DeckStep::Joker(joker)) => format!("Joker {joker} is card {}.", deck.joker_position(joker)),
            Self::Deck(DeckStep::TripleCut) => {
                let (above, below) = deck.outer_packets();
                format!("The jokers are cards {} and {}. They stay in the middle.", above + 1, deck.len() - below)
            }
            Self::Deck(DeckStep::CountCut) => {
                format!("The bottom card is {}. What does it count?", face(deck.bottom()))
            }
            Self::Deck(DeckStep::LetterCut(letter) | DeckStep::Place(_, letter)) => {
                format!("The letter is {letter}. Count from the nearest of E=5, J=10, O=15, T=20, Y=25.")
            }
            Self::Output => format!("The top card is {}. It is the first card that you count.", face(deck.top())),
            Self::Value(card) | Self::Key(card) => match face(card) {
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
                format!("{text} is {}, and the key number is {}.", text.value(), key.value())
            }
        }
    }

    /// The right move, worked out from the cards on the table.
    pub fn answer(self, deck: &Deck, rules: Conventions) -> String {
        let face = |card| rules.suit_order.face(card);
        let valued = |card| valuation(card, deck, rules);
        match self {
            Self::Deck(step @ (DeckStep::Joker(joker) | DeckStep::Place(joker, _))) => {
                let after = step.apply(*deck, rules.wrap);
                let (from, to) = (deck.joker_position(joker), after.joker_position(joker));
                let place = if to == 1 {
                    "on top".into()
                } else {
                    format!("under {}", face(after.at(to - 1)))
                };
                match step {
                    DeckStep::Place(_, letter) => {
                        format!("{}, so joker {joker} goes {place}, as card {to}.", letter_count(letter, deck.size()))
                    }
                    _ if to < from => format!(
                        "From the bottom a joker {}, so {joker} ends {place}, as card {to}.",
                        wrap_rule(rules.wrap)
                    ),
                    _ => format!("Joker {joker} goes down {}, from card {from} to card {to}, {place}.", joker.places()),
                }
            }
            Self::Deck(DeckStep::TripleCut) => match deck.outer_packets() {
                (0, 0) => "There is a joker at each end, so nothing moves.".into(),
                (0, below) => {
                    format!("Nothing is above the jokers, so the packet of {} below goes on top.", cards(below))
                }
                (above, 0) => {
                    format!("Nothing is below the jokers, so the packet of {} above goes underneath.", cards(above))
                }
                (above, below) => format!("The packets to trade are the top {above} and the bottom {below}."),
            },
            Self::Deck(DeckStep::CountCut) if deck.bottom().joker().is_some() => {
                format!("The bottom card is {}, a joker, so nothing moves.", face(deck.bottom()))
            }
            Self::Deck(DeckStep::CountCut) => format!("The bottom card is {}.", valued(deck.bottom())),
            Self::Deck(DeckStep::LetterCut(letter)) => match deck.size().count_for(letter) {
                count if count == usize::from(letter.value()) => {
                    format!("The passphrase letter is {letter}, so the cut is {count}.")
                }
                count => format!("{}, so the cut is {count}.", letter_count(letter, deck.size())),
            },
            Self::Output => {
                let path = rules.extraction.path(deck, rules.extraction.first_count(deck));
                let visits = path.map(|at| format!("card {at}, {}", face(deck.at(at)))).collect::<Vec<_>>();
                let start = match rules.extraction {
                    Extraction::Sum => format!("The top cards are {} and {}", valued(deck.at(1)), valued(deck.at(2))),
                    _ => format!("The top card is {}", valued(deck.top())),
                };
                format!("{start}. That leads to {}.", visits.join(", then "))
            }
            Self::Value(card) => format!("{}.", valued(card).replacen(":", " counts", 1)),
            Self::Key(card) => match card.key().map(Letter::value) {
                None => "A joker gives no key number; the next round starts.".into(),
                Some(key) if card.count(deck.size()) > 26 => {
                    format!("{}, less 26 is {key}.", valued(card).replacen(":", " counts", 1))
                }
                Some(_) => Self::Value(card).answer(deck, rules),
            },
            Self::Sum { text, key, direction } => {
                let (total, result) = (direction.unwrapped(text, key), direction.apply(text, key));
                let sign = if direction == Direction::Encrypt { '+' } else { '-' };
                let wrapped = match total {
                    27.. => format!(", less 26 is {}", result.value()),
                    ..=0 => format!(", plus 26 is {}", result.value()),
                    _ => String::new(),
                };
                format!(
                    "{text} is {0}: {0} {sign} {1} = {total}{wrapped}, which is {result}.",
                    text.value(),
                    key.value()
                )
            }
        }
    }
}

/// What a rule must add for a deck so small that a letter can count past its end.
pub fn less_if_over(deck: &Deck) -> String {
    let above_bottom = deck.len() - 1;
    if above_bottom > 26 {
        String::new()
    } else {
        format!(", less {above_bottom} for as long as you can")
    }
}

/// `Z is 26`, or in a deck of 12, `Z is 26, which leaves 4 after taking off 11s`.
fn letter_count(letter: Letter, size: DeckSize) -> String {
    let value = letter.value();
    match size.count_for(letter) {
        count if count == usize::from(value) => format!("{letter} is {value}"),
        count => format!("{letter} is {value}, which leaves {count} after taking off {}s", size.cards() - 1),
    }
}

pub fn wrap_rule(wrap: Wrap) -> &'static str {
    match wrap {
        Wrap::Standard => "goes under the top card",
        Wrap::Swap => "trades places with the top card",
        Wrap::Top => "becomes the top card",
    }
}

/// What one move does to a joker at the bottom.
fn wrap_move(wrap: Wrap) -> &'static str {
    match wrap {
        Wrap::Standard => "puts it under the top card",
        Wrap::Swap => "trades it with the top card",
        Wrap::Top => "puts it on top",
    }
}

pub fn cards(count: usize) -> String {
    if count == 1 {
        "1 card".into()
    } else {
        format!("{count} cards")
    }
}

/// `A♦: 1 + 13 = 14`.
fn valuation(card: Card, deck: &Deck, rules: Conventions) -> String {
    let (face, count) = (rules.suit_order.face(card), card.count(deck.size()));
    match face {
        Face::Suited(rank, _) if usize::from(rank) != count => {
            format!("{face}: {rank} + {} = {count}", count - usize::from(rank))
        }
        _ => format!("{face}: {count}"),
    }
}
