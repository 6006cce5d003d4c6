//! Cards that slide to their places, and counts that run along them.
//!
//! Screens know nothing of this. Each says which deck it is showing, and when that changes the app starts a motion
//! from the old deck to the new. A motion is only a way of drawing: the state is already the new one, so input is
//! never held up, and ending a motion early loses nothing.
//!
//! A motion has two parts, and either may be missing. First the cards slide, each straight from its old place to its
//! new one. Then, if the new deck has cards counted off, the count runs along them one at a time. A frame is worked
//! out from the time since the start, so a slow terminal shows fewer frames and takes no longer.

use std::time::{Duration, Instant};

use crate::cipher::Deck;
use crate::engine::MarkedDeck;

const SLIDE_TIME: Duration = Duration::from_millis(250);
const TIME_TO_COUNT_A_CARD: Duration = Duration::from_millis(45);
/// The time from one frame to the next, for about sixty a second.
pub const FRAME_INTERVAL: Duration = Duration::from_millis(16);
/// A whole round breaks the deck in about eight places. A deck with many more is another deck, and just appears.
const MOST_BREAKS: usize = 12;

#[derive(Clone, Copy, Debug)]
pub struct Motion {
    /// None if only a count is running.
    from: Option<Deck>,
    to: Deck,
    /// The number of cards at which the count ends.
    counted: usize,
    started: Instant,
}

/// A motion at one instant.
#[derive(Clone, Copy, Debug)]
pub struct MotionFrame {
    /// The deck that the cards are on their way to.
    pub deck: Deck,
    pub from: Deck,
    /// How far the cards have come, from 0 to 1.
    pub progress: f32,
    /// How many cards the count has reached.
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
        if from.is_none() && !has_new_count {
            return None;
        }
        Some(Self {
            from,
            to: after.deck,
            counted: after.marks.counted,
            started: now,
        })
    }

    /// None once it is over.
    pub fn frame(&self, now: Instant) -> Option<MotionFrame> {
        let elapsed = now.saturating_duration_since(self.started);
        let slide_time = if self.from.is_some() {
            SLIDE_TIME
        } else {
            Duration::ZERO
        };
        let is_sliding = elapsed < slide_time;
        let time_counting = elapsed.saturating_sub(slide_time);
        let counted = time_counting.div_duration_f32(TIME_TO_COUNT_A_CARD).ceil() as usize;
        if !is_sliding && counted >= self.counted {
            return None;
        }
        let progress = if is_sliding {
            eased(elapsed.div_duration_f32(slide_time))
        } else {
            1.0
        };
        Some(MotionFrame {
            deck: self.to,
            from: self.from.unwrap_or(self.to),
            progress,
            counted,
        })
    }
}

/// The share of the way that is covered in a share of the time. The curve starts and stops gently, as hands do.
fn eased(share: f32) -> f32 {
    share * share * (3.0 - 2.0 * share)
}

/// Whether the decks differ by so little that the eye could follow the cards from one to the other.
fn is_a_move_apart(from: &Deck, to: &Deck) -> bool {
    if from == to || from.size() != to.size() {
        return false;
    }
    let old_places: Vec<_> = to.cards().iter().filter_map(|&card| from.position(card)).collect();
    // A break lies between two neighbours that were not neighbours before.
    let breaks = old_places.windows(2).filter(|pair| pair[0].abs_diff(pair[1]) != 1).count();
    breaks <= MOST_BREAKS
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
