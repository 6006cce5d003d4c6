//! Asking about a real deck until only one order of it is left.

use super::laying_out;
use super::suspects::suspects;
use crate::cipher::{Deck, Joker, Keystream, SuitOrder};
use crate::course::Slide;
use crate::diagnosis::repair::repair;
use crate::engine::{Marks, Trainer};
use crate::notation::{counted, read_card};
use crate::wording::ExplainedSlip;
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
    suspects: Vec<(Deck, ExplainedSlip)>,
    answers: usize,
    fresh_start: Vec<Slide>,
}

/// What was found, and what to do about it.
pub struct Finding {
    pub held: Option<Deck>,
    pub slides: Vec<Slide>,
}

impl Inquiry {
    /// Starts from the wrong report that is the last thing in the trainer's log.
    pub fn open(trainer: &Trainer, made: Move) -> Self {
        let (suspects, rules) = (suspects(trainer, made), trainer.setup().rules);
        let mut stream = Keystream::new(trainer.deck(), rules);
        let after_joker = |deck: &Deck| deck.output(rules).joker().map(|_| (stream.next_card(), stream.deck()).1);
        let rights = std::iter::successors(Some(trainer.deck()), after_joker).collect();
        Self { rights, order: rules.suit_order, suspects, answers: 0, fresh_start: laying_out(trainer) }
    }

    /// The fact that leaves the fewest suspects. Even a lone suspect is put to one test.
    fn fact(&self) -> Option<Fact> {
        let (likeliest, _) = self.suspects.first().filter(|_| self.answers < MOST_QUESTIONS)?;
        let decks = || self.suspects.iter().map(|suspect| &suspect.0);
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

    /// None once there is a finding.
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
        self.suspects.retain(|(deck, _)| fact.of(deck) == seen);
        self.answers += 1;
        Ok(())
    }

    pub fn finding(mut self) -> Finding {
        let Some((held, told)) = self.suspects.into_iter().next() else {
            self.fresh_start[0].text.insert_str(0, "No single slip explains it, so work the round again. ");
            return Finding { held: None, slides: self.fresh_start };
        };
        let repairs = self.rights.iter().map(|&right| (right, repair(held, &right, self.order)));
        let shortest = repairs.min_by_key(|(_, moves)| moves.as_ref().map_or(usize::MAX, Vec::len));
        let (right, moves) = shortest.expect("there is always this round's deck");
        let slide = |text: String, deck| Slide::new(text, deck, Marks::misplaced(&deck, &right));
        let slides = match moves {
            Some(moves) if moves.is_empty() => {
                vec![slide(format!("{} Your deck is right, so leave it as it is.", told.explanation), held)]
            }
            Some(moves) => {
                let cure =
                    format!("So your deck lies like this, and {} will put it right.", counted(moves.len(), "move"));
                let cured = slide("Your deck should now lie like this, with the round's cuts made.".into(), right);
                [vec![slide(format!("{} {cure}", told.explanation), held)], moves, vec![cured]].concat()
            }
            None => {
                let afresh = "Too many cards are out of place to move one by one. Lay the deck out like this, with the round's cuts made.";
                vec![
                    slide(format!("{} So your deck lies like this.", told.explanation), held),
                    slide(afresh.into(), right),
                ]
            }
        };
        Finding { held: Some(held), slides }
    }
}
