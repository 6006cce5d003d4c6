//! Which moves of a packet are worth trying after a step of keying.
//!
//! A packet that is moved after a step could often have been moved before it, with the same result. Each guess in
//! keying has to be played to the end of keying, so it pays to try each result only once. That halves the work.

use crate::cipher::{Deck, Joker, Step};
use crate::slips::Shape;

/// What a step has done to the deck, as a set of gaps. Bit n stands for the gap with n cards above it.
pub enum Novelty {
    /// The jokers have moved, and these gaps have had one of them go past.
    JokersPassed(u64),
    /// The deck has been cut. A move that lies across none of these gaps could as well have been made before the cut.
    Seams(u64),
}

impl Novelty {
    /// For joker B's step, `before` is the deck before both of the jokers' moves. None if everything is new.
    pub fn of(step: Step, before: &Deck, after: &Deck) -> Option<Self> {
        // For each card as it lies after the step, where it lay before.
        let old_index: Vec<_> = after
            .cards()
            .iter()
            .filter_map(|&card| Some(before.position(card)? - 1))
            .collect();
        let gaps = 1..after.len();
        match step {
            Step::JokerB => {
                // Jokers that pass each other or wrap can cross a gap and come back.
                let a = before.joker_position(Joker::A);
                let b = before.joker_position(Joker::B);
                if a.abs_diff(b) <= 2 || a.max(b) + 2 > before.len() {
                    return None;
                }
                let passed = gaps.filter(|&gap| old_index[..gap].iter().any(|&old| old >= gap));
                Some(Self::JokersPassed(as_bits(passed)))
            }
            Step::TripleCut | Step::CountCut | Step::LetterCut => {
                let seams = gaps.filter(|&gap| {
                    old_index[gap - 1] + 1 != old_index[gap]
                        || decides_cut(step, after, gap - 1)
                        || decides_cut(step, after, gap)
                });
                Some(Self::Seams(as_bits(seams)))
            }
            Step::JokerA | Step::PlaceJokers | Step::Output | Step::Arithmetic => None,
        }
    }

    /// False only if the same deck could have come from a rearrangement before the step.
    #[inline]
    pub fn is_new(&self, shape: Shape) -> bool {
        let Shape::Moved { start, middle, end } = shape else {
            return true;
        };
        match self {
            // The move cuts the deck at one of the gaps.
            Self::JokersPassed(gaps) => gaps & (1 << start | 1 << middle | 1 << end) != 0,
            // One of the gaps lies strictly between the start and the end of the move.
            Self::Seams(gaps) => gaps & ((1 << end) - (2 << start)) != 0,
        }
    }
}

/// The jokers decide a triple cut, and the bottom card stays out of the other cuts, so moving those is always new.
fn decides_cut(cut: Step, deck: &Deck, index: usize) -> bool {
    if cut == Step::TripleCut {
        deck.cards()[index].joker().is_some()
    } else {
        index + 1 == deck.len()
    }
}

fn as_bits(gaps: impl Iterator<Item = usize>) -> u64 {
    gaps.map(|gap| 1 << gap).sum()
}

#[cfg(test)]
mod tests {
    use foldhash::HashSet;

    use super::*;
    use crate::cipher::testing::every_joker_placing;
    use crate::cipher::{DeckSize, DeckStep, Letter, Wrap};
    use crate::slips::Rearrangement;

    fn after_steps(mut deck: Deck, steps: &[DeckStep], wrap: Wrap) -> Deck {
        for step in steps {
            deck = step.apply(deck, wrap);
        }
        deck
    }

    #[test]
    fn what_is_left_out_is_the_result_of_a_rearrangement_before_the_step() {
        let all = Rearrangement::all(DeckSize::Classroom);
        let [joker_a, joker_b, triple_cut, count_cut] = DeckStep::UPDATE;
        let letter_cut = DeckStep::LetterCut(Letter::wrapping(7));
        let mut left_out = 0;
        for (before, &wrap) in every_joker_placing(DeckSize::Classroom)
            .step_by(13)
            .zip(Wrap::ALL.iter().cycle())
        {
            for steps in [&[joker_a, joker_b][..], &[triple_cut], &[count_cut], &[letter_cut]] {
                let after = after_steps(before, steps, wrap);
                let earlier: HashSet<_> = all
                    .iter()
                    .map(|rearrangement| after_steps(rearrangement.apply(before), steps, wrap))
                    .collect();
                let Some(novelty) = Novelty::of(steps[steps.len() - 1].step(), &before, &after) else {
                    continue;
                };
                for rearrangement in all.iter().filter(|rearrangement| !novelty.is_new(rearrangement.shape())) {
                    assert!(earlier.contains(&rearrangement.apply(after)), "{steps:?} {before:?} {rearrangement:?}");
                    left_out += 1;
                }
            }
        }
        assert!(left_out > 0);
    }
}
