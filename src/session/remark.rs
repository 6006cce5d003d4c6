//! Pointing out the bias when it has just shown itself.

use crate::cipher::{Conventions, Wrap};
use crate::engine::{Entry, Stage, Trainer, Verdict};
use crate::lab::repeat_story;
use crate::work::Move;

/// If the last of `entries` read the same card as the round before, for the reason that Shiu gives, that reason.
pub fn remark(trainer: &Trainer, entries: &[Entry]) -> Option<String> {
    let is_output = |entry: &&Entry| {
        entry.before.stage == Stage::Output && matches!(entry.verdict, Verdict::Right(Move::Output(_), _))
    };
    let (last, earlier) = entries.split_last().filter(|(last, _)| is_output(last))?;
    let before = earlier.iter().rev().find(is_output)?.before.deck;
    let (rules, story) = (trainer.setup().rules, repeat_story(&before)?);
    let is_the_papers_cipher =
        Conventions { suit_order: Default::default(), place_jokers: false, ..rules } == Conventions::default();
    let has_happened = is_the_papers_cipher && before.updated(Wrap::Standard) == last.before.deck;
    let face = |card| rules.suit_order.face(card);
    (has_happened && story.output.key().is_some() && !trainer.is_silent()).then(|| {
        let (output, count_card, top) = (face(story.output), face(story.count_card), face(story.top));
        format!("{output} again: the cut by {count_card} put {top} back on top. This is the bias; see the Lab.")
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::{Deck, DeckSize};
    use crate::engine::{Goal, Setup};

    #[test]
    fn remarks_come_only_with_repeated_cards_and_at_about_the_papers_rate() {
        let mut trainer =
            Trainer::new(Setup::new(Deck::ordered(DeckSize::Full), Conventions::default(), Goal::Keystream));
        trainer.play_rightly(5 * 20_000);
        let log = trainer.log();
        let remarked: Vec<_> = (0..log.len())
            .filter(|&index| remark(&trainer, &log[..=index]).is_some())
            .collect();
        assert!(
            remarked
                .iter()
                .all(|&index| log[index].event.action == log[index - 5].event.action)
        );
        // 42325 in 7590024 makes 112 of 20,000 rounds, give or take 11.
        assert!((75..150).contains(&remarked.len()), "{}", remarked.len());
    }
}
