//! The story of the paper's section 3: how one round can put the top of the deck back and read the same card again.

use crate::cipher::{Card, Deck, DeckSize, Joker, Wrap};
use crate::kernel::Jokers;

/// The index of the bottom card of a full deck, which is also what a joker counts.
pub(super) const BOTTOM: u8 = 53;

/// Why the next round will read the card that has just been read. Positions count from 1, before that round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RepeatStory {
    /// The top card, whose count stops short of the jokers.
    pub top: Card,
    /// The card that is read both times.
    pub output: Card,
    /// The upper joker, which passes the count card.
    pub joker: Joker,
    pub joker_position: usize,
    /// It goes to the bottom, and its count is just what brings the old top card back.
    pub count_card: Card,
    pub count_card_position: usize,
}

/// The story, if it is about to happen to a 54-card deck under the standard conventions.
pub fn repeat_story(deck: &Deck) -> Option<RepeatStory> {
    if deck.size() != DeckSize::Full {
        return None;
    }
    let top_count = deck.top().count(deck.size());
    // The count cut leaves the bottom card where it is.
    let count_card = deck.updated(Wrap::Standard).bottom();
    let round = RoundOutline::new(top_count as u8, Jokers::of(deck), count_card.count(deck.size()) as u8);
    let joker = round.story()?;
    Some(RepeatStory {
        top: deck.top(),
        output: deck.at(top_count + 1),
        joker,
        joker_position: deck.joker_position(joker),
        count_card,
        count_card_position: deck.position(count_card)?,
    })
}

/// The deck of the paper's section 3, whose output has just been read and is about to repeat.
pub fn story_deck() -> Deck {
    let rows = [
        [3, 10, 43, 6, 29, 1, 28, 53, 46],
        [38, 27, 14, 32, 20, 34, 9, 19, 4],
        [18, 24, 2, 39, 35, 33, 51, 7, 26],
        [36, 8, 16, 54, 15, 11, 25, 21, 31],
        [44, 52, 40, 50, 49, 17, 41, 22, 5],
        [23, 42, 37, 13, 48, 47, 12, 30, 45],
    ];
    Deck::from_numbers(rows.as_flattened()).expect("the paper's table holds every card once")
}

/// A round, cut down to the four cards that the story turns on: the top card, the jokers and the count card.
#[derive(Clone, Copy)]
pub(super) struct RoundOutline {
    /// The top card's count, which is the index of the card just read.
    pub read: u8,
    /// The jokers, before and after their moves.
    pub before: Jokers,
    pub moved: Jokers,
    /// What the card that goes to the bottom counts.
    count: u8,
}

impl RoundOutline {
    /// `top` and `count` are the numbers of the top card before the round, and of the bottom card after it.
    pub fn new(top: u8, before: Jokers, count: u8) -> Self {
        let mut moved = before;
        moved.advance(BOTTOM, Wrap::Standard);
        Self {
            read: top.min(BOTTOM),
            before,
            moved,
            count: count.min(BOTTOM),
        }
    }

    /// Whether the count cut brings back the packet that the triple cut took from the top.
    pub fn restores_top(self) -> bool {
        // That packet starts at index `54 - upper` after the triple cut. A joker at the bottom cuts nothing.
        self.count < BOTTOM && self.count + self.moved.upper() == BOTTOM + 1
    }

    /// Whether it comes back with the card just read still in its place.
    pub fn restores_output(self) -> bool {
        // That card must lie above both jokers before they move, and above the count card afterwards.
        self.restores_top() && self.read < self.before.upper() && self.read + 1 < self.moved.upper()
    }

    /// The joker that passes the count card, if the story's conditions hold. It is a story of jokers that move
    /// without meeting.
    pub fn story(self) -> Option<Joker> {
        let Jokers([a, b]) = self.before;
        let upper = if a < b { Joker::A } else { Joker::B };
        let are_apart = a.abs_diff(b) > 1;
        (self.restores_output() && are_apart).then_some(upper)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::Rules;
    use crate::cipher::testing::every_joker_placing;

    #[test]
    fn the_papers_example_is_told_as_the_paper_tells_it() {
        let story = repeat_story(&story_deck()).unwrap();
        assert_eq!(
            [story.top, story.output, story.count_card].map(|card| card.number(DeckSize::Full)),
            [3, 6, 46]
        );
        assert_eq!((story.joker, story.joker_position, story.count_card_position), (Joker::A, 8, 9));
        assert_eq!(story_deck().updated(Wrap::Standard).numbers()[..9], [3, 10, 43, 6, 29, 1, 28, 25, 21]);
        assert_eq!(repeat_story(&Deck::ordered(DeckSize::Classroom)), None);
    }

    #[test]
    fn the_story_always_ends_in_a_repeat() {
        let mut told = 0;
        for start in every_joker_placing(DeckSize::Full) {
            // Each card takes a turn as the count card, so that no placing goes untried by bad luck.
            let count_at = start.position(start.updated(Wrap::Standard).bottom()).unwrap();
            for deck in (1..=54).map(|from| start.exchanged(from, count_at)) {
                let Some(story) = repeat_story(&deck) else { continue };
                let next = deck.updated(Wrap::Standard);
                assert_eq!((next.top(), Rules::default().output(&next)), (story.top, story.output), "{deck:?}");
                assert!(story.count_card_position > story.joker_position, "{deck:?}");
                told += 1;
            }
        }
        assert!(told > 500, "{told}");
    }
}
