//! Cards that slide to their places, and counts that run along them.
//!
//! Screens know nothing of this. Each says which deck it is showing, and when that changes the app starts a motion
//! from the old deck to the new. A motion is only a way of drawing: the state is already the new one, so input is
//! never held up, and ending a motion early loses nothing.

use std::time::{Duration, Instant};

use crate::cipher::Deck;
use crate::engine::MarkedDeck;

const SLIDE: Duration = Duration::from_millis(250);
const EACH_CARD: Duration = Duration::from_millis(45);
pub const FRAME: Duration = Duration::from_millis(16);
/// A whole round breaks the deck in about eight places. A deck with many more is another deck, and just appears.
const MOST_BREAKS: usize = 12;

#[derive(Clone, Copy, Debug)]
pub struct Motion {
    /// None if only a count is running.
    from: Option<Deck>,
    to: Deck,
    counted: usize,
    started: Instant,
}

/// A motion at one instant.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub deck: Deck,
    pub from: Deck,
    /// How far the cards have come, from 0 to 1.
    pub progress: f32,
    pub counted: usize,
}

impl Motion {
    /// The motion from one sight of the deck to the next, if there is any.
    pub fn between(before: Option<&MarkedDeck>, after: &MarkedDeck, now: Instant) -> Option<Self> {
        let from = before
            .map(|before| before.deck)
            .filter(|from| is_a_move_apart(from, &after.deck));
        let is_same_count =
            before.is_some_and(|before| before.deck == after.deck && before.marks.counted == after.marks.counted);
        let has_new_count = after.marks.counted > 0 && !is_same_count;
        (from.is_some() || has_new_count).then_some(Self {
            from,
            to: after.deck,
            counted: after.marks.counted,
            started: now,
        })
    }

    /// None once it is over.
    pub fn frame(&self, now: Instant) -> Option<Frame> {
        let elapsed = now.saturating_duration_since(self.started);
        let sliding = if self.from.is_some() { SLIDE } else { Duration::ZERO };
        let counted = elapsed.saturating_sub(sliding).div_duration_f32(EACH_CARD).ceil() as usize;
        if elapsed >= sliding && counted >= self.counted {
            return None;
        }
        let share = if elapsed < sliding {
            elapsed.div_duration_f32(sliding)
        } else {
            1.0
        };
        // Hands start and stop gently.
        let progress = share * share * (3.0 - 2.0 * share);
        Some(Frame {
            deck: self.to,
            from: self.from.unwrap_or(self.to),
            progress,
            counted,
        })
    }
}

fn is_a_move_apart(from: &Deck, to: &Deck) -> bool {
    if from == to || from.size() != to.size() {
        return false;
    }
    let places: Vec<_> = to.cards().iter().filter_map(|&card| from.position(card)).collect();
    places.windows(2).filter(|pair| pair[0].abs_diff(pair[1]) != 1).count() <= MOST_BREAKS
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::DeckSize;
    use crate::cipher::testing::paper_deck;
    use crate::engine::Marks;

    fn shown(deck: Deck, counted: usize) -> MarkedDeck {
        let mut marks = Marks::default();
        marks.counted = counted;
        MarkedDeck { deck, marks }
    }

    #[test]
    fn a_cut_slides_for_a_quarter_of_a_second_and_another_deck_just_appears() {
        let now = Instant::now();
        let before = shown(paper_deck(), 0);
        let motion = Motion::between(Some(&before), &shown(paper_deck().cut(14), 0), now).unwrap();
        assert!((motion.frame(now + Duration::from_millis(125)).unwrap().progress - 0.5).abs() < 0.01);
        assert!(motion.frame(now + Duration::from_millis(250)).is_none());
        assert!(Motion::between(Some(&before), &before, now).is_none());
        assert!(Motion::between(Some(&before), &shown(Deck::ordered(DeckSize::Full), 0), now).is_none());
    }

    #[test]
    fn a_count_runs_once() {
        let now = Instant::now();
        let counting = shown(paper_deck(), 14);
        let motion = Motion::between(Some(&shown(paper_deck(), 0)), &counting, now).unwrap();
        assert_eq!(motion.frame(now + Duration::from_millis(100)).unwrap().counted, 3);
        assert!(motion.frame(now + Duration::from_secs(1)).is_none());
        assert!(Motion::between(Some(&counting), &counting, now).is_none());
    }
}
