//! What was found about a real deck, and the moves that put it right.

use super::explained::{Worker, explanation};
use crate::cipher::{Deck, SuitOrder};
use crate::course::{Conclusion, Slide};
use crate::diagnosis::repair::PacketMove;
use crate::engine::{Mark, Marks};
use crate::notation::counted;

pub fn inquiry_slides(conclusion: Conclusion, order: SuitOrder) -> Vec<Slide> {
    let (found, right, moves) = match conclusion {
        Conclusion::Found { found, right, moves } => (found, right, moves),
        Conclusion::StartAgain(mut slides) => {
            slides[0].text.insert_str(0, "No single slip explains it, so work the round again. ");
            return slides;
        }
    };
    let cause = explanation(&found.slip, Worker::You);
    let held = |text: &str| Slide::new(format!("{cause} {text}"), found.deck, Marks::misplaced(&found.deck, &right));
    let Some(moves) = moves else {
        let afresh = "Too many cards are out of place to move one by one. Lay the deck out like this, with the round's cuts made.";
        return vec![held("So your deck lies like this."), Slide::new(afresh, right, Marks::default())];
    };
    if moves.is_empty() {
        return vec![held("Your deck is right, so leave it as it is.")];
    }
    let mut slides =
        vec![held(&format!("So your deck lies like this, and {} will put it right.", counted(moves.len(), "move")))];
    slides.extend(move_slides(found.deck, &moves, order));
    slides.push(Slide::new("Your deck should now lie like this, with the round's cuts made.", right, Marks::default()));
    slides
}

fn move_slides(mut deck: Deck, moves: &[PacketMove], order: SuitOrder) -> Vec<Slide> {
    let mut slides = Vec::new();
    for &made in moves {
        slides.push(move_slide(made, deck, order));
        deck = made.apply(deck);
    }
    slides
}

/// The move in words, on the deck that it is to be made on.
fn move_slide(made: PacketMove, deck: Deck, order: SuitOrder) -> Slide {
    let (packet, to_gap) = match made {
        PacketMove::Trade { from, middle, to } if middle - from <= to - middle => (from..middle, Some(to)),
        PacketMove::Trade { from, middle, to } => (middle..to, Some(from)),
        PacketMove::Reverse { from, to } => (from..to, None),
    };
    let first = order.face(deck.at(packet.start + 1));
    let last = order.face(deck.at(packet.end));
    let (cards, them) = match packet.len() {
        1 => (format!("{first} (card {})", packet.end), "it"),
        count => (
            format!("the {count} cards from {first} to {last} (cards {} to {})", packet.start + 1, packet.end),
            "them, in order,",
        ),
    };
    let marks = Marks::on(&deck.cards()[packet], Mark::Packet);
    match to_gap {
        None => Slide::new(
            format!("Take out {cards}, reverse their order, and put them back where they were."),
            deck,
            marks,
        ),
        Some(0) => Slide::new(format!("Take out {cards} and put {them} on top."), deck, marks),
        Some(under) => {
            let text = format!("Take out {cards} and put {them} under {}.", order.face(deck.at(under)));
            Slide::new(text, deck, marks.and(&[deck.at(under)], Mark::Clue))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::DeckSize;
    use crate::diagnosis::repair::repair;

    fn told(held: Deck) -> Vec<String> {
        let moves = repair(held, &Deck::ordered(DeckSize::Full)).unwrap();
        move_slides(held, &moves, SuitOrder::default()).into_iter().map(|slide| slide.text).collect()
    }

    #[test]
    fn one_slip_takes_one_move() {
        let right = Deck::ordered(DeckSize::Full);
        assert!(told(right).is_empty());
        assert_eq!(told(right.cut(1)), ["Take out A♣ (card 53) and put it on top."]);
        assert_eq!(told(right.exchanged(3, 4)), ["Take out 4♣ (card 3) and put it under 3♣."]);
        assert!(told(right.reversed(5..=30))[0].contains("26 cards from 4♥ to 5♣ (cards 5 to 30), reverse"));
    }
}
