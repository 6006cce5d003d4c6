//! Asking about a real deck until only one order of it is left.

use super::laying_out;
use super::suspects::suspects;
use crate::cipher::{Conventions, Deck, Joker, Keystream, SuitOrder};
use crate::course::Slide;
use crate::diagnosis::check::PossibleDeck;
use crate::diagnosis::repair::{PacketMove, repair};
use crate::engine::Trainer;
use crate::notation::read_card;
use crate::work::Move;

/// Something that can be seen in a deck without disturbing it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fact {
    Bottom,
    Top,
    Place(Joker),
    Card(usize),
}

impl Fact {
    /// Those that are quickly seen, the quickest first.
    const QUICK: [Self; 4] = [Self::Bottom, Self::Top, Self::Place(Joker::A), Self::Place(Joker::B)];

    /// A position, or a card's number.
    fn of(self, deck: &Deck) -> usize {
        match self {
            Self::Bottom => deck.bottom().number(deck.size()),
            Self::Top => deck.top().number(deck.size()),
            Self::Place(joker) => deck.joker_position(joker),
            Self::Card(position) => deck.at(position).number(deck.size()),
        }
    }
}

/// After this many answers the likeliest suspect is taken, as the rest are hardly worth the counting.
const MOST_QUESTIONS: usize = 5;

pub struct Inquiry {
    /// The right deck after this round, and after each further round that a joker as output calls for.
    rights: Vec<Deck>,
    order: SuitOrder,
    suspects: Vec<PossibleDeck>,
    answers: usize,
    fresh_start: Vec<Slide>,
}

/// What an inquiry comes to.
pub enum Conclusion {
    /// `moves` turn the deck that was found into the right one, unless that takes too many.
    Found { found: Box<PossibleDeck>, right: Deck, moves: Option<Vec<PacketMove>> },
    /// No suspect is left, and these slides lay the deck out afresh.
    StartAgain(Vec<Slide>),
}

/// A joker gives no letter, so the learner may rightly be a round or more ahead of us.
fn acceptable_decks(deck: Deck, rules: Conventions) -> Vec<Deck> {
    let mut stream = Keystream::new(deck, rules);
    let mut decks = vec![deck];
    while stream.deck().output(rules).joker().is_some() {
        stream.next_card();
        decks.push(stream.deck());
    }
    decks
}

impl Inquiry {
    /// Starts from the wrong report that is the last thing in the trainer's log.
    pub fn open(trainer: &Trainer, made: Move) -> Self {
        let rules = trainer.setup().rules;
        Self {
            rights: acceptable_decks(trainer.deck(), rules),
            order: rules.suit_order,
            suspects: suspects(trainer, made),
            answers: 0,
            fresh_start: laying_out(trainer),
        }
    }

    /// The fact that leaves the fewest suspects. Even a lone suspect is put to one test.
    fn fact(&self) -> Option<Fact> {
        let likeliest = &self.suspects.first().filter(|_| self.answers < MOST_QUESTIONS)?.deck;
        let decks = || self.suspects.iter().map(|suspect| &suspect.deck);
        let Some(difference) = decks().find_map(|deck| deck.first_difference(likeliest)) else {
            let telling = Fact::QUICK.into_iter().find(|fact| fact.of(likeliest) != fact.of(&self.rights[0]));
            return (self.answers == 0).then_some(telling.unwrap_or(Fact::Bottom));
        };
        let pairs_alike = |fact: &Fact| {
            decks().map(|one| decks().filter(|other| fact.of(one) == fact.of(other)).count()).sum::<usize>()
        };
        let best = Fact::QUICK
            .into_iter()
            .min_by_key(pairs_alike)
            .filter(|fact| pairs_alike(fact) < self.suspects.len().pow(2));
        best.or(Some(Fact::Card(difference)))
    }

    /// None once there is a conclusion.
    pub fn question(&self) -> Option<String> {
        let question = match self.fact()? {
            Fact::Bottom => "Which card is at the bottom? Type it like 7H.".into(),
            Fact::Top => "Which card is on top? Type it like 7H.".into(),
            Fact::Place(joker) => format!("Where is joker {joker}? Type its position, counting the top card as 1."),
            Fact::Card(position) => format!("Which is card {position}, counting the top card as 1? Type it like 7H."),
        };
        Some(format!("Keep your deck as it is. {question} Or type \"skip\"."))
    }

    /// The error says what was expected.
    pub fn answer(&mut self, line: &str) -> Result<(), String> {
        let (line, size, Some(fact)) = (line.trim(), self.rights[0].size(), self.fact()) else { return Ok(()) };
        let seen = match fact {
            _ if line.eq_ignore_ascii_case("skip") => 0,
            Fact::Place(_) => (line.parse().ok().filter(|position| (1..=size.cards()).contains(position)))
                .ok_or_else(|| format!("expected a position from 1 to {size}, or \"skip\""))?,
            _ => read_card(line, size, self.order)?.number(size),
        };
        self.suspects.retain(|suspect| fact.of(&suspect.deck) == seen);
        self.answers += 1;
        Ok(())
    }

    pub fn conclusion(self) -> Conclusion {
        let Some(found) = self.suspects.into_iter().next() else { return Conclusion::StartAgain(self.fresh_start) };
        let repairs = self.rights.iter().map(|&right| (right, repair(found.deck, &right)));
        let shortest = repairs.min_by_key(|(_, moves)| moves.as_ref().map_or(usize::MAX, Vec::len));
        let (right, moves) = shortest.expect("there is always this round's deck");
        Conclusion::Found { found: Box::new(found), right, moves }
    }
}

impl Conclusion {
    /// The deck that the learner is taken to hold.
    pub fn held(&self) -> Option<Deck> {
        match self {
            Self::Found { found, .. } => Some(found.deck),
            Self::StartAgain(_) => None,
        }
    }
}
