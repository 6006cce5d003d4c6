//! Cards by number, and the faces that a suit order gives them.

use std::fmt;
use std::str::FromStr;

use super::DeckSize;

/// A card, known by its number. Which face a number wears depends on the [`SuitOrder`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Card(pub(super) u8);

/// One of the two jokers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Joker {
    /// Moves one place a round.
    A,
    /// Moves two places a round.
    B,
}

impl Joker {
    /// This joker as a card.
    pub const fn card(self) -> Card {
        match self {
            Self::A => Card(53),
            Self::B => Card(54),
        }
    }

    /// How many places it moves in a round.
    pub const fn places(self) -> usize {
        match self {
            Self::A => 1,
            Self::B => 2,
        }
    }

    pub(crate) const fn other(self) -> Self {
        match self {
            Self::A => Self::B,
            Self::B => Self::A,
        }
    }
}

impl fmt::Display for Joker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::A { "A" } else { "B" })
    }
}

impl Card {
    /// The card with this number. The last two numbers of a deck are jokers A and B.
    pub fn from_number(number: usize, size: DeckSize) -> Option<Self> {
        match size.cards().checked_sub(number)? {
            0 => Some(Joker::B.card()),
            1 => Some(Joker::A.card()),
            _ => (number > 0).then_some(Self(number as u8)),
        }
    }

    /// The number that identifies the card: 1 to 54 in a full deck.
    pub fn number(self, size: DeckSize) -> usize {
        match self.joker() {
            Some(Joker::B) => size.cards(),
            _ => self.count(size),
        }
    }

    /// What the card counts as in a cut or the output. Both jokers count 53 in a full deck.
    pub fn count(self, size: DeckSize) -> usize {
        // The jokers are held as 53 and 54 in a deck of any size, and every other card in it is below this cap.
        usize::from(self.0).min(size.cards() - 1)
    }

    /// Which joker this is, if it is one.
    pub fn joker(self) -> Option<Joker> {
        [Joker::A, Joker::B].into_iter().find(|joker| joker.card() == self)
    }

    /// The card that wears this one's face when suits are ordered `to` instead of `from`.
    pub(crate) fn renumbered(self, from: SuitOrder, to: SuitOrder) -> Self {
        to.card(from.face(self)).unwrap_or(self)
    }
}

/// A suit of the French deck.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Suit {
    /// ♣
    Clubs,
    /// ♦
    Diamonds,
    /// ♥
    Hearts,
    /// ♠
    Spades,
}

impl Suit {
    /// The four suits in bridge order.
    pub const ALL: [Self; 4] = [Self::Clubs, Self::Diamonds, Self::Hearts, Self::Spades];

    pub(crate) fn initial(self) -> char {
        ['C', 'D', 'H', 'S'][self as usize]
    }

    pub(crate) fn symbol(self) -> char {
        ['♣', '♦', '♥', '♠'][self as usize]
    }

    pub(crate) fn name(self) -> &'static str {
        ["clubs", "diamonds", "hearts", "spades"][self as usize]
    }

    pub(crate) fn is_red(self) -> bool {
        matches!(self, Self::Diamonds | Self::Hearts)
    }
}

/// What is printed on a card. Displays as `10♥` or `JA`; the alternate form `{:#}` is ASCII, `10H`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Face {
    /// A rank from 1 (ace) to 13 (king), and a suit.
    Suited(u8, Suit),
    /// A joker.
    Joker(Joker),
}

impl fmt::Display for Face {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match *self {
            Self::Joker(joker) => format!("J{joker}"),
            Self::Suited(rank, suit) => {
                let suit = if f.alternate() { suit.initial() } else { suit.symbol() };
                match rank {
                    1 => format!("A{suit}"),
                    11 => format!("J{suit}"),
                    12 => format!("Q{suit}"),
                    13 => format!("K{suit}"),
                    _ => format!("{rank}{suit}"),
                }
            }
        };
        f.pad(&name)
    }
}

/// Which suit is worth 1–13, which 14–26, and so on. Written as four initials, `CDHS` by default.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SuitOrder([Suit; 4]);

impl Default for SuitOrder {
    fn default() -> Self {
        Self(Suit::ALL)
    }
}

impl SuitOrder {
    /// An order from lowest suit to highest, if each suit is there once.
    pub fn new(suits: [Suit; 4]) -> Option<Self> {
        Suit::ALL.iter().all(|suit| suits.contains(suit)).then_some(Self(suits))
    }

    /// All 24 orders, the default first.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        // Each number is read as four suits of two bits each, and those with a suit twice are passed over.
        (0..256).filter_map(|n| Self::new([6, 4, 2, 0].map(|shift| Suit::ALL[n >> shift & 3])))
    }

    /// The suits from lowest to highest.
    pub fn suits(self) -> [Suit; 4] {
        self.0
    }

    /// What the suit adds to a rank: 0, 13, 26 or 39.
    pub fn offset(self, suit: Suit) -> u8 {
        13 * self.0.iter().take_while(|&&lower| lower != suit).count() as u8
    }

    /// The face of a card.
    pub fn face(self, card: Card) -> Face {
        match card.joker() {
            Some(joker) => Face::Joker(joker),
            None => Face::Suited((card.0 - 1) % 13 + 1, self.0[usize::from(card.0 - 1) / 13]),
        }
    }

    /// The card with a face, unless its rank is outside 1 to 13.
    pub fn card(self, face: Face) -> Option<Card> {
        match face {
            Face::Joker(joker) => Some(joker.card()),
            Face::Suited(rank, suit) => (1..=13).contains(&rank).then(|| Card(rank + self.offset(suit))),
        }
    }
}

impl fmt::Display for SuitOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.map(Suit::initial).iter().collect::<String>())
    }
}

impl FromStr for SuitOrder {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::all()
            .find(|order| order.to_string().eq_ignore_ascii_case(text))
            .ok_or_else(|| "expected C, D, H and S once each, lowest suit first, such as CDHS".to_owned())
    }
}
