//! What happened to a confirmed deck, and the moves that put it right.

use super::explained::{Worker, explanation};
use super::layout::dealing_slides;
use crate::cipher::{Deck, Rules};
use crate::course::Slide;
use crate::diagnosis::check::{Confidence, Finding};
use crate::diagnosis::repair::{PacketMove, Repair};
use crate::engine::{Mark, Marks};
use crate::notation::{ascii, counted};

/// A repair as the screen shows it, and as plain lines give it.
pub struct Instructions {
    pub slides: Vec<Slide>,
    /// Each move in a few words. `moves[i]` is shown by `slides[i + 1]`, as the first slide gives the cause.
    pub moves: Vec<String>,
    pub lines: Vec<String>,
    /// The deck to print after the lines, if it is to be laid out.
    pub to_lay_out: Option<Deck>,
}

/// What can be said of the cause. With no finding, no search was made.
pub fn cause(finding: Option<&Finding>) -> String {
    const UNNAMED: &str = "I can't name what happened to it.";
    let Some(finding) = finding else { return String::new() };
    let slips: Vec<_> = finding.slips().iter().map(|slip| explanation(slip, Worker::You)).collect();
    match finding {
        Finding::Explained { confidence: Confidence::Certain, .. } => slips.join(" "),
        Finding::Explained { .. } => format!("This is the likeliest cause. {}", slips.join(" ")),
        Finding::Unexplained { .. } | Finding::OutOfStep { .. } | Finding::OutOfReach(_) => UNNAMED.into(),
        Finding::Right | Finding::Interrupted => String::new(),
    }
}

pub fn instructions(cause: &str, held: Deck, right: Deck, repair: &Repair, rules: Rules) -> Instructions {
    let remedy = match repair {
        Repair::Moves(moves) => format!("It takes {} to put the deck right.", counted(moves.len(), "move")),
        Repair::LayOut => "So many cards are out of place that laying the deck out again is the quickest way.".into(),
    };
    let opening = format!("{cause} {remedy}").trim_start().to_owned();
    let mut instructions = Instructions {
        slides: vec![Slide::new(&opening, held, Marks::misplaced(&held, &right))],
        moves: Vec::new(),
        lines: vec![opening],
        to_lay_out: None,
    };
    match repair {
        Repair::Moves(moves) => instructions.add_moves(moves, held, rules),
        Repair::LayOut => instructions.add_laying_out(right, rules),
    }
    instructions
}

impl Instructions {
    fn add_laying_out(&mut self, right: Deck, rules: Rules) {
        self.slides.extend(dealing_slides(right, "This is the right deck.", rules));
        self.lines.push("Lay it out like this, with the first card on top.".into());
        self.to_lay_out = Some(right);
    }

    fn add_moves(&mut self, moves: &[PacketMove], mut deck: Deck, rules: Rules) {
        for (number, &made) in (1..).zip(moves) {
            let text = format!("Move {number} of {}. {}", moves.len(), move_sentence(made, &deck, rules));
            let packet = &deck.cards()[made.packet(&deck)];
            let marks = Marks::on(packet, Mark::Packet).and(made.under.as_slice(), Mark::Clue);
            self.slides.push(Slide::new(text, deck, marks));
            let brief = move_in_brief(made, rules);
            // Scripts read these lines, so their cards are in ASCII whatever the screen uses.
            self.lines.push(format!("repair: {}", ascii(&brief)));
            self.moves.push(brief);
            deck = made.apply(deck);
        }
    }
}

/// `4♦..6♣ under K♦`.
fn move_in_brief(made: PacketMove, rules: Rules) -> String {
    let mut packet = rules.face(made.first).to_string();
    if made.last != made.first {
        packet += &format!("..{}", rules.face(made.last));
    }
    if made.is_reversed {
        packet += " reversed";
    }
    match made.under {
        Some(card) => format!("{packet} under {}", rules.face(card)),
        None => format!("{packet} on top"),
    }
}

fn move_sentence(made: PacketMove, deck: &Deck, rules: Rules) -> String {
    let first = rules.face(made.first);
    let last = rules.face(made.last);
    let place = match made.under {
        None => "on top".to_owned(),
        Some(card) if card == deck.bottom() => format!("at the bottom, under {}", rules.face(card)),
        Some(card) => format!("under {}", rules.face(card)),
    };
    let count = made.packet(deck).len();
    if count == 1 {
        return format!("Take out {first} and put it {place}.");
    }
    let packet = format!("Lift out the {count} cards from {first} to {last}");
    if made.is_reversed {
        format!("{packet}. Reverse their order, so that {last} comes first, and put them {place}.")
    } else {
        format!("{packet} and put them, in order, {place}.")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::DeckSize;
    use crate::diagnosis::repair::repair;

    /// Asserts that the deck is put in order by one move, which has this line and whose slide holds these words.
    #[track_caller]
    fn assert_one_move(held: Deck, line: &str, words: &str) {
        let right = Deck::ordered(DeckSize::Full);
        let told = instructions("", held, right, &repair(held, &right), Rules::default());
        assert_eq!(told.lines, ["It takes 1 move to put the deck right.", line]);
        assert!(told.slides[1].text.contains(words), "{}", told.slides[1].text);
    }

    #[test]
    fn each_kind_of_move_names_its_cards() {
        let right = Deck::ordered(DeckSize::Full);
        assert_one_move(right.cut(1), "repair: AC on top", "Take out A♣ and put it on top.");
        assert_one_move(right.card_moved(40, 3), "repair: AS under KH", "Take out A♠ and put it under K♥.");
        assert_one_move(
            right.packets_traded(3, 20, 24),
            "repair: 8D..JD under 7D",
            "the 4 cards from 8♦ to J♦ and put them",
        );
        assert_one_move(right.reversed(5..=30), "repair: 4H..5C reversed under 4C", "so that 5♣ comes first");
    }
}
