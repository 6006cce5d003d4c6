//! How someone with certain habits works: the deck that they start from, and the steps of each of their rounds.

use crate::cipher::{Card, Conventions, Deck, DeckStep, Joker, Letter, Phase, Round, SuitOrder};
use crate::slips::{Habit, Slip, Spot};
use crate::work::{Key, Passphrase, Spelling};

/// An output that is a joker takes a round and gives no letter. Rounds are allowed as if the deck had this many jokers.
const JOKERS_ALLOWED_FOR: usize = 14;
/// A short message can meet far more than its share of jokers, so every message is allowed these rounds as well.
const SPARE_ROUNDS: usize = 8;

static NO_PASSPHRASE: Passphrase = Passphrase { letters: Vec::new(), gaps: Vec::new() };

/// The rules, starting deck and passphrase that someone with certain habits in effect works by.
///
/// If they value the suits in another order, their cards are renumbered to match, so that the cipher's ordinary steps
/// play their rounds. [`Manner::deck_as_given`] turns such a deck back, for comparing with the evidence.
#[derive(Clone, Debug)]
pub struct Manner<'a> {
    pub rules: Conventions,
    pub start: Deck,
    /// As they spell it. A key that is a deck has an empty one.
    pub passphrase: &'a Passphrase,
    /// How they spell the plaintext.
    pub spelling: Spelling,
    given_order: SuitOrder,
    always: Vec<StandingSlip>,
    message_steps: Vec<DeckStep>,
}

/// A slip that is made every time that the work comes to this spot in this phase.
#[derive(Clone, Copy, Debug)]
struct StandingSlip {
    phase: Phase,
    spot: Spot,
    slip: Slip,
}

/// A habit of spelling may be kept in only one of the two texts.
struct SpellingByPhase {
    passphrase: Spelling,
    plaintext: Spelling,
}

impl SpellingByPhase {
    fn in_phase(&mut self, phase: Phase) -> &mut Spelling {
        match phase {
            Phase::Keying => &mut self.passphrase,
            Phase::Message => &mut self.plaintext,
        }
    }
}

/// The steps that key one letter.
pub fn keying_steps(letter: Letter) -> [DeckStep; 5] {
    let [joker_a, joker_b, triple_cut, count_cut] = DeckStep::UPDATE;
    [joker_a, joker_b, triple_cut, count_cut, DeckStep::LetterCut(letter)]
}

/// The steps that place the jokers by the last two of these letters, if there are two.
pub fn placing_steps(letters: &[Letter]) -> Option<[DeckStep; 2]> {
    let &[for_a, for_b] = letters.last_chunk()?;
    Some([DeckStep::Place(Joker::A, for_a), DeckStep::Place(Joker::B, for_b)])
}

/// The phases in which a habit is kept.
fn phases(only: Option<Phase>) -> impl Iterator<Item = Phase> {
    Phase::ALL
        .iter()
        .copied()
        .filter(move |&phase| only.is_none_or(|only| only == phase))
}

impl<'a> Manner<'a> {
    pub fn new(key: &'a Key, given: Conventions, spelling: Spelling, habits: &[Habit]) -> Self {
        let mut rules = given;
        let mut start = key.start();
        let mut always = Vec::new();
        let mut spellings = SpellingByPhase {
            passphrase: key.passphrase().map_or(spelling, |passphrase| passphrase.spelling()),
            plaintext: spelling,
        };
        for &habit in habits {
            match habit {
                Habit::Wrap(wrap) => rules.wrap = wrap,
                Habit::SuitOrder { order, laid_out } => {
                    rules.suit_order = order;
                    // Cards that were not laid out by their own order lie as given, and only their numbers change.
                    if !laid_out {
                        start = start.renumbered(given.suit_order, order);
                    }
                }
                Habit::PlaceJokers(places) => rules.place_jokers = places,
                Habit::Extraction(extraction) => rules.extraction = extraction,
                Habit::Spaces(spaces, only) => {
                    for phase in phases(only) {
                        spellings.in_phase(phase).spaces = spaces;
                    }
                }
                Habit::Umlauts(umlauts, only) => {
                    for phase in phases(only) {
                        spellings.in_phase(phase).umlauts = umlauts;
                    }
                }
                Habit::BottomFirst => start = start.reversed(1..=start.len()),
                Habit::Always { slip, spots, only } => {
                    for phase in phases(only) {
                        always.extend(spots.iter().map(|&spot| StandingSlip { phase, spot, slip }));
                    }
                }
            }
        }
        Self {
            rules,
            start,
            passphrase: key
                .passphrase()
                .map_or(&NO_PASSPHRASE, |passphrase| passphrase.spelled(spellings.passphrase)),
            spelling: spellings.plaintext,
            given_order: given.suit_order,
            always,
            message_steps: rules.round_steps().collect(),
        }
    }

    /// The slip that is always made here.
    #[inline]
    pub fn habit(&self, phase: Phase, spot: Spot) -> Option<Slip> {
        self.always
            .iter()
            .find(|always| always.spot == spot && always.phase == phase)
            .map(|always| always.slip)
    }

    /// Whether a habit changes any step that moves cards in this phase.
    #[inline]
    pub fn mishandles_cards_in(&self, phase: Phase) -> bool {
        self.always
            .iter()
            .any(|always| always.phase == phase && matches!(always.spot, Spot::Cards(_)))
    }

    /// Whether they move the cards and read the outputs by the rules from this round on, as the kernel does.
    ///
    /// A habit in writing never touches the cards. Any other stops mattering only once its phase is over.
    pub fn is_by_the_rules_from(&self, round: Round) -> bool {
        self.always.iter().all(|always| match always.spot {
            Spot::List | Spot::Writing => true,
            Spot::Passphrase => round.phase == Phase::Message,
            Spot::Layout | Spot::Cards(_) | Spot::After(_) | Spot::Output | Spot::Key => always.phase < round.phase,
        })
    }

    /// How many rounds keying takes: one for each letter, and one more if the jokers are placed.
    pub fn keying_rounds(&self) -> usize {
        let letters = self.passphrase.letters.len();
        letters + usize::from(self.rules.place_jokers && letters > 1)
    }

    #[inline]
    pub fn round_after(&self, round: Round) -> Round {
        if round.phase == Phase::Keying && round.number >= self.keying_rounds() {
            return Round::KEYED;
        }
        Round { number: round.number + 1, ..round }
    }

    pub fn round_before(&self, round: Round) -> Option<Round> {
        if round == Round::KEYED {
            return Some(Round::keying(self.keying_rounds()));
        }
        Some(Round { number: round.number.checked_sub(1)?, ..round })
    }

    /// The last round that could be needed for this many letters, with several times the usual share of jokers.
    pub fn last_round_for(&self, letters: usize) -> Round {
        let for_jokers = JOKERS_ALLOWED_FOR * letters / self.start.len();
        Round::message(letters + for_jokers + SPARE_ROUNDS)
    }

    /// Calls `make` with the steps that the rules ask for in a round. Unlike [`Manner::steps`], it allocates nothing.
    #[inline]
    pub fn with_steps<T>(&self, round: Round, make: impl FnOnce(&[DeckStep]) -> T) -> T {
        // No step is made in laying the deck out, or in the pause after keying.
        if round.number == 0 {
            return make(&[]);
        }
        if round.phase == Phase::Message {
            return make(&self.message_steps);
        }
        let letters = &self.passphrase.letters;
        if let Some(&letter) = letters.get(round.number - 1) {
            return make(&keying_steps(letter));
        }
        match placing_steps(letters) {
            Some(steps) => make(&steps),
            None => make(&[]),
        }
    }

    pub fn steps(&self, round: Round) -> Vec<DeckStep> {
        self.with_steps(round, <[DeckStep]>::to_vec)
    }

    /// Their deck, numbered by the suit order that was given.
    #[inline]
    pub fn deck_as_given(&self, deck: Deck) -> Deck {
        if self.rules.suit_order == self.given_order {
            return deck;
        }
        deck.renumbered(self.rules.suit_order, self.given_order)
    }

    /// The reverse of [`Manner::deck_as_given`].
    pub fn deck_as_theirs(&self, deck: Deck) -> Deck {
        deck.renumbered(self.given_order, self.rules.suit_order)
    }

    #[inline]
    pub fn card_as_given(&self, card: Card) -> Card {
        if self.rules.suit_order == self.given_order {
            return card;
        }
        card.renumbered(self.rules.suit_order, self.given_order)
    }
}
